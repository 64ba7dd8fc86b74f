// Minimises χ²/2 + α Σ m penalty(mass/m) over masses ≥ 0, by Newton's method on the dual problem.
//
// The solution is mass = m link(rowsᵀ y), so there are only as many unknowns y as independent combinations of the data.
// For the entropy this is Bryan's method; for a quadratic penalty it is the semismooth Newton method.
import { dot } from "../../numeric/householder.js";
import type { LinearModel } from "./kernel.js";

export interface Penalty {
  link(u: number): number;
  /** The link's derivative and its integral, given u and link(u). */
  slope(u: number, link: number): number;
  potential(link: number): number;
}

export const ENTROPY: Penalty = { link: Math.exp, slope: (_, link) => link, potential: (link) => link };
export const SQUARES: Penalty = {
  link: (u) => Math.max(u, 0),
  slope: (u) => (u >= 0 ? 1 : 0),
  potential: (link) => (link * link) / 2,
};

export interface Stage {
  alpha: number;
  y: Float64Array;
  /** rowsᵀ y. It is carried along, since computing it afresh from a large y would lose its digits. */
  u: Float64Array;
  masses: Float64Array;
  chi2: number;
  /** Σ m potential: for Tikhonov's method, half the squared norm. */
  penalty: number;
  converged: boolean;
}

const MAX_STEPS = 60;

/** Solves (α I + rows diag(curvature) rowsᵀ) x = b by Cholesky's method. */
function newtonStep(rows: Float64Array[], curvature: Float64Array, alpha: number, b: Float64Array): Float64Array {
  const size = b.length;
  const factor: Float64Array[] = [];
  const scaled = new Float64Array(curvature.length);
  const x = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < scaled.length; j++) scaled[j] = rows[i][j] * curvature[j];
    const row = (factor[i] = new Float64Array(size));
    for (let k = 0; k < i; k++) row[k] = (dot(scaled, rows[k]) - dot(row, factor[k])) / factor[k][k];
    const own = dot(scaled, rows[i]);
    row[i] = Math.sqrt(Math.max(own - dot(row, row), 0) + alpha + 1e-15 * own);
    x[i] = (b[i] - dot(row, x)) / row[i];
  }
  for (let i = size - 1; i >= 0; i--) {
    x[i] /= factor[i][i];
    for (let k = 0; k < i; k++) x[k] -= factor[i][k] * x[i];
  }
  return x;
}

export class DualProblem {
  /** A strength at which the penalty outweighs all the data. */
  readonly dominant: number;
  /** The squared length of each row, in the measure of the default model. */
  private readonly sizes: number[];

  constructor(
    private readonly model: LinearModel,
    private readonly penalty: Penalty,
  ) {
    this.sizes = model.rows.map((row) => row.reduce((sum, x, j) => sum + x * x * model.prior[j], 0));
    this.dominant = 10 * Math.max(...this.sizes);
  }

  solve(alpha: number, start?: Stage): Stage {
    const { rows, target, prior, remainder } = this.model;
    const { link, slope, potential } = this.penalty;
    const size = prior.length;
    // Rows far below the penalty cannot move the solution yet.
    const active = this.sizes.findLastIndex((length) => length > 1e-4 * alpha) + 1;
    const y = start ? start.y.slice() : new Float64Array(rows.length);
    const u = start ? start.u.slice() : new Float64Array(size);
    const [masses, curvature, du] = [0, 0, 0].map(() => new Float64Array(size));
    const residual = new Float64Array(rows.length);
    let [chi2, penalty, converged] = [0, 0, false];
    for (let step = 0; step < MAX_STEPS; step++) {
      penalty = 0;
      for (let j = 0; j < size; j++) {
        const value = link(u[j]);
        masses[j] = prior[j] * value;
        curvature[j] = prior[j] * slope(u[j], value);
        penalty += prior[j] * potential(value);
      }
      rows.forEach((row, k) => (residual[k] = target[k] - dot(row, masses)));
      chi2 = dot(residual, residual) + remainder;
      const descent = residual.slice(0, active).map((r, k) => r - alpha * y[k]);
      if ((converged = dot(descent, descent) <= 1e-4 * chi2)) break;

      const dy = newtonStep(rows, curvature, alpha, descent);
      du.fill(0);
      for (let k = 0; k < active; k++) for (let j = 0; j < size; j++) du[j] += dy[k] * rows[k][j];
      // The dual is convex. Its slope along the step, unlike its value, is free of cancellation.
      const [fall, stiffness] = [dot(dy, descent), alpha * dot(dy, dy)];
      const slopeAt = (t: number): number => {
        let sum = t * stiffness - fall;
        for (let j = 0; j < size; j++) sum += du[j] * (prior[j] * link(u[j] + t * du[j]) - masses[j]);
        return sum;
      };
      let t = 1;
      while (t > 1e-12 && !(slopeAt(t) <= 0.3 * fall)) t *= 0.6;
      if (t <= 1e-12) break;
      for (let k = 0; k < active; k++) y[k] += t * dy[k];
      for (let j = 0; j < size; j++) u[j] += t * du[j];
    }
    return { alpha, y, u, masses, chi2, penalty, converged };
  }
}
