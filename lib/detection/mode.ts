import { ArgumentError } from "../numeric/errors.js";
import { unwrapPhase } from "../numeric/grid.js";
import { requireFiniteList, requireList } from "../numeric/guards.js";
import { polarToCartesian } from "../numeric/polar.js";
import { cubicSpline, type Spline } from "../numeric/spline.js";

/** One multipole in units of the total mass: (R/M) h_lm = amplitude e^(-i phase) at the rising times t/M. */
export interface WaveformMode {
  /** Rising times over M; the steps may be uneven. */
  t: ArrayLike<number>;
  /** The modulus at those times. */
  amplitude: ArrayLike<number>;
  /** Continuous, and rising for m > 0. */
  phase: ArrayLike<number>;
  /** Default 2. */
  l?: number;
  /** Default 2. In a sum over modes, one with m > 0 stands for -m too. */
  m?: number;
}

/** A mode that this library made. */
export interface SampledMode extends WaveformMode {
  /** Rising times over M. */
  t: Float64Array;
  /** The modulus at those times. */
  amplitude: Float64Array;
  /** Continuous, and rising. */
  phase: Float64Array;
}

export function requireMode(name: string, mode: WaveformMode): WaveformMode {
  if (typeof mode !== "object" || mode === null) throw new ArgumentError(name, mode, "{ t, amplitude, phase }");
  const t = requireFiniteList(`${name}.t`, mode.t, 4);
  for (let k = 1; k < t.length; k++)
    if (t[k] <= t[k - 1]) throw new ArgumentError(`${name}.t[${k}]`, t[k], `above the one before, ${t[k - 1]}`);
  requireFiniteList(`${name}.amplitude`, mode.amplitude, t.length, t.length);
  requireFiniteList(`${name}.phase`, mode.phase, t.length, t.length);
  return mode;
}

/** The modes of a sum, in which each m > 0 stands for -m too. */
export function requireModeSum(modes: readonly WaveformMode[]): WaveformMode[] {
  const seen = new Set<string>();
  return Array.from(requireList("modes", modes, 1), (mode, k) => {
    const { l = 2, m = 2 } = requireMode("mode", mode);
    if (!(m >= 0)) throw new ArgumentError(`modes[${k}].m`, m, "0 or more: the mode -m is added by symmetry");
    if (seen.has(`${l} ${m}`)) throw new ArgumentError(`modes[${k}]`, { l, m }, "a new (l, m); the default is (2, 2)");
    seen.add(`${l} ${m}`);
    return mode;
  });
}

/** Splines of the real part and of minus the imaginary one. They suit m = 0, whose phase jumps at each zero. */
export function cartesianSplines({ t, amplitude, phase }: WaveformMode): Spline[] {
  const [re, im] = [Float64Array.from(amplitude), Float64Array.from(phase)];
  polarToCartesian(re, im);
  return [re, im].map((part) => cubicSpline(t, part));
}

/** The index of the last sample whose amplitude is at least this share of the greatest. */
export function lastAbove({ amplitude }: WaveformMode, share: number): number {
  const sizes = Float64Array.from(amplitude, Math.abs);
  const least = share * sizes.reduce((most, size) => Math.max(most, size));
  let k = sizes.length - 1;
  while (sizes[k] < least) k--;
  return k;
}

/** A mode counts as over once it has fallen to this share of its peak. */
const FADED = 1e-3;

/** The times at which all the modes are known. One that has faded away by its end is known to be zero after it. */
export function commonSpan(modes: readonly WaveformMode[]): [from: number, to: number] {
  const end = ({ t }: WaveformMode): number => t[t.length - 1];
  const cutOff = modes.filter((mode) => {
    const last = mode.t.length - 1;
    return mode.amplitude[last] !== 0 && lastAbove(mode, FADED) === last;
  });
  return [Math.max(...modes.map(({ t }) => t[0])), Math.min(Math.max(...modes.map(end)), ...cutOff.map(end))];
}

/** The angular frequency Mω = dφ/dt at each sample. */
export function modeFrequency(mode: WaveformMode): Float64Array {
  const phase = cubicSpline(requireMode("mode", mode).t, mode.phase);
  return Float64Array.from(mode.t, (t) => phase.derivative(t));
}

/** The time derivative, taken on the slowly varying amplitude and phase. Applied twice to h it gives Ψ₄. */
export function modeDerivative(mode: WaveformMode): SampledMode {
  const omega = modeFrequency(mode);
  const amplitude = cubicSpline(mode.t, mode.amplitude);
  const [re, im] = [
    Float64Array.from(mode.t, (t) => amplitude.derivative(t)),
    omega.map((w, k) => w * mode.amplitude[k]),
  ];
  return {
    l: mode.l,
    m: mode.m,
    t: Float64Array.from(mode.t),
    amplitude: re.map((x, k) => Math.hypot(x, im[k])),
    phase: unwrapPhase(re.map((x, k) => Math.atan2(im[k], x))).map((turn, k) => mode.phase[k] + turn),
  };
}

/**
 * The energy flux Σ |R ḣ_lm|²/(8π) of strain modes with m > 0 (-m is included; m = 0 counts half), at those times of the first that the
 * others cover. That one must be (2, 2): v = (Mω/2)^(1/3) comes from the frequency of its derivative.
 */
export function modeFlux(modes: readonly WaveformMode[]): { t: Float64Array; v: Float64Array; flux: Float64Array } {
  const list = requireModeSum(modes);
  const news = list.map(modeDerivative);
  const [{ l = 2, m = 2, t: times }, [from, to]] = [news[0], commonSpan(news)];
  if (l !== 2 || m !== 2) throw new ArgumentError("modes[0]", { l, m }, "the mode (2, 2)");
  const covered = (_: number, k: number): boolean => times[k] >= from && times[k] <= to;
  const t = times.filter(covered);
  if (t.length === 0) throw new ArgumentError("modes", [from, to], "known at some common time");
  const flux = new Float64Array(t.length);
  news.forEach((mode, index) => {
    const own = t.filter((time) => time <= mode.t[mode.t.length - 1]);
    const rates =
      mode.m === 0
        ? cartesianSplines(list[index]).map((part) => own.map((time) => Math.SQRT1_2 * part.derivative(time)))
        : [cubicSpline(mode.t, mode.amplitude).sample(own)];
    for (const rate of rates) rate.forEach((a, k) => (flux[k] += (a * a) / (8 * Math.PI)));
  });
  return {
    t,
    v: modeFrequency(news[0])
      .filter(covered)
      .map((omega) => Math.cbrt(omega / 2)),
    flux,
  };
}
