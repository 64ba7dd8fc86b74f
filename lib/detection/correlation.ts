// The sums Σ a[k] b*[k] e^(2πi (first + k) t/length) over frequency bins, at all whole lags t and between them.
import { fastLength, fft, type SplitComplex } from "../numeric/fft.js";

const BLOCKS = 32;
const MOMENTS = 6;
const RESEED = 512;

/** At least twice the number of bins, so that a peak is never more than a quarter of its width from a whole lag. */
export const lagCount = (bins: number): number => fastLength(2 * Math.max(bins, 8));

/** The whole lags at which the modulus has a maximum that may be the highest, the likeliest first. */
export function peakLags(a: SplitComplex, b: SplitComplex, length: number): number[] {
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  for (let k = 0, n = Math.min(a.re.length, b.re.length); k < n; k++) {
    re[k] = a.re[k] * b.re[k] + a.im[k] * b.im[k];
    im[k] = a.re[k] * b.im[k] - a.im[k] * b.re[k];
  }
  fft(re, im);
  let top = 0;
  for (let t = 0; t < length; t++) {
    re[t] = re[t] * re[t] + im[t] * im[t];
    if (re[t] > top) top = re[t];
  }
  // Each maximum is ranked by the parabola through its neighbours.
  const peaks: [lag: number, height: number][] = [];
  for (let t = 0; t < length; t++) {
    if (re[t] < 0.5 * top) continue;
    const [left, right] = [re[(t + length - 1) % length], re[(t + 1) % length]];
    if (re[t] >= left && re[t] > right) peaks.push([t, re[t] + (right - left) ** 2 / (8 * (2 * re[t] - left - right))]);
  }
  peaks.sort((p, q) => q[1] - p[1]);
  return peaks.length === 0
    ? [0]
    : peaks.filter((p, k) => k < 8 && p[1] > 0.85 * peaks[0][1]).map(([t]) => (t > length / 2 ? t - length : t));
}

/**
 * The sum at `lag` + d for |d| ≤ 1, to 1e-11 of Σ|a b|. One pass takes the moments of each block of bins about its
 * centre; after that a value costs almost nothing.
 */
export function correlationNear(
  a: SplitComplex,
  b: SplitComplex,
  first: number,
  length: number,
  lag: number,
): (d: number) => [re: number, im: number] {
  const n = Math.min(a.re.length, b.re.length);
  const size = Math.max(1, Math.ceil(n / BLOCKS));
  const unit = (2 * Math.PI) / length;
  const [turnRe, turnIm] = [Math.cos(unit * lag), Math.sin(unit * lag)];
  const blocks: { center: number; moments: number[] }[] = [];
  const { re: aRe, im: aIm } = a;
  const { re: bRe, im: bIm } = b;
  for (let from = 0; from < n; from += size) {
    const center = from + (size - 1) / 2;
    // prettier-ignore
    let r0 = 0, i0 = 0, r1 = 0, i1 = 0, r2 = 0, i2 = 0, r3 = 0, i3 = 0, r4 = 0, i4 = 0, r5 = 0, i5 = 0, cos = 0, sin = 0;
    for (let k = from, to = Math.min(n, from + size); k < to; k++) {
      if ((k - from) % RESEED === 0) {
        const angle = unit * (((first + k) * lag) % length);
        cos = Math.cos(angle);
        sin = Math.sin(angle);
      }
      const zRe = aRe[k] * bRe[k] + aIm[k] * bIm[k];
      const zIm = aIm[k] * bRe[k] - aRe[k] * bIm[k];
      const x = k - center;
      let re = zRe * cos - zIm * sin;
      let im = zRe * sin + zIm * cos;
      // prettier-ignore
      {
        r0 += re; i0 += im;
        r1 += re *= x; i1 += im *= x;
        r2 += re *= x; i2 += im *= x;
        r3 += re *= x; i3 += im *= x;
        r4 += re *= x; i4 += im *= x;
        r5 += re * x; i5 += im * x;
      }
      const next = cos * turnRe - sin * turnIm;
      sin = cos * turnIm + sin * turnRe;
      cos = next;
    }
    blocks.push({ center: first + center, moments: [r0, i0, r1, i1, r2, i2, r3, i3, r4, i4, r5, i5] });
  }
  return (d) => {
    let sumRe = 0;
    let sumIm = 0;
    for (const { center, moments } of blocks) {
      let re = 0;
      let im = 0;
      for (let j = MOMENTS - 1; j >= 0; j--) {
        const factor = (unit * d) / (j + 1);
        const next = moments[2 * j] - factor * im;
        im = moments[2 * j + 1] + factor * re;
        re = next;
      }
      const cos = Math.cos(unit * center * d);
      const sin = Math.sin(unit * center * d);
      sumRe += re * cos - im * sin;
      sumIm += re * sin + im * cos;
    }
    return [sumRe, sumIm];
  };
}
