// What every solver returns, and its form for users.
import type { Decimal } from "decimal.js";
import { approximate, complexResult } from "../numeric/convert.js";
import type { ComplexArithmetic } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";

/** The term amplitude e^(exponent n) of a sequence. */
export interface Line<R = number> {
  exponent: Complex<R>;
  amplitude: Complex<R>;
  /** Of the exponent. */
  error: number;
  amplitudeError: number;
  genuine: boolean;
}

export interface Lines<R = number> {
  lines: Line<R>[];
  /** The standard deviation of what the lines leave, where the method can tell. */
  noise?: number;
  /** The `correlationOf` what they leave, where all of them were fitted together. */
  correlation?: number;
  /** Whether the sequence may hold more terms than the method had room for. */
  crowded: boolean;
}

/**
 * "pencil" separates signal from noise. The other three pass K terms through 2K samples exactly, and differ only in
 * rounding: the linear predictor, the Padé approximant and signal diagonalization.
 */
export type InversionMethod = "pencil" | "predictor" | "pade" | "diagonalization";

export const METHODS: readonly InversionMethod[] = ["pencil", "predictor", "pade", "diagonalization"];

/** The term amplitude e^(-i frequency t). */
export interface HarmonicMode<R = number> {
  /** Angular. The imaginary part is negative for a decay. */
  frequency: Complex<R>;
  /** At the first sample. */
  amplitude: Complex<R>;
  /** Of the frequency: the pencil's standard error, or how far the other methods' result moves with a shift by one sample. */
  error: number;
  /** Of the amplitude, likewise. */
  amplitudeError: number;
  /** "spurious" if it is unsteady, or lies at the edge of a window. */
  kind: "true" | "spurious";
  /** Cycles per unit time: Re frequency / 2π. */
  cycles: number;
  /** -Im frequency. */
  decayRate: number;
  /** The quality factor |Re frequency| / (2 decayRate); Infinity with no decay. */
  q: number;
}

/** The modes of a sequence with this step, whose frequencies were lowered by `center`, by rising frequency. */
export function toModes<R>(
  C: ComplexArithmetic<R>,
  lines: readonly Line<R>[],
  { step, center = 0, digits }: { step: R; center?: number; digits?: number },
): HarmonicMode<number | Decimal>[] {
  const { real } = C;
  const modes = lines.map(({ exponent, amplitude, error, amplitudeError, genuine }): HarmonicMode<number | Decimal> => {
    const frequency = {
      re: real.sub(real.fromNumber(center), real.div(exponent.im, step)),
      im: real.div(exponent.re, step),
    };
    const { re, im } = approximate(C, frequency);
    return {
      frequency: complexResult(C, frequency, digits),
      amplitude: complexResult(C, amplitude, digits),
      error: Math.max(error / real.toNumber(step), Math.hypot(re, im) * (digits ? 10 ** (1 - digits) : Number.EPSILON)),
      amplitudeError,
      kind: genuine ? "true" : "spurious",
      cycles: re / (2 * Math.PI),
      decayRate: 0 - im,
      q: im === 0 ? Infinity : Math.abs(re) / (-2 * im),
    };
  });
  return modes.sort((a, b) => a.cycles - b.cycles);
}

/** The signs that a signal of `length` samples is not the pencil's model, a sum of decays in white noise. */
export function modelWarnings(
  modes: readonly HarmonicMode<number | Decimal>[],
  { length, step, correlation }: { length: number; step: number; correlation: number },
): string[] {
  const vague = modes.filter(({ kind }) => kind === "spurious").length;
  const grows = ({ kind, decayRate, error }: (typeof modes)[number]): boolean =>
    kind === "true" && -decayRate > Math.max(3 * error, 1e-3 / (length * step));
  return [
    correlation > Math.max(0.3, 4 / Math.sqrt(length)) &&
      `what the modes leave is not white noise (neighbouring samples correlate by ${correlation.toFixed(2)}), ` +
        "so the errors are too small and weak modes may be false",
    vague > Math.max(3, modes.length / 4) &&
      `the data hardly determine ${vague} of the ${modes.length} modes, and the rest may be off too: ` +
        "if the signal starts late or is still driven, drop its first samples",
    modes.some(grows) && "a mode grows with time; if none should, a frequency may drift or the noise may be coloured",
  ].filter((warning) => warning !== false);
}

/** A warning if true modes are far larger than the signal of size `peak` that they add up to. */
export function cancellationWarnings(modes: readonly HarmonicMode<number | Decimal>[], peak: number): string[] {
  const huge = modes.find(({ amplitude: { re, im } }) => Math.hypot(Number(re), Number(im)) > 1e3 * peak);
  if (!huge) return [];
  return [
    `huge amplitudes cancel near the frequency ${Number(huge.frequency.re).toPrecision(6)}: ` +
      "coincident frequencies, which give terms like t e^(-iωt), are outside the model",
  ];
}
