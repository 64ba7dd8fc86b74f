// Waveforms as vectors, in which the noise-weighted product 4 Re ∫ a b*/S df is a plain sum.
import { ArgumentError } from "../numeric/errors.js";
import type { SplitComplex } from "../numeric/fft.js";
import { requireNumber, requirePositive } from "../numeric/guards.js";
import { type Noise, type NoiseCurve, noiseCurve } from "./noise.js";
import { inTime, transformed, type Waveform } from "./waveform.js";

/** The detector and the frequencies of a noise-weighted product. */
export interface BandOptions {
  /** A curve, a detector's name or a function of hertz. */
  noise: Noise;
  /** Where the band starts, in hertz. Default, and at the least: where the noise curve does. */
  low?: number;
  /** Where it ends. Default, and at the most: where the noise curve or the sampling does. */
  high?: number;
  /** In hertz, when no waveform brings its own. Default: fine enough for the longest waveform. */
  frequencyStep?: number;
}

export const BAND_OPTIONS = ["noise", "low", "high", "frequencyStep"] as const;

/** The bins from `first` on, with √(4 Δf/S) for each. */
export interface Band {
  step: number;
  first: number;
  weights: Float64Array;
  warnings: string[];
}

/** The waveform shifted in phase by α has the whitened transform main e^(iα) + mirror e^(-iα). */
export interface Whitened {
  main: SplitComplex;
  mirror?: SplitComplex;
  /** The time of the first sample, to which the transform refers. */
  start: number;
  /** The norm of the waveform itself. */
  norm: number;
}

const highest = (w: Waveform): number => (inTime(w) ? w.sampleRate / 2 : (w.re.length - 0.5) * w.frequencyStep);

// The last band of each curve is kept: a search asks for the same one many times.
const lastBand = new WeakMap<NoiseCurve, { key: string; band: Band }>();

function frequencyStep(waveforms: readonly Waveform[], low: number): number {
  let [duration, rate] = [0, Infinity];
  for (const w of waveforms) {
    if (!inTime(w)) return w.frequencyStep;
    // The margin holds the ringing of the band's edge, and the floor resolves the noise curve.
    const length = w.plus.length / w.sampleRate;
    duration = Math.max(duration, low > 0 ? Math.max(1.1 * length + 16 / low, 64 / low) : 2 * length);
    rate = Math.min(rate, w.sampleRate);
  }
  return rate / 2 ** Math.ceil(Math.log2(duration * rate));
}

export function bandFor(waveforms: readonly Waveform[], options: BandOptions): Band {
  const curve = noiseCurve(options.noise);
  const low = Math.max(curve.low, requireNumber("low", options.low ?? 0, 0));
  const asked = options.high === undefined ? Infinity : requirePositive("high", options.high);
  const high = Math.min(curve.high, asked, Math.max(...waveforms.map(highest)));
  if (!(low < high)) throw new ArgumentError("low", low, `below ${high} Hz, where the band or the waveforms end`);
  const step = requirePositive("frequencyStep", options.frequencyStep ?? frequencyStep(waveforms, low));
  const key = `${low} ${high} ${step}`;
  const cached = lastBand.get(curve);
  if (cached?.key === key) return cached.band;

  // A bin stands for half a step on either side, and counts as far as that lies in the band.
  const first = Math.max(1, Math.round(low / step));
  const weights = new Float64Array(Math.max(0, Math.ceil(high / step + 0.5) - first)).map((_, k) => {
    const f = (first + k) * step;
    const width = Math.max(0, Math.min(high, f + step / 2) - Math.max(low, f - step / 2));
    const density = curve.at(Math.min(high, Math.max(low, f)));
    if (!(density > 0))
      throw new ArgumentError(`noise at ${f} Hz`, density, "positive, or Infinity where the detector is deaf");
    return Math.sqrt((4 * width) / density);
  });
  const band = { step, first, weights, warnings: curve.warnings };
  lastBand.set(curve, { key, band });
  return band;
}

const zeros = (n: number): SplitComplex => ({ re: new Float64Array(n), im: new Float64Array(n) });

/** Σ a b*. */
export function dot(a: SplitComplex, b: SplitComplex): [re: number, im: number] {
  let [re, im] = [0, 0];
  for (let k = 0, n = Math.min(a.re.length, b.re.length); k < n; k++) {
    re += a.re[k] * b.re[k] + a.im[k] * b.im[k];
    im += a.im[k] * b.re[k] - a.re[k] * b.im[k];
  }
  return [re, im];
}

export function whiten(waveform: Waveform, { step, first, weights }: Band): Whitened {
  if (!inTime(waveform)) {
    const { re, im } = waveform;
    if (Math.abs(waveform.frequencyStep / step - 1) > 1e-12)
      throw new ArgumentError("frequencyStep", waveform.frequencyStep, `the same throughout, ${step} Hz`);
    const main = zeros(Math.max(0, Math.min(weights.length, re.length - first)));
    for (let k = 0; k < main.re.length; k++) {
      main.re[k] = weights[k] * re[first + k];
      main.im[k] = weights[k] * im[first + k];
    }
    return { main, start: 0, norm: Math.sqrt(dot(main, main)[0]) };
  }
  const { re, im } = transformed(waveform, step);
  const count = Math.max(0, Math.min(weights.length, Math.ceil(re.length / 2) - first));
  const [main, mirror] = [zeros(count), zeros(count)];
  const scale = 0.5 / waveform.sampleRate;
  for (let k = 0, up = first, down = re.length - first; k < count; k++, up++, down--) {
    const weight = scale * weights[k];
    main.re[k] = weight * re[up];
    main.im[k] = weight * im[up];
    mirror.re[k] = weight * re[down];
    mirror.im[k] = -weight * im[down];
  }
  const norm = Math.sqrt(Math.max(0, dot(main, main)[0] + dot(mirror, mirror)[0] + 2 * dot(main, mirror)[0]));
  return { main, mirror, start: waveform.start ?? 0, norm };
}

/** Makes the two quadratures orthogonal, in place, and returns their common norm. */
export function orthogonalize(name: string, w: Whitened): number {
  if (w.mirror) {
    const [up, down] = [dot(w.main, w.main)[0], dot(w.mirror, w.mirror)[0]];
    const [p, q] = up >= down ? [w.main, w.mirror] : [w.mirror, w.main];
    const [cRe, cIm] = dot(p, q);
    const area = Math.sqrt(Math.max(0, (up + down) ** 2 - 4 * (cRe ** 2 + cIm ** 2)));
    const [bRe, bIm] = [cRe, cIm].map((c) => (-2 * c) / (up + down + area));
    // Two proportional polarisations are a single real signal, whose transform is main + mirror.
    const single = area < 1e-6 * (up + down);
    for (let k = 0; k < p.re.length; k++) {
      const pRe = p.re[k];
      const pIm = p.im[k];
      if (single) {
        p.re[k] -= bRe * q.re[k] - bIm * q.im[k];
        p.im[k] -= bRe * q.im[k] + bIm * q.re[k];
        continue;
      }
      p.re[k] += bRe * q.re[k] - bIm * q.im[k];
      p.im[k] += bRe * q.im[k] + bIm * q.re[k];
      q.re[k] += bRe * pRe + bIm * pIm;
      q.im[k] += bRe * pIm - bIm * pRe;
    }
    [w.main, w.mirror] = [p, single ? undefined : q];
  }
  const norm = Math.sqrt(dot(w.main, w.main)[0] + (w.mirror ? dot(w.mirror, w.mirror)[0] : 0));
  if (!(norm > 0)) throw new ArgumentError(name, 0, "a waveform with some power in the band");
  return norm;
}
