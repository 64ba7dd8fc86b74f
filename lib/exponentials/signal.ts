// Sampled signals in doubles: reading them, cutting a band out of their spectrum, and adding terms to them.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { fft, inverseFft, type SplitComplex } from "../numeric/fft.js";
import { requireFiniteList, requireList } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";

const C = doubles.complex;

export const MAX_SAMPLES = 2 ** 24;

/** Real or complex values, or the lists of their real and imaginary parts. */
export type Samples = ArrayLike<Scalar> | { re: ArrayLike<number>; im: ArrayLike<number> };

export function isSplit(samples: unknown): samples is { re: ArrayLike<number>; im: ArrayLike<number> } {
  return typeof samples === "object" && samples !== null && "re" in samples && "im" in samples;
}

/** A copy of the samples, in doubles. */
export function readSignal(name: string, samples: Samples, least = 2): SplitComplex {
  if (isSplit(samples)) {
    const { length } = requireFiniteList(`${name}.re`, samples.re, least, MAX_SAMPLES);
    return {
      re: new Float64Array(samples.re),
      im: new Float64Array(requireFiniteList(`${name}.im`, samples.im, length, length)),
    };
  }
  const { length } = requireList(name, samples, least, MAX_SAMPLES);
  const [re, im] = [new Float64Array(length), new Float64Array(length)];
  for (let n = 0; n < length; n++) {
    const x = samples[n] as number | Complex;
    const isPlain = typeof x === "number" ? Number.isFinite(x) : Number.isFinite(x?.re) && Number.isFinite(x.im);
    const value = isPlain ? x : C.from(x, `${name}[${n}]`);
    re[n] = typeof value === "number" ? value : value.re;
    im[n] = typeof value === "number" ? 0 : value.im;
  }
  return { re, im };
}

export function toList({ re, im }: SplitComplex, count = re.length): Complex[] {
  return Array.from({ length: count }, (_, n) => ({ re: re[n], im: im[n] }));
}

/** The largest real or imaginary part. */
export function peakOf({ re, im }: SplitComplex): number {
  let peak = 0;
  for (let n = 0; n < re.length; n++) peak = Math.max(peak, Math.abs(re[n]), Math.abs(im[n]));
  return peak;
}

/** Σ |z|² over the first `count` entries. */
export function squaredNorm({ re, im }: SplitComplex, count = re.length): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += re[k] * re[k] + im[k] * im[k];
  return sum;
}

/** How far each sample follows from the one before: near 0 for white noise, near 1 for a smooth curve. */
export function correlationOf({ re, im }: SplitComplex): number {
  let [x, y] = [0, 0];
  for (let n = 1; n < re.length; n++) {
    x += re[n] * re[n - 1] + im[n] * im[n - 1];
    y += im[n] * re[n - 1] - re[n] * im[n - 1];
  }
  return Math.hypot(x, y) / squaredNorm({ re, im }) || 0;
}

/** Two rising angular frequencies, within ±`nyquist`. */
export function readBand(band: readonly number[], nyquist = Infinity): [number, number] {
  requireFiniteList("band", band, 2, 2);
  if (!(band[0] < band[1])) throw new ArgumentError("band", band, "[low, high] with low below high");
  if (Math.max(-band[0], band[1]) > nyquist * (1 + 1e-12)) {
    throw new ArgumentError("band", band, `within the Nyquist limit ±π/step = ±${nyquist} (frequencies are angular)`);
  }
  return [band[0], band[1]];
}

/** The transform of the first `length` samples, in which e^(-iωn) peaks at the bin ω length / 2π. */
export function spectrumOf({ re, im }: SplitComplex, length: number): SplitComplex {
  const spectrum = { re: re.slice(0, length), im: im.slice(0, length) };
  inverseFft(spectrum.re, spectrum.im);
  return spectrum;
}

/** The `count` samples, over the same span of time, of the `count` bins about `center`, moved to zero frequency. */
export function cutBand(spectrum: SplitComplex, center: number, count: number): SplitComplex {
  const [re, im, length] = [new Float64Array(count), new Float64Array(count), spectrum.re.length];
  for (let k = -(count >> 1); k < count - (count >> 1); k++) {
    const bin = (((center + k) % length) + length) % length;
    re[(k + count) % count] = spectrum.re[bin];
    im[(k + count) % count] = spectrum.im[bin];
  }
  fft(re, im);
  return { re, im };
}

/** Adds amplitude e^(exponent n) to the first `length` samples. */
export function addTerm({ re, im }: SplitComplex, amplitude: Complex, exponent: Complex, length = re.length): void {
  const { re: zr, im: zi } = C.exp(exponent);
  const end = exponent.re < 0 ? Math.min(length, -45 / exponent.re) : length;
  // The recurrence starts afresh in each block, which keeps its rounding from piling up.
  for (let start = 0; start < end; start += 256) {
    let { re: x, im: y } = C.mul(amplitude, C.exp(C.scale(exponent, start)));
    for (let n = start, stop = Math.min(start + 256, end); n < stop; n++) {
      re[n] += x;
      im[n] += y;
      const next = x * zr - y * zi;
      y = x * zi + y * zr;
      x = next;
    }
  }
}

/** Σ conj(e^(exponent n)) x[n], and the same sum with a factor n. */
export function project({ re, im }: SplitComplex, exponent: Complex): [Complex, Complex] {
  const { re: zr, im: zi } = C.exp(exponent);
  const end = exponent.re < 0 ? Math.min(re.length, -45 / exponent.re) : re.length;
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let start = 0; start < end; start += 256) {
    let { re: x, im: y } = C.exp(C.scale(exponent, start));
    for (let n = start, stop = Math.min(start + 256, end); n < stop; n++) {
      const u = x * re[n] + y * im[n];
      const v = x * im[n] - y * re[n];
      a += u;
      b += v;
      c += n * u;
      d += n * v;
      const next = x * zr - y * zi;
      y = x * zi + y * zr;
      x = next;
    }
  }
  return [
    { re: a, im: b },
    { re: c, im: d },
  ];
}
