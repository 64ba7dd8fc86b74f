import { describe, expect, it } from "vitest";
import { modeFrequency, snr } from "padelab/detection";
import { calibrate, circularOrbits, merger, mergerWaveform, trajectory } from "padelab/eob";
import { argMax, trapezoid, unwrapPhase } from "padelab/numeric";
import { pade } from "padelab/pade";
import { dominantMode, energyModel, factorizedModes, fluxModel, frequencyWaveform } from "padelab/pn";
import { quasinormalMode } from "padelab/teukolsky";

describe("circular orbits", () => {
  it.each(["2PN", "3PN", "4PN", "calibrated"])("are Schwarzschild's for a test mass (%s)", (hamiltonian) => {
    const { lso, lightRing, atX } = circularOrbits({ nu: 0, hamiltonian });
    expect(
      [1 / lso.u, lso.angularMomentum ** 2, 1 / lightRing.u, 3 * lightRing.y, 10 * atX(0.1).u].map(
        (x) => +x.toFixed(10),
      ),
    ).toEqual([6, 12, 3, 1, 1]);
  });

  it("have the Padé approximant for a potential", () => {
    const a = [1, -2, 0, 0.5, (94 / 3 - (41 * Math.PI ** 2) / 32) / 4, 25 / 4];
    expect(-1 / circularOrbits({ nu: 0.25, hamiltonian: "4PN", a5: 25 }).potential.numerator[1]).toBeCloseTo(
      pade(a, { m: 1, n: 4 }).zeros()[0].re,
      12,
    );
    expect(() => circularOrbits({ nu: 0.25, hamiltonian: "3PN", a5: 1 })).toThrow(/a5, with the 3PN/);
  });

  it("have the 3PN energy, and with the factorized modes the 3PN flux", () => {
    const [nu, x] = [0.2, 0.001];
    const orbit = circularOrbits({ nu }).atX(x);
    expect(Math.abs((orbit.energy - 1) / nu / energyModel({ nu }).binding(x ** 0.5) - 1)).toBeLessThan(50 * x ** 4);
    expect(
      Math.abs(factorizedModes({ nu }).flux(orbit) / (6.4 * x ** 5) - fluxModel({ nu, order: 8 })(x ** 0.5)),
    ).toBeLessThan(200 * x ** 4);
  });

  it("have the 4PN energy with the a₅ of Bini and Damour 2013", () => {
    const [nu, x] = [0.25, 0.001];
    const constant =
      -4237 / 60 +
      (2275 * Math.PI ** 2) / 512 +
      (256 / 5) * Math.LN2 +
      (128 / 5) * 0.5772156649 +
      ((41 * Math.PI ** 2) / 32 - 221 / 6) * nu;
    // In the energy, the term (64/5) ln u of a₅ acts as (64/5)(ln x + 2/7).
    const { energy } = circularOrbits({ nu, hamiltonian: "4PN", a5: constant + (64 / 5) * (Math.log(x) + 2 / 7) }).atX(
      x,
    );
    const term = (binding) => binding - energyModel({ nu }).binding(x ** 0.5);
    expect(term((energy - 1) / nu) / term(energyModel({ nu, order: 8 }).binding(x ** 0.5))).toBeCloseTo(1, 1);
  });
});

describe("a trajectory", () => {
  it.each(["2PN", "3PN", "calibrated"])("loses the energy that it radiates (%s)", (hamiltonian) => {
    const { t, v, states, eccentricity } = trajectory({ nu: 0.25, r: 14, hamiltonian, flux: () => 1, to: "lso" });
    expect(
      (states[0].energy - states.at(-1).energy) /
        trapezoid(
          t,
          v.map((u) => 0.4 * u ** 10),
        ),
    ).toBeCloseTo(1, 4);
    expect(eccentricity).toBeLessThan(1e-4);
  });

  it("removes an eccentricity, and is hastened by the horizons", () => {
    const start = { nu: 0.25, r: 17, flux: () => 1, to: 0.03, radialMomentum: -1e-4 };
    expect(trajectory({ ...start, circularize: true }).eccentricity).toBeLessThan(
      0.05 * trajectory(start).eccentricity,
    );
    const [without, within] = [false, true].map((horizon) => trajectory({ nu: 0.1, r: 9, horizon }).lsoTime);
    expect(within).toBeLessThan(without);
    expect(within / without).toBeGreaterThan(0.998);
  });

  it("refuses a start too close, too far or without losses", () => {
    expect(() => trajectory({ nu: 0.25, r: 5 })).toThrow(/r must be/);
    expect(() => trajectory({ nu: 1e-6, r: 100 })).toThrow(/r must be/);
    expect(() => trajectory({ nu: 0.25, r: 10, to: 0.01 })).toThrow(/to must be above the first orbital frequency/);
    expect(() => mergerWaveform({ m1: 1.4, m2: 1.4, low: 1 })).toThrow(/low must be above 1.45 Hz/);
    expect(() => trajectory({ nu: 0.25, r: 10, flux: () => 0 })).toThrow(/flux must be positive/);
  });

  it("recovers the parameter that made a waveform", () => {
    const model = (c) => dominantMode(trajectory({ nu: 0.25, r: 12, flux: (v) => 1 + c * v ** 4, to: 0.06 }));
    expect(calibrate(model, model(-3), { interval: [-8, 5] }).parameter).toBeCloseTo(-3, 3);
  });
});

describe("a merger", () => {
  it("peaks at the merger and rings down at the remnant's fundamental frequency", () => {
    const { modes, remnant, mergerTime } = merger({
      nu: 0.2,
      r: 10,
      multipoles: [
        { l: 2, m: 2 },
        { l: 3, m: 3 },
      ],
    });
    for (const mode of modes) {
      const { frequency } = quasinormalMode({ s: -2, l: mode.l, m: mode.m, n: 0, a: remnant.a });
      expect(modeFrequency(mode).at(-20)).toBeCloseTo(frequency.re / remnant.mass, 6);
      expect(Math.abs(mode.t[argMax(mode.amplitude)] - mergerTime)).toBeLessThan(8);
    }
  });

  it("adds higher modes, which end at other times, and warns when one of them is aliased", () => {
    const binary = { m1: 20, m2: 5, low: 60, inclination: 1, sampleRate: 2048 };
    const [h22, h44] = [2, 4].map((l) => ({ l, m: l }));
    const [dominant, fourth, both] = [[h22], [h44], [h22, h44]].map((multipoles) =>
      mergerWaveform({ ...binary, multipoles }),
    );
    expect(both.plus[300] / (dominant.plus[300] + fourth.plus[300])).toBeCloseTo(1, 12);
    expect(dominant.warnings).toEqual([]);
    expect(both.warnings.at(-1)).toMatch(/aliased/);
  });

  it.each([20, 80])("has faded in by the first frequency (%d solar masses)", (mass) => {
    const { plus, cross, sampleRate } = mergerWaveform({ m1: mass / 2, m2: mass / 2, low: 24, taper: 4 });
    const phase = unwrapPhase(plus.map((h, k) => Math.atan2(cross[k], h)).slice(1));
    const whole = phase.findIndex((angle) => angle - phase[0] > 8 * Math.PI);
    expect(((phase[whole + 1] - phase[whole]) * sampleRate) / (2 * Math.PI)).toBeLessThan(24);
  });

  it("is as loud as the stationary phase says while it is an inspiral", () => {
    const [binary, band] = [
      { m1: 10, m2: 5, low: 25 },
      { noise: "advanced-ligo", low: 35, high: 60 },
    ];
    const ratio =
      snr(mergerWaveform({ ...binary, model: "2000", taper: 5 }), band) /
      snr(frequencyWaveform({ ...binary, amplitude: "adiabatic" }), band);
    expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
  });
});
