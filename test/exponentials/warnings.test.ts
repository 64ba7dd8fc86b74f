import { harmonicInversion, padeLaplace, pronySeries } from "padelab/exponentials";
import { linspace, range, seededRandom } from "padelab/numeric";
import { describe, expect, it } from "vitest";

describe("harmonicInversion", () => {
  const ring = (n) => Math.exp(-0.003 * n) * Math.cos(0.3 * n);
  function warningsOf(length, signal, memory = 0) {
    const random = seededRandom(2);
    let noise = 0;
    const samples = range(length).map((n) => signal(n) + (noise = memory * noise + random.normal(0, 0.01)));
    return harmonicInversion(samples, { step: 1 }).warnings.join();
  }

  it.each([300, 1000])("tells coloured from white noise in %i samples", (length) => {
    expect(warningsOf(length, ring)).toBe("");
    expect(warningsOf(length, ring, 0.8)).toMatch(/not white noise/);
  });

  it("notices a signal that starts late, and one that grows", () => {
    expect(warningsOf(1000, (n) => (n < 100 ? 0 : ring(n - 100)))).toMatch(/drop its first samples/);
    expect(warningsOf(300, (n) => ring(300 - n))).toMatch(/grows/);
  });
});

describe("counts, whose scatter falls with them", () => {
  const random = seededRandom(1);
  const times = Array.from(linspace(0, 10, 200));
  const errors = times.map((t) => Math.sqrt(1e4 * Math.exp(-t) + 20));
  const values = errors.map((error) => random.normal(error ** 2, error));

  it("bring a warning until their errors are given", () => {
    expect(padeLaplace({ times, values }).warnings.join()).toMatch(/scatter changes/);
    expect(padeLaplace({ times, values, errors }).warnings).toEqual([]);
  });

  it("have the residual, rms and chiSquare of the fitted curve", () => {
    const { at, residual, rms, chiSquare, freedom } = padeLaplace({ times, values, errors });
    const misses = times.map((t, j) => Math.abs(at(t) - values[j]));
    expect([residual, rms, chiSquare, freedom]).toEqual(
      [
        Math.max(...misses),
        Math.hypot(...misses) / Math.sqrt(200),
        Math.hypot(...misses.map((miss, j) => miss / errors[j])) ** 2,
        197,
      ].map((x) => expect.closeTo(x, 7)),
    );
  });

  it("cannot be a Prony series on a clock that started long before", () => {
    expect(pronySeries({ times: times.map((t) => t + 1e6), values }).warnings.join()).toMatch(/misses the values/);
    expect(pronySeries({ times, values, errors }, { perDecade: 10 }).warnings).toEqual([]);
  });
});
