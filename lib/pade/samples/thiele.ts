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
  /** Before each step, log₂ of the largest error over what is allowed. */
  history: number[];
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
  const history: number[] = [];
  for (let latest = 1; ;) {
    const low = rows[latest].level <= rows[1 - latest].level ? latest : 1 - latest;
    const [own, other] = [rows[low], rows[1 - low]];
    const badness = errors(rows[latest]).map((size, i) => size - allowed[i]);
    const open = [...x.keys()].filter((i) => !A.isZero(own.miss[i]));
    const isMet = badness.every((size) => !(size > 0)) && steps.length < count;
    if (isMet || steps.length === count || open.length === 0) {
      const row = isMet ? latest : low;
      const degrees = rows[row].degrees.map((degree) => Math.max(0, degree)) as [number, number];
      const unattainable = [...x.keys()].filter((i) => A.isZero(rows[row].q[i]));
      return { steps, row, degrees, log2Residual: Math.max(...errors(rows[row])), unattainable, history };
    }

    const worst = open.reduce((best, i) => (badness[i] > badness[best] ? i : best));
    history.push(badness[worst]);
    latest = 1 - low;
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
