// Signals that are sums of delta functions, filtered in closed form: Main et al., J. Phys. A 33 (2000) 1247, section 3.
import { doubles } from "../numeric/arithmetic.js";
import { productError } from "../numeric/double-double-core.js";
import { ArgumentError } from "../numeric/errors.js";
import {
  requireChoice,
  requireFiniteList,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { checkpoint, type TaskOptions } from "../numeric/task.js";
import type { Decimated } from "./harmonic-inversion.js";
import { cancellationWarnings, type InversionMethod, METHODS, type HarmonicMode, toModes } from "./lines.js";
import { MAX_SAMPLES, readBand, readSignal, toList } from "./signal.js";
import { solveSequence } from "./solver.js";
import { stitch } from "./stitch.js";

const C = doubles.complex;

/** C(s) = Σ weights[j] δ(s - positions[j]): periodic orbits, primes, or a list of levels. */
export interface Comb {
  positions: ArrayLike<number>;
  weights: ArrayLike<number | Complex>;
  /** What rounding to doubles took from each position, if known. At a frequency w it shifts a phase by w times as much. */
  remainders?: ArrayLike<number>;
  /** The s up to which no term is missing. */
  length: number;
}

export interface CombOptions {
  /** K: a window has 2K + 1 samples and the half-width 2πK/length. From 4 to 500; default 100. */
  rank?: number;
  /** Default "predictor", since a comb has no noise. */
  method?: InversionMethod;
}

export interface CombMode extends HarmonicMode {
  /** i × amplitude: the d of the response function Σ d/(w - frequency), which for a level is its multiplicity. */
  residue: Complex;
}

export interface CombInversion {
  modes: CombMode[];
  /** The range of Re frequency that was searched. */
  band: [number, number];
  warnings: string[];
}

/** The share of a window that the ringing of its edges leaves alone. */
const TRUSTED = 0.9;

/** The weights times e^(i center s), which lowers every frequency by `center`. */
function lowered(comb: Comb, center: number): Complex[] {
  const { length } = requireFiniteList("comb.positions", comb?.positions);
  requirePositive("comb.length", comb.length);
  requireNumber("center", center);
  if (comb.remainders !== undefined) requireFiniteList("comb.remainders", comb.remainders, length, length);
  const weights = toList(readSignal("comb.weights", requireList("comb.weights", comb.weights, length, length), 1));
  return weights.map((weight, j) => {
    const phase = center * comb.positions[j];
    const turn = { re: Math.cos(phase), im: Math.sin(phase) };
    const lost = productError(center, comb.positions[j], phase) + center * (comb.remainders?.[j] ?? 0);
    return C.mul(C.mul(weight, turn), { re: 1, im: lost });
  });
}

const readRank = (rank: unknown): number => requireInteger("rank", rank ?? 100, 4, 500);

/** The 2K + 1 samples of the comb behind a rectangular filter about `center`, whose half-width is π/step. */
export function windowComb(comb: Comb, options: { center: number; rank?: number }): Decimated & { halfWidth: number } {
  const { center } = requireOptions("options", options, ["center", "rank"]);
  const weights = lowered(comb, center);
  const count = 2 * readRank(options.rank) + 1;
  const step = comb.length / (count - 1);
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  weights.forEach((weight, j) => {
    // With x = s/step, sin π(n - x) is the same for all n, up to the sign (-1)ⁿ, which is applied at the end.
    const nearest = Math.round(comb.positions[j] / step);
    const lost = (comb.remainders?.[j] ?? 0) - productError(nearest, step, nearest * step);
    const offset = (comb.positions[j] - nearest * step + lost) / step || 1e-100;
    const { re: a, im: b } = C.scale(weight, ((nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * offset)) / Math.PI);
    for (let n = 0; n < count; n++) {
      const inverse = 1 / (nearest - n + offset);
      re[n] += a * inverse;
      im[n] += b * inverse;
    }
  });
  const samples = toList({ re, im }).map((c, n) => C.scale(c, (n % 2 === 0 ? 1 : -1) / step));
  return { samples, step, center, halfWidth: Math.PI / step };
}

/**
 * The comb with each spike widened to a Gaussian, sampled every `step` (default width/3). This is a Gaussian filter
 * about `center` (default 0): it multiplies each amplitude by exp(-(frequency - center)² width²/2).
 */
export function smoothComb(comb: Comb, options: { width: number; center?: number; step?: number }): Decimated {
  const { center = 0 } = requireOptions("options", options, ["width", "center", "step"]);
  const width = requirePositive("width", options.width);
  const step = requirePositive("step", options.step ?? width / 3);
  const weights = lowered(comb, center);
  const count = Math.floor(comb.length / step) + 1;
  if (count > MAX_SAMPLES) throw new ArgumentError("step", step, `at least ${comb.length / (MAX_SAMPLES - 1)}`);
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  weights.forEach((weight, j) => {
    const s = comb.positions[j];
    for (let n = Math.max(0, Math.ceil((s - 9 * width) / step)); n < count && n * step < s + 9 * width; n++) {
      const height = Math.exp(-(((n * step - s) / width) ** 2) / 2) / (Math.sqrt(2 * Math.PI) * width);
      re[n] += height * weight.re;
      im[n] += height * weight.im;
    }
  });
  return { samples: toList({ re, im }), step, center };
}

const TOO_SHORT = "the comb is too short for its frequencies: at a density ρ, length must pass 4πρ";

/**
 * The frequencies of C(s) = Σ amplitude e^(-i frequency s) in one window about `center`. Those in its outer tenth
 * are marked spurious.
 *
 * @example invertComb(primeComb(1e6), { center: 25 }).modes; // among them 14.1347251417, of residue 1
 */
export function invertComb(comb: Comb, options: CombOptions & { center: number }): CombInversion {
  const { center } = requireOptions("options", options, ["center", "rank", "method"]);
  const method = requireChoice("method", options.method ?? "predictor", METHODS);
  const rank = readRank(options.rank);
  const { samples, step, halfWidth } = windowComb(comb, { center, rank });
  const { lines, crowded } = solveSequence(C, samples, method);
  for (const line of lines) line.genuine &&= Math.abs(line.exponent.im) < TRUSTED * Math.PI;
  const modes = (toModes(C, lines, { step, center }) as HarmonicMode[]).map((mode) => ({
    ...mode,
    residue: { re: -mode.amplitude.im, im: mode.amplitude.re },
  }));

  // With room to spare, the terms left over are faint or lie at the edges. Without, all are strong and few are steady.
  const peak = Math.max(...samples.map(C.abs));
  const inner = lines.filter((line) => Math.abs(line.exponent.im) < Math.PI / 2);
  const strong = inner.filter((line) => C.abs(line.amplitude) > 1e-5 * peak);
  const steady = strong.filter((line) => line.error < 1e-5 / rank);
  const isShort = crowded || (strong.length > 0.45 * rank && steady.length < strong.length / 10);
  const trusted = modes.filter((mode) => mode.kind === "true");
  const warnings = [...(isShort ? [TOO_SHORT] : []), ...cancellationWarnings(trusted, peak)];
  return { modes, band: [center - halfWidth, center + halfWidth], warnings };
}

/** The frequencies in a `band` of any width, from the middle parts of overlapping windows. */
export async function scanComb(
  comb: Comb,
  options: CombOptions & TaskOptions & { band: readonly number[] },
): Promise<CombInversion> {
  const { method } = requireOptions("options", options, ["band", "rank", "method", "signal", "onProgress"]);
  const [[low, high], rank] = [readBand(options.band), readRank(options.rank)];
  const halfWidth = (2 * Math.PI * rank) / requirePositive("comb.length", comb?.length);
  const total = Math.ceil((high - low) / (1.3 * halfWidth));
  if (total > 1e5) throw new ArgumentError("band", options.band, `at most ${1.3e5 * halfWidth} wide at this rank`);
  const width = (high - low) / total;
  const windows: CombMode[][] = [];
  const warnings = new Map<string, number>();
  for (let done = 0; done < total; done++) {
    await checkpoint(options, { done, total });
    const center = low + (done + 0.5) * width;
    const found = invertComb(comb, { center, rank, method });
    windows.push(found.modes);
    for (const warning of found.warnings) if (!warnings.has(warning)) warnings.set(warning, center);
  }
  const modes = stitch(windows, (mode) => mode.frequency.re, { from: low, width, slack: 0.05 * halfWidth });
  return {
    modes: modes.filter(({ frequency }) => frequency.re >= low && frequency.re <= high),
    band: [low, high],
    warnings: [...warnings].map(
      ([warning, center]) => `${warning} (first in the window about ${center.toPrecision(5)})`,
    ),
  };
}
