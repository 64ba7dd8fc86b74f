// A Padé problem, checked: the series, the type asked for and the errors of the coefficients.
import { bigFloats } from "../numeric/arithmetic.js";
import { type BigFloat, bigFloat } from "../numeric/big-float-core.js";
import { type Element, realOrComplex } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import { type Arithmetic, type Field, integerPower, type RealCore } from "../numeric/field.js";
import { requireInteger, requireList, requireNumber } from "../numeric/guards.js";
import { type PolynomialOptions, presentation, type Presentation } from "../numeric/polynomial-type.js";
import { complexParts, isComplex, type RealScalar, type Scalar } from "../numeric/scalar.js";
import { type Accuracy, envelope, inferAccuracy, relativeAccuracy } from "./accuracy.js";

/** The type asked of a series, and how accurate its coefficients are. */
export interface ApproximantOptions extends PolynomialOptions {
  /** The numerator's degree, at most. */
  m: number;
  /** The denominator's degree, at most. m + n may reach 1000. */
  n: number;
  /**
   * The relative error of the coefficients; 0 takes them as exact. Default: 0 for integers, `p/q` and short decimals;
   * 1e-15 for doubles; the last digit for decimals that were visibly rounded.
   */
  tolerance?: number;
  /** The absolute error of each coefficient, in place of `tolerance`. */
  errors?: ArrayLike<number>;
}

export const SERIES_OPTIONS = ["m", "n", "tolerance", "errors", "digits", "center"] as const;

export const MAX_ORDER = 1000;

/** Real or complex binary floats, as the series needs. */
export type Working = Arithmetic<Element, BigFloat>;

export interface Problem {
  m: number;
  n: number;
  style: Presentation;
  accuracy: Accuracy;
  /** log₂ of the absolute error of c₀ … c_(m+n); -Infinity where there is none. */
  log2Errors: number[];
  isExact: boolean;
  /** The precision at which rounding is negligible beside both the data's errors and the digits asked for. */
  bits: number;
  arithmetic(bits: number): Working;
  /** c₀ … c_(m+n) as values of `real`, or as pairs of them for a complex series. */
  read(real: Field<unknown>): Element[];
}

export function readProblem(
  coefficients: ArrayLike<Scalar>,
  options: ApproximantOptions,
  name = "coefficients",
): Problem {
  const m = requireInteger("m", options.m, 0, MAX_ORDER);
  const n = requireInteger("n", options.n, 0, MAX_ORDER - m);
  const count = m + n + 1;
  if (requireList("coefficients", coefficients, 0).length < count) {
    throw new ArgumentError("coefficients", coefficients, `a list of at least m + n + 1 = ${count} values`);
  }
  const given = Array.from({ length: count }, (_, k) => coefficients[k]);
  const style = presentation(given, options);
  const rough = bigFloats(64).complex;
  const sizes = given.map((x, k) => rough.log2Abs(rough.from(x, `${name}[${k}]`)));
  const { accuracy, log2Errors } = errorsOf(
    coefficients instanceof Float32Array ? coefficients : given,
    sizes,
    options,
  );

  const known = sizes.map((size, k) => size - log2Errors[k]).filter(Number.isFinite);
  return {
    m,
    n,
    style,
    accuracy,
    log2Errors,
    isExact: log2Errors.every((error) => error === -Infinity),
    bits: workingBits(known, style.digits),
    arithmetic: (bits) => realOrComplex(bigFloats(bits), style.isComplex),
    read(real) {
      const part = (x: RealScalar): unknown =>
        accuracy.isBinary && typeof x === "number" ? real.fromNumber(x) : real.from(x);
      const value = (x: Scalar): unknown =>
        style.isComplex || isComplex(x) ? { re: part(complexParts(x).re), im: part(complexParts(x).im) } : part(x);
      return given.map(value) as Element[];
    },
  };
}

function errorsOf(
  given: ArrayLike<Scalar>,
  sizes: number[],
  { tolerance, errors }: ApproximantOptions,
): Pick<Problem, "accuracy" | "log2Errors"> {
  const inferred = inferAccuracy(given);
  if (errors !== undefined) {
    if (tolerance !== undefined) throw new ArgumentError("tolerance", tolerance, "left out when errors is given");
    requireList("errors", errors, sizes.length);
    const log2Errors = sizes.map((_, k) => Math.log2(requireNumber(`errors[${k}]`, errors[k], 0)));
    const relative = envelope(sizes).map((size, k) => log2Errors[k] - size);
    return {
      accuracy: relativeAccuracy(2 ** Math.max(...relative.filter(Number.isFinite)), inferred.isBinary),
      log2Errors,
    };
  }
  const accuracy =
    tolerance === undefined
      ? inferred
      : relativeAccuracy(requireNumber("tolerance", tolerance, 0, 0.1), inferred.isBinary);
  const log2Errors = envelope(sizes).map((size, k) =>
    Math.max(accuracy.log2Floor, sizes[k] === -Infinity ? -Infinity : size + accuracy.log2Tolerance),
  );
  return { accuracy, log2Errors };
}

/** The problem's series in binary floats. */
export function workingSeries(problem: Problem, bits = problem.bits): { A: Working; c: Element[] } {
  const A = problem.arithmetic(bits);
  return { A, c: problem.read(A.real) };
}

/** Real coefficients that a computation made, each with log₂ of its error. */
export interface Derived {
  values: BigFloat[];
  log2Errors: number[];
}

/** The [m/n] problem for such coefficients. */
export function derivedProblem({ values, log2Errors }: Derived, m: number, n: number, digits?: number): Problem {
  const given = values.slice(0, m + n + 1);
  const errors = log2Errors.slice(0, given.length);
  const known = given.map((x, k) => bigFloats(64).log2Abs(x) - errors[k]).filter(Number.isFinite);
  const bits = workingBits(known, digits);
  return {
    m,
    n,
    style: { center: 0, digits, isComplex: false },
    accuracy: { ...relativeAccuracy(2 ** -Math.max(...known, 0), true), log2Tolerance: -Infinity },
    log2Errors: errors,
    isExact: false,
    bits,
    arithmetic: (precision) => realOrComplex(bigFloats(precision), false),
    read: (real) =>
      given.map(({ m: mantissa, e }) =>
        "fromBig" in real
          ? (real as unknown as RealCore<unknown>).fromBig(bigFloat(mantissa, e))
          : real.mul(real.from(mantissa), integerPower(real, real.fromNumber(2), e)),
      ) as Element[],
  };
}

/** Enough for coefficients that are known to this many bits each, and for the digits asked, with 64 to spare. */
function workingBits(known: number[], digits: number | undefined): number {
  return 32 * Math.ceil(Math.max(53, (digits ?? 0) * Math.log2(10), ...known) / 32) + 64;
}
