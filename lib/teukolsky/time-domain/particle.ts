// From a worldline to the multipoles of its waves, in one call.
import { ArgumentError } from "../../numeric/errors.js";
import { range } from "../../numeric/grid.js";
import {
  requireChoice,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../../numeric/guards.js";
import type { TaskOptions } from "../../numeric/task.js";
import { type Evolution, evolveAll } from "./evolve.js";
import { coarser, type EvolutionGrid } from "./grid.js";
import { planOf, type EvolutionProblem } from "./problem.js";
import { commonTimes, scaledMode, strainModes, type StrainMode } from "./waveform.js";
import { someSamples, type Worldline } from "./worldline.js";

/** Which modes to compute, over which times, and how well. */
export interface ParticleWaveformOptions
  extends TaskOptions, Pick<EvolutionProblem, "from" | "to" | "switchOn" | "spacing" | "radii" | "snapshots"> {
  /** μ/M, by which the modes are multiplied. Default 1: they are per unit μ/M. */
  nu?: number;
  /** The highest l, 2 to 20. Default 4. */
  lMax?: number;
  /** The values of m. Default: 0 to lMax. */
  m?: readonly number[];
  /** Settings for every m, or a function that gives those of each. */
  grid?: Partial<EvolutionGrid> | ((m: number) => Partial<EvolutionGrid>);
  /**
   * Whether to find each mode's `error`, at 56% more cost, from runs that are rougher in three ways: a coarser grid,
   * every second sample of the worldline, and a quicker switching on. Default true.
   */
  estimateError?: boolean;
}

/** The waves of a particle at null infinity. */
export interface ParticleWaveform {
  /** By rising l and falling m, from m = l down to 0: (2, 2) comes first. */
  modes: StrainMode[];
  /** One of `modes`. */
  mode(l: number, m: number): StrainMode;
  /** One for each m: the raw fields per unit μ/M, the grids and any snapshots. */
  runs: Evolution[];
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

export const WAVEFORM_KEYS = [
  "from",
  "to",
  "switchOn",
  "spacing",
  "radii",
  "snapshots",
  "nu",
  "lMax",
  "m",
  "grid",
  "estimateError",
  "signal",
  "onProgress",
] as const;
const DOUBTFUL = 0.05;

function rougher(problem: EvolutionProblem): EvolutionProblem {
  const { grid, switchOn } = planOf(problem);
  const line = problem.worldline!;
  const { length } = line.t;
  const worldline = length < 8 ? line : someSamples(line, (k) => k % 2 === 0 || k === length - 1);
  return { ...problem, worldline, radii: [], snapshots: [], switchOn: 0.8 * switchOn, grid: coarser(grid) };
}

function difference(fine: StrainMode, rough: StrainMode): number {
  const { t, cut } = commonTimes([fine.t, rough.t]);
  const [re, im, otherRe, otherIm] = [fine, rough].flatMap((mode) => [
    cut(mode.t, mode.strain.re),
    cut(mode.t, mode.strain.im),
  ]);
  const first = t[t.length - 1] > fine.settled ? t.findIndex((u) => u >= fine.settled) : 0;
  let [gap, size] = [0, 0];
  for (let k = first; k < t.length; k++) {
    gap = Math.max(gap, Math.hypot(re[k] - otherRe[k], im[k] - otherIm[k]));
    size = Math.max(size, Math.hypot(re[k], im[k]));
  }
  return gap === 0 ? 0 : gap / size;
}

/**
 * The waves of a particle on any equatorial worldline, at null infinity. The runs, one for each m, share all cores.
 *
 * @example (await particleWaveform(geodesicWorldline({ a: 0, periapsis: 7, apoapsis: 14 }, { to: 900 }))).mode(2, 2)
 */
export async function particleWaveform(
  worldline: Worldline,
  options: ParticleWaveformOptions = {},
): Promise<ParticleWaveform> {
  const {
    nu = 1,
    lMax = 4,
    m: chosen,
    grid,
    estimateError = true,
    signal,
    onProgress,
    ...rest
  } = requireOptions("options", options, WAVEFORM_KEYS);
  requireNumber("nu", requirePositive("nu", nu), 0, 1);
  requireInteger("lMax", lMax, 2, 20);
  const listed = Array.from(requireList("m", chosen ?? range(lMax + 1)), (m, k) =>
    requireInteger(`m[${k}]`, m, 0, lMax),
  );
  const orders = [...new Set(listed)].sort((p, q) => p - q);
  const problems: EvolutionProblem[] = orders.map((m) => ({
    ...rest,
    worldline,
    m,
    lMax,
    grid: typeof grid === "function" ? grid(m) : grid,
  }));
  if (requireChoice("estimateError", estimateError, [false, true])) {
    problems.push(...problems.map(rougher));
  }
  const done = await evolveAll(problems, { signal, onProgress });
  const runs = done.slice(0, orders.length);
  const rough = done.slice(orders.length).flatMap(strainModes);
  const modes = runs
    .flatMap(strainModes)
    .map((mode, k) => ({ ...scaledMode(mode, nu), error: rough[k] && difference(mode, rough[k]) }))
    .sort((p, q) => p.l - q.l || q.m - p.m);

  const warnings = [...new Set(runs.flatMap((run) => run.warnings))];
  const doubtful = modes.filter(({ error = 0 }) => error > DOUBTFUL).map(({ l, m }) => `(${l}, ${m})`);
  if (doubtful.length > 0)
    warnings.push(
      `The error may pass 5% in ${doubtful.join(", ")}: raise grid.points or switchOn. A worldline from a file may need closer samples or more digits.`,
    );
  if (modes[0].settled >= modes[0].t[modes[0].t.length - 1]) {
    warnings.push("The run ends before the particle is fully switched on: start earlier, or shorten switchOn.");
  }
  function mode(l: number, m: number): StrainMode {
    const found = modes.find((other) => other.l === l && other.m === m);
    if (found) return found;
    throw new ArgumentError("[l, m]", [l, m], `a computed mode: l up to ${lMax}, and m among ${orders.join(", ")}`);
  }
  return { modes, mode, runs, warnings };
}
