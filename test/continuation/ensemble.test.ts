import { matsubaraFrequencies, padeEnsemble, spectralError } from "padelab/continuation";
import { betheLattice, poleSum, withRelativeNoise } from "padelab/models";
import { ConvergenceError, linspace, range, trapezoid } from "padelab/numeric";
import { describe, expect, it } from "vitest";
import { deviations, similarPlaces } from "#lib/continuation/matsubara/average.js";

const frequencies = matsubaraFrequencies(30, 120);
const levels = poleSum([-1.1, -0.4, 0.3, 0.5, 1.4], [0.2, 0.3, 0.1, 0.25, 0.15]);
const data = { frequencies, values: withRelativeNoise(levels.matsubara(frequencies), { noise: 1e-6, seed: 3 }) };
const axis = { grid: linspace(-2, 2, 81), delta: 0.1, staticPart: 0 };

describe("the least-squares Padé ensemble", () => {
  it.each([
    [40, 40, 0],
    [41, 22, 3],
    [12, 2, 1],
  ])("equals the 256-bit QR solution in doubles, for M = %i, N = %i and %i mirror points", async (M, N, mirror) => {
    const weighted = { ...data, errors: frequencies.map((omega) => 1e-6 * (1 + omega)) };
    const options = { ...axis, points: [M], coefficients: [N], mirror: [mirror], keepUnphysical: true };
    const quick = await padeEnsemble(weighted, { ...options, digits: 15 });
    const slow = await padeEnsemble(weighted, { ...options, solver: "powers", digits: 77 });
    const [a, b] = [quick, slow].map((ensemble) => ensemble.average({ weighting: "all" }));
    expect(spectralError(axis.grid, b.spectrum, a.spectrum)).toBeLessThan(1e-7);
    expect(spectralError(axis.grid, b.real, a.real)).toBeLessThan(1e-7);
    const [p, q] = [quick, slow].map((ensemble) => ensemble.configurations()[0].leading);
    expect(Math.hypot(p.re - q.re, p.im - q.im)).toBeLessThan(1e-8);
  });

  it("recovers a rational function of its own type, with the weight as leading coefficient", async () => {
    const clean = { frequencies, values: levels.matsubara(frequencies) };
    const ensemble = await padeEnsemble(clean, { ...axis, points: [30], coefficients: [10], mirror: [0] });
    expect(spectralError(axis.grid, levels.spectrum(axis.grid, 0.1), ensemble.average().spectrum)).toBeLessThan(1e-7);
    expect(ensemble.configurations()).toMatchObject([{ physical: true, deviation: 0, weight: 1 }]);
    expect(ensemble.configurations()[0].leading.re).toBeCloseTo(1, 9);
  });

  it("pairs every N with every M ≥ N, and shares the weight as each weighting says", async () => {
    const sizes = range(50, 99, 4);
    const ensemble = await padeEnsemble(data, { ...axis, points: sizes, coefficients: sizes, mirror: [2, 3] });
    const used = (weighting) => ensemble.configurations({ weighting }).filter((row) => row.weight > 0);
    expect(ensemble.configurations()).toHaveLength(182);
    expect(used("physical").every((row) => row.physical)).toBe(true);
    expect(used("similar")).toHaveLength(Math.ceil(0.51 * used("physical").length));
    expect(used("diagonal").length).toBeGreaterThan(0);
    expect(used("diagonal").every((row) => row.points === row.coefficients)).toBe(true);
    expect(used("similar").reduce((sum, row) => sum + row.weight, 0)).toBeCloseTo(1, 12);
  });

  it("gives the same fits in worker threads at a higher precision", async () => {
    const options = { ...axis, points: [20, 24], coefficients: [16, 20], mirror: [1, 2], keepUnphysical: true };
    const [low, high] = await Promise.all([15, 60].map((digits) => padeEnsemble(data, { ...options, digits })));
    const [a, b] = [low, high].map((ensemble) => ensemble.average({ weighting: "all" }).spectrum);
    expect(spectralError(axis.grid, a, b)).toBeLessThan(1e-7);
  });

  it("says what to try when no fit is physical", async () => {
    const values = poleSum([0.2, 1], [1.2, -0.2]).matsubara(frequencies);
    const ensemble = await padeEnsemble({ frequencies, values }, axis);
    expect(() => ensemble.average()).toThrow(ConvergenceError);
    expect(() => ensemble.average()).toThrow(/None of the \d+ fits is physical.*larger delta/);
    expect(ensemble.configurations().every((row) => row.weight === 0 && row.deviation === null)).toBe(true);
  });

  it("takes mirror points for an insulator and none for a metal", async () => {
    const cold = matsubaraFrequencies(100, 60);
    const mirrors = async (f) => {
      const ensemble = await padeEnsemble({ frequencies: cold, values: f.matsubara(cold) }, { ...axis, points: [20] });
      return [...new Set(ensemble.configurations().map((row) => row.mirror))];
    };
    expect(await mirrors(levels)).toEqual([1, 2, 3, 4, 5, 6]);
    expect(await mirrors(betheLattice())).toEqual([0]);
  });

  it("sums the distances between spectra as the double loop does", () => {
    const grid = Float64Array.of(0, 0.3, 0.4, 1);
    const curves = range(7).map((c) => ({ im: grid.map((x) => Math.sin(5 * c * x + c)) }));
    const distance = (a, b) =>
      trapezoid(
        grid,
        a.im.map((y, j) => Math.abs(y - b.im[j]) / Math.PI),
      );
    deviations(curves, grid).forEach((value, c) => {
      expect(value).toBeCloseTo(
        curves.reduce((sum, other) => sum + distance(curves[c], other), 0),
        12,
      );
    });
    expect(similarPlaces(Float64Array.of(9, 1, 2, 30), 1, 1.3)).toEqual([1, 2, 0]);
  });
});
