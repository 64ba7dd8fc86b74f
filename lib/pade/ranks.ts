// A look inside the reduced approximant: the singular values that decide its rank, and the kernels of its matrices.
import { realResult } from "../numeric/convert.js";
import { requireInteger, requireOptions } from "../numeric/guards.js";
import { normalized } from "../numeric/matrix.js";
import type { CenteredValue, Polynomial } from "../numeric/polynomial-type.js";
import { trimmed } from "../numeric/polynomial.js";
import type { RealFor, Scalar } from "../numeric/scalar.js";
import { svd } from "../numeric/svd.js";
import { readProblem, SERIES_OPTIONS, type ApproximantOptions, workingSeries } from "./problem.js";
import { presented } from "./rational.js";
import { plainSpectrum, THRESHOLD_RULES, type ThresholdRule } from "./threshold-form.js";
import { balancedToeplitz } from "./toeplitz.js";

/** The evidence behind the rank that `pade` finds. */
export interface RankProfile<R = number> {
  /** The singular values of the (n + 1) × n matrix T_m[i, j] = c_(m+i-j), descending. */
  singularValues: R[];
  /** Those of T_m balanced as `pade` does it, in units of the data's errors: the ones above 1 count. */
  balanced: R[];
  /** How many of the balanced values count. */
  rank: number;
  /** The last that counts over the first that does not, or over 1 at full rank. Large means a well-defined rank. */
  gap: number;
  /** The absolute threshold that each rule gives, to hold against `singularValues`. */
  thresholds: Record<ThresholdRule, number>;
}

/** The singular values behind the rank of the [m/n] entry. For exact data the "errors" are those of rounding. */
export function rankProfile<O extends ApproximantOptions>(
  coefficients: ArrayLike<Scalar>,
  options: O,
): RankProfile<RealFor<O>> {
  const problem = readProblem(coefficients, requireOptions<ApproximantOptions>("options", options, SERIES_OPTIONS));
  const { A, c } = workingSeries(problem);
  const { real } = A;
  const { values, log2Thresholds } = plainSpectrum(A, c, problem);
  const T = balancedToeplitz(A, c, problem, problem.m);
  const balanced = svd(A, T.matrix).values.map((value) => real.div(value, real.fromNumber(2 ** T.log2Noise)));
  const sizes = balanced.map(real.log2Abs);
  const rank = sizes.filter((size) => size > 0).length;
  const results = (list: typeof values): RealFor<O>[] =>
    list.map((x) => realResult(real, x, options.digits) as RealFor<O>);
  return {
    singularValues: results(values),
    balanced: results(balanced),
    rank,
    gap: 2 ** ((sizes[rank - 1] ?? 0) - (sizes[rank] ?? 0)),
    thresholds: Object.fromEntries(THRESHOLD_RULES.map((rule) => [rule, 2 ** log2Thresholds[rule]])) as Record<
      ThresholdRule,
      number
    >,
  };
}

/** The options of `toeplitzKernel`. */
export interface KernelOptions extends ApproximantOptions {
  /** The member of the family, from m - n + 1 to m + n. Default m + 1, whose kernel holds all denominators. */
  k?: number;
}

/**
 * A basis of the numerical kernel of T_k[i, j] = c_(i-j), i = k … m + n, j = 0 … k - m + n - 1, as polynomials of unit
 * norm. It is empty up to k = μ₁, holds multiples of the reduced denominator up to μ₂, and gains a second essential
 * polynomial beyond.
 */
export function toeplitzKernel<S extends Scalar, O extends KernelOptions>(
  coefficients: ArrayLike<S>,
  options: O,
): Polynomial<CenteredValue<S, O>>[] {
  const problem = readProblem(
    coefficients,
    requireOptions<KernelOptions>("options", options, [...SERIES_OPTIONS, "k"]),
  );
  const { m, n } = problem;
  requireInteger("n", n, 1, n + 1);
  const k = requireInteger("k", options.k ?? m + 1, m - n + 1, m + n);
  const { A, c } = workingSeries(problem);
  const { matrix, powers, log2Noise } = balancedToeplitz(A, c, problem, k);
  const { values, right } = svd(A, matrix, { full: true });
  return right
    .filter((_, j) => A.real.log2Abs(values[j]) <= log2Noise)
    .map((vector) =>
      normalized(
        A,
        vector.map((x, j) => A.ldexp(x, powers[j])),
      ),
    )
    .map((q) => presented(() => trimmed(A, q).map(A.toComplex), problem.style));
}
