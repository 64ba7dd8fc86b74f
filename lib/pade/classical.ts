import { arithmeticFor, bigFloats } from "../numeric/arithmetic.js";
import { convert, type Element, readList, realOrComplex } from "../numeric/convert.js";
import { SingularError } from "../numeric/errors.js";
import { requireOptions } from "../numeric/guards.js";
import { lu } from "../numeric/lu.js";
import { tabulate } from "../numeric/matrix.js";
import type { CenteredValue, Polynomial } from "../numeric/polynomial-type.js";
import { trimmed } from "../numeric/polynomial.js";
import type { Scalar } from "../numeric/scalar.js";
import { readProblem, type ApproximantOptions } from "./problem.js";
import { presented, ratio, type Rational } from "./rational.js";
import { numerator } from "./recurrence.js";

/** The options of `classicalPade`. */
export type ClassicalPadeOptions = Pick<ApproximantOptions, "m" | "n" | "digits" | "center">;

/**
 * The textbook [m/n] approximant, for comparison with `pade`: set q₀ = 1 and solve the Toeplitz system by Gaussian
 * elimination, in doubles or at `digits`. In a degenerate table rounding picks the denominator, and `doublets()`
 * shows the damage. An exactly singular system is a SingularError.
 */
export function classicalPade<S extends Scalar, O extends ClassicalPadeOptions>(
  coefficients: ArrayLike<S>,
  options: O,
): Rational<CenteredValue<S, O>> {
  requireOptions<ClassicalPadeOptions>("options", options, ["m", "n", "digits", "center"]);
  const { m, n, style } = readProblem(coefficients, options);
  const A = realOrComplex(arithmeticFor(style.digits), style.isComplex);
  const c = readList(A, "coefficients", Array.prototype.slice.call(coefficients, 0, m + n + 1));

  const system = lu(
    A,
    tabulate(n, n, (i, j) => c[m + i - j] ?? A.zero),
  );
  if (system.factors.some((row, i) => A.isZero(row[i]))) {
    throw new SingularError(`the system for the [${m}/${n}] denominator is singular; pade() handles this case`);
  }
  const q = [A.one, ...system.solve(c.slice(m + 1).map(A.neg))];
  const polynomial = (a: Element[]): Polynomial<CenteredValue<S, O>> =>
    presented(() => trimmed(A, a).map((x) => convert(A, bigFloats(A.bits + 64).complex, x)), style);
  return ratio(polynomial(numerator(A, c, q, m)), polynomial(q));
}
