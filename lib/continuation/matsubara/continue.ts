// From Matsubara frequencies to the real axis, in one call.
import { ArgumentError, PadelabError, SingularError } from "../../numeric/errors.js";
import { trapezoid } from "../../numeric/grid.js";
import { requireChoice, requireInteger, requireList, requireOptions, requirePositive } from "../../numeric/guards.js";
import { seededRandom } from "../../numeric/random.js";
import type { RealScalar } from "../../numeric/scalar.js";
import { checkpoint } from "../../numeric/task.js";
import { type MeanSpectrum, meanCurve } from "./average.js";
import type { Axis, MatsubaraData, MatsubaraErrors, MatsubaraValues, Statistics } from "./data.js";
import { readAxis, readSamples } from "./data.js";
import { allMirrors, defaultMirror, reachingTheSpectrum } from "./defaults.js";
import type { AverageOptions, PadeConfiguration, EnsembleOptions, PadeEnsemble } from "./ensemble.js";
import { AVERAGE_KEYS, AXIS_KEYS, ENSEMBLE_KEYS, fitEnsemble } from "./ensemble.js";
import { measureNoise, type Noise } from "./noise.js";
import { nonNegativeFit, type RivalOptions } from "./rivals.js";
import { singleFit } from "./single.js";
import { type DynamicPart, dynamicPart } from "./tail.js";

/** An average of Padé fits; a non-negative fit, plain or with one of two penalties; or a single rational function. */
export type ContinuationMethod = "pade" | "nnls" | "tikhonov" | "maxent" | "aaa" | "thiele";

/** The options of `continueMatsubara`. One that the chosen method does not use is refused. */
export interface MatsubaraOptions extends Omit<EnsembleOptions, "keepUnphysical">, AverageOptions, RivalOptions {
  /** Default "pade", the average of least-squares Padé approximants. */
  method?: ContinuationMethod;
  /** For the other methods, how many refits to data with fresh noise give the spread. Default 8; with 0 it is zero. */
  resamples?: number;
  /** Of that noise. Default 1. */
  seed?: number;
}

/** Several functions on the same frequencies. */
export interface OrbitalData {
  /** As in `MatsubaraData`. */
  frequencies: ArrayLike<RealScalar>;
  /** Each is continued on its own. */
  orbitals: readonly { values: MatsubaraValues; errors?: MatsubaraErrors }[];
  /** As in `MatsubaraData`. */
  statistics?: Statistics;
}

/** For fermions ∫ρ dω against the 1/z tail of the data; for bosons ∫ρ/ω dω against their lowest frequency. */
export interface SumRule {
  /** From the data. */
  expected: number;
  /** Over the grid. */
  found: number;
  /** found/expected - 1. It is negative when weight lies outside the grid. */
  deviation: number;
}

/** A spectrum, with what was chosen on the way and the checks that it passed. */
export interface MatsubaraContinuation extends MeanSpectrum {
  /** The real energies ω. */
  grid: Float64Array;
  /** The one that was used. */
  method: ContinuationMethod;
  /** As given, or as read from the frequencies. */
  statistics: Statistics;
  /** The limit of f at infinity, as given or as fitted. */
  staticPart: number;
  /** The scatter of each part of the data about a smooth fit, or their typical error bar if that is larger. */
  noise: number;
  /** Absent if the frequencies end before the tail begins. */
  sumRule?: SumRule;
  /** The table of the Padé fits; empty for the other methods. */
  configurations: PadeConfiguration[];
  /** The working precision of the Padé fits. */
  digits?: number;
  /** The penalty's strength in "tikhonov" and "maxent". */
  alpha?: number;
  /** For the non-negative fits, Σ (deviation/error)², with `noise` for the errors if none were given. */
  chiSquare?: number;
  /** The real numbers in that sum, for which the tail is thinned. A good fit has a `chiSquare` near this. */
  equations?: number;
  /** What a user should know before trusting it. Empty when all is well. */
  warnings: string[];
}

type Outcome = MeanSpectrum &
  Pick<MatsubaraContinuation, "configurations" | "digits" | "alpha" | "chiSquare" | "equations" | "warnings">;

const RESAMPLING = ["resamples", "seed"] as const;
const OWN_KEYS: Record<ContinuationMethod, readonly (keyof MatsubaraOptions)[]> = {
  pade: [...ENSEMBLE_KEYS, ...AVERAGE_KEYS],
  nnls: RESAMPLING,
  tikhonov: [...RESAMPLING, "alpha"],
  maxent: [...RESAMPLING, "alpha", "model"],
  aaa: [...RESAMPLING, "points", "mirror"],
  thiele: [...RESAMPLING, "points", "mirror"],
};
const FEW = 10;

async function averagedPade(part: DynamicPart, axis: Axis, noise: Noise, options: MatsubaraOptions): Promise<Outcome> {
  const { weighting, fraction, threshold } = options;
  const fit = (mirror?: readonly number[]): Promise<PadeEnsemble> =>
    fitEnsemble(part, axis, noise, { ...options, mirror, keepUnphysical: weighting === "all" });
  const count = (ensemble: PadeEnsemble): number => ensemble.configurations().filter((row) => row.physical).length;
  let ensemble = await fit(options.mirror);
  if (options.mirror === undefined && count(ensemble) < FEW) ensemble = await fit([0, ...allMirrors(part)]);
  const mean = ensemble.average({ weighting, fraction, threshold });
  const configurations = ensemble.configurations({ weighting, fraction, threshold });
  const few = `Only ${count(ensemble)} of the ${configurations.length} fits are physical, so the spread says little.`;
  return { ...mean, configurations, digits: ensemble.digits, warnings: count(ensemble) < FEW ? [few] : [] };
}

async function rival(
  method: Exclude<ContinuationMethod, "pade">,
  part: DynamicPart,
  axis: Axis,
  noise: Noise,
  options: MatsubaraOptions,
): Promise<Outcome> {
  const resampling = {
    resamples: requireInteger("resamples", options.resamples ?? 8, 0, 1000),
    random: seededRandom(options.seed ?? 1),
  };
  if (options.alpha !== undefined) requirePositive("alpha", options.alpha);
  const one = (name: "points" | "mirror", fallback: number, least: number, most: number): number =>
    requireInteger(`${name}[0]`, requireList(name, options[name] ?? [fallback], 1, 1)[0], least, most);
  const available = part.frequencies.length;
  const sizes = (): { points: number; mirror: number } => {
    const mirror = one("mirror", method === "aaa" ? defaultMirror(part).at(-1)! : 0, 0, available - 1);
    const usual = Math.min(method === "aaa" ? 200 : 40, 2 * Math.floor(available / 2));
    return { mirror, points: one("points", usual, 2, Math.min(1000, available + mirror)) };
  };
  const { curves, ...rest } =
    method === "aaa" || method === "thiele"
      ? singleFit(method, part, axis, noise, { ...resampling, ...sizes() })
      : await nonNegativeFit(method, part, axis, noise, { ...options, ...resampling });
  const { spread } = meanCurve(curves, 0);
  return { ...meanCurve(curves.slice(0, 1), part.staticPart), spread, configurations: [], ...rest };
}

function sumRule(part: DynamicPart, { grid, delta }: Axis, spectrum: Float64Array): SumRule | undefined {
  const isBoson = part.statistics === "boson";
  const expected = isBoson ? -part.values[0].re : part.weight;
  if (expected === undefined) return undefined;
  const width = Math.max(part.frequencies[0], delta);
  const integrand = isBoson ? spectrum.map((rho, j) => (rho * grid[j]) / (grid[j] ** 2 + width ** 2)) : spectrum;
  const found = trapezoid(grid, integrand);
  return { expected, found, deviation: found / expected - 1 };
}

async function continueOne(data: MatsubaraData, axis: Axis, options: MatsubaraOptions): Promise<MatsubaraContinuation> {
  const { method = "pade" } = options;
  const whole = dynamicPart(readSamples(data), options.staticPart);
  const choosesPoints = (method === "pade" || method === "aaa") && !options.points && !options.coefficients;
  const part = choosesPoints ? reachingTheSpectrum(whole) : whole;
  const noise = measureNoise(part);
  if (noise.scale <= 8 * Number.EPSILON * Math.abs(part.staticPart)) {
    throw new SingularError(`The values are all ${part.staticPart}, so there is no spectrum to find.`);
  }
  const outcome = await (method === "pade"
    ? averagedPade(part, axis, noise, options)
    : rival(method, part, axis, noise, options));
  const { statistics, staticPart } = part;
  const rule = sumRule(part, axis, outcome.spectrum);
  const warnings = [...part.warnings, ...outcome.warnings];
  if (
    !data.statistics &&
    statistics === "boson" &&
    whole.frequencies.every((omega, k, all) => omega === Math.round(all[0]) + k)
  ) {
    warnings.push("The frequencies count up in ones, like the index n, and were taken as bosonic. Give ω_n itself.");
  }
  const peak = outcome.spectrum.reduce((top, rho) => Math.max(top, rho), 0);
  if (statistics === "fermion" && outcome.spectrum.some((rho) => rho < -1e-6 * peak)) {
    warnings.push("The spectrum is negative in places.");
  }
  const misfit = Math.sqrt((outcome.chiSquare ?? 0) / (outcome.equations ?? 1));
  if (misfit > 3) warnings.push(`The fit misses the data by ${Number(misfit.toPrecision(2))} times their errors.`);
  if (rule && Math.abs(rule.deviation) > 0.1) {
    const causes =
      "Weight may lie outside the grid, a peak may be narrower than its spacing, or the continuation is poor.";
    warnings.push(
      rule.expected > 0
        ? `The spectrum holds ${(100 + 100 * rule.deviation).toFixed(0)}% of the weight in the data. ${causes}`
        : "The data hold no positive weight. Check the order of the columns, the sign and the statistics.",
    );
  }
  return { ...outcome, grid: axis.grid, method, statistics, staticPart, noise: noise.level, sumRule: rule, warnings };
}

/**
 * The spectrum -Im f(ω + iδ)/π of a Green's function or a self-energy that is known at Matsubara frequencies.
 *
 * By default it removes the static part, measures the noise, chooses mirror points and precision, fits some hundreds of
 * least-squares Padé approximants and averages those that are physical and alike (Schött et al., Phys. Rev. B 93,
 * 075104, 2016). It throws a ConvergenceError if none is physical. `orbitals` in place of `values` gives a list.
 *
 * @example
 * const { spectrum, spread } = await continueMatsubara({ frequencies, values }, { grid: linspace(-4, 4, 801), delta: 0.02 });
 */
export function continueMatsubara(data: MatsubaraData, options: MatsubaraOptions): Promise<MatsubaraContinuation>;
export function continueMatsubara(data: OrbitalData, options: MatsubaraOptions): Promise<MatsubaraContinuation[]>;
export async function continueMatsubara(
  data: MatsubaraData | OrbitalData,
  options: MatsubaraOptions,
): Promise<MatsubaraContinuation | MatsubaraContinuation[]> {
  const methods = Object.keys(OWN_KEYS) as ContinuationMethod[];
  const method = requireChoice("method", options?.method ?? "pade", methods);
  const axis = readAxis(
    requireOptions(`the options of "${method}"`, options, ["method", ...AXIS_KEYS, ...OWN_KEYS[method]]),
  );
  options.signal?.throwIfAborted();
  if (typeof data !== "object" || data === null || !("orbitals" in data)) return continueOne(data, axis, options);

  const { orbitals, ...common } = requireOptions("data", data, ["frequencies", "orbitals", "statistics"]);
  const results = [];
  for (const [done, orbital] of Array.from(requireList("orbitals", orbitals)).entries()) {
    if (!orbital?.values) throw new ArgumentError(`orbitals[${done}]`, orbital, "{ values, errors? }");
    try {
      results.push(await continueOne({ ...common, ...orbital }, axis, { ...options, onProgress: undefined }));
    } catch (error) {
      if (error instanceof PadelabError) error.message = `orbitals[${done}]: ${error.message}`;
      throw error;
    }
    await checkpoint(options, { done: done + 1, total: orbitals.length });
  }
  return results;
}
