// The reference waveform is a hybrid. It is purely numerical from t = 2000, where Mω passes 0.042.
import { expect, it } from "vitest";
import { dephasing, frequencyAt, match, modeFlux, readMode, strain } from "padelab/detection";
import { calibrate, circularOrbits, merger, trajectory } from "padelab/eob";
import { mean, range } from "padelab/numeric";
import { adiabaticInspiral, dominantMode, energyModel, factorizedModes, fluxModel } from "padelab/pn";
import { describeReference, referencePath } from "../support/reference.js";

const nu = 0.25;
const comparison = { band: [0.043, 0.1], smoothing: 1 };

describeReference("beside a numerical simulation of equal masses", () => {
  const simulation = () => readMode(referencePath("nr-waveforms/equal_mass_nonspinning_h22.csv"));

  it("the complete waveform has a mismatch below 0.5% in Advanced LIGO", () => {
    const [numerical, { modes }] = [simulation(), merger({ nu, r: 16, horizon: true })];
    const mismatches = [60, 100, 150, 200].map((mass) => {
      const band = { noise: "advanced-ligo", low: frequencyAt(Math.cbrt(0.024), mass) };
      return (
        1 -
        match(strain(numerical, { mass, taper: 3, interval: [2000, 1e4] }), strain(modes, { mass, taper: 3 }), band)
          .match
      );
    });
    const { largest } = dephasing(modes[0], numerical, comparison);
    console.info({ mismatches, largest });
    expect(Math.max(...mismatches)).toBeLessThan(0.005);
    expect(Math.abs(largest)).toBeLessThan(0.1);
  });

  it("the flux of the mode (2, 2) is the factorized one to 2% (figure 5 of Mroué et al.)", () => {
    const { t, v, flux } = modeFlux([simulation()]);
    const [orbits, modes] = [circularOrbits({ nu }), factorizedModes({ nu, lMax: 2 })];
    const samples = range(0, t.length, 10).filter((k) => t[k] > 2000 && t[k] < 3500);
    const ratio = mean(samples.map((k) => flux[k] / nu ** 2 / modes.flux(orbits.atX(v[k] ** 2), { l: 2, m: 2 })));
    console.info({ ratio });
    expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
  });

  it("TaylorT4 and the diagonal Padé model stay close, and other Padé models do not (figure 6)", () => {
    const numerical = simulation();
    const error = (options) =>
      Math.abs(
        dephasing(dominantMode(adiabaticInspiral({ nu, from: 0.24, ...options })), numerical, comparison).largest,
      );
    const resummed = (order, degrees, m) =>
      error({
        energy: energyModel({ nu, model: "pade", order, degrees }),
        flux: fluxModel({ nu, model: "pole-pade", degrees: [m, 7 - m], vLso: Math.sqrt(order === 4 ? 0.199 : 0.254) }),
      });
    const found = {
      t4: error({}),
      diagonal: resummed(6, [1, 2], 3),
      taylorFlux: resummed(6, [1, 2], 7),
      lowEnergy: resummed(4, [1, 1], 3),
    };
    console.info(found);
    expect(found.t4).toBeLessThan(0.05);
    expect(found.diagonal).toBeLessThan(0.25);
    expect(Math.min(found.taylorFlux, found.lowEnergy)).toBeGreaterThan(0.5);
  });

  it("one fitted flux coefficient brings the 3PN model within 0.01 rad (figure 7)", () => {
    const taylor = fluxModel({ nu });
    const model = (f8) =>
      dominantMode(
        trajectory({
          nu,
          r: 17,
          hamiltonian: "3PN",
          flux: (v) => taylor(v) + f8 * v ** 8,
          circularize: true,
          to: 0.07,
        }),
      );
    const fit = calibrate(model, simulation(), { ...comparison, interval: [-450, 0] });
    console.info(fit);
    expect(Math.abs(fit.largest)).toBeLessThan(0.01);
    expect(Math.abs(fit.parameter / -333.75 - 1)).toBeLessThan(0.05);
  });
});
