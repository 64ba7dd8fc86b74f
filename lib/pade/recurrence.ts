import type { Field } from "../numeric/field.js";
import { productCoefficient } from "../numeric/polynomial.js";
import { padded } from "../numeric/series.js";

/** A Padé form of least degree: c q - p = O(z^(m+n+1)), and p and q share no root but possibly z = 0. */
export interface Form<T> {
  /** m + 1 coefficients, ascending. */
  p: T[];
  /** rank + 1 coefficients, ascending. */
  q: T[];
  /** κ, the rank of the Toeplitz matrix T_m. */
  rank: number;
}

/**
 * The reduced [m/n] form of the series c in O(n²) operations, by the Berlekamp-Massey recurrence. It steps through
 * the blocks of a degenerate table as long as it knows which residuals vanish: those that are exactly zero, or those
 * that `skips` lists from a run in an exact field. In floating point it does not pivot, so check its result.
 */
export function minimalForm<T>(
  field: Field<T>,
  c: readonly T[],
  m: number,
  n: number,
  skips?: readonly boolean[],
): Form<T> & { skips: boolean[] } {
  // Two denominators meet the conditions so far. The first has a constant term of 1; the second is z^shift times
  // `old`, and fails the next condition by `miss`. Their formal degrees add up to one more than the conditions met.
  let [q, degree] = [[field.one], 0];
  let [old, oldDegree, shift, miss] = [[] as T[], 1, 0, field.one];
  const skipped: boolean[] = [];

  for (let k = 0; k < 2 * n; k++, shift++, oldDegree++) {
    const order = m - n + 1 + k;
    const residual = order < 0 || skips?.[k] ? field.zero : productCoefficient(field, q, c, order);
    skipped.push(skips ? skips[k] : field.isZero(residual));
    if (skipped[k]) continue;
    const factor = field.neg(field.div(residual, miss));
    const next = padded(field, q, Math.max(degree, oldDegree) + 1);
    old.forEach((x, j) => (next[j + shift] = field.mulAdd(factor, x, next[j + shift])));
    if (degree < oldDegree) [old, degree, oldDegree, shift, miss] = [q, oldDegree, degree, 0, residual];
    q = next;
  }

  const rank = Math.min(degree, oldDegree);
  if (oldDegree < degree) q = [...padded(field, [], shift), ...old];
  return { p: numerator(field, c, q, m, m - n + rank), q, rank, skips: skipped };
}

/** The m + 1 coefficients of c q, of which those above `degree` are known to vanish. */
export function numerator<T>(field: Field<T>, c: readonly T[], q: readonly T[], m: number, degree = m): T[] {
  return Array.from({ length: m + 1 }, (_, k) => (k <= degree ? productCoefficient(field, q, c, k) : field.zero));
}
