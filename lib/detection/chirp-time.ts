// To leading order a transform's phase is -α f^(-5/3), with α = (3/128)(π 𝓜)^(-5/3). Matches peak evenly in α.
import { SOLAR_MASS_SECONDS } from "../numeric/units.js";
import type { Band, Whitened } from "./whiten.js";

const UNIT = (3 / 128) * (Math.PI * SOLAR_MASS_SECONDS) ** (-5 / 3);

export const alphaOf = (chirpMass: number): number => UNIT * chirpMass ** (-5 / 3);
export const chirpMassOf = (alpha: number): number => (alpha / UNIT) ** -0.6;

/** The change of α that leaves one radian, root mean square, after the best shifts of time and phase. */
export function peakWidth({ main: { re, im } }: Whitened, { first, step }: Band): number {
  let [w, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (let k = 0; k < re.length; k++) {
    const weight = re[k] ** 2 + im[k] ** 2;
    const f = (first + k) * step;
    const g = f ** (-5 / 3);
    w += weight;
    x += weight * f;
    y += weight * g;
    xx += weight * f * f;
    xy += weight * f * g;
    yy += weight * g * g;
  }
  const variance = (yy - (y * y) / w - (xy - (x * y) / w) ** 2 / (xx - (x * x) / w)) / w;
  return variance > 0 ? variance ** -0.5 : Infinity;
}

/**
 * The change of the template's α that best fits its phase to the signal's, by least squares. The phase difference is
 * followed from bin to bin, so it may be thousands of radians: this finds the peak from far outside it.
 */
export function alphaShift({ main: a }: Whitened, { main: b }: Whitened, { first, step }: Band): number {
  const n = Math.min(a.re.length, b.re.length);
  const stride = Math.max(1, Math.floor(n / 4096));
  let [phase, slope, w, x, g, xx, xg, gg, p, xp, gp] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let from = 0; from + stride < n; from += stride) {
    // The mean turn from one bin to the next is the delay at this frequency, and that changes smoothly.
    let [turnRe, turnIm] = [0, 0];
    for (let k = from; k < from + stride; k++) {
      const zRe = a.re[k] * b.re[k] + a.im[k] * b.im[k];
      const zIm = a.im[k] * b.re[k] - a.re[k] * b.im[k];
      const nextRe = a.re[k + 1] * b.re[k + 1] + a.im[k + 1] * b.im[k + 1];
      const nextIm = a.im[k + 1] * b.re[k + 1] - a.re[k + 1] * b.im[k + 1];
      turnRe += nextRe * zRe + nextIm * zIm;
      turnIm += nextIm * zRe - nextRe * zIm;
    }
    const turn = Math.atan2(turnIm, turnRe);
    slope = turn + 2 * Math.PI * Math.round((slope - turn) / (2 * Math.PI));
    phase += slope * stride;
    const weight = Math.sqrt(Math.hypot(turnRe, turnIm));
    const f = (first + from + stride) * step;
    const shape = f ** (-5 / 3);
    w += weight;
    x += weight * f;
    g += weight * shape;
    p += weight * phase;
    xx += weight * f * f;
    xg += weight * f * shape;
    gg += weight * shape * shape;
    xp += weight * f * phase;
    gp += weight * shape * phase;
  }
  const [vx, cxg] = [xx - (x * x) / w, xg - (x * g) / w];
  const shift = -(gp - (g * p) / w - (cxg * (xp - (x * p) / w)) / vx) / (gg - (g * g) / w - cxg ** 2 / vx);
  return Number.isFinite(shift) ? shift : 0;
}
