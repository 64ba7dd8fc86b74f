// The numerical settings of a run, and their defaults.
import { ArgumentError } from "../../numeric/errors.js";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../../numeric/guards.js";
import { deltaOf, type DeltaShape } from "./delta.js";
import { chartOf, type SlicingName } from "./slicing.js";

/** The numerical settings of a run. */
export interface EvolutionGrid {
  /** S of HH_S, about the radius that halves the grid, or "RT". Default: by the spin and the particle's distance. */
  slicing: SlicingName;
  /** Radial points from the horizon to null infinity, 24 to 20000. The cost grows as their square. */
  points: number;
  /** The harmonics that are evolved, from the lowest l up. Default: those returned, and up to four more with spin. */
  harmonics: number;
  /** The order of the finite differences: 2, 4, 6 or 8. */
  order: number;
  /** The strength of the eighth-order dissipation, 0 to 0.8. */
  dissipation: number;
  /** The time step, in units of the time that the fastest wave takes over one spacing. Default 1.1, and 1.05 at order 8. */
  courant: number;
  /** How the particle is put on the grid. Default "corrected". */
  delta: DeltaShape;
  /** With a number, finite differences on so many angles take the place of the harmonics. Default 0: harmonics. */
  angles: number;
}

export const MAX_SPIN = 0.9999;

/** What the defaults depend on. `reach` is the particle's largest radius, and `wanted` the count of harmonics returned. */
export interface Demands {
  a: number;
  reach: number;
  wanted: number;
}

export function chooseGrid({ a, reach, wanted }: Demands, given: Partial<EvolutionGrid> = {}): EvolutionGrid {
  // Near extremal spin the grid must resolve r₊ - r₋, or the evolution grows. A small S crowds the points there.
  const gap = Math.sqrt(1 - a * a);
  const steep = gap < 0.25;
  const slicing = steep
    ? gap < 0.03
      ? 0.25
      : gap < 0.1
        ? 0.5
        : 1
    : Math.min(1000, Math.max(a > 0.4 ? 2 : 3, Math.round(reach / 2.5)));
  const order = given?.order ?? 6;
  const defaults: EvolutionGrid = {
    slicing,
    points: steep ? 240 : Math.min(20000, Math.round(160 * Math.sqrt(Math.max(1, slicing / 3)))),
    harmonics: wanted + (a === 0 ? 0 : 4),
    order,
    dissipation: gap < 0.03 ? 0.005 : steep ? 0.02 : 0.1,
    courant: order === 8 ? 1.05 : 1.1,
    delta: "corrected",
    angles: 0,
  };
  requireOptions("grid", given, Object.keys(defaults) as (keyof EvolutionGrid)[]);
  const grid = { ...defaults, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
  chartOf(grid.slicing);
  deltaOf(grid.delta);
  requireInteger("points", grid.points, 24, 20_000);
  requireInteger("harmonics", grid.harmonics, wanted, 64);
  requireChoice("order", grid.order, [2, 4, 6, 8]);
  requireNumber("dissipation", grid.dissipation, 0, 0.8);
  requireNumber("courant", grid.courant, 0.01, 3);
  if (requireInteger("angles", grid.angles, 0, 400) > 0 && grid.angles < 12) {
    throw new ArgumentError("angles", grid.angles, "0, for harmonics, or 12 to 400");
  }
  return grid;
}

/** The second grid of an error estimate. At sixth order its error is about six times that of the first. */
export function coarser(grid: EvolutionGrid): EvolutionGrid {
  return { ...grid, points: Math.max(24, Math.round(0.75 * grid.points)) };
}
