import { match } from "padelab/detection";
import { minimizeScalar } from "padelab/numeric";
import { frequencyWaveform } from "padelab/pn";

const [low, high] = [32, 256];
const noise = (f) => 1e-46 * ((40 / f) ** 4 + 1 + (f / 200) ** 2);

export const title = `The match of two TaylorF2 templates from ${low} to ${high} Hz in steps of 1/32 Hz`;
export const peers = [
  { name: "PyCBC, optimized_match", module: "match_pycbc_optimized" },
  { name: "PyCBC, match", module: "match_pycbc" },
];

export function input(frequencyStep = 1 / 32) {
  const size = 512 / frequencyStep + 1;
  const padded = (part) => Array.from({ length: size }, (_, k) => part[k] ?? 0);
  const waves = [9, 8.99].map((m1) => frequencyWaveform({ m1, m2: 3, low: 30, frequencyStep }));
  const psd = Array.from({ length: size }, (_, k) => noise(Math.max(1, k) * frequencyStep));
  return { frequencyStep, low, high, psd, waves: waves.map(({ re, im }) => ({ re: padded(re), im: padded(im) })) };
}

export function prepare({ frequencyStep, waves }) {
  const [a, b] = waves.map(({ re, im }) => ({ frequencyStep, re: Float64Array.from(re), im: Float64Array.from(im) }));
  // A bin counts as far as it lies inside our band, so these ends give PyCBC's whole bins.
  return () => match(a, b, { noise, low: low - frequencyStep / 2, high: high - frequencyStep / 2 }).match;
}

export const growth = { of: "bins", prepare: (factor) => prepare(input(1 / (32 * factor))) };

/** Against the overlap summed bin by bin, scanned over the delay and then maximised. */
export function digits(value) {
  const { frequencyStep, psd, waves } = input();
  const inner = (a, b, delay) => {
    let [re, im] = [0, 0];
    for (let k = low / frequencyStep; k < high / frequencyStep; k++) {
      const [x, y] = [a.re[k] * b.re[k] + a.im[k] * b.im[k], a.im[k] * b.re[k] - a.re[k] * b.im[k]];
      const angle = 2 * Math.PI * k * frequencyStep * delay;
      re += (x * Math.cos(angle) - y * Math.sin(angle)) / psd[k];
      im += (x * Math.sin(angle) + y * Math.cos(angle)) / psd[k];
    }
    return Math.hypot(re, im);
  };
  const [a, b] = waves;
  const loss = (milliseconds) => -inner(a, b, milliseconds / 1000);
  const best = Array.from({ length: 41 }, (_, k) => k - 20).reduce((p, q) => (loss(q) < loss(p) ? q : p));
  const peak = -minimizeScalar(loss, best - 1, best + 1).value;
  return -Math.log10(Math.max(1e-16, Math.abs(value - peak / Math.sqrt(inner(a, a, 0) * inner(b, b, 0)))));
}
