import { ArgumentError } from "../numeric/errors.js";
import { fft } from "../numeric/fft.js";
import { requireFiniteList, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";

/** Strain against time, as `plus[k]` at `start + k / sampleRate` seconds. */
export interface TimeWaveform {
  /** In hertz. */
  sampleRate: number;
  /** Default 0. */
  start?: number;
  /** h₊, or any real strain. */
  plus: ArrayLike<number>;
  /** The other polarisation, a quarter of a cycle behind. Without it that quadrature is inferred from `plus`. */
  cross?: ArrayLike<number>;
}

/** h̃(f) = ∫ h(t) e^(-2πift) dt in seconds, as in an FFT and in LALSimulation, at f = k frequencyStep from k = 0. */
export interface FrequencyWaveform {
  /** In hertz. */
  frequencyStep: number;
  /** The real parts. */
  re: ArrayLike<number>;
  /** The imaginary parts. */
  im: ArrayLike<number>;
}

/** A waveform against time or against frequency. */
export type Waveform = TimeWaveform | FrequencyWaveform;

/** The most samples of any waveform or transform. */
export const MAX_SAMPLES: number = 2 ** 26;

export function requireSamples(name: string, value: number, count: number): number {
  if (!(count <= MAX_SAMPLES))
    throw new ArgumentError(name, value, `such that the waveform has at most ${MAX_SAMPLES} samples, not ${count}`);
  return count;
}

/** The warnings that waveforms or modes carry, to be handed on with what is made of them. */
export const warningsOf = (sources: readonly object[]): string[] => [
  ...new Set(
    sources.flatMap((source) => ("warnings" in source && Array.isArray(source.warnings) ? source.warnings : [])),
  ),
];

export const inTime = (waveform: Waveform): waveform is TimeWaveform => "plus" in waveform;

export function requireWaveform(name: string, waveform: Waveform): Waveform {
  if (typeof waveform !== "object" || waveform === null || !("plus" in waveform || "re" in waveform)) {
    throw new ArgumentError(name, waveform, "{ sampleRate, plus } or { frequencyStep, re, im }");
  }
  if (inTime(waveform)) {
    requirePositive(`${name}.sampleRate`, waveform.sampleRate);
    requireNumber(`${name}.start`, waveform.start ?? 0);
    const { length } = requireFiniteList(`${name}.plus`, waveform.plus, 2, MAX_SAMPLES);
    if (waveform.cross) requireFiniteList(`${name}.cross`, waveform.cross, length, length);
  } else {
    requirePositive(`${name}.frequencyStep`, waveform.frequencyStep);
    const { length } = requireFiniteList(`${name}.re`, waveform.re, 2, MAX_SAMPLES);
    requireFiniteList(`${name}.im`, waveform.im, length, length);
  }
  return waveform;
}

/** The transform of plus + i cross, from its first sample. Samples past 1/step wrap round, which is exact at the bins. */
export function transformed(
  { sampleRate, plus, cross }: TimeWaveform,
  step: number,
): { re: Float64Array; im: Float64Array } {
  const n = requireSamples("frequencyStep", step, Math.round(sampleRate / step));
  if (n < 2 || Math.abs(n * step - sampleRate) > 1e-9 * sampleRate) {
    throw new ArgumentError("sampleRate", sampleRate, `a multiple of the frequency step, ${step} Hz`);
  }
  const folded = (samples: ArrayLike<number> = []): Float64Array => {
    const out = new Float64Array(n);
    if (samples.length <= n) out.set(samples);
    else for (let k = 0; k < samples.length; k++) out[k % n] += samples[k];
    return out;
  };
  const [re, im] = [folded(plus), folded(cross)];
  fft(re, im);
  return { re, im };
}

/** The Fourier transform of `plus`. Default step: that of the next power of two samples. */
export function fourierTransform(
  waveform: TimeWaveform,
  options: { frequencyStep?: number } = {},
): { frequencyStep: number; re: Float64Array; im: Float64Array } {
  const { frequencyStep } = requireOptions("options", options, ["frequencyStep"]);
  if (!inTime(requireWaveform("waveform", waveform)))
    throw new ArgumentError("waveform", waveform, "a function of time");
  const { sampleRate, plus, start = 0 } = waveform;
  const step = requirePositive("frequencyStep", frequencyStep ?? sampleRate / 2 ** Math.ceil(Math.log2(plus.length)));
  const whole = transformed({ sampleRate, plus }, step);
  const [re, im] = [whole.re, whole.im].map((part) => part.slice(0, Math.floor(part.length / 2) + 1));
  for (let k = 0; k < re.length; k++) {
    const angle = -2 * Math.PI * k * step * start;
    const [cos, sin] = [Math.cos(angle) / sampleRate, Math.sin(angle) / sampleRate];
    [re[k], im[k]] = [re[k] * cos - im[k] * sin, re[k] * sin + im[k] * cos];
  }
  return { frequencyStep: step, re, im };
}
