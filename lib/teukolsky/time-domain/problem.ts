// What to evolve, checked and with every default filled in.
import { ArgumentError } from "../../numeric/errors.js";
import {
  requireChoice,
  requireFiniteList,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../../numeric/guards.js";
import type { Complex } from "../../numeric/scalar.js";
import { eventHorizon } from "../kerr.js";
import { lowestDegree } from "./angular.js";
import { chooseGrid, type EvolutionGrid, MAX_SPIN } from "./grid.js";
import { chartOf } from "./slicing.js";
import { sliceThrough } from "./track.js";
import { completeWorldline, plunges, type SampledWorldline, type Worldline } from "./worldline.js";

/**
 * One harmonic of the field on the first slice: ψ and ∂τψ (default 0) as functions of r, which runs up to Infinity; or
 * a Gaussian in r, at rest.
 */
export type InitialData =
  | { l: number; field: (r: number) => number | Complex; rate?: (r: number) => number | Complex }
  | { l: number; center: number; width: number };

/** Slices are named by their retarded time u at null infinity. */
export interface EvolutionProblem {
  /** The spin, at most 0.9999 in size. Default: the worldline's. */
  a?: number;
  /** -2 (the default) for the waves at infinity, 2 for those at the horizon, 0 for a scalar field. */
  s?: number;
  /** The azimuthal number, -40 to 40. */
  m: number;
  /** The highest l that is returned. Default: two above the lowest. */
  lMax?: number;
  /** Solves the Regge-Wheeler-Zerilli equation of this l instead. Only without spin. */
  rwz?: number;
  /** A particle of unit mass, or with s = 0 of unit scalar charge. */
  worldline?: Worldline;
  /** The field on the first slice. Default: none. */
  initial?: readonly InitialData[];
  /** The first slice. Default, and at the earliest: the one through the worldline's start; without one, 0. */
  from?: number;
  /** The last slice. Default: 120 after a plunge ends, or else the worldline's end. */
  to?: number;
  /** How long the particle takes to fade in, which spares the burst of a sudden start. Default 150; wide orbits need several turns. */
  switchOn?: number;
  /** Results are sampled at the multiples of this. Default 0.2. */
  spacing?: number;
  /** Boyer-Lindquist radii at which to record the field too. */
  radii?: readonly number[];
  /** Slices on which to keep the whole field. */
  snapshots?: readonly number[];
  /** Settings to use in place of the defaults. */
  grid?: Partial<EvolutionGrid>;
}

export type Plan = Required<Omit<EvolutionProblem, "worldline" | "grid" | "rwz">> & {
  rwz?: number;
  worldline?: SampledWorldline;
  grid: EvolutionGrid;
  /** Steps in TypeScript, the reference to which tests hold the WebAssembly step. */
  plain?: boolean;
};

const KEYS = ["a", "s", "m", "lMax", "rwz", "worldline", "initial", "from", "to"] as const;
const MOST_SAMPLES = 5e7;
/** The field is read at least this often, since the horizon's crossing makes fast noise that must not be aliased. */
export const LONGEST_INTERVAL = 0.2;
const RINGDOWN = 120;
export const SWITCH_ON = 150;
/** How long the switching on takes to ring down. */
export const SETTLING = 40;

function checkInitial(data: InitialData, k: number, lowest: number, highest: number): void {
  const name = `initial[${k}]`;
  if (typeof data === "object" && data !== null && "field" in data) requireOptions(name, data, ["l", "field", "rate"]);
  else {
    requirePositive(`${name}.center`, requireOptions(name, data, ["l", "center", "width"]).center);
    requirePositive(`${name}.width`, data.width);
  }
  requireInteger(`${name}.l`, data.l, lowest, highest);
}

export function planOf(problem: EvolutionProblem): Plan {
  requireOptions("problem", problem, [...KEYS, "switchOn", "spacing", "radii", "snapshots", "grid"]);
  const { rwz, s = rwz === undefined ? -2 : 0, initial = [], radii = [], snapshots = [] } = problem;
  const { switchOn = SWITCH_ON, spacing = 0.2 } = problem;
  const worldline = problem.worldline === undefined ? undefined : completeWorldline(problem.worldline);
  if (requireList("initial", initial, 0).length === 0 && !worldline) {
    throw new ArgumentError("worldline", worldline, "given, unless there are initial data");
  }
  const a = requireNumber("a", problem.a ?? worldline?.a, -MAX_SPIN, MAX_SPIN);
  if (worldline && a !== worldline.a) throw new ArgumentError("a", a, `the worldline's spin, ${worldline.a}`);
  const m = requireInteger("m", problem.m, -40, 40);
  let lowest = lowestDegree(requireChoice("s", s, rwz === undefined ? [-2, 0, 2] : [0]), m);
  if (rwz !== undefined) {
    lowest = requireInteger("rwz", rwz, Math.max(2, lowest), 60);
    if (a !== 0) throw new ArgumentError("a", a, "0 for the Regge-Wheeler-Zerilli equation");
  }
  const lMax = requireInteger("lMax", problem.lMax ?? rwz ?? lowest + 2, lowest, rwz ?? lowest + 59);

  const begin = problem.from === undefined ? -Infinity : requireNumber("from", problem.from);
  const reach = worldline?.r.reduce((most, r, k) => (worldline.t[k] >= begin ? Math.max(most, r) : most), 0) ?? 0;
  const grid = chooseGrid({ a, reach, wanted: lMax - lowest + 1 }, problem.grid);
  const chart = chartOf(grid.slicing);
  const slice = (line: SampledWorldline, k: number): number => sliceThrough(line, chart, k) + chart.delay;
  const from = worldline ? Math.max(begin, slice(worldline, 0)) : (problem.from ?? 0);
  const last = worldline && slice(worldline, worldline.t.length - 1);
  const ends = worldline !== undefined && !plunges(worldline);
  const to = requireNumber("to", problem.to ?? (last === undefined || ends ? last : last + RINGDOWN));
  if (ends && to > last!)
    throw new ArgumentError("to", to, `at most ${last}, where the worldline ends without a plunge`);
  if (worldline && from >= last!) throw new ArgumentError("from", from, `before the worldline's end, at ${last}`);
  requireNumber("to", to, from + 12 * requireNumber("spacing", spacing, 1e-3, 10));
  requireNumber("switchOn", switchOn, 0);

  const highest = rwz ?? lowest + grid.harmonics - 1;
  initial.forEach((data, k) => checkInitial(data, k, lowest, highest));
  requireFiniteList("radii", radii, 0);
  requireFiniteList("snapshots", snapshots, 0, 10_000);
  radii.forEach((r, k) => requireNumber(`radii[${k}]`, r, 1.001 * eventHorizon(a).radius));
  snapshots.forEach((u, k) => requireNumber(`snapshots[${k}]`, u, from, to));
  const samples = ((to - from) / Math.min(spacing, LONGEST_INTERVAL)) * (2 + radii.length) * (lMax - lowest + 1);
  if (samples > MOST_SAMPLES) {
    throw new ArgumentError(
      "to",
      to,
      `early enough to keep the results under ${MOST_SAMPLES} samples, with these modes, radii and spacing`,
    );
  }
  return { a, s, m, lMax, rwz, worldline, initial, from, to, switchOn, spacing, radii, snapshots, grid };
}
