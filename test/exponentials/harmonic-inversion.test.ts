import { Decimal } from "decimal.js";
import fc from "fast-check";
import { decimate, harmonicInversion, scanSignal, synthesize } from "padelab/exponentials";
import { complex, range } from "padelab/numeric";
import { describe, expect, it } from "vitest";
import { gap, mode, nearest, sampled, trueOnes } from "./signals.js";

const three = [mode(-7, -0.3, 2, 1), mode(1, -0.05), mode(12, -1, 0.5, -2)];

function expectModes(result, modes, tolerance) {
  const found = trueOnes(result);
  expect(found).toHaveLength(modes.length);
  for (const { frequency, amplitude } of modes) {
    expect(gap(nearest(found, frequency).frequency, frequency)).toBeLessThan(tolerance);
    expect(gap(nearest(found, frequency).amplitude, amplitude)).toBeLessThan(1e3 * tolerance);
  }
}

describe("harmonicInversion", () => {
  it.each(["pencil", "predictor", "pade", "diagonalization"])("finds three modes by the %s method", (method) => {
    expectModes(harmonicInversion(sampled(three, 41, { step: 0.1 }), { step: 0.1, method }), three, 1e-9);
  });

  it("needs only two samples a mode", () => {
    expectModes(harmonicInversion(sampled(three, 6, { step: 0.1 }), { step: 0.1 }), three, 1e-9);
  });

  it("gives cycles, decay rate and Q of a real signal, in the band asked for", () => {
    const samples = range(200).map((n) => Math.exp(-0.01 * n) * Math.cos(0.3 * n));
    const { modes } = harmonicInversion(samples, { step: 0.1, band: [0, 10] });
    expect(modes).toHaveLength(1);
    expect(modes[0].cycles).toBeCloseTo(3 / (2 * Math.PI), 12);
    expect(modes[0].decayRate).toBeCloseTo(0.1, 12);
    expect(modes[0].q).toBeCloseTo(15, 10);
  });

  it("does not depend on the unit of the samples", () => {
    for (const [size, count] of [
      [1e-200, 60],
      [1e200, 60],
      [1e-200, 900],
      [1e200, 900],
    ]) {
      const { modes } = harmonicInversion(sampled([mode(1, -0.01, size)], count), { step: 1 });
      expect(modes.map((m) => m.amplitude.re / size)).toEqual([expect.closeTo(1, 11)]);
    }
  });

  it("recovers any well separated modes", () => {
    const part = fc.record({
      shift: fc.double({ min: 0, max: 0.5, noNaN: true }),
      decay: fc.double({ min: -0.01, max: 0.3, noNaN: true }),
    });
    fc.assert(
      fc.property(fc.array(part, { minLength: 1, maxLength: 6 }), fc.constantFrom(50, 700), (parts, count) => {
        const modes = parts.map(({ shift, decay }, k) => mode(k - 2.9 + shift, -decay, 1, k));
        expectModes(harmonicInversion(sampled(modes, count), { step: 1 }), modes, 1e-9);
      }),
      { numRuns: 20 },
    );
  });

  it("resolves a pair a thousandth of the Fourier limit apart", () => {
    const pair = [mode(1, 0), mode(1 + (2e-3 * Math.PI) / 300, 0)];
    expectModes(harmonicInversion(sampled(pair, 300), { step: 1 }), pair, 1e-9);
  });

  it("finds a mode that dies in a few samples beside narrow ones, in a long noisy record", () => {
    const modes = [mode(0.5, -1e-4), mode(0.5004, -2e-4), mode(0.6, -0.5, 3), mode(2, -0.02)];
    expectModes(harmonicInversion(sampled(modes, 6000, { noise: 1e-5 }), { step: 1 }), modes, 1e-4);
  });

  it("reports errors that match the scatter over draws of noise", () => {
    const truth = mode(1, -0.02);
    const pulls = range(40).map((seed) => {
      const { modes } = harmonicInversion(sampled([truth], 64, { noise: 0.05, seed }), { step: 1 });
      expect(modes).toHaveLength(1);
      return (gap(modes[0].frequency, truth.frequency) / modes[0].error) ** 2;
    });
    expect(Math.abs(pulls.reduce((a, b) => a + b) / 40 - 1)).toBeLessThan(0.45);
  });

  it("finds nothing in noise or in zeros", () => {
    for (const samples of [
      sampled([], 200, { noise: 1 }),
      sampled([], 2000, { noise: 1 }),
      [0, 0, 0, 0],
      new Float64Array(900),
    ]) {
      expect(harmonicInversion(samples, { step: 1 })).toMatchObject({
        modes: [],
        warnings: [expect.stringMatching(/no mode/)],
      });
    }
  });

  it("counts each of 150 lines once, across the seams of its windows", () => {
    const modes = range(150).map((k) => mode(-Math.PI + (2 * Math.PI * (k + 0.02)) / 150, -1e-4, 1, k));
    expectModes(harmonicInversion(synthesize(modes, { step: 1, count: 1600 }), { step: 1 }), modes, 1e-9);
  });

  it.each(["pencil", "predictor"])("works at 50 digits by the %s method", (method) => {
    const Wide = Decimal.clone({ precision: 60 });
    const samples = range(9).map((n) => new Wide(-n).div(10).exp().plus(new Wide(-n).times("0.1000001").exp()));
    const { modes } = harmonicInversion(samples, {
      step: "0.1",
      digits: 50,
      method,
      ...(method !== "pencil" && { rank: 2 }),
    });
    const rates = modes.map((m) => m.frequency.im.neg()).sort((a, b) => a.cmp(b));
    expect(rates.map((rate) => rate.toSignificantDigits(30).toString())).toEqual(["1", "1.000001"]);
  });

  it("says so when frequencies coincide", () => {
    const samples = range(60).map((n) => complex.polar(n / 60, -0.7 * n));
    expect(harmonicInversion(samples, { step: 1 }).warnings.join()).toMatch(/coincident/);
  });

  it("refuses bad input by name", () => {
    expect(() => harmonicInversion([1, 2, 3], { step: 0.1, band: [0, 32] })).toThrow(/Nyquist/);
    expect(() => harmonicInversion([1, 2, 3], { step: 1, band: [1, 0] })).toThrow(/band/);
    expect(() => harmonicInversion([1, NaN, 3], { step: 1 })).toThrow(/samples\[1\]/);
    expect(() => harmonicInversion([1, 2, 3], { step: 0 })).toThrow(/step/);
    expect(() => harmonicInversion([1, 2, 3], { step: 1, rank: 2 })).toThrow(/rank/);
    expect(() => harmonicInversion([1, 2, 3], { step: 1, bands: [] })).toThrow(/bands/);
    expect(() => harmonicInversion([1, 1, 1, 1, 1], { step: 1, method: "pade" })).toThrow(/lower the rank/);
  });
});

describe("decimate", () => {
  it("keeps the frequency and the amplitude of a line in its band", () => {
    const line = mode(20.3, -0.01, 2, 1);
    const cut = decimate(sampled([line, mode(-5, -0.01)], 2000, { step: 0.1 }), { step: 0.1, band: [19, 22] });
    const found = nearest(harmonicInversion(cut.samples, { step: cut.step, method: "pade" }).modes, {
      re: 20.3 - cut.center,
      im: -0.01,
    });
    expect(cut.samples.length).toBeLessThan(100);
    expect(gap(complex.add(found.frequency, cut.center), line.frequency)).toBeLessThan(1e-10);
    expect(gap(found.amplitude, line.amplitude)).toBeLessThan(1e-8);
  });
});

describe("scanSignal", () => {
  it("searches a band of a real signal, reports progress and can be aborted", async () => {
    const samples = sampled([mode(1, -1e-4, 2), mode(2.5, 0)], 8000, { noise: 1e-3 }).map((z) => z.re);
    const controller = new AbortController();
    expectModes(await scanSignal(samples, { step: 1, band: [0.9, 1.2] }), [mode(1, -1e-4)], 1e-6);
    const aborted = scanSignal(samples, { step: 1, signal: controller.signal, onProgress: () => controller.abort() });
    await expect(aborted).rejects.toThrow(/abort/);
  });
});
