// The inspiral and plunge of a small mass into a Kerr black hole.
import { ArgumentError } from "../../numeric/errors.js";
import { argMax } from "../../numeric/grid.js";
import { requireChoice, requireNumber, requireOptions } from "../../numeric/guards.js";
import { minimizeScalar } from "../../numeric/minimize.js";
import { solveOde } from "../../numeric/ode.js";
import { circularOrbit, eventHorizon, innermostStableOrbit, lightRing, requireSpin } from "../../teukolsky/kerr.js";
import { lastRadius, splineTimes } from "../../teukolsky/time-domain/geodesic.js";
import type { SampledWorldline } from "../../teukolsky/time-domain/worldline.js";
import { kerrFlux, type KerrFlux, type KerrState, type FluxPrescription } from "./flux.js";
import { motion } from "./hamiltonian.js";

/** A small mass on a circular equatorial orbit of a Kerr black hole. */
export interface KerrBinary {
  /** The hole's spin. Negative is retrograde. */
  a: number;
  /** The first radius, outside the last stable orbit. */
  r: number;
  /** μ/M, from 1e-6 to 0.25. It sets how fast the orbit shrinks and how strong its waves are. */
  nu: number;
}

/** What drives the inspiral. */
export interface KerrInspiralOptions {
  /** The radiation reaction: a prescription of `kerrFlux`, or a function of your own. Default "vPhi". */
  flux?: FluxPrescription | KerrFlux;
  /**
   * Whether the flux fades out 0.15 outside the horizon. The resummed flux runs away there when a is near 1, and the
   * orbit then ends early. Default: true for a prescription with a ≥ 0.99.
   */
  cutoff?: boolean;
}

/** The whole state at one time. */
export interface KerrInstant extends KerrState {
  /** The azimuth, continuous and from 0. */
  phi: number;
  /** p*, conjugate to the tortoise radius. */
  radialMomentum: number;
  /** Its rate of change. */
  radialForce: number;
  /** u^r. */
  radialVelocity: number;
  /** The part of omega that is not frame dragging. */
  orbitalOmega: number;
}

/** It can be handed to the time-domain solver as a worldline. */
export interface KerrInspiral extends SampledWorldline {
  /** What was asked for. */
  binary: KerrBinary;
  /** dφ/dt at the times `t`. */
  omega: Float64Array;
  /** p*, conjugate to the tortoise radius. */
  radialMomentum: Float64Array;
  /** Each is absent if the orbit does not come to it. Above a = 0.9 or so, omega rises all the way to the horizon. */
  events: {
    lastStableOrbit?: KerrInstant;
    lightRing?: KerrInstant;
    peakOmega?: KerrInstant;
    peakOrbitalOmega?: KerrInstant;
  };
  /** Where it ends: just outside the horizon, unless there is a warning. */
  end: KerrInstant;
  /** The state at any time from 0 to `end.t`. */
  at(t: number): KerrInstant;
  /** Why the orbit ends early, if it does. */
  warnings: string[];
}

const LONGEST = 2e6;
/** A torque that would take all the angular momentum within a few M. */
const RUNAWAY = 1;

/** L on the circular orbit, and the p* with which r follows the loss of L. */
function postCircular({ a, r, nu }: KerrBinary, flux: KerrFlux): number[] {
  const { omega, energy, angularMomentum } = circularOrbit({ a, r });
  const root = Math.sqrt(r);
  const [top, square] = [r * r - 2 * a * root + a * a, r ** 3 - 3 * r * r + 2 * a * r * root];
  const slope = angularMomentum * ((2 * r - a / root) / top - (3 * (r * r - 2 * r + a * root)) / (2 * square));
  const torque = requireNumber(
    "the flux at the start",
    flux({ t: 0, r, omega, energy, angularMomentum }),
    Number.MIN_VALUE,
  );
  const rate = (-nu * torque) / slope;
  if (rate < -0.05)
    throw new ArgumentError("r", r, "further from the last stable orbit, for a quasi-circular start at this nu");
  const time = (r - innermostStableOrbit(a)) / (4 * -rate);
  if (time > LONGEST)
    throw new ArgumentError(
      "r",
      r,
      `small enough for a plunge within ${LONGEST} M (this takes about ${time.toPrecision(1)})`,
    );
  const probe = 1e-9;
  return [r, 0, (rate * probe) / motion(a, r, probe, angularMomentum).radialRate, angularMomentum];
}

/**
 * Hamilton's equations with a torque and no radial force, from a post-circular start at t = φ = 0 to the horizon.
 *
 * @example kerrInspiral({ a: 0, r: 7, nu: 1e-3 }).events.lightRing.t // 4308.4
 */
export function kerrInspiral(binary: KerrBinary, options: KerrInspiralOptions = {}): KerrInspiral {
  const { a, r: first, nu } = requireOptions("binary", binary, ["a", "r", "nu"]);
  const { flux = "vPhi", cutoff = typeof flux === "string" && a >= 0.99 } = requireOptions("options", options, [
    "flux",
    "cutoff",
  ]);
  const radii = [innermostStableOrbit(requireSpin(a)), lightRing(a), lastRadius(a)];
  if (!(requireNumber("r", first) > radii[0]))
    throw new ArgumentError("r", first, `outside the last stable orbit, at r = ${radii[0]}`);
  requireNumber("nu", nu, 1e-6, 0.25);
  requireChoice("cutoff", cutoff, [false, true]);
  if (typeof flux !== "function") requireChoice("flux", flux, ["vPhi", "vOmega"]);
  const whole = typeof flux === "function" ? flux : kerrFlux(a, { prescription: flux });
  const edge = eventHorizon(a).radius + 0.15;
  const torque = (state: KerrState): number =>
    nu * whole(state) * (cutoff ? 1 / (1 + Math.exp((edge - state.r) / 0.01)) : 1);

  const instant = (t: number, [r, phi, radialMomentum, angularMomentum]: Float64Array): KerrInstant => {
    const { energy, omega, orbitalOmega, force, radialVelocity } = motion(a, r, radialMomentum, angularMomentum);
    return {
      t,
      r,
      phi,
      omega,
      energy,
      angularMomentum,
      radialMomentum,
      radialForce: force,
      radialVelocity,
      orbitalOmega,
    };
  };
  const slope = (t: number, y: Float64Array, out: Float64Array): void => {
    const { energy, omega, radialRate, force } = motion(a, y[0], y[2], y[3]);
    out[0] = radialRate;
    out[1] = omega;
    out[2] = force;
    out[3] = -torque({ t, r: y[0], omega, energy, angularMomentum: y[3] });
  };
  const solution = solveOde(slope, postCircular(binary, whole), [0, 4 * LONGEST], {
    tolerance: typeof flux === "function" ? 1e-11 : 1e-12,
    events: [
      ...radii.map((r, k) => ({ condition: (_: number, y: Float64Array) => y[0] - r, terminal: k === 2 })),
      { condition: (t, y) => Math.abs(torque(instant(t, y))) - RUNAWAY, terminal: true },
    ],
  });

  const at = (t: number): KerrInstant => instant(t, solution.at(requireNumber("t", t, 0, solution.t)));
  const rows = splineTimes(solution).map(at);
  const column = (name: keyof KerrInstant): Float64Array => Float64Array.from(rows, (row) => row[name]);
  const crossing = (index: number): KerrInstant | undefined => {
    const event = solution.events.find((found) => found.index === index);
    return event && at(event.t);
  };
  const peak = (name: "omega" | "orbitalOmega"): KerrInstant | undefined => {
    const values = column(name);
    // Omega may peak and then climb to the horizon's angular velocity.
    const best =
      name === "omega" ? values.findIndex((x, k) => rows[k].r < radii[0] + 0.1 && values[k + 1] < x) : argMax(values);
    if (best < 1 || best === rows.length - 1) return undefined;
    return at(minimizeScalar((t) => -at(t)[name], rows[best - 1].t, rows[best + 1].t).point);
  };
  const end = rows[rows.length - 1];
  const cause = solution.stopped ? "the flux runs away: set cutoff, or give another flux" : "it no longer shrinks";
  return {
    ...{ a, binary: { a, r: first, nu }, end, at },
    ...{ t: column("t"), r: column("r"), phi: column("phi"), omega: column("omega"), energy: column("energy") },
    angularMomentum: column("angularMomentum"),
    radialMomentum: column("radialMomentum"),
    radialVelocity: column("radialVelocity"),
    events: {
      lastStableOrbit: crossing(0),
      lightRing: crossing(1),
      peakOmega: peak("omega"),
      peakOrbitalOmega: peak("orbitalOmega"),
    },
    warnings: crossing(2) ? [] : [`The orbit ends at r = ${end.r.toPrecision(5)}, where ${cause}.`],
  };
}
