import { writeCsv } from "padelab/io";
import { complex, linspace, seededRandom } from "padelab/numeric";

export function write(path) {
  const random = seededRandom(7);
  const oscillator = (omega, center, damping) =>
    complex.div(1, { re: center ** 2 - omega ** 2, im: -2 * damping * omega });
  const rows = Array.from(linspace(0.2, 4, 160), (omega) => {
    const { re, im } = complex.add(oscillator(omega, 1, 0.05), complex.mul(2, oscillator(omega, 2.5, 0.2)));
    return { omega, re: re + random.normal(0, 0.002), im: im + random.normal(0, 0.002) };
  });
  writeCsv(path, rows, {
    comments: ["Synthetic: oscillators at 1 and 2.5, damped by 0.05 and 0.2, with noise of 0.002 in each part."],
  });
}
