// The ensemble of least-squares Padé approximants (Schött et al., Phys. Rev. B 93, 075104, 2016).
import { doubleDoubles } from "../../numeric/arithmetic.js";
import { bitsFor } from "../../numeric/bits.js";
import { ArgumentError, ConvergenceError } from "../../numeric/errors.js";
import { requireChoice, requireInteger, requireList, requireNumber, requireOptions } from "../../numeric/guards.js";
import type { Complex } from "../../numeric/scalar.js";
import type { TaskOptions } from "../../numeric/task.js";
import { parallelMap } from "../../parallel/map.js";
import { deviations, type MeanSpectrum, meanCurve, similarPlaces } from "./average.js";
import { type Axis, type MatsubaraData, readAxis, readSamples } from "./data.js";
import { defaultMirror, defaultSizes } from "./defaults.js";
import type { Curve, Fit, Plan } from "./fits.js";
import { measureNoise, type Noise } from "./noise.js";
import { type DynamicPart, dynamicPart } from "./tail.js";

export interface AxisOptions extends TaskOptions {
  /** Ascending real energies, up to 20,000. */
  grid: ArrayLike<number>;
  /** The distance above the real axis. */
  delta: number;
  /** The limit of f at infinity. Default: fitted to the tail, and 0 where the fit cannot tell it from 0. */
  staticPart?: number;
}

/** The options of `padeEnsemble`: which fits are made, and where they are evaluated. */
export interface EnsembleOptions extends AxisOptions {
  /** Counts of negative frequencies to include; the paper's n₀ is 1 - mirror. Default: 1 to 6 if f has a gap, else 0. */
  mirror?: readonly number[];
  /** The counts M of points, mirror images included, up to 400. Default: up to 13 counts, the highest 98 at most. */
  points?: readonly number[];
  /** The even counts N of coefficients; each is paired with every M ≥ N. Default: chosen from the noise. */
  coefficients?: readonly number[];
  /**
   * The working precision of the fits, up to 1200: doubles to 15, pairs of doubles to 31. Results are always doubles.
   * Default: 15, and 30 for "powers" or when the relative noise is below 1e-10.
   */
  digits?: number;
  /** "recurrence" (the default) uses orthogonal polynomials. "powers" factorises the paper's matrix, far more slowly. */
  solver?: "recurrence" | "powers";
  /** Evaluate the unphysical fits too, as the weighting "all" needs. Default false. */
  keepUnphysical?: boolean;
}

/** Which fits get equal weight: the physical ones that are most alike, all physical ones, those with N = M, or all. */
export type Weighting = "similar" | "physical" | "diagonal" | "all";

/** Which fits of an ensemble are averaged. */
export interface AverageOptions {
  /** Default "similar". */
  weighting?: Weighting;
  /** "similar" keeps at most this fraction of the physical fits, rounded up. Default 0.51. */
  fraction?: number;
  /** "similar" drops a fit whose deviation is more than this times the mean. Default 1.3. */
  threshold?: number;
}

/** One fit of an ensemble. */
export interface PadeConfiguration {
  /** Its count of negative frequencies. */
  mirror: number;
  /** Its count M of points, those included. */
  points: number;
  /** Its count N of coefficients. */
  coefficients: number;
  /** Whether the spectrum has the right sign on the whole grid. It depends on the grid and on delta. */
  physical: boolean;
  /** Σ ∫|ρ - ρ'| dω over the other physical fits; null if this one is not physical. */
  deviation: number | null;
  /** a_r, the limit of z f(z). It is the real spectral weight, unless noise has put a pole far away. */
  leading: Complex;
  /** Its share in the average. */
  weight: number;
}

/** Least-squares Padé fits to one set of data, ready to be averaged. */
export interface PadeEnsemble {
  /** The limit of f at infinity, as given or as fitted. */
  readonly staticPart: number;
  /** The working precision of the fits. */
  readonly digits: number;
  /** Every fit, with its share under a weighting. All shares are 0 if none qualifies. */
  configurations(options?: AverageOptions): PadeConfiguration[];
  /** Throws a ConvergenceError if no fit qualifies. */
  average(options?: AverageOptions): MeanSpectrum;
}

export const AXIS_KEYS = ["grid", "delta", "staticPart", "signal", "onProgress"] as const;
export const ENSEMBLE_KEYS = ["mirror", "points", "coefficients", "digits", "solver"] as const;
export const AVERAGE_KEYS = ["weighting", "fraction", "threshold"] as const;
const MAX_POINTS = 400;
const MAX_DIGITS = 1200;
const MAX_VALUES = 5e7;
/** Below this many steps of the recurrence in doubles, starting threads costs more than it saves. */
const WORTH_THREADS = 5e7;

function counts(name: string, list: readonly number[], least: number, most: number): number[] {
  const checked = Array.from(requireList(name, list), (count, k) =>
    requireInteger(`${name}[${k}]`, count, least, most),
  );
  return [...new Set(checked)].sort((a, b) => a - b);
}

/** @internal */
export async function fitEnsemble(
  part: DynamicPart,
  axis: Axis,
  noise: Noise,
  options: Omit<EnsembleOptions, "grid" | "delta">,
): Promise<PadeEnsemble> {
  const available = part.frequencies.length;
  const mirrors = counts("mirror", options.mirror ?? defaultMirror(part), 0, Math.min(available - 1, MAX_POINTS / 2));
  const sizes = defaultSizes(available, noise, options.points);
  const points = counts("points", options.points ?? sizes.points, 2, Math.min(available + mirrors[0], MAX_POINTS));
  const coefficients = counts("coefficients", options.coefficients ?? sizes.coefficients, 2, Math.max(...points));
  if (coefficients.some((N) => N % 2 === 1)) throw new ArgumentError("coefficients", options.coefficients, "even");
  const solver = requireChoice("solver", options.solver ?? "recurrence", ["recurrence", "powers"]);
  const isClean = noise.level < 1e-10 * noise.scale;
  const digits = requireInteger("digits", options.digits ?? (isClean || solver === "powers" ? 30 : 15), 1, MAX_DIGITS);
  const bits = bitsFor(digits);
  const keepUnphysical = requireChoice("keepUnphysical", options.keepUnphysical ?? false, [true, false]);

  const pairs = points.reduce((sum, M) => sum + coefficients.filter((N) => N <= M).length, 0) * mirrors.length;
  if (pairs * axis.grid.length > MAX_VALUES) {
    throw new ArgumentError("grid", axis.grid, `of at most ${Math.floor(MAX_VALUES / pairs)} points for ${pairs} fits`);
  }
  const most = Math.max(...points);
  const { frequencies, values, errors, statistics } = part;
  const samples = {
    frequencies: frequencies.slice(0, MAX_POINTS),
    values: values.slice(0, MAX_POINTS),
    errors: errors?.slice(0, MAX_POINTS),
    statistics,
  };
  const shared: Plan = { samples, axis, points, coefficients, bits, solver, keepUnphysical };
  const steps = mirrors.length * points.length * most * axis.grid.length;
  const isHeavy = mirrors.length > 1 && (bits > doubleDoubles.bits || solver === "powers" || steps > WORTH_THREADS);
  const { signal, onProgress } = options;
  const task = { shared, signal, onProgress, workers: isHeavy ? undefined : 1 };
  const fits = await parallelMap<Fit[]>(new URL("fits.js", import.meta.url), "fitAll", mirrors, task);
  return ensembleOf(fits.flat(), axis, part.staticPart, digits);
}

function ensembleOf(fits: Fit[], axis: Axis, staticPart: number, digits: number): PadeEnsemble {
  const physical = fits.filter((fit) => fit.physical);
  const curves = (list: Fit[]): Curve[] => list.map(({ curve }) => curve!);
  const deviation = deviations(curves(physical), axis.grid);

  function chosen(options: AverageOptions): Fit[] {
    const {
      weighting = "similar",
      fraction = 0.51,
      threshold = 1.3,
    } = requireOptions("options", options, AVERAGE_KEYS);
    const places = similarPlaces(
      deviation,
      requireNumber("fraction", fraction, 0, 1),
      requireNumber("threshold", threshold, 0),
    );
    switch (requireChoice("weighting", weighting, ["similar", "physical", "diagonal", "all"])) {
      case "similar":
        return places.map((c) => physical[c]);
      case "physical":
        return physical;
      case "diagonal":
        return physical.filter((fit) => fit.points === fit.coefficients);
      case "all":
        if (fits.every(({ curve }) => curve)) return fits;
        throw new ArgumentError("keepUnphysical", false, 'true for the weighting "all"');
    }
  }

  return {
    staticPart,
    digits,
    configurations(options = {}) {
      const members = new Set(chosen(options));
      let place = 0;
      return fits.map((fit) => {
        const { curve, ...row } = fit;
        const weight = members.has(fit) ? 1 / members.size : 0;
        return { ...row, deviation: fit.physical ? deviation[place++] : null, weight };
      });
    },
    average(options = {}) {
      const members = chosen(options);
      if (members.length > 0) return meanCurve(curves(members), staticPart);
      const { grid, delta } = axis;
      throw new ConvergenceError(
        `None of the ${fits.length} fits ${physical.length > 0 ? "with N = M " : ""}is physical from ${grid[0]} to ` +
          `${grid[grid.length - 1]} at delta = ${delta}. Try a larger delta, a narrower grid, other mirror points, fewer ` +
          'coefficients, or method: "maxent", which is non-negative by construction. Check the sign of the data too.',
      );
    },
  };
}

/**
 * Fits the [r-1/r] rational function of N = 2r coefficients to M Matsubara points by least squares, for every
 * combination of `mirror`, `points` and `coefficients`, so that several weightings can be tried on one set of fits.
 * Error bars weight the rows. For a spectrum in one call, use `continueMatsubara`.
 *
 * @example
 * const ensemble = await padeEnsemble(data, { grid, delta: 0.01, mirror: [0, 1, 2] });
 * ensemble.average({ weighting: "physical" }).spectrum;
 */
export async function padeEnsemble(data: MatsubaraData, options: EnsembleOptions): Promise<PadeEnsemble> {
  requireOptions("options", options, [...AXIS_KEYS, ...ENSEMBLE_KEYS, "keepUnphysical"]);
  const axis = readAxis(options);
  const part = dynamicPart(readSamples(data), options.staticPart);
  return fitEnsemble(part, axis, measureNoise(part), options);
}
