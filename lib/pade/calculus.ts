// Principal parts and derivatives of a ratio of polynomials, at any precision.
import type { AdaptivePolynomial, BigComplex } from "../numeric/adaptive-polynomial.js";
import { bigFloats } from "../numeric/arithmetic.js";
import { fromRoots, polynomialDivision, polynomialProduct, taylorShift, trimmed } from "../numeric/polynomial.js";
import { derivative, padded, seriesQuotient } from "../numeric/series.js";

export type Pair = readonly [numerator: AdaptivePolynomial, denominator: AdaptivePolynomial];

/** Σ laurent[j] / (z - pole)^(j+1). */
export interface PrincipalPart {
  pole: BigComplex;
  laurent: BigComplex[];
}

/** The precision that leaves `target` bits after whatever the poles' conditioning takes. */
export function polePrecision([P, Q]: Pair, target = Q.target): number {
  Q.roots();
  return Math.max(P.limit, Q.limit) + 2 * Math.max(0, target - Q.target);
}

/** In the order of the poles. A nearby zero cancels leading digits of the numerator, so the poles are refined first. */
export function principalParts([P, Q]: Pair, bits: number): PrincipalPart[] {
  const B = bigFloats(bits).complex;
  const [p, q] = [P.coefficients(bits), Q.coefficients(bits)];
  return Q.refinedRoots(bits).map(({ value: pole, multiplicity: k }) => ({
    pole,
    laurent: seriesQuotient(B, taylorShift(B, p, pole, k), taylorShift(B, q, pole, 2 * k).slice(k)).reverse(),
  }));
}

export function polynomialPart([P, Q]: Pair, bits: number): BigComplex[] {
  const B = bigFloats(bits).complex;
  return trimmed(B, polynomialDivision(B, P.coefficients(bits), Q.coefficients(bits)).quotient);
}

/** The derivative in lowest terms: (P′ S - P T)/(Q S), where S has each pole once and T = Q′ S/Q. */
export function derivativePair([P, Q]: Pair, bits: number): [BigComplex[], BigComplex[]] {
  const B = bigFloats(bits).complex;
  const [p, q] = [P.coefficients(bits), Q.coefficients(bits)];
  const hasMultiple = Q.roots().some(({ multiplicity }) => multiplicity > 1);
  const repeats = hasMultiple
    ? Q.refinedRoots(bits).flatMap(({ value, multiplicity }) => Array.from({ length: multiplicity - 1 }, () => value))
    : [];
  const common = fromRoots(B, repeats);
  const [S, T] = [q, [...derivative(B, q)]].map((a) => trimmed(B, polynomialDivision(B, a, common).quotient));
  const length = p.length + S.length;
  const [first, second] = [polynomialProduct(B, trimmed(B, derivative(B, p)), S), polynomialProduct(B, p, T)].map((a) =>
    padded(B, a, length),
  );
  const top = first.map((x, k) => {
    const difference = B.sub(x, second[k]);
    return B.log2Abs(difference) < B.log2Abs(x) - bits / 2 ? B.zero : difference;
  });
  const bottom = polynomialProduct(B, q, S);
  const lowest = bottom.find((x) => !B.isZero(x))!;
  const [numerator, denominator] = [trimmed(B, top), bottom].map((a) => a.map((x) => B.div(x, lowest)));
  return [numerator, denominator];
}
