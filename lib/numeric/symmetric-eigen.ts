import { ConvergenceError } from "./errors.js";
import { dot, makeReflector, reflect } from "./householder.js";

export interface SymmetricEigen {
  /** Ascending. */
  values: number[];
  /** Orthonormal, in the order of `values`. */
  vectors: Float64Array[];
}

/** Reduces the matrix in place to tridiagonal form. Returns the diagonal, the off-diagonal and the new basis. */
function tridiagonalize(a: Float64Array[]): { d: number[]; e: number[]; basis: Float64Array[] } {
  const n = a.length;
  const e = Array<number>(n).fill(0);
  const p = new Float64Array(n);
  const reflected: number[] = [];
  for (let k = 0; k < n - 1; k++) {
    const v = a[k];
    if (dot(v, v, k + 1) === 0) continue;
    e[k] = makeReflector(v, k + 1);
    reflected.push(k);
    for (let i = k + 1; i < n; i++) p[i] = 2 * dot(a[i], v, k + 1);
    const half = dot(p, v, k + 1);
    for (let i = k + 1; i < n; i++) p[i] -= half * v[i];
    for (let i = k + 1; i < n; i++) {
      const row = a[i];
      const vi = v[i];
      const pi = p[i];
      for (let j = k + 1; j < n; j++) row[j] -= vi * p[j] + pi * v[j];
    }
  }
  const basis = a.map((_, i) => new Float64Array(n).fill(1, i, i + 1));
  for (const k of reflected.reverse()) for (let i = k + 1; i < n; i++) reflect(a[k], k + 1, basis[i]);
  return { d: a.map((row, k) => row[k]), e, basis };
}

function rotate(x: Float64Array, y: Float64Array, c: number, s: number): void {
  for (let j = 0; j < x.length; j++) {
    const first = x[j];
    const second = y[j];
    x[j] = c * first - s * second;
    y[j] = s * first + c * second;
  }
}

/** All eigenvalues and eigenvectors of a real symmetric matrix in doubles: Householder reduction, then implicit QL. */
export function symmetricEigen(matrix: readonly ArrayLike<number>[]): SymmetricEigen {
  const { d, e, basis } = tridiagonalize(matrix.map((row) => Float64Array.from(row)));
  const negligible = Number.EPSILON * d.reduce((top, x, k) => Math.max(top, Math.abs(x) + Math.abs(e[k])), 0);
  for (let low = 0, sweeps = 0; low < d.length; sweeps++) {
    let high = low;
    while (Math.abs(e[high]) > negligible) high++;
    if (high === low) {
      low++;
      continue;
    }
    if (sweeps > 50 * d.length) throw new ConvergenceError("The symmetric QL iteration did not converge.");
    const ratio = (d[low + 1] - d[low]) / (2 * e[low]);
    let g = d[high] - d[low] + e[low] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
    let s = 1;
    let c = 1;
    let shift = 0;
    for (let i = high - 1; i >= low; i--) {
      const f = s * e[i];
      const b = c * e[i];
      const length = (e[i + 1] = Math.hypot(f, g));
      s = length === 0 ? 0 : f / length;
      c = length === 0 ? 1 : g / length;
      const lower = d[i + 1] - shift;
      const r = (d[i] - lower) * s + 2 * c * b;
      shift = s * r;
      d[i + 1] = lower + shift;
      g = c * r - b;
      rotate(basis[i], basis[i + 1], c, s);
    }
    d[low] -= shift;
    [e[low], e[high]] = [g, 0];
  }
  const order = [...d.keys()].sort((a, b) => d[a] - d[b]);
  return { values: order.map((k) => d[k]), vectors: order.map((k) => basis[k]) };
}
