import { ArgumentError } from "./errors.js";
import { findInterval } from "./grid.js";
import { requireChoice, requireFiniteList, requireList, requireOptions } from "./guards.js";

export interface SplineOptions {
  /** "not-a-knot" (the default, exact for cubics), "natural" (no curvature at the ends), or the two end slopes. */
  ends?: "not-a-knot" | "natural" | readonly [number, number];
  /** Whether the end cubics continue past the data. Default false: a point outside is an error. */
  extrapolate?: boolean;
}

export interface Spline {
  at(x: number): number;
  sample(points: ArrayLike<number>): Float64Array;
  derivative(x: number, order?: 1 | 2 | 3): number;
  /** The integral between two points; by default over all the data. */
  integral(from?: number, to?: number): number;
}

/** The twice differentiable piecewise cubic through (points[k], values[k]). The points must increase. */
export function cubicSpline(points: ArrayLike<number>, values: ArrayLike<number>, options: SplineOptions = {}): Spline {
  const { ends = "not-a-knot", extrapolate = false } = requireOptions("options", options, ["ends", "extrapolate"]);
  const x = new Float64Array(requireFiniteList("points", points, 2));
  const n = x.length;
  const y = new Float64Array(requireFiniteList("values", values, n, n));
  if (typeof ends === "string") requireChoice("ends", ends, ["not-a-knot", "natural"]);
  else requireFiniteList("ends", ends, 2, 2);
  const h = x.subarray(1).map((next, k) => next - x[k]);
  const disorder = h.findIndex((width) => width <= 0) + 1;
  if (disorder > 0)
    throw new ArgumentError(`points[${disorder}]`, x[disorder], `above the point before it, ${x[disorder - 1]}`);

  // On piece k the spline is y + b t + c t² + d t³, with t = x - x[k].
  const chords = h.map((width, k) => (y[k + 1] - y[k]) / width);
  const b = knotSlopes(h, chords, ends);
  const c = h.map((width, k) => (3 * chords[k] - 2 * b[k] - b[k + 1]) / width);
  const d = h.map((width, k) => (b[k] + b[k + 1] - 2 * chords[k]) / width ** 2);
  const area = (k: number, t: number): number => t * (y[k] + t * (b[k] / 2 + t * (c[k] / 3 + (t * d[k]) / 4)));
  let areas: Float64Array | undefined;

  const slack = 4 * Number.EPSILON * Math.max(-x[0], x[n - 1]);
  let last = 0;
  function piece(point: number): number {
    if (extrapolate ? !Number.isFinite(point) : !(point >= x[0] - slack && point <= x[n - 1] + slack)) {
      throw new ArgumentError("x", point, extrapolate ? "finite" : `within the data, from ${x[0]} to ${x[n - 1]}`);
    }
    return (last = findInterval(x, point, last));
  }
  function at(point: number): number {
    const k = piece(point);
    const t = point - x[k];
    return y[k] + t * (b[k] + t * (c[k] + t * d[k]));
  }
  return {
    at,
    sample: (list) => new Float64Array(requireList("points", list, 0)).map(at),
    derivative(point, order = 1) {
      const k = piece(point);
      const t = point - x[k];
      if (order === 1) return b[k] + t * (2 * c[k] + 3 * t * d[k]);
      return requireChoice("order", order, [1, 2, 3]) === 2 ? 2 * c[k] + 6 * t * d[k] : 6 * d[k];
    },
    integral(from = x[0], to = x[n - 1]) {
      let sum = 0;
      areas ??= x.map((_, k) => (sum += k === 0 ? 0 : area(k - 1, h[k - 1])));
      const [i, j] = [piece(from), piece(to)];
      return areas[j] - areas[i] + area(j, to - x[j]) - area(i, from - x[i]);
    },
  };
}

/** The slopes at the knots, from the tridiagonal system that makes the curvature continuous. */
function knotSlopes(h: Float64Array, chords: Float64Array, ends: NonNullable<SplineOptions["ends"]>): Float64Array {
  const last = h.length;
  /** The condition at one end: the factors of its slope and of its neighbour's, and the right-hand side. */
  function endRow(side: 0 | 1): [number, number, number] {
    const [outer, inner] = side === 0 ? [0, 1] : [last - 1, last - 2];
    if (typeof ends !== "string") return [1, 0, ends[side]];
    if (ends === "natural" || last === 1) return [2, 1, 3 * chords[outer]];
    if (last === 2) return [1, 1, 2 * chords[outer]];
    const both = h[outer] + h[inner];
    return [h[inner], both, ((h[outer] + 2 * both) * h[inner] * chords[outer] + h[outer] ** 2 * chords[inner]) / both];
  }
  const [lower, diagonal, upper, slopes] = Array.from({ length: 4 }, () => new Float64Array(last + 1));
  [diagonal[0], upper[0], slopes[0]] = endRow(0);
  [diagonal[last], lower[last], slopes[last]] = endRow(1);
  for (let k = 1; k < last; k++) {
    lower[k] = h[k];
    diagonal[k] = 2 * (h[k - 1] + h[k]);
    upper[k] = h[k - 1];
    slopes[k] = 3 * (h[k] * chords[k - 1] + h[k - 1] * chords[k]);
  }
  for (let k = 1; k <= last; k++) {
    const factor = lower[k] / diagonal[k - 1];
    diagonal[k] -= factor * upper[k - 1];
    slopes[k] -= factor * slopes[k - 1];
  }
  slopes[last] /= diagonal[last];
  for (let k = last - 1; k >= 0; k--) slopes[k] = (slopes[k] - upper[k] * slopes[k + 1]) / diagonal[k];
  return slopes;
}
