// The kernel vector of S = T_(μ₁+1), and the rank tests that tell which coefficients vanish.
import type { BigFloat } from "../numeric/big-float-core.js";
import type { Element } from "../numeric/convert.js";
import { addMultiple, conjugated, innerProduct, norm } from "../numeric/matrix.js";
import { svd } from "../numeric/svd.js";
import type { Working } from "./problem.js";
import type { Toeplitz } from "./toeplitz.js";

export interface KernelVector {
  /** The right singular vector of the least singular value. */
  vector: Element[];
  /** The numerical rank. */
  rank: number;
  /** log₂ of the least singular value, and of the one before it. */
  log2Least: number;
  log2Next: number;
  /** The other right singular vectors, each over √(σ² - ε²): how the vector can move at a unit cost in residual. */
  moves: Element[][];
}

export function kernelVector(A: Working, { matrix, powers, log2Noise }: Toeplitz): KernelVector {
  const { real } = A;
  const { values, right } = svd(A, matrix.length > 0 ? matrix : [powers.map(() => A.zero)], { full: true });
  const sizes = values.map(real.log2Abs);
  const rank = sizes.filter((size) => size > log2Noise).length;
  const weight = (j: number): BigFloat =>
    real.div(real.fromNumber((1 - 4 ** (log2Noise - sizes[j])) ** -0.5), values[j]);
  const moves = right.slice(0, Math.min(rank, right.length - 1)).map((v, j) => v.map((x) => A.scale(x, weight(j))));
  return { vector: right.at(-1)!, rank, log2Least: sizes.at(-1)!, log2Next: sizes.at(-2) ?? Infinity, moves };
}

/** A coefficient of the denominator or the numerator, as a linear function of the kernel vector. */
export interface Coefficient {
  of: "p" | "q";
  k: number;
  row: Element[];
}

/** The coefficients q₀ … q_κ and p₀ … p_degree. */
export function coefficientsOf(A: Working, S: Toeplitz, degree: number): Coefficient[] {
  return [
    ...S.powers.map((_, k): Coefficient => ({ of: "q", k, row: S.powers.map((_, j) => (j === k ? A.one : A.zero)) })),
    ...Array.from({ length: Math.max(0, degree + 1) }, (_, k): Coefficient => ({ of: "p", k, row: S.row(k) })),
  ];
}

/**
 * log₂ of the residual that it costs to make a coefficient vanish. By the secular equation, the cost is at most
 * √(ε² - σ_least²) exactly when S without that column has rank κ - 1 (for q), or S with that row added has rank κ
 * (for p). So one SVD answers all the rank tests of Ibryaeva and Adukov's Theorems 4.2 and 4.3.
 */
export function log2Cost(A: Working, { vector, moves }: KernelVector, { of, row }: Coefficient): number {
  const value = A.dot(row, vector);
  if (A.isZero(value)) return -Infinity;
  const reach = [...moves.map((move) => A.dot(row, move)), of === "p" ? A.one : A.zero];
  return A.log2Abs(value) - A.real.log2Abs(norm(A, reach));
}

/**
 * Makes as many coefficients vanish together as a residual of 2^log2Budget pays for, the cheapest first, and moves
 * the kernel vector to suit. Setting them to zero without that would spoil the conditions that the rest meet.
 */
export function cleanTogether(
  A: Working,
  kernel: KernelVector,
  coefficients: Coefficient[],
  log2Budget: number,
): { vector: Element[]; vanishing: Coefficient[] } {
  const { vector, moves } = kernel;
  const candidates = coefficients
    .map((coefficient) => ({ ...coefficient, cost: log2Cost(A, kernel, coefficient) }))
    .filter(({ cost }) => cost <= log2Budget)
    .sort((a, b) => Number(a.of === "p") - Number(b.of === "p") || a.cost - b.cost);

  // The least step that meets the conditions so far, built up by Gram-Schmidt.
  let step = moves.map(() => A.zero);
  const directions: Element[][] = [];
  const vanishing = candidates.filter(({ of, row }) => {
    const reach = moves.map((move) => A.dot(row, move));
    const rest = A.add(A.dot(row, vector), A.dot(reach, step));
    if (of === "p" && A.log2Abs(rest) <= Math.min(0, log2Budget)) return true;
    let direction = conjugated(A, reach);
    for (const earlier of directions) {
      direction = addMultiple(A, direction, A.neg(innerProduct(A, earlier, direction)), earlier);
    }
    const length = A.fromReal(norm(A, direction));
    if (A.log2Abs(length) <= A.real.log2Abs(norm(A, reach)) - A.bits / 2) return A.log2Abs(rest) <= 32 - A.bits;
    direction = direction.map((x) => A.div(x, length));
    const next = addMultiple(A, step, A.neg(A.div(rest, length)), direction);
    if (A.real.log2Abs(norm(A, next)) > log2Budget) return false;
    step = next;
    directions.push(direction);
    return true;
  });
  return { vector: moves.reduce((sum, move, j) => addMultiple(A, sum, step[j], move), vector), vanishing };
}
