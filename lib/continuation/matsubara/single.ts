// Continuation by a single rational function: AAA, or Thiele's continued fraction.
import { doubles } from "../../numeric/arithmetic.js";
import type { Random } from "../../numeric/random.js";
import type { Complex } from "../../numeric/scalar.js";
import { aaa } from "../../pade/samples/aaa.js";
import { interpolate } from "../../pade/samples/interpolate.js";
import type { Axis, Samples } from "./data.js";
import type { Curve } from "./fits.js";
import type { Noise } from "./noise.js";
import type { RivalResult } from "./rivals.js";

export function singleFit(
  method: "aaa" | "thiele",
  { frequencies, values, errors }: Samples,
  { grid, delta }: Axis,
  noise: Noise,
  options: { points: number; mirror: number; resamples: number; random: Random },
): RivalResult {
  const { points, mirror, resamples, random } = options;
  const skip = frequencies[0] === 0 ? 1 : 0;
  const withImages = (list: Complex[]): Complex[] =>
    [...list.slice(skip, skip + mirror).map(doubles.complex.conj), ...list].slice(0, points);
  const nodes = withImages(frequencies.slice(0, points).map((im) => ({ re: 0, im })));
  const targets = Array.from(grid, (re) => ({ re, im: delta }));
  // AAA must stop above the largest of the errors, or it spends poles on them.
  const largest = errors?.slice(0, points).reduce((top, { re, im }) => Math.max(top, re, im), 0) ?? noise.level;
  const tolerance = Math.min(0.5, Math.max((6 * largest) / noise.scale, 1e-14));

  const curves = Array.from({ length: resamples + 1 }, (_, draw): Curve => {
    const data = values.slice(0, points).map(({ re, im }, k) => ({
      re: draw === 0 ? re : random.normal(re, errors?.[k].re ?? noise.level),
      im: draw === 0 ? im : random.normal(im, errors?.[k].im ?? noise.level),
    }));
    const fit =
      method === "aaa"
        ? aaa(nodes, withImages(data), { tolerance: draw === 0 ? tolerance : Math.SQRT2 * tolerance })
        : interpolate(nodes, withImages(data));
    const curve = fit.at(targets);
    return { re: Float64Array.from(curve, (f) => f.re), im: Float64Array.from(curve, (f) => f.im) };
  });
  return { curves, warnings: [] };
}
