import { describe, expect, test } from "vitest";
import { dephasing, modeFlux, strain } from "padelab/detection";
import { kerrFlux, kerrInspiral, plungeWaveform } from "padelab/eob";
import { MEGAPARSEC_SECONDS, SOLAR_MASS_SECONDS } from "#lib/numeric/units.js";
import { circularFlux, circularOrbit, eventHorizon, modePeak, quasinormalMode, radiatedFlux } from "padelab/teukolsky";

const relative = (got, wanted) => Math.abs(got / wanted - 1);

describe("the Kerr flux", () => {
  test.each([
    [0, 15, 1e-4],
    [0.5, 20, 1e-4],
    [-0.9, 20, 2e-4],
  ])("at a = %d and r = %d is close to Teukolsky's", (a, r, tolerance) => {
    const state = { t: 0, ...circularOrbit({ a, r }) };
    const exact = circularFlux({ a, r }, { lMax: 8 }).infinity / state.omega;
    for (const prescription of ["vPhi", "vOmega"])
      expect(relative(kerrFlux(a, { prescription })(state), exact)).toBeLessThan(tolerance);
  });
});

describe("a Kerr inspiral", () => {
  test.each([-0.9, 0, 0.9])("at a = %d starts on circular orbits, and ends turning with the horizon", (a) => {
    const orbit = kerrInspiral({ a, r: { "-0.9": 9.5, 0: 7, 0.9: 3.05 }[a], nu: 1e-3 });
    const { r, energy, omega } = orbit.at(100);
    expect(relative(energy, circularOrbit({ a, r }).energy)).toBeLessThan(1e-5);
    expect(relative(omega, circularOrbit({ a, r }).omega)).toBeLessThan(1e-4);
    expect(orbit.end.omega).toBeCloseTo(eventHorizon(a).omega, 3);
    expect(orbit.warnings).toEqual([]);
  });

  test("without spin peaks in frequency at the light ring", () => {
    const { events } = kerrInspiral({ a: 0, r: 6.5, nu: 1e-3 });
    expect(events.peakOmega.t).toBeCloseTo(events.lightRing.t, 2);
  });

  test("loses angular momentum at the rate that a user's flux says", () => {
    const orbit = kerrInspiral({ a: 0.3, r: 6, nu: 1e-2 }, { flux: () => 0.01 });
    expect(orbit.at(0).angularMomentum - orbit.at(200).angularMomentum).toBeCloseTo(0.02, 10);
  });

  test("says so when the flux runs away, and reaches the horizon with the cutoff", async () => {
    const binary = { a: 0.999, r: 2.2, nu: 1e-3 };
    expect(kerrInspiral(binary, { cutoff: false }).warnings[0]).toMatch(/runs away/);
    await expect(plungeWaveform(binary, { cutoff: false })).rejects.toThrow(/runs away/);
    expect(kerrInspiral(binary).warnings).toEqual([]);
  });

  test.each([
    [{ a: 0, r: 5, nu: 1e-3 }, /outside the last stable orbit/],
    [{ a: 0, r: 6.0001, nu: 1e-2 }, /further from the last stable orbit/],
    [{ a: 0, r: 100, nu: 1e-3 }, /small enough for a plunge/],
    [{ a: 0, r: 7, nu: 0 }, /nu must be/],
    [{ a: 1, r: 7, nu: 1e-3 }, /a must be/],
  ])("refuses %j", (binary, message) => expect(() => kerrInspiral(binary)).toThrow(message));
});

test("a wide spacing does not turn the noise of the horizon's crossing into a drift", async () => {
  const options = { lMax: 2, m: [2], before: 0, after: 160, spacing: 0.5, estimateError: false };
  const { modes } = await plungeWaveform({ a: 0, r: 6.5, nu: 1e-3 }, options);
  expect(modes[0].amplitude.at(-1)).toBeLessThan(3e-5 * 1e-3 * Math.sqrt(24));
});

test("one call gives a plunge that rings down at the hole's frequency, within its error estimate", async () => {
  const [binary, options] = [
    { a: 0.5, r: 5.01, nu: 1e-3 },
    { lMax: 2, m: [2], before: 60, switchOn: 100 },
  ];
  const plunge = await plungeWaveform(binary, { ...options, grid: { points: 70 } });
  const fine = await plungeWaveform(binary, { ...options, estimateError: false, grid: { points: 140 } });
  const { t, frequency, error } = plunge.mode(2, 2);
  const late = frequency[t.findIndex((time) => time > plunge.mergerTime + 50)];
  expect(relative(late, quasinormalMode({ s: -2, l: 2, m: 2, n: 0, a: 0.5 }).frequency.re)).toBeLessThan(0.01);
  expect(relative(plunge.peak(2, 2).amplitude, fine.peak(2, 2).amplitude)).toBeLessThan(error);
  expect(error).toBeLessThan(0.05);
  expect(() => plunge.mode(3, 3)).toThrow(/a computed mode/);
});

test("an orbit that is over before its waves have settled says so", async () => {
  const options = { lMax: 2, m: [2], estimateError: false, grid: { points: 60 } };
  const { warnings } = await plungeWaveform({ a: 0.5, r: 4.5, nu: 1e-2 }, options);
  expect(warnings.join()).toMatch(/settle only .* the merger: start from a larger r/);
});

describe("the modes of a plunge", async () => {
  const nu = 1e-3;
  const options = { lMax: 3, m: [1, 2, 3], before: 400, estimateError: false, grid: { points: 80 } };
  const { modes, orbit, mergerTime } = await plungeWaveform({ a: 0, r: 6.6, nu }, options);
  const [{ t }] = modes;
  const k = t.findIndex((time) => time > mergerTime - 380);
  const { r, omega, phi } = orbit.at(t[k]);

  test("give padelab/detection the flux of the binary", () => {
    const { flux, v } = modeFlux(modes);
    expect(relative(flux[k], nu ** 2 * circularFlux({ a: 0, r }, { lMax: 3 }).infinity)).toBeLessThan(5e-3);
    expect(relative(flux[k], radiatedFlux(modes).energy[k])).toBeLessThan(1e-4);
    expect(relative(v[k] ** 3, omega)).toBeLessThan(2e-3);
  });

  test("give it a strain of the quadrupole's size, which turns with the orbit", () => {
    const [mass, distance] = [1000, 100];
    const interval = [t[k], t[k] + 50];
    const { plus, cross } = strain(modes, { mass, distance, interval, sampleRate: 200 });
    const size = (4 * nu * mass * SOLAR_MASS_SECONDS) / (r * distance * MEGAPARSEC_SECONDS);
    expect(relative(Math.hypot(plus[0], cross[0]), size)).toBeLessThan(0.15);
    expect(Math.cos(Math.atan2(cross[0], plus[0]) - 2 * phi)).toBeLessThan(-0.7);
    expect(
      relative(
        plus[0] * cross[1] - plus[1] * cross[0],
        (plus[0] ** 2 + cross[0] ** 2) * Math.sin((2 * omega) / (200 * mass * SOLAR_MASS_SECONDS)),
      ),
    ).toBeLessThan(0.02);
  });

  test("keep in phase with twice the orbit's angle", () => {
    const model = {
      t: orbit.t,
      amplitude: orbit.r.map((x) => (8 * Math.sqrt(Math.PI / 5) * nu) / x),
      phase: orbit.phi.map((x) => 2 * x),
    };
    const [reference] = modes;
    const settled = (values) => values.subarray(k);
    const late = { t: settled(t), amplitude: settled(reference.amplitude), phase: settled(reference.phase) };
    const { largest, amplitude } = dephasing(model, late, { frequency: 0.15 });
    expect(Math.abs(largest)).toBeLessThan(0.2);
    expect(Math.abs(amplitude[0])).toBeLessThan(0.15);
  });

  test("peak inside an interval, or at its end", () => {
    expect(modePeak(modes[0]).interior).toBe(true);
    expect(modePeak(modes[0], { interval: [t[k], t[k] + 50] })).toMatchObject({
      interior: false,
      t: expect.closeTo(t[k] + 50, 0),
    });
    expect(() => modePeak(modes[0], { interval: [5, 1] })).toThrow(/interval must be a rising range/);
  });
});
