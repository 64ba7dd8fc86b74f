// Values on their way from users to an engine, between engines, and back to users.
import type { Decimal } from "decimal.js";
import { type BigFloat, bigFloat, bigFloatCore, bigRound } from "./big-float-core.js";
import { bitsFor } from "./bits.js";
import { type Arithmetic, type Field, integerPower, type RealArithmetic } from "./field.js";
import { requireList } from "./guards.js";
import { type Complex, decimalType, isComplex, type Scalar, type Value } from "./scalar.js";

/** A real or complex value of whichever arithmetic `realOrComplex` chose. */
export interface Element {
  readonly opaque: unique symbol;
}

/** `real`, or its complex arithmetic if `complex` is true, so that one generic call serves both. */
export function realOrComplex<R>(real: RealArithmetic<R>, complex: boolean): Arithmetic<Element, R> {
  return (complex ? real.complex : real) as Arithmetic<unknown, R> as Arithmetic<Element, R>;
}

/** Whether any of the inputs is a `{ re, im }`. */
export function anyComplex(values: ArrayLike<unknown>): boolean {
  return Array.prototype.some.call(values, isComplex);
}

/** Reads a non-empty list of inputs; an error names the entry, as `name[3]`. */
export function readList<T>(field: Field<T>, name: string, values: ArrayLike<Scalar>): T[] {
  return Array.from(requireList(name, values), (x, k) => field.from(x, `${name}[${k}]`));
}

/** Moves a value between engines. If `to` is real, the imaginary part is dropped. */
export function convert<T, R, U, S>(from: Arithmetic<T, R>, to: Arithmetic<U, S>, a: T): U {
  const { re, im } = from.toComplex(a);
  const move = (x: R): S => to.real.fromBig(from.real.toBig(x));
  return (to.isComplex ? { re: move(re), im: move(im) } : move(re)) as U;
}

export function bigToDecimal(x: BigFloat, digits: number): Decimal {
  const Type = decimalType(digits);
  if (x.n === 0) return new Type(0);
  const core = bigFloatCore(bitsFor(digits) + 96);
  const power = digits + 8 - Math.ceil((x.e + x.n) * Math.log10(2));
  const significand = bigRound(core.mul(x, integerPower(core, bigFloat(10n), power)));
  return new Type(`${significand}e${-power}`).toSignificantDigits(digits);
}

/** A real result for users: a number, or a `Decimal` of `digits` digits. */
export function realResult<R>(real: RealArithmetic<R>, x: R, digits: number | undefined): number | Decimal {
  return digits === undefined ? real.toNumber(x) + 0 : bigToDecimal(real.toBig(x), digits);
}

/** A result for users, as `{ re, im }` whether or not the arithmetic is complex. */
export function complexResult<T, R>(A: Arithmetic<T, R>, a: T, digits: number | undefined): Complex | Complex<Decimal> {
  const { re, im } = A.toComplex(a);
  return { re: realResult(A.real, re, digits), im: realResult(A.real, im, digits) } as Complex | Complex<Decimal>;
}

/** A result for users: real from a real arithmetic, `{ re, im }` from a complex one. */
export function result<T, R>(A: Arithmetic<T, R>, a: T, digits: number | undefined): Value {
  return A.isComplex ? complexResult(A, a, digits) : realResult(A.real, A.toComplex(a).re, digits);
}

/** The nearest complex double. */
export function approximate<T, R>(A: Arithmetic<T, R>, a: T): Complex {
  return complexResult(A, a, undefined) as Complex;
}
