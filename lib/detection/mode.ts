import { readTable } from "../io/read-table.js";
import type { ColumnKey } from "../io/select.js";
import { ArgumentError } from "../numeric/errors.js";
import { unwrapPhase } from "../numeric/grid.js";
import { requireChoice, requireFiniteList, requireList, requireOptions } from "../numeric/guards.js";
import { cubicSpline } from "../numeric/spline.js";

/** One multipole in units of the total mass: (R/M) h_lm = amplitude e^(-i phase) at the rising times t/M. */
export interface WaveformMode {
  t: ArrayLike<number>;
  amplitude: ArrayLike<number>;
  /** Continuous, and rising for m > 0. */
  phase: ArrayLike<number>;
  /** Default: 2 and 2. */
  l?: number;
  m?: number;
}

/** A mode that this library made. */
export interface SampledMode extends WaveformMode {
  t: Float64Array;
  amplitude: Float64Array;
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

/** A mode from samples in either sign convention: the phase is made to rise. */
function rising(t: ArrayLike<number>, amplitude: ArrayLike<number>, phase: Float64Array): SampledMode {
  requireMode("mode", { t, amplitude, phase });
  const sign = phase[phase.length - 1] < phase[0] ? -1 : 1;
  return {
    t: Float64Array.from(t),
    amplitude: Float64Array.from(amplitude),
    phase: phase.map((value) => sign * value),
  };
}

/** The mode whose real and imaginary parts these are, with less than half a cycle between samples. */
export function modeFromSamples(t: ArrayLike<number>, re: ArrayLike<number>, im: ArrayLike<number>): SampledMode {
  const { length } = requireList("t", t, 4);
  const [x, y] = [requireFiniteList("re", re, length, length), requireFiniteList("im", im, length, length)];
  const polar = (f: (y: number, x: number) => number): Float64Array =>
    Float64Array.from(x, (value, k) => f(y[k], value));
  return rising(t, polar(Math.hypot), unwrapPhase(polar(Math.atan2)));
}

export interface ModeFileOptions {
  /** The time and the mode's two columns. Default: the first three. */
  columns?: readonly ColumnKey[];
  /** Whether those are amplitude and continuous phase, not real and imaginary part. Default: if their names say so. */
  polar?: boolean;
}

/** Reads one mode from a table, such as a numerical simulation's (R/M) h₂₂ or R M Ψ₄ against t/M. */
export function readMode(path: string | URL, options: ModeFileOptions = {}): SampledMode & { warnings: string[] } {
  const { columns = [0, 1, 2], polar } = requireOptions("options", options, ["columns", "polar"]);
  const table = readTable(path, { columns: [...(requireList("columns", columns, 3, 3) as ColumnKey[])] });
  const [t, a, b] = [0, 1, 2].map((k) => table.real(k));
  const isPolar = requireChoice("polar", polar ?? /^amp/i.test(table.names[1]), [true, false]);
  const mode = isPolar ? rising(t, a, Float64Array.from(b)) : modeFromSamples(t, a, b);
  const doubtful = !isPolar && mode.phase[t.length - 1] - mode.phase[0] < 2 * Math.PI;
  return {
    ...mode,
    warnings: [
      ...table.warnings,
      ...(doubtful
        ? ["The mode turns by less than a cycle. If its columns are amplitude and phase, set `polar`."]
        : []),
    ],
  };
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
 * The energy flux Σ |R ḣ_lm|²/(8π) of strain modes with m > 0 (-m is included), at the times of the first. That one
 * must be (2, 2): v = (Mω/2)^(1/3) comes from the frequency of its derivative.
 */
export function modeFlux(modes: readonly WaveformMode[]): { t: Float64Array; v: Float64Array; flux: Float64Array } {
  const news = Array.from(requireList("modes", modes, 1), modeDerivative);
  const { t } = news[0];
  const amplitudes = news.map((mode) => cubicSpline(mode.t, mode.amplitude).sample(t));
  const flux = t.map((_, k) => amplitudes.reduce((sum, a) => sum + a[k] ** 2, 0) / (8 * Math.PI));
  return { t, v: modeFrequency(news[0]).map((omega) => Math.cbrt(omega / 2)), flux };
}
