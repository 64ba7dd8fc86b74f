// The search for a pole or a zero: where may one lie, if the data are to fit an analytic function?
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { argMin, linspace } from "../numeric/grid.js";
import { requireChoice, requireFiniteList, requireInteger } from "../numeric/guards.js";
import { minimizeScalar, nelderMead } from "../numeric/minimize.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { findRoot } from "../numeric/solve.js";
import { checkpoint, type TaskOptions } from "../numeric/task.js";
import { discPoints, type Setup } from "./setup.js";
import { leastBound } from "./thresholds.js";
import type { HankelSection, WeightedData } from "./weighted-data.js";
import { blaschke } from "./weights.js";

const C = doubles.complex;

/** One further pole or zero to try. A complex one stands for its conjugate too. */
export interface Hypothesis {
  pole?: Scalar;
  zero?: Scalar;
}

/** The weighted data, with the trial pole or zero taken out. A `pair` on the real axis counts twice. */
export function underHypothesis({ map, data }: Setup, { pole, zero }: Hypothesis, pair = false): WeightedData {
  if (pole === undefined && zero === undefined) return data;
  const [poles, zeros] = Object.entries({ pole, zero }).map(([name, s]) => {
    const points = discPoints(map, name, s === undefined ? [] : [s]);
    return pair && points.length === 1 ? [points[0], points[0]] : points;
  });
  return data.times((zeta) => C.div(blaschke(zeta, poles), blaschke(zeta, zeros)));
}

export interface SearchOptions extends TaskOptions {
  /** What to look for. */
  kind: "pole" | "zero";
  /** The range of Re s. */
  re: readonly number[];
  /** Trial positions along each axis, up to 400. Default 41. */
  count?: number;
}

export interface SingularityScan {
  /** The trial positions. */
  s: Float64Array;
  /** The least bound M₀ under each trial position. */
  M0: Float64Array;
  /** The position of least M₀. It is an estimate, and a biased one when the errors are large. */
  best: { s: number; M0: number };
  /** The intervals where M₀ ≤ M. The pole or zero cannot lie elsewhere in the range. */
  allowed: [number, number][];
  warnings: string[];
}

export interface RegionMap {
  /** The axes of the grid of trial positions. */
  re: Float64Array;
  im: Float64Array;
  /** ε₀/ε at re[j] + i im[i]. The pair is allowed where this is at most 1. */
  ratio: Float64Array[];
  /** The position of the least ratio. */
  best: { s: Complex; ratio: number };
  warnings: string[];
}

/** What both searches hold fixed. */
export interface Conditions {
  epsilon: number;
  M: number;
  terms: number;
  section: HankelSection;
}

function axis(name: string, interval: readonly number[], count = 41): Float64Array {
  const [from, to] = Array.from(requireFiniteList(name, interval, 2, 2));
  if (!(from < to)) throw new ArgumentError(name, interval, "an interval [from, to] with from < to");
  return Float64Array.from(linspace(from, to, requireInteger("count", count, 3, 400)));
}

export async function scan(
  setup: Setup,
  { epsilon, M, terms, section }: Conditions,
  options: SearchOptions,
): Promise<SingularityScan> {
  const kind = requireChoice("kind", options.kind, ["pole", "zero"]);
  const s = axis("re", options.re, options.count);
  for (const point of s) discPoints(setup.map, "each point of re", [point]);
  const distance = (trial: number): ((logRatio: number) => number) => {
    const data = underHypothesis(setup, { [kind]: trial });
    return (logRatio) => data.distance(logRatio, terms, section);
  };
  const logRatio = Math.log(epsilon / M);
  let start = logRatio;
  const bound = (trial: number): number => {
    const root = leastBound(distance(trial), epsilon, start, 1e-7);
    if (Number.isFinite(root.logRatio)) start = root.logRatio;
    return root.value;
  };

  const M0 = new Float64Array(s.length);
  for (let k = 0; k < s.length; k++) {
    M0[k] = bound(s[k]);
    await checkpoint(options, { done: k + 1, total: s.length });
  }

  // The valley can be far narrower than the grid, so its floor is found first and joins the points that are tested.
  const low = argMin(M0.map((value) => Math.min(value, Number.MAX_VALUE)));
  const tolerance = 1e-5 * (s[1] - s[0]);
  const floor = minimizeScalar((x) => Math.log(bound(x)), s[Math.max(0, low - 1)], s[Math.min(s.length - 1, low + 1)], {
    tolerance,
  });
  const best =
    Math.exp(floor.value) < M0[low] ? { s: floor.point, M0: Math.exp(floor.value) } : { s: s[low], M0: M0[low] };
  const tested = [...Array.from(s, (point, k) => ({ s: point, M0: M0[k] })), best].sort((a, b) => a.s - b.s);
  const excess = (x: number): number => distance(x)(logRatio) - epsilon;
  const edge = (inside: number, outside?: number): number =>
    outside === undefined || excess(inside) * excess(outside) > 0
      ? inside
      : findRoot(excess, Math.min(inside, outside), Math.max(inside, outside), { tolerance }).root;
  const allowed: [number, number][] = [];
  tested.forEach((point, k) => {
    if (point.M0 > M) return;
    if (!(tested[k - 1]?.M0 <= M)) allowed.push([edge(point.s, tested[k - 1]?.s), point.s]);
    if (!(tested[k + 1]?.M0 <= M)) allowed.at(-1)![1] = edge(point.s, tested[k + 1]?.s);
  });
  return { s, M0, best, allowed, warnings: [...setup.warnings] };
}

export async function regionMap(
  setup: Setup,
  { epsilon, M, terms, section }: Conditions,
  options: SearchOptions & { im: readonly number[] },
): Promise<RegionMap> {
  const kind = requireChoice("kind", options.kind, ["pole", "zero"]);
  const [re, im] = (["re", "im"] as const).map((name) => axis(name, options[name], options.count));
  const ratioAt = (x: number, y: number): number => {
    // On a cut a conjugate pair's factor is 1: the hypothesis says nothing.
    const trial = y === 0 && setup.map.angle(x) !== undefined ? {} : { [kind]: { re: x, im: y } };
    return underHypothesis(setup, trial, true).distance(Math.log(epsilon / M), terms, section) / epsilon;
  };
  const ratio: Float64Array[] = [];
  for (const y of im) {
    ratio.push(re.map((x) => ratioAt(x, y)));
    await checkpoint(options, { done: ratio.length, total: im.length });
  }
  const i = argMin(ratio.map((row) => Math.min(...row)));
  const isInside = ([x, y]: Float64Array): boolean => x >= re[0] && x <= re.at(-1)! && y >= im[0] && y <= im.at(-1)!;
  const { point, value } = nelderMead(
    (z) => (isInside(z) ? ratioAt(z[0], z[1]) : Infinity),
    [re[argMin(ratio[i])], im[i]],
    {
      step: [re[1] - re[0], im[1] - im[0]],
      tolerance: 1e-4,
    },
  );
  return { re, im, ratio, best: { s: { re: point[0], im: point[1] }, ratio: value }, warnings: [...setup.warnings] };
}
