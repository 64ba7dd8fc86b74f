// Harmonic inversion as harminv's manual advises it: a narrow band, with a few basis functions for each mode in it.
import { spawnSync } from "node:child_process";
import { harmonicInversion, synthesize } from "padelab/exponentials";
import { range, seededRandom } from "padelab/numeric";

const BINS = 200;

/** Twenty modes in a band of 200 Fourier bins and ten outside it, each decaying by e^0.5 to e^10 over the record. */
export function inversionJob(count) {
  const random = seededRandom(1);
  const bin = (2 * Math.PI) / count;
  const band = [1, 1 + BINS * bin];
  const inside = range(20).map((k) => band[0] + ((k + random.uniform(0.1, 0.9)) * BINS * bin) / 20);
  const modes = [...inside, ...range(10).map(() => random.uniform(-3, 0.8))].map((re) => ({
    frequency: { re, im: -random.uniform(0.5, 10) / count },
    amplitude: { re: random.uniform(0.2, 1), im: random.normal() },
  }));
  const missing = spawnSync("harminv", ["-V"]).error && "apt-get install harminv";

  return {
    title: `Harmonic inversion of ${count} samples: 20 modes in a band, 10 outside`,
    peers: [{ name: "harminv", module: "inversion_harminv", missing }],
    input() {
      const { re, im } = synthesize(modes, { step: 1, count });
      return { re: Array.from(re), im: Array.from(im), band, basis: BINS / 2 };
    },
    prepare(input) {
      const samples = { re: Float64Array.from(input.re), im: Float64Array.from(input.im) };
      return () =>
        harmonicInversion(samples, { step: 1, band }).modes.map(({ frequency }) => [frequency.re, frequency.im]);
    },
    growth: {
      of: `samples, from ${count / 10}`,
      prepare(factor) {
        // The longer record is the job itself, so that neither size passes a million samples.
        const job = inversionJob((count * factor) / 10);
        return job.prepare(job.input());
      },
    },
    /** Of the worst frequency in the band. */
    digits(found) {
      const miss = ({ frequency }) =>
        Math.min(1, ...found.map(([re, im]) => Math.hypot(re - frequency.re, im - frequency.im)));
      return -Math.log10(Math.max(Number.EPSILON, ...modes.slice(0, inside.length).map(miss)));
    },
  };
}
