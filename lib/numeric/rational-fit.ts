import { doubles } from "./arithmetic.js";
import { ArgumentError, ConvergenceError } from "./errors.js";
import { requireFiniteList, requireInteger, requireOptions } from "./guards.js";
import { linearFit, nonlinearFit } from "./least-squares.js";
import { horner, polynomialProduct, productCoefficient, trimmed } from "./polynomial.js";
import { seededRandom } from "./random.js";
import { polynomialRoots, repeated } from "./roots.js";
import type { Complex } from "./scalar.js";
import { padded, seriesQuotient } from "./series.js";

export interface RationalFitOptions {
  /** The degrees of the numerator and the denominator, up to 20 and 10. */
  m: number;
  n: number;
  /** Factors on the residuals, such as inverse standard errors. Default: 1. */
  weights?: ArrayLike<number>;
  /** The first Taylor coefficients at 0, which the fit then has exactly. At most m. Default: none. */
  taylor?: ArrayLike<number>;
  /** The number of starting denominators. Default 16. */
  starts?: number;
  seed?: number;
}

export interface RationalFit {
  /** Ascending. The denominator starts with 1. */
  numerator: number[];
  denominator: number[];
  at(x: number): number;
  /** The fit's Taylor coefficients at 0, through x^order. */
  taylor(order: number): number[];
  poles: Complex[];
  /** Fit minus data, times the weights, and their root mean square. */
  residuals: number[];
  rms: number;
  warnings: string[];
}

/**
 * The rational function of type [m/n] with the least sum of squared residuals. The numerator is linear and is solved
 * for exactly (variable projection); the denominator is sought from many starts. Fits without a pole among the data
 * are preferred.
 *
 * @example rationalFit(x, y, { m: 4, n: 2, taylor: [1] }).poles
 */
export function rationalFit(
  points: ArrayLike<number>,
  values: ArrayLike<number>,
  options: RationalFitOptions,
): RationalFit {
  const {
    weights,
    starts = 16,
    seed = 1,
  } = requireOptions("options", options, ["m", "n", "weights", "taylor", "starts", "seed"]);
  const [m, n] = [requireInteger("m", options.m, 0, 20), requireInteger("n", options.n, 1, 10)];
  const known = Array.from(requireFiniteList("taylor", options.taylor ?? [], 0, m));
  const x = Array.from(requireFiniteList("points", points, m + n + 1 - known.length));
  const y = Array.from(requireFiniteList("values", values, x.length, x.length));
  const w = weights ? Array.from(requireFiniteList("weights", weights, x.length, x.length)) : x.map(() => 1);
  requireInteger("starts", starts, 1, 10000);
  const [low, high] = [x.reduce((a, b) => Math.min(a, b)), x.reduce((a, b) => Math.max(a, b))];
  if (low === high) throw new ArgumentError("points", low, "more than one value");

  const powers = Array.from({ length: m + 1 - known.length }, (_, k) => x.map((t) => t ** (k + known.length)));
  const project = (free: ArrayLike<number>): { numerator: number[]; denominator: number[]; residuals: number[] } => {
    const denominator = [1, ...Array.from(free)];
    const q = x.map((t) => horner(doubles, denominator, t) || Number.EPSILON);
    const fixed = known.map((_, k) => productCoefficient(doubles, known, denominator, k));
    const rest = x.map((t, i) => w[i] * (y[i] - (fixed.length > 0 ? horner(doubles, fixed, t) : 0) / q[i]));
    const columns = powers.map((column) => column.map((power, i) => (w[i] * power) / q[i]));
    const numerator = [...fixed, ...linearFit(columns, rest).solution];
    return { numerator, denominator, residuals: x.map((t, i) => w[i] * (horner(doubles, numerator, t) / q[i] - y[i])) };
  };

  // Each start has its poles outside the data, at distances from 1% to ten times the data's span.
  const random = seededRandom(seed);
  const outside = (): number => {
    const distance = (high - low) * 10 ** random.uniform(-2, 1);
    return random.uniform() < 0.5 ? high + distance : low - distance;
  };
  const candidates = Array.from({ length: starts }, () => {
    let start = [1];
    for (let k = 0; k < n; k++) start = polynomialProduct(doubles, start, [1, -1 / outside()]);
    const fit = nonlinearFit((free) => project(free).residuals, start.slice(1), { maxIterations: 100 });
    const found = project(fit.parameters);
    const poles = repeated(polynomialRoots(doubles, trimmed(doubles, found.denominator)));
    const inside = poles.some(({ re, im }) => re >= low && re <= high && Math.abs(im) < 1e-6 * (high - low));
    return { ...found, poles, inside, converged: fit.converged, rms: fit.residualNorm / Math.sqrt(x.length) };
  }).filter(({ rms }) => Number.isFinite(rms));
  if (candidates.length === 0) throw new ConvergenceError(`No [${m}/${n}] fit has finite residuals.`);
  candidates.sort((a, b) => Number(a.inside) - Number(b.inside) || a.rms - b.rms);

  const { inside, converged, ...best } = candidates[0];
  const { numerator, denominator } = best;
  return {
    ...best,
    at: (t) => horner(doubles, numerator, t) / horner(doubles, denominator, t),
    taylor(order) {
      const length = requireInteger("order", order, 0, 1000) + 1;
      return seriesQuotient(doubles, padded(doubles, numerator, length), padded(doubles, denominator, length));
    },
    warnings: [
      ...(inside ? ["Every fit found has a pole among the data."] : []),
      ...(converged ? [] : ["The search for the denominator did not converge."]),
    ],
  };
}
