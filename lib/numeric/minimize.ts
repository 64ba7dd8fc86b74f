import { ArgumentError } from "./errors.js";
import { requireFiniteList, requireFunction, requireInteger, requireNumber, requireOptions } from "./guards.js";

export interface Minimum<Point = number> {
  point: Point;
  value: number;
  evaluations: number;
  converged: boolean;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * A local minimum of f between a and b, by Brent's method. `tolerance` is absolute, on the point; its default,
 * 1e-9 |b - a|, is about what rounding allows at a smooth minimum. NaN counts as infinitely large.
 */
export function minimizeScalar(
  f: (x: number) => number,
  a: number,
  b: number,
  options: { tolerance?: number } = {},
): Minimum {
  requireFunction("f", f);
  let [low, high] = [Math.min(requireNumber("a", a), requireNumber("b", b)), Math.max(a, b)];
  const { tolerance = 1e-9 * (high - low) } = requireOptions("options", options, ["tolerance"]);
  const least = requireNumber("tolerance", tolerance, 0) / 2 + 2 * Number.EPSILON * Math.max(-low, high);

  // x is the best point so far, w the second best and v the one before.
  let x = low + GOLDEN * (high - low);
  let fx = orInfinity(f(x));
  let [w, fw, v, fv, step, earlier, evaluations] = [x, fx, x, fx, 0, 0, 1];
  while (Math.max(x - low, high - x) > 2 * least) {
    const far = x - low < high - x ? high - x : low - x;
    const [r, q] = [(x - w) * (fx - fv), (x - v) * (fx - fw)];
    const vertex = ((x - w) * r - (x - v) * q) / (2 * (q - r));
    if (
      Math.abs(earlier) > least &&
      Math.abs(vertex) < Math.abs(earlier) / 2 &&
      x + vertex > low &&
      x + vertex < high
    ) {
      [earlier, step] = [step, vertex];
      if (Math.min(x + step - low, high - x - step) < 2 * least) step = Math.sign(far) * least;
    } else [earlier, step] = [far, GOLDEN * far];
    const u = x + (Math.abs(step) >= least ? step : Math.sign(step || far) * least);
    const fu = orInfinity(f(u));
    evaluations++;
    if (fu <= fx) {
      [low, high] = u < x ? [low, x] : [x, high];
      [v, fv, w, fw, x, fx] = [w, fw, x, fx, u, fu];
    } else {
      [low, high] = u < x ? [u, high] : [low, u];
      if (fu <= fw || w === x) [v, fv, w, fw] = [w, fw, u, fu];
      else if (fu <= fv || v === x || v === w) [v, fv] = [u, fu];
    }
  }
  return { point: x, value: fx, evaluations, converged: fx < Infinity };
}

export interface NelderMeadOptions {
  /** The first simplex's edge, for all coordinates or for each. Default: 5% of the coordinate, or 0.05 at 0. */
  step?: number | ArrayLike<number>;
  /** The search ends when the simplex has shrunk to this fraction of `step`. Default 1e-8. */
  tolerance?: number;
  /** It also ends when the values on the simplex differ by no more than this. Default 0. */
  valueTolerance?: number;
  /** Default 2000 for each coordinate. */
  maxEvaluations?: number;
}

/**
 * A local minimum of f near `start`, by the simplex method with Gao and Han's coefficients for many dimensions.
 * Return Infinity or NaN from f to forbid a region.
 */
export function nelderMead(
  f: (x: Float64Array) => number,
  start: ArrayLike<number>,
  options: NelderMeadOptions = {},
): Minimum<Float64Array> {
  requireFunction("f", f);
  requireOptions("options", options, ["step", "tolerance", "valueTolerance", "maxEvaluations"]);
  const n = requireFiniteList("start", start).length;
  const origin = Float64Array.from(start);
  const { step = origin.map((x) => 0.05 * (x || 1)) } = options;
  const steps = requireFiniteList("step", typeof step === "number" ? origin.map(() => step) : step, n, n);
  if (Array.from(steps).includes(0)) throw new ArgumentError("step", step, "non-zero in every coordinate");
  const tolerance = requireNumber("tolerance", options.tolerance ?? 1e-8, 0, 1);
  const valueTolerance = requireNumber("valueTolerance", options.valueTolerance ?? 0, 0);
  const maxEvaluations = requireInteger("maxEvaluations", options.maxEvaluations ?? 2000 * n, 1, 1e9);

  type Vertex = { point: Float64Array; value: number };
  let evaluations = 0;
  const vertex = (point: Float64Array): Vertex => (evaluations++, { point, value: orInfinity(f(point)) });
  const along = (from: Float64Array, to: Float64Array, t: number): Vertex =>
    vertex(from.map((x, i) => x + t * (to[i] - x)));
  const d = Math.max(n, 2);
  const [expansion, contraction, shrinkage] = [1 + 2 / d, 0.75 - 0.5 / d, 1 - 1 / d];

  let simplex = Array.from({ length: n + 1 }, (_, k) => vertex(origin.map((x, i) => (i === k - 1 ? x + steps[i] : x))));
  for (;;) {
    simplex.sort((p, q) => p.value - q.value || 0);
    const [best, worst] = [simplex[0], simplex[n]];
    const near = (x: number, i: number): boolean =>
      Math.abs(x - best.point[i]) <= tolerance * Math.abs(steps[i]) + 2 * Number.EPSILON * Math.abs(x);
    const small = simplex.every(({ point }) => point.every(near));
    const level = valueTolerance > 0 && worst.value - best.value <= valueTolerance;
    if (small || level || evaluations >= maxEvaluations) {
      return { ...best, evaluations, converged: (small || level) && Number.isFinite(best.value) };
    }

    const centre = new Float64Array(n);
    for (let k = 0; k < n; k++) for (let i = 0; i < n; i++) centre[i] += simplex[k].point[i] / n;
    const mirrored = along(centre, worst.point, -1);
    if (mirrored.value < best.value) {
      const further = along(centre, worst.point, -expansion);
      simplex[n] = further.value < mirrored.value ? further : mirrored;
    } else if (mirrored.value < simplex[n - 1].value) simplex[n] = mirrored;
    else {
      const nearer = along(centre, worst.point, mirrored.value < worst.value ? -contraction : contraction);
      if (nearer.value < Math.min(mirrored.value, worst.value)) simplex[n] = nearer;
      else simplex = simplex.map((other) => (other === best ? best : along(best.point, other.point, shrinkage)));
    }
  }
}

function orInfinity(value: number): number {
  return Number.isNaN(value) ? Infinity : value;
}
