import { ArgumentError } from "../../numeric/errors.js";
import { requireText } from "../../numeric/guards.js";
import { isBareComplex } from "../../numeric/plain.js";
import { isList, isRecord } from "../cell.js";

import { exactText, parseNumber } from "../numbers.js";
import { LedgerError } from "./published.js";

/** A key and the computed value in full; the value is empty where nothing was computed. */
export type Claim = [key: string, computed: string];

const COUNTER = /\{(\d+)\}/;

function fullText(key: string, value: unknown): string {
  if (value === null) return "";
  const text = exactText(value);
  if (parseNumber(text) || /^(NaN|-?Infinity)$/.test(text)) return text;
  throw new ArgumentError(`the value of ${key}`, value, "a number, a Decimal, or a decimal or p/q string");
}

function joined(prefix: string, name: string): string {
  return prefix === "" || name === "" || prefix.endsWith("/") ? prefix + name : `${prefix}/${name}`;
}

/**
 * The claims in a nest of values. Records add `/name` to the key, a list fills the key's first `{0}` or `{1}` with a
 * count from that number, and a complex number claims whichever of `/re` and `/im` the paper prints.
 */
export function flatten(key: string, value: unknown, isKnown: (key: string) => boolean): Claim[] {
  if (isBareComplex(value)) {
    const parts = (["re", "im"] as const).flatMap((part) => flatten(joined(key, part), value[part], isKnown));
    const printed = parts.filter(([name]) => isKnown(name));
    if (printed.length === 0 && isKnown(key)) throw new LedgerError(`${key} is a real value; claim its re or its im`);
    return printed.length > 0 ? printed : parts;
  }
  if (isList(value)) {
    const counter = COUNTER.exec(key);
    if (!counter) throw new LedgerError(`${key} is given a list, so it needs {0} or {1} where the count goes`);
    const keyAt = (i: number): string => key.replace(COUNTER, String(Number(counter[1]) + i));
    return Array.from(value).flatMap((entry, i) => flatten(keyAt(i), entry, isKnown));
  }
  if (isRecord(value))
    return Object.entries(value).flatMap(([name, part]) => flatten(joined(key, name), part, isKnown));
  return [[key, fullText(key, value)]];
}

/** A test for the keys that are `pattern` or lie under it. A `*` stands for any text. */
export function under(pattern: string): (key: string) => boolean {
  const literals = requireText("pattern", pattern)
    .split("*")
    .map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  const end = pattern === "" || pattern.endsWith("/") ? "" : "(/|$)";
  const expression = new RegExp(`^${literals.join(".*")}${end}`);
  return (key) => expression.test(key);
}

/** The numbers that a key names: `{ a: 0.9, m: 2 }` from `table1/a=0.9/m=2/flux`. */
export function parametersOf(key: string): Record<string, number> {
  const pairs = key.split("/").map((part) => part.split("="));
  const numeric = pairs.filter((pair) => pair.length === 2 && parseNumber(pair[1]));
  return Object.fromEntries(numeric.map(([name, value]) => [name, Number(value)]));
}

/** The known keys that share the longest beginning and end with a mistyped one. */
export function nearestKeys(key: string, known: Iterable<string>): string[] {
  const likeness = (other: string): number => {
    let [head, tail] = [0, 0];
    const shortest = Math.min(key.length, other.length);
    while (head < shortest && key[head] === other[head]) head++;
    while (head + tail < shortest && key.at(-1 - tail) === other.at(-1 - tail)) tail++;
    return head + tail;
  };
  return [...known].sort((a, b) => likeness(b) - likeness(a)).slice(0, 3);
}
