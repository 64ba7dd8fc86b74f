// From ψ₄ at null infinity to the strain's multipoles and their peaks.
import { complex } from "../../numeric/complex.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { SplitComplex } from "../../numeric/fft.js";
import { argMax, unwrapPhase } from "../../numeric/grid.js";
import { requireNumber, requireObject, requireOptions } from "../../numeric/guards.js";
import { minimizeScalar } from "../../numeric/minimize.js";
import type { Evolution } from "./evolve.js";
import type { FieldMode } from "./recorder.js";
import { accumulate, differentiate, resample } from "./samples.js";

/** One multipole of h₊ - i h× = Σ h_lm ₋₂Y_lm, per unit mass of the particle. h_(l,-m) = (-1)^l h_lm*. */
export interface WaveMode {
  l: number;
  m: number;
  /** Retarded time. */
  u: Float64Array;
  /** r h_lm and its derivative by u. */
  strain: SplitComplex;
  news: SplitComplex;
  /** |r h_lm|/√((l + 2)!/(l - 2)!), the amplitude in the Regge-Wheeler-Zerilli normalisation. */
  amplitude: Float64Array;
  /** h_lm ∝ e^(-i phase), and the frequency is the phase's derivative. */
  phase: Float64Array;
  frequency: Float64Array;
  /** Before this time the mode still shows the particle's switching on. */
  settled: number;
}

export const spacingOf = (time: Float64Array): number => (time[time.length - 1] - time[0]) / (time.length - 1);
const normOf = (l: number): number => Math.sqrt((l + 2) * (l + 1) * l * (l - 1));

function waveMode({ l, m, time }: FieldMode, strain: SplitComplex, news: SplitComplex, settled: number): WaveMode {
  const { re, im } = strain;
  const square = re.map((x, k) => x * x + im[k] * im[k]);
  const norm = normOf(l);
  const amplitude = square.map((x) => Math.sqrt(x) / norm);
  const frequency = square.map((x, k) => (x > 0 ? (im[k] * news.re[k] - re[k] * news.im[k]) / x : 0));
  const phase = unwrapPhase(re.map((x, k) => -Math.atan2(im[k], x)));
  return { l, m, u: time, strain, news, amplitude, phase, frequency, settled };
}

/**
 * The strain's multipoles from a run with s = -2, by integrating r ḧ = -2ψ twice from its quiet start, or from a
 * Regge-Wheeler-Zerilli run.
 */
export function strainModes(run: Evolution): WaveMode[] {
  if (run?.rwz === undefined && run?.s !== -2)
    throw new ArgumentError("run.s", run?.s, "-2, whose field carries the strain");
  return run.infinity.map((mode) => {
    const spacing = spacingOf(mode.time);
    const each = ({ re, im }: SplitComplex, f: (values: Float64Array) => Float64Array): SplitComplex => ({
      re: f(re),
      im: f(im),
    });
    if (run.rwz === undefined) {
      const news = each(mode, (values) => accumulate(values, -2 * Math.sqrt(2 * Math.PI) * spacing));
      return waveMode(
        mode,
        each(news, (values) => accumulate(values, spacing)),
        news,
        run.settled,
      );
    }
    // The master function is 2Ψ for even l + m and -2iΨ for odd.
    const turned = (mode.l + mode.m) % 2 === 0 ? mode : { re: mode.im.map((x) => -x), im: mode.re };
    const strain = each(turned, (values) => values.map((x) => (x * normOf(mode.l)) / 2));
    return waveMode(
      mode,
      strain,
      each(strain, (values) => differentiate(values, spacing)),
      run.settled,
    );
  });
}

export interface Peak {
  u: number;
  /** As `WaveMode.amplitude`. */
  amplitude: number;
  frequency: number;
  /** False if the amplitude is largest at an end of the window. */
  interior: boolean;
}

/** The largest amplitude of a mode, between samples. By default the window is all the time after it has settled. */
export function modePeak(mode: WaveMode, window: { from?: number; to?: number } = {}): Peak {
  const { u, strain, news } = requireObject("mode", mode, ["u", "strain", "news"]);
  const end = u[u.length - 1];
  const { from = mode.settled, to = end } = requireOptions("window", window, ["from", "to"]);
  const spacing = spacingOf(u);
  requireNumber("to", to, requireNumber("from", from, -Infinity, end - 2 * spacing) + 2 * spacing);
  const [first, last] = [u.findIndex((time) => time >= from), u.findLastIndex((time) => time <= to)];
  const best = first + argMax(mode.amplitude.subarray(first, last + 1));
  const at = (place: number): number[] => resample([strain.re, strain.im, news.re, news.im], [place]).map(([x]) => x);
  const depth = (place: number): number => -Math.hypot(...at(place).slice(0, 2));
  const { point, value } = minimizeScalar(depth, Math.max(first, best - 1), Math.min(last, best + 1));
  const [re, im, rateRe, rateIm] = at(point);
  const frequency = value < 0 && mode.m !== 0 ? -complex.div({ re: rateRe, im: rateIm }, { re, im }).im : 0;
  return {
    u: u[0] + point * spacing,
    amplitude: -value / normOf(mode.l),
    frequency,
    interior: best > first && best < last,
  };
}

/** The times that evenly sampled series share, and a function that cuts one of them down to these. */
export function commonTimes(times: Float64Array[]): {
  time: Float64Array;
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
  return { time: cut(times[0], times[0]), cut };
}
