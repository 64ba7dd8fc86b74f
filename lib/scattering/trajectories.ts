import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { argMin } from "../numeric/grid.js";
import { requireChoice, requireList, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { checkpoint, type TaskOptions } from "../numeric/task.js";
import { type ReggeAnalysis, type ReggeOptions, type ReggePole, reggePoles } from "./poles.js";
import { readInterval, RECONSTRUCTION_OPTIONS } from "./reconstruction.js";

const C = doubles.complex;

/** The partial waves at one energy. */
export interface EnergyData {
  energy: number;
  s: ArrayLike<Scalar>;
  /** Settings of this energy's own, as a DCS_Regge file has them. Those of the whole scan take precedence. */
  options?: ReggeOptions;
}

export interface ReggeScanOptions extends ReggeOptions, TaskOptions {
  /** A pole continues a trajectory if it lies within this of where that was heading. Default 1. */
  reach?: number;
}

/** A pole at one energy of its trajectory. */
export interface TrajectoryPoint extends ReggePole {
  energy: number;
}

export interface FollowOptions {
  /** Where the trajectory is, roughly, at one energy or more: the root nearest to each is taken, whatever its kind. */
  through: readonly { energy: number; position: Scalar }[];
  /** The energies to cover. Default: all. */
  interval?: readonly number[];
  /** "predict" (the default) extrapolates in the complex plane; "real-part" takes the nearest Re J, as DCS_Regge does. */
  rule?: "predict" | "real-part";
  /** Follow a zero and not a pole. Its `residue` and errors are then 0, and its `gap` is to the nearest pole. */
  zero?: boolean;
}

export interface ReggeScan {
  /** By rising energy. */
  energies: (ReggeAnalysis & { energy: number })[];
  /** The physical poles, linked across three energies or more; the longest trajectory first. */
  trajectories: TrajectoryPoint[][];
  /** Those of all energies, each with the energies that it concerns. */
  warnings: string[];
  /** One trajectory, picked by hand. */
  follow(options: FollowOptions): TrajectoryPoint[];
}

/** A trajectory may be unseen at this many energies in a row. */
const MAX_GAP = 2;

/** The straight line through the last two points. */
function predicted(track: readonly TrajectoryPoint[], energy: number): Complex {
  const [last, before] = [track.at(-1)!, track.at(-2)];
  if (!before) return last.position;
  return C.add(
    last.position,
    C.scale(C.sub(last.position, before.position), (energy - last.energy) / (last.energy - before.energy)),
  );
}

function linked(energies: ReggeScan["energies"], reach: number): TrajectoryPoint[][] {
  const tracks: { points: TrajectoryPoint[]; seen: number }[] = [];
  energies.forEach(({ energy, poles }, index) => {
    const free = new Set(poles.filter(({ kind }) => kind === "physical"));
    const pairs = tracks
      .filter(({ seen }) => index - seen <= MAX_GAP + 1)
      .flatMap((track) =>
        [...free].map((pole) => ({ track, pole, miss: C.abs(C.sub(pole.position, predicted(track.points, energy))) })),
      )
      .filter(({ miss }) => miss <= reach)
      .sort((a, b) => a.miss - b.miss);
    for (const { track, pole } of pairs) {
      if (track.seen === index || !free.delete(pole)) continue;
      track.points.push({ energy, ...pole });
      track.seen = index;
    }
    for (const pole of free) tracks.push({ points: [{ energy, ...pole }], seen: index });
  });
  return tracks
    .map(({ points }) => points)
    .filter((points) => points.length >= Math.min(3, energies.length))
    .sort((a, b) => b.length - a.length);
}

function gatheredWarnings(energies: ReggeScan["energies"]): string[] {
  return [...new Set(energies.flatMap(({ warnings }) => warnings))].map((warning) => {
    const where = energies.filter(({ warnings }) => warnings.includes(warning)).map(({ energy }) => energy);
    return `At E = ${where.slice(0, 5).join(", ")}${where.length > 5 ? ` and ${where.length - 5} more` : ""}: ${warning}`;
  });
}

function follow(all: ReggeScan["energies"], options: FollowOptions): TrajectoryPoint[] {
  const {
    through,
    interval,
    rule = "predict",
    zero = false,
  } = requireOptions("options", options, ["through", "interval", "rule", "zero"]);
  requireChoice("rule", rule, ["predict", "real-part"]);
  requireChoice("zero", zero, [true, false]);
  const [from, to] = interval === undefined ? [-Infinity, Infinity] : readInterval("interval", interval);
  const energies = all.filter(({ energy }) => energy >= from && energy <= to);
  const picks = new Map(
    Array.from(requireList("through", through), ({ energy, position }, k) => {
      const index = energies.findIndex((one) => Math.abs(one.energy - energy) <= 1e-9 * Math.abs(energy));
      if (index < 0)
        throw new ArgumentError(`through[${k}].energy`, energy, "one of the scan's energies, inside the interval");
      return [index, C.from(position, `through[${k}].position`)];
    }),
  );
  const candidates = ({ poles, approximant }: ReggeAnalysis): ReggePole[] =>
    !zero
      ? poles
      : approximant.zeros.map((position) => {
          const nearest = poles[argMin(poles.map((pole) => C.abs(C.sub(pole.position, position))))];
          const gap = C.abs(C.sub(nearest.position, position));
          return {
            position,
            residue: C.zero,
            error: 0,
            residueError: 0,
            gap,
            kind: nearest.kind === "doublet" && gap <= 2 * nearest.gap ? "doublet" : "physical",
          };
        });

  const start = Math.min(...picks.keys());
  const walk = (track: TrajectoryPoint[], first: number, step: number): TrajectoryPoint[] => {
    for (let index = first; index >= 0 && index < energies.length; index += step) {
      const { energy } = energies[index];
      const pick = picks.get(index);
      const roots = candidates(energies[index]).filter(({ kind }) => pick || kind !== "doublet");
      const miss = ({ position }: ReggePole): number =>
        pick || rule === "predict"
          ? C.abs(C.sub(position, pick ?? predicted(track, energy)))
          : Math.abs(position.re - track.at(-1)!.position.re) + (position.im * track.at(-1)!.position.im < 0 ? 1e9 : 0);
      if (roots.length > 0) track.push({ energy, ...roots[argMin(roots.map(miss))] });
    }
    return track;
  };
  const upward = walk([], start, 1);
  return walk(upward.reverse(), start - 1, -1).reverse();
}

/**
 * Finds the Regge poles at each of up to 2000 energies and links the physical ones into trajectories.
 */
export async function reggeTrajectories(
  data: readonly EnergyData[],
  options: ReggeScanOptions = {},
): Promise<ReggeScan> {
  const {
    signal,
    onProgress,
    reach = 1,
    ...settings
  } = requireOptions("options", options, [...RECONSTRUCTION_OPTIONS, "resamples", "reach", "signal", "onProgress"]);
  requirePositive("reach", reach);
  const sorted = Array.from(requireList("data", data, 1, 2000), (one, k) => ({
    ...one,
    energy: requireNumber(`data[${k}].energy`, one?.energy),
  })).sort((a, b) => a.energy - b.energy);
  const twice = sorted.find(({ energy }, k) => energy === sorted[k - 1]?.energy);
  if (twice) throw new ArgumentError("each energy", twice.energy, "given once");
  const energies: ReggeScan["energies"] = [];
  for (const { energy, s, options: own } of sorted) {
    energies.push({ energy, ...reggePoles(s, { ...own, ...settings }) });
    await checkpoint({ signal, onProgress }, { done: energies.length, total: sorted.length });
  }
  const trajectories = linked(energies, reach);
  const warnings = gatheredWarnings(energies);
  if (trajectories.length === 0)
    warnings.push("No physical poles link up into a trajectory; closer energies or a longer reach may help.");
  return { energies, trajectories, warnings, follow: (choice) => follow(energies, choice) };
}
