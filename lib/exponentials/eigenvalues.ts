// The eigenvalues of a small complex matrix in doubles, on flat arrays: the inner loop of a sweep.
import { doubles } from "../numeric/arithmetic.js";
import { eigen } from "../numeric/eigen.js";
import { ConvergenceError } from "../numeric/errors.js";
import type { ComplexArithmetic } from "../numeric/field.js";
import type { Matrix } from "../numeric/matrix.js";
import type { Complex } from "../numeric/scalar.js";

const D = doubles.complex;

/** An n × n matrix by rows, real and imaginary parts alternating. */
class Square {
  readonly n: number;
  readonly h: Float64Array;

  constructor(matrix: Matrix<Complex>) {
    this.n = matrix.length;
    this.h = new Float64Array(2 * this.n ** 2);
    matrix.forEach((row, i) => row.forEach((entry, j) => this.set(i, j, entry)));
  }

  place(i: number, j: number): number {
    return 2 * (i * this.n + j);
  }

  get(i: number, j: number): Complex {
    return { re: this.h[this.place(i, j)], im: this.h[this.place(i, j) + 1] };
  }

  set(i: number, j: number, { re, im }: Complex): void {
    this.h[this.place(i, j)] = re;
    this.h[this.place(i, j) + 1] = im;
  }

  size(i: number, j: number): number {
    return Math.abs(this.h[this.place(i, j)]) + Math.abs(this.h[this.place(i, j) + 1]);
  }

  /** The similarity that rotates rows k and k + 1 so as to clear b under a, within the block from `low` to `high`. */
  rotate(k: number, a: Complex, b: Complex, from: number, low: number, high: number): void {
    const first = Math.sqrt(a.re * a.re + a.im * a.im);
    const length = Math.sqrt(first * first + b.re * b.re + b.im * b.im);
    if (length === 0) return;
    const sin = D.scale(first === 0 ? D.conj(b) : D.mul(D.scale(a, 1 / first), D.conj(b)), 1 / length);
    turn(this.h, this.place(k, from), 2 * this.n, 2, high - from + 1, first / length, sin.re, sin.im);
    turn(this.h, this.place(low, k), 2, 2 * this.n, Math.min(k + 2, high) - low + 1, first / length, sin.re, -sin.im);
  }
}

/** A plane rotation of `count` pairs of entries that lie `gap` apart. */
function turn(
  h: Float64Array,
  p: number,
  gap: number,
  stride: number,
  count: number,
  c: number,
  re: number,
  im: number,
): void {
  for (; count > 0; count--, p += stride) {
    const xr = h[p];
    const xi = h[p + 1];
    const yr = h[p + gap];
    const yi = h[p + gap + 1];
    h[p] = c * xr + re * yr - im * yi;
    h[p + 1] = c * xi + re * yi + im * yr;
    h[p + gap] = c * yr - re * xr - im * xi;
    h[p + gap + 1] = c * yi - re * xi + im * xr;
  }
}

/** Rotations clear each column from the bottom up. A companion matrix needs none. */
function toHessenberg(m: Square): void {
  const { n, h } = m;
  for (let j = 0; j < n - 2; j++) {
    for (let k = n - 2; k > j; k--) {
      if (m.size(k + 1, j) === 0) continue;
      const [a, b] = [m.get(k, j), m.get(k + 1, j)];
      const [first, length] = [D.abs(a), Math.hypot(a.re, a.im, b.re, b.im)];
      const sin = D.scale(first === 0 ? D.conj(b) : D.mul(D.scale(a, 1 / first), D.conj(b)), 1 / length);
      turn(h, m.place(k, j), 2 * n, 2, n - j, first / length, sin.re, sin.im);
      turn(h, m.place(0, k), 2, 2 * n, n, first / length, sin.re, -sin.im);
      m.set(k + 1, j, D.zero);
    }
  }
}

function inDoubles(matrix: Matrix<Complex>): Complex[] {
  const m = new Square(matrix);
  toHessenberg(m);
  for (let high = m.n - 1, steps = 0; high > 0;) {
    let low = high;
    while (low > 0 && m.size(low, low - 1) > Number.EPSILON * (m.size(low, low) + m.size(low - 1, low - 1))) low--;
    if (low > 0) m.set(low, low - 1, D.zero);
    if (low === high) {
      [high, steps] = [high - 1, 0];
      continue;
    }
    if (++steps > 300) throw new ConvergenceError("the QR iteration did not converge in 300 steps");

    // Wilkinson's shift, and now and then an arbitrary one, which breaks cycles.
    const corner = m.get(high, high);
    const half = D.scale(D.sub(m.get(high - 1, high - 1), corner), 0.5);
    const product = D.mul(m.get(high - 1, high), m.get(high, high - 1));
    const root = D.sqrt(D.mulAdd(half, half, product));
    const divisor = half.re * root.re + half.im * root.im >= 0 ? D.add(half, root) : D.sub(half, root);
    const shift =
      steps % 10 === 0 || D.isZero(divisor)
        ? D.mulAdd({ re: 0.75, im: 0.4375 }, m.get(high, high - 1), corner)
        : D.sub(corner, D.div(product, divisor));

    m.rotate(low, D.sub(m.get(low, low), shift), m.get(low + 1, low), low, low, high);
    for (let k = low + 1; k < high; k++) {
      m.rotate(k, m.get(k, k - 1), m.get(k + 1, k - 1), k - 1, low, high);
      m.set(k + 1, k - 1, D.zero);
    }
  }
  return matrix.map((_, k) => m.get(k, k));
}

/** The eigenvalues of a matrix that needs no balancing, as when they lie near the unit circle. */
export function eigenvaluesOf<R>(C: ComplexArithmetic<R>, matrix: Matrix<Complex<R>>): Complex<R>[] {
  if (matrix.length === 0) return [];
  return C.bits > 53 ? eigen(C, matrix).values : (inDoubles(matrix as Matrix<Complex>) as Complex<R>[]);
}
