// Linear algebra for users: plain values in and out, with the engine chosen by `digits`.
import { arithmeticFor, type Real } from "./arithmetic.js";
import { anyComplex, complexResult, type Element, readList, realOrComplex, realResult, result } from "./convert.js";
import { eigen } from "./eigen.js";
import { SingularError } from "./errors.js";
import type { Arithmetic } from "./field.js";
import { requireDigits, requireList, requireOptions } from "./guards.js";
import { log2Max, norm, transpose } from "./matrix.js";
import { qr } from "./qr.js";
import type { Complex, RealFor, Scalar, ValueFor } from "./scalar.js";
import { svd } from "./svd.js";

export interface PrecisionOptions {
  /** Work with at least this many digits, and return `Decimal`s. Default: doubles. */
  digits?: number;
}

type None = Record<never, never>;
type Rows<S> = ArrayLike<ArrayLike<S>>;

const MAX_SIDE = 2000;

function readMatrix(
  matrix: Rows<Scalar>,
  options: PrecisionOptions = {},
  alsoComplex = false,
): { A: Arithmetic<Element, Real>; rows: Element[][]; digits: number | undefined } {
  const digits = requireDigits(requireOptions("options", options, ["digits"]).digits);
  const given = Array.from(requireList("matrix", matrix, 1, 50 * MAX_SIDE));
  const width = requireList("matrix[0]", given[0], 1, MAX_SIDE).length;
  given.forEach((row, i) => requireList(`matrix[${i}]`, row, width, width));
  const A = realOrComplex(arithmeticFor(digits && digits + 3), alsoComplex || given.some(anyComplex));
  return { A, rows: given.map((row, i) => readList(A, `matrix[${i}]`, row)), digits };
}

/**
 * Solves matrix x = b, in the least-squares sense if there are more rows than columns. `condition` estimates by how
 * much the matrix, with its columns scaled alike, magnifies relative errors. Dependent columns are a SingularError.
 */
export function solveLinear<S extends Scalar, B extends Scalar, O extends PrecisionOptions = None>(
  matrix: Rows<S>,
  b: ArrayLike<B>,
  options?: O,
): { solution: ValueFor<S | B, O>[]; condition: number } {
  const { A, rows, digits } = readMatrix(matrix, options, anyComplex(requireList("b", b)));
  const powers = transpose(rows).map((column) => Math.round(A.real.log2Abs(norm(A, column))));
  const unscale = (x: Element, j: number): Element => (Number.isFinite(powers[j]) ? A.ldexp(x, -powers[j]) : x);
  const scaled = rows.map((row) => row.map(unscale));
  const { r, solve } = qr(A, scaled, { pivot: true, log2Floor: Math.log2(4 * rows.length) - A.bits });
  if (r.length < powers.length) {
    throw new SingularError(`the matrix has rank ${r.length} at this precision, and ${powers.length} columns`);
  }
  const x = solve(readList(A, "b", requireList("b", b, rows.length, rows.length)));
  return {
    solution: x.map((entry, j) => result(A, unscale(entry, j), digits) as ValueFor<S | B, O>),
    condition: 2 ** (A.log2Abs(r[0][0]) - log2Max(A, r[r.length - 1])),
  };
}

/** The singular values, descending. Each is right to the working precision times the largest, or better. */
export function singularValues<O extends PrecisionOptions = None>(matrix: Rows<Scalar>, options?: O): RealFor<O>[] {
  const { A, rows, digits } = readMatrix(matrix, options);
  return svd(A, rows).values.map((value) => realResult(A.real, value, digits) as RealFor<O>);
}

/** The eigenvalues of a square matrix, by descending modulus: those of a matrix within rounding error of it. */
export function eigenvalues<O extends PrecisionOptions = None>(
  matrix: Rows<Scalar>,
  options?: O,
): Complex<RealFor<O>>[] {
  const { A, rows, digits } = readMatrix(matrix, options);
  requireList("each row of a square matrix", rows[0], rows.length, rows.length);
  const C = A.complex;
  const { values } = eigen(A, rows);
  values.sort((x, y) => A.real.compare(C.abs(y), C.abs(x)));
  return values.map((value) => complexResult(C, value, digits) as Complex<RealFor<O>>);
}
