import type { BigFloat } from "./big-float-core.js";
import type { Complex, Scalar } from "./scalar.js";

/**
 * The four operations on values of type `T`, exact or rounded. Values are never mutated, and no member uses `this`,
 * so `const { add, mul } = field` is safe.
 */
export interface Field<T> {
  readonly zero: T;
  readonly one: T;
  /** Reads a user's input, a number as the decimal that it prints as. Errors call the input `name`. */
  from(x: Scalar, name?: string): T;
  /** The exact binary value of a finite double: the quick way to constants and small integers. */
  fromNumber(x: number): T;
  isZero(a: T): boolean;
  neg(a: T): T;
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  /** a b + c. */
  mulAdd(a: T, b: T, c: T): T;
  /** Σ a[aFrom + k] b[bFrom + k bStep] over k < count (default: all of a). Much faster than a loop at high precision. */
  dot(a: readonly T[], b: readonly T[], count?: number, aFrom?: number, bFrom?: number, bStep?: number): T;
}

/** Floating-point arithmetic on real or complex values `T`, whose real parts have type `R`. Branches are principal. */
export interface Arithmetic<T, R> extends Field<T> {
  /** Bits of precision: an operation's relative error is about 2^-bits. */
  readonly bits: number;
  readonly isComplex: boolean;
  readonly real: RealArithmetic<R>;
  readonly complex: ComplexArithmetic<R>;
  fromReal(x: R): T;
  toComplex(a: T): Complex<R>;
  conj(a: T): T;
  abs(a: T): R;
  /** |a|². */
  abs2(a: T): R;
  /** a x, for a real x. */
  scale(a: T, x: R): T;
  /** a 2^k, exactly. */
  ldexp(a: T, k: number): T;
  /** log₂|a| as a double, -Infinity at zero: the way to compare sizes at any precision and exponent. */
  log2Abs(a: T): number;
  sqrt(a: T): T;
  exp(a: T): T;
  log(a: T): T;
  sin(a: T): T;
  cos(a: T): T;
  pow(a: T, b: T): T;
}

/** What an engine must supply; `realArithmetic` derives the rest. */
export interface RealCore<R> extends Omit<Field<R>, "from"> {
  readonly bits: number;
  /** Rounds to this precision. `B.fromBig(A.toBig(x))` moves a value between any two engines. */
  fromBig(x: BigFloat): R;
  toBig(a: R): BigFloat;
  toNumber(a: R): number;
  /** -1, 0 or 1. */
  sign(a: R): number;
  ldexp(a: R, k: number): R;
  log2Abs(a: R): number;
  sqrt(a: R): R;
  /** a b + c d. */
  sumOfProducts(a: R, b: R, c: R, d: R): R;
  /** a b - c d. */
  differenceOfProducts(a: R, b: R, c: R, d: R): R;
}

export interface RealFunctions<R> {
  pi(): R;
  exp(a: R): R;
  /** e^a - 1, accurate near zero. */
  expm1(a: R): R;
  log(a: R): R;
  sinCos(a: R): [sin: R, cos: R];
  atan2(y: R, x: R): R;
}

export interface RealArithmetic<R> extends Arithmetic<R, R>, RealCore<R>, RealFunctions<R> {
  /** Negative, zero or positive, as a - b is. */
  compare(a: R, b: R): number;
}

export type ComplexArithmetic<R> = Arithmetic<Complex<R>, R>;

/** `Field.dot` for a field that has no faster way. */
export function plainDot<T>(zero: T, mulAdd: (a: T, b: T, c: T) => T): Field<T>["dot"] {
  return (a, b, count = a.length, aFrom = 0, bFrom = 0, bStep = 1) => {
    let sum = zero;
    for (let k = 0; k < count; k++) sum = mulAdd(a[aFrom + k], b[bFrom + k * bStep], sum);
    return sum;
  };
}

/** a^k for an integer k, by squaring. */
export function integerPower<T>(field: Pick<Field<T>, "one" | "mul" | "div">, a: T, k: number): T {
  if (k < 0) return field.div(field.one, integerPower(field, a, -k));
  let result = field.one;
  for (let square = a; k > 0; k = Math.floor(k / 2)) {
    if (k % 2 === 1) result = field.mul(result, square);
    if (k > 1) square = field.mul(square, square);
  }
  return result;
}
