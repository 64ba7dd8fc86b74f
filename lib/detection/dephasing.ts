import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { argMax, linspace } from "../numeric/grid.js";
import { requireFiniteList, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { lu } from "../numeric/lu.js";
import { findRoot } from "../numeric/solve.js";
import { cubicSpline, type Spline } from "../numeric/spline.js";
import { lastAbove, requireMode, type WaveformMode } from "./mode.js";
import { warningsOf } from "./waveform.js";

/** Options of `dephasing`. */
export interface DephasingOptions {
  /** The wave frequency Mω at which the two are made to agree in time and phase. Default 0.1. */
  frequency?: number;
  /** The range of the reference's Mω to compare. Default: from its start to `frequency`. */
  band?: readonly number[];
  /** For noisy data: frequencies come from a fit to the phase over this many cycles on each side. Default 0. */
  smoothing?: number;
}

/** The result of `dephasing`. */
export interface Dephasing {
  /** The reference's times, with 0 where the two were aligned. */
  t: number[];
  /** That moment, on the reference's own clock. */
  alignedAt: number;
  /** Model less reference, in radians. */
  phase: number[];
  /** Model over reference, less 1. */
  amplitude: number[];
  /** The phase difference of greatest modulus, with its sign. */
  largest: number;
  /** The two modes' own, and a band that is only partly covered. */
  warnings: string[];
}

const FIT_POINTS = 101;
const FIT_DEGREE = 4;

interface Track {
  name: string;
  t: ArrayLike<number>;
  samples: ArrayLike<number>;
  phase: Spline;
  /** The last sample before the mode dies away. */
  last: number;
}

/** The phase and frequency at t, from a polynomial fitted within `reach` of it. */
function local({ t: times, phase }: Track, t: number, reach: number): [phase: number, frequency: number] {
  if (reach === 0) return [phase.at(t), phase.derivative(t)];
  const points = linspace(Math.max(times[0], t - reach), Math.min(times[times.length - 1], t + reach), FIT_POINTS);
  // The normal equations are well conditioned at this degree, about the value at t.
  const origin = phase.at(t);
  const [powers, moments] = [new Float64Array(2 * FIT_DEGREE + 1), new Float64Array(FIT_DEGREE + 1)];
  for (const s of points) {
    const value = phase.at(s) - origin;
    for (let k = 0, power = 1; k < powers.length; k++, power *= (s - t) / reach) {
      powers[k] += power;
      if (k <= FIT_DEGREE) moments[k] += power * value;
    }
  }
  const solution = lu(
    doubles,
    Array.from(moments, (_, k) => Array.from(powers.subarray(k, k + FIT_DEGREE + 1))),
  ).solve(Array.from(moments));
  return [origin + solution[0], solution[1] / reach];
}

/**
 * When the frequency rises through ω; the first time if it starts above. There ωt - φ is greatest, and that picks the
 * chirp's own crossing from those of a simulation's junk radiation and ripple.
 */
function timeOf(track: Track, omega: number, reach: number): number {
  const { t, name, samples, last } = track;
  const excess = (k: number): number => local(track, t[k], reach)[1] - omega;
  let top = 0;
  for (let k = 1; k <= last; k++) if (omega * (t[k] - t[top]) > samples[k] - samples[top]) top = k;
  let [before, after] = [top, top];
  for (let step = 1; excess(before) >= 0; step *= 2) {
    if (before === 0) return t[0];
    before = Math.max(0, before - step);
  }
  for (let step = 1; excess(after) < 0; step *= 2) {
    if (after === last) throw new ArgumentError("frequency", omega, `a frequency that the ${name} reaches`);
    after = Math.min(last, after + step);
  }
  return findRoot((time) => local(track, time, reach)[1] - omega, t[before], t[after], { tolerance: 1e-9 }).root;
}

/**
 * Shifts a model in time and phase to agree with a reference at one frequency, and follows their difference.
 *
 * @example dephasing(model, readMode("h22.csv"), { band: [0.045, 0.1], smoothing: 1 }).largest
 */
export function dephasing(model: WaveformMode, reference: WaveformMode, options: DephasingOptions = {}): Dephasing {
  const {
    frequency = 0.1,
    band,
    smoothing = 0,
  } = requireOptions("options", options, ["frequency", "band", "smoothing"]);
  const [ours, theirs] = Object.entries({ model, reference }).map(([name, mode]) => ({
    name,
    t: requireMode(name, mode).t,
    samples: mode.phase,
    phase: cubicSpline(mode.t, mode.phase),
    last: lastAbove(mode, 0.1),
  }));
  const reachAt = (omega: number): number =>
    (2 * Math.PI * requireNumber("smoothing", smoothing, 0)) / requirePositive("frequency", omega);
  const meeting = (track: Track, reach: number): number => {
    const time = timeOf(track, frequency, reach);
    if (time === track.t[0])
      throw new ArgumentError("frequency", frequency, `above the one at which the ${track.name} starts`);
    return time;
  };
  // Both are smoothed over the same span, so that its bias cancels.
  const room = (track: Track): number => track.t[track.t.length - 1] - meeting(track, reachAt(frequency));
  const reach = Math.min(reachAt(frequency), room(ours), room(theirs));
  const [t0, t1] = [meeting(ours, reach), meeting(theirs, reach)];
  const offset = local(ours, t0, reach)[0] - local(theirs, t1, reach)[0];

  const edge = (omega: number): number => (omega === frequency ? t1 : timeOf(theirs, omega, reachAt(omega)));
  const wanted = band ? Array.from(requireFiniteList("band", band, 2, 2), edge) : [reference.t[0], t1];
  const [first, last] = [model.t[0], model.t[model.t.length - 1]];
  const [from, to] = [Math.max(wanted[0], first - t0 + t1), Math.min(wanted[1], last - t0 + t1)];
  if (!(from < to)) throw new ArgumentError("band", band, "a rising range that both waveforms cover");
  const warnings = warningsOf([model, reference]);
  if (from > wanted[0] || to < wanted[1]) warnings.push("The model covers only part of the band.");
  if (band && wanted[0] === reference.t[0]) warnings.push("The reference starts inside the band.");

  const times = [from, ...Array.from(reference.t).filter((t) => t > from && t < to), to];
  const shifted = times.map((t) => Math.min(last, Math.max(first, t - t1 + t0)));
  const phase = times.map((t, k) => ours.phase.at(shifted[k]) - theirs.phase.at(t) - offset);
  const [a, b] = [cubicSpline(model.t, model.amplitude), cubicSpline(reference.t, reference.amplitude)];
  return {
    t: times.map((t) => t - t1),
    alignedAt: t1,
    phase,
    amplitude: times.map((t, k) => a.at(shifted[k]) / b.at(t) - 1),
    largest: phase[argMax(phase.map(Math.abs))],
    warnings,
  };
}
