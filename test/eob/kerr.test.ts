import { describe, expect, test } from "vitest";
import { kerrFlux, kerrInspiral, plungeWaveform } from "padelab/eob";
import { circularFlux, circularOrbit, eventHorizon, quasinormalMode } from "padelab/teukolsky";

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
