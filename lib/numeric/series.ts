// Truncated power series over any field, as ascending coefficients. A result is as long as its shortest argument.
import type { Field } from "./field.js";

export function seriesProduct<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  return Array.from({ length: Math.min(a.length, b.length) }, (_, k) => field.dot(a, b, k + 1, 0, k, -1));
}

/** a / b, for b[0] ≠ 0. */
export function seriesQuotient<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  const c: T[] = [];
  for (let k = 0; k < Math.min(a.length, b.length); k++) {
    c.push(field.div(field.sub(a[k], field.dot(c, b, k, 0, k, -1)), b[0]));
  }
  return c;
}

/** One term shorter. It serves polynomials too. */
export function derivative<T>(field: Field<T>, a: readonly T[]): T[] {
  return a.slice(1).map((x, k) => field.mul(x, field.fromNumber(k + 1)));
}

/** One term longer. It serves polynomials too. */
export function integral<T>(field: Field<T>, a: readonly T[], constant: T = field.zero): T[] {
  return [constant, ...a.map((x, k) => field.div(x, field.fromNumber(k + 1)))];
}

/** The first `length` coefficients of a polynomial, with zeros added as needed. */
export function padded<T>(field: Field<T>, a: readonly T[], length: number): T[] {
  return Array.from({ length }, (_, k) => (k < a.length ? a[k] : field.zero));
}

/** exp a. The caller gives `first` = exp a[0], which is what lets exact fields take part. */
export function seriesExp<T>(field: Field<T>, a: readonly T[], first: T = field.one): T[] {
  const slope = derivative(field, a);
  const c = [first];
  for (let k = 1; k < a.length; k++) c.push(field.div(field.dot(slope, c, k, 0, k - 1, -1), field.fromNumber(k)));
  return c;
}

/** ln a, given `first` = ln a[0]. */
export function seriesLog<T>(field: Field<T>, a: readonly T[], first: T = field.zero): T[] {
  return integral(field, seriesQuotient(field, derivative(field, a), a), first);
}

/** a^p, given `first` = a[0]^p ≠ 0. From a c′ = p a′ c. */
export function seriesPower<T>(field: Field<T>, a: readonly T[], p: T, first: T = field.one): T[] {
  const slope = derivative(field, a).map((x) => field.mul(x, p));
  const c = [first];
  const cSlope: T[] = [];
  for (let k = 1; k < a.length; k++) {
    const sum = field.sub(field.dot(slope, c, k, 0, k - 1, -1), field.dot(cSlope, a, k - 1, 0, k - 1, -1));
    cSlope.push(field.div(sum, a[0]));
    c.push(field.div(cSlope[k - 1], field.fromNumber(k)));
  }
  return c;
}

/** [sin a, cos a], given their values at a[0]; [sinh a, cosh a] if `hyperbolic`. */
export function seriesSinCos<T>(field: Field<T>, a: readonly T[], first: [T, T], hyperbolic = false): [T[], T[]] {
  const slope = derivative(field, a);
  const [sin, cos] = [[first[0]], [first[1]]];
  for (let k = 1; k < a.length; k++) {
    sin.push(field.div(field.dot(slope, cos, k, 0, k - 1, -1), field.fromNumber(k)));
    cos.push(field.div(field.dot(slope, sin, k, 0, k - 1, -1), field.fromNumber(hyperbolic ? k : -k)));
  }
  return [sin, cos];
}

/** a(b(z)), for b[0] = 0. */
export function seriesComposition<T>(field: Field<T>, a: readonly T[], b: readonly T[]): T[] {
  // Horner's rule. The partial sum that starts at a[k] is later multiplied by z^k, so it needs k terms fewer.
  const tail = b.slice(1);
  let c: T[] = [];
  for (let k = Math.min(a.length, b.length) - 1; k >= 0; k--) c = [a[k], ...seriesProduct(field, c, tail)];
  return c;
}

/** The series b with a(b(z)) = z, for a[0] = 0 and a[1] ≠ 0, by Lagrange's formula. */
export function seriesReversion<T>(field: Field<T>, a: readonly T[]): T[] {
  const ratio = seriesQuotient(field, padded(field, [field.one], a.length - 1), a.slice(1));
  const b = [field.zero];
  for (let k = 1, power = ratio; k < a.length; k++, power = seriesProduct(field, power, ratio)) {
    b.push(field.div(power[k - 1], field.fromNumber(k)));
  }
  return b;
}
