import { arithmeticFor, bigFloats } from "../../numeric/arithmetic.js";
import { convert, type Element, readList, realOrComplex } from "../../numeric/convert.js";
import { requireNumber, requireOptions } from "../../numeric/guards.js";
import { log2Max, norm, tabulate } from "../../numeric/matrix.js";
import type { CenteredValue } from "../../numeric/polynomial-type.js";
import type { Scalar } from "../../numeric/scalar.js";
import { svd } from "../../numeric/svd.js";
import { readProblem, type ApproximantOptions } from "../problem.js";
import { fromCoefficients, Rational } from "../rational.js";
import { numerator } from "../recurrence.js";

/** The options of `robustPade`. */
export interface RobustPadeOptions extends Pick<ApproximantOptions, "m" | "n" | "digits" | "center"> {
  /** Singular values below this times the norm of the coefficients count as zero. Default 1e-14, or 10^(1 - digits). */
  tolerance?: number;
}

/**
 * The robust Padé approximant of Gonnet, Güttel and Trefethen (SIAM Rev. 55, 101, 2013), as in Chebfun's `padeapprox`:
 * lower m and n together until the Toeplitz matrix has full numerical rank. Its threshold presumes coefficients of like
 * size, that is, a radius of convergence near 1; `pade` needs no such scaling.
 */
export function robustPade<S extends Scalar, O extends RobustPadeOptions>(
  coefficients: ArrayLike<S>,
  options: O,
): Rational<CenteredValue<S, O>> {
  const { tolerance, ...rest } = requireOptions<RobustPadeOptions>("options", options, [
    "m",
    "n",
    "tolerance",
    "digits",
    "center",
  ]);
  const problem = readProblem(coefficients, rest);
  const { style } = problem;
  let { m, n } = problem;
  const A = realOrComplex(arithmeticFor(style.digits && style.digits + 3), style.isComplex);
  const c = readList(A, "coefficients", Array.prototype.slice.call(coefficients, 0, m + n + 1));
  const relative =
    tolerance === undefined
      ? (1 - (style.digits ?? 15)) * Math.log2(10)
      : Math.log2(requireNumber("tolerance", tolerance, 0, 0.1));
  const threshold = A.real.log2Abs(norm(A, c)) + relative;

  let q: Element[] = [A.one];
  const isZero = log2Max(A, c.slice(0, m + 1)) <= log2Max(A, c) + relative || c.slice(0, m + 1).every(A.isZero);
  while (n > 0 && !isZero) {
    const matrix = tabulate(n, n + 1, (i, j) => c[m + 1 + i - j] ?? A.zero);
    const { values, right } = svd(A, matrix, { full: true });
    const lack = n - values.filter((value) => A.real.log2Abs(value) > threshold).length;
    if (lack > 0 && m > 0) {
      [m, n] = [m - Math.min(lack, m), n - Math.min(lack, m)];
      continue;
    }
    // A second pass, with the columns weighted by the first, makes the vanishing coefficients come out smaller still.
    const weights = right[n].map((x) => A.real.add(A.abs(x), A.real.ldexp(A.real.one, -(A.bits >> 1))));
    const weighted = matrix.map((row) => row.map((x, j) => A.scale(x, weights[j])));
    q = svd(A, weighted, { full: true }).right[n].map((x, j) => A.scale(x, weights[j]));
    break;
  }

  const size = A.real.log2Abs(norm(A, q));
  const isSmall = (x: Element): boolean => A.log2Abs(x) <= size + relative;
  const from = q.findIndex((x) => !isSmall(x));
  const p = isZero ? [A.zero] : numerator(A, c, q, m).slice(from);
  const kept = [
    p.slice(0, p.findLastIndex((x) => A.log2Abs(x) > size + threshold) + 1),
    q.slice(from, q.findLastIndex((x) => !isSmall(x)) + 1),
  ];
  return new Rational(
    fromCoefficients(() => kept.map((a) => a.map((x) => convert(A, bigFloats(A.bits + 64).complex, x))), style),
  );
}
