import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expression, range } from "padelab/numeric";
import { pade } from "padelab/pade";
import {
  closedForms,
  convergenceStudy,
  energyCoefficients,
  energyModel,
  exactPhasing,
  fluxCoefficients,
  fluxModel,
  phasing,
  sumSeries,
} from "padelab/pn";
import { circularFlux, fluxTable } from "padelab/teukolsky";

describe("the coefficients", () => {
  it("have the test-mass flux that is derived from Teukolsky's equation", () => {
    fluxCoefficients({ nu: 0, order: 14 }).forEach((row, n) =>
      row.forEach((c, k) => expect(c).toBeCloseTo(fluxTable().coefficient(n, k), 10)),
    );
  });

  it("sum to the energy of a test mass", () => {
    expect(-0.02 * sumSeries(energyCoefficients({ nu: 0, order: 40 }), 0.2)).toBeCloseTo(
      0.92 / Math.sqrt(0.88) - 1,
      15,
    );
  });

  it("give today's values by default and those of 2000 by name", () => {
    const fifth = (coefficientSet) => fluxCoefficients({ nu: 0.25, coefficientSet })[5][0];
    expect(fifth("2000") - fifth(undefined)).toBeCloseTo(Math.PI / 2, 13);
    expect(fluxModel({ nu: 0.25, order: 11 }).warnings).toEqual(["The terms past v^9 are those of a test mass."]);
  });
});

describe("the phasing", () => {
  it("has the closed forms of the literature", () => {
    const { fourier, inTime } = exactPhasing({ order: 6 });
    expect(String(fourier[4][0])).toBe("15293365/508032 + 27145/504 nu + 3085/72 nu^2");
    expect(String(fourier[6][0].coefficient({ nu: 0, pi: 0, gamma: 0, ln2: 0 }))).toBe("11583231236531/4694215680");
    expect(String(inTime().phase[4][0])).toBe("9275495/14450688 + 284875/258048 nu + 1855/2048 nu^2");
    expect(String(closedForms().invariantEnergy[2])).toBe("-3 + 35/12 nu");
  });

  it("returns Q when the Fourier phase is differentiated twice, with any logarithms", () => {
    const rows = fc.array(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 2 }), {
      minLength: 9,
      maxLength: 9,
    });
    fc.assert(
      fc.property(rows, (tail) => {
        const { fourier, ratio } = phasing({
          nu: 0,
          order: 9,
          energy: [1],
          flux: [1, ...tail.map((row) => row.map((c) => c / 10))],
        });
        const psi = (f) => sumSeries(fourier, Math.cbrt(f)) / f ** (5 / 3);
        const [f, h] = [0.027, 3e-5];
        const curvature = (psi(f + h) - 2 * psi(f) + psi(f - h)) / h ** 2;
        expect((curvature * f ** (11 / 3) * 9) / 40).toBeCloseTo(sumSeries(ratio, 0.3), 4);
      }),
      { numRuns: 20 },
    );
  });

  it("takes closed forms of the user's own", () => {
    const { fourier } = exactPhasing({
      order: 2,
      energy: [[expression("1")]],
      flux: ["1", "0", "a"].map((c) => [expression(c)]),
    });
    expect(String(fourier[2][0])).toBe("-20/9 a");
  });
});

describe("the models", () => {
  it("make the Padé energy exact for a test mass", () => {
    const [resummed, exact] = [energyModel({ nu: 0, model: "pade", order: 4 }), energyModel({ nu: 0, model: "exact" })];
    expect(resummed(0.35)).toBeCloseTo(exact(0.35), 14);
    expect(resummed.binding(0.35)).toBeCloseTo(exact.binding(0.35), 14);
    expect([resummed.lso ** -2, resummed.poles[0] ** -2].map((r) => +r.toFixed(10))).toEqual([6, 3]);
  });

  it("agree with the series where it converges", () => {
    for (const model of ["pade", "pole-taylor", "pole-pade", "exact"]) {
      expect(Math.abs(fluxModel({ nu: 0.2, model })(0.02) - fluxModel({ nu: 0.2 })(0.02))).toBeLessThan(
        3e4 * 0.02 ** 8,
      );
    }
    const interval = [0.2, 0.4];
    expect(fluxModel({ nu: 0, model: "chebyshev", interval })(0.3)).toBeCloseTo(
      fluxModel({ nu: 0, model: "pole-taylor" })(0.3),
      12,
    );
    expect(energyModel({ nu: 0.2, model: "chebyshev", interval }).binding(0.3)).toBeCloseTo(
      energyModel({ nu: 0.2 }).binding(0.3),
      13,
    );
  });

  it("interpolate the exact flux to 1e-12", () => {
    for (const v of [0.199, 0.27, 0.449]) {
      const { infinity, newtonian } = circularFlux({ a: 0, r: v ** -2 });
      expect(fluxModel({ nu: 0, model: "exact" })(v)).toBeCloseTo(infinity / newtonian, 12);
    }
  });

  it("have a Padé flux of high order that agrees with the general method", () => {
    const c = fluxCoefficients({ nu: 0, order: 30 }).map(
      (row) => sumSeries(row, 0) + row.slice(1).reduce((sum, a, k) => sum + a * Math.log(0.4) ** (k + 1), 0),
    );
    expect(fluxModel({ nu: 0, model: "pade", order: 30 })(0.4)).toBeCloseTo(
      pade(c, { m: 15, n: 15, digits: 40 }).at(0.4).toNumber(),
      9,
    );
  });

  it("warn of a pole inside the inspiral, and tune the pole to a value", () => {
    expect(fluxModel({ nu: 0.25, model: "pole-pade", degrees: [4, 3], vLso: Math.sqrt(0.254) }).warnings[0]).toMatch(
      /pole inside the inspiral, at v = 0.2667/,
    );
    expect(fluxModel({ nu: 0, model: "pole-pade", order: 6, tune: { v: 0.4, flux: 1.11 } })(0.4)).toBeCloseTo(1.11, 12);
  });

  it("refuse what they would ignore or cannot do", () => {
    expect(() => fluxModel({ nu: 0.3 })).toThrow(/nu must be/);
    expect(() => fluxModel({ nu: 0, degrees: [3, 4] })).toThrow(/degrees must be left out with "taylor"/);
    expect(() => fluxModel({ nu: 0, model: "pade", degrees: [4, 4] })).toThrow(/at most 7/);
    expect(() => energyModel({ nu: 0.1, model: "pade", order: 8 })).toThrow(/ln v enters at 4PN/);
    expect(() => fluxModel({ nu: 0 })(NaN)).toThrow(/v must be/);
  });
});

it("studies a series by every method", () => {
  const study = convergenceStudy(
    range(10).map((n) => (-1) ** n / (n + 1)),
    1,
    { exact: Math.LN2 },
  );
  expect(Math.abs(study.taylor[9].error)).toBeGreaterThan(0.04);
  expect(Math.abs(study.above[9].error)).toBeLessThan(1e-6);
  expect(study.levin[9]).toBeCloseTo(Math.LN2, 9);
  expect(convergenceStudy([1, 0, 3], 0.5).above[2]).toMatchObject({ reduced: true, value: 1 });
});
