// Householder reflections on real columns of doubles: the kernel of the least-squares solvers.
import { requireFiniteList, requireList } from "./guards.js";

/** Σ a[i] b[i] over i ≥ from. */
export function dot(a: Float64Array, b: Float64Array, from = 0): number {
  let even = 0;
  let odd = 0;
  let i = from;
  for (; i + 1 < a.length; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (i < a.length ? a[i] * b[i] : 0);
}

/** The Euclidean length of a[from …], safe from overflow and underflow. */
export function norm(a: Float64Array, from = 0): number {
  const squares = dot(a, a, from);
  if (!(squares < 1e-280 || squares > 1e280)) return Math.sqrt(squares);
  const largest = a.subarray(from).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  if (largest === 0 || largest === Infinity) return largest;
  const reduced = a.map((x) => x / largest);
  return largest * Math.sqrt(dot(reduced, reduced, from));
}

/** Checked copies of the columns, each of unit length, and the lengths they had (1 for a column of zeros). */
export function unitColumns(
  columns: readonly ArrayLike<number>[],
  rows: number,
): { units: Float64Array[]; lengths: Float64Array } {
  const lengths = new Float64Array(requireList("columns", columns).length);
  const units = columns.map((column, j) => {
    const unit = new Float64Array(requireFiniteList(`columns[${j}]`, column, rows, rows));
    const length = (lengths[j] = norm(unit) || 1);
    for (let i = 0; i < rows; i++) unit[i] /= length;
    return unit;
  });
  return { units, lengths };
}

/** Turns v[k …] into the unit normal of the mirror that maps it onto axis k, and returns its image there. */
export function makeReflector(v: Float64Array, k: number): number {
  const length = norm(v, k);
  if (length === 0) return 0;
  const image = v[k] > 0 ? -length : length;
  v[k] -= image;
  const size = Math.sqrt(2 * length) * Math.sqrt(Math.abs(v[k]));
  for (let i = k; i < v.length; i++) v[i] /= size;
  return image;
}

/** Reflects x[k …] in the mirror that `makeReflector` left in v. */
export function reflect(v: Float64Array, k: number, x: Float64Array): void {
  const twice = 2 * dot(v, x, k);
  for (let i = k; i < v.length; i++) x[i] -= twice * v[i];
}

/** Solves R x = b for the upper triangle R of the first `size` columns. */
export function backSubstitute(columns: readonly Float64Array[], b: Float64Array, size: number): Float64Array {
  const x = b.slice(0, size);
  for (let j = size - 1; j >= 0; j--) {
    const column = columns[j];
    x[j] /= column[j];
    for (let i = 0; i < j; i++) x[i] -= x[j] * column[i];
  }
  return x;
}

/**
 * QR with column pivoting, in place: `columns` (of unit length) are reordered and become R, and b becomes Qᵀb.
 * It stops at the rank, where no remaining column is longer than `tolerance`.
 */
export function triangularize(
  columns: Float64Array[],
  b: Float64Array,
  tolerance: number,
): { rank: number; order: number[] } {
  const order = columns.map((_, j) => j);
  const squares = columns.map((column) => dot(column, column));
  const exact = squares.slice();
  let k = 0;
  for (; k < Math.min(columns.length, b.length); k++) {
    let pivot = k;
    for (let j = k; j < columns.length; j++) if (squares[j] > squares[pivot]) pivot = j;
    for (const list of [columns, order, squares, exact] as unknown[][]) [list[k], list[pivot]] = [list[pivot], list[k]];
    const v = columns[k];
    if (norm(v, k) <= tolerance) break;
    const diagonal = makeReflector(v, k);
    reflect(v, k, b);
    for (let j = k + 1; j < columns.length; j++) {
      reflect(v, k, columns[j]);
      squares[j] -= columns[j][k] ** 2;
      if (squares[j] < 1e-8 * exact[j]) squares[j] = exact[j] = dot(columns[j], columns[j], k + 1);
    }
    v.fill(0, k)[k] = diagonal;
  }
  return { rank: k, order };
}
