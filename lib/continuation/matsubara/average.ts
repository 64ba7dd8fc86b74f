// Averages of continued curves, and the choice of those that resemble one another.
import type { Curve } from "./fits.js";

/** A function just above the real axis, at each energy of the grid. */
export interface MeanSpectrum {
  /** -Im f(ω + iδ)/π on the grid. */
  spectrum: Float64Array;
  /** The standard deviation of the spectra that were averaged. It shows instability, and is no error bar. */
  spread: Float64Array;
  /** Re f(ω + iδ), with the static part. */
  real: Float64Array;
}

export function meanCurve(curves: readonly Curve[], staticPart: number): MeanSpectrum {
  const size = curves[0].re.length;
  const [spectrum, squares, real] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const share = 1 / curves.length;
  for (const { re, im } of curves) {
    for (let j = 0; j < size; j++) {
      spectrum[j] -= (share / Math.PI) * im[j];
      real[j] += share * re[j];
    }
  }
  for (const { im } of curves) for (let j = 0; j < size; j++) squares[j] += (im[j] / Math.PI + spectrum[j]) ** 2;
  return { spectrum, spread: squares.map((sum) => Math.sqrt(sum * share)), real: real.map((x) => x + staticPart) };
}

/** For each spectrum the sum, over all the others, of ∫|ρ - ρ'| dω. Sorting at each energy avoids the sum over pairs. */
export function deviations(curves: readonly Curve[], grid: Float64Array): Float64Array {
  const count = curves.length;
  const [result, heights] = [new Float64Array(count), new Float64Array(count)];
  const order = Int32Array.from(curves.keys());
  for (let j = 0; j < grid.length; j++) {
    let total = 0;
    // The order changes little from one energy to the next, so insertion is the quickest sort.
    for (let k = 0; k < count; k++) {
      const c = order[k];
      const height = curves[c].im[j];
      let place = k;
      for (; place > 0 && heights[place - 1] > height; place--) {
        heights[place] = heights[place - 1];
        order[place] = order[place - 1];
      }
      heights[place] = height;
      order[place] = c;
      total += height;
    }
    const width = (grid[Math.min(j + 1, grid.length - 1)] - grid[Math.max(j - 1, 0)]) / (2 * Math.PI);
    for (let k = 0, below = 0; k < count; below += heights[k++]) {
      result[order[k]] += width * Math.max(0, (2 * k - count) * heights[k] + total - 2 * below);
    }
  }
  return result;
}

/** The places of the lowest `fraction` of the deviations, less any above `threshold` times their mean. Never none. */
export function similarPlaces(deviation: Float64Array, fraction: number, threshold: number): number[] {
  const bound = (threshold * deviation.reduce((sum, x) => sum + x, 0)) / deviation.length;
  return [...deviation.keys()]
    .sort((a, b) => deviation[a] - deviation[b])
    .filter((c, rank) => rank === 0 || (rank < Math.ceil(fraction * deviation.length) && deviation[c] <= bound));
}
