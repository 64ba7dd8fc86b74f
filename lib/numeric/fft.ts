import { requireFiniteList, requireInteger, requireList, requireObject } from "./guards.js";
import { fastLength, transform, twiddles } from "./fft-plan.js";

export { fastLength };

/** A complex sequence, as its two parts. */
export interface SplitComplex {
  re: Float64Array;
  im: Float64Array;
}

/** In place, X[k] = Σ x[j] e^(-2πijk/n), for any length n. Lengths from `fastLength` are several times faster. */
export function fft(re: Float64Array, im: Float64Array): void {
  requireFiniteList("im", im, requireFiniteList("re", re).length, re.length);
  transform(re, im);
}

/** In place, x[j] = (1/n) Σ X[k] e^(+2πijk/n). */
export function inverseFft(re: Float64Array, im: Float64Array): void {
  requireFiniteList("im", im, requireFiniteList("re", re).length, re.length);
  transform(im, re);
  const scale = 1 / re.length;
  for (let j = 0; j < re.length; j++) {
    re[j] *= scale;
    im[j] *= scale;
  }
}

/** The terms k = 0 … ⌊n/2⌋ of the `fft` of n real samples; the others are their conjugates. */
export function realFft(samples: ArrayLike<number>): SplitComplex {
  const n = requireFiniteList("samples", samples).length;
  const half = n >> 1;
  if (n % 2 === 1) {
    const [re, im] = [Float64Array.from(samples), new Float64Array(n)];
    transform(re, im);
    return { re: re.slice(0, half + 1), im: im.slice(0, half + 1) };
  }
  // Even and odd samples share one transform of half the length.
  const [re, im] = [new Float64Array(half + 1), new Float64Array(half + 1)];
  for (let j = 0; j < half; j++) {
    re[j] = samples[2 * j];
    im[j] = samples[2 * j + 1];
  }
  transform(re.subarray(0, half), im.subarray(0, half));
  re[half] = re[0];
  im[half] = im[0];
  untangle(re, im, 1);
  return { re, im };
}

/** The n real samples whose `realFft` is `spectrum`. */
export function inverseRealFft(spectrum: SplitComplex, n?: number): Float64Array {
  const count = requireList("spectrum.re", requireObject("spectrum", spectrum).re).length;
  n = requireInteger("n", n ?? 2 * (count - 1), 1, 2 ** 30);
  const half = n >> 1;
  requireFiniteList("spectrum.re", spectrum.re, half + 1, half + 1);
  requireFiniteList("spectrum.im", spectrum.im, half + 1, half + 1);
  if (n % 2 === 1) {
    const re = Float64Array.from({ length: n }, (_, k) => spectrum.re[k <= half ? k : n - k]);
    const im = Float64Array.from({ length: n }, (_, k) => (k <= half ? spectrum.im[k] : -spectrum.im[n - k]));
    inverseFft(re, im);
    return re;
  }
  const [re, im] = [Float64Array.from(spectrum.re), Float64Array.from(spectrum.im)];
  im[0] = im[half] = 0;
  untangle(re, im, -1);
  inverseFft(re.subarray(0, half), im.subarray(0, half));
  const samples = new Float64Array(n);
  for (let j = 0; j < half; j++) {
    samples[2 * j] = re[j];
    samples[2 * j + 1] = im[j];
  }
  return samples;
}

/** From the transform of (even + i odd) samples to that of the real sequence (direction 1), or back (-1). */
function untangle(re: Float64Array, im: Float64Array, direction: 1 | -1): void {
  const half = re.length - 1;
  const table = twiddles(2 * half);
  for (let k = 0; 2 * k <= half; k++) {
    const j = half - k;
    const evenRe = (re[k] + re[j]) / 2;
    const evenIm = (im[k] - im[j]) / 2;
    const oddRe = (im[k] + im[j]) / 2;
    const oddIm = (re[j] - re[k]) / 2;
    const c = direction * table[2 * k];
    const s = table[2 * k + 1];
    const turnedRe = c * oddRe - s * oddIm;
    const turnedIm = c * oddIm + s * oddRe;
    re[k] = evenRe + turnedRe;
    im[k] = evenIm + turnedIm;
    re[j] = evenRe - turnedRe;
    im[j] = turnedIm - evenIm;
  }
}

/** The linear convolution c[k] = Σ a[j] b[k - j], of length a.length + b.length - 1. Errors are relative to max |c|. */
export function convolve(a: ArrayLike<number>, b: ArrayLike<number>): Float64Array {
  const length = requireFiniteList("a", a).length + requireFiniteList("b", b).length - 1;
  const n = 2 * fastLength(Math.ceil(length / 2));
  const [x, y] = [realFft(padded(a, n)), realFft(padded(b, n))];
  multiplySpectra(x, y);
  return inverseRealFft(x, n).slice(0, length);
}

/** `convolve` for complex sequences. */
export function convolveComplex(a: SplitComplex, b: SplitComplex): SplitComplex {
  const length = requireList("a.re", a.re).length + requireList("b.re", b.re).length - 1;
  const n = fastLength(length);
  const [x, y] = [a, b].map(({ re, im }) => ({ re: padded(re, n), im: padded(im, n) }));
  transform(x.re, x.im);
  transform(y.re, y.im);
  multiplySpectra(x, y);
  inverseFft(x.re, x.im);
  return { re: x.re.slice(0, length), im: x.im.slice(0, length) };
}

/** x ← x y, term by term. */
export function multiplySpectra({ re, im }: SplitComplex, y: SplitComplex): void {
  for (let k = 0; k < re.length; k++) {
    const productRe = re[k] * y.re[k] - im[k] * y.im[k];
    im[k] = re[k] * y.im[k] + im[k] * y.re[k];
    re[k] = productRe;
  }
}

function padded(values: ArrayLike<number>, n: number): Float64Array {
  const result = new Float64Array(n);
  result.set(values);
  return result;
}
