// The Taylor series of a Laplace transform, F(p) = Σ c_k (p - center)^k, and the matrices that it leads to.
import { arithmeticFor, bigFloats, doubles } from "../numeric/arithmetic.js";
import { readList, realResult } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import type { RealArithmetic } from "../numeric/field.js";
import {
  requireDigits,
  requireFiniteList,
  requireInteger,
  requireList,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { lu } from "../numeric/lu.js";
import { identity, tabulate, transpose } from "../numeric/matrix.js";
import type { RealFor, RealScalar, Scalar } from "../numeric/scalar.js";
import { svd } from "../numeric/svd.js";

/** Real values at rising times, which may be uneven. */
export interface DecayCurve<S = number> {
  times: ArrayLike<number>;
  values: ArrayLike<S>;
}

/** A curve to fit. */
export interface MeasuredDecay extends DecayCurve {
  /** The values' standard errors, which weight the fit. */
  errors?: ArrayLike<number>;
}

/** A known sum Σ amplitude e^(exponent t). Complex terms come in conjugate pairs. */
export interface KnownModes {
  modes: readonly { exponent: Scalar; amplitude: Scalar }[];
}

export interface LaplaceSeriesOptions {
  /** The expansion point p₀, in inverse units of time. */
  center: number;
  /** From 1 to 200. */
  terms: number;
  /** Work with this many digits and return `Decimal`s. Default: doubles. */
  digits?: number;
}

export const MAX_POINTS = 100_000;

export function requireTimes(curve: DecayCurve<unknown>, least: number): ArrayLike<number> {
  const times = requireFiniteList("times", curve?.times, least, MAX_POINTS);
  requireList("values", curve.values, times.length, times.length);
  for (let j = 1; j < times.length; j++) {
    if (!(times[j] > times[j - 1]))
      throw new ArgumentError(`times[${j}]`, times[j], `above times[${j - 1}] = ${times[j - 1]}`);
  }
  return times;
}

/** c_k unit^k by the trapezoidal rule, and log₂ of the last integrand's value at the end, over its peak. */
export function trapezoidSeries<R>(
  A: RealArithmetic<R>,
  t: readonly R[],
  f: readonly R[],
  { center, terms, unit = A.one }: { center: R; terms: number; unit?: R },
): { series: R[]; tail: number } {
  const weights = t.map((_, j) => A.ldexp(A.sub(t[Math.min(j + 1, t.length - 1)], t[Math.max(j - 1, 0)]), -1));
  const factors = t.map((time) => A.neg(A.mul(time, unit)));
  let integrand = f.map((value, j) => A.mul(value, A.exp(A.neg(A.mul(center, t[j])))));
  const series = [A.dot(weights, integrand)];
  for (let k = 1; k < terms; k++) {
    const inverse = A.div(A.one, A.fromNumber(k));
    integrand = integrand.map((value, j) => A.mul(A.mul(value, factors[j]), inverse));
    series.push(A.dot(weights, integrand));
  }
  const peak = integrand.reduce((top, value) => Math.max(top, A.log2Abs(value)), -Infinity);
  return { series, tail: A.log2Abs(integrand.at(-1)!) - peak };
}

/**
 * The coefficients c_k = ∫ (-t)^k f(t) e^(-center t) dt / k!: of a sampled curve by the trapezoidal rule, with nothing
 * added for the time after the last sample, or of known modes in closed form.
 */
export function laplaceSeries<O extends LaplaceSeriesOptions>(
  source: DecayCurve<RealScalar> | KnownModes,
  options: O,
): { coefficients: RealFor<O>[]; center: number; warnings: string[] } {
  requireOptions<LaplaceSeriesOptions>("options", options, ["center", "terms", "digits"]);
  const [terms, digits] = [requireInteger("terms", options.terms, 1, 200), requireDigits(options.digits)];
  const A = arithmeticFor(digits && digits + 3);
  const center = A.from(requirePositive("center", options.center));
  const warnings: string[] = [];
  let series = Array.from({ length: terms }, () => A.zero);

  if (typeof source === "object" && source !== null && "modes" in source) {
    const C = A.complex;
    Array.from(requireList("modes", source.modes)).forEach((mode, i) => {
      const gap = C.sub(C.fromReal(center), C.from(mode?.exponent, `modes[${i}].exponent`));
      if (A.sign(gap.re) <= 0)
        throw new ArgumentError("center", options.center, `above the real part of modes[${i}].exponent`);
      let term = C.neg(C.from(mode.amplitude, `modes[${i}].amplitude`));
      series = series.map((sum) => A.add(sum, (term = C.neg(C.div(term, gap))).re));
    });
  } else {
    const [times, values] = [readList(A, "times", requireTimes(source, 2)), readList(A, "values", source.values)];
    const sampled = trapezoidSeries(A, times, values, { center, terms });
    series = sampled.series;
    if (sampled.tail > -30) {
      const share = (2 ** sampled.tail).toPrecision(2);
      warnings.push(
        `the record is too short for c_${terms - 1}: its integrand ends at ${share} of its peak; raise the center`,
      );
    }
  }
  if (!series.every((c) => A.log2Abs(c) < Infinity)) {
    throw new ArgumentError(
      "terms",
      terms,
      "few enough for the coefficients not to overflow; or change the unit of time",
    );
  }
  return { coefficients: series.map((c) => realResult(A, c, digits) as RealFor<O>), center: options.center, warnings };
}

/** The linear system of one Padé-Laplace level. */
export interface Conditioning {
  /** The system for the denominator: its first row is c_(n-1) … c_0. */
  matrix: number[][];
  /** In the 2-norm and the ∞-norm; Infinity if the matrix is singular. */
  cond2: number;
  condInf: number;
  determinant: number;
  /** The number of singular values above `tolerance` times the largest. */
  rank: number;
}

/**
 * How well the Toeplitz system of a level is conditioned, with the coefficients taken as exact. `scale` (default 1)
 * multiplies c_k by scale^k, as a change in the unit of time would; `tolerance` (default 1e-14) sets the rank.
 */
export function laplaceConditioning(
  coefficients: ArrayLike<RealScalar>,
  options: { level: number; scale?: number; tolerance?: number },
): Conditioning {
  const n = requireInteger("level", requireOptions("options", options, ["level", "scale", "tolerance"]).level, 1, 50);
  const tolerance = requirePositive("tolerance", options.tolerance ?? 1e-14);
  const A = bigFloats(320);
  const scale = A.from(requirePositive("scale", options.scale ?? 1));
  const given = readList(A, "coefficients", requireList("coefficients", coefficients, 2 * n - 1));
  const c = given.map((x, k) => A.mul(x, A.pow(scale, A.fromNumber(k))));
  const matrix = tabulate(n, n, (i, j) => c[n - 1 + i - j]);
  const sizes = svd(A, matrix).values.map(A.log2Abs);
  const { determinant, solve } = lu(A, matrix);
  const rowNorm = (rows: typeof matrix): number =>
    Math.max(...rows.map((row) => row.map((x) => Math.abs(A.toNumber(x))).reduce(doubles.add)));
  const isSingular = A.isZero(determinant());
  return {
    matrix: matrix.map((row) => row.map(A.toNumber)),
    cond2: isSingular ? Infinity : 2 ** (sizes[0] - sizes[n - 1]),
    condInf: isSingular ? Infinity : rowNorm(matrix) * rowNorm(transpose(identity(A, n).map(solve))),
    determinant: A.toNumber(determinant()),
    rank: sizes.filter((size) => size > sizes[0] + Math.log2(tolerance)).length,
  };
}
