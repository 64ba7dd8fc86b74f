// The ensemble that is fitted when the user names none.
import { range } from "../../numeric/grid.js";
import type { Samples } from "./data.js";
import type { Noise } from "./noise.js";

const MOST_POINTS = 98;
const MOST_MIRRORED = 6;

export function allMirrors({ frequencies }: Samples): number[] {
  return range(1, Math.min(MOST_MIRRORED, Math.ceil(frequencies.length / 8)) + 1);
}

/** Mirror points help where f is analytic across the real axis at 0, and harm where Im f jumps there, as in a metal. */
export function defaultMirror(samples: Samples): number[] {
  const [first, second] = samples.values;
  const ratio = first.im / second.im;
  const hasGap = samples.statistics === "fermion" && (ratio < 0.7 || ratio > 2.5);
  return hasGap ? allMirrors(samples) : [0];
}

export function defaultSizes(
  available: number,
  noise: Noise,
  given?: readonly number[],
): { points: number[]; coefficients: number[] } {
  const most = 2 * Math.floor(Math.min(available, MOST_POINTS) / 2);
  const step = most > 60 ? 4 : 2;
  const points = range(most, most / 2, -step);
  const top = Array.isArray(given) ? Math.min(Math.max(2, ...given), available + MOST_POINTS) : most;
  return { points, coefficients: range(2 * Math.floor(top / 2), Math.min(noise.coefficients, top) - 1.5, -step) };
}
