import { bigFloats } from "./arithmetic.js";
import type { BigFloat } from "./big-float-core.js";
import { bitsFor } from "./bits.js";
import { complexResult, realResult } from "./convert.js";
import { ArgumentError, ConvergenceError } from "./errors.js";
import { fraction, fractions, fractionText } from "./exact.js";
import { type Domain, expand, SingularPointError } from "./expansion.js";
import { integerPower } from "./field.js";
import { type Formula, parseFormula } from "./formula.js";
import { requireDigits, requireInteger, requireOptions } from "./guards.js";
import { type Complex, type Fraction, isComplex, type RealFor, type Scalar } from "./scalar.js";

export interface TaylorOptions {
  /** The highest power, from 0 to 5000. */
  order: number;
  /** The point to expand about. Default 0. */
  center?: Scalar;
  /** Return `Decimal`s of this many digits. */
  digits?: number;
  /** Return exact fractions as `p/q` strings. Every constant that arises must be rational. Default false. */
  exact?: boolean;
  /** Return `{ re, im }`. Default: only when `center` is complex. */
  complex?: boolean;
  /** The variable's name. Default: the one name in the formula that is not `pi`, `e` or `i`. */
  variable?: string;
}

/** The type of the coefficients under the options `O`. */
export type TaylorCoefficient<O> = O extends { exact: true }
  ? string
  : O extends { complex: true } | { center: { im: unknown } }
    ? Complex<RealFor<O>>
    : RealFor<O>;

type Big = Complex<BigFloat>;

function roundedDomain(bits: number): Domain<Big> {
  const C = bigFloats(bits).complex;
  const { add, sub, mul, one, real } = C;
  const i = { re: real.zero, im: real.one };
  const functions = {
    exp: C.exp,
    log: C.log,
    sin: C.sin,
    cos: C.cos,
    atan: (x: Big) => C.ldexp(mul(i, sub(C.log(sub(one, mul(i, x))), C.log(add(one, mul(i, x))))), -1),
    asin: (x: Big) => mul(C.neg(i), C.log(add(mul(i, x), C.sqrt(sub(one, mul(x, x)))))),
  };
  const flushed = (x: BigFloat, size: number): BigFloat => (real.log2Abs(x) < size + 24 - bits ? real.zero : x);
  const cleaned = ({ re, im }: Big, size: number): Big => ({ re: flushed(re, size), im: flushed(im, size) });
  return {
    field: C,
    constant: (name) => (name === "i" ? i : name === "pi" ? C.fromReal(real.pi()) : C.exp(one)),
    value: (name, x) => cleaned(functions[name](x), name === "exp" ? -Infinity : Math.min(0, C.log2Abs(x))),
    power: C.pow,
    integer(x) {
      const k = Math.round(real.toNumber(x.re));
      return Number.isSafeInteger(k) && C.isZero(cleaned(sub(x, C.fromNumber(k)), C.log2Abs(x))) ? k : undefined;
    },
    sum: (a, b) => cleaned(add(a, b), C.log2Abs(a)),
  };
}

function irrational(what: string): never {
  throw new ArgumentError("exact", true, `false for this formula, since ${what} is not rational`);
}

const exactDomain: Domain<Fraction> = {
  field: fractions,
  constant: irrational,
  value(name, x) {
    if (fractionText(x) !== (name === "log" ? "1" : "0")) irrational(`${name}(${fractionText(x)})`);
    return name === "exp" || name === "cos" ? fractions.one : fractions.zero;
  },
  power(x, p) {
    if (fractionText(x) === "1") return x;
    const k = requireInteger("an exact exponent's numerator", Number(p.numerator), -1e4, 1e4);
    const q = requireInteger("an exact exponent's denominator", Number(p.denominator), 1, 1e4);
    const guess = (whole: bigint): bigint => BigInt(Math.round(Math.min(Number(whole), 1e300) ** (1 / q)) || 1);
    const root = q === 1 ? x : fraction(guess(x.numerator), guess(x.denominator));
    const isRoot = fractionText(integerPower(fractions, root, q)) === fractionText(x);
    return isRoot ? integerPower(fractions, root, k) : irrational(`(${fractionText(x)})^(${fractionText(p)})`);
  },
  integer: (x) => (x.denominator === 1n ? Number(x.numerator) : undefined),
  sum: fractions.add,
};

function firstName(node: Formula): string | undefined {
  if (node.kind === "call") return node.args.map(firstName).find(Boolean);
  return node.kind === "name" && !["pi", "e", "i"].includes(node.name) ? node.name : undefined;
}

/** The coefficients up to `order`, with as many extra terms in the working as removable singularities use up. */
function coefficients<T>(domain: Domain<T>, formula: Formula, options: TaylorOptions): T[] {
  const { order, center = 0, variable = firstName(formula) ?? "z" } = options;
  const at = domain.field.from(center, "center");
  for (const extra of [2, 16, 256]) {
    const { shift, terms } = expand(domain, formula, variable, at, order + 1 + extra);
    if (shift < 0 && terms.length > 0) throw new SingularPointError(`it has a pole of order ${-shift} there`);
    if (shift + terms.length > order) {
      return Array.from({ length: order + 1 }, (_, k) => terms[k - shift] ?? domain.field.zero);
    }
  }
  throw new SingularPointError("it divides by zero");
}

/** Raises the precision until two runs agree. A part that shrinks as the precision grows is rounding error: zero. */
function settled(formula: Formula, options: TaylorOptions, target: number): { values: Big[]; bits: number } {
  let bits = target + 64;
  let coarse = coefficients(roundedDomain(bits), formula, options);
  while (bits < 16 * (target + 64) + 64 * options.order) {
    const { sub, log2Abs, zero } = bigFloats(2 * bits);
    const fine = coefficients(roundedDomain(2 * bits), formula, options);
    const settle = (x: BigFloat, y: BigFloat): BigFloat | undefined =>
      log2Abs(sub(x, y)) <= log2Abs(y) - target ? y : log2Abs(y) < log2Abs(x) - bits + 24 ? zero : undefined;
    const values = fine.map((y, k) => ({ re: settle(coarse[k].re, y.re), im: settle(coarse[k].im, y.im) }));
    [coarse, bits] = [fine, 2 * bits];
    if (values.every((value): value is Big => value.re !== undefined && value.im !== undefined))
      return { values, bits };
  }
  throw new ConvergenceError(`the Taylor coefficients did not settle at ${bits} bits`);
}

/**
 * The Taylor coefficients c₀ … c_order of a formula, each right to the last digit.
 *
 * A formula is made of numbers, `pi`, `e`, `i`, one variable, `+ - * / ^`, `exp`, `log`, `sqrt`, and the circular and
 * hyperbolic functions with their inverses, on their principal branches. Removable singularities, as in `sin(z)/z`,
 * are fine. The formula is parsed, never run as code.
 *
 * @example
 * taylor("tan(z)", { order: 5, exact: true }); // ["0", "1", "0", "1/3", "0", "2/15"]
 */
export function taylor<O extends TaylorOptions>(formula: string, options: O): TaylorCoefficient<O>[] {
  requireOptions<TaylorOptions>("options", options, ["order", "center", "digits", "exact", "complex", "variable"]);
  requireInteger("order", options.order, 0, 5000);
  const digits = requireDigits(options.digits);
  const tree = parseFormula(formula);
  try {
    if (options.exact) return coefficients(exactDomain, tree, options).map(fractionText) as TaylorCoefficient<O>[];
    const { values, bits } = settled(tree, options, bitsFor(digits ?? 17) + 8);
    const C = bigFloats(bits).complex;
    const wantsComplex = options.complex || isComplex(options.center);
    return values.map((value, k) => {
      if (digits === undefined && !C.isZero(value) && Math.abs(C.log2Abs(value)) > 1022) {
        throw new ArgumentError("digits", digits, `given, since coefficient ${k} is beyond the range of doubles`);
      }
      if (wantsComplex) return complexResult(C, value, digits);
      if (C.real.isZero(value.im)) return realResult(C.real, value.re, digits);
      throw new ArgumentError("complex", options.complex, `true, since coefficient ${k} is not real`);
    }) as TaylorCoefficient<O>[];
  } catch (error) {
    if (!(error instanceof SingularPointError)) throw error;
    throw new ArgumentError("center", options.center ?? 0, `a regular point of the formula, but ${error.message}`);
  }
}
