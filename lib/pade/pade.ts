import { type BigComplex, resultBits } from "../numeric/adaptive-polynomial.js";
import type { Element } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import { fractions, fractionText } from "../numeric/exact.js";
import type { Field } from "../numeric/field.js";
import { requireChoice, requireInteger, requireOptions } from "../numeric/guards.js";
import { norm } from "../numeric/matrix.js";
import type { CenteredValue, ExactValue, Polynomial } from "../numeric/polynomial-type.js";
import { trimmed, valuation } from "../numeric/polynomial.js";
import type { Complex, Fraction, Scalar, Value } from "../numeric/scalar.js";
import { exactForm, formIn } from "./exact-form.js";
import { type NoisyForm, noisyForm } from "./noisy-form.js";
import { type Problem, readProblem, SERIES_OPTIONS, type ApproximantOptions } from "./problem.js";
import { presented, ratio, type Rational } from "./rational.js";
import type { Form } from "./recurrence.js";
import { thresholdForm, type ThresholdOptions } from "./threshold-form.js";

/** The options of `pade`. */
export interface PadeOptions extends ApproximantOptions, ThresholdOptions {
  /** Take the coefficients as exact, and give the polynomials their `fractions`. For m + n up to 200. Default false. */
  exact?: boolean;
  /** Scale the denominator to a constant term of 1 ("constant", the default) or to a 2-norm of 1 ("unit"). */
  normalize?: "constant" | "unit";
}

/** Where an entry lies in its block of the Padé table. */
export interface PadeStructure {
  /** κ, the rank of the (n + 1) × n Toeplitz matrix T_m. It is n in a normal table. */
  rank: number;
  /** The essential indices μ₁ = m - n + κ and μ₂ = m + n - κ + 1. */
  indices: [number, number];
  /** The dimension n - κ + 1 of the space of all denominators of type [m/n]. */
  kernelDimension: number;
  /** δ, the power of z - center that was cancelled. The approximant matches the series through order m + n - δ. */
  deficiency: number;
  /** Whether it matches through order m + n, as Baker's definition demands. */
  baker: boolean;
}

/** A reduced Padé approximant, with what was found on the way to it. */
export interface Pade<V extends Value = number> extends Rational<V> {
  /** Its place in the Padé table. */
  readonly structure: PadeStructure;
  /** The relative error that the coefficients were taken to have; 0 if they were taken as exact. */
  readonly tolerance: number;
  /** An estimate of the largest relative error that those errors cause in a coefficient of the denominator. */
  readonly error: number;
  /** The pair before (z - center)^δ was cancelled, for which f Q - P vanishes through order m + n. */
  frobenius(): { numerator: Polynomial<V>; denominator: Polynomial<V> };
}

/**
 * The reduced Padé approximant of type [m/n] to Σ coefficients[k] (z - center)^k: the one whose denominator has the
 * least degree, so that a degenerate table brings no spurious poles (Ibryaeva and Adukov, J. Comput. Appl. Math. 237,
 * 529, 2013). Coefficients past order m + n are not used.
 *
 * Exact data give the exact approximant, right to the last digit. For data with errors, a degree that the errors
 * could account for is dropped, whatever the scale of the data or of z. `degrees` is the type achieved.
 *
 * @example
 * const r = pade([1, 1, 1, 1, 1], { m: 2, n: 2 });
 * r.degrees; // [0, 1]
 * r.poles(); // [{ re: 1, im: 0 }]
 */
export function pade<S extends Scalar, O extends PadeOptions>(
  coefficients: ArrayLike<S>,
  options: O,
): Pade<CenteredValue<S, O>> {
  checkOptions(options);
  return solve(readProblem(coefficients, options.exact ? { ...options, tolerance: 0 } : options), options);
}

/** `pade` for a problem that is already read. @internal */
export function solve<V extends Value>(problem: Problem, options: Partial<PadeOptions> = {}): Pade<V> {
  const { exact, normalize, cleanup = true } = options;
  const { m, n, style } = problem;
  if (exact) requireInteger("m + n, for exact fractions,", m + n, 0, 200);

  let noisy: NoisyForm | undefined;
  if (options.threshold !== undefined) noisy = thresholdForm(problem, options);
  else if (!problem.isExact) noisy = noisyForm(problem, cleanup);
  const form = noisy ? (): Form<Element> => noisy : exactForm(problem);
  const { q, rank } = form(resultBits(style.digits) + 56);
  const deficiency = valuation(problem.arithmetic(64), q);

  const exactly = exact ? formIn(fractions, problem) : undefined;
  const polynomial = (which: "p" | "q", from: number): Polynomial<V> => {
    const at = (bits: number): BigComplex[] => {
      const A = problem.arithmetic(Math.max(bits + 8, problem.bits));
      const scaled = monic(A, form(bits + 8), from);
      const length = normalize === "unit" ? A.fromReal(norm(A, scaled.q)) : undefined;
      return scaled[which].map((x) => A.toComplex(length ? A.div(x, length) : x));
    };
    return presented(at, style, exactly && monic(exactly.field, exactly.form, from)[which].map(exactText));
  };

  const error = noisy ? 2 ** noisy.log2Error : problem.isExact ? 0 : 1;
  const [numerator, denominator] = [polynomial("p", deficiency), polynomial("q", deficiency)];
  const isLower = numerator.degree < m || denominator.degree < n;
  const structure: PadeStructure = {
    rank,
    indices: [m - n + rank, m + n - rank + 1],
    kernelDimension: n - rank + 1,
    deficiency,
    baker: deficiency === 0,
  };
  return Object.assign(ratio(numerator, denominator, warnings(problem, options, noisy, deficiency, isLower)), {
    structure,
    tolerance: problem.accuracy.tolerance,
    error,
    frobenius: () => ({ numerator: polynomial("p", 0), denominator: polynomial("q", 0) }),
  });
}

function checkOptions(options: PadeOptions): void {
  requireOptions("options", options, [
    ...SERIES_OPTIONS,
    "exact",
    "normalize",
    "cleanup",
    "threshold",
    "zeroThreshold",
  ]);
  const { exact = false, normalize = "constant", cleanup = true } = options;
  requireChoice("exact", exact, [true, false]);
  requireChoice("cleanup", cleanup, [true, false]);
  requireChoice("normalize", normalize, exact ? ["constant"] : ["constant", "unit"]);
  const [first, second] = (["exact", "threshold", "tolerance", "errors"] as const).filter((key) => options[key]);
  if (second) throw new ArgumentError(second, options[second], `left out when ${first} is given`);
  if (options.zeroThreshold !== undefined && options.threshold === undefined) {
    throw new ArgumentError("zeroThreshold", options.zeroThreshold, "left out unless threshold is given");
  }
}

/** The form from the power `from` on, with the lowest coefficient of q made 1. */
function monic(field: Field<Element>, { p, q }: Form<Element>, from: number): Record<"p" | "q", Element[]> {
  const lowest = valuation(field, q);
  const inverse = field.div(field.one, q[lowest]);
  const scaled = (a: Element[]): Element[] => a.map((x) => field.mul(x, inverse));
  const denominator = scaled(q).fill(field.one, lowest, lowest + 1);
  return { p: trimmed(field, scaled(p).slice(from)), q: trimmed(field, denominator.slice(from)) };
}

/** @internal */
export function exactText(value: unknown): ExactValue {
  const x = value as Fraction | Complex<Fraction>;
  return "re" in x ? { re: fractionText(x.re), im: fractionText(x.im) } : fractionText(x);
}

function warnings(
  { m, n, accuracy, isExact, style }: Problem,
  { threshold }: Partial<PadeOptions>,
  noisy: NoisyForm | undefined,
  deficiency: number,
  isLower: boolean,
): string[] {
  const digits = Math.round(-accuracy.log2Tolerance * Math.log10(2));
  return [
    deficiency > 0 &&
      `No [${m}/${n}] approximant matches all ${m + n + 1} coefficients; this one matches the first ${m + n + 1 - deficiency}.`,
    !isExact &&
      !noisy &&
      "The coefficients are not accurate enough to determine the denominator; they were taken as exact.",
    noisy?.hasGap === false &&
      "The singular values have no clear gap at the level of the errors, so the type and the outer poles are " +
        "uncertain. More accurate coefficients would settle them.",
    isLower &&
      threshold === undefined &&
      accuracy.roundedTo !== undefined &&
      `The coefficients look rounded to ${accuracy.roundedTo} digits, and degrees that such rounding could account ` +
        "for were dropped. Give tolerance (0 if they are exact) to say otherwise.",
    (style.digits ?? 0) > digits + 2 &&
      `The coefficients are good to about ${digits} digits, fewer than the ${style.digits} asked for.`,
  ].filter((text) => typeof text === "string");
}
