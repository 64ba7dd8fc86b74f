import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bigFloats, doubles } from "#lib/numeric/arithmetic.js";
import { result } from "#lib/numeric/convert.js";
import { fractions, fractionText, gaussian, residues } from "#lib/numeric/exact.js";
import { bernoulli, gamma, logGamma } from "#lib/numeric/gamma.js";
import { ArgumentError, complex, SingularError } from "padelab/numeric";
import { agreement, engines } from "../support/precision.js";
import peer from "./fixtures/peer-values.json";

const ratio = fc
  .tuple(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.bigInt(1n, 10n ** 40n))
  .filter(([p]) => p !== 0n)
  .map(([p, q]) => `${p}/${q}`);

describe.each(engines)("$name", ({ real, digits }) => {
  const C = real.complex;

  test("products, quotients and sums of like signs agree with exact fractions", () => {
    fc.assert(
      fc.property(ratio, ratio, (a, b) => {
        const like = a.startsWith("-") === b.startsWith("-");
        for (const operation of ["mul", "div", like ? "add" : "sub"]) {
          const exact = fractionText(fractions[operation](fractions.from(a), fractions.from(b)));
          const got = result(real, real[operation](real.from(a), real.from(b)), 120);
          expect(agreement(got, exact)).toBeGreaterThan(digits);
        }
      }),
    );
  });

  test("complex products, quotients and dot products agree with exact fractions", () => {
    const G = gaussian(fractions);
    const z = fc.record({ re: ratio, im: ratio });
    const operations = [
      (F, a, b) => F.mul(a, b),
      (F, a, b) => F.div(a, b),
      (F, a, b) => F.mulAdd(a, b, F.mul(b, a)),
      (F, a, b) => F.dot([F.one, a, b], [a, b, F.one], 2, 1, 1, -1),
    ];
    fc.assert(
      fc.property(z, z, fc.constantFrom(...operations), (a, b, operation) => {
        const { re, im } = operation(G, G.from(a), G.from(b));
        const got = result(C, operation(C, C.from(a), C.from(b)), 120);
        expect(agreement(got, { re: fractionText(re), im: fractionText(im) })).toBeGreaterThan(digits - 0.5);
      }),
    );
  });

  test.each(Object.keys(peer.functions))("%s agrees with mpmath", (name) => {
    const f = { gamma: (z) => gamma(C, z), logGamma: (z) => logGamma(C, z) }[name] ?? C[name];
    peer.points.forEach((z, k) => {
      const lost = /gamma/i.test(name) ? 2.5 : 0.5;
      expect(agreement(result(C, f(C.from(z)), 120), peer.functions[name][k])).toBeGreaterThan(digits - lost);
    });
  });

  test("moduli and quotients do not overflow before their values do", () => {
    const z = C.ldexp(C.from({ re: 3, im: 4 }), 900);
    expect(real.toNumber(real.ldexp(C.abs(z), -900))).toBe(5);
    expect(result(C, C.div(z, z), undefined)).toEqual({ re: 1, im: 0 });
  });

  test("the negative real axis belongs to the upper side of each cut", () => {
    const z = C.neg(C.fromNumber(4));
    expect(result(C, C.sqrt(z), undefined)).toEqual({ re: 0, im: 2 });
    expect(real.toNumber(C.log(z).im)).toBe(Math.PI);
  });

  test("gamma refuses its poles", () => {
    expect(() => gamma(real, real.from(-3))).toThrow(/negative integer/);
  });
});

describe("binary floats", () => {
  test("at 2000 bits agree with decimal.js", () => {
    const B = bigFloats(2000);
    const D = Decimal.clone({ precision: 620 });
    const x = "1234.5678";
    const pairs = [
      [B.sqrt(B.from(x)), D.sqrt(x)],
      [B.log(B.from(x)), D.ln(x)],
      [B.pi(), D.acos(-1)],
      [B.expm1(B.from("1e-10")), D.exp("1e-10").minus(1)],
    ];
    for (const [got, wanted] of pairs) expect(agreement(result(B, got, 610), wanted)).toBeGreaterThan(599);
  });

  test("keep the small difference of close values, and huge exponents", () => {
    const B = bigFloats(200);
    expect(result(B, B.sub(B.add(B.one, B.ldexp(B.one, -190)), B.one), undefined)).toBe(2 ** -190);
    expect(String(result(B, B.mul(B.from("2e50000"), B.from("3e-90000")), 30))).toBe("6e-40000");
    expect(agreement(result(B, B.sin(B.from("1e22")), 20), "-0.8522008497671888017727")).toBeGreaterThan(19);
    expect(() => B.div(B.one, B.zero)).toThrow(SingularError);
  });

  test("carry every double there and back", () => {
    const B = bigFloats(64);
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => B.toNumber(B.fromNumber(x)) === x),
    );
  });
});

describe("inputs", () => {
  test("every kind of scalar is read to all its digits", () => {
    const B = bigFloats(200);
    const tenths = [-0.1, "-0.1", " -1/10", "-.01E+1", new Decimal("-0.1"), { s: -1n, n: 1n, d: 10n }];
    for (const x of tenths) expect(String(result(B, B.from(x), 55))).toBe("-0.1");
  });

  test.each([NaN, Infinity, "", ".", "1/0", "0x10", "1e999999", null, undefined, {}, [1], { re: 1, im: 1 }])(
    "%o is refused as a real number, by name",
    (x) => {
      expect(() => bigFloats(64).from(x, "radius")).toThrow(/^radius must be/);
      expect(() => doubles.from(x)).toThrow(ArgumentError);
    },
  );

  test("a value beyond the range of doubles is not silently infinite or zero", () => {
    for (const x of ["1e400", "1e-400"]) expect(() => doubles.from(x)).toThrow(/range of doubles/);
  });

  test("a Decimal result keeps its precision in further arithmetic, and leaves decimal.js as it was", () => {
    const one = result(bigFloats(200), bigFloats(200).one, 50);
    expect(one).toBeInstanceOf(Decimal);
    expect(one.div(3).sd()).toBe(50);
    expect(Decimal.precision).toBe(20);
  });
});

test("residues find the exact zeros of rational arithmetic", () => {
  const { from, add, sub, isZero } = residues;
  expect(isZero(sub(add(from("1/3"), from("-1/7")), from("4/21")))).toBe(true);
  expect(isZero(sub(from("1/3"), from("0.33333333333333333333")))).toBe(false);
});

test("Bernoulli numbers are the known ones", () => {
  expect([1, 2, 6, 10].map((k) => fractionText(bernoulli(k)))).toEqual(["1/6", "-1/30", "-691/2730", "-174611/330"]);
});

test("complex takes numbers and pairs alike", () => {
  expect(complex.div(1, complex.sub({ re: 0, im: 2 }, 1))).toEqual({ re: -0.2, im: -0.4 });
  expect(complex.abs(complex.add(complex.exp(complex.mul(Math.PI, complex.sqrt(-1))), 1))).toBeLessThan(2e-16);
});
