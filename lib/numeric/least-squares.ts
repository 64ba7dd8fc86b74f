import { SingularError } from "./errors.js";
import {
  requireFiniteList,
  requireFunction,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
} from "./guards.js";
import { backSubstitute, dot, norm, triangularize, unitColumns } from "./householder.js";

export interface LinearFit {
  /** The multiple of each column. Columns that depend on the others get 0. */
  solution: Float64Array;
  /** |A x - values|. */
  residualNorm: number;
  rank: number;
  /** (AᵀA)⁻¹: the solution's covariance when the values have unit variance. Throws if the rank is not full. */
  covariance(): Float64Array[];
}

/**
 * The real x that minimises |Σ x[j] columns[j] - values|, by Householder QR with pivoting, in doubles. A column counts
 * as dependent when the others leave less than `tolerance` (default 1e-14) of its length.
 */
export function linearFit(
  columns: readonly ArrayLike<number>[],
  values: ArrayLike<number>,
  options: { tolerance?: number } = {},
): LinearFit {
  const { tolerance = 1e-14 } = requireOptions("options", options, ["tolerance"]);
  const b = new Float64Array(requireFiniteList("values", values));
  const { units, lengths } = unitColumns(columns, b.length);
  const n = units.length;
  const { rank, order } = triangularize(units, b, requireNumber("tolerance", tolerance, 0, 1));
  const restore = (x: Float64Array): Float64Array => {
    const restored = new Float64Array(n);
    x.forEach((entry, k) => (restored[order[k]] = entry / lengths[order[k]]));
    return restored;
  };
  function covariance(): Float64Array[] {
    if (rank < n) throw new SingularError(`the ${n} columns have rank ${rank}, so the fit has no covariance`);
    const inverse = order.map((_, k) => restore(backSubstitute(units, new Float64Array(n).fill(1, k, k + 1), n)));
    const rows = order.map((_, i) => Float64Array.from(inverse, (column) => column[i]));
    return rows.map((row) => Float64Array.from(rows, (other) => dot(row, other)));
  }
  return { solution: restore(backSubstitute(units, b, rank)), residualNorm: norm(b, rank), rank, covariance };
}

export interface NonlinearFitOptions {
  /** The residuals' derivatives, one column for each parameter. Default: central differences. */
  jacobian?: (parameters: Float64Array) => readonly ArrayLike<number>[];
  /** Whether the residuals are already divided by true standard errors. Default false: their scatter sets the scale. */
  weighted?: boolean;
  /** The relative step at which the fit ends. Default 1e-12. */
  tolerance?: number;
  /** Default 500. */
  maxIterations?: number;
}

export interface NonlinearFit {
  parameters: Float64Array;
  /** Standard errors. They and the covariance are infinite where the data do not determine them. */
  errors: Float64Array;
  covariance: Float64Array[];
  residuals: Float64Array;
  residualNorm: number;
  iterations: number;
  converged: boolean;
  warnings: string[];
}

/** The parameters near `start` that minimise the sum of squared residuals, by Levenberg and Marquardt's method. */
export function nonlinearFit(
  residuals: (parameters: Float64Array) => ArrayLike<number>,
  start: ArrayLike<number>,
  options: NonlinearFitOptions = {},
): NonlinearFit {
  requireFunction("residuals", residuals);
  requireOptions("options", options, ["jacobian", "weighted", "tolerance", "maxIterations"]);
  const tolerance = requireNumber("tolerance", options.tolerance ?? 1e-12, 0, 1);
  const maxIterations = requireInteger("maxIterations", options.maxIterations ?? 500, 1, 1e7);
  let p: Float64Array = new Float64Array(requireFiniteList("start", start));
  const n = p.length;
  let r = new Float64Array(requireFiniteList("residuals(start)", residuals(p), n));
  const m = r.length;
  const evaluate = (x: Float64Array): typeof r => new Float64Array(requireList("residuals", residuals(x), m, m));
  const scales = new Float64Array(n);
  const jacobian = (): readonly ArrayLike<number>[] =>
    requireList("jacobian", options.jacobian?.(p) ?? differences(evaluate, p, r, scales), n, n) as ArrayLike<number>[];

  let [damping, iterations, converged] = [1e-3, 0, false];
  for (; !converged && iterations < maxIterations; iterations++) {
    // One factorisation of the Jacobian serves every trial damping.
    const { units, lengths } = unitColumns(jacobian(), m);
    const target = r.map((x) => -x);
    const { order } = triangularize(units, target, 0);
    lengths.forEach((length, j) => (scales[j] = Math.max(scales[j], length)));
    const size = norm(r);
    const right = new Float64Array(2 * n);
    right.set(target.subarray(0, n));
    for (let boost = 2; ; damping *= boost, boost *= 2) {
      const damped = order.map((j, k) => {
        const column = new Float64Array(2 * n);
        column.set(units[k].subarray(0, n));
        column[n + k] = (Math.sqrt(damping) * scales[j]) / lengths[j];
        return column;
      });
      const { solution } = linearFit(damped, right, { tolerance: 0 });
      const step = new Float64Array(n);
      order.forEach((j, k) => (step[j] = solution[k] / lengths[j]));
      const trial = p.map((x, j) => x + step[j]);
      const next = evaluate(trial);
      const stride = norm(step.map((x, j) => x * scales[j]));
      converged = stride <= tolerance * norm(p.map((x, j) => x * scales[j])) || stride <= Number.EPSILON * size;
      if (norm(next) < size) {
        // Nielsen's rule: relax the damping as far as the linear model predicted the gain.
        const predicted =
          solution.reduce((sum, x, k) => sum + (x / size) * (dot(damped[k], right) / size), 0) +
          damping * (stride / size) ** 2;
        const gain = (1 - (norm(next) / size) ** 2) / predicted;
        damping = Math.max(damping * Math.min(2, Math.max(0.1, 1 - (2 * gain - 1) ** 3)), 1e-40);
        [p, r] = [trial, next];
        break;
      }
      if (converged) break;
    }
  }

  const warnings = converged ? [] : [`the fit had not settled after ${maxIterations} iterations`];
  const linear = linearFit(jacobian(), r);
  const determined = linear.rank === n && (options.weighted || m > n);
  if (!determined) warnings.push("the data do not determine the errors of all parameters");
  const variance = options.weighted ? 1 : norm(r) ** 2 / (m - n);
  const covariance = determined
    ? linear.covariance().map((row) => row.map((x) => x * variance))
    : Array.from(p, () => new Float64Array(n).fill(Infinity));
  const errors = p.map((_, j) => Math.sqrt(covariance[j][j]));
  return { parameters: p, errors, covariance, residuals: r, residualNorm: norm(r), iterations, converged, warnings };
}

/** Central differences, one-sided at the edge of the model's domain. `scales` keeps steps useful as a parameter nears 0. */
function differences(
  evaluate: (p: Float64Array) => Float64Array,
  p: Float64Array,
  r: Float64Array,
  scales: Float64Array,
): Float64Array[] {
  const reach = norm(p.map((x, j) => x * scales[j]));
  return Array.from(p, (x, j) => {
    const h =
      6e-6 * (Math.max(Math.abs(x), scales[j] > 0 ? Math.min((1e-3 * reach) / scales[j], 1e6 * Math.abs(x)) : 0) || 1);
    const [[low, below], [high, above]] = [x - h, x + h].map((moved): [number, Float64Array] => {
      const values = evaluate(p.slice().fill(moved, j, j + 1));
      return values.every(Number.isFinite) ? [moved, values] : [x, r];
    });
    return above.map((value, i) => (value - below[i]) / (high - low));
  });
}
