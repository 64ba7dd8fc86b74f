// The joint least-squares fit of M lines to N samples. The normal equations are geometric sums, so a step costs
// O(NM + M³); the gradient comes from the true residual, so their conditioning limits only the rate of convergence.
import { doubles } from "../numeric/arithmetic.js";
import type { SplitComplex } from "../numeric/fft.js";
import { range } from "../numeric/grid.js";
import { lu } from "../numeric/lu.js";
import { tabulate } from "../numeric/matrix.js";
import type { Complex } from "../numeric/scalar.js";
import type { Line } from "./lines.js";
import { addTerm, project } from "./signal.js";

const C = doubles.complex;
const { add, mul, mulAdd, scale, conj } = C;

/** The most lines that are fitted jointly. */
export const MAX_JOINT = 120;

export interface Polished {
  lines: Line[];
  residual: SplitComplex;
  /** The root mean square of the residual, for each degree of freedom. */
  noise: number;
}

/** Σ nᵖ zⁿ over n < length, for p = 0, 1, 2, by doubling: nothing cancels when z is near 1. */
function powerSums(z: Complex, length: number): Complex[] {
  let [s0, s1, s2, power, m] = [C.zero, C.zero, C.zero, C.one, 0];
  for (let bit = 31 - Math.clz32(length); bit >= 0; bit--) {
    s2 = mulAdd(power, add(s2, add(scale(s1, 2 * m), scale(s0, m * m))), s2);
    s1 = mulAdd(power, add(s1, scale(s0, m)), s1);
    s0 = mulAdd(power, s0, s0);
    power = C.abs2(power) < 1e-80 ? C.zero : mul(power, power);
    m *= 2;
    if ((length >> bit) & 1) {
      s0 = add(s0, power);
      s1 = add(s1, scale(power, m));
      s2 = add(s2, scale(power, m * m));
      power = mul(power, z);
      m++;
    }
  }
  return [s0, s1, s2];
}

/** The Gram matrix of the columns zⁿ and then n zⁿ, scaled to a unit diagonal. */
class Gram {
  readonly norms: number[];
  private readonly matrix: Complex[][];

  constructor(lines: readonly Line[], length: number) {
    const M = lines.length;
    const sums = lines.map((a, i) =>
      lines.slice(0, i + 1).map((b) => powerSums(C.exp(add(conj(a.exponent), b.exponent)), length)),
    );
    const entry = (i: number, j: number): Complex => {
      const p = Number(i >= M) + Number(j >= M);
      return i % M >= j % M ? sums[i % M][j % M][p] : conj(sums[j % M][i % M][p]);
    };
    this.norms = range(2 * M).map((i) => Math.sqrt(entry(i, i).re) || 1);
    this.matrix = tabulate(2 * M, 2 * M, (i, j) => scale(entry(i, j), 1 / (this.norms[i] * this.norms[j])));
  }

  /** Solves with the leading block of this size. */
  solver(size: number, damping: number): (b: Complex[]) => Complex[] {
    const { solve } = lu(
      C,
      tabulate(size, size, (i, j) => (i === j ? { re: 1 + damping, im: 0 } : this.matrix[i][j])),
    );
    const unscale = (x: Complex[]): Complex[] => x.map((entry, i) => scale(entry, 1 / this.norms[i]));
    return (b) => unscale(solve(unscale(b)));
  }

  /** The standard errors of the first `size` unknowns, under unit noise. */
  spreads(size: number): number[] {
    const [solve, zeros] = [this.solver(size, 1e-14), range(size).map(() => C.zero)];
    return zeros.map((_, k) => Math.sqrt(C.abs(solve(zeros.with(k, C.one))[k])));
  }
}

function evaluate(signal: SplitComplex, lines: Line[]): Polished {
  const [re, im] = [signal.re.slice(), signal.im.slice()];
  for (const { amplitude, exponent } of lines) addTerm({ re, im }, C.neg(amplitude), exponent);
  let square = 0;
  for (let n = 0; n < re.length; n++) square += re[n] * re[n] + im[n] * im[n];
  return { lines, residual: { re, im }, noise: Math.sqrt(square / Math.max(1, re.length - 2 * lines.length)) };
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
      const step = gram.solver(2 * M, damping)(gradient);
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
