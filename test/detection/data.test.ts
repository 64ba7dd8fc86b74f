import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import {
  dephasing,
  modeDerivative,
  match,
  modeFlux,
  modeFromSamples,
  noiseCurve,
  readMode,
  readNoiseCurve,
  strain,
  tabulatedNoise,
  velocityAt,
} from "padelab/detection";
import { linspace, range, seededRandom } from "padelab/numeric";
import { adiabaticInspiral, dominantMode, timeWaveform } from "padelab/pn";
import { describeReference, referencePath } from "../support/reference.js";

const folder = mkdtempSync(join(tmpdir(), "padelab-detection-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const power = { density: "power" };

describe("a tabulated noise curve", () => {
  it("interpolates a power law exactly, as power or as amplitude", () => {
    const f = [10, 20, 40];
    expect(
      tabulatedNoise(
        f,
        f.map((x) => 1e-20 / x),
        { density: "amplitude" },
      ).at(25) / 1.6e-43,
    ).toBeCloseTo(1, 12);
    expect(tabulatedNoise(f, [1, 2, 4], power).at(40.1)).toBe(Infinity);
  });

  it("is deaf at zeros, empty cells and holes, and says so", () => {
    const rows = [...range(0, 30), ...range(80, 90)].map((f) => `${f},${f === 10 ? 0 : f === 20 ? "" : 1e-46}`);
    const curve = readNoiseCurve(file("gaps.csv", `f,psd\n${rows.join("\n")}\n`), power);
    expect([5, 9.5, 20, 50, 85].map((f) => Number.isFinite(curve.at(f)))).toEqual([true, false, false, false, true]);
    expect(curve.warnings.at(-1)).toMatch(/9 to 11 Hz, 19 to 21 Hz, 29 to 80 Hz/);
  });

  it("never guesses the kind of density, and doubts an unlikely one", () => {
    expect(() => tabulatedNoise([1, 2], [1, 1], {})).toThrow(/density must be/);
    expect(tabulatedNoise([1, 2], [1e-23, 1e-23], power).warnings[0]).toMatch(/look like an amplitude/);
    expect(() => tabulatedNoise([1, 1], [1, 1], power)).toThrow(/frequencies\[1\]/);
    expect(() => tabulatedNoise([1, 2], [1, -1], power)).toThrow(/values\[1\]/);
  });
});

describeReference("the design curves", () => {
  it("follow the collaboration's tables", () => {
    const advanced = readNoiseCurve(referencePath("noise-curves/aLIGO_ZERO_DET_high_P_psd.txt"), power);
    for (const f of [20, 40, 100, 300, 1000, 3000])
      expect(noiseCurve("advanced-ligo").at(f) / advanced.at(f)).toBeCloseTo(1, 1);
    const initial = readNoiseCurve(referencePath("noise-curves/LIGO_srd_psd.txt"), power);
    for (const f of [50, 100]) expect(noiseCurve("initial-ligo").at(f) / initial.at(f)).toBeCloseTo(1, 1);
  });
});

describe("a mode", () => {
  const t = linspace(0, 2000, 2001);
  const chirp = (bend) => ({
    t,
    amplitude: t.map((s) => 1 + s / 1000),
    phase: t.map((s) => 0.03 * s + 2.5e-5 * s * s + bend * (s - 1400) ** 3),
  });

  it("is read from real and imaginary parts or from amplitude and phase, in either sign", () => {
    const { amplitude, phase } = chirp(0);
    const parts = file(
      "parts.dat",
      t.map((s, k) => `${s} ${amplitude[k] * Math.cos(phase[k])} ${-amplitude[k] * Math.sin(phase[k])}`).join("\n"),
    );
    const polar = file(
      "polar.csv",
      `t,amplitude,phase\n${t.map((s, k) => `${s},${amplitude[k]},${-phase[k]}`).join("\n")}`,
    );
    for (const path of [parts, polar]) expect(readMode(path).phase[2000]).toBeCloseTo(160, 10);
    expect(() => readMode(file("twice.dat", "0 1 0\n1 0 1\n1 -1 0\n2 0 -1\n"))).toThrow(/t\[2\]/);
  });

  it("is read from wrapped phases, named columns in either order, and a complex column", () => {
    const { amplitude, phase } = chirp(0);
    const angle = (k) => Math.atan2(Math.sin(phase[k]), Math.cos(phase[k]));
    const rows = (row) => t.map((s, k) => `${s},${row(k)}`).join("\n");
    const complex = (k) =>
      `(${amplitude[k] * Math.cos(phase[k])}+${amplitude[k] * Math.sin(phase[k])}j)`.replace("+-", "-");
    for (const mode of [
      readMode(file("wrapped.csv", `t,abs_h,arg_h\n${rows((k) => `${amplitude[k]},${angle(k)}`)}`)),
      readMode(file("swapped.csv", `t,phase,amplitude\n${rows((k) => `${phase[k]},${amplitude[k]}`)}`)),
      readMode(file("complex.csv", rows(complex)), { columns: [0, 1] }),
    ]) {
      expect(mode.phase[2000]).toBeCloseTo(160, 10);
      expect(mode.amplitude[2000]).toBeCloseTo(3, 12);
      expect(mode.warnings).toEqual([]);
    }
  });

  it("warns of samples too far apart and of physical units, and its strain and match hand that on", () => {
    const made = (times, size, options) => {
      const parts = [Math.cos, Math.sin].map((part) =>
        times.map((_, k) => size * part(0.2 * k + k * k * (options ? 0.02 : 0))),
      );
      return modeFromSamples(times, ...parts, options);
    };
    expect(made(range(60), 1).warnings).toEqual([]);
    const coarse = made(range(60), 1, { multipole: { l: 3, m: 3 } });
    expect([coarse.l, coarse.m, coarse.warnings[0]]).toEqual([
      3,
      3,
      expect.stringMatching(/cycles may have been lost/),
    ]);
    expect(made(linspace(0, 0.1, 60), 1e-21).warnings.join()).toMatch(/in units of M.*give \(R\/M\) h/);
    const wave = strain(coarse, { mass: 200, inclination: 1 });
    expect(match(wave, wave, { noise: "advanced-ligo" }).warnings).toEqual(coarse.warnings);
  });

  it("is aligned on its chirp, and not on a burst of junk before it", () => {
    const { phase, ...rest } = chirp(0);
    const junk = { ...rest, phase: phase.map((p, k) => p + 3 * Math.exp(-(((t[k] - 60) / 10) ** 2))) };
    const { largest, alignedAt } = dephasing(chirp(1e-9), junk, { band: [0.05, 0.1] });
    expect([largest, alignedAt].map((x) => +x.toFixed(6))).toEqual([-1, 1400]);
  });

  it("counts as zero once it has faded away, and ends a sum if it is cut off", () => {
    const short = (rate) => ({
      l: 4,
      m: 4,
      t: t.slice(0, 1001),
      amplitude: t.slice(0, 1001).map((s) => Math.exp(-rate * s)),
      phase: t.slice(0, 1001).map((s) => 0.1 * s),
    });
    const view = { mass: 100, inclination: 1 };
    const [alone, both] = [[chirp(0)], [chirp(0), short(0.02)]].map((modes) => strain(modes, view).plus);
    expect([both.length, both.at(-1)]).toEqual([alone.length, alone.at(-1)]);
    expect(strain([chirp(0), short(0)], view).plus.length / alone.length).toBeCloseTo(0.5, 3);
    expect([0.02, 0].map((rate) => modeFlux([chirp(0), short(rate)]).t.at(-1))).toEqual([2000, 1000]);
    expect(() => modeFlux([short(0)])).toThrow(/the mode \(2, 2\)/);
  });

  it("is aligned at a frequency, and its dephasing has the closed form, with noise too", () => {
    const model = chirp(1e-9);
    const moved = {
      t: t.map((s) => s + 77),
      amplitude: model.amplitude.map((a) => 1.01 * a),
      phase: model.phase.map((p) => p + 5),
    };
    const clean = dephasing(moved, chirp(0), { band: [0.05, 0.1] });
    expect([clean.largest, clean.amplitude[0]].map((x) => +x.toFixed(7))).toEqual([-1, 0.01]);
    const random = seededRandom(1);
    const noisy = { ...chirp(0), phase: chirp(0).phase.map((p) => p + random.normal(0, 1e-3)) };
    expect(dephasing(moved, noisy, { band: [0.05, 0.1], smoothing: 2 }).largest).toBeCloseTo(-1, 1);
    expect(() => dephasing(moved, chirp(0), { frequency: 0.5 })).toThrow(/that the model reaches/);
  });

  it("is differentiated, radiates the quadrupole flux and becomes the same strain as a template", () => {
    expect(modeDerivative(chirp(0)).amplitude[1000]).toBeCloseTo(Math.hypot(1e-3, 0.16), 10);
    const mode = dominantMode(adiabaticInspiral({ nu: 0.25, from: velocityAt(40, 10) }), { order: 0 });
    const { v, flux } = modeFlux([mode]);
    expect(flux[20] / (0.4 * v[20] ** 10)).toBeCloseTo(1, 4);
    const view = { inclination: 1, phase: 0.4, distance: 50 };
    const [ours, template] = [strain(mode, { mass: 10, ...view }), timeWaveform({ m1: 5, m2: 5, low: 40, ...view })];
    for (const name of ["plus", "cross"]) expect(ours[name][3000] / template[name][3000]).toBeCloseTo(1, 4);
    expect(match(ours, template, { noise: "advanced-ligo" }).match).toBeCloseTo(1, 8);
  });
});
