import { ConvergenceError } from "./errors.js";
import type { Arithmetic, ComplexArithmetic } from "./field.js";
import { identity, log2Max, type Matrix, norm, normalized, phase, transpose } from "./matrix.js";
import { householder } from "./qr.js";
import type { Complex } from "./scalar.js";

export interface Eigen<R> {
  /** In no particular order. */
  values: Complex<R>[];
  /** The right eigenvectors, of unit norm, in the order of `values`. Empty unless asked for. */
  vectors: Complex<R>[][];
}

/** Evens the rows and columns of h by a diagonal similarity D⁻¹ h D, in place. Returns log₂ D. */
function balance<T, R>(A: Arithmetic<T, R>, h: T[][]): number[] {
  const powers = h.map(() => 0);
  for (let changed = true, sweep = 0; changed && sweep < 100; sweep++) {
    changed = false;
    h.forEach((row, i) => {
      const column = h.map((other) => other[i]);
      const k = Math.trunc((A.real.log2Abs(norm(A, row)) - A.real.log2Abs(norm(A, column))) / 2);
      if (k === 0 || !Number.isFinite(k)) return;
      h.forEach((other, j) => j !== i && ([other[i], row[j]] = [A.ldexp(other[i], k), A.ldexp(row[j], -k)]));
      powers[i] += k;
      changed = true;
    });
  }
  return powers;
}

/** The Hessenberg form Zᴴ h Z. The rows of `z` are multiplied by Z on the right. */
function hessenberg<T, R>(A: Arithmetic<T, R>, matrix: T[][], z: T[][]): T[][] {
  let columns = transpose(matrix);
  for (let k = 0; k < matrix.length - 2; k++) {
    const { image, reflect } = householder(A, columns[k], k + 1);
    const mirrored = householder(A, columns[k].map(A.conj), k + 1);
    columns[k].fill(A.zero, k + 1)[k + 1] = image;
    columns.slice(k + 1).forEach(reflect);
    const rows = transpose(columns);
    [...rows, ...z].forEach(mirrored.reflect);
    columns = transpose(rows);
  }
  return transpose(columns);
}

/** The eigenvalue of the 2 × 2 block that ends at h[k][k] which is nearer to that entry. */
function wilkinsonShift<R>(C: ComplexArithmetic<R>, h: Complex<R>[][], k: number): Complex<R> {
  const half = C.ldexp(C.sub(h[k - 1][k - 1], h[k][k]), -1);
  const product = C.mul(h[k - 1][k], h[k][k - 1]);
  const root = C.sqrt(C.mulAdd(half, half, product));
  const [plus, minus] = [C.add(half, root), C.sub(half, root)];
  const divisor = C.log2Abs(plus) >= C.log2Abs(minus) ? plus : minus;
  return C.isZero(divisor) ? h[k][k] : C.sub(h[k][k], C.div(product, divisor));
}

/** One implicit QR step on the block from `low` to `high`. Without `z`, only that block is kept up to date. */
function qrStep<R>(
  C: ComplexArithmetic<R>,
  h: Complex<R>[][],
  z: Complex<R>[][],
  [low, high]: [number, number],
  shift: Complex<R>,
): void {
  const { mulAdd, scale } = C;
  const [first, last] = z.length > 0 ? [0, h.length - 1] : [low, high];
  for (let k = low; k < high; k++) {
    const [a, b] = k === low ? [C.sub(h[k][k], shift), h[k + 1][k]] : [h[k][k - 1], h[k + 1][k - 1]];
    if (C.isZero(b)) continue;
    const length = norm(C, [a, b]);
    const cos = C.real.div(C.abs(a), length);
    const sin = C.div(C.mul(phase(C, a), C.conj(b)), C.fromReal(length));
    const [sinBar, minusSin, minusSinBar] = [C.conj(sin), C.neg(sin), C.neg(C.conj(sin))];

    const [upper, lower] = [h[k], h[k + 1]];
    for (let j = Math.max(low, k - 1); j <= last; j++) {
      const x = upper[j];
      upper[j] = mulAdd(sin, lower[j], scale(x, cos));
      lower[j] = mulAdd(minusSinBar, x, scale(lower[j], cos));
    }
    if (k > low) lower[k - 1] = C.zero;
    for (const row of [...h.slice(first, Math.min(k + 2, high) + 1), ...z]) {
      const x = row[k];
      row[k] = mulAdd(sinBar, row[k + 1], scale(x, cos));
      row[k + 1] = mulAdd(minusSin, x, scale(row[k + 1], cos));
    }
  }
}

/** Takes a Hessenberg matrix with entries of order one to triangular form, in place. */
function schur<R>(C: ComplexArithmetic<R>, h: Complex<R>[][], z: Complex<R>[][]): void {
  const isNegligible = (k: number): boolean => {
    const neighbours = [h[k - 1][k - 1], h[k][k], h[k - 1][k - 2] ?? C.zero, h[k + 1]?.[k] ?? C.zero];
    return C.log2Abs(h[k][k - 1]) <= Math.max(log2Max(C, neighbours), -C.bits) + 1 - C.bits;
  };
  // A defective eigenvalue converges only linearly, so the allowance grows with the precision.
  const limit = 100 + 4 * C.bits;
  for (let high = h.length - 1, steps = 0; high > 0;) {
    let low = high;
    while (low > 0 && !isNegligible(low)) low--;
    if (low > 0) h[low][low - 1] = C.zero;
    if (low === high) {
      [high, steps] = [high - 1, 0];
      continue;
    }
    if (++steps > limit) throw new ConvergenceError(`the QR iteration did not converge in ${limit} steps`);
    const kick = (): Complex<R> => C.mulAdd(C.from({ re: 0.75, im: 0.4375 }), h[high][high - 1], h[high][high]);
    qrStep(C, h, z, [low, high], steps % 10 === 0 ? kick() : wilkinsonShift(C, h, high));
  }
}

/** The eigenvector of the triangular matrix t for its k-th diagonal entry, as its first k + 1 components. */
function triangularVector<R>(C: ComplexArithmetic<R>, t: Complex<R>[][], k: number): Complex<R>[] {
  let x = Array.from({ length: k + 1 }, () => C.one);
  for (let i = k - 1; i >= 0; i--) {
    const gap = C.sub(t[k][k], t[i][i]);
    x[i] = C.div(C.dot(t[i], x, k - i, i + 1, i + 1), C.isZero(gap) ? C.ldexp(C.one, -C.bits) : gap);
    if (C.log2Abs(x[i]) > 300) x = normalized(C, x);
  }
  return x;
}

/** Eigenvalues, and with `vectors` eigenvectors, of a square matrix: balancing, Hessenberg form, shifted QR. */
export function eigen<T, R>(A: Arithmetic<T, R>, matrix: Matrix<T>, options: { vectors?: boolean } = {}): Eigen<R> {
  const C = A.complex;
  const balanced = matrix.map((row) => [...row]);
  const powers = balance(A, balanced);
  const top = balanced.reduce((size, row) => Math.max(size, log2Max(A, row)), -Infinity);
  const size = Number.isFinite(top) ? Math.round(top) : 0;
  const scaled = balanced.map((row) => row.map((entry) => A.ldexp(entry, -size)));

  const basis = options.vectors ? identity(A, matrix.length) : [];
  const h = hessenberg(A, scaled, basis).map((row) => row.map(A.toComplex));
  const z = basis.map((row) => row.map(A.toComplex));
  schur(C, h, z);

  const vector = (k: number): Complex<R>[] => {
    const x = triangularVector(C, h, k);
    return z.map((row, i) => C.ldexp(C.dot(x, row), powers[i]));
  };
  return { values: h.map((row, k) => C.ldexp(row[k], size)), vectors: z.map((_, k) => normalized(C, vector(k))) };
}
