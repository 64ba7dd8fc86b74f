import { ArgumentError } from "../numeric/errors.js";
import { Output, type Displayable } from "./displayable.js";

/** A polynomial, a series, a rational function: whatever can write itself in LaTeX. */
export interface Typesettable {
  toLatex(): string;
}

export function hasLatex(value: unknown): value is Typesettable {
  return typeof value === "object" && typeof (value as Typesettable | null)?.toLatex === "function";
}

/** The value's own `toString()`, if it has one that says anything. */
export function ownText(value: object): string | undefined {
  return typeof value.toString === "function" && value.toString !== Object.prototype.toString
    ? value.toString()
    : undefined;
}

/**
 * A formula, joined from LaTeX source and values with `toLatex()`. It can be shown, or put in a table's cell.
 *
 * @example latex("R_{2,2}(z) =", approximant)
 */
export function latex(...parts: (string | number | Typesettable)[]): Displayable & Typesettable {
  const sources = parts.map((part) => {
    if (typeof part === "string") return part;
    if (typeof part === "number") return String(part).replace(/e\+?(.+)/, " \\times 10^{$1}");
    if (hasLatex(part)) return part.toLatex();
    throw new ArgumentError("each part of a formula", part, "LaTeX source, a number or a value with toLatex()");
  });
  const source = sources.join(" ");
  const text = parts.map((part, i) => (typeof part === "object" ? (ownText(part) ?? sources[i]) : part)).join(" ");
  const output = new Output({ "text/latex": `$\\displaystyle ${source}$`, "text/plain": text });
  return Object.assign(output, { toLatex: () => source });
}
