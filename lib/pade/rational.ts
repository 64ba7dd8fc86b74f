import { AdaptivePolynomial, type BigComplex, resultBits } from "../numeric/adaptive-polynomial.js";
import { bigFloats, doubleDoubles } from "../numeric/arithmetic.js";
import { approximate } from "../numeric/convert.js";
import type { DoubleDouble } from "../numeric/double-double-core.js";
import { requireList, requireNumber, requireOptions } from "../numeric/guards.js";
import { parenthesized, type PrintOptions } from "../numeric/latex.js";
import { offset, Polynomial, present, type Presentation } from "../numeric/polynomial-type.js";
import { taylorShift } from "../numeric/polynomial.js";
import { repeated } from "../numeric/roots.js";
import { type Complex, complexParts, decimalType, isComplex } from "../numeric/scalar.js";
import type { Part, RealScalar, Scalar, Value } from "../numeric/scalar.js";
import { seriesQuotient } from "../numeric/series.js";

/** A pole with a zero so near that the two all but cancel: the mark of noise or rounding (Froissart). */
export interface Doublet<R = number> {
  pole: Complex<R>;
  zero: Complex<R>;
  /** |pole - zero| over the pole's distance from the centre. */
  separation: number;
  residue: Complex<R>;
}

/** A rational function. `V` is the type of its coefficients, and of its values at real points. */
export class Rational<V extends Value = number> {
  readonly numerator: Polynomial<V>;
  readonly denominator: Polynomial<V>;
  /** The type achieved: the true degrees of numerator and denominator. The zero function has [0, 0]. */
  readonly degrees: [m: number, n: number];
  /** What a user should know before trusting it. Empty when all is well. */
  readonly warnings: readonly string[];
  private quickCenter?: Complex<DoubleDouble>;

  /** @internal */
  constructor(numerator: Polynomial<V>, denominator: Polynomial<V>, warnings: readonly string[] = []) {
    this.numerator = numerator;
    this.denominator = denominator;
    this.degrees = [numerator.degree, denominator.degree];
    this.warnings = warnings;
  }

  /** The value at z, or at each of a list of points. It is infinite at a pole. */
  at(z: RealScalar): V;
  at(z: Complex<RealScalar>): Complex<Part<V>>;
  at(z: readonly RealScalar[] | Float64Array): V[];
  at(z: readonly Complex<RealScalar>[]): Complex<Part<V>>[];
  at(z: Scalar | ArrayLike<Scalar>): unknown {
    const isList = Array.isArray(z) || ArrayBuffer.isView(z);
    if (!isList) return this.valueAt(z as Scalar);
    return Array.from(requireList("z", z as ArrayLike<Scalar>, 0), (point) => this.valueAt(point));
  }

  private valueAt(z: Scalar): Value {
    const { style } = this.denominator;
    const quick = style.digits === undefined ? this.quickValue(z) : undefined;
    if (quick) return isComplex(z) || style.isComplex ? quick : quick.re;
    const B = bigFloats(resultBits(style.digits)).complex;
    const [p, q] = [this.numerator, this.denominator].map(({ engine }) => engine.value(offset(style, z)));
    if (!B.isZero(q)) return present(style, B.div(p, q), isComplex(z));
    const [re, im] = [Infinity, 0].map((x) => (style.digits === undefined ? x : new (decimalType(style.digits))(x)));
    return isComplex(z) || style.isComplex ? { re, im } : re;
  }

  private quickValue(z: Scalar): Complex | undefined {
    const { re, im } = complexParts(z);
    if (typeof re !== "number" || typeof im !== "number" || !Number.isFinite(re + im)) return undefined;
    const D = doubleDoubles.complex;
    this.quickCenter ??= D.from(this.denominator.style.center, "center");
    const x = D.sub({ re: D.real.fromNumber(re), im: D.real.fromNumber(im) }, this.quickCenter);
    const p = this.numerator.engine.quickValue(x);
    const q = p && this.denominator.engine.quickValue(x);
    return p && q && approximate(D, D.div(p, q));
  }

  /** Ordered by real and then imaginary part, each as often as its multiplicity. */
  zeros(): Complex<Part<V>>[] {
    return this.numerator.roots();
  }

  /** Ordered by real and then imaginary part, each as often as its multiplicity. */
  poles(): Complex<Part<V>>[] {
    return this.denominator.roots();
  }

  /**
   * In the order of `poles()`. The k entries of a pole of order k are the coefficients of 1/(z - pole),
   * 1/(z - pole)², ... in turn, so the first is the residue.
   */
  residues(): Complex<Part<V>>[] {
    const { engine, style } = this.denominator;
    const bits = Math.max(engine.limit, this.numerator.engine.limit);
    const B = bigFloats(bits).complex;
    const [p, q] = [this.numerator.engine.coefficients(bits), engine.coefficients(bits)];
    return engine.roots().flatMap(({ value, multiplicity: k }) => {
      // A nearby zero cancels leading digits of the numerator, so the pole is first refined by Newton's method.
      let pole = value;
      for (let step = 0; step < 2; step++) {
        const local = taylorShift(B, q, pole, k + 1);
        pole = B.sub(pole, B.div(local[k - 1], B.mul(B.fromNumber(k), local[k])));
      }
      const laurent = seriesQuotient(B, taylorShift(B, p, pole, k), taylorShift(B, q, pole, 2 * k).slice(k));
      return laurent.reverse().map((x) => present(style, x, true) as Complex<Part<V>>);
    });
  }

  /** The poles that have a zero within `separation` (default 1e-3) times their distance from the centre. */
  doublets(options: { separation?: number } = {}): Doublet<Part<V>>[] {
    const { separation: limit = 1e-3 } = requireOptions("options", options, ["separation"]);
    requireNumber("separation", limit, 0);
    const B = bigFloats(this.denominator.engine.limit).complex;
    const [zeros, poles] = [this.numerator, this.denominator].map(({ engine }) => repeated(engine.roots()));
    const pairs = poles
      .flatMap((pole, i) => zeros.map((zero, j) => ({ i, j, gap: B.log2Abs(B.sub(pole, zero)) - B.log2Abs(pole) })))
      .filter(({ gap }) => 2 ** gap <= limit)
      .sort((a, b) => a.gap - b.gap);
    const chosen: typeof pairs = [];
    for (const pair of pairs) if (chosen.every(({ i, j }) => i !== pair.i && j !== pair.j)) chosen.push(pair);
    if (chosen.length === 0) return [];
    const [allZeros, allPoles, residues] = [this.zeros(), this.poles(), this.residues()];
    return chosen
      .sort((a, b) => a.i - b.i)
      .map(({ i, j, gap }) => ({ pole: allPoles[i], zero: allZeros[j], separation: 2 ** gap, residue: residues[i] }));
  }

  toLatex(options: PrintOptions = {}): string {
    const [p, q] = [this.numerator.toLatex(options), this.denominator.toLatex(options)];
    return q === "1" ? p : `\\dfrac{${p}}{${q}}`;
  }

  toString(options: PrintOptions = {}): string {
    const [p, q] = [this.numerator.toString(options), this.denominator.toString(options)];
    return q === "1" ? p : `${parenthesized(p, false)} / ${parenthesized(q, false)}`;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A polynomial for users, from ascending coefficients that are given at any precision asked. @internal */
export function presented<V extends Value>(
  coefficients: (bits: number) => BigComplex[],
  style: Presentation,
  fractions?: Polynomial["fractions"],
): Polynomial<V> {
  return new Polynomial<V>(new AdaptivePolynomial(coefficients, resultBits(style.digits)), style, fractions);
}
