// Series with logarithms: c[n][k] multiplies vⁿ (ln v)^k. They are power series over the ring of polynomials in ln v.
import { doubles } from "../numeric/arithmetic.js";
import { SingularError } from "../numeric/errors.js";
import { type Field, plainDot } from "../numeric/field.js";
import { requireFiniteList, requireList, requireNumber } from "../numeric/guards.js";
import { horner, polynomialProduct, trimmed } from "../numeric/polynomial.js";
import { padded, seriesLog, seriesPower, seriesProduct, seriesQuotient } from "../numeric/series.js";

/** Entry n is the coefficient of vⁿ, or the list of those of vⁿ, vⁿ ln v, vⁿ ln² v, … */
export type PnSeries = readonly (number | readonly number[])[];

export function readSeries(name: string, series: PnSeries): number[][] {
  return Array.from(requireList(name, series, 1, 121), (row, n) =>
    Array.from(requireFiniteList(`${name}[${n}]`, typeof row === "number" ? [row] : row)),
  );
}

/** Polynomials in the logarithm. They can be divided by constants only. */
export function logRing<T>(field: Field<T>): Field<T[]> {
  const add = (a: T[], b: T[]): T[] =>
    trimmed(
      field,
      (a.length > b.length ? a : b).map((_, k) => field.add(a[k] ?? field.zero, b[k] ?? field.zero)),
    );
  const neg = (a: T[]): T[] => a.map((c) => field.sub(field.zero, c));
  const mul = (a: T[], b: T[]): T[] =>
    a.length + b.length === 2 ? [field.mul(a[0], b[0])] : polynomialProduct(field, a, b);
  const mulAdd = (a: T[], b: T[], c: T[]): T[] => add(mul(a, b), c);
  return {
    zero: [field.zero],
    one: [field.one],
    from: (x, name) => [field.from(x, name)],
    fromNumber: (x) => [field.fromNumber(x)],
    isZero: (a) => a.every((c) => field.isZero(c)),
    neg,
    add,
    sub: (a, b) => add(a, neg(b)),
    mul,
    div(a, b) {
      if (trimmed(field, b).length > 1 || field.isZero(b[0]))
        throw new SingularError("A series must begin with a constant that is not zero.");
      return a.map((c) => field.div(c, b[0]));
    },
    mulAdd,
    dot: plainDot([field.zero], mulAdd),
  };
}

export interface SeriesAlgebra<T> {
  ratio(p: number, q: number): T;
  /** Cut or padded to end at v^order. */
  through(a: T[][], order: number): T[][];
  /** α a + β b. */
  combine(alpha: T, a: T[][], beta: T, b: T[][]): T[][];
  product(a: T[][], b: T[][]): T[][];
  quotient(a: T[][], b: T[][]): T[][];
  /** a^(p/q), for a series that begins with 1. */
  power(a: T[][], p: number, q?: number): T[][];
  /** The series b with (v^p b)′ = p v^(p-1) a. With `frozen`, ln v is wrongly taken for a constant. */
  integrated(a: T[][], p: number, frozen?: boolean): T[][];
  /** The inverse of `integrated`. */
  differentiated(a: T[][], p: number): T[][];
  /** a(w g(w)) as a series in w and ln w, for a g that begins with 1. */
  substituted(a: T[][], g: T[][]): T[][];
  /** The g for which w = v a(v) is solved by v = w g(w). */
  reverted(a: T[][]): T[][];
}

export function seriesAlgebra<T>(field: Field<T>): SeriesAlgebra<T> {
  const ring = logRing(field);
  const { zero, fromNumber, mul } = field;
  const ratio = (p: number, q: number): T => field.div(fromNumber(p), fromNumber(q));
  const through = (a: T[][], order: number): T[][] => padded(ring, a, order + 1);
  const product = (a: T[][], b: T[][]): T[][] => seriesProduct(ring, a, b);
  const power = (a: T[][], p: number, q = 1): T[][] => seriesPower(ring, a, [ratio(p, q)], ring.one);

  function integrated(a: T[][], p: number, frozen = false): T[][] {
    return a.map((row, n) => {
      if (n + p === 0) return trimmed(field, [zero, ...row.map((c, k) => mul(c, ratio(p, frozen ? 1 : k + 1)))]);
      const out = [...row];
      for (let k = row.length - 1; k >= 0; k--) {
        const carried = frozen || k === row.length - 1 ? zero : mul(fromNumber(k + 1), out[k + 1]);
        out[k] = field.div(field.sub(mul(fromNumber(p), row[k]), carried), fromNumber(n + p));
      }
      return out;
    });
  }

  function substituted(a: T[][], g: T[][]): T[][] {
    const log = seriesLog(ring, g, [zero, field.one]);
    let sum: T[][] = [];
    for (let n = a.length - 1; n >= 0; n--) {
      const order = a.length - 1 - n;
      let term = through([[a[n][a[n].length - 1]]], order);
      for (let k = a[n].length - 2; k >= 0; k--) {
        term = product(term, through(log, order));
        term[0] = ring.add(term[0], [a[n][k]]);
      }
      const rest = order === 0 ? [] : product(sum, through(g, order - 1));
      sum = term.map((row, j) => (j === 0 ? row : ring.add(row, rest[j - 1])));
    }
    return sum;
  }

  return {
    ratio,
    through,
    combine: (alpha, a, beta, b) => a.map((row, n) => ring.mulAdd([alpha], row, ring.mul([beta], b[n]))),
    product,
    quotient: (a, b) => seriesQuotient(ring, a, b),
    power,
    integrated,
    differentiated: (a, p) =>
      a.map((row, n) =>
        trimmed(
          field,
          row.map((c, k) => field.mulAdd(c, ratio(n + p, p), mul(row[k + 1] ?? zero, ratio(k + 1, p)))),
        ),
      ),
    substituted,
    reverted(a) {
      // Each round of g = 1/a(w g) settles one more order.
      const inverse = power(a, -1);
      let g = [ring.one];
      for (let order = 1; order < a.length; order++) g = substituted(through(inverse, order), through(g, order));
      return g;
    },
  };
}

export const algebra: SeriesAlgebra<number> = seriesAlgebra(doubles);

/** The plain coefficients that remain when the logarithm has this value. */
export const frozen = (series: number[][], log: number): number[] => series.map((row) => horner(doubles, row, log));

/** The sum at v ≥ 0, unchecked. */
export function sumAt(series: number[][], v: number): number {
  const log = v > 0 ? Math.log(v) : 0;
  let sum = 0;
  for (let n = series.length - 1; n >= 0; n--) {
    const row = series[n];
    let c = 0;
    for (let k = row.length - 1; k >= 0; k--) c = c * log + row[k];
    sum = sum * v + c;
  }
  return sum;
}

/** The sum of a series at v ≥ 0. */
export const sumSeries = (series: PnSeries, v: number): number =>
  sumAt(readSeries("series", series), requireNumber("v", v, 0));
