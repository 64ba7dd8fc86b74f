import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { bigFloats } from "#lib/numeric/arithmetic.js";
import { approximate } from "#lib/numeric/convert.js";
import { horner } from "#lib/numeric/polynomial.js";
import {
  conformalMap,
  hankelNorm,
  outerFunction,
  readCards,
  schurTable,
  stepWeight,
  writeCards,
} from "padelab/extrapolation";
import { resonanceAmplitude, sampleOnCut, twoPoleAmplitude } from "padelab/models";
import { complex, integrate, seededRandom, singularValues } from "padelab/numeric";

const gap = (a, b) => complex.abs(complex.sub(a, b));

describe.each([[[0, 10]], [[50, 10]], [[Infinity, 10]], [[-Infinity, 10]]])("the map for the cuts %j", (cuts) => {
  const map = conformalMap(cuts, 30);

  test("sends the ends of the data to 1 and i, and the upper lip to the upper half circle", () => {
    expect(gap(map.zeta(10), 1) + gap(map.zeta(30), { re: 0, im: 1 })).toBeLessThan(1e-15);
    for (const angle of [0.1, 1, 2, 3]) {
      const s = map.point(angle);
      expect(map.angle(s)).toBeCloseTo(angle, 11);
      expect(gap(map.zeta({ re: s, im: 1e-9 }), complex.polar(1, angle))).toBeLessThan(1e-7);
    }
  });

  test("has the derivative that differences give", () => {
    const [plus, minus] = [1e-5, -1e-5].map((h) => map.zeta({ re: 7 + h, im: 2 }));
    expect(gap(complex.div(complex.sub(plus, minus), 2e-5), map.derivative({ re: 7, im: 2 }))).toBeLessThan(1e-9);
  });
});

test("the outer function with the modulus of (ζ - 1/2)(3 + ζ) has that zero reflected out of the disc", () => {
  const outer = outerFunction((angle) => gap(complex.polar(1, angle), 0.5) * gap(complex.polar(1, angle), -3), {
    tolerance: 1e-14,
  });
  const z = { re: 0.3, im: 0.6 };
  expect(gap(outer.at(z), complex.mul(complex.sub(1, complex.mul(0.5, z)), complex.add(3, z)))).toBeLessThan(1e-13);
  expect(gap(outer.derivative(z), complex.sub(-0.5, z))).toBeLessThan(1e-12);
  expect(outer.deviation()).toBeLessThan(1e-13);
});

test("a truncated or tapered outer function reports how far its modulus is off", () => {
  const modulus = (angle) => 1 + Math.abs(angle - 1);
  for (const fejer of [1, 0.5]) {
    const outer = outerFunction(modulus, { terms: 20, fejer });
    const atKink = Math.abs(complex.abs(outer.at(complex.polar(1, 1))) / modulus(1) - 1);
    expect(outer.deviation() / atKink).toBeCloseTo(1, 1);
  }
});

test("the step weight has modulus 1 on the right and R on the left", () => {
  for (const angle of [0, 1.5, -1.2])
    expect(complex.abs(stepWeight(complex.polar(1, angle), 0.003))).toBeCloseTo(1, 13);
  for (const angle of [1.6, Math.PI, -2])
    expect(complex.abs(stepWeight(complex.polar(1, angle), 0.003))).toBeCloseTo(0.003, 15);
});

describe("the Hankel norm", () => {
  const dense = (c) => singularValues(c.map((_, i) => c.map((_, j) => c[i + j] ?? 0)))[0];

  test("is the top singular value, and repeated squaring stays within its bound of it", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 1, maxLength: 20 }), (c) => {
        expect(hankelNorm(c).value).toBeCloseTo(dense(c), 11);
        const { value, error } = hankelNorm(c, { method: "squaring", squarings: 4 });
        expect(Math.abs(value - dense(c))).toBeLessThanOrEqual(error);
      }),
    );
  });

  test("finds equal extreme eigenvalues of opposite sign, and takes 2000 terms", () => {
    expect(hankelNorm([0, 1, 0, 0.5]).value).toBeCloseTo(dense([0, 1, 0, 0.5]), 13);
    // The coefficients of 1/(ζ - a) are aⁿ, and its distance from the analytic functions is 1/(1 - a²).
    expect(hankelNorm(Array.from({ length: 2000 }, (_, n) => (-0.98) ** n)).value).toBeCloseTo(1 / (1 - 0.98 ** 2), 10);
  });
});

test("the polynomial form of the Schur disc agrees with the cancelling recurrence run at 200 digits", () => {
  const random = seededRandom(5);
  const psi = Array.from({ length: 35 }, (_, j) => (0.3 * random.normal()) / (35 - j));
  const C = bigFloats(670).complex;
  const { add, sub, mul, div, conj, one } = C;
  const square = (z) => C.fromReal(C.abs2(z));
  let [u, v] = [psi.map(C.fromNumber), psi.map((_, j) => C.fromNumber(Number(j === 0)))];
  const parameters = psi.map(() => {
    const a = div(u[0], v[0]);
    [u, v] = [u.map((x, j) => sub(x, mul(a, v[j]))).slice(1), u.map((x, j) => sub(v[j], mul(a, x)))];
    return a;
  });
  for (const point of [
    { re: 0.02, im: 0 },
    { re: 0.3, im: 0.4 },
    { re: -0.9, im: 0.3 },
  ]) {
    const z = C.from(point);
    let [g, h] = [C.zero, one];
    for (const a of parameters.toReversed()) {
      const lower = add(one, mul(a, mul(z, g)));
      const D = sub(square(lower), square(mul(a, mul(z, h))));
      g = div(sub(mul(add(a, mul(z, g)), conj(lower)), mul(a, square(mul(z, h)))), D);
      h = div(mul(mul(C.fromReal(C.abs(z)), h), sub(one, square(a))), D);
    }
    const power = C.pow(z, C.fromNumber(35));
    const { value: center, radius } = schurTable(psi).disc(point);
    expect(gap(center, approximate(C, div(sub(g, horner(C, psi.map(C.fromNumber), z)), power)))).toBeLessThan(1e-13);
    expect(radius).toBeCloseTo(complex.abs(approximate(C, div(h, power))), 12);
  }
  expect(schurTable(psi).rows[0]).toEqual(psi.map((x) => expect.closeTo(x, 14)));
  expect(() => schurTable([0.9, 0.9])).toThrow(/modulus below 1/);
});

test("the resonance amplitude is its dispersion integral, and the other has residues 5 and 2.5", () => {
  for (const s of [
    { re: 2, im: 0.7 },
    { re: 3, im: 1 },
  ]) {
    const { value } = integrate((x) => complex.div((x * (5 - x)) / ((x - 3) ** 2 + 1), complex.sub(x, s)), 0, 5);
    expect(gap(resonanceAmplitude(s), value)).toBeLessThan(1e-10);
  }
  for (const [f, x] of [
    [resonanceAmplitude, 4],
    [twoPoleAmplitude, 20],
    [twoPoleAmplitude, -3],
  ]) {
    expect(gap(f(x), f({ re: x, im: 1e-9 }))).toBeLessThan(1e-7);
  }
  expect([8, 9].map((pole) => 1e-7 * twoPoleAmplitude(pole + 1e-7).re)).toEqual(
    [5, 2.5].map((x) => expect.closeTo(x, 5)),
  );
});

test("synthetic data stay within their errors, and crowd where the amplitude varies", () => {
  const options = { cuts: [0, 10], to: 30, noise: 1 };
  const { s, data, errors } = sampleOnCut(twoPoleAmplitude, { ...options, even: 0.1 });
  s.forEach((x, k) => expect(gap(data[k], twoPoleAmplitude(x))).toBeLessThanOrEqual(errors[k]));
  expect(s[25]).toBeLessThan(sampleOnCut(twoPoleAmplitude, options).s[25]);
});

describe("card decks", () => {
  const folder = mkdtempSync(join(tmpdir(), "padelab-cards-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (text) => (writeFileSync(join(folder, "deck"), text), join(folder, "deck"));

  test("round-trip to eight digits", () => {
    const deck = { ...sampleOnCut(twoPoleAmplitude, { cuts: [0, 10], to: 30 }), poles: [8, { re: 9, im: -1 }] };
    writeCards(join(folder, "written"), deck);
    const read = readCards(join(folder, "written"));
    expect([read.cuts, read.poles]).toEqual([
      [0, 10],
      [
        { re: 8, im: 0 },
        { re: 9, im: -1 },
      ],
    ]);
    read.data.forEach((value, k) => expect(gap(value, deck.data[k])).toBeLessThan(1e-7));
  });

  test("take fields that touch, blank fields and Windows line ends", () => {
    const text =
      "1        8.00000\r\n\r\n        0.00000       10.00000\r\n       10.00000-12345678.12345                       0.25000\r\n";
    expect(readCards(file(text))).toEqual({
      cuts: [0, 10],
      poles: [{ re: 8, im: 0 }],
      s: [10],
      data: [{ re: -12345678.12345, im: 0 }],
      errors: [0.25],
    });
  });

  test.each([
    ["\n0 10\n10 1 x 0.1\n", /line 3.*"x"/],
    ["\n0 10\n10 1 0 0.1\n\n11 1 0 0.1\n", /line 5.*after the blank/],
    ["\n0 10\n10 1 0 0\n", /line 3.*error must be positive/],
    ["1 8 0\n\n\n", /s1 and s2/],
  ])("name the line at fault in %j", (text, message) => expect(() => readCards(file(text))).toThrow(message));
});
