// Fields without rounding: fractions, residues modulo a prime, and either with i adjoined.
import { bigFromNumber } from "./big-float-core.js";
import { SingularError } from "./errors.js";
import { type Field, plainDot } from "./field.js";
import { type Complex, complexParts, type Fraction, toFraction } from "./scalar.js";

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The fraction in lowest terms, with a positive denominator. */
export function fraction(numerator: bigint, denominator = 1n): Fraction {
  if (denominator === 0n) throw new SingularError("division by zero");
  const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / common, denominator: denominator / common };
}

/** "p/q", or "p" for an integer. */
export function fractionText({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

function binaryFraction(x: number): Fraction {
  const { m, e } = bigFromNumber(x);
  return e >= 0 ? fraction(m << BigInt(e)) : fraction(m, 1n << BigInt(-e));
}

function field<T>(basics: Omit<Field<T>, "sub" | "mulAdd" | "dot">): Field<T> {
  const mulAdd = (a: T, b: T, c: T): T => basics.add(basics.mul(a, b), c);
  return { ...basics, sub: (a, b) => basics.add(a, basics.neg(b)), mulAdd, dot: plainDot(basics.zero, mulAdd) };
}

/** The product of fractions in lowest terms; cancelling first keeps the gcds short. */
function product(a: Fraction, b: Fraction): Fraction {
  const x = fraction(a.numerator, b.denominator);
  const y = fraction(b.numerator, a.denominator);
  return { numerator: x.numerator * y.numerator, denominator: x.denominator * y.denominator };
}

/** Exact rationals, always in lowest terms. */
export const fractions: Field<Fraction> = field<Fraction>({
  zero: fraction(0n),
  one: fraction(1n),
  from(x, name) {
    const { numerator, denominator } = toFraction(x, name);
    return fraction(numerator, denominator);
  },
  fromNumber: binaryFraction,
  isZero: (a) => a.numerator === 0n,
  neg: (a) => ({ numerator: -a.numerator, denominator: a.denominator }),
  add(a, b) {
    const common = gcd(a.denominator, b.denominator);
    const [x, y] = [a.denominator / common, b.denominator / common];
    const sum = fraction(a.numerator * y + b.numerator * x, common);
    return sum.numerator === 0n ? sum : { numerator: sum.numerator, denominator: sum.denominator * x * y };
  },
  mul: product,
  div: (a, b) => product(a, { numerator: b.denominator, denominator: b.numerator }),
});

/** A prime with no pattern in base 2 or 10. It is 3 modulo 4, so its residues with i adjoined are a field too. */
const PRIME = 7183265094417303103n;

function inverse(a: bigint): bigint {
  if (a === 0n) throw new SingularError("division by zero");
  let [r, nextR, s, nextS] = [PRIME, a, 0n, 1n];
  while (nextR !== 0n) {
    const q = r / nextR;
    [r, nextR, s, nextS] = [nextR, r - q * nextR, nextS, s - q * nextS];
  }
  return s * r;
}

function residue({ numerator, denominator }: Fraction): bigint {
  return (numerator * inverse(denominator % PRIME)) % PRIME;
}

/**
 * Residues modulo a 63-bit prime, of either sign. A rational computation repeated here tells which of its values are
 * exactly zero, at a fixed small cost; a value that is not zero looks so with a chance of 1e-19.
 */
export const residues: Field<bigint> = field<bigint>({
  zero: 0n,
  one: 1n,
  from: (x, name) => residue(toFraction(x, name)),
  fromNumber: (x) => residue(binaryFraction(x)),
  isZero: (a) => a === 0n,
  neg: (a) => -a,
  add: (a, b) => (a + b) % PRIME,
  mul: (a, b) => (a * b) % PRIME,
  div: (a, b) => (a * inverse(b)) % PRIME,
});

/** An exact field with i adjoined. */
export function gaussian<T>(real: Field<T>): Field<Complex<T>> {
  const { add, sub, mul, div, neg, zero } = real;
  const times = (a: Complex<T>, b: Complex<T>): Complex<T> => ({
    re: sub(mul(a.re, b.re), mul(a.im, b.im)),
    im: add(mul(a.re, b.im), mul(a.im, b.re)),
  });
  return field<Complex<T>>({
    zero: { re: zero, im: zero },
    one: { re: real.one, im: zero },
    from: (x, name) => ({ re: real.from(complexParts(x).re, name), im: real.from(complexParts(x).im, name) }),
    fromNumber: (x) => ({ re: real.fromNumber(x), im: zero }),
    isZero: (a) => real.isZero(a.re) && real.isZero(a.im),
    neg: (a) => ({ re: neg(a.re), im: neg(a.im) }),
    add: (a, b) => ({ re: add(a.re, b.re), im: add(a.im, b.im) }),
    mul: times,
    div(a, b) {
      const norm = add(mul(b.re, b.re), mul(b.im, b.im));
      return times(a, { re: div(b.re, norm), im: neg(div(b.im, norm)) });
    },
  });
}
