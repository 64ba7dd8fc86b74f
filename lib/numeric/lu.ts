import { SingularError } from "./errors.js";
import type { Arithmetic } from "./field.js";
import { backSubstitute, log2Max, type Matrix } from "./matrix.js";

export interface LU<T> {
  /** L below the diagonal (its own diagonal is 1), and U on and above it. */
  factors: T[][];
  /** Row i of L U is row order[i] of the matrix. */
  order: number[];
  determinant(): T;
  /** Throws a SingularError if a pivot is exactly zero. */
  solve(b: readonly T[]): T[];
}

/** LU factorisation of a square matrix with scaled partial pivoting, in Crout's order so that all work is dot products. */
export function lu<T, R>(A: Arithmetic<T, R>, matrix: Matrix<T>): LU<T> {
  const n = matrix.length;
  const factors = matrix.map((row) => [...row]);
  const sizes = matrix.map((row) => log2Max(A, row));
  const order = matrix.map((_, i) => i);
  let sign = A.one;

  for (let j = 0; j < n; j++) {
    const column: T[] = [];
    let [pivot, best] = [j, -Infinity];
    for (let i = 0; i < n; i++) {
      column.push((factors[i][j] = A.sub(factors[i][j], A.dot(factors[i], column, Math.min(i, j)))));
      const size = i < j ? -Infinity : A.log2Abs(column[i]) - sizes[order[i]];
      if (size > best) [pivot, best] = [i, size];
    }
    if (pivot !== j) {
      [factors[j], factors[pivot], order[j], order[pivot]] = [factors[pivot], factors[j], order[pivot], order[j]];
      sign = A.neg(sign);
    }
    if (A.isZero(factors[j][j])) continue;
    for (let i = j + 1; i < n; i++) factors[i][j] = A.div(factors[i][j], factors[j][j]);
  }

  return {
    factors,
    order,
    determinant: () => factors.reduce((product, row, i) => A.mul(product, row[i]), sign),
    solve(b) {
      const zero = factors.findIndex((row, i) => A.isZero(row[i]));
      if (zero >= 0) throw new SingularError(`the matrix is singular: column ${zero} depends on those before it`);
      const y: T[] = [];
      for (let i = 0; i < n; i++) y.push(A.sub(b[order[i]], A.dot(factors[i], y, i)));
      return backSubstitute(A, factors, y, n);
    },
  };
}
