// Grids, and small operations on sampled data. Grids are plain arrays, so that `map` may return anything.
import { ArgumentError } from "./errors.js";
import { requireFiniteList, requireInteger, requireNumber, requirePositive } from "./guards.js";

const MAX_POINTS = 30_000_000;

/** `count` evenly spaced points, both ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  const width = requireNumber("to", to) - requireNumber("from", from);
  const last = requireInteger("count", count, 1, MAX_POINTS) - 1;
  return Array.from({ length: count }, (_, k) => (k === 0 ? from : k === last ? to : from + (width * k) / last));
}

/** `count` points in constant ratio. The ends are values, not exponents: `geomspace(1, 100, 3)` is 1, 10, 100. */
export function geomspace(from: number, to: number, count: number): number[] {
  const exponents = linspace(Math.log10(requirePositive("from", from)), Math.log10(requirePositive("to", to)), count);
  return exponents.map((exponent, k) => (k === 0 ? from : k === count - 1 ? to : 10 ** exponent));
}

/** from, from + step, … up to but without `to`. `range(n)` is 0 … n - 1. */
export function range(from: number, to?: number, step = 1): number[] {
  if (to === undefined) [from, to] = [0, from];
  if (requireNumber("step", step) === 0) throw new ArgumentError("step", step, "a non-zero number");
  const steps = (requireNumber("to", to) - requireNumber("from", from)) / step;
  const length = Math.max(0, Math.ceil(steps * (1 - 1e-12)));
  return Array.from({ length: requireInteger("the range's length", length, 0, MAX_POINTS) }, (_, k) => from + k * step);
}

/** The phases with multiples of `period` added, so that neighbours differ by at most half of it. */
export function unwrapPhase(phases: ArrayLike<number>, period: number = 2 * Math.PI): Float64Array {
  requirePositive("period", period);
  let turns = 0;
  return new Float64Array(requireFiniteList("phases", phases, 0)).map((phase, k) => {
    if (k > 0) turns += Math.round((phases[k - 1] - phase) / period);
    return phase + turns * period;
  });
}

/** The sum, with Neumaier's compensation of rounding. */
export function sum(values: ArrayLike<number>): number {
  requireFiniteList("values", values, 0);
  let total = 0;
  let lost = 0;
  for (let k = 0; k < values.length; k++) {
    const next = total + values[k];
    lost += Math.abs(total) >= Math.abs(values[k]) ? total - next + values[k] : values[k] - next + total;
    total = next;
  }
  return total + lost;
}

/** The arithmetic mean. */
export function mean(values: ArrayLike<number>): number {
  return sum(requireFiniteList("values", values)) / values.length;
}

/** The sample standard deviation, with n - 1 in the denominator. */
export function standardDeviation(values: ArrayLike<number>): number {
  const centre = mean(requireFiniteList("values", values, 2));
  return Math.sqrt(sum(new Float64Array(values).map((x) => (x - centre) ** 2)) / (values.length - 1));
}

/** The value below which `fraction` of the values lie, interpolated linearly between neighbours in rank. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  const sorted = new Float64Array(requireFiniteList("values", values)).sort();
  const rank = requireNumber("fraction", fraction, 0, 1) * (sorted.length - 1);
  const below = Math.floor(rank);
  return sorted[below] + (rank - below) * (sorted[Math.ceil(rank)] - sorted[below]);
}

/** The middle value, or the mean of the middle two. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The index of the first largest value. */
export function argMax(values: ArrayLike<number>): number {
  requireFiniteList("values", values);
  let best = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[best]) best = k;
  return best;
}

/** The index of the first smallest value. */
export function argMin(values: ArrayLike<number>): number {
  return argMax(new Float64Array(requireFiniteList("values", values)).map((x) => -x));
}

/** The integral of sampled values by the trapezoidal rule; the points may be uneven. */
export function trapezoid(points: ArrayLike<number>, values: ArrayLike<number>): number {
  const n = requireFiniteList("points", points).length;
  requireFiniteList("values", values, n, n);
  return sum(new Float64Array(n - 1).map((_, k) => ((points[k + 1] - points[k]) * (values[k] + values[k + 1])) / 2));
}

/** The k for which x lies between grid[k] and grid[k + 1], or the nearer end interval. The grid rises or falls. */
export function findInterval(grid: ArrayLike<number>, x: number, hint = 0): number {
  let low = 0;
  let high = grid.length - 1;
  const sign = grid[high] < grid[0] ? -1 : 1;
  if (sign * grid[hint] <= sign * x && sign * x < sign * grid[hint + 1]) return hint;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sign * grid[middle] <= sign * x) low = middle;
    else high = middle;
  }
  return low;
}
