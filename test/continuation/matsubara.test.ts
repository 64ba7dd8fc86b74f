import { continueMatsubara, matsubaraFrequencies, spectralError, spectralPeaks } from "padelab/continuation";
import { betheLattice, poleSum, withRelativeNoise } from "padelab/models";
import { compareSpectra } from "padelab/notebook";
import { ArgumentError, complex, linspace, SingularError } from "padelab/numeric";
import { describe, expect, it } from "vitest";

const frequencies = matsubaraFrequencies(40, 200);
const band = betheLattice();
const values = withRelativeNoise(band.matsubara(frequencies), { noise: 1e-7, seed: 1 });
const data = { frequencies, values };
const axis = { grid: linspace(-2, 2, 161), delta: 0.05 };
const exact = band.spectrum(axis.grid, axis.delta);

describe("continueMatsubara", () => {
  it.each([
    ["pade", 0.02],
    ["tikhonov", 0.02],
    ["maxent", 0.04],
    ["aaa", 0.03],
    ["thiele", 0.1],
    ["nnls", 0.7],
  ])("finds a semicircle under a static part by %s", async (method, bound) => {
    const shifted = { frequencies, values: values.map((f) => complex.add(f, 3)) };
    const result = await continueMatsubara(shifted, {
      ...axis,
      method,
      ...(method === "pade" ? {} : { resamples: 2 }),
    });
    expect(spectralError(axis.grid, exact, result.spectrum)).toBeLessThan(bound);
    expect(result.staticPart).toBeCloseTo(3, 6);
    expect(result.real[0]).toBeCloseTo(3 + band.at({ re: -2, im: 0.05 }).re, 2);
    expect(result.sumRule.expected).toBeCloseTo(1, 5);
    expect(Math.abs(result.sumRule.deviation)).toBeLessThan(0.03);
    expect(Math.max(...result.spread)).toBeGreaterThan(0);
  });

  it("measures the noise, and leaves a Green's function without a static part", async () => {
    const { noise, staticPart, digits, warnings } = await continueMatsubara(data, axis);
    expect(noise).toBeGreaterThan(2e-8);
    expect(noise).toBeLessThan(2e-7);
    expect([staticPart, digits, warnings]).toEqual([0, 15, []]);
  });

  it.each(["pade", "maxent", "aaa"])("continues an unsymmetric bosonic function by %s", async (method) => {
    const chi = poleSum([-0.8, 0.5, 1.3], [-0.3, 0.6, 0.4]);
    const even = matsubaraFrequencies(20, 150, "boson");
    const noisy = { frequencies: even, values: withRelativeNoise(chi.matsubara(even), { noise: 1e-8, seed: 1 }) };
    const result = await continueMatsubara(noisy, { ...axis, method, ...(method === "pade" ? {} : { resamples: 0 }) });
    expect(result.statistics).toBe("boson");
    expect(spectralError(axis.grid, chi.spectrum(axis.grid, axis.delta), result.spectrum)).toBeLessThan(0.02);
    expect(Math.abs(result.sumRule.deviation)).toBeLessThan(0.06);
  });

  it("reads negative frequencies, any order and split columns as the same data", async () => {
    const all = [...frequencies.map((omega) => -omega), ...frequencies].reverse();
    const both = [...values.map(complex.conj), ...values].reverse();
    const columns = { re: both.map((f) => f.re), im: Float64Array.from(both, (f) => f.im) };
    const folded = await continueMatsubara({ frequencies: all, values: columns }, axis);
    expect(folded.spectrum).toEqual((await continueMatsubara(data, axis)).spectrum);
  });

  it.each(["pade", "maxent"])("does not depend on the unit of energy (%s)", async (method) => {
    const unit = 2 ** -30;
    const scaled = { frequencies: frequencies.map((x) => x * unit), values: values.map((f) => complex.div(f, unit)) };
    const options = { method, ...(method === "pade" ? {} : { resamples: 0 }) };
    const small = await continueMatsubara(scaled, {
      grid: axis.grid.map((x) => x * unit),
      delta: 0.05 * unit,
      ...options,
    });
    const plain = await continueMatsubara(data, { ...axis, ...options });
    expect(
      spectralError(
        axis.grid,
        plain.spectrum,
        small.spectrum.map((rho) => rho * unit),
      ),
    ).toBeLessThan(1e-3);
  });

  it("lets error bars silence a bad point", async () => {
    const spoilt = values.map((f, k) => (k === 5 ? complex.mul(f, 1.01) : f));
    const errors = frequencies.map((_, k) => (k === 5 ? 0.02 : 1e-7));
    const result = await continueMatsubara(
      { frequencies, values: spoilt, errors },
      { ...axis, method: "tikhonov", resamples: 0 },
    );
    expect(spectralError(axis.grid, exact, result.spectrum)).toBeLessThan(0.02);
    expect(result.chiSquare / result.equations).toBeLessThan(2.25);
  });

  it("returns the default model under a dominant entropy", async () => {
    const model = (x) => Math.exp(-8 * x * x);
    const options = { ...axis, delta: 1e-4, method: "maxent", model, alpha: 1e25, resamples: 0 };
    const { spectrum } = await continueMatsubara(data, options);
    expect(
      spectralError(
        axis.grid,
        axis.grid.map((x) => model(x) * Math.sqrt(8 / Math.PI)),
        spectrum,
      ),
    ).toBeLessThan(0.01);
  });

  it("continues several orbitals, and names the one that fails", async () => {
    const level = poleSum([0.5], [2]).matsubara(frequencies);
    const results = await continueMatsubara({ frequencies, orbitals: [{ values }, { values: level }] }, axis);
    expect(spectralPeaks(axis.grid, results[1].spectrum)[0].position).toBeCloseTo(0.5, 6);
    expect(results[1].sumRule.expected).toBeCloseTo(2, 8);
    expect(JSON.stringify(compareSpectra({ band: results[0], level: results[1] }, { exact }).spec)).toMatch(
      /band.*level/,
    );
    const bad = { frequencies, orbitals: [{ values }, { values: values.map(complex.conj) }] };
    await expect(continueMatsubara(bad, axis)).rejects.toThrow(/orbitals\[1\]: values must be in the convention/);
  });

  it("warns of weight outside the grid, and of data that end before the tail", async () => {
    const half = await continueMatsubara(data, { ...axis, grid: linspace(0, 2, 81) });
    expect(half.warnings.join()).toMatch(/holds 49% of the weight/);
    const short = await continueMatsubara({ frequencies: frequencies.slice(0, 6), values: values.slice(0, 6) }, axis);
    expect(short.warnings.join()).toMatch(/before the 1\/z tail/);
    expect(short.sumRule).toBeUndefined();
  });

  it.each([
    [{ frequencies, values: values.slice(1) }, axis, /values must be a list of 200/],
    [{ frequencies, values: values.with(3, { re: NaN, im: 0 }) }, axis, /values\[3\]/],
    [{ frequencies: frequencies.with(7, frequencies[2]), values }, axis, /given once/],
    [{ ...data, errors: frequencies.map(() => 0) }, axis, /errors\[0\] must be above 0/],
    [data, { ...axis, delta: 0 }, /delta/],
    [data, { ...axis, grid: [0, 1, 1] }, /grid\[2\]/],
    [data, { ...axis, alpha: 1 }, /options of "pade"/],
    [data, { ...axis, coefficients: [7] }, /even/],
    [data, { ...axis, points: [300] }, /points\[0\]/],
  ])("refuses bad input and names it (%#)", async (input, options, message) => {
    await expect(continueMatsubara(input, options)).rejects.toThrow(ArgumentError);
    await expect(continueMatsubara(input, options)).rejects.toThrow(message);
  });

  it("refuses a constant, and stops when aborted", async () => {
    await expect(continueMatsubara({ frequencies, values: frequencies.map(() => 2) }, axis)).rejects.toThrow(
      SingularError,
    );
    await expect(continueMatsubara(data, { ...axis, signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow(
      "stop",
    );
  });
});

describe("continueMatsubara on data as users have them", () => {
  it("reaches the band when the first hundred frequencies end far below its edge", async () => {
    const cold = matsubaraFrequencies(4000, 20_000);
    const noisy = withRelativeNoise(band.matsubara(cold), { noise: 1e-7 });
    const { spectrum } = await continueMatsubara({ frequencies: cold, values: noisy }, axis);
    expect(spectralError(axis.grid, exact, spectrum)).toBeLessThan(0.04);
  });

  it("says when the frequencies are indices, or the tail has the wrong sign", async () => {
    const options = { ...axis, method: "nnls", resamples: 0 };
    const level = poleSum([0.5], [1]).matsubara(frequencies);
    const counted = await continueMatsubara({ frequencies: frequencies.map((_, n) => n), values: level }, options);
    expect(counted.warnings.join()).toMatch(/like the index n/);
    const flipped = level.map(({ re, im }, n) => ({ re, im: n < 4 ? im : -im }));
    expect((await continueMatsubara({ frequencies, values: flipped }, options)).warnings.join()).toMatch(
      /no positive weight/,
    );
  });
});
