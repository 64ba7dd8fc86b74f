import type { SplitComplex } from "../numeric/fft.js";
import { requireChoice, requireNumber, requireOptions } from "../numeric/guards.js";
import { minimizeScalar } from "../numeric/minimize.js";
import { correlationNear, lagCount, peakLags } from "./correlation.js";
import { requireWaveform, warningsOf, type Waveform } from "./waveform.js";
import { type Band, BAND_OPTIONS, bandFor, type BandOptions, orthogonalize, whiten, type Whitened } from "./whiten.js";

/** Options of `match`. */
export interface MatchOptions extends BandOptions {
  /**
   * The template's phase is always the best one. The signal's is the most favourable ("best", the default) or the least
   * ("minimax"). They differ only for short waveforms with two polarisations.
   */
  signalPhase?: "best" | "minimax";
  /** Delays the template by exactly this many seconds, in place of the best delay. */
  delay?: number;
}

/** The result of `match`. */
export interface Match {
  /** From 0 to 1. */
  match: number;
  /** How much later the template must come, in seconds, modulo 1/frequencyStep. */
  delay: number;
  /** The step of the sums, in hertz. */
  frequencyStep: number;
  /** Those of the noise curve and of the two waveforms. */
  warnings: string[];
}

/** A whitened waveform with orthogonal quadratures of norm `size`. */
export interface Prepared extends Whitened {
  size: number;
}

export function prepare(name: string, waveform: Waveform, band: Band): Prepared {
  const whitened = whiten(waveform, band);
  const size = orthogonalize(name, whitened);
  return { ...whitened, size };
}

/** 1 for "best" and -1 for "minimax". */
export const phaseSign = (signalPhase: unknown = "best"): number =>
  requireChoice("signalPhase", signalPhase, ["best", "minimax"]) === "best" ? 1 : -1;

export function matchPrepared(a: Prepared, b: Prepared, band: Band, sign: number, delay?: number): Match {
  const length = lagCount(Math.min(a.main.re.length, b.main.re.length));
  const lagsPerSecond = length * band.step;
  // The products of the quadratures form a 2 × 2 matrix. Its singular values are the best and the minimax overlap, and
  // they are the sum and the difference of the moduli of its rotating and its reflecting part.
  const overlapNear = (lag: number): ((d: number) => number) => {
    const sum = (p?: SplitComplex, q?: SplitComplex): ((d: number) => [number, number]) =>
      p && q ? correlationNear(p, q, band.first, length, lag) : () => [0, 0];
    const sums = [sum(a.main, b.main), sum(a.mirror, b.mirror), sum(a.main, b.mirror), sum(a.mirror, b.main)];
    return (d) => {
      const [p, q, r, s] = sums.map((f) => f(d));
      const [rotating, reflecting] = [Math.hypot(p[0] + q[0], p[1] - q[1]), Math.hypot(r[0] + s[0], r[1] - s[1])];
      return Math.abs(rotating + sign * reflecting) / a.size / b.size;
    };
  };
  const found = (value: number, lag: number): Match => ({
    match: Math.min(1, value),
    delay: lag / lagsPerSecond + a.start - b.start,
    frequencyStep: band.step,
    warnings: [...band.warnings],
  });
  if (delay !== undefined) {
    const lag = (delay - a.start + b.start) * lagsPerSecond;
    return found(overlapNear(Math.round(lag))(lag - Math.round(lag)), lag);
  }
  const peaks = peakLags(a.main, b.main, length).map((lag) => {
    const overlap = overlapNear(lag);
    const { point, value } = minimizeScalar((d) => -overlap(d), -1, 1, { tolerance: 1e-7 });
    return found(-value, lag + point);
  });
  return peaks.reduce((best, peak) => (peak.match > best.match ? peak : best));
}

/**
 * The normalised noise-weighted product of two waveforms, maximised over their relative time, between samples too, and
 * phase. Either may be a function of time or of frequency.
 *
 * @example match(signal, template, { noise: "advanced-ligo", low: 20 }).match
 */
export function match(signal: Waveform, template: Waveform, options: MatchOptions): Match {
  const { signalPhase, delay } = requireOptions("options", options, [...BAND_OPTIONS, "signalPhase", "delay"]);
  if (delay !== undefined) requireNumber("delay", delay);
  const band = bandFor([requireWaveform("signal", signal), requireWaveform("template", template)], options);
  const found = matchPrepared(
    prepare("signal", signal, band),
    prepare("template", template, band),
    band,
    phaseSign(signalPhase),
    delay,
  );
  return { ...found, warnings: warningsOf([found, signal, template]) };
}

/** The optimal signal-to-noise ratio √(4 ∫ |h̃|²/S df) of `plus`, as a detector sees it from straight overhead. */
export function snr(signal: Waveform, options: BandOptions): number {
  return whiten(signal, bandFor([requireWaveform("signal", signal)], requireOptions("options", options, BAND_OPTIONS)))
    .norm;
}
