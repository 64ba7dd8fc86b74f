import { ConvergenceError } from "./errors.js";
import type { Arithmetic } from "./field.js";
import { conjugated, identity, innerProduct, log2Max, type Matrix, norm, normalized, transpose } from "./matrix.js";
import { qr } from "./qr.js";
import { padded } from "./series.js";

/** matrix = Σ values[k] left[k] right[k]ᴴ. */
export interface SVD<T, R> {
  /** Descending, one for each of the fewer of rows and columns; with `full`, one for each column. */
  values: R[];
  /** The right singular vectors, one for each value: the columns of V, not the rows of Vᴴ. */
  right: T[][];
  /** The left singular vectors, one for each of the fewer of rows and columns. Empty unless asked for. */
  left: T[][];
}

export interface SVDOptions {
  /** Compute the left singular vectors too. Default false. */
  left?: boolean;
  /** Give a right vector for every column, so that the kernel of a wide matrix is among them. Default false. */
  full?: boolean;
}

const MAX_SWEEPS = 60;

/** In doubles, a column whose squared norm is below 2^this has underflowed, and counts as zero. */
const UNDERFLOW = -900;

/** Makes the columns orthogonal by Hestenes' rotations, and applies the same rotations to `companions`. */
function orthogonalize<T, R>(A: Arithmetic<T, R>, columns: T[][], companions: T[][]): void {
  const { real } = A;
  const square = (x: T[]): R => A.toComplex(innerProduct(A, x, x)).re;
  const floor = real.isZero(real.ldexp(real.one, -2000)) ? UNDERFLOW : -Infinity;
  const tolerance = 2 + Math.log2(columns[0]?.length ?? 1) / 2 - A.bits;

  const rotate = (vectors: T[][], i: number, j: number, cos: R, sin: T): void => {
    const [x, y, back] = [vectors[i], vectors[j], A.neg(A.conj(sin))];
    vectors[i] = x.map((entry, k) => A.mulAdd(back, y[k], A.scale(entry, cos)));
    vectors[j] = y.map((entry, k) => A.mulAdd(sin, x[k], A.scale(entry, cos)));
  };

  const squares = columns.map(square);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    let rotated = false;
    for (let i = 0; i < columns.length; i++) {
      for (let j = i + 1; j < columns.length; j++) {
        const [a, b] = [real.log2Abs(squares[i]), real.log2Abs(squares[j])];
        const overlap = innerProduct(A, columns[i], columns[j]);
        if (Math.min(a, b) <= floor || A.log2Abs(overlap) <= (a + b) / 2 + tolerance) continue;
        const half = real.ldexp(real.sub(squares[j], squares[i]), -1);
        const divisor = real.add(real.abs(half), norm(A, [A.fromReal(half), overlap]));
        const tan = A.div(overlap, A.fromReal(real.sign(half) < 0 ? real.neg(divisor) : divisor));
        const cos = real.div(real.one, real.sqrt(real.add(real.one, A.abs2(tan))));
        rotate(columns, i, j, cos, A.scale(tan, cos));
        if (companions.length > 0) rotate(companions, i, j, cos, A.scale(tan, cos));
        [squares[i], squares[j]] = [square(columns[i]), square(columns[j])];
        rotated = true;
      }
    }
    if (rotated) continue;
    squares.forEach((x, k) => real.log2Abs(x) <= floor && columns[k].fill(A.zero));
    return;
  }
  throw new ConvergenceError(`the singular value decomposition did not converge in ${MAX_SWEEPS} sweeps`);
}

/** Orthonormal vectors of length `size`, extended to `count` of them. */
function completed<T, R>(A: Arithmetic<T, R>, vectors: T[][], size: number, count: number): T[][] {
  if (vectors.length >= count) return vectors;
  const { apply } = qr(A, transpose(vectors));
  const unit = (k: number): T[] => Array.from({ length: size }, (_, i) => (i === k ? A.one : A.zero));
  return Array.from({ length: count }, (_, k) => vectors[k] ?? apply(unit(k)));
}

/**
 * Singular value decomposition, by one-sided Jacobi rotations on the triangular factor of a pivoted QR factorisation
 * (Drmač and Veselić). Small singular values of a matrix with graded columns keep their relative accuracy.
 */
export function svd<T, R>(A: Arithmetic<T, R>, matrix: Matrix<T>, options: SVDOptions = {}): SVD<T, R> {
  const { real } = A;
  const [rows, width] = [matrix.length, matrix[0]?.length ?? 0];
  const size = Math.round(matrix.reduce((top, row) => Math.max(top, log2Max(A, row)), -Infinity));
  const scaled = Number.isFinite(size) ? matrix.map((row) => row.map((entry) => A.ldexp(entry, -size))) : matrix;

  // matrix = Q R and Rᴴ W = V Σ, so the rotated columns are the right vectors and Q W holds the left ones.
  const { r, order, apply } = qr(A, scaled, { pivot: true });
  const columns = r.map((row) => conjugated(A, row));
  const w = options.left ? identity(A, r.length) : [];
  orthogonalize(A, columns, w);

  const norms = columns.map((column) => norm(A, column));
  const ranked = [...norms.keys()].filter((k) => !real.isZero(norms[k]));
  ranked.sort((i, j) => real.compare(norms[j], norms[i]));
  const place = [...order.keys()].sort((i, j) => order[i] - order[j]);
  const right = ranked.map((k) => normalized(A, columns[k])).map((v) => place.map((j) => v[j]));
  const left = options.left ? ranked.map((k) => apply(padded(A, w[k], rows))) : [];
  const values = ranked.map((k) => real.ldexp(norms[k], size));

  const thin = Math.min(rows, width);
  const count = options.full ? width : thin;
  return {
    values: padded(real, values, count),
    right: completed(A, right, width, count),
    left: options.left ? completed(A, left, rows, thin) : [],
  };
}
