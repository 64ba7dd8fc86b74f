// Chebyshev series Σ c[k] T_k((2x - a - b)/(b - a)) on an interval [a, b]. The constant term is not halved.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import type { Field } from "../numeric/field.js";
import { requireFiniteList, requireInteger, requireNumber, requireOptions } from "../numeric/guards.js";

/** The Chebyshev coefficients of the polynomial p, on the interval with this center and half width. */
export function toChebyshev<T>(field: Field<T>, p: readonly T[], center: T, halfWidth: T): T[] {
  // Horner's rule with x = center + halfWidth s, where s T_0 = T_1 and s T_k = (T_(k+1) + T_(k-1))/2.
  const half = field.div(halfWidth, field.fromNumber(2));
  let c: T[] = [];
  for (let j = p.length - 1; j >= 0; j--) {
    const next = [...c.map((ck) => field.mul(center, ck)), field.zero];
    c.forEach((ck, k) => {
      for (const to of [k + 1, Math.abs(k - 1)]) next[to] = field.mulAdd(half, ck, next[to]);
    });
    next[0] = field.add(next[0], p[j]);
    c = next;
  }
  return c;
}

/** The inverse of `toChebyshev`: ascending coefficients in x. */
export function fromChebyshev<T>(field: Field<T>, c: readonly T[], center: T, halfWidth: T): T[] {
  const { zero, add, sub, mul, div } = field;
  const timesS = (p: T[]): T[] => p.map((pk, k) => div(sub(p[k - 1] ?? zero, mul(center, pk)), halfWidth));
  let [before, now] = [c.map(() => zero), c.map((_, k) => (k === 0 ? field.one : zero))];
  let sum = before;
  c.forEach((ck, k) => {
    sum = sum.map((value, j) => field.mulAdd(ck, now[j], value));
    [before, now] = [now, timesS(now).map((value, j) => (k === 0 ? value : sub(add(value, value), before[j])))];
  });
  return sum;
}

/** Σ c[k] T_k(s), by Clenshaw's recurrence. */
export function clenshaw(c: ArrayLike<number>, s: number): number {
  let b1 = 0;
  let b2 = 0;
  for (let k = c.length - 1; k > 0; k--) {
    const b = c[k] + 2 * s * b1 - b2;
    b2 = b1;
    b1 = b;
  }
  return c[0] + s * b1 - b2;
}

/** The Chebyshev coefficients of the polynomial through f at `count` Chebyshev points of [a, b]. */
export function chebyshevCoefficients(f: (x: number) => number, [a, b]: readonly number[], count: number): number[] {
  const angles = Array.from({ length: count }, (_, j) => (Math.PI * (j + 0.5)) / count);
  const values = angles.map((angle) => f((a + b + (b - a) * Math.cos(angle)) / 2));
  return angles.map(
    (_, k) => (values.reduce((sum, y, j) => sum + y * Math.cos(k * angles[j]), 0) * (k === 0 ? 1 : 2)) / count,
  );
}

/** A polynomial whose highest Chebyshev terms were dropped. */
export interface Economized {
  /** The Chebyshev coefficients that were kept. */
  chebyshev: number[];
  /** The Chebyshev coefficients that were dropped. */
  dropped: number[];
  /** The same polynomial in ascending powers of x. */
  coefficients: number[];
  /** The sum of the moduli of `dropped`, which bounds the change on the interval. */
  error: number;
  /** Outside the interval too. */
  at(x: number): number;
}

/**
 * Chebyshev economisation: lowers a polynomial's degree with nearly the least possible change on an interval.
 *
 * @example economize([1, 1, 1 / 2, 1 / 6], { interval: [-1, 1], degree: 2 }).error // 1/24
 */
export function economize(
  coefficients: ArrayLike<number>,
  options: { interval: readonly number[]; degree: number },
): Economized {
  const { interval, degree } = requireOptions("options", options, ["interval", "degree"]);
  const [a, b] = Array.from(requireFiniteList("interval", interval, 2, 2));
  if (!(a < b)) throw new ArgumentError("interval", interval, "[a, b] with a < b");
  const [center, halfWidth] = [(a + b) / 2, (b - a) / 2];
  const chebyshev = toChebyshev(
    doubles,
    Array.from(requireFiniteList("coefficients", coefficients, 1, 1000)),
    center,
    halfWidth,
  );
  const dropped = chebyshev.splice(requireInteger("degree", degree, 0, 1000) + 1);
  return {
    chebyshev,
    dropped,
    coefficients: fromChebyshev(doubles, chebyshev, center, halfWidth),
    error: dropped.reduce((sum, c) => sum + Math.abs(c), 0),
    at: (x) => clenshaw(chebyshev, (requireNumber("x", x) - center) / halfWidth),
  };
}
