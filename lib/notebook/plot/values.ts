import { Decimal } from "decimal.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireList } from "../../numeric/guards.js";
import { exactText, parseNumber } from "../numbers.js";
import type { PlotPoint, PlotValue } from "./layers.js";

/** A part of a Vega-Lite specification. It is untyped so that a cell can edit any depth of it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Spec = Record<string, any>;

export type Range = readonly [number, number];

export const MOST_POINTS = 10_000_000;

export function toNumber(name: string, value: PlotValue): number {
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  if (value === null || value === undefined) return NaN;
  const exact = Decimal.isDecimal(value) ? value : parseNumber(exactText(value));
  if (exact) return exact.toNumber();
  throw new ArgumentError(name, value, "a real number (of a complex one, take re, im or the modulus)");
}

export function toNumbers(name: string, values: ArrayLike<PlotValue>, length?: number): number[] {
  requireList(name, values, length ?? 0, length ?? MOST_POINTS);
  return Array.from(values, (value) => toNumber(`each value of ${name}`, value));
}

export function toPair(name: string, point: PlotPoint): [number, number] {
  const isComplex = typeof point === "object" && point !== null && "re" in point;
  return isComplex ? [toNumber(name, point.re), toNumber(name, point.im)] : [toNumber(name, point), 0];
}

export function requireRange(name: string, range: ArrayLike<PlotValue>, log = false): Range {
  const [low, high] = toNumbers(name, range, 2);
  if (Number.isFinite(high - low) && low < high && (!log || low > 0)) return [low, high];
  throw new ArgumentError(name, range, `two finite ${log ? "positive " : ""}numbers, the lower first`);
}

/** The place of a value along an axis; not finite if a logarithmic axis has none for it. */
export function position(value: number, log: boolean): number {
  return log ? Math.log10(value) : value;
}

export function valueAt(place: number, log: boolean): number {
  return log ? 10 ** place : place;
}

/** `count` values from one end of a range to the other, evenly spaced along the axis. */
export function spaced([first, last]: Range, count: number, log = false): number[] {
  const [a, b] = [position(first, log), position(last, log)];
  return Array.from({ length: count }, (_, i) =>
    i === 0 ? first : i === count - 1 ? last : valueAt(a + ((b - a) * i) / (count - 1), log),
  );
}

/** The least and the greatest of the values that an axis can show; reversed infinities if there are none. */
export function extent(values: Iterable<number>, log = false): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value) || (log && value <= 0)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** At most about `most` round values strictly inside a range. */
export function roundValues([low, high]: Range, most: number): number[] {
  if (!(low < high)) return [];
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5].map((digit) => digit * power).find((size) => (high - low) / size <= most) ?? 10 * power;
  const first = Math.floor(low / step) + 1;
  return Array.from({ length: Math.ceil(high / step) - first }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** Data as a literal of Vega's expression language, in which no character of a user's text can act. */
export function literal(data: readonly (string | number)[]): string {
  return JSON.stringify(data).replace(/[^ -~]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
