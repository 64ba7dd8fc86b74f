// The three engines behind one interface, and the choice between them.
import { type BigFloat, bigFloatCore, bigFromFraction } from "./big-float-core.js";
import { bitsFor } from "./bits.js";
import { complexArithmetic, inlinedComplexDoubles } from "./complex-arithmetic.js";
import { doubleCore, doubleFunctions } from "./double-core.js";
import { type DoubleDouble, doubleDoubleCore } from "./double-double-core.js";
import { elementaryFunctions } from "./elementary.js";
import { ArgumentError } from "./errors.js";
import { type ComplexArithmetic, integerPower, type RealArithmetic } from "./field.js";
import type { RealCore, RealFunctions } from "./field.js";
import { toFraction } from "./scalar.js";

/** A real value of whichever engine `arithmeticFor` chose. Only that engine can read it. */
export interface Real {
  readonly opaque: unique symbol;
}

function realArithmetic<R>(core: RealCore<R>, functions: RealFunctions<R>): RealArithmetic<R> {
  const real: RealArithmetic<R> = {
    ...core,
    ...functions,
    isComplex: false,
    get real() {
      return real;
    },
    get complex() {
      return complex;
    },
    from(x, name = "value") {
      const isDirect = typeof x === "number" && (Number.isSafeInteger(x) || (core.bits <= 53 && Number.isFinite(x)));
      if (isDirect) return core.fromNumber(x);
      const exact = bigFromFraction(toFraction(x, name), Math.max(core.bits, 128));
      const value = core.fromBig(exact);
      if (exact.n === 0 || Number.isFinite(core.log2Abs(value))) return value;
      throw new ArgumentError(name, x, "within the range of doubles, 5e-324 to 1.8e308, unless digits is above 30");
    },
    fromReal: (x) => x,
    toComplex: (re) => ({ re, im: core.zero }),
    conj: (a) => a,
    abs: (a) => (core.sign(a) < 0 ? core.neg(a) : a),
    abs2: (a) => core.mul(a, a),
    scale: core.mul,
    compare: (a, b) => core.sign(core.sub(a, b)),
    sin: (a) => functions.sinCos(a)[0],
    cos: (a) => functions.sinCos(a)[1],
    pow(a, b) {
      const k = core.toNumber(b);
      if (Number.isSafeInteger(k) && real.compare(b, core.fromNumber(k)) === 0) return integerPower(core, a, k);
      return core.isZero(a) && k > 0 ? a : functions.exp(core.mul(b, functions.log(a)));
    },
  };
  const complex: ComplexArithmetic<R> = complexArithmetic(real);
  return real;
}

/** IEEE doubles. */
export const doubles: RealArithmetic<number> = realArithmetic(doubleCore, doubleFunctions);
Object.assign(doubles.complex, inlinedComplexDoubles);

/** Pairs of doubles: 31 digits, at about a tenth of the cost of `bigFloats`, within the range of doubles. */
export const doubleDoubles: RealArithmetic<DoubleDouble> = realArithmetic(
  doubleDoubleCore,
  elementaryFunctions(doubleDoubleCore, () => doubleDoubleCore),
);

const engines = new Map<number, RealArithmetic<BigFloat>>();

/** Binary floats of any precision, with an unbounded exponent. Division by zero throws. */
export function bigFloats(bits: number): RealArithmetic<BigFloat> {
  let engine = engines.get(bits);
  if (!engine) {
    const core = bigFloatCore(bits);
    const functions = elementaryFunctions(core, (extra) => bigFloatCore(bits + extra));
    engines.set(bits, (engine = realArithmetic(core, functions)));
  }
  return engine;
}

/** The fastest engine that carries `digits`: doubles when it is absent, double-double up to 30, binary floats above. */
export function arithmeticFor(digits: number | undefined): RealArithmetic<Real> {
  const engine = digits === undefined ? doubles : digits <= 30 ? doubleDoubles : bigFloats(bitsFor(digits) + 8);
  return engine as RealArithmetic<unknown> as RealArithmetic<Real>;
}
