import { ArgumentError } from "./errors.js";
import type { TaskOptions } from "./task.js";

/** The most decimal digits that any `digits` option accepts. */
export const MAX_DIGITS = 10_000;

export function requireInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new ArgumentError(name, value, `an integer from ${least} to ${most}`);
}

/** A finite number in the closed range from `least` to `most`. */
export function requireNumber(name: string, value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  const bounds = [least > -Infinity && `at least ${least}`, most < Infinity && `at most ${most}`].filter(Boolean);
  throw new ArgumentError(name, value, ["a finite number", ...bounds].join(", "));
}

export function requirePositive(name: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value) && value > 0) return value;
  throw new ArgumentError(name, value, "a finite number above 0");
}

/** An array or a typed array of `least` to `most` entries. */
export function requireList<T>(name: string, value: ArrayLike<T>, least = 1, most = Infinity): ArrayLike<T> {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  if (isList && value.length >= least && value.length <= most) return value;
  const size = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} to ${most}`;
  throw new ArgumentError(name, value, `a list of ${size} values`);
}

/** A list of `least` to `most` finite numbers. The error names the first entry that is not one. */
export function requireFiniteList(
  name: string,
  value: ArrayLike<number>,
  least = 1,
  most = Infinity,
): ArrayLike<number> {
  requireList(name, value, least, most);
  for (let k = 0; k < value.length; k++) if (!Number.isFinite(value[k])) requireNumber(`${name}[${k}]`, value[k]);
  return value;
}

export function requireChoice<T extends string | number | boolean>(
  name: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw new ArgumentError(name, value, `one of ${choices.map((choice) => JSON.stringify(choice)).join(", ")}`);
}

export function requireFunction<T>(name: string, value: T): T {
  if (typeof value === "function") return value;
  throw new ArgumentError(name, value, "a function");
}

export function requireText(name: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new ArgumentError(name, value, "a string");
}

/** An object of data that has the `needed` fields, and perhaps others. */
export function requireObject<T extends object>(name: string, value: T, needed: readonly (keyof T & string)[] = []): T {
  if (typeof value === "object" && value !== null && needed.every((key) => value[key] !== undefined)) return value;
  throw new ArgumentError(name, value, needed.length > 0 ? `an object with { ${needed.join(", ")} }` : "an object");
}

/** An options object with no key outside `known`, so that a misspelt option is never ignored. Checks `TaskOptions`. */
export function requireOptions<T extends object>(name: string, value: T, known: readonly (keyof T & string)[]): T {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new ArgumentError(name, value, `an object with keys from { ${known.join(", ")} }`);
  }
  for (const key of Object.keys(value)) requireChoice(`each key of ${name}`, key, known);
  const { signal, onProgress }: TaskOptions = value;
  if (onProgress !== undefined) requireFunction("onProgress", onProgress);
  if (signal !== undefined && typeof signal?.aborted !== "boolean")
    throw new ArgumentError("signal", signal, "an AbortSignal");
  return value;
}

/** The `digits` option: absent, for doubles, or a count of significant decimal digits. */
export function requireDigits(digits: unknown): number | undefined {
  return digits === undefined ? undefined : requireInteger("digits", digits, 1, MAX_DIGITS);
}
