import { frequencyWaveform, phasing, timeWaveform } from "padelab/pn";
import { integrate } from "padelab/numeric";

const SOLAR_SECONDS = 4.925490947641267e-6;
const peers = [{ name: "LALSimulation", module: "waveform_lal" }];

/** A series in v and ln v. */
const sumAt = (series, v) =>
  series.reduce((sum, row, n) => sum + v ** n * row.reduce((part, c, k) => part + c * Math.log(v) ** k, 0), 0);
const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/** TaylorT4 at 3.5PN for equal masses. Its digits are those of the phase, in radians, against direct quadrature. */
export function timeJob(mass, low) {
  const [sampleRate, seconds] = [4096, 2 * mass * SOLAR_SECONDS];
  const { ratio } = phasing({ nu: 0.25, order: 7 });
  // dv/dt is the reciprocal of the ratio as a series, whose only logarithm is at v⁶.
  const rate = [[1]];
  for (let n = 1; n <= 7; n++) {
    const term = (j, k) => ratio[j].reduce((sum, c, p) => sum + c * (rate[n - j][k - p] ?? 0), 0);
    rate.push([0, 1].map((k) => -rate.reduce((sum, _, j) => sum + term(j + 1, k), 0)));
  }
  const dt = (v) => 5 / (8 * v ** 9 * sumAt(rate, v));
  const from = Math.cbrt(Math.PI * seconds * low);
  const upTo = (f, v) => integrate(f, from, v).value;
  const sample = Math.floor(upTo(dt, 0.35) * seconds * sampleRate);
  let v = 0.35;
  for (let step = 0; step < 8; step++) v -= (upTo(dt, v) - sample / sampleRate / seconds) / dt(v);
  const exact = upTo((u) => 2 * u ** 3 * dt(u), v);

  const input = () => ({ scheme: "T4", mass, low, sampleRate, indices: [0, sample] });
  const prepare =
    ({ sampleRate, indices }) =>
    () => {
      const { plus, cross } = timeWaveform({ scheme: "T4", order: 7, m1: mass, m2: mass, low, sampleRate });
      return indices.map((k) => Math.atan2(cross[k], plus[k]));
    };
  return {
    title: `TaylorT4 for ${mass} + ${mass} solar masses from ${low} Hz at ${sampleRate} Hz`,
    peers,
    input,
    prepare,
    growth: { of: "samples", prepare: (factor) => prepare({ ...input(), sampleRate: factor * sampleRate }) },
    digits: ([first, last]) => -Math.log10(Math.abs(wrapped(last - first - exact))),
  };
}

/** TaylorF2 at 3.5PN for equal masses. A second difference of the phase, free of the origins, is held to the series. */
export function frequencyJob(mass, low, frequencyStep) {
  const { fourier } = phasing({ nu: 0.25, order: 7 });
  const indices = [1, 2, 3].map((k) => (k * low) / frequencyStep + 1);
  const bend = ([a, b, c]) => a - 2 * b + c;
  const speeds = indices.map((k) => Math.cbrt(Math.PI * 2 * mass * SOLAR_SECONDS * k * frequencyStep));
  const exact = -bend(speeds.map((v) => (3 * sumAt(fourier, v)) / (32 * v ** 5)));

  const prepare =
    ({ frequencyStep }) =>
    () => {
      const { re, im } = frequencyWaveform({ scheme: "F2", order: 7, m1: mass, m2: mass, low, frequencyStep });
      return indices.map((k) => Math.atan2(im[k], re[k]));
    };
  return {
    title: `TaylorF2 for ${mass} + ${mass} solar masses from ${low} Hz in steps of 1/${1 / frequencyStep} Hz`,
    peers,
    input: () => ({ scheme: "F2", mass, low, frequencyStep, indices }),
    prepare,
    growth: { of: "bins", prepare: (factor) => prepare({ frequencyStep: frequencyStep / factor }) },
    digits: (phases) => -Math.log10(Math.max(1e-16, Math.abs(wrapped(bend(phases) - exact)))),
  };
}
