// The quadratic phase that is taken out of the data, so that a rational function has less to imitate.
import { bigFloats, doubles } from "../numeric/arithmetic.js";
import { approximate } from "../numeric/convert.js";
import { argMax, linspace, unwrapPhase } from "../numeric/grid.js";
import { linearFit } from "../numeric/least-squares.js";
import type { Complex } from "../numeric/scalar.js";
import { convergenceHistory, type Nodes, type Phase, type PoleZeroForm } from "./pole-zero.js";

const C = doubles.complex;
const GRID = 500;

/** What the fit of the quadratic makes least: its largest error, or the sum of their squares. */
export type PhaseFit = "minimax" | "least-squares";

/** Σ arg(x - zero) - Σ arg(x - pole), continuous along the real axis. */
export function rootPhase(x: number, zeros: readonly Complex[], poles: readonly Complex[]): number {
  const total = (roots: readonly Complex[]): number =>
    roots.reduce((sum, { re, im }) => sum + Math.atan2(-im, x - re), 0);
  return total(zeros) - total(poles);
}

/** The quadratic of least maximum error at the points u, by the exchange algorithm. */
function minimax(u: Float64Array, y: Float64Array): Float64Array {
  const reference = [0, 0.25, 0.75, 1].map((share) => Math.round(share * (u.length - 1)));
  for (let step = 0; ; step++) {
    const columns = [...[0, 1, 2].map((k) => reference.map((i) => u[i] ** k)), [1, -1, 1, -1]];
    const { solution } = linearFit(
      columns,
      reference.map((i) => y[i]),
    );
    const errors = y.map((value, i) => value - solution[0] - u[i] * (solution[1] + u[i] * solution[2]));
    const worst = argMax(errors.map(Math.abs));
    if (step > 200 || reference.includes(worst) || Math.abs(errors[worst]) <= Math.abs(solution[3]) * (1 + 1e-12))
      return solution;

    // The new point takes the place of the neighbour of its own sign, so that the signs still alternate.
    const isAlike = (k: number): boolean => (k % 2 === 0 ? 1 : -1) * (Math.sign(solution[3]) || 1) * errors[worst] > 0;
    const after = reference.findIndex((i) => i > worst);
    if (after === 0) reference.splice(0, 4, worst, ...(isAlike(0) ? reference.slice(1) : reference.slice(0, 3)));
    else if (after < 0) reference.splice(0, 4, ...(isAlike(3) ? reference.slice(0, 3) : reference.slice(1)), worst);
    else reference[isAlike(after) ? after : after - 1] = worst;
  }
}

/** The form's phase plus a quadratic fit to the phase of its roots, leaving out those within `strip` of the real axis. */
export function refinedPhase(
  x: readonly number[],
  { zeros, poles, phase }: PoleZeroForm,
  strip: number,
  fit: PhaseFit,
): Phase {
  const [middle, half] = [(x[0] + x.at(-1)!) / 2, (x.at(-1)! - x[0]) / 2];
  const [farZeros, farPoles] = [zeros, poles].map((roots) => roots.filter(({ im }) => Math.abs(im) > strip));
  const u = Float64Array.from(linspace(-1, 1, GRID));
  const y = u.map((share) => rootPhase(middle + half * share, farZeros, farPoles));
  const [a, b, c] =
    fit === "minimax"
      ? minimax(u, y)
      : linearFit(
          [0, 1, 2].map((k) => u.map((share) => share ** k)),
          y,
        ).solution;

  // The constant is fixed only up to whole turns. The first node's is taken within one turn.
  const ratio = middle / half;
  const turns = 2 * Math.PI * Math.round(y[0] / (2 * Math.PI));
  return [
    phase[0] + a - turns - b * ratio + c * ratio ** 2,
    phase[1] + (b - 2 * c * ratio) / half,
    phase[2] + c / half ** 2,
  ];
}

/** The phase of a repulsive core, whose deflection falls from π at the first of `count` partial waves to 0 at the last. */
export function repulsivePhase(count: number): Phase {
  return [0, Math.PI, -Math.PI / (2 * (count - 1))];
}

/** The straight line through the data's own phase steps, on the branch where the mean step is within ±π. */
function measuredPhase({ x, values }: Nodes): Phase {
  const s = values.map((value) => approximate(bigFloats(64).complex, value));
  const products = s.slice(1).map((value, j) => C.mul(value, C.conj(s[j])));
  const steps = Array.from(unwrapPhase(products.map(({ re, im }) => Math.atan2(im, re))));
  const weights = products.map((product) => C.abs(product) ** 0.25);
  const mean = doubles.dot(steps, weights) / weights.reduce((sum, weight) => sum + weight);
  const branch = 2 * Math.PI * Math.round(mean / (2 * Math.PI)) || 0;
  const columns = [1, 2].map((k) => weights.map((weight, j) => weight * (x[j + 1] ** k - x[j] ** k)));
  const [c1, c2] = linearFit(
    columns,
    steps.map((step, j) => weights[j] * (step - branch)),
  ).solution;
  return [0, c1, c2];
}

/** Of no phase, the repulsive one and the data's own, the one that leaves the data closest to rational. */
export function bestPhase(nodes: Nodes, candidates: Phase[] = []): Phase {
  const isPartialWaves = nodes.x.every((x, j) => x === nodes.x[0] + j) && nodes.x[0] < nodes.x.length / 4;
  const starts: Phase[] = [
    [0, 0, 0],
    measuredPhase(nodes),
    ...(isPartialWaves ? [repulsivePhase(nodes.x.length)] : []),
  ];
  const all = candidates.length > 0 ? candidates : starts;
  return all[
    argMax(all.map((phase) => -convergenceHistory(nodes, phase).reduce((sum, size) => sum + Math.max(size, -52))))
  ];
}
