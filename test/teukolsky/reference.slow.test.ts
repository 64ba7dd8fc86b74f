import { median } from "padelab/numeric";
import { circularFlux, eventHorizon, quasinormalMode, radialSolutions } from "padelab/teukolsky";
import { describe, expect, it } from "vitest";
import { agreement } from "../support/precision.js";
import { describeReference } from "../support/reference.js";
import { distanceToRoot } from "./leaver-1985.js";
import { distance, referenceNumbers, relative } from "./support.js";

describeReference("total fluxes against Hughes's tables", () => {
  // The tables give r to 13 digits, which is worth 1e-11. They are worse in three places, where the fixture from pybhpt
  // sides with us: at infinity for a ≥ 0.9 inside r = 3.3, and at the horizon near extremality and far away.
  it.each(["schwarzschild", "kerr"])("agree to the accuracy of %s_total.csv", (name) => {
    const misses = { infinity: [], horizon: [] };
    for (const [a, r, infinity, horizon] of referenceNumbers(`fluxes/${name}_total.csv`)) {
      const flux = circularFlux({ a, r });
      misses.infinity.push(relative(flux.infinity, infinity));
      misses.horizon.push(relative(flux.horizon, horizon));
      const strong = a >= 0.9 && r < 3.3;
      expect(misses.infinity.at(-1), `${a}, ${r}`).toBeLessThan(strong ? 1e-4 : r < 100 ? 1e-11 : 2e-11);
      const nearThreshold = Math.min(1, Math.abs(1 - eventHorizon(a).omega * (r ** 1.5 + a)));
      expect(misses.horizon.at(-1) * nearThreshold, `${a}, ${r}`).toBeLessThan(strong ? 1e-9 : r < 100 ? 1e-10 : 1e-4);
    }
    for (const list of Object.values(misses)) expect(median(list)).toBeLessThan(2e-12);
  });
});

describeReference("mode amplitudes against kerrgeodesic_gw", () => {
  it("agree in modulus and phase", () => {
    for (const [a, r, l, m, re, im] of referenceNumbers("fluxes/modes_infinity.csv")) {
      expect(relative(circularFlux({ a, r, l, m }).modes[0].zInfinity, { re, im }), `${[a, r, l, m]}`).toBeLessThan(
        1e-9,
      );
    }
  });
});

describeReference("quasi-normal modes against three tables", () => {
  it.each([
    ["cook", 0],
    ["berti_l2_m2_n0", 3],
    ["qnm_package", 160],
  ])("agree with %s.csv to 1e-10, but for %i rows at most, where a second fraction sides with us", (name, most) => {
    let disputed = 0;
    for (const [s, l, m, n, a, re, im] of referenceNumbers(`qnm/${name}.csv`)) {
      const mode = { s, l, m, n, a };
      const { frequency, eigenvalue, converged } = quasinormalMode(mode);
      expect(converged).toBe(true);
      if (distance(frequency, { re, im }) < 1e-10) continue;
      disputed++;
      expect(distance(frequency, { re, im }), JSON.stringify(mode)).toBeLessThan(1e-5);
      // The second fraction's own rounding reaches 2e-10 at l = 9.
      const miss = distanceToRoot(mode, frequency, eigenvalue, l === 1 ? 100_000 : 20_000);
      expect(miss, JSON.stringify(mode)).toBeLessThan(3e-10);
    }
    expect(disputed).toBeLessThanOrEqual(most);
  });
});

describe("the hard corners", () => {
  it.each([
    [{ s: 2, l: 3, m: -2, a: 0.9, omega: 0.5 }, 3],
    [{ s: 0, l: 0, m: 0, a: 0.5, omega: 0.2 }, 6],
    [{ s: 1, l: 1, m: 1, a: 0.999, omega: 0.6 }, 1.3],
    [{ s: -1, l: 2, m: 2, a: -0.7, omega: -0.4 }, 12],
    [{ s: -2, l: 2, m: 2, a: 0.9, omega: 1e-6 }, 1e4],
  ])("Taylor steps and MST agree to 30 digits for %j", (mode, r) => {
    const [stepped, summed] = ["taylor", "mst"].map((method) => radialSolutions(mode, { method, digits: 31 }));
    for (const side of ["in", "up"]) {
      const [got, wanted] = [stepped[side](r), summed[side](r)];
      expect(agreement(got.value, wanted.value)).toBeGreaterThan(29.9);
      expect(agreement(got.derivative, wanted.derivative)).toBeGreaterThan(29.9);
    }
  });

  it("a damped overtone near extremality converges, with more than doubles", () => {
    const at = (a) => quasinormalMode({ s: -2, l: 12, m: -12, n: 7, a });
    const [low, middle, high] = [0.9997, 0.9998, 0.9999].map(at);
    expect(high.error).toBeLessThan(1e-11);
    const mean = { re: (low.frequency.re + high.frequency.re) / 2, im: (low.frequency.im + high.frequency.im) / 2 };
    expect(distance(middle.frequency, mean)).toBeLessThan(1e-8);
  });

  it("the mode sum converges at r = 3.1, and says that it does not at r = 3.001", () => {
    const near = circularFlux({ a: 0, r: 3.1 });
    expect([near.error < 1e-12, near.warnings]).toEqual([true, []]);
    const nearer = circularFlux({ a: 0, r: 3.001 }, { tolerance: 1e-3 });
    expect(nearer.error).toBeGreaterThan(1e-3);
    expect(nearer.warnings.join()).toContain("has not converged");
  });
});
