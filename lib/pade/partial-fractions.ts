import { AdaptivePolynomial, type BigComplex, resultBits } from "../numeric/adaptive-polynomial.js";
import { bigFloats } from "../numeric/arithmetic.js";
import { offset, Polynomial, present, presentPoint, type Presentation } from "../numeric/polynomial-type.js";
import { horner } from "../numeric/polynomial.js";
import { type Complex, isComplex, type Part, type RealScalar, type Scalar, type Value } from "../numeric/scalar.js";
import { type Pair, polePrecision, polynomialPart, principalParts } from "./calculus.js";

/** r(z) = polynomial(z) + Σ coefficient / (z - position)^order. Each number is right to its last digit. */
export interface PartialFractions<V extends Value = number> {
  /** What is left at infinity. */
  polynomial: Polynomial<V>;
  /** A pole of order k has k of them. */
  terms: { position: Complex<Part<V>>; order: number; coefficient: Complex<Part<V>> }[];
  /** The digits that cancel when the terms are added at the centre. Ask for as many more to sum them yourself. */
  cancellation: number;
  /** The sum, taken at a precision that makes up for the cancellation. */
  at(z: RealScalar): V;
  at(z: Complex<RealScalar>): Complex<Part<V>>;
}

export function partialFractions<V extends Value>(pair: Pair, style: Presentation): PartialFractions<V> {
  const target = resultBits(style.digits);
  const bits = polePrecision(pair, target);
  const B = bigFloats(bits).complex;
  const parts = principalParts(pair, bits);
  const whole = polynomialPart(pair, bits);
  const pieces = (x: BigComplex): BigComplex[] => [
    horner(B, whole, x),
    ...parts.map(({ pole, laurent }) => horner(B, [B.zero, ...laurent], B.div(B.one, B.sub(x, pole)))),
  ];

  const atCenter = parts.some(({ pole }) => B.isZero(pole)) ? [] : pieces(B.zero);
  const lost = Math.max(...atCenter.map(B.log2Abs)) - B.log2Abs(atCenter.reduce(B.add, B.zero));
  return {
    polynomial: new Polynomial(new AdaptivePolynomial(() => whole, target), style),
    terms: parts.flatMap(({ pole, laurent }) =>
      laurent.map((x, j) => ({
        position: presentPoint(style, pole) as Complex<Part<V>>,
        order: j + 1,
        coefficient: present(style, x, true) as Complex<Part<V>>,
      })),
    ),
    // Where the function itself vanishes at the centre, nothing can be said from that point.
    cancellation: lost > 0 && lost < bits / 2 + target ? lost * Math.log10(2) : 0,
    at: ((z: Scalar) =>
      present(style, pieces(offset(style, z)(bits)).reduce(B.add), isComplex(z))) as PartialFractions<V>["at"],
  };
}
