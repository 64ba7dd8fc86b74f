import { binaryExponent, bitLength, ldexp } from "./bits.js";
import { ArgumentError, SingularError } from "./errors.js";
import type { RealCore } from "./field.js";
import type { Fraction } from "./scalar.js";

/**
 * The binary float m 2^e, where m has n bits (or n - 1), and n = 0 for zero. The exponent is unbounded and the value
 * carries no precision of its own, so it may be handed to an engine of any precision, or to a worker.
 */
export interface BigFloat {
  readonly m: bigint;
  readonly e: number;
  readonly n: number;
}

const ZERO: BigFloat = { m: 0n, e: 0, n: 0 };

/** A result is rounded only when it is this much too long, which spares most sums a shift. */
const SLACK = 16;

// Making a bigint from a number costs as much as an addition, so the common shifts are kept.
const CACHED = 4096;
const SHIFTS = Array.from({ length: CACHED }, (_, k) => BigInt(k));
const HALVES = SHIFTS.map((k) => (1n << k) >> 1n);

/** m 2^k, rounded down. */
export function shift(m: bigint, k: number): bigint {
  if (k === 0) return m;
  if (k > 0) return m << (k < CACHED ? SHIFTS[k] : BigInt(k));
  return m >> (-k < CACHED ? SHIFTS[-k] : BigInt(-k));
}

/** m 2^-k, rounded to nearest. */
function shiftNearest(m: bigint, k: number): bigint {
  return k < CACHED ? (m + HALVES[k]) >> SHIFTS[k] : ((m >> BigInt(k - 1)) + 1n) >> 1n;
}

/** m 2^e, exactly. */
export function bigFloat(m: bigint, e = 0): BigFloat {
  return m === 0n ? ZERO : { m, e, n: bitLength(m) };
}

export function bigFromNumber(x: number): BigFloat {
  if (x === 0) return ZERO;
  if (!Number.isFinite(x)) throw new ArgumentError("a value", x, "finite");
  const top = binaryExponent(x);
  if (Number.isSafeInteger(x)) return { m: BigInt(x), e: 0, n: top };
  return { m: BigInt(ldexp(x, 53 - top)), e: top - 53, n: 53 };
}

export function bigToNumber({ m, e, n }: BigFloat): number {
  return n <= 1000 ? ldexp(Number(m), e) : ldexp(Number(shift(m, 200 - n)), e + n - 200);
}

export function bigFromFraction({ numerator, denominator }: Fraction, bits: number): BigFloat {
  const { div, fromBig } = bigFloatCore(bits);
  return denominator === 1n ? fromBig(bigFloat(numerator)) : div(bigFloat(numerator), bigFloat(denominator));
}

/** The nearest integer. */
export function bigRound({ m, e }: BigFloat): bigint {
  return e >= 0 ? shift(m, e) : shiftNearest(m, -e);
}

/** ⌊√m⌋ or one more, for an m of about n bits: each Newton step doubles the length. */
function integerSqrt(m: bigint, n: number): bigint {
  if (n <= 100) return BigInt(Math.floor(Math.sqrt(Number(m))));
  const k = (n >> 2) - 2;
  const root = shift(integerSqrt(shift(m, -2 * k), n - 2 * k), k);
  return (root + m / root) >> 1n;
}

const cores = new Map<number, RealCore<BigFloat>>();

/** The basic operations on binary floats, each with a relative error of about 2^-bits. */
export function bigFloatCore(bits: number): RealCore<BigFloat> {
  let core = cores.get(bits);
  if (!core) cores.set(bits, (core = createCore(bits)));
  return core;
}

function createCore(bits: number): RealCore<BigFloat> {
  /** Fused sums are taken in fixed point, this many bits below their largest term. */
  const window = bits + SLACK - 4;

  function round(m: bigint, e: number, atMost: number): BigFloat {
    const n = bitLength(m, atMost);
    if (n === 0) return ZERO;
    if (n <= bits + SLACK) return { m, e, n };
    return { m: shiftNearest(m, n - bits), e: e + n - bits, n: bits };
  }

  function neg(a: BigFloat): BigFloat {
    return { m: -a.m, e: a.e, n: a.n };
  }

  function combine(a: BigFloat, b: BigFloat, subtract: boolean): BigFloat {
    const aTop = a.e + a.n;
    const bTop = b.e + b.n;
    if (b.n === 0 || (a.n > 0 && aTop - bTop > bits + SLACK)) return a;
    if (a.n === 0 || bTop - aTop > bits + SLACK) return subtract ? neg(b) : b;
    const e = Math.min(a.e, b.e);
    const x = shift(a.m, a.e - e);
    const y = shift(b.m, b.e - e);
    return round(subtract ? x - y : x + y, e, Math.max(aTop, bTop) - e + 1);
  }

  function mul(a: BigFloat, b: BigFloat): BigFloat {
    if (a.n === 0 || b.n === 0) return ZERO;
    const excess = a.n + b.n - bits - 4;
    if (excess <= 0) return round(a.m * b.m, a.e + b.e, a.n + b.n);
    return round(shiftNearest(a.m * b.m, excess), a.e + b.e + excess, bits + 5);
  }

  function div(a: BigFloat, b: BigFloat): BigFloat {
    if (b.n === 0) throw new SingularError("division by zero");
    if (a.n === 0) return ZERO;
    const lift = Math.max(0, bits + 4 + b.n - a.n);
    return round(shift(a.m, lift) / b.m, a.e - b.e - lift, a.n + lift - b.n + 2);
  }

  function mulAdd(a: BigFloat, b: BigFloat, c: BigFloat): BigFloat {
    if (a.n === 0 || b.n === 0) return c;
    if (c.n === 0) return mul(a, b);
    const low = a.e + b.e;
    const e = Math.max(Math.max(low + a.n + b.n, c.e + c.n) - window, Math.min(low, c.e));
    return round(shift(a.m * b.m, low - e) + shift(c.m, c.e - e), e, window + 2);
  }

  function twoProducts(a: BigFloat, b: BigFloat, c: BigFloat, d: BigFloat, subtract: boolean): BigFloat {
    if (c.n === 0 || d.n === 0) return mul(a, b);
    if (a.n === 0 || b.n === 0) return mul(subtract ? neg(c) : c, d);
    const first = a.e + b.e;
    const second = c.e + d.e;
    const e = Math.max(Math.max(first + a.n + b.n, second + c.n + d.n) - window, Math.min(first, second));
    const x = shift(a.m * b.m, first - e);
    const y = shift(c.m * d.m, second - e);
    return round(subtract ? x - y : x + y, e, window + 2);
  }

  const dot: RealCore<BigFloat>["dot"] = (a, b, count = a.length, aFrom = 0, bFrom = 0, bStep = 1) => {
    let top = -Infinity;
    let low = Infinity;
    for (let k = 0; k < count; k++) {
      const x = a[aFrom + k];
      const y = b[bFrom + k * bStep];
      if (x.n === 0 || y.n === 0) continue;
      top = Math.max(top, x.e + y.e + x.n + y.n);
      low = Math.min(low, x.e + y.e);
    }
    if (top === -Infinity) return ZERO;
    const e = Math.max(top - window, low);
    let sum = 0n;
    for (let k = 0; k < count; k++) {
      const x = a[aFrom + k];
      const y = b[bFrom + k * bStep];
      if (x.n !== 0 && y.n !== 0 && x.e + y.e + x.n + y.n > e) sum += shift(x.m * y.m, x.e + y.e - e);
    }
    return round(sum, e, window + 32);
  };

  function sqrt(a: BigFloat): BigFloat {
    if (a.n === 0) return ZERO;
    if (a.m < 0n) throw new ArgumentError("the argument of a real square root", bigToNumber(a), "at least 0");
    let lift = 2 * bits + 8 - a.n;
    if ((a.e - lift) % 2 !== 0) lift++;
    return round(integerSqrt(shift(a.m, lift), a.n + lift), (a.e - lift) / 2, bits + 6);
  }

  return {
    bits,
    zero: ZERO,
    one: bigFloat(1n),
    fromNumber: bigFromNumber,
    fromBig: (x) => (x.n <= bits + SLACK ? x : round(x.m, x.e, x.n)),
    toBig: (a) => a,
    toNumber: bigToNumber,
    isZero: (a) => a.n === 0,
    sign: (a) => (a.n === 0 ? 0 : a.m < 0n ? -1 : 1),
    ldexp: (a, k) => (a.n === 0 ? a : { m: a.m, e: a.e + k, n: a.n }),
    log2Abs: ({ m, e, n }) => Math.log2(Math.abs(bigToNumber({ m, e: -n, n }))) + e + n,
    neg,
    add: (a, b) => combine(a, b, false),
    sub: (a, b) => combine(a, b, true),
    mul,
    div,
    mulAdd,
    sumOfProducts: (a, b, c, d) => twoProducts(a, b, c, d, false),
    differenceOfProducts: (a, b, c, d) => twoProducts(a, b, c, d, true),
    dot,
    sqrt,
  };
}
