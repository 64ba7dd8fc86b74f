import { expect, test } from "vitest";
import { kerrInspiral, plungeWaveform, selfConsistentInspiral } from "padelab/eob";
import { evolve, strainModes } from "padelab/teukolsky";

test("through a plunge Teukolsky's modes are those of Regge, Wheeler and Zerilli, up to the light ring", async () => {
  const { modes, orbit, mergerTime } = await plungeWaveform(
    { a: 0, r: 6.6, nu: 1e-3 },
    { lMax: 3, m: [1, 2, 3], before: 100, estimateError: false },
  );
  for (const { l, m, t, strain } of modes) {
    const [other] = strainModes(
      await evolve({ worldline: orbit, rwz: l, m, from: t[0], to: mergerTime, grid: { points: 240 } }),
    );
    const [k, j] = [t, other.t].map((time) => time.findIndex((value) => value > mergerTime - 2));
    const gap = Math.hypot(strain.re[k] - 1e-3 * other.strain.re[j], strain.im[k] - 1e-3 * other.strain.im[j]);
    expect(gap).toBeLessThan(2e-3 * Math.hypot(strain.re[k], strain.im[k]));
  }
});

test("the self-consistent orbit is the same from two first guesses", async () => {
  const binary = { a: 0.7, r: 4.1, nu: 1e-3 };
  const options = { lMax: 4, horizonLMax: 2, passes: 8, grid: { points: 60 } };
  const usual = await selfConsistentInspiral(binary, options);
  const crude = await selfConsistentInspiral(binary, {
    ...options,
    guess: ({ r, omega }) => 6.4 * r ** 4 * omega ** 5,
  });
  expect([usual.converged, crude.converged]).toEqual([true, true]);
  const time = ({ events }) => events.lightRing.t;
  expect(Math.abs(time(crude.passes[0].orbit) - time(usual.orbit))).toBeGreaterThan(50);
  expect(Math.abs(time(crude.orbit) - time(usual.orbit))).toBeLessThan(3);
  expect(time(usual.orbit)).toBeGreaterThan(time(kerrInspiral(binary)));
});
