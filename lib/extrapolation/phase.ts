import { ConvergenceError } from "../numeric/errors.js";
import { requireChoice, requireFunction, requireNumber, requireOptions } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { analyticProblem } from "./problem.js";
import type { CutData } from "./samples.js";
import type { AnalyticOptions } from "./setup.js";

export interface PhaseOptions extends AnalyticOptions {
  /** The error used is this many times the least feasible one, ε₀₀. Default 1: the one function that fits best. */
  margin?: number;
  /** With a margin, the sign of f(s1). Default: that of the function which fits best. */
  sign?: 1 | -1;
}

export interface PhaseSolution {
  /** The function, anywhere but at s0. On the rest of the cuts it has the given modulus, up to truncation. */
  at(s: Scalar): Complex;
  /** The error at s0 that was used. */
  epsilon: number;
  warnings: string[];
}

/**
 * The analytic function that follows the data on their part of the cut and has the given modulus on the rest: its
 * phase there is the result. Only the shape of `errors` matters, not their size. It is an estimate, with no bound.
 */
export function phaseFromModulus(
  data: CutData & { modulus: (s: number) => number },
  options: PhaseOptions = {},
): PhaseSolution {
  const { modulus, ...measured } = requireOptions("data", data, ["cuts", "s", "data", "errors", "modulus"]);
  const { margin = 1, sign, ...rest } = requireOptions("options", options, ["margin", "sign", "terms", "outer"]);
  requireNumber("margin", margin, 1);
  if (sign !== undefined) requireChoice("sign", sign, [1, -1]);
  const problem = analyticProblem({ ...measured, bound: requireFunction("modulus", modulus) }, rest);
  const least = problem.epzero().value;
  if (least === 0)
    throw new ConvergenceError("the data fit exactly below this modulus, so they do not fix a phase for it");
  const epsilon = margin * least;
  const best = (s: Scalar): Complex => problem.exe0(s, { epsilon: least }).value;
  const warnings = [...problem.warnings];
  if (margin === 1) return { at: best, epsilon, warnings };
  const end = sign ?? (best(problem.map.point(Math.PI - 1e-6)).re < 0 ? -1 : 1);
  return { at: (s) => problem.exex(s, { epsilon, sign: -end }).value, epsilon, warnings };
}
