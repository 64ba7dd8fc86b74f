// Rational interpolation of any type in O(N²): Thiele's recurrence, taking the worst-fitted point next.
//
// Two pairs (P, Q) meet the conditions so far. A step multiplies the pair of lower degree by (x - node), and takes
// from the other the multiple of it that makes it meet that node too. No step divides by a value of the function.
import type { Arithmetic, Field } from "../../numeric/field.js";
import { addMultiple } from "../../numeric/matrix.js";
import { polynomialProduct } from "../../numeric/polynomial.js";
import { padded } from "../../numeric/series.js";

export interface Step<T> {
  /** Which of the two pairs is multiplied by (x - node). */
  low: number;
  node: T;
  factor: T;
}

export interface Chain<T> {
  steps: Step<T>[];
  /** Which pair is the interpolant. */
  row: number;
  degrees: [number, number];
  /** log₂ of the largest error on the samples. */
  log2Residual: number;
  /** Samples where P and Q both vanish: no function of this type passes through them. */
  unattainable: number[];
}

/**
 * The interpolant of type [m/n] with m - n = `excess`, using `count` samples at most. It stops early if every sample is
 * then within 2^allowed[i].
 */
export function thiele<T, R>(
  A: Arithmetic<T, R>,
  x: T[],
  y: T[],
  allowed: number[],
  excess: number,
  count: number,
): Chain<T> {
  // The pairs start as (1, 0) and (0, 1). Each keeps Q and the residual y Q - P at every sample.
  const rows = [
    { level: -excess, degrees: [0, -Infinity], q: x.map(() => A.zero), miss: x.map(() => A.neg(A.one)) },
    { level: 0, degrees: [-Infinity, 0], q: x.map(() => A.one), miss: [...y] },
  ];
  const combined = (a: T[], factor: T, b: T[]): T[] =>
    addMultiple(A, a, factor, b).map((sum, i) => (A.log2Abs(sum) < A.log2Abs(a[i]) + 24 - A.bits ? A.zero : sum));
  const errors = ({ q, miss }: (typeof rows)[number]): number[] =>
    miss.map((r, i) => (A.isZero(r) ? -Infinity : A.log2Abs(r) - A.log2Abs(q[i])));

  const steps: Step<T>[] = [];
  for (;;) {
    const low = rows[1].level <= rows[0].level ? 1 : 0;
    const [own, other] = [rows[low], rows[1 - low]];
    const sizes = errors(own);
    const badness = sizes.map((size, i) => (size === Infinity ? 1e9 + A.log2Abs(y[i]) || 0 : size - allowed[i]));
    const worst = badness.reduce((best, size, i) => (size > badness[best] ? i : best), 0);
    if (steps.length === count || (sizes[worst] < Infinity && !(badness[worst] > 0))) {
      const degrees = own.degrees.map((degree) => Math.max(0, degree)) as [number, number];
      const unattainable = [...x.keys()].filter((i) => A.isZero(own.q[i]));
      return { steps, row: low, degrees, log2Residual: Math.max(...sizes), unattainable };
    }

    const factor = A.neg(A.div(other.miss[worst], own.miss[worst]));
    other.miss = combined(other.miss, factor, own.miss).fill(A.zero, worst, worst + 1);
    other.q = combined(other.q, factor, own.q);
    if (!A.isZero(factor)) other.degrees = other.degrees.map((degree, k) => Math.max(degree, own.degrees[k]));
    const gaps = x.map((point) => A.sub(point, x[worst]));
    [own.miss, own.q] = [own.miss, own.q].map((list) => list.map((entry, i) => A.mul(entry, gaps[i])));
    own.degrees = own.degrees.map((degree) => degree + 1);
    own.level++;
    steps.push({ low, node: x[worst], factor });
  }
}

/** [P, Q] at a point. */
export function chainValue<T>(field: Field<T>, steps: readonly Step<T>[], row: number, x: T): T[] {
  const rows = [
    [field.one, field.zero],
    [field.zero, field.one],
  ];
  for (const { low, node, factor } of steps) {
    const gap = field.sub(x, node);
    rows[1 - low] = addMultiple(field, rows[1 - low], factor, rows[low]);
    rows[low] = rows[low].map((entry) => field.mul(entry, gap));
  }
  return rows[row];
}

/** The coefficients of P and Q. */
export function chainPolynomials<T>(field: Field<T>, steps: readonly Step<T>[], row: number): T[][] {
  const rows = [
    [[field.one], [field.zero]],
    [[field.zero], [field.one]],
  ];
  for (const { low, node, factor } of steps) {
    rows[1 - low] = rows[1 - low].map((a, k) => {
      const length = Math.max(a.length, rows[low][k].length);
      return addMultiple(field, padded(field, a, length), factor, padded(field, rows[low][k], length));
    });
    rows[low] = rows[low].map((a) => polynomialProduct(field, a, [field.neg(node), field.one]));
  }
  return rows[row];
}
