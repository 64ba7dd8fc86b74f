import { bigFloatCore, bigFromNumber, bigToNumber } from "./big-float-core.js";
import { ldexp } from "./bits.js";
import { plainDot, type RealCore } from "./field.js";

/** The unevaluated sum hi + lo of two doubles: 31 digits, for sizes between 1e-290 and 1e299. */
export interface DoubleDouble {
  readonly hi: number;
  readonly lo: number;
}

const SPLITTER = 2 ** 27 + 1;

/** The rounding error of the double product p = a b (Dekker). */
export function productError(a: number, b: number, p: number): number {
  const s = SPLITTER * a;
  const aHigh = s - (s - a);
  const aLow = a - aHigh;
  const t = SPLITTER * b;
  const bHigh = t - (t - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - p + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The rounding error of the double sum s = a + b (Knuth). */
export function sumError(a: number, b: number, s: number): number {
  const v = s - a;
  return a - (s - v) + (b - v);
}

function normalize(high: number, low: number): DoubleDouble {
  const hi = high + low;
  return { hi, lo: low - (hi - high) };
}

function sum(aHi: number, aLo: number, bHi: number, bLo: number): DoubleDouble {
  const s = aHi + bHi;
  const t = aLo + bLo;
  const carry = sumError(aHi, bHi, s) + t;
  const high = s + carry;
  return normalize(high, carry - (high - s) + sumError(aLo, bLo, t));
}

/** What a b has beyond p = a.hi b.hi. */
function productTail(a: DoubleDouble, b: DoubleDouble, p: number): number {
  return productError(a.hi, b.hi, p) + (a.hi * b.lo + a.lo * b.hi);
}

function mulAdd(a: DoubleDouble, b: DoubleDouble, c: DoubleDouble): DoubleDouble {
  const p = a.hi * b.hi;
  return sum(p, productTail(a, b, p), c.hi, c.lo);
}

function twoProducts(a: DoubleDouble, b: DoubleDouble, c: DoubleDouble, d: DoubleDouble, sign: number): DoubleDouble {
  const p = a.hi * b.hi;
  const q = c.hi * d.hi;
  return sum(p, productTail(a, b, p), sign * q, sign * productTail(c, d, q));
}

function div(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const q = a.hi / b.hi;
  const p = q * b.hi;
  return normalize(q, (a.hi - p - productError(q, b.hi, p) + a.lo - q * b.lo) / b.hi);
}

function sqrt(a: DoubleDouble): DoubleDouble {
  if (a.hi === 0) return a;
  const root = Math.sqrt(a.hi);
  const square = root * root;
  return normalize(root, (a.hi - square - productError(root, root, square) + a.lo) / (2 * root));
}

const zero = { hi: 0, lo: 0 };
const wide = bigFloatCore(160);

export const doubleDoubleCore: RealCore<DoubleDouble> = {
  bits: 104,
  zero,
  one: { hi: 1, lo: 0 },
  fromNumber: (hi) => ({ hi, lo: 0 }),
  fromBig(x) {
    const hi = bigToNumber(x);
    return { hi, lo: Number.isFinite(hi) ? bigToNumber(wide.sub(x, bigFromNumber(hi))) : 0 };
  },
  toBig: (a) => wide.add(bigFromNumber(a.hi), bigFromNumber(a.lo)),
  toNumber: (a) => a.hi,
  isZero: (a) => a.hi === 0,
  sign: (a) => (a.hi === 0 ? 0 : Math.sign(a.hi)),
  ldexp: (a, k) => ({ hi: ldexp(a.hi, k), lo: ldexp(a.lo, k) }),
  log2Abs: (a) => Math.log2(Math.abs(a.hi)),
  neg: (a) => ({ hi: -a.hi, lo: -a.lo }),
  add: (a, b) => sum(a.hi, a.lo, b.hi, b.lo),
  sub: (a, b) => sum(a.hi, a.lo, -b.hi, -b.lo),
  mul(a, b) {
    const p = a.hi * b.hi;
    return normalize(p, productTail(a, b, p));
  },
  div,
  mulAdd,
  sumOfProducts: (a, b, c, d) => twoProducts(a, b, c, d, 1),
  differenceOfProducts: (a, b, c, d) => twoProducts(a, b, c, d, -1),
  dot: plainDot(zero, mulAdd),
  sqrt,
};
