import type { Decimal } from "decimal.js";
import { AdaptivePolynomial, type BigComplex, refinable, resultBits } from "../numeric/adaptive-polynomial.js";
import { bigFloats, doubleDoubles } from "../numeric/arithmetic.js";
import { approximate } from "../numeric/convert.js";
import type { DoubleDouble } from "../numeric/double-double-core.js";
import { ArgumentError, SingularError } from "../numeric/errors.js";
import { requireDigits, requireInteger, requireList, requireNumber, requireOptions } from "../numeric/guards.js";
import { parenthesized, type PrintOptions } from "../numeric/latex.js";
import { offset, Polynomial, present, type Presentation } from "../numeric/polynomial-type.js";
import { trimmed, valuation } from "../numeric/polynomial.js";
import { repeated } from "../numeric/roots.js";
import { type Complex, complexParts, decimalType, isComplex } from "../numeric/scalar.js";
import type { Part, RealScalar, Scalar, Value } from "../numeric/scalar.js";
import { padded, seriesQuotient } from "../numeric/series.js";
import { derivativePair, type Pair, polePrecision, principalParts } from "./calculus.js";
import { type PartialFractions, partialFractions } from "./partial-fractions.js";

/** A pole with a zero so near that the two all but cancel: the mark of noise or rounding (Froissart). */
export interface Doublet<R = number> {
  /** Where the pole is. */
  pole: Complex<R>;
  /** Where the zero is. */
  zero: Complex<R>;
  /** |pole - zero| over the pole's distance from the centre. */
  separation: number;
  /** Of the pole. */
  residue: Complex<R>;
}

/** A pole on or near an interval. */
export interface IntervalPole<R = number> {
  /** In z, not in z - center. */
  position: Complex<R>;
  /** As in `residues()`. */
  residue: Complex<R>;
  /** Whether a zero all but cancels it, as in `doublets()`. */
  doublet: boolean;
}

const DOUBLET = 1e-3;

/** What a `Rational` is made of. @internal */
export interface Representation<V extends Value> {
  style: Presentation;
  /** Called once, when the coefficients are first needed. */
  polynomials(): [numerator: Polynomial<V>, denominator: Polynomial<V>];
  /** The degrees, where they are known without the coefficients. */
  degrees?: [number, number];
  /** A quicker way to values than through the coefficients; undefined where it has none, as at a pole. */
  value?(z: Scalar): Complex<Part<V>> | undefined;
}

/** A rational function. `V` is the type of its coefficients, and of its values at real points. */
export class Rational<V extends Value = number> {
  /** What a user should know before trusting it. Empty when all is well. */
  readonly warnings: readonly string[];
  readonly #form: Representation<V>;
  #polynomials?: [Polynomial<V>, Polynomial<V>];
  #quickCenter?: Complex<DoubleDouble>;

  /** @internal */
  constructor(form: Representation<V>, warnings: readonly string[] = []) {
    this.#form = form;
    this.warnings = warnings;
  }

  /** P of r = P/Q. */
  get numerator(): Polynomial<V> {
    return (this.#polynomials ??= this.#form.polynomials())[0];
  }

  /** Q of r = P/Q. */
  get denominator(): Polynomial<V> {
    return (this.#polynomials ??= this.#form.polynomials())[1];
  }

  /** The type achieved: the true degrees of numerator and denominator. The zero function has [0, 0]. */
  get degrees(): [m: number, n: number] {
    return this.#form.degrees ? [...this.#form.degrees] : [this.numerator.degree, this.denominator.degree];
  }

  /** @internal */
  get pair(): Pair {
    return [this.numerator.engine, this.denominator.engine];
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
    const { style, value } = this.#form;
    const quick = (value ? value(z) : style.digits === undefined ? this.quickValue(z) : undefined) as
      Complex | undefined;
    if (quick) return isComplex(z) || style.isComplex ? quick : quick.re;
    const B = bigFloats(resultBits(style.digits)).complex;
    const [p, q] = this.pair.map((engine) => engine.value(offset(style, z)));
    if (!B.isZero(q)) return present(style, B.div(p, q), isComplex(z));
    const [re, im] = [Infinity, 0].map((x) => (style.digits === undefined ? x : new (decimalType(style.digits))(x)));
    return isComplex(z) || style.isComplex ? { re, im } : re;
  }

  private quickValue(z: Scalar): Complex | undefined {
    const { re, im } = complexParts(z);
    if (typeof re !== "number" || typeof im !== "number" || !Number.isFinite(re + im)) return undefined;
    const D = doubleDoubles.complex;
    this.#quickCenter ??= D.from(this.denominator.style.center, "center");
    const x = D.sub({ re: D.real.fromNumber(re), im: D.real.fromNumber(im) }, this.#quickCenter);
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
    const parts = principalParts(this.pair, polePrecision(this.pair));
    return parts.flatMap(({ laurent }) => laurent.map((x) => present(this.#form.style, x, true) as Complex<Part<V>>));
  }

  /** Its Taylor coefficients about the centre, through this order (at most 5000). Those past the data are predictions. */
  series(order: number): V[] {
    const length = requireInteger("order", order, 0, 5000) + 1;
    const B = bigFloats(this.denominator.engine.limit + 4 * length).complex;
    const [p, q] = this.pair.map((engine) => engine.coefficients(B.bits));
    if (B.isZero(q[0])) throw new SingularError("the function has a pole at its centre, and so no Taylor series");
    return seriesQuotient(B, padded(B, p, length), padded(B, q, length)).map((x) => present(this.#form.style, x) as V);
  }

  /** The partial fractions. With `digits` they are given to that many, however many the function itself has. */
  partialFractions(): PartialFractions<V>;
  partialFractions(options: {
    digits: number;
  }): PartialFractions<V extends Complex<unknown> ? Complex<Decimal> : Decimal>;
  partialFractions(options: { digits?: number } = {}): unknown {
    const { style } = this.#form;
    const digits = requireDigits(requireOptions("options", options, ["digits"]).digits) ?? style.digits;
    return partialFractions(this.pair, { ...style, digits });
  }

  /** The derivative of this order (default 1, at most 20), in lowest terms. */
  derivative(order = 1): Rational<V> {
    if (requireInteger("order", order, 0, 20) === 0) return this;
    const { style } = this.#form;
    const polynomials = (): [Polynomial<V>, Polynomial<V>] => {
      const both = refinable((bits) => derivativePair(this.pair, bits + polePrecision(this.pair)));
      return [presented((bits) => both(bits)[0], style), presented((bits) => both(bits)[1], style)];
    };
    return new Rational({ style, polynomials }, this.warnings).derivative(order - 1);
  }

  /**
   * The poles on the real interval [a, b], or within `distance` of it (default 0): those that spoil an approximation
   * there. Either end may be infinite.
   */
  polesIn(interval: readonly number[], options: { distance?: number } = {}): IntervalPole<Part<V>>[] {
    const [a, b] = Array.from(requireList("interval", interval, 2, 2));
    if (typeof a !== "number" || typeof b !== "number" || !(a <= b))
      throw new ArgumentError("interval", interval, "[a, b] with a ≤ b");
    const distance = requireNumber("distance", requireOptions("options", options, ["distance"]).distance ?? 0, 0);
    const gap = ({ re, im }: Complex<unknown>): number =>
      Math.hypot(Math.max(a - Number(re), 0, Number(re) - b), Number(im));
    const poles = this.poles();
    const near = [...poles.keys()].filter((k) => gap(poles[k]) <= distance);
    if (near.length === 0) return [];
    const [residues, paired] = [this.residues(), this.pairs(DOUBLET).map(({ i }) => i)];
    return near.map((k) => ({ position: poles[k], residue: residues[k], doublet: paired.includes(k) }));
  }

  /** The poles that have a zero within `separation` (default 1e-3) times their distance from the centre. */
  doublets(options: { separation?: number } = {}): Doublet<Part<V>>[] {
    const { separation = DOUBLET } = requireOptions("options", options, ["separation"]);
    const chosen = this.pairs(requireNumber("separation", separation, 0));
    if (chosen.length === 0) return [];
    const [zeros, poles, residues] = [this.zeros(), this.poles(), this.residues()];
    return chosen.map(({ i, j, gap }) => ({
      pole: poles[i],
      zero: zeros[j],
      separation: 2 ** gap,
      residue: residues[i],
    }));
  }

  /** Pole i and zero j, and log₂ of their separation: the closest pairs first claim their members. */
  private pairs(limit: number): { i: number; j: number; gap: number }[] {
    const [zeros, poles] = this.pair.map((engine) => repeated(engine.roots()));
    const B = bigFloats(this.denominator.engine.limit).complex;
    const near = poles
      .flatMap((pole, i) => zeros.map((zero, j) => ({ i, j, gap: B.log2Abs(B.sub(pole, zero)) - B.log2Abs(pole) })))
      .filter(({ gap }) => 2 ** gap <= limit)
      .sort((a, b) => a.gap - b.gap);
    const chosen: typeof near = [];
    for (const pair of near) if (chosen.every(({ i, j }) => i !== pair.i && j !== pair.j)) chosen.push(pair);
    return chosen.sort((a, b) => a.i - b.i);
  }

  /** The formula in LaTeX, without delimiters. */
  toLatex(options: PrintOptions = {}): string {
    const [p, q] = [this.numerator.toLatex(options), this.denominator.toLatex(options)];
    return q === "1" ? p : `\\dfrac{${p}}{${q}}`;
  }

  /** The formula as plain text. */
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

/** The ratio of two polynomials that share no root. @internal */
export function ratio<V extends Value>(
  p: Polynomial<V>,
  q: Polynomial<V>,
  warnings: readonly string[] = [],
): Rational<V> {
  return new Rational({ style: q.style, polynomials: () => [p, q] }, warnings);
}

/**
 * A representation from a numerator and a denominator that are given together, at any precision asked. They are
 * trimmed, and scaled so that the denominator's lowest coefficient is 1.
 * @internal
 */
export function fromCoefficients<V extends Value>(
  pair: (bits: number) => BigComplex[][],
  style: Presentation,
): Representation<V> {
  const scaled = refinable((bits) => {
    const B = bigFloats(bits + 8).complex;
    const [p, q] = pair(bits + 8);
    const lowest = q[valuation(B, q)];
    return [p, q].map((a) => trimmed(B, a).map((x) => (x === lowest ? B.one : B.div(x, lowest))));
  });
  return {
    style,
    polynomials: () => [presented((bits) => scaled(bits)[0], style), presented((bits) => scaled(bits)[1], style)],
  };
}
