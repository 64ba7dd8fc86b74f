// The ensemble that is fitted when the user names none.
import { range } from "../../numeric/grid.js";
import type { Samples } from "./data.js";
import type { Noise } from "./noise.js";
import type { DynamicPart } from "./tail.js";

const MOST_POINTS = 98;
const MOST_MIRRORED = 6;

/** In units of the spectrum's own energy: the first points must reach `NEAR`, or else are thinned to reach `FAR`. */
const [NEAR, FAR] = [4, 10];

/** The frequency at which f is halfway to its behaviour at infinity, which is about the median |ω| of the spectrum. */
function spectralEnergy({ frequencies, values, statistics, weight }: DynamicPart): number {
  const last = frequencies.length - 1;
  const limit = weight ?? -values[last].im * frequencies[last];
  const isPast = (omega: number, k: number): boolean =>
    statistics === "boson" ? Math.abs(values[k].re) <= Math.abs(values[0].re) / 2 : -values[k].im * omega >= limit / 2;
  return frequencies.find(isPast) ?? frequencies[last];
}

/**
 * At a low temperature the first frequencies end below the energies of the spectrum, and a fit to them alone is blind
 * there. Then the lowest are kept, and the rest at steps that grow in proportion.
 */
export function reachingTheSpectrum(part: DynamicPart): DynamicPart {
  const { frequencies, values, errors } = part;
  const energy = spectralEnergy(part);
  if (frequencies.length <= MOST_POINTS || frequencies[MOST_POINTS - 1] >= NEAR * energy) return part;
  let places: number[] = [];
  for (let dense = MOST_POINTS / 2; dense >= MOST_MIRRORED; dense--) {
    places = [];
    for (let k = 0; k < frequencies.length; k += Math.max(1, Math.floor(k / dense))) places.push(k);
    if (places.length <= MOST_POINTS || frequencies[places[MOST_POINTS - 1]] >= FAR * energy) break;
  }
  const kept = <T>(list: T[]): T[] => places.map((k) => list[k]);
  return { ...part, frequencies: kept(frequencies), values: kept(values), errors: errors && kept(errors) };
}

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
