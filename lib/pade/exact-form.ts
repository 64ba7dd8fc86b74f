// The reduced form of a series that is taken as exact. No rank needs a threshold.
import { refinable } from "../numeric/adaptive-polynomial.js";
import type { Element } from "../numeric/convert.js";
import { ConvergenceError, SingularError } from "../numeric/errors.js";
import { gaussian, residues } from "../numeric/exact.js";
import type { Field } from "../numeric/field.js";
import { type Problem, type Working, workingSeries } from "./problem.js";
import { type Form, minimalForm } from "./recurrence.js";

/** The most bits that cancellation may cost before the computation gives up. */
const MAX_LOSS = 200_000;

/** The reduced form in an exact field, or in that field with i adjoined. */
export function formIn<T>(
  real: Field<T>,
  problem: Problem,
): { field: Field<Element>; form: Form<Element> & { skips: boolean[] } } {
  const field = (problem.style.isComplex ? gaussian(real) : real) as Field<unknown> as Field<Element>;
  return { field, form: minimalForm(field, problem.read(real), problem.m, problem.n) };
}

/** log₂ of the largest relative difference between two lists of coefficients; Infinity if their shapes differ. */
export function log2Difference(A: Working, a: readonly Element[], b: readonly Element[]): number {
  if (a.length !== b.length) return Infinity;
  const gaps = a.map((x, k) => (A.isZero(x) && A.isZero(b[k]) ? -Infinity : A.log2Abs(A.sub(x, b[k])) - A.log2Abs(x)));
  return Math.max(...gaps);
}

/**
 * The form with every coefficient right to the bits asked. A run modulo a prime tells which residuals and
 * coefficients vanish; runs in floating point then follow it, at a precision that rises until two of them agree.
 */
export function exactForm(problem: Problem): (bits: number) => Form<Element> {
  const { m, n } = problem;
  const { field, form: pattern } = formIn(residues, problem);

  function run(bits: number): Form<Element> | undefined {
    const { A, c } = workingSeries(problem, bits);
    try {
      const { p, q, rank } = minimalForm(A, c, m, n, pattern.skips);
      const masked = (a: Element[], mask: Element[]): Element[] =>
        a.map((x, k) => (field.isZero(mask[k]) ? A.zero : x));
      const isLost = (a: Element[], mask: Element[]): boolean =>
        a.some((x, k) => A.isZero(x) && !field.isZero(mask[k]));
      if (isLost(p, pattern.p) || isLost(q, pattern.q)) return undefined;
      return { p: masked(p, pattern.p), q: masked(q, pattern.q), rank };
    } catch (error) {
      if (error instanceof SingularError) return undefined;
      throw error;
    }
  }

  let guard = 32 + 6 * pattern.rank;
  return refinable((bits) => {
    for (; guard < MAX_LOSS; guard *= 2) {
      const coarseBits = 32 * Math.ceil((bits + guard) / 32);
      const coarse = run(coarseBits);
      const fine = coarse && run(coarseBits + 64);
      if (!coarse || !fine) continue;
      const A = problem.arithmetic(coarseBits);
      if (log2Difference(A, [...fine.p, ...fine.q], [...coarse.p, ...coarse.q]) <= -bits) return fine;
    }
    throw new ConvergenceError(`the [${m}/${n}] approximant loses more than ${MAX_LOSS} bits to cancellation`);
  });
}
