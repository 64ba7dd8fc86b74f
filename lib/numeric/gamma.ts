import { bigFromFraction } from "./big-float-core.js";
import { ArgumentError } from "./errors.js";
import { fraction } from "./exact.js";
import type { Arithmetic, ComplexArithmetic, RealArithmetic } from "./field.js";
import { horner } from "./polynomial.js";
import type { Complex, Fraction } from "./scalar.js";

let tangents: bigint[] = [];

/** The Bernoulli number B_2k for k ≥ 1, from the tangent numbers (Brent and Harvey). */
export function bernoulli(k: number): Fraction {
  if (k > tangents.length) {
    const t = [1n];
    for (let i = 1; i < Math.max(k, 2 * tangents.length); i++) t.push(BigInt(i) * t[i - 1]);
    for (let i = 1; i < t.length; i++) {
      for (let j = i; j < t.length; j++) t[j] = BigInt(j - i) * t[j - 1] + BigInt(j - i + 2) * t[j];
    }
    tangents = t;
  }
  const power = 1n << BigInt(2 * k);
  return fraction(BigInt(k % 2 === 1 ? 2 * k : -2 * k) * tangents[k - 1], power * (power - 1n));
}

interface Stirling<R> {
  /** The series is exact to rounding for Re z at least this. */
  radius: number;
  /** B_2k / (2k (2k - 1)), from k = 1. */
  terms: Complex<R>[];
  halfLog2Pi: Complex<R>;
}

const tables = new WeakMap<object, Stirling<unknown>>();

function stirling<R>(real: RealArithmetic<R>): Stirling<R> {
  if (!tables.has(real)) {
    const radius = Math.ceil(real.bits <= 104 ? 0.16 * real.bits : 0.4 * real.bits);
    const terms: Complex<R>[] = [];
    for (let k = 1, size = 0; size > -real.bits - 2; k++) {
      const { numerator, denominator } = bernoulli(k);
      const term = { numerator, denominator: denominator * BigInt(2 * k * (2 * k - 1)) };
      terms.push(real.toComplex(real.fromBig(bigFromFraction(term, real.bits + 16))));
      size = real.log2Abs(terms[k - 1].re) - (2 * k - 1) * Math.log2(radius);
    }
    const halfLog2Pi = real.toComplex(real.ldexp(real.log(real.ldexp(real.pi(), 1)), -1));
    tables.set(real, { radius, terms, halfLog2Pi });
  }
  return tables.get(real) as Stirling<R>;
}

const LEFTMOST = -1e6;

/** Γ(z) = exp(log) / product, where product = z (z + 1) ... has the continuous argument `angle`. */
function shiftedStirling<R>(
  C: ComplexArithmetic<R>,
  z: Complex<R>,
): { log: Complex<R>; product: Complex<R>; power: number; angle: number } {
  const { radius, terms, halfLog2Pi } = stirling(C.real);
  const [x, y] = [C.real.toNumber(z.re), C.real.toNumber(z.im)];
  if (!(x >= LEFTMOST)) throw new ArgumentError("the real part of the argument of gamma", x, `at least ${LEFTMOST}`);
  let [w, product, power, angle] = [z, C.one, 0, 0];
  for (let k = 0; x + k < (Math.abs(y) < 2 * radius ? radius : 0); k++, w = C.add(w, C.one)) {
    if (C.isZero(w)) throw new ArgumentError("the argument of gamma", x, "other than zero or a negative integer");
    product = C.mul(product, w);
    angle += (C.real.sign(w.im) < 0 ? -1 : 1) * Math.atan2(Math.abs(y), C.real.toNumber(w.re));
    if (k % 16 === 15) {
      const size = Math.round(C.log2Abs(product));
      [product, power] = [C.ldexp(product, -size), power + size];
    }
  }
  const inverse = C.div(C.one, w);
  const tail = C.mulAdd(horner(C, terms, C.mul(inverse, inverse)), inverse, halfLog2Pi);
  return { log: C.mulAdd(C.sub(w, C.fromNumber(0.5)), C.log(w), C.sub(tail, w)), product, power, angle };
}

/** ln Γ(z), analytic off the negative real axis. The absolute error is a few roundings of (|z| + bits) ln(|z| + bits). */
export function logGamma<R>(C: ComplexArithmetic<R>, z: Complex<R>): Complex<R> {
  const { real } = C;
  const { log, product, power, angle } = shiftedStirling(C, z);
  const { re, im } = C.log(product);
  const turns = Math.round((angle - real.toNumber(im)) / (2 * Math.PI));
  return C.sub(log, {
    re: power === 0 ? re : real.mulAdd(real.fromNumber(power), real.log(real.fromNumber(2)), re),
    im: real.mulAdd(real.fromNumber(2 * turns), real.pi(), im),
  });
}

/** Γ(z), real or complex. Its relative error is the absolute error of `logGamma`: 2e-14 in doubles for |z| < 10. */
export function gamma<T, R>(A: Arithmetic<T, R>, z: T): T {
  const C = A.complex;
  const { log, product, power } = shiftedStirling(C, A.toComplex(z));
  const value = C.ldexp(C.div(C.exp(log), product), -power);
  return (A.isComplex ? value : value.re) as T;
}

/** n (n - step) (n - 2 step) …, in doubles. */
export function factorial(n: number, step = 1): number {
  return n > 1 ? n * factorial(n - step, step) : 1;
}
