import { ArgumentError, ConvergenceError } from "../numeric/errors.js";
import { linspace } from "../numeric/grid.js";
import { requireChoice, requireFunction, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { linearFit, nonlinearFit } from "../numeric/least-squares.js";
import { minimizeScalar } from "../numeric/minimize.js";
import { type OdeEvent, solveOde } from "../numeric/ode.js";
import { factorizedModes, type OrbitState } from "../pn/factorized.js";
import { horizonModel } from "../pn/horizon.js";
import type { PnModel } from "../pn/model.js";
import { orbitsOf } from "./circular.js";
import { equations, type Loss, motion, postAdiabatic } from "./dynamics.js";
import { HAMILTONIAN_OPTIONS, type HamiltonianOptions, type Potential, potential } from "./potential.js";

/** Options of `trajectory`. */
export interface TrajectoryOptions extends HamiltonianOptions {
  /** The first radius over M, from 1.3 times the last stable one. */
  r: number;
  /** The first radial momentum over μ. Default: the one that matches the rate of inspiral. */
  radialMomentum?: number;
  /** The first angular momentum over μM. Default: that of the circular orbit. */
  angularMomentum?: number;
  /** Tunes the first radial momentum for the least eccentricity. */
  circularize?: boolean;
  /** The flux over (32/5) ν² v¹⁰ as a function of v = Ω^(1/3). Default: the factorized modes to l = 8. */
  flux?: (v: number) => number;
  /** Whether the horizons absorb, in the mode (2, 2). Default false. */
  horizon?: boolean;
  /**
   * "light-ring" (the default) or "lso": the radius of that circular orbit. "plunge": on past the peak of the
   * frequency, with the calibrated Hamiltonian. A number: that orbital frequency.
   */
  to?: "light-ring" | "lso" | "plunge" | number;
}

/** An effective-one-body orbit, at nodes that resolve each turn and crowd towards the end. */
export interface Trajectory {
  /** m₁m₂/M². */
  nu: number;
  /** From 0, in units of M. */
  t: Float64Array;
  /** The radius over M. */
  r: Float64Array;
  /** Over μ; conjugate to the tortoise radius with the calibrated Hamiltonian, and otherwise to r. */
  radialMomentum: Float64Array;
  /** The azimuth, from 0. */
  phi: Float64Array;
  /** The angular velocity MΩ. */
  omega: Float64Array;
  /** Its cube root. */
  v: Float64Array;
  /** What the modes need to know at each node. */
  states: OrbitState[];
  /** When the orbit crosses the last stable radius; absent if it ends before. */
  lsoTime?: number;
  /** When its frequency is greatest; absent if it ends before. */
  peakTime?: number;
  /** The orbit at any time. */
  at(t: number): OrbitState & { r: number; radialMomentum: number; phi: number };
  /** The amplitude of the oscillation of r about its trend, over r, in the first two radial periods. */
  readonly eccentricity: number;
  /** A pole of the flux that was crossed, or a frequency that was not reached. */
  warnings: string[];
}

export const TRAJECTORY_OPTIONS = [
  ...HAMILTONIAN_OPTIONS,
  "r",
  "radialMomentum",
  "angularMomentum",
  "circularize",
  "flux",
  "horizon",
  "to",
] as const;

const MAX_ORBITS = 2e5;
const TREND_DEGREE = 4;

/** The radius from which the inspiral lasts `MAX_ORBITS`. */
export const widestStart = (nu: number): number => Math.floor((64 * Math.PI * nu * MAX_ORBITS) ** 0.4);

function lossOf({ nu, flux, horizon = false }: TrajectoryOptions): Loss {
  const modes = flux === undefined ? factorizedModes({ nu }) : undefined;
  const curve = modes ? undefined : requireFunction("flux", flux);
  const absorbed = requireChoice("horizon", horizon, [true, false]) ? horizonModel({ nu }) : () => 0;
  return (state) => {
    const v = Math.cbrt(state.omega);
    return (curve ? 6.4 * v ** 10 * curve(v) : (modes?.flux(state) ?? 0)) + absorbed(state);
  };
}

/** r less its trend, over r, through two radial periods or a third of the inspiral. */
function wobble(metric: Potential, loss: Loss, [r, p, j]: number[]): number[] {
  const period = (2 * Math.PI * r ** 1.5) / Math.sqrt(Math.max(0.1, 1 - 6 / r));
  const span = Math.min(2 * period, ((r - 4) ** 4 * 5) / (768 * metric.nu));
  const points = linspace(-1, 1, 60);
  const [radii] = solveOde(equations(metric, loss), [r, 0, p, j], [0, span]).sample(
    points.map((s) => (span * (s + 1)) / 2),
  );
  const columns = Array.from({ length: TREND_DEGREE + 1 }, (_, k) => points.map((s) => s ** k));
  const { solution } = linearFit(columns, radii);
  return points.map((_, i) => (radii[i] - columns.reduce((sum, column, k) => sum + solution[k] * column[i], 0)) / r);
}

/**
 * The effective-one-body inspiral and plunge of two black holes without spin, in units of the total mass.
 *
 * @example trajectory({ nu: 0.25, r: 15, horizon: true }).peakTime
 */
export function trajectory(options: TrajectoryOptions): Trajectory {
  const { nu, to = "light-ring", circularize = false } = requireOptions("options", options, TRAJECTORY_OPTIONS);
  const metric = potential({ ...options, nu: requirePositive("nu", nu) });
  const { at, lso, lightRing } = orbitsOf(metric);
  const r = requireNumber("r", options.r, Math.ceil(13 / lso.u) / 10, widestStart(nu));
  const loss = lossOf(options);
  if (!(loss(at(1 / r)) > 0))
    throw new ArgumentError("flux", options.flux?.(Math.cbrt(at(1 / r).omega)), "positive at the first radius");
  const gentle = postAdiabatic(metric, loss, r);
  const j = requirePositive("angularMomentum", options.angularMomentum ?? gentle.j);
  let p = requireNumber("radialMomentum", options.radialMomentum ?? gentle.p);
  if (circularize)
    p *= nonlinearFit(([factor]) => wobble(metric, loss, [r, factor * p, j]), [1], {
      tolerance: 1e-6,
      maxIterations: 10,
    }).parameters[0];

  const stateOf = (y: ArrayLike<number>): OrbitState => motion(metric, y[0], y[2], y[3]);
  const omegaRing = Math.sqrt(lightRing.y ** 3);
  const events: OdeEvent[] = [
    { condition: (_, y) => y[0] - 1 / lso.u, direction: -1, terminal: to === "lso" },
    { condition: (_, y) => y[0] - 1 / lightRing.u, direction: -1, terminal: to !== "plunge" },
    { condition: (_, y) => y[0] - 100 * r, terminal: true },
  ];
  if (typeof to === "number") {
    const first = stateOf([r, 0, p, j]).omega;
    if (!(requirePositive("to", to) > first))
      throw new ArgumentError("to", to, `above the first orbital frequency, ${first.toPrecision(4)}`);
    events.push({ condition: (_, y) => stateOf(y).omega - to, terminal: true });
  } else if (requireChoice("to", to, ["light-ring", "lso", ...(metric.tortoise ? ["plunge"] : [])]) === "plunge") {
    events.push({
      condition: (_, y) => (y[0] < 1 / lightRing.u ? stateOf(y).omega / omegaRing - 0.4 : 1),
      terminal: true,
    });
  }
  const solution = solveOde(equations(metric, loss), [r, 0, p, j], [0, (100 * r ** 4) / nu], {
    tolerance: 1e-11,
    events,
  });
  if (!solution.stopped || solution.y[0] > 2 * r)
    throw new ConvergenceError("The orbit does not shrink to its end: check the flux and the first momenta.");

  // The nodes resolve each orbit, and crowd towards the end.
  const end = solution.t;
  const times = [end];
  for (let time = end; time > 0;) {
    const step = Math.min(0.25 + 0.01 * (end - time), 0.5 / Math.min(1, stateOf(solution.at(time)).omega));
    times.push((time = time > 1.5 * step ? time - step : 0));
  }
  const t = Float64Array.from(times.reverse());
  const [radii, angles, momenta, spins] = solution.sample(t);
  const states = Array.from(radii, (radius, k) => stateOf([radius, 0, momenta[k], spins[k]]));
  const top = states.reduce((best, state, k) => (state.omega > states[best].omega ? k : best), 0);
  const peaked = top > 0 && top < t.length - 1;
  const poles = ((options.flux as Partial<PnModel> | undefined)?.poles ?? []).filter(
    (v) => v ** 3 > states[0].omega && v ** 3 < states[top].omega,
  );
  const warnings = poles.map((v) => `The orbit crosses a pole of the flux, at v = ${v.toPrecision(5)}.`);
  if (typeof to === "number" && states[top].omega < to * (1 - 1e-9))
    warnings.push(`The orbit reaches the light ring before the frequency ${to}.`);
  return {
    nu,
    t,
    r: radii,
    radialMomentum: momenta,
    phi: angles,
    omega: Float64Array.from(states, ({ omega }) => omega),
    v: Float64Array.from(states, ({ omega }) => Math.cbrt(omega)),
    states,
    lsoTime: solution.events.find(({ index }) => index === 0)?.t,
    peakTime: peaked
      ? minimizeScalar((time) => -stateOf(solution.at(time)).omega, t[top - 1], t[top + 1]).point
      : undefined,
    at(time) {
      if (!(time >= 0 && time <= end)) throw new ArgumentError("t", time, `from 0 to ${end}`);
      const y = solution.at(time);
      return { ...stateOf(y), r: y[0], radialMomentum: y[2], phi: y[1] };
    },
    get eccentricity() {
      const residuals = wobble(metric, loss, [r, p, j]);
      return Math.hypot(...residuals) * Math.sqrt(2 / residuals.length);
    },
    warnings,
  };
}
