// The broken phase of φ⁴ theory in the two-loop Φ-derivable approximation, at Euclidean momenta and zero temperature.
import { ArgumentError, ConvergenceError } from "../../numeric/errors.js";
import { fixedPoint } from "../../numeric/fixed-point.js";
import { requireNumber, requireOptions, requirePositive } from "../../numeric/guards.js";
import { findRoot } from "../../numeric/solve.js";
import { freeBubble } from "./free.js";
import { criticalPoint, MAX_LAMBDA } from "./phases.js";
import { bubbleExcess, type BubbleExcess, dressedLine, type Line, RADII, settingSun } from "./radial.js";

/** The coupling and one more number, in units of the renormalisation scale M₀. */
export interface TwoLoopParameters {
  /** The potential is bareMass2 φ²/2 + lambda φ⁴/24. Up to 60. */
  lambda: number;
  /** The gap mass squared at zero momentum. */
  mass2?: number;
  /** The field. */
  phi?: number;
  /** The m² of the potential, before any loop dresses it. It is finite: the divergences are subtracted. */
  bareMass2?: number;
}

/** The broken phase at Euclidean momenta, with all its parameters. */
export interface TwoLoopSolution extends Required<TwoLoopParameters> {
  /** The gap mass squared, G(Q) = 1/(Q² + M²(Q)). */
  at(Q: number): number;
}

const LEAST_MASS2 = 1e-5;

/** The propagator with M²(0) = mass2 in the field phi, and by how much the field equation fails. */
function gapSolution(lambda: number, mass2: number, phi: number): TwoLoopSolution & { imbalance: number } {
  const g = (lambda * phi) ** 2 / 2;
  let [line, bubble]: [Line?, BubbleExcess?] = [];
  // The unknown is the bubble's excess on the grid, whose first entry is the value at 0.
  const step = (excess: Float64Array): Float64Array => {
    line = dressedLine(
      mass2 + g * excess[0],
      g,
      excess.map((x) => g * x),
    );
    return (bubble = bubbleExcess(line, line)).values;
  };
  fixedPoint(
    step,
    RADII.map((Q) => freeBubble(Q, mass2) - freeBubble(Q, 1)),
    3e-12,
  );
  const { atZero, at } = bubble!;
  const local = mass2 + g * atZero;
  return {
    lambda,
    mass2,
    phi,
    bareMass2: local - (lambda / 2) * (phi * phi + line!.tadpole),
    at: (Q) => local - g * (freeBubble(requireNumber("Q", Q, 0, 1e9), 1) + at(Q)),
    imbalance:
      (lambda / 3) * phi * phi * (1 - 1.5 * lambda * atZero) -
      mass2 +
      (lambda ** 2 / 6) * settingSun(line!, line!, line!),
  };
}

/** The first root of f along start, start × ratio, start × ratio², ... before `end`. */
function firstRoot(f: (x: number) => number, start: number, ratio: number, end: number, failure: string): number {
  const sign = Math.sign(f(start));
  for (let x = start; (end - x * ratio) * (ratio - 1) > 0; x *= ratio) {
    if (Math.sign(f(x * ratio)) !== sign)
      return findRoot(f, Math.min(x, x * ratio), Math.max(x, x * ratio), { tolerance: 1e-12 * x }).root;
  }
  throw new ConvergenceError(failure);
}

function atField(lambda: number, phi: number): TwoLoopSolution {
  const imbalance = (mass2: number): number => gapSolution(lambda, mass2, phi).imbalance;
  const start = Math.max((lambda * phi * phi) / 3, criticalPoint(lambda).mass2);
  const failure = `At lambda = ${lambda} no gap mass solves the field equation for phi = ${phi}.`;
  const [ratio, end] = imbalance(start) > 0 ? [1.5, 1e4] : [1 / 1.5, LEAST_MASS2];
  return gapSolution(lambda, firstRoot(imbalance, start, ratio, end, failure), phi);
}

/**
 * Solves the gap and field equations together, with no cutoff, to about ten digits. Give `lambda` and one of `mass2`,
 * `phi` and `bareMass2`. Where two fields share a `mass2`, the smaller is taken.
 *
 * @example twoLoopEuclidean({ lambda: 15, mass2: 0.5 }).phi
 */
export function twoLoopEuclidean(parameters: TwoLoopParameters): TwoLoopSolution {
  const { lambda, mass2, phi, bareMass2 } = requireOptions("parameters", parameters, [
    "lambda",
    "mass2",
    "phi",
    "bareMass2",
  ]);
  requireNumber("lambda", lambda, 0.1, MAX_LAMBDA);
  if ([mass2, phi, bareMass2].filter((given) => given !== undefined).length !== 1) {
    throw new ArgumentError("parameters", parameters, "lambda and exactly one of mass2, phi and bareMass2");
  }
  const failure = `There is no broken phase at lambda = ${lambda} with ${bareMass2 === undefined ? `mass2 = ${mass2}` : `bareMass2 = ${bareMass2}`}.`;
  const search = (f: (field: number) => number, scale: number): number => {
    const classical = Math.sqrt(scale / lambda);
    return firstRoot(f, classical / 20, 1.5, 10 * classical, failure);
  };
  const solve = (): TwoLoopSolution & { imbalance?: number } => {
    if (phi !== undefined) return atField(lambda, requirePositive("phi", phi));
    if (mass2 === undefined) {
      const depth = criticalPoint(lambda).bareMass2 - requireNumber("bareMass2", bareMass2, -100);
      if (depth <= 0) throw new ConvergenceError(failure);
      return atField(
        lambda,
        search((field) => atField(lambda, field).bareMass2 - bareMass2!, 6 * depth),
      );
    }
    requireNumber("mass2", mass2, LEAST_MASS2, 100);
    return gapSolution(
      lambda,
      mass2,
      search((field) => gapSolution(lambda, mass2, field).imbalance, 3 * mass2),
    );
  };
  const { imbalance, ...solution } = solve();
  return solution;
}
