// Runs of the time-domain solver: one in this thread, or many on the worker pool.
import { ConvergenceError } from "../../numeric/errors.js";
import { requireList, requireOptions } from "../../numeric/guards.js";
import { checkpoint, type TaskOptions } from "../../numeric/task.js";
import { parallelMap, workerCount } from "../../parallel/map.js";
import { eventHorizon } from "../kerr.js";
import { discretise, meshOf } from "./field.js";
import { forcingOf } from "./forcing.js";
import type { EvolutionGrid } from "./grid.js";
import { LONGEST_INTERVAL, type Plan, planOf, type EvolutionProblem, SETTLING } from "./problem.js";
import { type FieldMode, probeAt, type Snapshot, snapshotOf } from "./recorder.js";
import { advance } from "./slicing.js";

/** The field is ψ = rΔ^s Ψ, with Ψ = (r - ia cos θ)⁴ψ₄, ψ₀ or Φ in Kinnersley's tetrad, per unit mass of the particle. */
export interface Evolution {
  /** The hole's spin. */
  a: number;
  /** The spin weight. */
  s: number;
  /** The azimuthal number. */
  m: number;
  /** The l of a Regge-Wheeler-Zerilli run. */
  rwz?: number;
  /** The settings that were used. */
  grid: EvolutionGrid;
  /** The step in τ. */
  timeStep: number;
  /** ψ at null infinity, where with s = -2 it is rψ₄, by retarded time. */
  infinity: FieldMode[];
  /** ψ at the horizon, by advanced time. */
  horizon: FieldMode[];
  /** rψ₄, r⁵ψ₀ or rΦ at each of the radii, by retarded time and in the ingoing azimuth. */
  radii: { r: number; modes: FieldMode[] }[];
  /** In the order asked for. */
  snapshots: Snapshot[];
  /** The retarded time after which the particle's switching on has left little trace. */
  settled: number;
  /** The advanced time at which the particle crosses the horizon, if it does. */
  crossing?: number;
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

/** The work between two looks at the clock and the signal. */
const SLICE = 2e6;
/** How long after its cause a signal may still grow at null infinity. */
const ECHO = 200;

function unstable({ a, grid }: Plan, u: number): ConvergenceError {
  const advice = [
    grid.courant > 1.1 && "lower grid.courant to 1.1",
    Math.abs(a) > 0.97
      ? "resolve the gap between the horizons with a smaller grid.slicing (0.25 to 1) and grid.dissipation (0.005 to 0.02)"
      : grid.dissipation < 0.1 && "raise grid.dissipation to 0.1",
    `use more than ${grid.points} grid.points`,
  ];
  return new ConvergenceError(
    `The evolution is unstable at u = ${u.toFixed(0)}: ${advice.filter(Boolean).join(", or ")}`,
  );
}

/** @internal */
export async function runPlan(plan: Plan, options: TaskOptions = {}): Promise<Evolution> {
  const { a, s, m, rwz, grid, worldline } = plan;
  const field = discretise(plan);
  const { stepper, layout, chart, timeStep } = field;
  const forcing = worldline && forcingOf(plan, worldline, field);
  const start = plan.from - chart.delay;
  const stride = Math.max(1, Math.floor(Math.min(plan.spacing, LONGEST_INTERVAL) / timeStep));
  const samples = Math.max(8, Math.ceil((plan.to - plan.from) / (stride * timeStep)) + 1);
  const probes = [Infinity, "horizon" as const, ...plan.radii].map((where) => probeAt(plan, field, where, samples));
  const wanted = plan.snapshots.map((u) => Math.round((u - plan.from) / timeStep));
  const snapshots: Snapshot[] = [];
  const values = layout.rows * layout.points;

  // Growth is measured against what feeds the field, and later against the signal that this has made.
  let cause = stepper.memory.subarray(layout.state, layout.scratch).reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  let [loudest, lastCause] = [0, start + 2 * (typeof grid.slicing === "number" ? grid.slicing : 1)];
  const total = (samples - 1) * stride;
  forcing?.deposit(0, start);
  for (let done = 0, pause = 0; ; done++) {
    const tau = start + done * timeStep;
    for (let k = wanted.indexOf(done); k >= 0; k = wanted.indexOf(done, k + 1)) {
      const at = forcing && tau <= forcing.track.end ? forcing.track.at(tau) : undefined;
      snapshots[k] = { ...snapshotOf(plan, field, tau), particle: at && { r: at.r, phi: at.phi } };
    }
    if (done % stride === 0) {
      const [signal] = probes.map((probe) => probe.record(done / stride));
      if (tau < lastCause + ECHO) loudest = Math.max(loudest, signal);
      if (!(signal <= Math.min(10 * loudest, 1e6 * cause))) throw unstable(plan, tau + chart.delay);
    }
    if (done === total) break;
    if (done >= pause) {
      await checkpoint(options, { done, total });
      pause += SLICE / values;
    }
    const slot = 2 * (done % 2);
    if (forcing) {
      forcing.deposit(1, tau + timeStep / 2);
      const size = forcing.deposit(2 - slot, tau + timeStep);
      if (size > 0) [cause, lastCause] = [Math.max(cause, size, 1e-3), tau];
    }
    stepper.step(slot);
  }
  options.onProgress?.({ done: total, total });

  const [infinity, horizon, ...finite] = probes.map((probe) => probe.modes(start, stride * timeStep));
  const { radius } = eventHorizon(a);
  const warnings = [];
  if (1 / chart.inverseRadius(field.rho[1]) - radius > 0.6 * Math.sqrt(1 - a * a)) {
    warnings.push("The grid barely resolves the gap between the horizons: lower grid.slicing or raise grid.points.");
  }
  if (forcing?.clipped) {
    warnings.push("The particle's delta function reaches null infinity: raise grid.slicing or grid.points.");
  }
  const crossing = forcing?.track.crossing;
  if (rwz !== undefined && (rwz + m) % 2 !== 0 && crossing !== undefined && crossing < plan.to - chart.delay) {
    warnings.push(
      `The Regge-Wheeler mode (${rwz}, ${m}) can be off by tens of percent in the ringdown, since its source crosses the horizon at full strength: use s = -2 there.`,
    );
  }
  return {
    ...{ a, s, m, rwz, grid, timeStep, infinity, horizon, snapshots, warnings },
    radii: plan.radii.map((r, k) => ({ r, modes: finite[k] })),
    settled: plan.from + (forcing ? plan.switchOn + SETTLING : 0),
    crossing: crossing === undefined ? undefined : crossing + advance(chart, radius),
  };
}

/**
 * Evolves one m of Teukolsky's equation in 2+1 dimensions, from initial data or driven by a particle, on slices that
 * reach from the horizon to null infinity. A run that blows up throws a ConvergenceError that says what to change.
 *
 * @example (await evolve({ a: 0.9, m: 2, initial: [{ l: 2, center: 4, width: 1 }], to: 150 })).infinity[0]
 */
export async function evolve(problem: EvolutionProblem, options: TaskOptions = {}): Promise<Evolution> {
  return runPlan(planOf(problem), requireOptions("options", options, ["signal", "onProgress"]));
}

function costOf(plan: Plan): number {
  const { speed, spacing } = meshOf(plan);
  const { points, angles, harmonics } = plan.grid;
  return ((plan.to - plan.from) * speed * points * (angles || harmonics)) / spacing;
}

/** `evolve` for many problems, on all cores. Every problem is checked before the first one starts. */
export async function evolveAll(
  problems: readonly EvolutionProblem[],
  options: TaskOptions = {},
): Promise<Evolution[]> {
  const { signal, onProgress } = requireOptions("options", options, ["signal", "onProgress"]);
  const plans = Array.from(requireList("problems", problems, 0), planOf);
  const results: Evolution[] = [];
  // Functions cannot be sent to a thread.
  if (workerCount() === 1 || plans.some(({ initial }) => initial.some((data) => "field" in data))) {
    for (const plan of plans) {
      results.push(await runPlan(plan, { signal }));
      onProgress?.({ done: results.length, total: plans.length });
    }
    return results;
  }
  const queue = plans.map((plan, k) => ({ plan, k, cost: costOf(plan) })).sort((p, q) => q.cost - p.cost);
  const inputs = queue.map(({ plan }) => plan);
  const done = await parallelMap<Evolution>(import.meta.url, "runPlan", inputs, options);
  queue.forEach(({ k }, n) => (results[k] = done[n]));
  return results;
}
