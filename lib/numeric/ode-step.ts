// One step of DOP853 with its error control and dense output (Hairer, Nørsett and Wanner, Solving ODEs I, II.10).
import { ConvergenceError } from "./errors.js";
import { requireFiniteList } from "./guards.js";
import { COUPLING, DENSE_WEIGHTS, ERROR_3, ERROR_5, STAGE_TIMES } from "./ode-tableau.js";

/** Writes y'(t) into `slope`. Both arrays are reused from call to call. */
export type Derivative = (t: number, y: Float64Array, slope: Float64Array) => void;

/** The coefficients of one component's interpolant over one step. */
export const DENSE_TERMS = 8;
/** The stage that is the slope at the step's end; its row of `COUPLING` holds the method's weights. */
const END = 12;

interface SparseRow {
  offsets: Int32Array;
  weights: Float64Array;
}

const [coupling, denseWeights, [error3, error5]] = [COUPLING, DENSE_WEIGHTS, [ERROR_3, ERROR_5]].map((rows) =>
  rows.map((row): SparseRow => ({
    offsets: Int32Array.from(row.keys()).filter((stage) => row[stage] !== 0),
    weights: Float64Array.from(row).filter((weight) => weight !== 0),
  })),
);
const STAGES = STAGE_TIMES.length;

export class Stepper {
  /** The last step ran from `start` to `t`. */
  start: number;
  y: Float64Array;
  evaluations = 0;
  private previous: Float64Array;
  private size = 0;
  private denseIsCurrent = false;
  /** slopes[STAGES i + s] is component i of stage s. */
  private readonly slopes: Float64Array;
  private readonly slope: Float64Array;
  private readonly trial: Float64Array;
  /** What rounding took from each sum y + Δy, returned in the next step. */
  private readonly carry: Float64Array;
  private readonly terms: Float64Array;

  constructor(
    private readonly f: Derivative,
    public t: number,
    initial: ArrayLike<number>,
    private readonly tolerance: number,
    private readonly floor: Float64Array,
  ) {
    const n = initial.length;
    this.start = t;
    this.y = Float64Array.from(initial);
    this.previous = new Float64Array(n);
    this.slope = new Float64Array(n);
    this.trial = new Float64Array(n);
    this.carry = new Float64Array(n);
    this.slopes = new Float64Array(STAGES * n);
    this.terms = new Float64Array(DENSE_TERMS * n);
    this.evaluate(END, t, this.y);
    requireFiniteList("the initial slope", this.slope);
  }

  /** Takes one step of acceptable error towards `to`. */
  advance(to: number, maxStep: number): void {
    const { slopes, t, y, trial, carry, previous: next } = this;
    for (let i = 0; i < slopes.length; i += STAGES) slopes[i] = slopes[i + END];
    this.size ||= this.firstSize(Math.abs(to - t));
    for (let growth = 6; ; growth = 1) {
      const size = Math.min(this.size, maxStep);
      const end = size >= Math.abs(to - t) ? to : t + Math.sign(to - t) * size;
      const h = end - t;
      if (!Number.isFinite(h) || (end !== to && size <= 4 * Number.EPSILON * Math.abs(t) + 1e-300)) {
        const cause = Number.isFinite(h) ? "the solution is singular there, or f is not finite" : "no event ended it";
        throw new ConvergenceError(`the integration cannot pass t = ${t}: ${cause}`);
      }
      for (let stage = 1; stage < END; stage++) this.stage(stage, t, y, h);

      let fifth = 0;
      let third = 0;
      for (let i = 0; i < y.length; i++) {
        trial[i] = h * this.combine(coupling[END], i) + carry[i];
        next[i] = y[i] + trial[i];
        const scale = this.floor[i] + this.tolerance * Math.max(Math.abs(y[i]), Math.abs(next[i])) + 1e-300;
        fifth += ((h * this.combine(error5, i)) / scale) ** 2;
        third += ((h * this.combine(error3, i)) / scale) ** 2;
      }
      const error = fifth === 0 ? 0 : fifth / Math.sqrt(y.length * (fifth + 0.01 * third));
      this.size = Math.abs(h) * (error >= 0 ? Math.min(growth, Math.max(0.2, 0.9 * error ** -0.125)) : 0.2);
      if (!(error <= 1)) continue;

      for (let i = 0; i < y.length; i++) carry[i] = trial[i] - (next[i] - y[i]);
      this.evaluate(END, end, next);
      this.previous = y;
      this.y = next;
      this.start = t;
      this.t = end;
      this.denseIsCurrent = false;
      return;
    }
  }

  /** The last step's interpolant, for `interpolateStep`. The next step overwrites it. */
  dense(): Float64Array {
    const { terms, slopes, previous, y } = this;
    if (this.denseIsCurrent) return terms;
    const h = this.t - this.start;
    for (let stage = END + 1; stage < STAGES; stage++) this.stage(stage, this.start, previous, h);
    for (let i = 0, o = 0; i < y.length; i++, o += DENSE_TERMS) {
      const change = y[i] - previous[i];
      terms[o] = previous[i];
      terms[o + 1] = change;
      terms[o + 2] = h * slopes[STAGES * i] - change;
      terms[o + 3] = 2 * change - h * (slopes[STAGES * i] + slopes[STAGES * i + END]);
      for (let k = 0; k < 4; k++) terms[o + 4 + k] = h * this.combine(denseWeights[k], i);
    }
    this.denseIsCurrent = true;
    return terms;
  }

  /** A hundredth of the time in which y changes by its own size; the controller corrects it within a few steps. */
  private firstSize(span: number): number {
    let size = Infinity;
    for (let i = 0; i < this.y.length; i++) {
      if (this.y[i] !== 0) size = Math.min(size, 0.01 * Math.abs(this.y[i] / this.slopes[STAGES * i]));
    }
    if (size === Infinity) size = 1e-4 * Math.min(span, 1);
    return Math.max(Math.min(size, 0.01 * span), 1e-12 * Math.abs(this.t), span < Infinity ? 1e-12 * span : 1e-100);
  }

  private stage(stage: number, t: number, y: Float64Array, h: number): void {
    for (let i = 0; i < y.length; i++) this.trial[i] = y[i] + h * this.combine(coupling[stage], i);
    this.evaluate(stage, t + STAGE_TIMES[stage] * h, this.trial);
  }

  private evaluate(stage: number, t: number, y: Float64Array): void {
    this.f(t, y, this.slope);
    this.evaluations++;
    for (let i = 0; i < y.length; i++) this.slopes[STAGES * i + stage] = this.slope[i];
  }

  private combine({ offsets, weights }: SparseRow, component: number): number {
    let sum = 0;
    for (let k = 0; k < offsets.length; k++) sum += weights[k] * this.slopes[STAGES * component + offsets[k]];
    return sum;
  }
}

/** The state at the fraction s of the step whose interpolant starts at `offset`. */
export function interpolateStep(terms: Float64Array, offset: number, s: number, out: Float64Array): Float64Array {
  const r = 1 - s;
  for (let i = 0, o = offset; i < out.length; i++, o += DENSE_TERMS) {
    const tail = terms[o + 4] + s * (terms[o + 5] + r * (terms[o + 6] + s * terms[o + 7]));
    out[i] = terms[o] + s * (terms[o + 1] + r * (terms[o + 2] + s * (terms[o + 3] + r * tail)));
  }
  return out;
}
