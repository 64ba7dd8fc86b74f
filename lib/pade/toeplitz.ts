// The Toeplitz family T_k of a series: T_k[i, j] = c_(i-j) for i = k … m + n and j = 0 … k - m + n - 1.
import { log2Sum } from "../numeric/bits.js";
import type { Element } from "../numeric/convert.js";
import { tabulate } from "../numeric/matrix.js";
import type { Problem, Working } from "./problem.js";

/** T_k with its rows and columns scaled by powers of two, and the threshold for its singular values. */
export interface Toeplitz {
  matrix: Element[][];
  /** Column j was multiplied by 2^powers[j], so a kernel vector x stands for the coefficients x[j] 2^powers[j]. */
  powers: number[];
  /** log₂ of the level below which a singular value counts as zero. */
  log2Noise: number;
  /** The row (c_i, c_(i-1), ...), scaled as the matrix's own rows are. */
  row(i: number): Element[];
}

function scaled(
  A: Working,
  c: Element[],
  [first, last]: [number, number],
  powers: number[],
  rowPower: (i: number) => number,
): Omit<Toeplitz, "log2Noise"> {
  const row = (i: number): Element[] => {
    const power = rowPower(i);
    return powers.map((own, j) => (i < j ? A.zero : A.ldexp(c[i - j], own + power)));
  };
  return { matrix: Array.from({ length: last - first + 1 }, (_, i) => row(first + i)), powers, row };
}

/** T_k as it stands, with an absolute threshold. */
export function plainToeplitz(A: Working, c: Element[], { m, n }: Problem, k: number, log2Noise: number): Toeplitz {
  return { ...scaled(A, c, [k, m + n], new Array<number>(k - m + n).fill(0), () => 0), log2Noise };
}

/** log₂ of the Euclidean norm of values given by their log₂. */
function log2Norm(sizes: number[]): number {
  return sizes.reduce((sum, size) => log2Sum(sum, 2 * size), -Infinity) / 2;
}

/** The power of two that takes a vector with entries of these sizes to unit norm; 0 for a zero vector. */
function toUnit(sizes: number[]): number {
  const size = log2Norm(sizes);
  return size === -Infinity ? 0 : -size;
}

/** The mean growth of the errors from one coefficient to the next, in bits. */
function growth(log2Errors: number[]): number {
  const first = log2Errors.findIndex(Number.isFinite);
  const last = log2Errors.findLastIndex(Number.isFinite);
  return last > first ? (log2Errors[last] - log2Errors[first]) / (last - first) : 0;
}

const BALANCING_SWEEPS = 12;

/**
 * T_k scaled so that the errors of its entries are as even as they can be, each row's of norm one. Such a scaling
 * keeps the rank and absorbs any scaling of the series or of z. The threshold is the norm of the scaled errors: no
 * smaller singular value can be told from zero.
 */
export function balancedToeplitz(A: Working, c: Element[], { m, n, log2Errors }: Problem, k: number): Toeplitz {
  const [rows, columns] = [m + n - k + 1, k - m + n];
  const errorRow = (i: number, powers: number[]): number[] =>
    powers.map((power, j) => (i < j ? -Infinity : log2Errors[i - j] + power));

  // Sinkhorn's iteration, from the scale of z that levels the errors.
  const slope = growth(log2Errors);
  let shifts = Array.from({ length: columns }, (_, j) => slope * j);
  for (let sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
    const sizes = Array.from({ length: rows }, (_, i) => errorRow(k + i, shifts));
    const units = sizes.map(toUnit);
    const byColumn = tabulate(columns, rows, (j, i) => sizes[i][j] + units[i]);
    shifts = shifts.map((shift, j) => shift + toUnit(byColumn[j]));
  }

  // Rounding to powers of two keeps every entry exact. A row without errors gets the weight of the working precision.
  const powers = shifts.map((shift) => Math.round(shift - shifts[0] + 0.01));
  const rowPower = (i: number): number => {
    const errors = errorRow(i, powers);
    const entries = powers.map((power, j) => (i < j ? -Infinity : A.log2Abs(c[i - j]) + power + 48 - A.bits));
    return Math.floor(toUnit([...errors, ...entries]) + 0.01);
  };
  return { ...scaled(A, c, [k, m + n], powers, rowPower), log2Noise: Math.log2(Math.max(rows, 1)) / 2 };
}
