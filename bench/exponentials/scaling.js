// node bench/exponentials/scaling.js: the CPU time of a search through the whole spectrum of a noisy signal, by its length.
import { harmonicInversion, synthesize } from "padelab/exponentials";
import { range, seededRandom } from "padelab/numeric";

for (const [count, lines] of [
  [1e4, 30],
  [1e5, 30],
  [1e6, 30],
  [1e5, 300],
  [1e6, 3000],
]) {
  const random = seededRandom(1);
  const modes = range(lines).map((k) => ({
    frequency: { re: -3 + (6 * (k + random.uniform())) / lines, im: -random.uniform(0.5, 10) / count },
    amplitude: { re: random.uniform(0.2, 1), im: random.normal() },
  }));
  const signal = synthesize(modes, { step: 1, count });
  for (const part of [signal.re, signal.im]) part.forEach((value, n) => (part[n] = random.normal(value, 0.01)));

  const start = process.cpuUsage();
  const found = harmonicInversion(signal, { step: 1 }).modes.filter((mode) => mode.kind === "true");
  const seconds = (process.cpuUsage(start).user / 1e6).toPrecision(2);
  const isFound = ({ frequency: { re, im } }) =>
    found.some(({ frequency, error }) => Math.hypot(frequency.re - re, frequency.im - im) < 5 * error);
  console.log(
    `${count} samples, ${lines} lines: ${seconds} s; ${found.length} modes, ${modes.filter(isFound).length} lines within five errors`,
  );
}
