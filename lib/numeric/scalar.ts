import { Decimal } from "decimal.js";
import { ArgumentError } from "./errors.js";

export interface Complex<R = number> {
  re: R;
  im: R;
}

/** A mathjs `Fraction`: sign, numerator and denominator. */
export interface FractionLike {
  s: bigint | number;
  n: bigint | number;
  d: bigint | number;
}

/** A real input: a number, a bigint, a decimal or `p/q` string, a `Decimal`, or a mathjs `BigNumber` or `Fraction`. */
export type RealScalar = number | bigint | string | Decimal | FractionLike;

/** A real or complex input. A mathjs `Complex` is a `{ re, im }`. */
export type Scalar = RealScalar | Complex<RealScalar>;

/** A real or complex result: doubles by default, `Decimal`s under the `digits` option. */
export type Value = number | Decimal | Complex<number | Decimal>;

/** The real type of the results under the options `O`. */
export type RealFor<O> = O extends { digits: number } ? Decimal : number;

/** The type of the results for inputs of type `S` and options `O`: complex if any input may be. */
export type ValueFor<S, O> = [S] extends [RealScalar] ? RealFor<O> : Complex<RealFor<O>>;

/** The type of the real and imaginary parts of `V`. */
export type Part<V> = V extends Complex<infer R> ? R : V;

/** The exact value `numerator / denominator` of an input. The denominator is positive; the pair may share a factor. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A decimal as it was written: `significand` × 10^`exponent`, trailing zeros kept. */
export interface DecimalForm {
  significand: bigint;
  exponent: number;
}

const MAX_EXPONENT = 100_000;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const RATIO = /^([+-]?\d+)\s*\/\s*(\d+)$/;
const REAL = 'a finite real number (a number, a Decimal, or a string such as "1.25e-3" or "2/3")';

export function isComplex(x: unknown): x is Complex<RealScalar> {
  return typeof x === "object" && x !== null && "re" in x && "im" in x;
}

export function complexParts(x: Scalar): Complex<RealScalar> {
  return isComplex(x) ? x : { re: x, im: 0 };
}

/** The written form of a number, a decimal string or a `Decimal`; undefined for anything else. */
export function decimalForm(x: unknown): DecimalForm | undefined {
  if (typeof x !== "number" && typeof x !== "string" && !Decimal.isDecimal(x)) return undefined;
  const match = DECIMAL.exec(typeof x === "string" ? x.trim() : x.toExponential());
  if (!match) return undefined;
  const [, sign, whole, decimals = "", exponent = "0"] = match;
  if (whole + decimals === "") return undefined;
  return { significand: BigInt(sign + whole + decimals), exponent: Number(exponent) - decimals.length };
}

/** The exact value of a real input. A number counts as the decimal that it prints as, so 0.1 is 1/10. */
export function toFraction(x: unknown, name = "value"): Fraction {
  if (typeof x === "bigint") return { numerator: x, denominator: 1n };
  const decimal = decimalForm(x);
  if (decimal) {
    const { significand, exponent } = decimal;
    if (Math.abs(exponent) > MAX_EXPONENT) throw new ArgumentError(name, x, `within 1e±${MAX_EXPONENT}`);
    const power = 10n ** BigInt(Math.abs(exponent));
    return exponent < 0
      ? { numerator: significand, denominator: power }
      : { numerator: significand * power, denominator: 1n };
  }
  const ratio = RATIO.exec(typeof x === "string" ? x.trim() : isFractionLike(x) ? `${x.n}/${x.d}` : "");
  if (!ratio || BigInt(ratio[2]) === 0n) throw new ArgumentError(name, x, REAL);
  const sign = isFractionLike(x) && x.s < 0 ? -1n : 1n;
  return { numerator: sign * BigInt(ratio[1]), denominator: BigInt(ratio[2]) };
}

function isFractionLike(x: unknown): x is FractionLike {
  return typeof x === "object" && x !== null && "s" in x && "n" in x && "d" in x;
}

const decimalTypes = new Map<number, Decimal.Constructor>();

/** A `Decimal` constructor of its own precision, so that a user's further arithmetic on a result keeps its digits. */
export function decimalType(digits: number): Decimal.Constructor {
  let type = decimalTypes.get(digits);
  if (!type) decimalTypes.set(digits, (type = Decimal.clone({ defaults: true, precision: digits })));
  return type;
}
