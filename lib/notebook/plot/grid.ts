import { ArgumentError } from "../../numeric/errors.js";
import { requireInteger, requireList, requireOptions } from "../../numeric/guards.js";
import type { PlotGrid, PlotValue } from "./layers.js";
import { valueOrGap } from "./sample.js";
import { MOST_POINTS, position, spaced, toNumbers, valueAt } from "./values.js";

/** A grid with its coordinates written out. `values[i][j]` stands at `y[i]` and `x[j]`. */
export interface Field<T = number> {
  x: number[];
  y: number[];
  values: T[][];
}

function coordinates(
  name: string,
  given: ArrayLike<PlotValue> | undefined,
  count: number | undefined,
  samples: number,
  log: boolean,
): number[] {
  if (given === undefined && count !== undefined) return Array.from({ length: count }, (_, i) => i);
  const listed = toNumbers(name, requireList(name, given!));
  const points = listed.length === 2 ? spaced([listed[0], listed[1]], count ?? samples, log) : listed;
  requireList(name, points, count ?? 1, count ?? Infinity);
  const direction = Math.sign(points.at(-1)! - points[0]);
  const isSound = (point: number, i: number): boolean =>
    Number.isFinite(position(point, log)) && (i === 0 || direction * (point - points[i - 1]) > 0);
  if (points.every(isSound)) return points;
  throw new ArgumentError(name, given, `finite${log ? ", positive" : ""} and strictly ascending or descending`);
}

export function readGrid<T, U>(
  grid: PlotGrid<T>,
  log: { x: boolean; y: boolean },
  convert: (value: T | number) => U,
): Field<U> {
  const { values, samples = 200 } = requireOptions("grid", grid, ["x", "y", "values", "samples"]);
  requireInteger("samples", samples, 2, 3000);
  const rows = typeof values === "function" ? undefined : Array.from(requireList("values", values));
  const width = rows && requireList("values[0]", rows[0]).length;
  const x = coordinates("the grid's x", grid.x, width, samples, log.x);
  const y = coordinates("the grid's y", grid.y, rows?.length, samples, log.y);
  requireInteger("the number of cells", x.length * y.length, 1, MOST_POINTS);
  const rowAt = (i: number): ArrayLike<T | number> =>
    typeof values === "function"
      ? x.map((across) => valueOrGap(() => values(across, y[i])))
      : requireList(`values[${i}]`, values[i], x.length, x.length);
  return { x, y, values: y.map((_, i) => Array.from(rowAt(i), (value) => convert(value))) };
}

/** The borders of the cells around the points: halfway between neighbours, and as far again beyond the ends. */
export function cellEdges(points: readonly number[], log: boolean): number[] {
  const places = points.map((point) => position(point, log));
  const before = places.length > 1 ? 2 * places[0] - places[1] : places[0] - 1;
  const after = places.length > 1 ? 2 * places.at(-1)! - places.at(-2)! : places[0] + 1;
  return [...places, after].map((place, i) => valueAt((place + (places[i - 1] ?? before)) / 2, log));
}

/** Marching squares: the lines on which the field equals `level`, joined, with `NaN` between one line and the next. */
export function contourLines({ x, y, values }: Field, level: number): { x: number[]; y: number[] } {
  // A crossing is named for the grid's edge that it lies on, and is linked to at most two others.
  const crossings = new Map<number, { x: number; y: number; links: number[] }>();
  const crossing = (i: number, j: number, up: number): number[] => {
    const [a, b] = [values[i][j], values[i + up][j + 1 - up]];
    if (a > level === b > level) return [];
    const [id, share] = [2 * (i * x.length + j) + up, (level - a) / (b - a)];
    const point = { x: x[j] + share * (x[j + 1 - up] - x[j]), y: y[i] + share * (y[i + up] - y[i]) };
    if (!crossings.has(id)) crossings.set(id, { ...point, links: [] });
    return [id];
  };
  for (let i = 0; i + 1 < y.length; i++) {
    for (let j = 0; j + 1 < x.length; j++) {
      const middle = (values[i][j] + values[i][j + 1] + values[i + 1][j] + values[i + 1][j + 1]) / 4;
      if (!Number.isFinite(middle)) continue;
      const ids = [...crossing(i, j, 0), ...crossing(i, j + 1, 1), ...crossing(i + 1, j, 0), ...crossing(i, j, 1)];
      // At a saddle, the middle of the cell decides which corners are cut off.
      if (ids.length === 4 && middle > level !== values[i][j] > level) ids.push(ids.shift()!);
      ids.forEach((id, k) => crossings.get(id)!.links.push(ids[k ^ 1]));
    }
  }

  // Walk the open lines from their ends first. What is left are loops.
  const line: { x: number[]; y: number[] } = { x: [], y: [] };
  for (const [first, { links }] of [...crossings].sort(([, a], [, b]) => a.links.length - b.links.length)) {
    if (links.length === 0) continue;
    for (let id: number | undefined = first; id !== undefined;) {
      const here: { x: number; y: number; links: number[] } = crossings.get(id)!;
      line.x.push(here.x);
      line.y.push(here.y);
      const next = here.links.pop();
      const back = next === undefined ? [] : crossings.get(next)!.links;
      back.splice(back.indexOf(id), 1);
      id = next;
    }
    line.x.push(NaN);
    line.y.push(NaN);
  }
  return line;
}
