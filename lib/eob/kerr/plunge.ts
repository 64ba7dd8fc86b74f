// From (a, r, ν) to the waveform of the inspiral, the plunge and the ringdown.
import { ConvergenceError } from "../../numeric/errors.js";
import { requireNumber, requireOptions } from "../../numeric/guards.js";
import {
  type ParticleWaveform,
  particleWaveform,
  WAVEFORM_KEYS,
  type ParticleWaveformOptions,
} from "../../teukolsky/time-domain/particle.js";
import { SETTLING, SWITCH_ON } from "../../teukolsky/time-domain/problem.js";
import { modePeak, type Peak } from "../../teukolsky/time-domain/waveform.js";
import { type KerrBinary, type KerrInspiral, kerrInspiral, type KerrInspiralOptions } from "./inspiral.js";

/** The orbit's flux, the modes, and the times about the merger to cover. */
export interface PlungeOptions extends KerrInspiralOptions, Omit<ParticleWaveformOptions, "from" | "to" | "nu"> {
  /** How long before the merger the waveform must be good. Default: the whole orbit, whose first tenth (150 to 600 M) is the switching on. */
  before?: number;
  /** How long after it the waveform goes on. Default 120. */
  after?: number;
}

/** The modes are (R/M) h_lm of this binary, its `nu` included, as padelab/detection takes them. */
export interface Plunge extends ParticleWaveform {
  /** The orbit that made them. */
  orbit: KerrInspiral;
  /** The time of the peak of the orbital frequency, or where it has none, of the light ring's crossing. */
  mergerTime: number;
  /** A mode's largest amplitude, with `lag` = t - mergerTime. */
  peak(l: number, m: number): Peak & { lag: number };
}

/** A waveform that settles later than this before the merger may miss its peak. */
const SHORTEST = 50;

/** The reference time of a merger. */
export function mergerTime({ events, warnings }: KerrInspiral): number {
  if (warnings.length > 0) throw new ConvergenceError(warnings[0]);
  return (events.peakOmega ?? events.lightRing)!.t;
}

/** The switching on for a whole inspiral. A hasty one leaves a slow drift in the strain, which then has time to grow. */
export const gentleStart = (merger: number): number => Math.min(600, Math.max(SWITCH_ON, merger / 10));

/**
 * Integrates the orbit, then Teukolsky's equation for each m on all cores, with grid and slicing chosen for the spin and
 * an error for each mode from a rougher run.
 *
 * @example (await plungeWaveform({ a: 0.7, r: 4.1, nu: 1e-3 }, { before: 200 })).peak(2, 2).amplitude // 1.581e-3
 */
export async function plungeWaveform(binary: KerrBinary, options: PlungeOptions = {}): Promise<Plunge> {
  const own = WAVEFORM_KEYS.filter((key) => key !== "from" && key !== "to" && key !== "nu");
  const {
    flux,
    cutoff,
    before,
    after = 120,
    ...rest
  } = requireOptions("options", options, ["flux", "cutoff", "before", "after", ...own]);
  const orbit = kerrInspiral(binary, { flux, cutoff });
  const merger = mergerTime(orbit);
  const { switchOn = before === undefined ? gentleStart(merger) : SWITCH_ON } = rest;
  const lead = requireNumber("switchOn", switchOn, 0) + SETTLING;
  const from = before === undefined ? undefined : merger - requireNumber("before", before, 0) - lead;
  const waves = await particleWaveform(orbit, {
    ...rest,
    nu: binary.nu,
    switchOn,
    from,
    to: merger + requireNumber("after", after, 0),
  });
  function peak(l: number, m: number): Peak & { lag: number } {
    const found = modePeak(waves.mode(l, m));
    return { ...found, lag: found.t - merger };
  }
  const good = merger - Math.max(...waves.runs.map(({ settled }) => settled));
  if (good < (before ?? SHORTEST) - 1e-6) {
    const when = `${Math.abs(good).toFixed(0)} M ${good < 0 ? "after" : "before"}`;
    waves.warnings.push(`The orbit is short, and its waves settle only ${when} the merger: start from a larger r.`);
  }
  return { ...waves, orbit, mergerTime: merger, peak };
}
