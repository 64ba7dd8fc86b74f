// Continuation as a fit of a non-negative spectrum: plain, with Tikhonov's penalty, or with an entropy.
import { dot } from "../../numeric/householder.js";
import { nnls } from "../../numeric/nnls.js";
import type { Random } from "../../numeric/random.js";
import { checkpoint, type TaskOptions } from "../../numeric/task.js";
import type { Axis } from "./data.js";
import { DualProblem, ENTROPY, SQUARES, type Stage } from "./dual.js";
import type { Curve } from "./fits.js";
import { broadened, type LinearModel, linearModel } from "./kernel.js";
import type { Noise } from "./noise.js";
import type { DynamicPart } from "./tail.js";

export interface RivalOptions extends TaskOptions {
  /** The strength of the penalty in "tikhonov" and "maxent". Default: the corner of the L-curve, or the kink of χ². */
  alpha?: number;
  /** The default model of "maxent", positive, up to a factor. Default: flat over the grid, and falling off outside. */
  model?: (omega: number) => number;
}

export interface RivalResult {
  /** The fit to the data, then those to the data with fresh noise. */
  curves: Curve[];
  alpha?: number;
  chiSquare?: number;
  equations?: number;
  warnings: string[];
}

const STEPS_A_DECADE = 2;

/** The solutions from a penalty that dominates down to `alpha`, or to where the misfit stops falling. */
async function descend(problem: DualProblem, alpha: number | undefined, task: TaskOptions): Promise<Stage[]> {
  const path = [problem.solve(Math.max(problem.dominant, alpha ?? 0))];
  for (let k = 1; k < 40 * STEPS_A_DECADE && path[k - 1].alpha !== alpha; k++) {
    const next = problem.solve(Math.max(alpha ?? 0, path[k - 1].alpha / 10 ** (1 / STEPS_A_DECADE)), path[k - 1]);
    if (!next.converged) break;
    path.push(next);
    const earlier = path[k - 3];
    if (alpha === undefined && earlier && earlier.chi2 < 1.2 * next.chi2 && next.chi2 < 0.1 * path[0].chi2) break;
    if (k % 8 === 0) await checkpoint(task, { done: k, total: 40 * STEPS_A_DECADE, stage: "penalty" });
  }
  return path;
}

/** Where log χ² against log α turns from its fall into the plateau of the noise. */
function kink(path: Stage[]): Stage {
  const floor = path[path.length - 1].chi2;
  return path.find(({ chi2 }) => chi2 <= 1.5 * floor)!;
}

/** The corner of log |ρ| against log |residual|: where the product of the two comes within 30% of its least. */
function corner(path: Stage[]): Stage {
  const products = path.map(({ chi2, penalty }) => (chi2 > path[0].chi2 / 10 ? Infinity : chi2 * penalty));
  const least = Math.min(...products);
  return least < Infinity ? path[products.findIndex((product) => product <= 1.3 * least)] : path[path.length - 1];
}

function shaken({ target }: LinearModel, random: Random): Float64Array {
  return target.map((x) => x + random.normal());
}

export async function nonNegativeFit(
  method: "nnls" | "tikhonov" | "maxent",
  part: DynamicPart,
  axis: Axis,
  noise: Noise,
  options: RivalOptions & { resamples: number; random: Random },
): Promise<RivalResult> {
  const model = linearModel(part, axis, noise, options.model);
  const { resamples, random } = options;
  const targets = Array.from({ length: resamples }, () => shaken(model, random));
  const curve = (masses: Float64Array): Curve => broadened(model.nodes, masses, axis, part.statistics);
  const { equations } = model;
  if (method === "nnls") {
    const columns = Array.from(model.nodes, (_, j) => Float64Array.from(model.rows, (row) => row[j]));
    const fits = [model.target, ...targets].map((target) => nnls(columns, target));
    const curves = fits.map(({ solution }) => curve(solution));
    const warnings = fits[0].converged ? [] : ["The non-negative fit did not converge."];
    return { curves, chiSquare: fits[0].residualNorm ** 2 + model.remainder, equations, warnings };
  }

  // The default model gets the weight that fits the data best.
  const image = Float64Array.from(model.rows, (row) => dot(row, model.prior));
  const scale = part.weight ?? Math.abs(dot(image, model.target) / dot(image, image));
  const prior = model.prior.map((mass) => mass * Math.abs(scale));
  const problem = (target: Float64Array): DualProblem =>
    new DualProblem({ ...model, target, prior }, method === "maxent" ? ENTROPY : SQUARES);
  const path = await descend(problem(model.target), options.alpha, options);
  const best = options.alpha !== undefined ? path[path.length - 1] : method === "maxent" ? kink(path) : corner(path);
  const others = targets.map((target) => problem(target).solve(best.alpha, best));
  const stalled = options.alpha !== undefined && best.alpha !== options.alpha;
  return {
    curves: [best, ...others].map(({ masses }) => curve(masses)),
    alpha: best.alpha,
    chiSquare: best.chi2,
    equations,
    warnings: stalled ? [`The fit could not be followed below alpha = ${best.alpha.toPrecision(3)}.`] : [],
  };
}
