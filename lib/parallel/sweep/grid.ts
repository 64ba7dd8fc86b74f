import { createHash } from "node:crypto";
import { formatJson } from "../../io/json.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireList } from "../../numeric/guards.js";
import { isPlainObject } from "../../numeric/plain.js";
import { pack } from "../wire.js";

/** One point of a sweep: its parameters by name. */
export type SweepPoint = Record<string, unknown>;

/** Lists of values by name, for every combination with the last name changing fastest; or the points themselves. */
export type SweepGrid = Readonly<Record<string, ArrayLike<unknown>>> | readonly object[];

const MAX_POINTS = 1e6;

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isPlainObject(value)) return value;
  const names = Object.keys(value).sort();
  return Object.fromEntries(names.map((name) => [name, sorted(value[name])]));
}

/** A name for plain data that does not depend on the order of their fields. Stores depend on it: it must never change. */
export function keyOf(value: unknown): string {
  const text = formatJson(sorted(value)).replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}

function combinations(grid: SweepPoint): SweepPoint[] {
  const axes = Object.entries(grid).map(
    ([name, values]) => [name, Array.from(requireList(`grid.${name}`, values as unknown[], 1, MAX_POINTS))] as const,
  );
  const count = axes.reduce((product, [, values]) => product * values.length, 1);
  if (count > MAX_POINTS) throw new ArgumentError("the number of points", count, `at most ${MAX_POINTS}`);
  return axes.reduce<SweepPoint[]>(
    (points, [name, values]) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
}

export function gridPoints(grid: SweepGrid): SweepPoint[] {
  if (!Array.isArray(grid) && !(isPlainObject(grid) && Object.keys(grid).length > 0))
    throw new ArgumentError("grid", grid, "lists of values by name, or a list of points");
  const points = Array.isArray(grid)
    ? Array.from(requireList("grid", grid, 1, MAX_POINTS))
    : combinations(grid as SweepPoint);
  const seen = new Map<string, number>();
  points.forEach((point, k) => {
    if (!isPlainObject(point)) throw new ArgumentError(`grid[${k}]`, point, "an object of parameters");
    // JSON would drop a function in silence; this refuses it.
    pack(point);
    const key = keyOf(point);
    if (seen.has(key))
      throw new ArgumentError(`point ${k} of the grid`, point, `different from point ${seen.get(key)}`);
    seen.set(key, k);
  });
  return points;
}
