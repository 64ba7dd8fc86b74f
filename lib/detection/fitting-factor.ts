import { ArgumentError } from "../numeric/errors.js";
import { linspace } from "../numeric/grid.js";
import {
  requireChoice,
  requireFiniteList,
  requireFunction,
  requireNumber,
  requireObject,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { minimizeScalar } from "../numeric/minimize.js";
import { checkpoint, type TaskOptions } from "../numeric/task.js";
import { alphaOf, alphaShift, chirpMassOf, peakWidth } from "./chirp-time.js";
import { componentMasses, type Masses, massParameters } from "./masses.js";
import { matchPrepared, type MatchOptions, phaseSign, prepare, type Prepared } from "./match.js";
import { requireWaveform, warningsOf, type Waveform } from "./waveform.js";
import { BAND_OPTIONS, bandFor } from "./whiten.js";

/** Makes the template of these masses. One that is a function of frequency must use the step it is given. */
export type TemplateFamily = (masses: Masses, frequencyStep: number) => Waveform;

/** Options of `fittingFactor`. */
export interface FittingOptions extends Omit<MatchOptions, "delay">, TaskOptions {
  /** The signal's masses: where the search starts, and what the biases refer to. */
  masses: Masses;
  /** The range of ν, or one value at which it is held. Default: from a quarter of the signal's ν to 1/4. */
  nu?: number | readonly number[];
  /** The range of the chirp mass, in solar masses. Default: within a factor of 1.5 of the signal's. */
  chirpMass?: readonly number[];
  /** "global" (the default) surveys the whole range of ν; "local" climbs from the signal's ν to the nearest maximum. */
  search?: "global" | "local";
}

/** The best template that `fittingFactor` found. */
export interface FittingFactor extends Masses {
  /** Its match, from 0 to 1. */
  fittingFactor: number;
  /** Its chirp mass, in solar masses. */
  chirpMass: number;
  /** Its m₁m₂/M². */
  nu: number;
  /** Template over signal, less 1. */
  bias: { mass: number; chirpMass: number; nu: number };
  /** The best match found at each ν of the survey. */
  ridge: { nu: number; chirpMass: number; match: number }[];
  /** The number of templates made. */
  evaluations: number;
  /** The noise curve's and the signal's, a maximum at the end of a range, and templates that were refused. */
  warnings: string[];
}

interface Trial {
  alpha: number;
  nu: number;
  match: number;
}

/** The survey's greatest step in ln ν, and how many steps a scan in α goes past its best point. */
const NU_STEP = 0.14;
const REACH = 4;
/** The most steps in α that are worth scanning in full. */
const SHORT = 150;

const better = (a: Trial, b: Trial): Trial => (b.match > a.match ? b : a);

function readRange(name: string, range: readonly number[], most: number): [number, number] {
  const [low, high] = Array.from(requireFiniteList(name, range, 2, 2));
  return [requirePositive(name, low), requireNumber(name, high, low, most)];
}

/**
 * The best match of a signal with a family of templates, over time, phase and both masses. Matches are high along a
 * narrow ridge of nearly constant chirp mass, and have several maxima on it. The search finds the ridge by fitting the
 * phase, scans across it at each ν of a survey, and refines the best maxima.
 *
 * @example await fittingFactor(signal, (masses) => timeWaveform({ ...masses, low: 20 }), { noise: "advanced-ligo", masses })
 */
export async function fittingFactor(
  signal: Waveform,
  family: TemplateFamily,
  options: FittingOptions,
): Promise<FittingFactor> {
  requireOptions("options", options, [
    ...BAND_OPTIONS,
    "signalPhase",
    "masses",
    "nu",
    "chirpMass",
    "search",
    "signal",
    "onProgress",
  ]);
  requireFunction("family", family);
  const truth = massParameters(requireOptions("masses", options.masses, ["m1", "m2"]));
  const { nu = [truth.nu / 4, 0.25], chirpMass = [truth.chirpMass / 1.5, truth.chirpMass * 1.5] } = options;
  const global = requireChoice("search", options.search ?? "global", ["global", "local"]) === "global";
  const [nuLow, nuHigh] = readRange("nu", typeof nu === "number" ? [nu, nu] : nu, 0.25);
  const [most, least] = readRange("chirpMass", chirpMass, Infinity).map(alphaOf);
  const band = bandFor([requireWaveform("signal", signal)], options);
  const [target, sign] = [prepare("signal", signal, band), phaseSign(options.signalPhase)];
  const width = peakWidth(target, band);
  const stepAt = (alpha: number): number => Math.min(0.7 * width, 0.08 * alpha);
  const clamp = (alpha: number): number => Math.min(most, Math.max(least, alpha));

  // Masses that the family refuses, such as those that merge below the band, match nothing.
  const refusals: Error[] = [];
  let evaluations = 0;
  const template = (alpha: number, nu: number): Prepared | undefined => {
    evaluations++;
    try {
      return prepare(
        "template",
        requireObject("template", family(componentMasses(chirpMassOf(alpha), nu), band.step)),
        band,
      );
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      refusals.push(error);
      return undefined;
    }
  };
  const trial = (alpha: number, nu: number): Trial => {
    const made = template(alpha, nu);
    return { alpha, nu, match: made ? matchPrepared(target, made, band, sign).match : 0 };
  };
  const polish = (near: Trial, tolerance: number): Trial => {
    const step = stepAt(near.alpha);
    const [from, to] = [clamp(near.alpha - step), clamp(near.alpha + step)];
    if (from === to) return near;
    const { point, value } = minimizeScalar((alpha) => -trial(alpha, near.nu).match, from, to, {
      tolerance: tolerance * step,
    });
    return better(near, { alpha: point, nu: near.nu, match: -value });
  };
  const scan = (center: Trial, reach: number): Trial => {
    let best = center;
    for (const direction of [1, -1]) {
      // Side maxima rival the main one only where the match is poor.
      for (let alpha = center.alpha, since = 0; since < (best.match > 0.9 ? 1 : reach);) {
        alpha += direction * stepAt(alpha);
        if (alpha !== clamp(alpha)) break;
        const next = trial(alpha, center.nu);
        [best, since] = next.match > best.match ? [next, 0] : [best, since + 1];
      }
    }
    return best;
  };
  const across = (guess: number, nu: number, reach = REACH): Trial => {
    let [alpha, best] = [clamp(guess), { alpha: clamp(guess), nu, match: 0 }];
    for (let k = 0; k < 6 && best.match < 0.9; k++) {
      const made = template(alpha, nu);
      if (!made) break;
      best = better(best, { alpha, nu, match: matchPrepared(target, made, band, sign).match });
      const next = clamp(alpha + alphaShift(target, made, band));
      if (Math.abs(next - alpha) < stepAt(alpha) / 2) break;
      alpha = next;
    }
    return polish(scan(best, reach), nuLow === nuHigh ? 0.002 : 0.05);
  };

  // The survey walks outwards from the signal's ν, extrapolating the ridge.
  const count = nuLow === nuHigh ? 1 : 2 + Math.floor(Math.log(nuHigh / nuLow) / NU_STEP);
  const grid =
    count === 1 ? [nuLow] : linspace(0, 1, count).map((s) => Math.min(nuHigh, nuLow * (nuHigh / nuLow) ** s));
  const home = grid.reduce(
    (best, value, k) => (Math.abs(value - truth.nu) < Math.abs(grid[best] - truth.nu) ? k : best),
    0,
  );
  const survey: Trial[] = [];
  // A short signal has no phase to fit, and maxima anywhere; but then the whole range is few steps wide.
  const short = global && Math.log(most / least) / 0.08 + (most - least) / width < SHORT;
  survey[home] = across(alphaOf(truth.chirpMass), grid[home], short ? Infinity : REACH);
  for (const direction of [1, -1]) {
    for (let k = home + direction; k >= 0 && k < count; k += direction) {
      await checkpoint(options, { done: survey.filter(Boolean).length, total: count + 1 });
      const [last, before = last] = [survey[k - direction], survey[k - 2 * direction]];
      survey[k] = across(last.alpha + (last.match > 0.9 ? last.alpha - before.alpha : 0), grid[k]);
      if (!global && survey[k].match < last.match) break;
    }
  }
  const ridge = survey.filter(Boolean);
  let best = ridge.reduce(better);
  if (best.match === 0)
    throw refusals[0] ?? new ArgumentError("family", family, "a source of templates that overlap the signal");

  const summits = ridge
    .map((_, k) => k)
    .filter(
      (k) =>
        count > 1 &&
        ridge[k].match > best.match - 0.02 &&
        [-1, 1].every((d) => !(ridge[k + d]?.match > ridge[k].match)),
    );
  for (const k of summits.sort((i, j) => ridge[j].match - ridge[i].match).slice(0, 3)) {
    await checkpoint(options, { done: count, total: count + 1 });
    const known = ridge.slice(Math.max(0, k - 1), k + 2);
    const [from, to] = [known[0].nu, known[known.length - 1].nu];
    const along = (nu: number): number => {
      const [p, q] = [...known].sort((a, b) => Math.abs(a.nu - nu) - Math.abs(b.nu - nu));
      const found = polish(
        scan(trial(clamp(p.alpha + ((q.alpha - p.alpha) * (nu - p.nu)) / (q.nu - p.nu || 1)), nu), 1),
        0.02,
      );
      known.push(found);
      best = better(best, found);
      return -found.match;
    };
    minimizeScalar(along, from, to, { tolerance: 0.004 * from });
  }
  if (count > 1) best = polish(best, 0.002);
  await checkpoint(options, { done: count + 1, total: count + 1 });

  const masses = componentMasses(chirpMassOf(best.alpha), best.nu);
  const found = massParameters(masses);
  const warnings = warningsOf([band, signal]);
  if (count > 1 && (best.nu < 1.02 * nuLow || (nuHigh < 0.25 && best.nu > 0.98 * nuHigh)))
    warnings.push("The best template lies at an end of the range of nu.");
  if (Math.min(best.alpha - least, most - best.alpha) < stepAt(best.alpha) / 2)
    warnings.push("The best template lies at an end of the range of chirpMass.");
  if (refusals.length > 0)
    warnings.push(`${refusals.length} of ${evaluations} templates were refused: ${refusals[0].message}`);
  return {
    fittingFactor: best.match,
    ...masses,
    chirpMass: found.chirpMass,
    nu: best.nu,
    bias: {
      mass: found.mass / truth.mass - 1,
      chirpMass: found.chirpMass / truth.chirpMass - 1,
      nu: best.nu / truth.nu - 1,
    },
    ridge: ridge.map(({ alpha, nu, match }) => ({ nu, chirpMass: chirpMassOf(alpha), match })),
    evaluations,
    warnings,
  };
}
