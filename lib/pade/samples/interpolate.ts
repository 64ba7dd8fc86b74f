import { resultBits } from "../../numeric/adaptive-polynomial.js";
import { bigFloats } from "../../numeric/arithmetic.js";
import { complexResult, realOrComplex } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import { median } from "../../numeric/grid.js";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../../numeric/guards.js";
import type { Complex, Part, Scalar, Value, ValueFor } from "../../numeric/scalar.js";
import { inferAccuracy } from "../accuracy.js";
import { fromCoefficients, Rational } from "../rational.js";
import { greedyBarycentric } from "./aaa.js";
import { Frame, readSampleSet, type SampleSet } from "./sample-set.js";
import { chainPolynomials, chainValue, thiele } from "./thiele.js";

/** The options of `interpolate`. */
export interface InterpolateOptions {
  /** The numerator's degree, at most; m + n + 1 is the number of samples. Default: n, or n - 1 for an even number. */
  m?: number;
  /** The denominator's degree, at most. */
  n?: number;
  /** "thiele" (the default) is a continued fraction in extended precision; "barycentric" is quicker to evaluate. */
  method?: "thiele" | "barycentric";
  /** Stop at a lower type once every sample is met to this relative error. Default: the rounding error of the values. */
  tolerance?: number;
  /** Return `Decimal`s of this many digits. */
  digits?: number;
}

/** A rational function through samples. */
export interface Interpolant<V extends Value = number> extends Rational<V> {
  /** The largest absolute error at the samples. */
  readonly residual: number;
}

/**
 * The rational function through up to 1000 samples. For N of them its type is at most [⌊(N-1)/2⌋ / ⌊N/2⌋], as in Vidberg
 * and Serene's form of Thiele's continued fraction. Constant, zero or exactly rational data give their own lower type.
 * Noise is interpolated too, at the price of doublets: for noisy data use `aaa` or `rationalFit`.
 *
 * @example
 * interpolate([0, 1, 2], [1, "1/2", "1/3"]).at(9); // 0.1
 */
export function interpolate<P extends Scalar, S extends Scalar, O extends InterpolateOptions = Record<never, never>>(
  points: ArrayLike<P>,
  values: ArrayLike<S>,
  options?: O,
): Interpolant<ValueFor<P | S, O>> {
  const given = requireOptions<InterpolateOptions>("options", options ?? {}, [
    "m",
    "n",
    "method",
    "tolerance",
    "digits",
  ]);
  const set = readSampleSet(points, values, given.digits, 1000);
  const last = set.points.length - 1;
  const isTyped = given.m !== undefined || given.n !== undefined;
  const n = requireInteger(
    "n",
    given.n ?? (given.m === undefined ? Math.ceil(last / 2) : last - requireInteger("m", given.m, 0, last)),
    0,
    last,
  );
  if (given.m !== undefined && given.m + n !== last)
    throw new ArgumentError("m + n", given.m + n, `${last}, one less than the number of distinct samples`);
  if (given.tolerance !== undefined) requireNumber("tolerance", given.tolerance, 0, 0.1);

  if (requireChoice("method", given.method ?? "thiele", ["thiele", "barycentric"]) === "thiele")
    return byThiele(set, last - 2 * n, given.tolerance);
  if (isTyped) throw new ArgumentError("method", given.method, '"thiele" when m or n is given');
  return greedyBarycentric(set, { tolerance: given.tolerance, maxDegree: 500, cleanup: false });
}

function byThiele<V extends Value>(set: SampleSet, excess: number, tolerance: number | undefined): Interpolant<V> {
  set.values.forEach((value, k) => bigFloats(64).complex.from(value, `values[${set.indices[k]}]`));

  // Exact data get enough guard bits to make the result exact too; data with errors need only stay clear of them.
  const inferred = Math.max(inferAccuracy(set.values).log2Tolerance, inferAccuracy(set.points).log2Tolerance);
  const own = tolerance === undefined ? Math.min(inferred, Math.log2(1e-15)) + 3 : Math.log2(tolerance);
  const wanted = resultBits(set.style.digits) + Math.min(8 * set.points.length, 400);
  const log2Tolerance = Math.max(own, -wanted - 32);
  const A = realOrComplex(
    bigFloats(Math.ceil(Math.max(-log2Tolerance, resultBits(set.style.digits))) + 96),
    set.style.isComplex,
  );
  const frame = new Frame(A, set);
  const typical = median(frame.y.map((value) => Math.max(A.log2Abs(value), -1e6)));

  // A point that no function of the type can reach shows as a common root; without it the type is one lower.
  const dropped: number[] = [];
  const run = (difference: number, count = Infinity): ReturnType<typeof thiele<(typeof frame.x)[number], unknown>> => {
    const [x, y] = [frame.x, frame.y].map((list) => list.filter((_, i) => !dropped.includes(i)));
    const allowed = y.map((value) => Math.max(A.log2Abs(value), typical) + log2Tolerance);
    return thiele(A, x, y, allowed, difference, Math.min(count, x.length));
  };
  let chain = run(excess);
  while (chain.unattainable.length > 0) {
    const kept = [...frame.x.keys()].filter((i) => !dropped.includes(i));
    dropped.push(kept[chain.unattainable[0]]);
    chain = run(excess);
  }

  // Data of another excess of degree were met with leading coefficients at rounding level. Their own excess ends sooner.
  const level = Math.max(chain.log2Residual, typical + log2Tolerance) + 3;
  for (const direction of chain.steps.length < frame.x.length - dropped.length ? [1, -1] : []) {
    for (;;) {
      const [m, n] = chain.degrees;
      const trial = m + n > 0 && (direction > 0 ? n : m) > 0 ? run(m - n + direction, m + n) : undefined;
      if (!trial || trial.unattainable.length > 0 || !(trial.log2Residual <= level)) break;
      chain = trial;
    }
  }

  const C = A.complex;
  const steps = chain.steps.map(({ low, node, factor }) => ({
    low,
    node: A.toComplex(node),
    factor: A.toComplex(factor),
  }));
  const quotient = (x: typeof C.one): typeof C.one | undefined => {
    const [p, q] = chainValue(C, steps, chain.row, x);
    return C.log2Abs(q) > C.log2Abs(p) + 32 - A.bits ? C.div(p, q) : undefined;
  };
  const missed = dropped.map((i) => {
    const value = quotient(A.toComplex(frame.x[i]));
    return value ? C.log2Abs(C.sub(value, A.toComplex(frame.y[i]))) : Infinity;
  });
  const warnings =
    dropped.length > 0
      ? [
          `No function of this type passes through the samples ${dropped.map((i) => set.indices[i]).join(", ")}; it meets the others.`,
        ]
      : [];
  const expansion = (bits: number): ReturnType<typeof frame.unscaled> =>
    frame.unscaled(chainPolynomials(bigFloats(bits + 4 * steps.length + 64).complex, steps, chain.row));
  const value = (z: Scalar): Complex<Part<V>> | undefined => {
    const result = quotient(frame.locate(C, z));
    return result && (complexResult(C, C.ldexp(result, frame.valuePower), set.style.digits) as Complex<Part<V>>);
  };
  const rational = new Rational({ ...fromCoefficients<V>(expansion, set.style), degrees: chain.degrees, value }, [
    ...set.warnings,
    ...warnings,
  ]);
  return Object.assign(rational, { residual: 2 ** (Math.max(chain.log2Residual, ...missed) + frame.valuePower) });
}
