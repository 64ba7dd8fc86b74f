import { type BigComplex, resultBits } from "../../numeric/adaptive-polynomial.js";
import { bigFloats } from "../../numeric/arithmetic.js";
import { bigFromFraction } from "../../numeric/big-float-core.js";
import { type Element, realOrComplex } from "../../numeric/convert.js";
import { fractions, gaussian } from "../../numeric/exact.js";
import type { Field } from "../../numeric/field.js";
import { requireInteger, requireList, requireOptions } from "../../numeric/guards.js";
import { polynomialText, type PrintOptions } from "../../numeric/latex.js";
import { addMultiple } from "../../numeric/matrix.js";
import { type CenteredValue, type ExactValue, present } from "../../numeric/polynomial-type.js";
import { padded } from "../../numeric/series.js";
import type { Complex, Fraction, Scalar, Value } from "../../numeric/scalar.js";
import { movedWithinErrors } from "../noisy-form.js";
import { exactText } from "../pade.js";
import { readProblem, type ApproximantOptions, workingSeries } from "../problem.js";
import { fromCoefficients, Rational } from "../rational.js";

/** a₀ z^k₀ / (1 + a₁ z^k₁ / (1 + a₂ z^k₂ / (1 + ...))), in powers of z - center. */
export interface ContinuedFraction<V extends Value = number> {
  /** The a and k in turn; for exact data with the `fraction` too. In a normal table k₀ = 0 and all other k are 1. */
  terms: { coefficient: V; power: number; fraction?: ExactValue }[];
  /** Whether it ended before the coefficients did: the series is rational, as far as its accuracy tells. */
  terminated: boolean;
  /** The fraction cut after `count` terms (default: all). In a normal table these are [0/0], [0/1], [1/1], [1/2], ... */
  convergent(count?: number): Rational<V>;
  /** The fraction in LaTeX, without delimiters. */
  toLatex(options?: PrintOptions): string;
}

interface Term<T> {
  coefficient: T;
  power: number;
}

/** Viskovatov's recurrence, on several copies of a series at once. `isZero` judges an entry from all its copies. */
function viskovatov<T>(
  field: Field<T>,
  copies: T[][],
  isZero: (entries: T[]) => boolean,
): { terms: Term<T>[]; terminated: boolean } {
  const terms: Term<T>[] = [];
  let rests = copies;
  for (let before = copies.map((c) => padded(field, [field.one], c.length)); ;) {
    const power = rests[0].findIndex((_, k) => !isZero(rests.map((rest) => rest[k])));
    if (power < 0) return { terms, terminated: rests[0].length > Number(terms.length > 0) };
    terms.push({ coefficient: rests[0][power], power });
    const scaled = rests.map((rest) => rest.slice(power).map((x) => field.div(x, rest[power])));
    rests = scaled.map((now, copy) => now.map((x, k) => (k === 0 ? field.zero : field.sub(before[copy][k], x))));
    before = scaled;
  }
}

/**
 * The continued fraction that corresponds to a series of up to 300 coefficients. A vanishing term, as in an even or a
 * rational function, raises the next power or ends the fraction; it never divides by zero.
 *
 * @example
 * continuedFraction([1, 1, "1/2", "1/6"]).terms.map((term) => term.fraction); // 1, -1, 1/2, -1/6
 */
export function continuedFraction<
  S extends Scalar,
  O extends Omit<ApproximantOptions, "m" | "n"> = Record<never, never>,
>(coefficients: ArrayLike<S>, options?: O): ContinuedFraction<CenteredValue<S, O>> {
  type V = CenteredValue<S, O>;
  const given = requireOptions<Omit<ApproximantOptions, "m" | "n">>("options", options ?? {}, [
    "tolerance",
    "errors",
    "digits",
    "center",
  ]);
  const problem = readProblem(coefficients, {
    ...given,
    m: requireList("coefficients", coefficients, 1, 300).length - 1,
    n: 0,
  });
  const { style, isExact } = problem;

  // An entry of inexact data counts as zero when moving the data within their errors changes it by an eighth or more.
  const { A, c } = workingSeries(problem);
  const exactField = (style.isComplex ? gaussian(fractions) : fractions) as Field<unknown> as Field<Element>;
  const { terms, terminated } = isExact
    ? viskovatov(exactField, [problem.read(fractions)], ([x]) => exactField.isZero(x))
    : viskovatov(A, [c, ...[1, 2].map((seed) => movedWithinErrors(A, c, problem.log2Errors, seed))], ([x, ...others]) =>
        others.some((other) => A.log2Abs(A.sub(x, other)) >= A.log2Abs(x) - 3),
      );
  const widened = (x: Element, bits: number): BigComplex => {
    if (!isExact) return A.toComplex(x);
    const { re, im } = (style.isComplex ? x : { re: x, im: fractions.zero }) as unknown as Complex<Fraction>;
    return { re: bigFromFraction(re, bits), im: bigFromFraction(im, bits) };
  };

  function convergent(count = terms.length): Rational<V> {
    const kept = terms.slice(0, requireInteger("count", count, 0, terms.length));
    const field = isExact ? exactField : realOrComplex(bigFloats(2 * problem.bits), style.isComplex);
    let [p, q] = [[field.zero], [field.one]];
    for (const { coefficient, power } of kept.reverse()) {
      const sum = addMultiple(
        field,
        padded(field, q, Math.max(p.length, q.length)),
        field.one,
        padded(field, p, Math.max(p.length, q.length)),
      );
      [p, q] = [[...padded(field, [], power), ...q.map((x) => field.mul(x, coefficient))], sum];
    }
    return new Rational(fromCoefficients((bits) => [p, q].map((a) => a.map((x) => widened(x, bits))), style));
  }

  const shown = terms.map(({ coefficient, power }) => ({
    coefficient: present(style, widened(coefficient, resultBits(style.digits))) as V,
    power,
    ...(isExact && { fraction: exactText(coefficient) }),
  }));
  return {
    terms: shown,
    terminated,
    convergent,
    toLatex(print = {}) {
      const center = present(style, bigFloats(resultBits(style.digits)).complex.from(style.center));
      const tops = shown
        .slice(0, 6)
        .map(({ coefficient, power, fraction }) =>
          polynomialText([...new Array(power).fill(0), fraction ?? coefficient], center, print, true),
        );
      const last = shown.length > 6 ? "1 + \\cdots" : "1";
      return tops.reduceRight(
        (below, top, k) => {
          const quotient = (text: string): string => (below === "1" ? text : `\\cfrac{${text}}{${below}}`);
          return k === 0
            ? quotient(top)
            : top.startsWith("-")
              ? `1 - ${quotient(top.slice(1))}`
              : `1 + ${quotient(top)}`;
        },
        tops.length > 0 ? last : "0",
      );
    },
  };
}
