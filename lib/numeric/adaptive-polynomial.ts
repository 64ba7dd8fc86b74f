import { largestTerm } from "./aberth.js";
import { bigFloats, doubleDoubles } from "./arithmetic.js";
import type { BigFloat } from "./big-float-core.js";
import { bitsFor } from "./bits.js";
import { convert } from "./convert.js";
import type { DoubleDouble } from "./double-double-core.js";
import { ConvergenceError } from "./errors.js";
import { horner, taylorShift } from "./polynomial.js";
import { polynomialRoots, type Root, rootPrecision } from "./roots.js";
import type { Complex } from "./scalar.js";

export type BigComplex = Complex<BigFloat>;

/** The bits that a result must have right, to be rounded to `digits` or to a double. */
export function resultBits(digits: number | undefined): number {
  return (digits === undefined ? 53 : bitsFor(digits)) + 8;
}

/** `compute`, with its most precise result kept and reused for any precision up to it. */
export function refinable<T>(compute: (bits: number) => T): (bits: number) => T {
  let known: { bits: number; value: T } | undefined;
  return (bits) => (known && known.bits >= bits ? known : (known = { bits, value: compute(bits) })).value;
}

/** A polynomial whose values and roots are right to `target` bits, at whatever working precision that takes. */
export class AdaptivePolynomial {
  /** The coefficients, ascending, to at least the given precision. The last is zero only in the zero polynomial. */
  readonly coefficients: (bits: number) => BigComplex[];
  /** The precision that settles its roots, and the most that it works at. It rises if the roots need more. */
  limit: number;
  readonly degree: number;
  private readonly sizes: number[];
  private quickCoefficients?: Complex<DoubleDouble>[];
  private knownRoots?: Root<BigFloat>[];

  constructor(
    coefficients: (bits: number) => BigComplex[],
    readonly target: number,
  ) {
    this.coefficients = refinable(coefficients);
    this.sizes = this.coefficients(target + 48).map(bigFloats(target).complex.log2Abs);
    this.degree = this.sizes.length - 1;
    this.limit = rootPrecision(target, this.degree);
  }

  get isZero(): boolean {
    return this.sizes[this.degree] === -Infinity;
  }

  /** The bits that cancellation took from a value at z. Both are given as log₂ of their size. */
  private loss(value: number, z: number): number {
    return this.isZero || z === -Infinity ? 0 : largestTerm(this.sizes, z) + Math.log2(this.degree + 1) - value;
  }

  /** The value in double-double arithmetic, or undefined if that is not enough for a double result. */
  quickValue(z: Complex<DoubleDouble>): Complex<DoubleDouble> | undefined {
    const D = doubleDoubles.complex;
    this.quickCoefficients ??= this.sizes.some((size) => Math.abs(size) > 800 && size > -Infinity)
      ? []
      : this.coefficients(104).map((x) => convert(bigFloats(104).complex, D, x));
    const value = horner(D, this.quickCoefficients, z);
    const size = D.log2Abs(value);
    return Math.abs(size) < 400 && this.loss(size, D.log2Abs(z)) < 44 ? value : undefined;
  }

  /** The value at a point that is given at any precision. It is zero where even `limit` bits leave only rounding. */
  value(point: (bits: number) => BigComplex): BigComplex {
    for (let bits = this.target + 48; ; bits = Math.min(2 * bits, this.limit)) {
      const B = bigFloats(bits).complex;
      const z = point(bits);
      const value = horner(B, this.coefficients(bits), z);
      const loss = this.loss(B.log2Abs(value), B.log2Abs(z));
      if (loss <= bits - this.target) return value;
      if (bits >= this.limit) return loss < bits - 8 ? value : B.zero;
    }
  }

  roots(): Root<BigFloat>[] {
    const { target } = this;
    for (let attempt = 1; !this.knownRoots; attempt++) {
      const { limit } = this;
      const roots = polynomialRoots(bigFloats(limit).complex, this.coefficients(limit), { target, limit });
      if (roots.every(({ log2Error }) => log2Error <= -target)) this.knownRoots = roots;
      else if (attempt < 4) this.limit *= 2;
      else throw new ConvergenceError(`some roots are too ill-conditioned to be found with ${limit} bits`);
    }
    return this.knownRoots;
  }

  /** The roots, refined by Newton's method to nearly this many bits, less what their conditioning takes. */
  refinedRoots(bits: number): Root<BigFloat>[] {
    const B = bigFloats(bits).complex;
    const a = this.coefficients(bits);
    return this.roots().map((root) => {
      const k = root.multiplicity;
      let { value } = root;
      for (let known = this.target; known < bits && !B.isZero(value); known *= 2) {
        const local = taylorShift(B, a, value, k + 1);
        value = B.sub(value, B.div(local[k - 1], B.mul(B.fromNumber(k), local[k])));
      }
      const { re, im } = root.value;
      return { ...root, value: { re: re.n === 0 ? re : value.re, im: im.n === 0 ? im : value.im } };
    });
  }
}
