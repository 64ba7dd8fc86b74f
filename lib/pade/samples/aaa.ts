import { arithmeticFor } from "../../numeric/arithmetic.js";
import { realOrComplex } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../../numeric/guards.js";
import { log2Max } from "../../numeric/matrix.js";
import type { Scalar, Value, ValueFor } from "../../numeric/scalar.js";
import { Rational } from "../rational.js";
import { barycentricRepresentation, lowered } from "./barycentric.js";
import { Loewner, type Stage } from "./loewner.js";
import { Frame, readSampleSet, type SampleSet } from "./sample-set.js";
import { unseenPoleWarnings } from "./unseen-poles.js";

/** The options of `aaa`. */
export interface AaaOptions {
  /** Stop when the error on the samples is below this times the largest value. Default 1e-13, or 10^(2 - digits). */
  tolerance?: number;
  /** The highest degree to try, up to 500. Default 100. */
  maxDegree?: number;
  /** Use this degree, unless a lower one already meets the tolerance, and refine toward the least maximum error. */
  degree?: number;
  /** Steps of Lawson's refinement, up to 1000. Default 20 with `degree`, and otherwise none unless noise bars the tolerance. */
  lawson?: number;
  /** Remove poles too faint to matter at any sample. Default true. */
  cleanup?: boolean;
  /** Work with this many digits, and return `Decimal`s. */
  digits?: number;
}

/** A rational function made from samples. */
export interface Approximant<V extends Value = number> extends Rational<V> {
  /** The largest absolute error at the samples. */
  readonly residual: number;
  /** An estimate of the largest absolute error between neighbouring samples too. It says nothing of points far away. */
  readonly error: number;
  /** Whether the samples are met to the tolerance with some of them to spare, which then confirm the result. */
  readonly converged: boolean;
}

/** The most entries, samples times nodes, that the matrices may have. */
const MAX_ENTRIES = 5e7;

/** Errors above 2^NOISY are noise. Where such a tolerance is missed, the stages up to this degree get so many of Lawson's steps. */
const [NOISY, RESCUE_DEGREE, RESCUE_STEPS] = [-27, 8, 8];

/**
 * A rational approximation to samples at any real or complex points, by the AAA algorithm (Nakatsukasa, Sète and
 * Trefethen, SIAM J. Sci. Comput. 40, A1494, 2018), with Lawson's refinement (ibid. 42, A3157, 2020). It picks its own
 * degree. For noisy data set `tolerance` just above the noise. Repeated and infinite samples are left out with a warning.
 *
 * @example
 * const z = linspace(-1, 1, 200);
 * aaa(z, z.map(Math.tan)).poles(); // among them ±π/2
 */
export function aaa<P extends Scalar, S extends Scalar, O extends AaaOptions = Record<never, never>>(
  points: ArrayLike<P>,
  values: ArrayLike<S>,
  options?: O,
): Approximant<ValueFor<P | S, O>> {
  const given = requireOptions<AaaOptions>("options", options ?? {}, [
    "tolerance",
    "maxDegree",
    "degree",
    "lawson",
    "cleanup",
    "digits",
  ]);
  return greedyBarycentric(readSampleSet(points, values, given.digits, 1e6), given);
}

/** @internal */
export function greedyBarycentric<V extends Value>(set: SampleSet, options: AaaOptions): Approximant<V> {
  const { digits } = set.style;
  const { degree, cleanup = true, lawson = degree === undefined ? 0 : 20 } = options;
  const count = set.points.length;
  const maxDegree =
    degree === undefined
      ? requireInteger("maxDegree", options.maxDegree ?? 100, 0, 500)
      : requireInteger("degree", degree, 0, 500);
  const mostNodes = Math.min(maxDegree + 1, Math.floor(count / 2) + 1);
  if (count * mostNodes > MAX_ENTRIES)
    throw new ArgumentError("maxDegree", maxDegree, `below ${Math.floor(MAX_ENTRIES / count)} for ${count} points`);
  requireInteger("lawson", lawson, 0, 1000);
  requireChoice("cleanup", cleanup, [true, false]);
  const log2Tolerance =
    options.tolerance === undefined
      ? (2 - (digits ?? 15)) * Math.log2(10)
      : Math.log2(requireNumber("tolerance", options.tolerance, 0, 1));

  const A = realOrComplex(arithmeticFor(digits && digits + 3), set.style.isComplex);
  const frame = new Frame(A, set);
  const loewner = new Loewner(A, frame.x, frame.y);
  const goal = log2Max(A, frame.y) + log2Tolerance;

  // One stage past the chosen one is computed too: their difference between the samples estimates the error there.
  const stages: Stage<(typeof frame.x)[number]>[] = [];
  for (const stage of loewner.greedy(Math.min(mostNodes + 1, Math.floor(count / 2) + 1))) {
    const isDone = stages.length > 0 && stages.at(-1)!.log2Residual <= goal;
    stages.push(stage);
    if (isDone || stage.log2Residual === -Infinity) break;
  }
  const allowed = stages.slice(0, mostNodes);
  const least =
    degree === undefined ? allowed.reduce((a, b) => (b.log2Residual <= a.log2Residual ? b : a)) : allowed.at(-1)!;
  let chosen = allowed.find((stage) => stage.log2Residual <= goal) ?? least;
  let place = stages.indexOf(chosen);

  // The greedy steps interpolate, and on dense noisy data that can spoil them all. Lawson's steps do not interpolate.
  if (chosen.log2Residual > goal && degree === undefined && options.lawson === undefined && log2Tolerance > NOISY) {
    for (const [k, stage] of allowed.slice(0, Math.min(RESCUE_DEGREE + 1, count / 8)).entries()) {
      const refined = loewner.lawson(stage, RESCUE_STEPS);
      if (refined.log2Residual < chosen.log2Residual - 0.5 || refined.log2Residual <= goal)
        [chosen, place] = [refined, k];
      if (chosen.log2Residual <= goal) break;
    }
  }
  const hasSpare = 2 * chosen.support.length - 1 < count;
  const isExact = hasSpare && chosen.log2Residual === -Infinity;

  let result = chosen;
  const level = Math.max(goal, chosen.log2Residual);
  // A crowd of doublets means that noise was fitted, and going without them may cost a little more than the tolerance.
  while (cleanup && degree === undefined) {
    const next = loewner.withoutDoublets(result, level + 3);
    if (!next || next.log2Residual > level + (next.support.length <= chosen.support.length - 3 ? 3 : 0)) break;
    result = next;
  }
  if (result.log2Residual > goal) result = loewner.lawson(result, lawson);

  // Exactly rational data of unequal degrees leave leading coefficients at rounding level, which would be far roots.
  const { nodes, top, bottom } = result.form;
  const [p, q] = [top, bottom].map((u) => lowered(A, nodes, u, nodes.length, 14 - A.bits));
  const low = loewner.stage(result.support, p.u, q.u);
  const isLower = low.log2Residual <= Math.max(result.log2Residual, 8 - A.bits) + 1;
  if (isLower) result = { ...low, form: { ...low.form, defects: [p.defect, q.defect] } };

  const absolute = (size: number): number => 2 ** (size + frame.valuePower);
  const rival = isExact ? undefined : (stages[place + 1] ?? stages[place - 1]);
  const residual = absolute(result.log2Residual);
  const error =
    2 *
    Math.max(
      residual,
      absolute(rival ? loewner.log2Difference(result, rival, level) : -Infinity),
      absolute(log2Max(A, frame.y) + 2 - A.bits),
    );
  const meets = result.log2Residual <= goal + 1;
  const warnings = [
    !meets &&
      degree === undefined &&
      `The tolerance was not reached: the error is ${residual.toPrecision(2)} at degree ${nodes.length - 1}. If the data are noisy, raise it to their level or use rationalFit.`,
    meets && !hasSpare && "Every sample was needed, so none is left to confirm the result.",
    hasSpare &&
      error > 100 * Math.max(residual, absolute(goal)) &&
      `Between the samples the error may be ${error.toPrecision(2)}; sample more densely where the function varies.`,
  ].filter((text) => text !== false);
  const rational = new Rational(barycentricRepresentation<V, (typeof nodes)[number], unknown>(frame, result.form));
  const isNoisy = result.log2Residual > log2Max(A, frame.y) + NOISY;
  const unseen = isNoisy && (meets || degree !== undefined) ? unseenPoleWarnings(rational, set, residual) : [];
  return Object.assign(rational, {
    warnings: [...set.warnings, ...warnings, ...unseen],
    residual,
    error,
    converged: meets && hasSpare,
  });
}
