import type { Arithmetic } from "./field.js";
import { backSubstitute, conjugated, type Matrix, norm, phase, tabulate, transpose } from "./matrix.js";

export interface QROptions {
  /** Take the longest remaining column at each step, so that the diagonal of R reveals the rank. Default false. */
  pivot?: boolean;
  /** With `pivot`, stop when log₂ of every remaining column's norm is at most this. Default: at exact zeros. */
  log2Floor?: number;
}

export interface QR<T> {
  /** The upper triangular factor, with one row for each step taken: with `pivot`, as many as the rank. */
  r: T[][];
  /** Column j of Q R is column order[j] of the matrix. */
  order: number[];
  /** Q x. */
  apply(x: readonly T[]): T[];
  /** Qᴴ x. */
  applyAdjoint(x: readonly T[]): T[];
  /** The x that minimises |matrix x - b|; unknowns past the rank are zero. */
  solve(b: readonly T[]): T[];
}

/** The reflection I - v vᴴ that takes the entries of x from `from` on to a multiple `image` of the first of them. */
export function householder<T, R>(
  A: Arithmetic<T, R>,
  x: readonly T[],
  from: number,
): { image: T; reflect(y: T[]): void } {
  const { real } = A;
  const tail = x.slice(from);
  const length = norm(A, tail);
  if (real.isZero(length)) return { image: A.zero, reflect: () => undefined };
  const lead = A.scale(phase(A, tail[0]), length);
  const factor = real.div(real.one, real.mul(real.sqrt(length), real.sqrt(real.add(length, A.abs(tail[0])))));
  const v = tail.map((entry, k) => A.scale(k === 0 ? A.add(entry, lead) : entry, factor));
  const vBar = conjugated(A, v);
  return {
    image: A.neg(lead),
    reflect(y) {
      const projection = A.neg(A.dot(vBar, y, v.length, 0, from));
      for (let k = 0; k < v.length; k++) y[from + k] = A.mulAdd(projection, v[k], y[from + k]);
    },
  };
}

/** Householder QR factorisation of a matrix of any shape. */
export function qr<T, R>(A: Arithmetic<T, R>, matrix: Matrix<T>, options: QROptions = {}): QR<T> {
  const { pivot = false, log2Floor = -Infinity } = options;
  const columns = transpose(matrix);
  const order = columns.map((_, j) => j);
  const reflections: ((y: T[]) => void)[] = [];

  for (let k = 0; k < Math.min(matrix.length, columns.length); k++) {
    if (pivot) {
      const sizes = columns.slice(k).map((column) => A.real.log2Abs(norm(A, column.slice(k))));
      const largest = Math.max(...sizes);
      if (!(largest > log2Floor)) break;
      const j = k + sizes.indexOf(largest);
      [columns[k], columns[j], order[k], order[j]] = [columns[j], columns[k], order[j], order[k]];
    }
    const { image, reflect } = householder(A, columns[k], k);
    columns[k][k] = image;
    for (let j = k + 1; j < columns.length; j++) reflect(columns[j]);
    reflections.push(reflect);
  }

  const r = tabulate(reflections.length, columns.length, (i, j) => (i <= j ? columns[j][i] : A.zero));
  const reflected = (steps: typeof reflections, x: readonly T[]): T[] => {
    const y = [...x];
    for (const reflect of steps) reflect(y);
    return y;
  };
  return {
    r,
    order,
    apply: (x) => reflected([...reflections].reverse(), x),
    applyAdjoint: (x) => reflected(reflections, x),
    solve(b) {
      const x = columns.map(() => A.zero);
      backSubstitute(A, r, reflected(reflections, b), r.length).forEach((entry, j) => (x[order[j]] = entry));
      return x;
    },
  };
}
