import { continueEuclidean, qualityIntegral } from "padelab/continuation";
import { oneLoopMass, sigmaMeson } from "padelab/models";
import { complex, findComplexRoot, findRoot, linspace } from "padelab/numeric";
import { describe, expect, it } from "vitest";

const distance = (a, b) => complex.abs(complex.sub(a, b));

describe("continueEuclidean", () => {
  it("gives a free particle its mass and unit residue, with no spectrum beside", () => {
    const momenta = linspace(0, 3, 7);
    const free = continueEuclidean({ momenta, propagator: momenta.map((Q) => 1 / (Q * Q + 4)) }, { tolerance: 1e-13 });
    expect(free.poleMass().mass).toBeCloseTo(2, 12);
    expect(free.poleMass().residue).toBeCloseTo(1, 9);
    expect(free.spectrum([1, 3]).spectrum).toEqual([0, 0]);
  });

  it.each([10, 20, 40])("finds a pole below threshold within its stated error, from %i samples", (count) => {
    const model = oneLoopMass({ constant: 0.8, bubbles: [{ coupling: 12, mass2: 0.7 }] });
    const mass = findRoot((w) => w * w - model.at(w).re, 0.1, 1.5).root;
    const slope = (model.at(Math.sqrt(mass ** 2 + 1e-5)).re - model.at(Math.sqrt(mass ** 2 - 1e-5)).re) / 2e-5;
    const found = continueEuclidean(model.sample(linspace(0, 8, count))).poleMass();
    expect(Math.abs(found.mass - mass)).toBeLessThan(2 * found.massError);
    expect(Math.abs(found.residue - 1 / (1 - slope))).toBeLessThan(2 * found.residueError);
    expect(found.massError).toBeLessThan(5e-3);
  });

  it("finds the σ on the second sheet, and tells it from the artefacts", () => {
    const sigma = sigmaMeson();
    const exact = findComplexRoot((w) => complex.sub(complex.mul(w, w), sigma.at(w)), 500).root;
    const fit = continueEuclidean(sigma.sample(linspace(0, 3000, 60)));
    const [pole, ...rest] = fit.poles({ re: [250, 900], im: [-300, -1] });
    expect(distance(pole.position, exact)).toBeLessThan(2 * pole.error);
    expect(pole.error).toBeLessThan(3);
    expect(pole.stable).toBe(true);
    expect(rest.length).toBeGreaterThan(0);
    expect(rest.some((root) => root.stable)).toBe(false);
    expect(distance(fit.refit([280, 930]).mass2(exact), fit.mass2(exact))).toBeLessThan(1);
    expect(fit.artifacts().poles.filter((w) => w.im < 0).length).toBeGreaterThan(10);
  });

  it("uses the further digits of its data", () => {
    const bubble = oneLoopMass({ constant: 0, bubbles: [{ coupling: -158, mass2: 0.5 }] });
    const quality = (digits) => {
      const fit = continueEuclidean(bubble.sample(linspace(0, 5, 50), { digits }), { digits });
      return qualityIntegral(linspace(2, 4, 21), bubble.at, fit.mass2);
    };
    expect(quality(60)).toBeLessThan(1e-4 * quality(undefined));
  });

  it("refuses unclear data", () => {
    const momenta = [0, 1, 2, 3];
    expect(() => continueEuclidean({ momenta })).toThrow(/exactly one of/);
    expect(() => continueEuclidean({ momenta, propagator: [1, 0, 1, 1] })).toThrow(/propagator\[1\]/);
    expect(() => continueEuclidean({ momenta: [0, -1, 2, 3], mass2: momenta })).toThrow(/momenta\[1\]/);
    expect(() => continueEuclidean({ momenta, terms: [[1, 2]] })).toThrow(/terms\[0\]/);
  });
});
