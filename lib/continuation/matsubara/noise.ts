// How noisy the data are, and how many coefficients they support, read from the misfit of least-squares Padé fits.
import { doubles } from "../../numeric/arithmetic.js";
import type { Samples } from "./data.js";
import { feeder } from "./fits.js";
import { evaluateFits, Recurrence } from "./recurrence.js";

export interface Noise {
  /** The root mean square scatter of a real or an imaginary part. It is at least the stated error and the rounding. */
  level: number;
  /** The largest |f|. */
  scale: number;
  /** The fewest coefficients that fit the data to about that level. */
  coefficients: number;
}

const MOST_POINTS = 100;

export function measureNoise(samples: Samples): Noise {
  const { frequencies, values, errors } = samples;
  const M = Math.min(frequencies.length, MOST_POINTS);
  const most = Math.max(2, 2 * Math.floor(M / 3));
  const recurrence = new Recurrence(doubles.complex);
  feeder(samples, 0, recurrence)(M);
  const band = recurrence.rounded();
  const [out, squares] = [new Float64Array(most + 2), new Float64Array(most + 1)];
  for (let k = 0; k < M; k++) {
    evaluateFits(band, 0, frequencies[k], 2, most, out);
    for (let N = 2; N <= most; N += 2) squares[N] += (out[N] - values[k].re) ** 2 + (out[N + 1] - values[k].im) ** 2;
  }
  const misfits = Array.from(squares, (sum, N) => (N > 0 && N % 2 === 0 && Math.sqrt(sum / (2 * (M - N)))) || Infinity);
  const scale = values.slice(0, M).reduce((top, { re, im }) => Math.max(top, Math.hypot(re, im)), 0);
  const least = Math.min(...misfits);
  // Correlated noise is smooth, and shows in no misfit.
  const stated = Math.sqrt(
    (errors ?? []).slice(0, M).reduce((sum, { re, im }) => sum + re * re + im * im, 0) / (2 * M),
  );
  const level = Math.max(least < Infinity ? least : 0, stated, Number.EPSILON * scale);
  const enough = misfits.findIndex((misfit) => misfit <= 3 * level);
  return { level, scale, coefficients: Math.max(2, enough) };
}
