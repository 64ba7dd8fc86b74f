// Modes from a user's samples and files, with warnings where their units or their sampling look wrong.
import { readTable } from "../io/read-table.js";
import type { ColumnKey } from "../io/select.js";
import { median, unwrapPhase } from "../numeric/grid.js";
import { requireChoice, requireFiniteList, requireInteger, requireList, requireOptions } from "../numeric/guards.js";
import { lastAbove, requireMode, type SampledMode } from "./mode.js";

/** Options of `modeFromSamples`. */
export interface ModeSampleOptions {
  /** Which mode this is, with m > 0. Default (2, 2). */
  multipole?: { l: number; m: number };
}

/** Options of `readMode`. */
export interface ModeFileOptions extends ModeSampleOptions {
  /** The time and the mode's two columns, or the time and one complex column. Default: the first three. */
  columns?: readonly ColumnKey[];
  /** Whether those are amplitude and phase in radians, not real and imaginary part. Default: if their names say so. */
  polar?: boolean;
}

/** A mode made from a user's data. */
export interface ImportedMode extends SampledMode {
  /** What was mended in the file, and what looks wrong in the data's units or sampling. */
  warnings: string[];
}

const AMPLITUDE = /^(amp|abs|mod|mag|\|)/i;
const PHASE = /^(phase|phi|arg|angle|φ)/i;

/** `wrapped`: whether the phase was known only up to whole turns. */
function doubts(mode: SampledMode, wrapped: boolean): string[] {
  const { t, amplitude, phase } = mode;
  const peak = amplitude.reduce((most, a) => Math.max(most, a));
  const strong = Array.from({ length: lastAbove(mode, 0.1) }, (_, k) => k).filter((k) => amplitude[k] > 0.1 * peak);
  const turns = strong.map((k) => Math.abs(phase[k + 1] - phase[k]));
  const warnings: string[] = [];
  if (phase[t.length - 1] - phase[0] < 2 * Math.PI)
    return ["The mode turns by less than a cycle. If its columns are amplitude and phase, set `polar`."];
  if (wrapped && turns.some((turn) => turn > Math.PI / 2))
    warnings.push("The phase turns by over a quarter of a cycle between samples: whole cycles may have been lost.");
  const omega = strong.length > 0 ? median(strong.map((k, j) => turns[j] / (t[k + 1] - t[k]))) : 0;
  if (omega > (mode.m ?? 2))
    warnings.push(`The mode's Mω is about ${omega.toPrecision(2)}: give times in units of M and phases in radians.`);
  if (peak < 1e-15) warnings.push(`The mode's amplitude peaks at ${peak.toPrecision(2)}: give (R/M) h, not h itself.`);
  return warnings;
}

/** A mode from samples in either sign convention: the phase is made continuous and rising. */
function imported(
  t: ArrayLike<number>,
  amplitude: ArrayLike<number>,
  angles: ArrayLike<number>,
  multipole = { l: 2, m: 2 },
): ImportedMode {
  requireMode("mode", { t, amplitude, phase: angles });
  const l = requireInteger("multipole.l", requireOptions("multipole", multipole, ["l", "m"]).l, 2, 60);
  const m = requireInteger("multipole.m", multipole.m, 1, l);
  const given = Float64Array.from(angles);
  const wrapped = given.every((angle) => Math.abs(angle) < 2 * Math.PI + 1e-3);
  const phase = wrapped ? unwrapPhase(given) : given;
  const sign = phase[phase.length - 1] < phase[0] ? -1 : 1;
  const mode = {
    l,
    m,
    t: Float64Array.from(t),
    amplitude: Float64Array.from(amplitude),
    phase: phase.map((p) => sign * p),
  };
  return { ...mode, warnings: doubts(mode, wrapped) };
}

/** The mode whose real and imaginary parts these are, at the times t/M, with less than half a cycle between samples. */
export function modeFromSamples(
  t: ArrayLike<number>,
  re: ArrayLike<number>,
  im: ArrayLike<number>,
  options: ModeSampleOptions = {},
): ImportedMode {
  const { multipole } = requireOptions("options", options, ["multipole"]);
  const { length } = requireList("t", t, 4);
  const [x, y] = [requireFiniteList("re", re, length, length), requireFiniteList("im", im, length, length)];
  const polar = (f: (y: number, x: number) => number): Float64Array =>
    Float64Array.from(x, (value, k) => f(y[k], value));
  return imported(t, polar(Math.hypot), polar(Math.atan2), multipole);
}

/**
 * Reads one mode from a table, such as a numerical simulation's (R/M) h₂₂ or R M Ψ₄ against t/M. A column of phases may be
 * continuous or wrapped into one turn.
 */
export function readMode(path: string | URL, options: ModeFileOptions = {}): ImportedMode {
  const {
    columns = [0, 1, 2],
    polar,
    multipole,
  } = requireOptions("options", options, ["columns", "polar", "multipole"]);
  const table = readTable(path, { columns: Array.from(requireList("columns", columns, 2, 3)) });
  const [, second, third] = table.names;
  const [a, b] = PHASE.test(second) && AMPLITUDE.test(third) ? [2, 1] : [1, 2];
  let mode: ImportedMode;
  if (requireChoice("polar", polar ?? AMPLITUDE.test(table.names[a]), [true, false]))
    mode = imported(table.real(0), table.real(a), table.real(b), multipole);
  else {
    const values = columns.length === 2 ? table.complex(1) : table.complex(1, 2);
    mode = modeFromSamples(
      table.real(0),
      values.map(({ re }) => re),
      values.map(({ im }) => im),
      { multipole },
    );
  }
  return { ...mode, warnings: [...table.warnings, ...mode.warnings] };
}
