// Ibryaeva and Adukov's algorithm to the letter: unscaled matrices and one absolute threshold.
import type { BigFloat } from "../numeric/big-float-core.js";
import type { Element } from "../numeric/convert.js";
import { SingularError } from "../numeric/errors.js";
import { requireChoice, requirePositive } from "../numeric/guards.js";
import { norm } from "../numeric/matrix.js";
import { svd } from "../numeric/svd.js";
import { coefficientsOf, kernelVector, log2Cost } from "./kernel-vector.js";
import { formOf, type NoisyForm, quality } from "./noisy-form.js";
import { type Problem, type Working, workingSeries } from "./problem.js";
import { plainToeplitz } from "./toeplitz.js";

/**
 * Ways to choose an absolute threshold. "matlab": (n + 1) × 2.2e-16 × ‖T_m‖. "gonnet": 1e-14 × ‖c‖, after Gonnet,
 * Güttel and Trefethen. "plateau": the middle of the widest gap between singular values, on a logarithmic scale.
 */
export type ThresholdRule = "matlab" | "gonnet" | "plateau";

export const THRESHOLD_RULES: readonly ThresholdRule[] = ["matlab", "gonnet", "plateau"];

/** The singular values of the unscaled T_m, and log₂ of each rule's threshold. */
export function plainSpectrum(
  A: Working,
  c: Element[],
  problem: Problem,
): { values: BigFloat[]; log2Thresholds: Record<ThresholdRule, number> } {
  const { values } = svd(A, plainToeplitz(A, c, problem, problem.m, 0).matrix);
  const size = A.real.log2Abs(norm(A, c));
  const top = values.length > 0 ? A.real.log2Abs(values[0]) : size;

  // The last plateau, that of full rank, ends at the level of the data's errors. Values below it lie on it.
  const floor = Math.max(top + 32 - A.bits, Math.min(...problem.log2Errors.slice(Math.max(0, problem.m - problem.n))));
  const levels = [...values.map((value) => Math.max(floor, A.real.log2Abs(value))), floor];
  const widths = values.map((_, k) => levels[k] - levels[k + 1]);
  const widest = widths.indexOf(Math.max(...widths));
  return {
    values,
    log2Thresholds: {
      matlab: top + Math.log2((problem.n + 1) * Number.EPSILON),
      gonnet: size + Math.log2(1e-14),
      plateau: widest < 0 ? floor : levels[widest] - widths[widest] / 2,
    },
  };
}

export interface ThresholdOptions {
  /**
   * Run the algorithm as published: on unscaled matrices, counting singular values above this absolute threshold.
   * The result then depends on the scale of z.
   */
  threshold?: number | ThresholdRule;
  /** With `threshold`: find vanishing coefficients by this bound on their size, for ‖q‖ = 1, and not by rank tests. */
  zeroThreshold?: number;
  /** Set to zero the coefficients that cannot be told from zero. Default true. */
  cleanup?: boolean;
}

export function thresholdForm(
  problem: Problem,
  { threshold, zeroThreshold, cleanup = true }: ThresholdOptions,
): NoisyForm {
  const { m, n } = problem;
  if (typeof threshold === "number") requirePositive("threshold", threshold);
  else requireChoice("threshold, if not a number,", threshold, THRESHOLD_RULES);
  if (zeroThreshold !== undefined) requirePositive("zeroThreshold", zeroThreshold);
  const { A, c } = workingSeries(problem);

  // Steps 2 to 6: the rank of T_m, the control on the rank of S, and the kernel of S.
  const { values, log2Thresholds } = plainSpectrum(A, c, problem);
  const log2Noise = typeof threshold === "number" ? Math.log2(threshold) : log2Thresholds[threshold!];
  const rank = values.filter((value) => A.real.log2Abs(value) > log2Noise).length;
  const S = plainToeplitz(A, c, problem, m - n + rank + 1, log2Noise);
  const kernel = kernelVector(A, S);
  if (kernel.rank !== rank) {
    throw new SingularError(
      `the rank is ill defined at the threshold ${(2 ** log2Noise).toPrecision(2)}: ` +
        `T_m has rank ${rank} and the system for the denominator ${kernel.rank}; try another threshold, or none`,
    );
  }

  // Steps 7 to 9: the coefficients that vanish.
  const slack = log2Noise + Math.log2(1 - 4 ** (kernel.log2Least - log2Noise) || 1) / 2;
  const vanishing = (cleanup ? coefficientsOf(A, S, m) : []).filter((coefficient) =>
    zeroThreshold === undefined
      ? log2Cost(A, kernel, coefficient) <= slack
      : A.log2Abs(A.dot(coefficient.row, kernel.vector)) <= Math.log2(zeroThreshold),
  );
  const form = formOf(A, c, S, [m, m], { vector: kernel.vector, vanishing });
  if (form.q.every(A.isZero)) throw new SingularError("the threshold is so large that the whole denominator vanishes");
  return { ...form, ...quality(A, S, kernel, form.q) };
}
