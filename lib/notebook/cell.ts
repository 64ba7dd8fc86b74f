import { inspect } from "node:util";
import { Decimal } from "decimal.js";
import { isBareComplex, isPlainObject } from "../numeric/plain.js";
import { hasLatex, ownText } from "./latex.js";
import { figures, formula, words, type Markup } from "./markup.js";

const DOUBLE_DIGITS = 10;
const DECIMAL_DIGITS = 40;
const LISTED = 6;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function isReal(value: unknown): value is number | bigint | Decimal {
  return typeof value === "number" || typeof value === "bigint" || Decimal.isDecimal(value);
}

/** An object literal, as the library's results are. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && !isBareComplex(value) && !hasLatex(value);
}

/**
 * At most `digits` significant digits, with an exponent outside 1e-4 to 1e10. Integers are written in full, but
 * for those past 1e10 when `digits` is given: a double that large is often whole only by rounding.
 */
export function formatReal(value: number | bigint | Decimal, digits?: number): string {
  const isWhole = Number.isSafeInteger(value) && (digits === undefined || Math.abs(Number(value)) < 1e10);
  if (typeof value === "bigint" || isWhole) return String(value);
  const kept = digits ?? (typeof value === "number" ? DOUBLE_DIGITS : DECIMAL_DIGITS);
  const rounded = new Decimal(value).toSignificantDigits(kept);
  if (!rounded.isFinite()) return String(rounded);
  return rounded.e < -4 || rounded.e >= 10 ? rounded.toExponential().replace("e+", "e") : rounded.toFixed();
}

function textOf(value: unknown, digits: number | undefined, depth: number): string {
  if (value === undefined || value === null) return "";
  if (isReal(value)) return formatReal(value, digits);
  if (typeof value !== "object") return typeof value === "function" ? "(function)" : String(value);
  if (depth > 2) return "…";
  const inner = (entry: unknown): string => textOf(entry, digits, depth + 1);
  if (isBareComplex(value)) {
    const [re, im] = [value.re, value.im].map((part) => textOf(part, digits, 0));
    const size = im.replace(/^-/, "");
    return `${re} ${im.startsWith("-") ? "-" : "+"} ${size.includes("/") ? `(${size})` : size}i`;
  }
  if (isList(value)) {
    if (value.length <= LISTED + 2) return `[${Array.from(value, inner).join(", ")}]`;
    const first = Array.from({ length: LISTED - 1 }, (_, i) => inner(value[i]));
    return `[${first.join(", ")}, …, ${inner(value[value.length - 1])}] (${value.length} values)`;
  }
  if (!isRecord(value)) return ownText(value) ?? (hasLatex(value) ? value.toLatex() : inspect(value, { depth: 0 }));
  const fields = Object.entries(value).map(([name, field]) => `${name}: ${inner(field)}`);
  return `{ ${fields.join(", ")} }`;
}

/** Any value, as one cell of a table. */
export function cell(value: unknown, digits?: number): Markup {
  const text = textOf(value, digits, 0);
  if (hasLatex(value)) return formula(value.toLatex(), text);
  const numeric = isReal(value) || isBareComplex(value) || /^[-+−]?[\d.]+(e[-+]?\d+|\/\d+)?$/i.test(text);
  return numeric ? figures(text) : words(text);
}
