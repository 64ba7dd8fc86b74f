import { expect, test } from "vitest";
import { modeFlux, modeFromSamples, strain } from "padelab/detection";
import { linspace } from "padelab/numeric";
import { MEGAPARSEC_SECONDS, SOLAR_MASS_SECONDS } from "#lib/numeric/units.js";

const t = linspace(0, 200, 801);
const zeros = t.map(() => 0);
const axial = {
  ...modeFromSamples(
    t,
    t.map((time) => Math.sin(time / 10)),
    zeros,
  ),
  l: 2,
  m: 0,
};
const quiet = { t, amplitude: zeros, phase: t.map((time) => time / 10) };

test("the mode (2, 0) counts once in the strain, and stays smooth through its zeros", () => {
  const [mass, sampleRate] = [10, 3e4];
  const { plus, cross, warnings } = strain([quiet, axial], { mass, sampleRate, distance: 1, inclination: Math.PI / 2 });
  const size = ((mass * SOLAR_MASS_SECONDS) / MEGAPARSEC_SECONDS) * Math.sqrt(15 / (32 * Math.PI));
  const errors = plus.map((h, k) => Math.abs(h / size - Math.sin(k / (10 * sampleRate * mass * SOLAR_MASS_SECONDS))));
  expect(Math.max(...errors)).toBeLessThan(1e-7);
  expect(cross.every((h) => h === 0)).toBe(true);
  expect(warnings).toEqual([]);
});

test("and once in the flux", () => {
  const { flux } = modeFlux([quiet, axial]);
  const errors = flux.map((value, k) => Math.abs(1600 * Math.PI * value - Math.cos(t[k] / 10) ** 2));
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});

test("a mode that would be counted twice is refused", () => {
  for (const sum of [modeFlux, (modes) => strain(modes, { mass: 10 })]) {
    expect(() => sum([quiet, { ...quiet, m: -2 }])).toThrow(/-m is added by symmetry/);
    expect(() => sum([quiet, quiet])).toThrow(/a new \(l, m\)/);
  }
});
