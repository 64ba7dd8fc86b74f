import { Decimal } from "decimal.js";
import { ArgumentError } from "../numeric/errors.js";
import { decimalType } from "../numeric/scalar.js";
import { readText } from "./decode.js";
import { FileError } from "./errors.js";
import { pathOf, writeFileAtomically } from "./files.js";

/** The keys that mark values which JSON lacks. A user's key of this form gets one more "$". */
const MARK = /^\$+(decimal|number|bigint)$/;

/**
 * Writes JSON, replacing the file atomically. What JSON lacks is marked, so that `readJson` restores it:
 * `{ "$decimal": "0.333", "digits": 3 }`, `{ "$number": "NaN" }`, `{ "$bigint": "7" }`. Typed arrays become lists.
 */
export function writeJson(path: string | URL, value: unknown): void {
  writeFileAtomically(path, formatJson(value));
}

/** The text that `writeJson` would write. */
export function formatJson(value: unknown): string {
  return `${format(value, "value", [])}\n`;
}

/** Reads a JSON file, restoring the Decimals, BigInts and non-finite numbers that `writeJson` marked. */
export function readJson<Value = unknown>(path: string | URL): Value {
  const file = pathOf(path);
  const { text } = readText(file);
  try {
    return JSON.parse(text, text.includes('"$') ? revive : undefined) as Value;
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const lines = position === undefined ? undefined : text.slice(0, Number(position)).split("\n");
    throw new FileError(
      { file, line: lines?.length, column: lines && lines.at(-1)!.length + 1 },
      `is not valid JSON (${message})`,
    );
  }
}

function format(value: unknown, where: string, parents: object[]): string {
  if (typeof value === "number")
    return Number.isFinite(value) ? (Object.is(value, -0) ? "-0.0" : String(value)) : `{ "$number": "${value}" }`;
  if (typeof value === "bigint") return `{ "$bigint": "${value}" }`;
  if (typeof value === "string" || typeof value === "boolean" || value === null) return JSON.stringify(value);
  if (Decimal.isDecimal(value)) {
    return `{ "$decimal": "${value.valueOf()}", "digits": ${(value.constructor as Decimal.Constructor).precision} }`;
  }
  const kind = Object.prototype.toString.call(value).slice(8, -1);
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && kind !== "DataView");
  if (kind === "Date") return JSON.stringify(value);
  if (!isList && kind !== "Object")
    throw new ArgumentError(where, value, "numbers, Decimals, text, or lists and objects of them");
  if (parents.includes(value as object)) throw new ArgumentError(where, value, "free of references to itself");

  const inside = [...parents, value as object];
  // A result's methods and unset fields are not data.
  const entries = isList
    ? Array.from(value as ArrayLike<unknown>, (entry, k) =>
        format(entry, typeof entry === "number" ? where : `${where}[${k}]`, inside),
      )
    : Object.entries(value as object)
        .filter(([, field]) => field !== undefined && typeof field !== "function")
        .map(
          ([key, field]) =>
            `${JSON.stringify(MARK.test(key) ? `$${key}` : key)}: ${format(field, `${where}.${key}`, inside)}`,
        );
  const [open, close] = isList ? "[]" : "{}";
  const flat = Object.values(isList ? [(value as unknown[])[0]] : (value as object)).every(
    (entry) => typeof entry !== "object",
  );
  if (flat)
    return isList || entries.length === 0 ? `${open}${entries.join(", ")}${close}` : `{ ${entries.join(", ")} }`;
  const indent = "  ".repeat(parents.length);
  return `${open}\n${indent}  ${entries.join(`,\n${indent}  `)}\n${indent}${close}`;
}

function revive(_: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const { $decimal, digits, $number, $bigint } = value as Record<string, unknown>;
  if (typeof $decimal === "string") return new (decimalType(digits as number))($decimal);
  if (typeof $number === "string") return Number($number);
  if (typeof $bigint === "string") return BigInt($bigint);
  if (!Object.keys(value).some((key) => MARK.test(key))) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [MARK.test(key) ? key.replace("$$", "$") : key, field]),
  );
}
