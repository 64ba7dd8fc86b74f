import type { Decimal } from "decimal.js";
import { arithmeticFor, doubles } from "../numeric/arithmetic.js";
import { readList } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import type { SplitComplex } from "../numeric/fft.js";
import {
  requireChoice,
  requireDigits,
  requireInteger,
  requireList,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { log2Max } from "../numeric/matrix.js";
import type { Complex, RealFor, RealScalar } from "../numeric/scalar.js";
import { checkpoint, type Progress, type TaskOptions } from "../numeric/task.js";
import {
  cancellationWarnings,
  type InversionMethod,
  type Line,
  type Lines,
  METHODS,
  type HarmonicMode,
  modelWarnings,
  toModes,
} from "./lines.js";
import {
  addTerm,
  correlationOf,
  cutBand,
  isSplit,
  MAX_SAMPLES,
  peakOf,
  readBand,
  readSignal,
  type Samples,
  spectrumOf,
  toList,
} from "./signal.js";
import { solveSequence } from "./solver.js";
import { longSignalLines, SHORT } from "./long-signal.js";
import { residualOf } from "./polish.js";

export interface InversionOptions {
  /** The time between samples. */
  step: RealScalar;
  /** The range of Re frequency to search, within ±π/step. Default: all of it. */
  band?: readonly number[];
  /** Default "pencil". */
  method?: InversionMethod;
  /** Fit this many terms to the signal in one piece. Default: the pencil counts them; the others take half the samples. */
  rank?: number;
  /** Take the samples as right to this many digits, solve in one piece, and return `Decimal`s. Default: doubles. */
  digits?: number;
}

export interface Inversion<R = number> {
  /** By rising Re frequency. A real signal has each oscillation twice, at ω and at -conj ω. */
  modes: HarmonicMode<R>[];
  /** The one that was used. */
  method: InversionMethod;
  /** The root mean square noise of a sample, as the pencil estimates it. */
  noise?: number;
  warnings: string[];
}

const KEYS = ["step", "band", "method", "rank", "digits"] as const;
const MAX_RANK = 500;
const MAX_IN_ONE_PIECE = 20_000;

function* invert(samples: Samples, options: InversionOptions): Generator<Progress, Inversion<number | Decimal>> {
  const digits = requireDigits(options.digits);
  const method = requireChoice("method", options.method ?? "pencil", METHODS);
  const real = arithmeticFor(digits && digits + 10);
  const C = real.complex;
  const exactStep = real.from(options.step, "step");
  const step = requirePositive("step", real.toNumber(exactStep));
  const band = options.band === undefined ? undefined : readBand(options.band, Math.PI / step);
  const { length } = requireList(
    "samples",
    isSplit(samples) ? samples.re : samples,
    method === "pencil" ? 2 : 3,
    MAX_SAMPLES,
  );
  const room = Math.min(MAX_RANK, Math.floor((method === "pencil" ? length : length - 1) / 2));
  const rank = options.rank === undefined ? undefined : requireInteger("rank", options.rank, 1, room);

  let found: Lines<typeof exactStep>;
  let peak: number;
  const warnings: string[] = [];
  if (length > SHORT && digits === undefined && rank === undefined) {
    const signal = readSignal("samples", samples);
    peak = peakOf(signal);
    found = (yield* longSignalLines(
      signal,
      method,
      band && [band[0] * step, band[1] * step],
    )) as unknown as typeof found;
  } else {
    if (length > MAX_IN_ONE_PIECE) {
      throw new ArgumentError("samples", samples, `at most ${MAX_IN_ONE_PIECE} values when digits or rank is given`);
    }
    const given = digits === undefined || isSplit(samples) ? toList(readSignal("samples", samples)) : samples;
    const c = digits === undefined ? (given as unknown as Complex<typeof exactStep>[]) : readList(C, "samples", given);
    const top = log2Max(C, c);
    peak = 2 ** top;
    const floor = digits && top + 2 - digits * Math.log2(10);
    const K = rank ?? (method === "pencil" ? undefined : Math.min(room, (SHORT - 1) / 2));
    found = solveSequence(C, c, method, { rank: K, floor, faint: floor && floor + 6 });
    if (method === "pencil" && digits === undefined) {
      found.correlation = correlationOf(residualOf(readSignal("samples", samples), found.lines as unknown as Line[]));
    }
    if (method !== "pencil" && length > 2 * K! + 2) warnings.push(`only the first ${2 * K! + 1} samples were used`);
  }

  const modes = toModes(C, found.lines, { step: exactStep, digits }).filter(({ frequency, error, kind }) => {
    const [place, margin] = [Number(frequency.re), kind === "true" ? 3 * error : 0];
    return !band || (place + margin >= band[0] && place - margin <= band[1]);
  });
  if (found.crowded) warnings.push("the signal may hold more modes than its length can resolve");
  if (!modes.some((mode) => mode.kind === "true")) warnings.push("no mode stands out from the noise");
  if (method === "pencil" && rank === undefined) {
    // Rounding errors are correlated too, and do no harm.
    const correlation = found.noise! > 1e-14 * length * peak ? (found.correlation ?? 0) : 0;
    warnings.push(...modelWarnings(modes, { length, step, correlation }));
  }
  return { modes, method, noise: found.noise, warnings: [...warnings, ...cancellationWarnings(modes, peak)] };
}

/**
 * The modes of samples[n] = Σ amplitude e^(-i frequency n step), with no starting guess. The default method counts
 * the modes that stand above the noise and gives their standard errors. A signal of more than 401 samples is searched in
 * overlapping windows, in time near linear in its length.
 *
 * @example
 * const samples = range(200).map((n) => Math.exp(-0.01 * n) * Math.cos(0.3 * n));
 * harmonicInversion(samples, { step: 0.1, band: [0, 10] }).modes[0].frequency; // { re: 3, im: -0.1 }
 */
export function harmonicInversion<O extends InversionOptions>(samples: Samples, options: O): Inversion<RealFor<O>> {
  const work = invert(samples, requireOptions<InversionOptions>("options", options, KEYS));
  for (;;) {
    const next = work.next();
    if (next.done) return next.value as Inversion<RealFor<O>>;
  }
}

/** `harmonicInversion` for long signals with many lines: it reports progress and can be aborted. */
export async function scanSignal(
  samples: Samples,
  options: Pick<InversionOptions, "step" | "band" | "method"> & TaskOptions,
): Promise<Inversion> {
  const work = invert(samples, requireOptions("options", options, ["step", "band", "method", "signal", "onProgress"]));
  options.signal?.throwIfAborted();
  for (;;) {
    const next = work.next();
    if (next.done) return next.value as Inversion;
    await checkpoint(options, next.value);
  }
}

/** A band of a signal, moved to zero frequency: samples[n] ≈ Σ amplitude e^(-i (frequency - center) n step). */
export interface Decimated {
  samples: Complex[];
  step: number;
  center: number;
}

/** Keeps the Fourier bins in `band` and samples them as sparsely as they allow. The sharp filter rings at both ends. */
export function decimate(samples: Samples, options: { step: number; band: readonly number[] }): Decimated {
  const step = requirePositive("step", requireOptions("options", options, ["step", "band"]).step);
  const [low, high] = readBand(options.band, Math.PI / step);
  const signal = readSignal("samples", samples);
  const { length } = signal.re;
  const bin = (2 * Math.PI) / (length * step);
  const [center, count] = [Math.round((low + high) / (2 * bin)), Math.min(length, Math.ceil((high - low) / bin) + 2)];
  return {
    samples: toList(cutBand(spectrumOf(signal, length), center, count)),
    step: (step * length) / count,
    center: center * bin,
  };
}

/** The `count` samples Σ amplitude e^(-i frequency n step) of these modes. */
export function synthesize(
  modes: readonly { frequency: Complex; amplitude: Complex }[],
  options: { step: number; count: number },
): SplitComplex {
  const step = requirePositive("step", requireOptions("options", options, ["step", "count"]).step);
  const count = requireInteger("count", options.count, 1, MAX_SAMPLES);
  const signal = { re: new Float64Array(count), im: new Float64Array(count) };
  Array.from(requireList("modes", modes, 0)).forEach((mode, k) => {
    const { re, im } = doubles.complex.from(mode?.frequency, `modes[${k}].frequency`);
    addTerm(signal, doubles.complex.from(mode.amplitude, `modes[${k}].amplitude`), { re: im * step, im: -re * step });
    if (!signal.re.every(Number.isFinite) || !signal.im.every(Number.isFinite)) {
      throw new ArgumentError(`modes[${k}].frequency`, mode.frequency, `such that ${count} samples do not overflow`);
    }
  });
  return signal;
}
