// The joint least-squares fit of M lines to N samples. The normal equations are geometric sums, so a step costs
// O(NM + M³); the gradient comes from the true residual, so their conditioning limits only the rate of convergence.
import { doubles } from "../numeric/arithmetic.js";
import type { SplitComplex } from "../numeric/fft.js";
import { Gram } from "./gram.js";
import type { Line } from "./lines.js";
import { addTerm, project, squaredNorm } from "./signal.js";

const C = doubles.complex;
const { add, conj } = C;

/** The most lines that are fitted jointly. */
export const MAX_JOINT = 120;

export interface Polished {
  lines: Line[];
  residual: SplitComplex;
  /** The root mean square of the residual, for each degree of freedom. */
  noise: number;
}

/** What the lines leave of the signal. */
export function residualOf(signal: SplitComplex, lines: readonly Line[]): SplitComplex {
  const residual = { re: signal.re.slice(), im: signal.im.slice() };
  for (const { amplitude, exponent } of lines) addTerm(residual, C.neg(amplitude), exponent);
  return residual;
}

function evaluate(signal: SplitComplex, lines: Line[]): Polished {
  const residual = residualOf(signal, lines);
  return {
    lines,
    residual,
    noise: Math.sqrt(squaredNorm(residual) / Math.max(1, signal.re.length - 2 * lines.length)),
  };
}

/** Levenberg-Marquardt steps, until the next would be small against the standard errors or lost in rounding. */
function descend(signal: SplitComplex, start: Line[], floor: number, most: number): Polished & { gram: Gram } {
  const [{ length }, M] = [signal.re, start.length];
  let fit = evaluate(signal, start);
  let gram = new Gram(start, length);
  for (let steps = 0, damping = 1e-12; steps < most && M > 0; steps++) {
    const sums = fit.lines.map((line) => project(fit.residual, line.exponent));
    const gradient = [0, 1].flatMap((p) => sums.map((pair) => pair[p]));
    let next: Polished | undefined;
    for (; damping < 1e3; damping = Math.max(1e-6, 30 * damping)) {
      const step = gram.solve(gradient, damping);
      if (C.dot(gradient.map(conj), step).re < 0.1 * Math.max(fit.noise, floor) ** 2) break;
      const moved = fit.lines.map((line, k) => {
        const shift = C.div(step[M + k], line.amplitude);
        const exponent = C.abs(shift) < 1 ? add(line.exponent, shift) : line.exponent;
        return { ...line, exponent, amplitude: add(line.amplitude, step[k]) };
      });
      const trial = evaluate(signal, moved);
      if (trial.noise < fit.noise) next = trial;
      if (next || fit.noise < floor * length) break;
    }
    if (!next) break;
    const settled = next.noise < floor * length && next.noise > fit.noise / 2;
    [fit, gram, damping] = [next, new Gram(next.lines, length), Math.max(1e-12, damping / 100)];
    if (settled) break;
  }
  return { ...fit, gram };
}

/** Fits all the lines at once, drops those that the fit does not need, and gives the rest their standard errors. */
export function polish(
  signal: SplitComplex,
  start: readonly Line[],
  floor: number,
  faint: number,
  steps = 25,
): Polished {
  const { length } = signal.re;
  // A line that outgrows the signal, whose peak is near 1, is an artefact of a shorter record.
  let lines = start.filter(
    ({ exponent, amplitude }) => exponent.re * length + Math.log(C.abs(amplitude)) < 8 && exponent.re * length < 300,
  );
  for (;;) {
    const { gram, ...fit } = descend(signal, lines, floor, steps);
    const [noise, M] = [Math.max(fit.noise, floor), lines.length];
    const linear = gram.spreads(M);
    const scores = fit.lines.map(({ amplitude, exponent }, k) =>
      C.abs(amplitude) * Math.exp(Math.max(0, exponent.re) * length) < faint
        ? 0
        : C.abs(amplitude) / (noise * linear[k]),
    );
    // Of two lines that stand in for each other only the weaker goes.
    const isNeedless = (k: number): boolean =>
      scores[k] ** 2 < Math.log(length) + 12 &&
      fit.lines.every(({ exponent }, j) => {
        const reach = 2 * Math.abs(exponent.re) + (4 * Math.PI) / length;
        return scores[j] >= scores[k] || Math.abs(exponent.im - fit.lines[k].exponent.im) > reach;
      });
    lines = fit.lines.filter((_, k) => !isNeedless(k));
    if (lines.length < M) continue;

    const spreads = gram.spreads(2 * M);
    lines = lines.map((line, k) => {
      const error = (noise * spreads[M + k]) / C.abs(line.amplitude);
      const width = Math.max(Math.abs(line.exponent.re), (2 * Math.PI) / length);
      return { ...line, error, amplitudeError: noise * spreads[k], genuine: error < width / 2 };
    });
    return { ...fit, lines };
  }
}
