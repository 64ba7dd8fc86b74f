import { harmonicInversion, invertComb, smoothComb, scanComb, windowComb } from "padelab/exponentials";
import {
  circleBilliardComb,
  circleBilliardLevels,
  cycleExpansion,
  primeComb,
  threeDiscComb,
  threeDiscCycles,
} from "padelab/models";
import { complex, range } from "padelab/numeric";
import { describe, expect, it } from "vitest";
import { gap, nearest, trueOnes } from "./signals.js";

// Poisson's formula: unit spikes at the integers are Σ e^(-2πiks).
const lattice = { positions: range(1, 9), weights: range(8).map(() => 1), length: 8.5 };

describe("combs", () => {
  it("are windowed as the sinc formula says, also where a spike falls on a sample", () => {
    const comb = { positions: [1, 2.3], weights: [{ re: 1, im: 2 }, -3], length: 4 };
    const { samples, step, halfWidth } = windowComb(comb, { center: 7, rank: 4 });
    samples.forEach((c, n) => {
      const terms = comb.positions.map((s, j) => {
        const x = n * step - s;
        return complex.mul(
          comb.weights[j],
          complex.polar((x === 0 ? halfWidth : Math.sin(x * halfWidth) / x) / Math.PI, 7 * s),
        );
      });
      expect(gap(c, complex.add(...terms))).toBeLessThan(1e-13);
    });
  });

  it("use the remainders of their positions", () => {
    const comb = { positions: [1], remainders: [1e-17], weights: [1], length: 8 };
    const { samples } = windowComb(comb, { center: 2 ** 20, rank: 4 });
    expect(complex.div(samples[1], complex.polar(1, 2 ** 20)).im).toBeCloseTo(1e-17 * 2 ** 20, 14);
  });

  it("lose the factor exp(-ω²σ²/2) when smoothed", () => {
    const { samples, step } = smoothComb(lattice, { width: 0.25 });
    const { modes } = harmonicInversion(samples.slice(24, 72), { step });
    expect(nearest(modes, 2 * Math.PI).amplitude.re).toBeCloseTo(Math.exp(-((Math.PI / 2) ** 2) / 2), 9);
  });

  it("of primes give the Riemann zeros and the pole", () => {
    const result = invertComb(primeComb(20_000), { center: 15, rank: 50 });
    for (const [w, residue] of [
      [14.1347251417347, 1],
      [21.0220396387716, 1],
      [{ re: 0, im: 0.5 }, -1],
    ]) {
      expect(gap(nearest(trueOnes(result), w).frequency, w)).toBeLessThan(1e-10);
      expect(gap(nearest(trueOnes(result), w).residue, residue)).toBeLessThan(1e-9);
    }
    expect(result.warnings).toEqual([]);
  });

  it("warn when they are too short for the density of their frequencies", () => {
    expect(invertComb(primeComb(1000), { center: 3000, rank: 50 }).warnings.join()).toMatch(/too short/);
  });

  it("are swept with each frequency once", async () => {
    const found = trueOnes(await scanComb(lattice, { band: [3, 100], rank: 30 }));
    expect(found.map((m) => m.cycles)).toEqual(range(1, 16).map((k) => expect.closeTo(k, 7)));
  });

  it("of three discs agree with the cycle expansion", () => {
    const zeros = cycleExpansion(threeDiscCycles({ order: 8 })).zeros({ re: [40, 46], im: [-0.35, 0] });
    const modes = trueOnes(invertComb(threeDiscComb({ length: 40 }), { center: 43, rank: 60 }));
    expect(zeros).toHaveLength(8);
    for (const zero of zeros) expect(gap(nearest(modes, zero).frequency, zero)).toBeLessThan(1e-5);
  });

  it("of the circle billiard give its levels and their multiplicities", () => {
    const { modes } = invertComb(circleBilliardComb({ length: 60 }), { center: 5, rank: 60 });
    for (const { k, multiplicity } of circleBilliardLevels(6)) {
      expect(gap(nearest(modes, k).frequency, k)).toBeLessThan(1e-3);
      expect(nearest(modes, k).residue.re * Math.sqrt(k)).toBeCloseTo(multiplicity, 1);
    }
  });
});

describe("three-disc cycles", () => {
  it.each([2.1, 3, 6, 50])("match the closed forms at the distance %d", (d) => {
    const cycles = threeDiscCycles({ order: 6, distance: d });
    const [zero, one] = ["0", "1"].map((word) => cycles.find((cycle) => cycle.word === word));
    expect(cycles).toHaveLength(2 + 1 + 2 + 3 + 6 + 9);
    expect([zero.length, one.length]).toEqual([expect.closeTo(d - 2, 12), expect.closeTo(d - Math.sqrt(3), 12)]);
    expect(zero.stability + 1 / zero.stability).toBeCloseTo(2 * (d - 1), 10);
    expect(one.stability + 1 / one.stability).toBeCloseTo(2 - (4 * d) / Math.sqrt(3), 10);
  });

  it("are not expanded where rounding would decide the zeros", () => {
    const zeta = cycleExpansion(threeDiscCycles({ order: 11 }));
    expect(() => zeta.zeros({ re: [45, 46], im: [-1.2, -1] })).toThrow(/lower the order/);
  });
});
