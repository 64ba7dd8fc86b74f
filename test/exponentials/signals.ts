import { complex, range, seededRandom } from "padelab/numeric";

export const mode = (re, im, size = 1, phase = 0) => ({ frequency: { re, im }, amplitude: complex.polar(size, phase) });
export const gap = (a, b) => complex.abs(complex.sub(a, b));
export const nearest = (modes, z) => modes.reduce((a, b) => (gap(b.frequency, z) < gap(a.frequency, z) ? b : a));
export const trueOnes = ({ modes }) => modes.filter((m) => m.kind === "true");

/** Σ amplitude e^(-i frequency n step), term by term, with Gaussian noise on each part. */
export function sampled(modes, count, { step = 1, noise = 0, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const term = ({ frequency, amplitude }, t) =>
    complex.mul(amplitude, complex.polar(Math.exp(frequency.im * t), -frequency.re * t));
  return range(count).map((n) =>
    complex.add({ re: noise * random.normal(), im: noise * random.normal() }, ...modes.map((m) => term(m, n * step))),
  );
}

export function curve(times, f, noise = 0, seed = 1) {
  const random = seededRandom(seed);
  return { times, values: times.map((t) => f(t) + noise * random.normal()) };
}
