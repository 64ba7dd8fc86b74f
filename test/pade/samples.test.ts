import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complex, linspace, geomspace, nonlinearFit, seededRandom, taylor } from "padelab/numeric";
import { aaa, interpolate, rationalFit } from "padelab/pade";
import { agreement, listAgreement } from "../support/precision.js";

const { abs, sub, div, polar } = complex;
const line = [...linspace(-1, 1, 200)];
const circle = line.map((_, k) => polar(1, (Math.PI * k) / 100));
const between = (z) =>
  z.slice(1).map((x, k) => (typeof x === "number" ? (x + z[k]) / 2 : complex.mul(0.5, complex.add(x, z[k]))));
const worst = (r, f, z) => Math.max(...z.map((x) => abs(sub(r.at(x), f(x)))));

const methods = {
  aaa,
  thiele: interpolate,
  barycentric: (z, f, options) => interpolate(z, f, { ...options, method: "barycentric" }),
};

describe.each(Object.entries(methods))("%s", (_, method) => {
  test.each([
    ["a constant", () => 3, [0, 0]],
    ["zero", () => 0, [0, 0]],
    ["a function of type [1/2] that vanishes at a sample", (x) => (x + 1) / (x * x + 3), [1, 2]],
    ["a cubic", (x) => x ** 3 - x + 0.1, [3, 0]],
  ])("%s gives its own type", (__, f, degrees) => {
    const r = method(line, line.map(f));
    expect([r.degrees, [r.numerator.degree, r.denominator.degree]]).toEqual([degrees, degrees]);
    expect(r.at(7)).toBeCloseTo(f(7), 9);
  });

  test("complex data without symmetry give their pole and residue, not the conjugates", () => {
    const [pole, residue] = [
      { re: 1.1, im: 0.3 },
      { re: 1, im: 2 },
    ];
    const r = method(
      circle,
      circle.map((z) => div(residue, sub(z, pole))),
    );
    expect(listAgreement([...r.poles(), ...r.residues()], [pole, residue])).toBeGreaterThan(13);
  });

  test("a thousand points on a long range do not overflow", () => {
    const z = [...linspace(1, 3000, 1000)].map((im) => ({ re: 0, im }));
    const f = (x) => div(1, complex.mul(complex.sqrt(sub(x, 1)), complex.sqrt(complex.add(x, 1))));
    expect(worst(method(z, z.map(f)), f, between(z).slice(10))).toBeLessThan(1e-12);
  });

  test("scaling the values or the points by 2^±300 only scales the result", () => {
    const plain = method(line, line.map(Math.tan));
    for (const [factor, unit] of [
      [2 ** 300, 1],
      [2 ** -300, 2 ** 300],
      [1, 2 ** -300],
    ]) {
      const r = method(
        line.map((x) => x * unit),
        line.map((x) => factor * Math.tan(x)),
      );
      expect([r.degrees, r.at(0.3 * unit) / factor]).toEqual([plain.degrees, plain.at(0.3)]);
    }
  });

  test("repeated and infinite samples are left out with a warning; conflicting ones and NaN are named", () => {
    const z = [0, 1, 2, 2, 3, 4, 5];
    const r = method(
      z,
      z.map((x) => 1 / x),
    );
    expect([r.degrees, r.warnings.length]).toEqual([[0, 1], 2]);
    expect(r.at(8)).toBeCloseTo(1 / 8, 14);
    expect(() => method([1, 2, "1.0"], [1, 2, 3])).toThrow(/values\[2\] must be equal to values\[0\]/);
    expect(() => method([1, 2], [1, NaN])).toThrow(/values\[1\].*NaN/);
    expect(() => method([1, Infinity], [1, 2])).toThrow(/points\[1\]/);
    expect(() => method([1, 2], [1])).toThrow(/values must be a list of 2/);
    expect(() => method([], [])).toThrow(/points must be/);
  });

  test("fifty digits in give forty-five out, between the samples", () => {
    const exp = (x) => taylor("exp(z)", { order: 0, center: x, digits: 50 })[0];
    const z = Array.from({ length: 41 }, (_, k) => `${k}/40`);
    expect(agreement(method(z, z.map(exp), { digits: 50 }).at("1/3"), exp("1/3"))).toBeGreaterThan(45);
  });

  test("points far from the origin keep their poles", () => {
    const z = line.map((x) => 1e6 + x);
    expect(
      method(
        z,
        z.map((x) => 1 / (x - 1e6 - 2)),
      ).poles()[0].re,
    ).toBeCloseTo(1e6 + 2, 8);
  });
});

describe("interpolate", () => {
  test("passes through random data at every type, or names the sample that no function of it reaches", () => {
    const values = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 1, maxLength: 7 });
    fc.assert(
      fc.property(values, fc.nat(), (f, choice) => {
        const m = choice % f.length;
        const r = interpolate([...f.keys()], f, { m });
        const missed = f.filter((value, k) => !(Math.abs(r.at(k) - value) < 1e-13));
        expect(missed.length > 0).toBe(/No function of this type/.test(r.warnings.join()));
        expect(r.numerator.degree <= m && r.denominator.degree < f.length - m).toBe(true);
        expect(r.doublets({ separation: 1e-9 })).toEqual([]);
      }),
      { numRuns: 150 },
    );
  });

  test("an even number of samples gives a function that falls like 1/z", () => {
    expect(interpolate([1, 2, 3, 4], [1, 2, 3, 4].map(Math.atan)).degrees).toEqual([1, 2]);
  });
});

describe("aaa", () => {
  test.each([
    ["exp", Math.exp, line],
    ["|x|", Math.abs, line],
    ["tanh 100x", (x) => Math.tanh(100 * x), line],
    ["sin 40x", (x) => Math.sin(40 * x), line],
    ["√x on clustered points", Math.sqrt, [...geomspace(1e-10, 1, 300)]],
    ["five samples of exp", Math.exp, [0, 0.25, 0.5, 0.75, 1]],
    ["a logarithm on the circle", (z) => complex.log(sub({ re: 1.1, im: 0.3 }, z)), circle],
  ])("reports no smaller an error than it has: %s", (_, f, z) => {
    for (const options of [{}, { tolerance: 1e-5 }, { degree: 2 }]) {
      const r = aaa(z, z.map(f), options);
      expect(worst(r, f, z)).toBeLessThanOrEqual(r.residual * 1.01 + 2e-15);
      expect(worst(r, f, between(z))).toBeLessThanOrEqual(r.error);
    }
  });

  test("finds the poles of the tangent beyond the samples", () => {
    const pole = aaa(line, line.map(Math.tan)).polesIn([1, 2])[0];
    expect([pole.position.re, pole.residue.re]).toEqual([expect.closeTo(Math.PI / 2, 8), expect.closeTo(-1, 6)]);
  });

  test("Lawson's steps reach the known minimax error of exp at type [3/3], 1.5507e-7", () => {
    const z = [...linspace(-1, 1, 600)];
    expect(aaa(z, z.map(Math.exp), { degree: 3, lawson: 60 }).residual / 1.5507e-7).toBeCloseTo(1, 1);
    expect(aaa(z, z.map(Math.exp), { degree: 3, lawson: 0 }).residual).toBeGreaterThan(2.5e-7);
  });

  test("clean-up takes away doublets that noise just above the tolerance brings", () => {
    const random = seededRandom(4);
    const z = [...linspace(-1, 1, 70)];
    const f = z.map((x) => Math.tan(x) + 1e-9 * random.uniform(-1, 1));
    const [raw, clean] = [false, true].map((cleanup) => aaa(z, f, { tolerance: 1e-9 / 1.5, cleanup }));
    expect(raw.polesIn([-1, 1]).length).toBeGreaterThan(clean.polesIn([-1, 1]).length);
  });

  test("says when it has not converged", () => {
    const r = aaa(line, line.map(Math.abs), { maxDegree: 6 });
    expect([r.converged, r.warnings[0]]).toEqual([false, expect.stringMatching(/not reached/)]);
  });
});

describe("rationalFit", () => {
  test("reaches the weighted minimum that Levenberg-Marquardt finds from the true parameters", () => {
    const random = seededRandom(2);
    const model = ([a, b, c, d], x) => (a + b * x) / (1 + c * x + d * x * x);
    const truth = [1, 2, -0.5, 3];
    const errors = line.map((x) => 0.02 * (1.5 + x));
    const f = line.map((x, k) => model(truth, x) + errors[k] * random.normal());
    const fit = rationalFit(line, f, { m: 1, n: 2, errors });
    const { parameters } = nonlinearFit((p) => line.map((x, k) => (model(p, x) - f[k]) / errors[k]), truth);
    expect(
      listAgreement([...fit.numerator.coefficients, ...fit.denominator.coefficients.slice(1)], [...parameters]),
    ).toBeGreaterThan(6);
    expect(fit.chiSquare).toBeCloseTo(
      line.reduce((sum, x, k) => sum + ((fit.at(x) - f[k]) / errors[k]) ** 2, 0),
      8,
    );
  });

  test("fits complex data, averages repeated measurements, and refuses too high a type", () => {
    expect(
      worst(rationalFit(circle, circle.map(complex.exp), { m: 5, n: 6 }), complex.exp, between(circle)),
    ).toBeLessThan(1e-11);
    expect(rationalFit([1, 1], [2, 4], { m: 0, n: 0 }).at(0)).toBeCloseTo(3, 14);
    expect(() => rationalFit([1, 1, 2], [1, 2, 3], { m: 1, n: 1 })).toThrow(/distinct points, 2/);
  });
});

test.each([1, 2, 3, 4])("aaa finds a narrow resonance in a dense noisy sweep (seed %i)", (seed) => {
  const random = seededRandom(seed);
  const hertz = linspace(5.995e9, 6.005e9, 2001);
  const sweep = hertz.map((f) => {
    const { re, im } = complex.sub(1, complex.div(0.7, { re: 1, im: (f - 6.0003e9) / 375e3 }));
    return { re: random.normal(re, 0.007), im: random.normal(im, 0.007) };
  });
  const r = aaa(hertz, sweep, { tolerance: 0.04, maxDegree: 20 });
  expect(r.converged).toBe(true);
  expect(Math.min(...r.poles().map(({ re, im }) => Math.hypot(re - 6.0003e9, im - 375e3)))).toBeLessThan(3e4);
});

test("a real pole that only fits the noise of a sample is warned of, and a true one is not", () => {
  const x = linspace(0, 3, 60);
  const noisy = (f, seed) => {
    const random = seededRandom(seed);
    return x.map((t) => f(t) + 1e-3 * random.normal());
  };
  const isWarned = (r) => r.warnings.some((text) => text.includes("do not bear out"));
  const bell = (t) => 1 / (1 + t * t);
  const fits = [0, 1, 2].map((seed) => rationalFit(x, noisy(bell, seed), { m: 5, n: 5 }));
  expect(fits.map(isWarned)).toEqual([true, true, true]);
  const greedy = Array.from({ length: 20 }, (_, seed) => aaa(x, noisy(bell, seed), { tolerance: 3e-3 }));
  expect(greedy.filter(isWarned).length).toBeGreaterThan(0);
  for (const r of [...fits, ...greedy].filter(isWarned)) expect(r.polesIn([0, 3])).not.toEqual([]);

  const singular = rationalFit(
    x,
    noisy((t) => 0.01 / (t - 1.5), 1),
    { m: 0, n: 1 },
  );
  expect(singular.poles()[0].re).toBeCloseTo(1.5, 3);
  expect(singular.warnings).toEqual([]);
});
