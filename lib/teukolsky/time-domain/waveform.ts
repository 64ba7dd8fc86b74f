// From ψ₄ at null infinity to the strain's multipoles and their peaks.
import { complex } from "../../numeric/complex.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { SplitComplex } from "../../numeric/fft.js";
import { argMax, unwrapPhase } from "../../numeric/grid.js";
import { requireFiniteList, requireObject, requireOptions } from "../../numeric/guards.js";
import { minimizeScalar } from "../../numeric/minimize.js";
import type { Evolution } from "./evolve.js";
import type { FieldMode } from "./recorder.js";
import { accumulate, differentiate, resample } from "./samples.js";

/**
 * One multipole of h₊ - i h× = Σ h_lm ₋₂Y_lm, with h_(l,-m) = (-1)^l h_lm*. It is a `WaveformMode` of padelab/detection.
 * Where no mass ratio was given, as in `strainModes`, it is per unit μ/M.
 */
export interface StrainMode {
  /** The spherical harmonic's labels. */
  l: number;
  m: number;
  /** The retarded time u, evenly spaced. */
  t: Float64Array;
  /** (R/M) h_lm. */
  strain: SplitComplex;
  /** The strain's derivative by `t`. */
  news: SplitComplex;
  /** `strain` = amplitude e^(-i phase). */
  amplitude: Float64Array;
  /** Continuous, and rising in an inspiral with m > 0. */
  phase: Float64Array;
  /** Mω, the phase's derivative. */
  frequency: Float64Array;
  /** Before this time the mode still shows the particle's switching on. */
  settled: number;
  /** With `estimateError`: the largest difference from a rougher run's strain over the largest strain, once settled. */
  error?: number;
}

export const spacingOf = (t: Float64Array): number => (t[t.length - 1] - t[0]) / (t.length - 1);

const each = ({ re, im }: SplitComplex, f: (values: Float64Array) => Float64Array): SplitComplex => ({
  re: f(re),
  im: f(im),
});

function strainMode({ l, m, t }: FieldMode, strain: SplitComplex, news: SplitComplex, settled: number): StrainMode {
  const { re, im } = strain;
  const square = re.map((x, k) => x * x + im[k] * im[k]);
  const frequency = square.map((x, k) => (x > 0 ? (im[k] * news.re[k] - re[k] * news.im[k]) / x : 0));
  const phase = unwrapPhase(re.map((x, k) => -Math.atan2(im[k], x)));
  return { l, m, t, strain, news, amplitude: square.map(Math.sqrt), phase, frequency, settled };
}

/** The mode of a particle that is `factor` times as heavy. */
export function scaledMode(mode: StrainMode, factor: number): StrainMode {
  const scale = (values: Float64Array): Float64Array => values.map((x) => factor * x);
  return { ...mode, strain: each(mode.strain, scale), news: each(mode.news, scale), amplitude: scale(mode.amplitude) };
}

/**
 * The strain's multipoles, per unit μ/M, from a run with s = -2, by integrating r ḧ = -2ψ twice from its quiet start, or from a
 * Regge-Wheeler-Zerilli run.
 */
export function strainModes(run: Evolution): StrainMode[] {
  if (run?.rwz === undefined && run?.s !== -2)
    throw new ArgumentError("run.s", run?.s, "-2, whose field carries the strain");
  return run.infinity.map((mode) => {
    const spacing = spacingOf(mode.t);
    if (run.rwz === undefined) {
      const news = each(mode, (values) => accumulate(values, -2 * Math.sqrt(2 * Math.PI) * spacing));
      return strainMode(
        mode,
        each(news, (values) => accumulate(values, spacing)),
        news,
        run.settled,
      );
    }
    // The master function is 2Ψ for even l + m and -2iΨ for odd, and h_lm = √((l + 2)!/(l - 2)!) Ψ.
    const norm = Math.sqrt((mode.l + 2) * (mode.l + 1) * mode.l * (mode.l - 1));
    const turned = (mode.l + mode.m) % 2 === 0 ? mode : { re: mode.im.map((x) => -x), im: mode.re };
    const strain = each(turned, (values) => values.map((x) => (x * norm) / 2));
    return strainMode(
      mode,
      strain,
      each(strain, (values) => differentiate(values, spacing)),
      run.settled,
    );
  });
}

/** Where a mode is strongest. */
export interface Peak {
  /** The retarded time. */
  t: number;
  /** The modulus of the strain there. */
  amplitude: number;
  /** Mω there; 0 for m = 0. */
  frequency: number;
  /** False if the amplitude is largest at an end of the interval. */
  interior: boolean;
}

/** The largest amplitude of a mode, between samples. By default the `interval` is all the time after it has settled. */
export function modePeak(mode: StrainMode, options: { interval?: readonly number[] } = {}): Peak {
  const { t, strain, news, settled } = requireObject("mode", mode, ["t", "strain", "news"]);
  const { interval } = requireOptions("options", options, ["interval"]);
  const [from, to] =
    interval === undefined ? [settled, Infinity] : Array.from(requireFiniteList("interval", interval, 2, 2));
  const [first, last] = [t.findIndex((time) => time >= from), t.findLastIndex((time) => time <= to)];
  if (first < 0 || last - first < 2) {
    throw new ArgumentError(
      "interval",
      [from, to],
      `a rising range over three or more of the times, ${t[0]} to ${t.at(-1)}`,
    );
  }
  const best = first + argMax(mode.amplitude.subarray(first, last + 1));
  const at = (place: number): number[] => resample([strain.re, strain.im, news.re, news.im], [place]).map(([x]) => x);
  const depth = (place: number): number => -Math.hypot(...at(place).slice(0, 2));
  const { point, value } = minimizeScalar(depth, Math.max(first, best - 1), Math.min(last, best + 1));
  const [re, im, rateRe, rateIm] = at(point);
  const frequency = value < 0 && mode.m !== 0 ? -complex.div({ re: rateRe, im: rateIm }, { re, im }).im : 0;
  return {
    t: t[0] + point * spacingOf(t),
    amplitude: -value,
    frequency,
    interior: best > first && best < last,
  };
}

/** The times that evenly sampled series share, and a function that cuts one of them down to these. */
export function commonTimes(times: Float64Array[]): {
  t: Float64Array;
  cut: (own: Float64Array, values: Float64Array) => Float64Array;
} {
  if (times.length === 0) throw new ArgumentError("modes", times, "a list of at least one");
  const spacing = spacingOf(times[0]);
  const other = times.find((time) => Math.abs(spacingOf(time) / spacing - 1) > 1e-9);
  if (other) throw new ArgumentError("each spacing", spacingOf(other), `the same, ${spacing}`);
  const from = Math.max(...times.map((time) => time[0]));
  const length = Math.round((Math.min(...times.map((time) => time[time.length - 1])) - from) / spacing) + 1;
  if (length < 8)
    throw new ArgumentError("the shared samples", Math.max(0, length), "at least 8: the runs must overlap in time");
  const cut = (own: Float64Array, values: Float64Array): Float64Array =>
    values.subarray(Math.round((from - own[0]) / spacing)).subarray(0, length);
  return { t: cut(times[0], times[0]), cut };
}
