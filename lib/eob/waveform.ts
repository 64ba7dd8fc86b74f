import { frequencyAt, type Masses, massParameters, velocityAt } from "../detection/masses.js";
import type { SampledMode } from "../detection/mode.js";
import { type Strain, strain, type ViewOptions } from "../detection/strain.js";
import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { unwrapPhase } from "../numeric/grid.js";
import {
  requireChoice,
  requireList,
  requireNumber,
  requireObject,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { dominantMode } from "../pn/amplitude.js";
import { factorizedModes } from "../pn/factorized.js";
import { fluxModel } from "../pn/flux.js";
import { type Multipole, newtonianPrefactor, parityOf } from "../pn/multipoles.js";
import { circularOrbits } from "./circular.js";
import { withPeak } from "./peak.js";
import { type Remnant, remnant, withDampedSinusoid, withOvertones } from "./ringdown.js";
import { type Trajectory, trajectory, TRAJECTORY_OPTIONS, type TrajectoryOptions, widestStart } from "./trajectory.js";

/** Options of `merger`. */
export interface MergerOptions extends Omit<TrajectoryOptions, "to"> {
  /**
   * "factorized" (the default): the calibrated Hamiltonian, factorized modes, a peak fitted to simulations and eight
   * overtones. "2000": the model of Buonanno and Damour, with the 2PN Hamiltonian, the 2.5PN Padé flux, the restricted
   * amplitude and one damped sinusoid.
   */
  model?: "factorized" | "2000";
  /** For "factorized". Default: (2, 2). */
  multipoles?: readonly Multipole[];
  /** Default true. Without it the modes end where it would start. */
  ringdown?: boolean;
}

/** The result of `merger`. */
export interface Merger {
  /** In units of M, with the orbit's times. */
  modes: SampledMode[];
  /** The inspiral and plunge. */
  orbit: Trajectory;
  /** Where the ringdown starts: the peak of the orbital frequency, or for "2000" the light ring. */
  mergerTime: number;
  /** The black hole that rings down. */
  remnant: Remnant;
  /** The orbit's, and modes that are rough near the merger. */
  warnings: string[];
}

/** The factorized multipoles along an orbit. Their phases refer to the orbit's: h_lm = amplitude e^(-i phase). */
export function orbitModes(orbit: Trajectory, multipoles: readonly Multipole[]): SampledMode[] {
  const { nu, t, states } = requireObject("orbit", orbit, ["nu", "t", "states"]);
  const labels = Array.from(requireList("multipoles", multipoles, 1));
  labels.forEach((label) => parityOf(label, 8));
  const factors = factorizedModes({ nu, lMax: Math.max(...labels.map(({ l }) => l)) });
  return labels.map(({ l, m }) => {
    const values = states.map((state) => factors.mode({ l, m }, state));
    const turn = complex.arg(newtonianPrefactor({ l, m }, nu));
    const phase = unwrapPhase(values.map(({ relative }) => complex.arg(relative))).map(
      (angle, k) => m * orbit.phi[k] - angle - turn,
    );
    return { l, m, t, amplitude: Float64Array.from(values, ({ h }) => complex.abs(h)), phase };
  });
}

function before(mode: SampledMode, time: number): SampledMode {
  const t = mode.t.filter((value) => value <= time);
  return { ...mode, t, amplitude: mode.amplitude.slice(0, t.length), phase: mode.phase.slice(0, t.length) };
}

/**
 * The inspiral, merger and ringdown of two black holes without spin, in units of the total mass: one serves every mass.
 *
 * @example strain(merger({ nu: 0.25, r: 14 }).modes, { mass: 60, distance: 400 })
 */
export function merger(options: MergerOptions): Merger {
  requireOptions("options", options, [
    ...TRAJECTORY_OPTIONS.filter((name) => name !== "to"),
    "model",
    "multipoles",
    "ringdown",
  ] as (keyof MergerOptions)[]);
  const { model = "factorized", multipoles = [{ l: 2, m: 2 }], ringdown = true, ...rest } = options;
  const { nu } = rest;
  requireChoice("ringdown", ringdown, [true, false]);
  if (requireChoice("model", model, ["factorized", "2000"]) === "2000") {
    requireChoice("multipoles, with the model of 2000,", multipoles.map(({ l, m }) => `${l},${m}`).join(" "), ["2,2"]);
    const orbit = trajectory({
      hamiltonian: "2PN",
      flux: fluxModel({ nu, model: "pole-pade", order: 5, coefficientSet: "2000" }),
      ...rest,
    });
    const { energy, angularMomentum } = orbit.states[orbit.states.length - 1];
    const hole = { mass: energy, a: (nu * angularMomentum) / energy ** 2 };
    const mode = dominantMode(orbit, { order: 0 });
    return {
      modes: [ringdown ? withDampedSinusoid(mode, hole) : mode],
      orbit,
      mergerTime: orbit.t[orbit.t.length - 1],
      remnant: hole,
      warnings: orbit.warnings,
    };
  }
  requireChoice("hamiltonian, with the factorized model,", rest.hamiltonian ?? "calibrated", ["calibrated"]);
  const orbit = trajectory({ ...rest, to: "plunge" });
  const [mergerTime, hole] = [orbit.peakTime as number, remnant(nu)];
  const higher = multipoles.some(({ l, m }) => l + m !== 4)
    ? ["Modes other than (2, 2) lack the correction that shapes the peak, and are rough near the merger."]
    : [];
  return {
    modes: orbitModes(orbit, multipoles)
      .map((mode) => (mode.l === 2 && mode.m === 2 ? withPeak(mode, orbit, mergerTime) : mode))
      .map((mode) => (ringdown ? withOvertones(mode, mergerTime, hole) : before(mode, mergerTime))),
    orbit,
    mergerTime,
    remnant: hole,
    warnings: [...orbit.warnings, ...higher],
  };
}

/** Options of `mergerWaveform`. */
export interface MergerWaveformOptions
  extends Masses, ViewOptions, Pick<MergerOptions, "model" | "multipoles" | "ringdown" | "horizon" | "flux"> {
  /** The first frequency of the dominant wave, in hertz. A binary that is closer than 10 M then starts from there. */
  low: number;
  /** In hertz. Default 4096. */
  sampleRate?: number;
  /** Starts this many cycles earlier, and fades in over them, so that the wave is whole from `low` on. Default 0. */
  taper?: number;
}

/**
 * `merger` as a detector sees it, with the merger at time 0. Odd modes take the heavier body for the first, whichever of
 * `m1` and `m2` that is.
 *
 * @example snr(mergerWaveform({ m1: 36, m2: 29, low: 15, distance: 410 }), { noise: "advanced-ligo" })
 */
export function mergerWaveform(options: MergerWaveformOptions): Strain {
  requireOptions("options", options, [
    "m1",
    "m2",
    "low",
    "sampleRate",
    "taper",
    "distance",
    "inclination",
    "phase",
    "model",
    "multipoles",
    "ringdown",
    "horizon",
    "flux",
  ]);
  const { m1, m2, low, sampleRate, taper = 0, distance, inclination, phase, ...physics } = options;
  const { mass, nu } = massParameters({ m1, m2 });
  const v = Math.min(Math.sqrt(0.1), velocityAt(requirePositive("low", low), mass));
  // A Newtonian chirp has 1/(32πνv⁵) cycles left. Near the last stable orbit the true one has as few as half of that.
  const x = (v ** -5 + 64 * Math.PI * nu * requireNumber("taper", taper, 0, 1000)) ** -0.4;
  if (1 / x > widestStart(nu)) {
    const least = frequencyAt(widestStart(nu) ** -0.5, mass).toPrecision(3);
    throw new ArgumentError("low", low, `above ${least} Hz, from where these masses take 200,000 orbits`);
  }
  const r = 1 / circularOrbits({ nu, hamiltonian: physics.model === "2000" ? "2PN" : "calibrated" }).atX(x).u;
  const { modes, mergerTime, warnings } = merger({ nu, r, ...physics });
  const wave = strain(
    modes.map((mode) => ({ ...mode, t: mode.t.map((t) => t - mergerTime) })),
    { mass, sampleRate, taper, distance, inclination, phase },
  );
  return { ...wave, warnings: [...warnings, ...wave.warnings] };
}
