// Polynomials over any field, as ascending coefficients.
import type { Field } from "./field.js";

export function horner<T>(field: Field<T>, a: readonly T[], z: T): T {
  let value = field.zero;
  for (let k = a.length - 1; k >= 0; k--) value = field.mulAdd(value, z, a[k]);
  return value;
}

/** The first `count` Taylor coefficients about z: the value, the slope, half the curvature, ... */
export function taylorShift<T>(field: Field<T>, a: readonly T[], z: T, count = a.length): T[] {
  const b = [...a];
  for (let j = 0; j < count; j++) {
    for (let k = b.length - 2; k >= j; k--) b[k] = field.mulAdd(b[k + 1], z, b[k]);
  }
  return Array.from({ length: count }, (_, k) => b[k] ?? field.zero);
}

/** The coefficient of z^k in a b. */
export function productCoefficient<T>(field: Field<T>, a: readonly T[], b: readonly T[], k: number): T {
  const from = Math.max(0, k - b.length + 1);
  return field.dot(a, b, Math.min(k, a.length - 1) - from + 1, from, k - from, -1);
}

export function polynomialProduct<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  return Array.from({ length: a.length + b.length - 1 }, (_, k) => productCoefficient(field, a, b, k));
}

/** Division by a polynomial b whose last coefficient is not zero. */
export function polynomialDivision<T>(
  field: Field<T>,
  a: readonly T[],
  b: readonly T[],
): { quotient: T[]; remainder: T[] } {
  const n = b.length - 1;
  const rest = [...a];
  const quotient = new Array<T>(Math.max(0, a.length - n));
  for (let k = quotient.length - 1; k >= 0; k--) {
    quotient[k] = field.div(rest[k + n], b[n]);
    const factor = field.neg(quotient[k]);
    for (let j = 0; j < n; j++) rest[k + j] = field.mulAdd(factor, b[j], rest[k + j]);
  }
  return { quotient, remainder: rest.slice(0, n) };
}

/** The monic polynomial with these roots. */
export function fromRoots<T>(field: Field<T>, roots: readonly T[]): T[] {
  return roots.reduce((a, root) => polynomialProduct(field, a, [field.neg(root), field.one]), [field.one]);
}

/** Without zeros at the high end. The zero polynomial becomes [0]. */
export function trimmed<T>(field: Field<T>, a: readonly T[]): T[] {
  const last = a.findLastIndex((x) => !field.isZero(x));
  return last < 0 ? [field.zero] : a.slice(0, last + 1);
}

/** The number of zeros at the low end: the multiplicity of the root z = 0. */
export function valuation<T>(field: Field<T>, a: readonly T[]): number {
  const first = a.findIndex((x) => !field.isZero(x));
  return first < 0 ? a.length : first;
}
