import { type BigFloat, bigFloat, bigRound } from "./big-float-core.js";
import { ArgumentError } from "./errors.js";
import type { RealCore, RealFunctions } from "./field.js";

/** Σ sign^k / ((2k + 1) q^(2k+1)), times 2^bits: atan(1/q) for sign -1, atanh(1/q) for sign 1. */
function inverseTangent(q: bigint, sign: bigint, bits: number): bigint {
  let sum = 0n;
  for (let k = 1n, power = (1n << BigInt(bits)) / q; power !== 0n; k += 2n, power /= sign * q * q) sum += power / k;
  return sum;
}

/** A constant, kept at the highest precision asked so far. `fixedPoint(bits)` is its value times 2^bits. */
function constant(fixedPoint: (bits: number) => bigint): <R>(core: RealCore<R>) => R {
  let known: BigFloat | undefined;
  return (core) => {
    if (!known || known.n < core.bits + 32) known = bigFloat(fixedPoint(core.bits + 96), -core.bits - 96);
    return core.fromBig(known);
  };
}

const pi = constant((bits) => 16n * inverseTangent(5n, -1n, bits) - 4n * inverseTangent(239n, -1n, bits));
const ln2 = constant((bits) => 2n * inverseTangent(3n, 1n, bits));

/** How often to halve x before a Taylor series, to balance its length against the doublings that follow. */
function halvings<R>(core: RealCore<R>, x: R): number {
  return Math.max(0, Math.ceil(Math.sqrt(core.bits) / 2 + core.log2Abs(x)));
}

/** first (1 + x/divisor(1) + x²/(divisor(1) divisor(2)) + ...), for a small x. */
function taylorSum<R>(core: RealCore<R>, first: R, x: R, divisor: (k: number) => number): R {
  const size = core.log2Abs(x);
  let sum = first;
  let term = first;
  for (let k = 1, decay = 0; decay > -core.bits; k++) {
    term = core.div(core.mul(term, x), core.fromNumber(divisor(k)));
    sum = core.add(sum, term);
    decay += size - Math.log2(divisor(k));
  }
  return sum;
}

function smallExpm1<R>(core: RealCore<R>, x: R): R {
  const steps = halvings(core, x);
  const t = core.ldexp(x, -steps);
  let y = taylorSum(core, t, t, (k) => k + 1);
  for (let k = 0; k < steps; k++) y = core.mulAdd(y, y, core.ldexp(y, 1));
  return y;
}

function exp<R>(core: RealCore<R>, x: R): R {
  const k = Math.round(core.toNumber(x) / Math.LN2);
  if (k < -Number.MAX_SAFE_INTEGER) return core.zero;
  if (!Number.isSafeInteger(k)) throw new ArgumentError("the argument of exp", core.toNumber(x), "below 6e15");
  const rest = core.mulAdd(core.fromNumber(-k), ln2(core), x);
  return core.ldexp(core.add(core.one, smallExpm1(core, rest)), k);
}

function expm1<R>(core: RealCore<R>, x: R): R {
  return core.log2Abs(x) < -1 ? smallExpm1(core, x) : core.sub(exp(core, x), core.one);
}

function log<R>(core: RealCore<R>, x: R): R {
  const { add, sub, mulAdd, fromNumber } = core;
  if (!(core.sign(x) > 0)) throw new ArgumentError("the argument of a real logarithm", core.toNumber(x), "above 0");
  const k = Math.round(core.log2Abs(x));
  const u = sub(core.ldexp(x, -k), core.one);

  // ln(1 + u) = y + 2 atanh(w) with w = (1 + u - e^y)/(1 + u + e^y), which a guess y in doubles makes tiny.
  const y = fromNumber(Math.log1p(core.toNumber(u)));
  const v = smallExpm1(core, y);
  const w = core.div(sub(u, v), add(add(u, v), fromNumber(2)));
  return mulAdd(fromNumber(k), ln2(core), add(y, core.ldexp(oddSeries(core, w, core.mul(w, w)), 1)));
}

/** w (1 + s/3 + s²/5 + ...) for a tiny s: atanh w at s = w², atan w at s = -w². */
function oddSeries<R>(core: RealCore<R>, w: R, s: R): R {
  let sum = core.zero;
  for (let k = Math.ceil(core.bits / -core.log2Abs(s)); k >= 0; k--) {
    sum = core.mulAdd(sum, s, core.div(core.one, core.fromNumber(2 * k + 1)));
  }
  return core.mul(w, sum);
}

function sinCos<R>(core: RealCore<R>, x: R): [R, R] {
  const { sub, mul, neg, one } = core;
  const quarter = core.ldexp(pi(core), -1);
  const turns = bigRound(core.toBig(core.div(x, quarter)));
  const rest = sub(x, mul(core.fromBig(bigFloat(turns)), quarter));

  // The versine v = 1 - cos t doubles as 2v(2 - v), with no cancellation.
  const steps = halvings(core, rest);
  const t = core.ldexp(rest, -steps);
  const square = mul(t, t);
  const two = core.fromNumber(2);
  let v = taylorSum(core, core.ldexp(square, -1), neg(square), (k) => (2 * k + 1) * (2 * k + 2));
  for (let k = 0; k < steps; k++) v = core.ldexp(mul(v, sub(two, v)), 1);
  const size = core.log2Abs(rest) < -core.bits ? undefined : core.sqrt(mul(v, sub(two, v)));
  const sin = size === undefined ? rest : core.sign(rest) < 0 ? neg(size) : size;
  const cycle = [sin, sub(one, v), neg(sin), sub(v, one)];
  const quadrant = Number(turns & 3n);
  return [cycle[quadrant], cycle[(quadrant + 1) % 4]];
}

function atan2<R>(core: RealCore<R>, y: R, x: R): R {
  if (core.isZero(y)) return core.sign(x) < 0 ? pi(core) : core.zero;
  const size = Math.round(Math.max(core.log2Abs(x), core.log2Abs(y)));
  const [u, v] = [core.ldexp(x, -size), core.ldexp(y, -size)];

  // Turn (u, v) back by a guess in doubles; the angle that remains is tiny.
  const guess = core.fromNumber(core.sign(v) * Math.atan2(Math.abs(core.toNumber(v)), core.toNumber(u)));
  const [sin, cos] = sinCos(core, guess);
  const w = core.div(core.differenceOfProducts(v, cos, u, sin), core.sumOfProducts(u, cos, v, sin));
  return core.add(guess, oddSeries(core, w, core.neg(core.mul(w, w))));
}

/** The elementary functions of an engine. `widened(extra)` is the same engine with guard bits, where it has any. */
export function elementaryFunctions<R>(core: RealCore<R>, widened: (extra: number) => RealCore<R>): RealFunctions<R> {
  const guarded = (x: R): RealCore<R> => widened(32 + Math.max(0, Math.ceil(core.log2Abs(x) / 32) * 32));
  const narrow = (x: R): R => (widened(32) === core ? x : core.fromBig(core.toBig(x)));
  return {
    pi: () => pi(core),
    exp: (x) => narrow(exp(guarded(x), x)),
    expm1: (x) => narrow(expm1(guarded(x), x)),
    log: (x) => narrow(log(widened(32), x)),
    sinCos(x) {
      const [sin, cos] = sinCos(guarded(x), x);
      return [narrow(sin), narrow(cos)];
    },
    atan2: (y, x) => narrow(atan2(widened(32), y, x)),
  };
}
