import { writeCsv } from "padelab/io";
import { range, seededRandom } from "padelab/numeric";

// Frequency in Hz, decay rate in 1/s, amplitude and phase.
const tones = [
  [440, 3, 1, 0.3],
  [441.2, 5, 0.7, 2],
  [1187, 12, 0.4, -1],
  [760, 400, 1.5, 0.8],
  [1630, 6, 0.02, 0],
];

export function write(path) {
  const random = seededRandom(1);
  const rows = range(2000).map((n) => {
    const t = n / 4000;
    const clean = tones.reduce(
      (sum, [f, rate, size, phase]) => sum + size * Math.exp(-rate * t) * Math.cos(2 * Math.PI * f * t + phase),
      0,
    );
    return { t, signal: Number(random.normal(clean, 0.01).toFixed(5)) };
  });
  writeCsv(path, rows, {
    comments: [
      "Synthetic: five damped tones with noise of 0.01; t in s.",
      `Hz, decay rate, amplitude: ${tones.map((tone) => tone.slice(0, 3).join(" ")).join("; ")}`,
    ],
  });
}
