import { AdaptivePolynomial, type BigComplex, resultBits } from "./adaptive-polynomial.js";
import { bigFloats } from "./arithmetic.js";
import { anyComplex, complexResult, readList, realResult } from "./convert.js";
import { requireDigits, requireList, requireOptions } from "./guards.js";
import { polynomialText, type PrintOptions } from "./latex.js";
import { trimmed } from "./polynomial.js";
import { repeated } from "./roots.js";
import { type Complex, isComplex, type Part, type RealScalar, type Scalar } from "./scalar.js";
import type { Value, ValueFor } from "./scalar.js";

/** How a function of z - center hands out its results. @internal */
export interface Presentation {
  center: Scalar;
  digits: number | undefined;
  /** Whether its coefficients are given as `{ re, im }`. */
  isComplex: boolean;
}

/** An exact coefficient: a `p/q` string, or a pair of them. */
export type ExactValue = string | Complex<string>;

/** z - center, at any precision. @internal */
export function offset({ center }: Presentation, z: Scalar): (bits: number) => BigComplex {
  return (bits) => {
    const B = bigFloats(bits + 64).complex;
    return B.sub(B.from(z, "z"), B.from(center));
  };
}

/** A result for users: real if the coefficients are and `isComplex` is false. @internal */
export function present(style: Presentation, x: BigComplex, isComplex = false): Value {
  const B = bigFloats(resultBits(style.digits));
  return isComplex || style.isComplex ? complexResult(B.complex, x, style.digits) : realResult(B, x.re, style.digits);
}

/** The point center + x, for users. A part that is lost in the centre's rounding is zero. @internal */
export function presentPoint(style: Presentation, x: BigComplex): Value {
  const target = resultBits(style.digits);
  const B = bigFloats(target + 64).complex;
  const center = B.from(style.center);
  const sum = B.add(x, center);
  const [re, im] = [sum.re, sum.im].map((part) =>
    B.real.log2Abs(part) < B.log2Abs(center) - target ? B.real.zero : part,
  );
  return present(style, { re, im }, true);
}

/** A polynomial in z - center. Its values and roots are right to the last digit for the coefficients that it holds. */
export class Polynomial<V extends Value = number> {
  /** @internal */
  readonly engine: AdaptivePolynomial;
  /** @internal */
  readonly style: Presentation;
  /** The exact coefficients, where it came from an exact computation. */
  readonly fractions: readonly ExactValue[] | undefined;

  /** @internal */
  constructor(engine: AdaptivePolynomial, style: Presentation, fractions?: readonly ExactValue[]) {
    this.engine = engine;
    this.style = style;
    this.fractions = fractions;
  }

  /** 0 for the zero polynomial too. */
  get degree(): number {
    return this.engine.degree;
  }

  /** In ascending powers of z - center. */
  get coefficients(): V[] {
    return this.engine.coefficients(this.engine.target).map((x) => present(this.style, x) as V);
  }

  get center(): V {
    return present(this.style, bigFloats(this.engine.target).complex.from(this.style.center)) as V;
  }

  at(z: RealScalar): V;
  at(z: Complex<RealScalar>): Complex<Part<V>>;
  at(z: Scalar): unknown {
    return present(this.style, this.engine.value(offset(this.style, z)), isComplex(z));
  }

  /** Ordered by real and then imaginary part, each as often as its multiplicity. A constant has none. */
  roots(): Complex<Part<V>>[] {
    return repeated(this.engine.roots()).map((root) => presentPoint(this.style, root) as Complex<Part<V>>);
  }

  toLatex(options: PrintOptions = {}): string {
    return polynomialText(this.fractions ?? this.coefficients, this.center, options, true);
  }

  toString(options: PrintOptions = {}): string {
    return polynomialText(this.fractions ?? this.coefficients, this.center, options, false);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

export interface PolynomialOptions {
  /** Give results as `Decimal`s of this many digits. */
  digits?: number;
  /** The coefficients are those of the powers of z - center. Default 0. */
  center?: Scalar;
}

/** The type of the results for inputs of type `S`, complex also if the options `O` have a complex centre. */
export type CenteredValue<S, O> = ValueFor<O extends { center: { im: unknown } } ? Complex : S, O>;

/** The presentation that the inputs and options of a call ask for. @internal */
export function presentation(values: ArrayLike<Scalar>, { center = 0, digits }: PolynomialOptions): Presentation {
  bigFloats(64).complex.from(center, "center");
  return { center, digits: requireDigits(digits), isComplex: anyComplex(values) || isComplex(center) };
}

/**
 * The polynomial with these ascending coefficients, taken as exact. The degree is at most 2000.
 *
 * @example
 * polynomial([-2, 0, 1], { digits: 40 }).roots(); // ±√2 to 40 digits
 */
export function polynomial<S extends Scalar, O extends PolynomialOptions = Record<never, never>>(
  coefficients: ArrayLike<S>,
  options?: O,
): Polynomial<CenteredValue<S, O>> {
  const given = Array.from(requireList("coefficients", coefficients, 1, 2001));
  const style = presentation(given, requireOptions<PolynomialOptions>("options", options ?? {}, ["digits", "center"]));
  const read = (bits: number): BigComplex[] => {
    const B = bigFloats(bits).complex;
    return trimmed(B, readList(B, "coefficients", given));
  };
  return new Polynomial(new AdaptivePolynomial(read, resultBits(style.digits)), style);
}
