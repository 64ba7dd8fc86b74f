// Dense matrices over any arithmetic, as arrays of rows.
import type { Arithmetic, Field } from "./field.js";

export type Matrix<T> = readonly (readonly T[])[];

export function tabulate<T>(rows: number, columns: number, entry: (i: number, j: number) => T): T[][] {
  const matrix: T[][] = [];
  for (let i = 0; i < rows; i++) {
    const row: T[] = [];
    for (let j = 0; j < columns; j++) row.push(entry(i, j));
    matrix.push(row);
  }
  return matrix;
}

export function identity<T>(field: Field<T>, size: number): T[][] {
  return tabulate(size, size, (i, j) => (i === j ? field.one : field.zero));
}

export function transpose<T>(a: Matrix<T>): T[][] {
  return tabulate(a[0]?.length ?? 0, a.length, (i, j) => a[j][i]);
}

/** The conjugate transpose. */
export function adjoint<T, R>(A: Arithmetic<T, R>, a: Matrix<T>): T[][] {
  return transpose(a).map((row) => conjugated(A, row));
}

export function matrixProduct<T>(field: Field<T>, a: Matrix<T>, b: Matrix<T>): T[][] {
  const columns = transpose(b);
  return a.map((row) => columns.map((column) => field.dot(row, column)));
}

export function conjugated<T, R>(A: Arithmetic<T, R>, x: T[]): T[] {
  return A.isComplex ? x.map(A.conj) : x;
}

/** Σ conj(x[k]) y[k]. */
export function innerProduct<T, R>(A: Arithmetic<T, R>, x: T[], y: readonly T[]): T {
  return A.dot(conjugated(A, x), y);
}

/** The Euclidean norm, safe from overflow and underflow. */
export function norm<T, R>(A: Arithmetic<T, R>, x: T[]): R {
  const square = (y: T[]): R => A.toComplex(innerProduct(A, y, y)).re;
  const plain = square(x);
  if (Math.abs(A.real.log2Abs(plain)) < 600) return A.real.sqrt(plain);
  const size = Math.round(log2Max(A, x));
  if (size === -Infinity) return A.real.zero;
  return A.real.ldexp(A.real.sqrt(square(x.map((entry) => A.ldexp(entry, -size)))), size);
}

/** x over its norm. */
export function normalized<T, R>(A: Arithmetic<T, R>, x: T[]): T[] {
  const inverse = A.real.div(A.real.one, norm(A, x));
  return x.map((entry) => A.scale(entry, inverse));
}

/** y + factor x. */
export function addMultiple<T>(field: Field<T>, y: readonly T[], factor: T, x: readonly T[]): T[] {
  return y.map((entry, k) => field.mulAdd(factor, x[k], entry));
}

/** log₂ of the largest modulus. */
export function log2Max<T, R>(A: Arithmetic<T, R>, x: readonly T[]): number {
  return x.reduce((size, entry) => Math.max(size, A.log2Abs(entry)), -Infinity);
}

/** a / |a|, and 1 at zero. */
export function phase<T, R>(A: Arithmetic<T, R>, a: T): T {
  return A.isZero(a) ? A.one : A.div(a, A.fromReal(A.abs(a)));
}

/** Solves the upper triangular system in the first `size` rows and columns of u. */
export function backSubstitute<T>(field: Field<T>, u: Matrix<T>, b: readonly T[], size: number): T[] {
  const x = b.slice(0, size);
  for (let i = size - 1; i >= 0; i--) {
    x[i] = field.div(field.sub(x[i], field.dot(u[i], x, size - i - 1, i + 1, i + 1)), u[i][i]);
  }
  return x;
}
