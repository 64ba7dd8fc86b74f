import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { doubles } from "#lib/numeric/arithmetic.js";
import { fractions, fractionText } from "#lib/numeric/exact.js";
import { fromRoots, productCoefficient } from "#lib/numeric/polynomial.js";
import { padded, seriesQuotient } from "#lib/numeric/series.js";
import { ArgumentError, SingularError, taylor } from "padelab/numeric";
import { pade } from "padelab/pade";
import { agreement, listAgreement } from "../support/precision.js";

const F = fractions;
const factorial = (k) => (k === 0 ? 1n : BigInt(k) * factorial(k - 1));

/** The closed form of the [m/n] numerator of e^z, or with sign -1 of the [n/m] denominator. */
const expNumerator = (m, n, sign = 1n) =>
  Array.from({ length: m + 1 }, (_, k) => {
    const top = sign ** BigInt(k) * factorial(m + n - k) * factorial(m);
    return fractionText(F.from(`${top}/${factorial(m + n) * factorial(k) * factorial(m - k)}`));
  });

const even = "(z + 1.01)/(z^4 + 3z^2 - 4.01)";

describe("exact data", () => {
  test("[60/50] of the exponential is its closed form to every digit", () => {
    const r = pade(taylor("exp(z)", { order: 110, exact: true }), { m: 60, n: 50, digits: 80 });
    expect(listAgreement(r.numerator.coefficients, expNumerator(60, 50))).toBeGreaterThan(79);
    expect(listAgreement(r.denominator.coefficients, expNumerator(50, 60, -1n))).toBeGreaterThan(79);
    expect([r.error, r.tolerance, r.warnings]).toEqual([0, 0, []]);
  });

  test("exact gives fractions, complex ones too", () => {
    const r = pade(taylor("exp(z)", { order: 7, exact: true }), { m: 3, n: 4, exact: true });
    expect(r.numerator.fractions).toEqual(expNumerator(3, 4));
    const geometric = pade([1, { re: 0, im: "1/3" }, "-1/9"], { m: 1, n: 1, exact: true });
    expect(geometric.denominator.fractions[1]).toEqual({ re: "0", im: "-1/3" });
  });

  test.each([
    ["1/(1 - z) at [2/2]", [1, 1, 1, 1, 1], 2, 2, "(1) / (1 - z)", 0],
    ["1 + z² at [1/1]", [1, 0, 1], 1, 1, "1", 1],
    ["z³ at [2/2]", [0, 0, 0, 1, 0], 2, 2, "0", 2],
    ["the zero series", [0, 0, 0, 0], 1, 2, "0", 0],
    ["order zero", [7, 1], 0, 0, "7", 0],
    ["a polynomial with trailing zeros", [1, 2, 3, 0, 0, 0, 0], 3, 3, "1 + 2 z + 3 z^2", 0],
    ["no denominator", [1, 2, 0, 4], 2, 0, "1 + 2 z", 0],
    ["z/(1 - z) at [0/3]", [0, 1, 1, 1], 0, 3, "0", 3],
  ])("%s", (_, c, m, n, text, deficiency) => {
    const r = pade(c, { m, n });
    expect([String(r), r.structure.deficiency, r.structure.baker]).toEqual([text, deficiency, deficiency === 0]);
    expect(r.at(0)).toBe(text === "0" ? 0 : c[0]);

    // The same series with errors takes the route through singular values, and must arrive at the same place.
    const noisy = pade(
      c.map((x) => x * Math.PI),
      { m, n },
    );
    expect([noisy.degrees, noisy.structure]).toEqual([r.degrees, r.structure]);
  });

  test("in random degenerate tables all routes agree, and the Frobenius pair meets its definition", () => {
    const order = fc.integer({ min: 0, max: 5 });
    const series = fc.array(fc.constantFrom(0, 0, 0, 1, 1, -1, 2), { minLength: 11, maxLength: 11 });
    fc.assert(
      fc.property(series, order, order, (c, m, n) => {
        const r = pade(c, { m, n, exact: true });
        const [p, q] = Object.values(r.frobenius()).map((part) => part.fractions.map((x) => F.from(x)));
        const product = c.slice(0, m + n + 1).map((_, k) => productCoefficient(F, q, c.map(F.fromNumber), k));
        expect(product).toEqual(padded(F, p, m + n + 1));
        for (const other of [pade(c, { m, n, tolerance: 1e-13 }), pade(c, { m, n, threshold: 1e-12 })]) {
          expect([other.degrees, other.structure]).toEqual([r.degrees, r.structure]);
          expect(other.at(0.0123)).toBeCloseTo(r.at(0.0123), 13);
        }
      }),
      { numRuns: 100 },
    );
  });
});

describe("data with errors", () => {
  // Distinct points of a coarse grid in the ring 0.7 < |z| < 2.2: the first are zeros, the rest poles.
  const point = fc
    .record({ re: fc.integer({ min: -3, max: 3 }), im: fc.integer({ min: -3, max: 3 }) })
    .filter(({ re, im }) => Math.hypot(re, im) > 1.2);
  const rational = fc.tuple(
    fc.uniqueArray(point, { minLength: 7, maxLength: 7, selector: ({ re, im }) => `${re},${im}` }),
    fc.integer({ min: 0, max: 3 }),
    fc.integer({ min: 0, max: 4 }),
  );

  test("a rational function's series, divided out in doubles, gives back its type and poles at any higher order", () => {
    const C = doubles.complex;
    const extra = fc.integer({ min: 0, max: 5 });
    fc.assert(
      fc.property(rational, extra, extra, fc.constantFrom(0.53, 1e-4, 700), ([points, μ, ν], dm, dn, unit) => {
        const roots = points.map((z) => C.scale(z, unit));
        const [m, n, poles] = [μ + dm, ν + dn, roots.slice(μ, μ + ν)];
        const [p, q] = [roots.slice(0, μ), poles].map((list) => padded(C, fromRoots(C, list), m + n + 1));
        const r = pade(seriesQuotient(C, p, q), { m, n });
        expect(r.degrees).toEqual([μ, ν]);
        for (const pole of poles) expect(Math.max(...r.poles().map((z) => agreement(z, pole)))).toBeGreaterThan(8);
      }),
      { numRuns: 80 },
    );
  });

  test("scaling the data or z by a power of two only scales the result", () => {
    const c = taylor(even, { order: 14 });
    const plain = pade(c, { m: 7, n: 7 });
    expect(plain.degrees).toEqual([1, 4]);
    for (const [factor, unit] of [
      [2 ** 300, 1],
      [2 ** -300, 1],
      [1, 2 ** 40],
      [2 ** 200, 2 ** -50],
    ]) {
      const r = pade(
        c.map((x, k) => x * factor * unit ** k),
        { m: 7, n: 7 },
      );
      expect(r.poles().map(({ re, im }) => ({ re: re * unit, im: im * unit }))).toEqual(plain.poles());
      expect(r.at(0.25 / unit) / factor).toBe(plain.at(0.25));
    }
  });

  test("the exponential's table stays normal where an unscaled threshold stalls", () => {
    const c = taylor("exp(z)", { order: 22 });
    expect(pade(c, { m: 11, n: 11 }).degrees).toEqual([11, 11]);
    expect(pade(c, { m: 10, n: 10, threshold: "matlab" }).structure.rank).toBeLessThan(9);
  });

  test("an order beyond the data's accuracy is lowered with a warning, and loses no accuracy", () => {
    const r = pade(taylor("log(1 + z)", { order: 50 }), { m: 25, n: 25 });
    expect(r.degrees[1]).toBeLessThan(16);
    expect(r.warnings.join()).toMatch(/no clear gap/);
    expect(r.doublets()).toEqual([]);
    const lastClear = pade(taylor("log(1 + z)", { order: 20, exact: true }), { m: 10, n: 10 });
    expect(agreement(r.at(3), Math.log(4))).toBeGreaterThan(agreement(lastClear.at(3), Math.log(4)));
  });

  test("the threshold follows the digits that the data were rounded to, or their stated errors", () => {
    const c = taylor(even, { order: 10 });
    const rounded = c.map((x) => Number(x.toPrecision(10)));
    for (const data of [rounded, c.map((x) => x.toFixed(9)), c.map((x) => x.toExponential(7))]) {
      const r = pade(data, { m: 3, n: 7 });
      expect(r.degrees).toEqual([1, 4]);
      expect(r.warnings.join()).toMatch(/look rounded/);
    }
    expect(pade(Float32Array.from(c), { m: 3, n: 7 }).degrees).toEqual([1, 4]);
    expect(pade(rounded, { m: 3, n: 7, tolerance: 0 }).degrees).toEqual([3, 7]);

    const noisy = c.map((x, k) => x + 1e-8 * Math.sin(k * k + 1));
    expect(pade(noisy, { m: 3, n: 7 }).degrees).toEqual([3, 7]);
    expect(pade(noisy, { m: 3, n: 7, tolerance: 1e-7 }).degrees).toEqual([1, 4]);
    expect(pade(noisy, { m: 3, n: 7, errors: c.map(() => 1e-8) }).degrees).toEqual([1, 4]);
  });

  test("a weak pole above the errors is kept", () => {
    for (const ratio of [2, 2.1]) {
      const r = pade(
        Array.from({ length: 9 }, (_, k) => 1 + 1e-8 * ratio ** k),
        { m: 4, n: 4 },
      );
      expect(listAgreement(r.poles(), [1 / ratio, 1])).toBeGreaterThan(7);
    }
  });

  test("zeros spoilt by rounding bring no spurious degree", () => {
    const c = taylor("cos(z)", { order: 10 });
    const spoilt = c.map((x, k) => (k % 2 === 1 ? 1e-16 * Math.sin(k) * c[k + 1] : x));
    expect(pade(spoilt, { m: 5, n: 5 }).degrees).toEqual([4, 4]);
  });

  test("error is of the size of the true error of the denominator", () => {
    const exact = pade(taylor("log(1 + z)", { order: 14, exact: true }), { m: 7, n: 7 });
    const r = pade(taylor("log(1 + z)", { order: 14 }), { m: 7, n: 7 });
    const actual = 10 ** -listAgreement(r.denominator.coefficients, exact.denominator.coefficients);
    expect(r.error).toBeGreaterThan(actual);
    expect(r.error).toBeLessThan(1e3 * actual);
  });

  test("long decimals are reduced at their own accuracy, and doubles cannot supply 40 digits", () => {
    const r = pade(taylor(even, { order: 20, digits: 60 }), { m: 10, n: 10, digits: 60 });
    expect([r.degrees, r.warnings]).toEqual([[1, 4], []]);
    expect(agreement(r.zeros()[0], "-1.01")).toBeGreaterThan(55);
    expect(pade(taylor(even, { order: 5 }), { m: 1, n: 4, digits: 40 }).warnings.join()).toMatch(/about 15 digits/);
  });
});

describe("the published algorithm", () => {
  const c = taylor(even, { order: 10 }).map((x) => x.toPrecision(10));

  test("clean-up clears what rank tests, or a second tolerance, find to vanish", () => {
    for (const options of [{ threshold: 1e-8 }, { threshold: "plateau" }, { threshold: 1e-8, zeroThreshold: 1e-6 }]) {
      const r = pade(c, { m: 3, n: 7, ...options });
      expect([r.degrees, r.structure.rank, r.structure.indices]).toEqual([[1, 4], 5, [1, 6]]);
      expect(r.denominator.coefficients.map((x) => x === 0)).toEqual([false, true, false, true, false]);
    }
    expect(pade(c, { m: 3, n: 7, threshold: 1e-8, cleanup: false }).degrees).toEqual([3, 5]);
  });

  test("a unit denominator has norm 1 and the same values", () => {
    const r = pade(c, { m: 3, n: 7, normalize: "unit" });
    expect(Math.hypot(...r.denominator.coefficients)).toBeCloseTo(1, 15);
    expect(r.at(0.3)).toBe(pade(c, { m: 3, n: 7 }).at(0.3));
  });

  test("the control step stops when the two ranks disagree", () => {
    // At [1/2], T_m has its singular values below 1.72, and the system for rank 0 is the column (1, 0, 1, 1), of norm √3.
    expect(() => pade([1, 0, 1, 1], { m: 1, n: 2, threshold: 1.72 })).toThrow(SingularError);
  });
});

test("any centre: the expansion about a complex point finds the same pole", () => {
  const center = { re: 2, im: 1 };
  const r = pade(taylor("(z + i)/(z - 0.5)", { order: 6, center }), { m: 3, n: 3, center });
  expect(listAgreement([...r.zeros(), ...r.poles()], [{ re: 0, im: -1 }, 0.5])).toBeGreaterThan(14);
  expect(agreement(r.at(1), { re: 2, im: 2 })).toBeGreaterThan(14);
});

test.each([
  [[1, 2, 3], { m: 2, n: 2 }, /coefficients must be a list of at least m \+ n \+ 1 = 5/],
  [[1, NaN, 3], { m: 1, n: 1 }, /coefficients\[1\].*NaN/],
  [[1, { re: 1, im: Infinity }, 3], { m: 1, n: 1 }, /coefficients\[1\]\.im.*Infinity/],
  [[1, 2, 3], { m: -1, n: 1 }, /m must be an integer from 0.*-1/],
  [[1, 2, 3], { m: 1, n: 0.5 }, /n must be an integer/],
  [[1, 2, 3], { m: 1, n: 1e9 }, /n must be an integer from 0 to 999/],
  [[1, 2, 3], { m: 1, n: 1, tolerance: -1 }, /tolerance/],
  [[1, 2, 3], { m: 1, n: 1, digits: 1e9 }, /digits/],
  [[1, 2, 3], { m: 1, n: 1, centre: 1 }, /centre/],
  [[1, 2, 3], { m: 1, n: 1, exact: true, tolerance: 1e-3 }, /left out when exact/],
  [[1, 2, 3], { m: 1, n: 1, threshold: "best" }, /threshold/],
  [[1, 2, 3], undefined, /options must be/],
  ["123", { m: 1, n: 1 }, /coefficients must be a list/],
])("%o with %o is refused by name", (c, options, message) => {
  expect(() => pade(c, options)).toThrow(message);
  expect(() => pade(c, options)).toThrow(ArgumentError);
});

test("doubles printed to 19 digits are taken for the doubles that they are", () => {
  const printed = Array.from({ length: 16 }, (_, k) => (3 ** -k + 2 / (-7.1) ** k).toExponential(18));
  const r = pade(printed, { m: 7, n: 7 });
  expect([r.degrees, r.tolerance, r.warnings]).toEqual([[1, 2], 1e-15, []]);
});
