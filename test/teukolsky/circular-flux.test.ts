import { circularFlux, circularOrbit, eventHorizon, hybridFlux, testMassInspiral } from "padelab/teukolsky";
import { describe, expect, it } from "vitest";
import { agreement } from "../support/precision.js";
import { describeReference } from "../support/reference.js";
import peer from "./fixtures/pybhpt-fluxes.json";
import { conjugate, referenceNumbers, referenceRows, relative } from "./support.js";

describe("circularFlux", () => {
  it.each(peer.orbits)("agrees with pybhpt at a = $a, r = $r", ({ a, r, infinity, horizon }) => {
    const flux = circularFlux({ a, r });
    expect(flux.error).toBeLessThan(2e-13);
    expect(relative(flux.infinity, infinity)).toBeLessThan(1e-13);
    expect(relative(flux.horizon, horizon)).toBeLessThan(1e-13);
  });

  it("has the Newtonian amplitude h₂₂ = -8√(π/5) v² far away", () => {
    const [{ zInfinity, omega }] = circularFlux({ a: 0.5, r: 1e8, l: 2, m: 2 }).modes;
    expect(relative((-2 * zInfinity.re) / omega ** 2, (-8 * Math.sqrt(Math.PI / 5)) / 1e8)).toBeLessThan(1e-7);
  });

  it.each([1e-3, 1e-6, 1e-10])("meets the tolerance %f and does not understate its error", (tolerance) => {
    for (const orbit of [
      { a: 0.99, r: 1.6 },
      { a: -0.9, r: 5.5 },
      { a: 0, r: 40 },
    ]) {
      const [rough, fine] = [circularFlux(orbit, { tolerance }), circularFlux(orbit)];
      expect(rough.error).toBeLessThan(tolerance);
      for (const side of ["infinity", "horizon"]) expect(relative(rough[side], fine[side])).toBeLessThan(rough.error);
    }
  });

  it("splits by l and by m without losing anything", () => {
    const orbit = { a: 0.7, r: 9 };
    const all = circularFlux(orbit, { lMax: 24 });
    const total = (keep) => all.modes.filter(keep).reduce((sum, mode) => sum + mode.infinity, 0);
    expect(all.modes).toHaveLength(299);
    expect(
      relative(
        circularFlux({ ...orbit, l: 3 }).infinity,
        total(({ l }) => l === 3),
      ),
    ).toBeLessThan(1e-15);
    expect(
      relative(
        circularFlux({ ...orbit, m: 1 }).infinity,
        total(({ m }) => m === 1),
      ),
    ).toBeLessThan(1e-13);
  });

  it("gives -m the conjugate amplitude, and the static m = 0 no flux", () => {
    for (const l of [2, 3]) {
      const [plus, minus] = [2, -2].map((m) => circularFlux({ a: 0.9, r: 5, l, m }).modes[0]);
      for (const key of ["zInfinity", "zHorizon"]) {
        const { re, im } = conjugate(plus[key]);
        expect(relative(minus[key], { re: (-1) ** l * re, im: (-1) ** l * im })).toBeLessThan(1e-13);
      }
      expect(relative(minus.horizon, plus.horizon)).toBeLessThan(1e-13);
    }
    expect(circularFlux({ a: 0.9, r: 5, m: 0 })).toMatchObject({ infinity: 0, horizon: 0, error: 0, warnings: [] });
  });

  it("takes the horizon flux linearly through zero at the superradiant threshold", () => {
    const a = 0.3;
    const r = (1 / eventHorizon(a).omega - a) ** (2 / 3);
    const [inside, on, outside] = [-1e-7, 0, 1e-7].map((step) => circularFlux({ a, r: r + step }));
    expect(inside.horizon).toBeGreaterThan(0);
    expect(relative(-outside.horizon, inside.horizon)).toBeLessThan(1e-5);
    expect(Math.abs(on.horizon)).toBeLessThan(1e-6 * inside.horizon);
    expect(relative(on.infinity, (inside.infinity + outside.infinity) / 2)).toBeLessThan(1e-12);
    expect(on.warnings.join()).toContain("threshold");
  });

  it.each([
    [0.999, 1.182, 90, 90],
    [0.999, 1.06, 40, 31],
    [0, 3.001, 60, 59],
    [-0.999, 4.01, 30, 1],
    [0.9, 1e4, 8, 1],
  ])("keeps its stated error at a=%f r=%f l=%i m=%i, and digits goes further", (a, r, l, m) => {
    const [plain, wide, wider] = [undefined, 24, 34].map((digits) => circularFlux({ a, r, l, m }, { digits }));
    expect(plain.error).toBeLessThan(1e-11);
    for (const side of ["infinity", "horizon"]) {
      expect(relative(plain[side], Number(wider[side]))).toBeLessThan(plain.error);
      expect(agreement(wide[side], wider[side])).toBeGreaterThan(23);
    }
  });

  it.each([
    [{ a: 1, r: 6 }, "a must be above -1 and below 1"],
    [{ a: 0, r: 3 }, "r must be outside the light ring, at r = 3"],
    [{ a: -0.9, r: 3.9 }, "outside the light ring"],
    [{ a: 0.999, r: 0.5 }, "outside the light ring"],
    [{ a: 0, r: 6, l: 2, m: 3 }, "m must be an integer from -2 to 2; got 3"],
    [{ a: 0, r: NaN }, "r must be"],
    [{ a: 0, radius: 6 }, "each key of source"],
  ])("refuses %j", (source, message) => {
    expect(() => circularFlux(source)).toThrow(message);
  });
});

describe("testMassInspiral", () => {
  const setup = { m1: 1e5, m2: 10, seconds: 1e7, to: { r: 12 } };

  it("follows the quadrupole formula when the flux cancels the relativistic energy", () => {
    const { r, phi, seconds } = testMassInspiral(setup, { flux: (v) => (1 - 6 * v * v) / (1 - 3 * v * v) ** 1.5 });
    const duration = 1e7 / (1e5 * 4.925490947641267e-6);
    expect(relative(r[0] ** 4, 12 ** 4 + (256 / 5) * 1e-4 * duration)).toBeLessThan(1e-11);
    expect(relative(phi.at(-1), (r[0] ** 2.5 - 12 ** 2.5) / 32e-4)).toBeLessThan(1e-11);
    expect(relative(seconds.at(-1), 1e7)).toBeLessThan(1e-11);
  });

  it("turns a constant error in the flux into a stretch of time", () => {
    const { phi, hertz, seconds, dephasing } = testMassInspiral(setup, { flux: () => 1 });
    // The slower model has the phase (1 + ε) φ(t/(1 + ε)).
    const wanted = 1e-9 * (2 * Math.PI * hertz.at(-1) * seconds.at(-1) - 2 * phi.at(-1));
    expect(relative(dephasing(() => 1e-9).at(-1), wanted)).toBeLessThan(1e-11);
  });

  it("refuses an end inside the last stable orbit and a flux that is not positive", () => {
    expect(() => testMassInspiral({ ...setup, to: { r: 5 } })).toThrow("to.r must be");
    expect(() => testMassInspiral(setup, { flux: () => -1 })).toThrow("above 0");
  });
});

describeReference("circular orbits against the Black Hole Perturbation Toolkit", () => {
  it("have its amplitudes, which are of the opposite sign and good to 1e-4 at the horizon", () => {
    for (const [a, r, l, m, , lambda, ...z] of referenceNumbers("fluxes/modes_both.csv")) {
      const [mode] = circularFlux({ a, r, l, m }).modes;
      expect(mode.lambda).toBeCloseTo(lambda, 13);
      expect(relative(mode.zInfinity, { re: -z[0], im: -z[1] })).toBeLessThan(3e-9);
      expect(relative(mode.zHorizon, { re: -z[2], im: -z[3] })).toBeLessThan(1e-4);
    }
  });

  it("have its spin terms through 4PN in the hybrid flux", () => {
    const rows = referenceRows("pn-series/kerr_flux_infinity.csv").map((row) => row.map(Number));
    for (const spin of [-0.9, 0.5]) {
      const { v } = circularOrbit({ a: spin, r: 10 });
      const terms = rows.filter(([a, n]) => a === spin && n <= 8).map(([, n, k, c]) => c * v ** n * Math.log(v) ** k);
      expect(hybridFlux({ a: spin, v }, { order: 8 })).toBeCloseTo(
        terms.reduce((x, y) => x + y),
        13,
      );
    }
  });
});
