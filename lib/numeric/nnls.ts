import { requireFiniteList, requireInteger, requireOptions } from "./guards.js";
import { backSubstitute, dot, makeReflector, norm, reflect, unitColumns } from "./householder.js";

export interface NonNegativeFit {
  solution: Float64Array;
  /** |A x - values|. */
  residualNorm: number;
  iterations: number;
  converged: boolean;
}

/** A column enters only if more than this fraction of it is independent of those in use. */
const INDEPENDENCE = 50 * Number.EPSILON;

/**
 * The x ≥ 0 that minimises |Σ x[j] columns[j] - values|, by Lawson and Hanson's active-set method with an updated QR
 * factorisation. `maxIterations` defaults to 30 for each column.
 */
export function nnls(
  columns: readonly ArrayLike<number>[],
  values: ArrayLike<number>,
  options: { maxIterations?: number } = {},
): NonNegativeFit {
  requireOptions("options", options, ["maxIterations"]);
  const b = new Float64Array(requireFiniteList("values", values));
  const { units, lengths } = unitColumns(columns, b.length);
  const maxIterations = requireInteger("maxIterations", options.maxIterations ?? 30 * units.length, 1, 1e9);
  const negligible = Number.EPSILON * norm(b);
  const x = new Float64Array(units.length);
  // The columns in use, in the order in which they form an upper triangle.
  const used: number[] = [];

  /** Brings in the column of steepest descent that would take a positive weight, if there is one. */
  function admit(): boolean {
    const k = used.length;
    const descent = units.map((unit, j) => (x[j] > 0 ? 0 : dot(unit, b, k)));
    for (;;) {
      const j = descent.reduce((best, slope, i) => (slope > descent[best] ? i : best), 0);
      if (!(descent[j] > 0)) return false;
      const length = norm(units[j], k);
      if (length > INDEPENDENCE && descent[j] > negligible * length) {
        const diagonal = makeReflector(units[j], k);
        reflect(units[j], k, b);
        units.forEach((unit, i) => i !== j && x[i] === 0 && reflect(units[j], k, unit));
        units[j].fill(0, k)[k] = diagonal;
        used.push(j);
        return true;
      }
      descent[j] = 0;
    }
  }

  /** Drops the column at `place` and restores the triangle by plane rotations. */
  function release(place: number): void {
    x[used.splice(place, 1)[0]] = 0;
    for (let k = place; k < used.length; k++) {
      const pivot = units[used[k]];
      const length = Math.hypot(pivot[k], pivot[k + 1]);
      const [c, s] = [pivot[k] / length, pivot[k + 1] / length];
      for (const v of [...units, b]) {
        const upper = c * v[k] + s * v[k + 1];
        v[k + 1] = c * v[k + 1] - s * v[k];
        v[k] = upper;
      }
      pivot[k + 1] = 0;
    }
  }

  let iterations = 0;
  for (; iterations < maxIterations && admit(); iterations++) {
    // Move towards the unconstrained solution on the columns in use, dropping each weight that reaches zero.
    for (;;) {
      const z = backSubstitute(
        used.map((j) => units[j]),
        b,
        used.length,
      );
      let [fraction, blocking] = [Infinity, -1];
      used.forEach((j, k) => {
        const reach = z[k] > 0 ? Infinity : x[j] / (x[j] - z[k]) || 0;
        if (reach < fraction) [fraction, blocking] = [reach, k];
      });
      used.forEach((j, k) => (x[j] = blocking < 0 ? z[k] : x[j] + fraction * (z[k] - x[j])));
      if (blocking < 0) break;
      for (let k = used.length - 1; k >= 0; k--) if (k === blocking || x[used[k]] <= 0) release(k);
    }
  }
  const solution = x.map((weight, j) => weight / lengths[j]);
  const residualNorm = norm(b, used.length);
  return { solution, residualNorm, iterations, converged: iterations < maxIterations || !admit() };
}
