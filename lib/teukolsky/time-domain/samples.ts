// High-order interpolation, differentiation and integration of evenly spaced samples.
import { range } from "../../numeric/grid.js";

/** The weights on the values at 0, 1, …, count - 1 that give their polynomial at x, or its first or second derivative. */
export function lagrangeWeights(count: number, x: number, derivative: 0 | 1 | 2 = 0): number[] {
  const weights = [];
  for (let k = 0; k < count; k++) {
    let [value, slope, curve] = [1, 0, 0];
    for (let j = 0; j < count; j++) {
      if (j === k) continue;
      curve = (curve * (x - j) + 2 * slope) / (k - j);
      slope = (slope * (x - j) + value) / (k - j);
      value = (value * (x - j)) / (k - j);
    }
    weights.push(derivative === 0 ? value : derivative === 1 ? slope : curve);
  }
  return weights;
}

/** The first of the `count` samples, out of `length`, that lie about the place x. */
export function stencilStart(x: number, count: number, length: number): number {
  return Math.max(0, Math.min(length - count, Math.round(x - (count - 1) / 2)));
}

function weighted(weights: number[], values: Float64Array, first: number): number {
  let sum = 0;
  for (let k = 0; k < weights.length; k++) sum += weights[k] * values[first + k];
  return sum;
}

/** Each series at the given places, counted in samples, to eighth order. */
export function resample(series: Float64Array[], places: ArrayLike<number>): Float64Array[] {
  const results = series.map(() => new Float64Array(places.length));
  for (let n = 0; n < places.length; n++) {
    const first = stencilStart(places[n], 8, series[0].length);
    const weights = lagrangeWeights(8, places[n] - first);
    for (let k = 0; k < series.length; k++) results[k][n] = weighted(weights, series[k], first);
  }
  return results;
}

/**
 * Every `factor`-th sample, smoothed by the transpose of eighth-order interpolation. That leaves slow signals alone and
 * keeps fast ones from folding onto zero frequency, where integration would turn them into a drift.
 */
export function decimate(values: Float64Array, factor: number): Float64Array {
  if (factor === 1) return values;
  const kernel = range(8 * factor).map(
    (j) => lagrangeWeights(8, 3 + (j % factor) / factor)[7 - Math.floor(j / factor)] / factor,
  );
  const length = (values.length - 1) / factor + 1;
  return Float64Array.from({ length }, (_, n) =>
    n < 4 || n >= length - 4 ? values[n * factor] : weighted(kernel, values, (n - 4) * factor),
  );
}

const SLOPES = range(7).map((x) => lagrangeWeights(7, x, 1));

export function differentiate(values: Float64Array, spacing: number): Float64Array {
  return values.map((_, n) => {
    const first = stencilStart(n, 7, values.length);
    return weighted(SLOPES[n - first], values, first) / spacing;
  });
}

// The integral of the polynomial through six samples over each of their five intervals, by Gauss's three-point rule.
const AREAS = range(5).map((x) => {
  const [left, middle, right] = [-1, 0, 1].map((side) => lagrangeWeights(6, x + 0.5 + side * Math.sqrt(0.15)));
  return middle.map((weight, k) => (8 * weight + 5 * (left[k] + right[k])) / 18);
});

/** ∫ e^(-decay (t - t′)) values(t′) dt′ from the first sample to each t, to sixth order. */
export function accumulate(values: Float64Array, spacing: number, decay = 0): Float64Array {
  const fade = Math.exp(-decay * spacing);
  const rules = AREAS.map((weights, x) => weights.map((weight, k) => spacing * weight * fade ** (x + 1 - k)));
  const result = new Float64Array(values.length);
  for (let n = 1; n < values.length; n++) {
    const first = stencilStart(n - 0.5, 6, values.length);
    result[n] = fade * result[n - 1] + weighted(rules[n - 1 - first], values, first);
  }
  return result;
}
