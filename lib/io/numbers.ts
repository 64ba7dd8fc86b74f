// The ways in which programs and people write numbers, each reduced to a plain numeral such as "-1.5e-3" or "1/3".
import type { Decimal } from "decimal.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireDigits, requireOptions } from "../numeric/guards.js";
import { decimalType } from "../numeric/scalar.js";
import { quote } from "./errors.js";

export interface Notation {
  decimal: "." | ",";
  /** Whether the other mark is known to group thousands, which settles `1,234`. */
  grouped: boolean;
}

/** A real numeral, or the two of a complex number. */
export type Numerals = [re: string, im?: string];

export const POINT: Notation = { decimal: ".", grouped: true };
export const COMMA: Notation = { decimal: ",", grouped: true };

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const EXPONENT = String.raw`(?:(?:[edq]|\*\^| ?[*x×·] ?10\^?)([+-]?\d+)|\*?10\^\(([+-]?\d+)\)|([+-]\d{3}))?`;
/** Sign, mantissa, Mathematica's precision mark, exponent. */
const REAL = new RegExp(String.raw`^([+-]?) ?([.,]?\d[\d.,'’_]*)(?:\x60{1,2}[\d.]*)?${EXPONENT}$`, "i");
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
/** What programs and people put where they have no number. */
const PLACEHOLDER =
  /^(?:[+-]?\*{2,}|#{3,}|#(?:N\/A|DIV\/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)|N\/?A|null|None|Missing\[.*\]|[-–—?*]|--+)$/i;

/** The double that a numeral of the commonest form stands for; NaN for every other cell. */
export function plainNumber(cell: string): number {
  const value = +cell;
  // Number() also takes "", "0x1f" and "Infinity", and rounds what is out of range to 0 or infinity.
  if (value === 0) return /^\s*[+-]?0+(?:\.0*)?(?:[eE][+-]?\d+)?\s*$/.test(cell) ? value : NaN;
  const size = Math.abs(value);
  if (size < 2 ** 53 && size > 1e-307) return Number.isInteger(value) && /[xob]/i.test(cell) ? NaN : value;
  return size > 1 && size < Infinity && /[.e]/i.test(cell) && !/x/i.test(cell) ? value : NaN;
}

export function isPlaceholder(cell: string): boolean {
  return PLACEHOLDER.test(cell);
}

/** Whether the cell is a number with either decimal mark. */
export function isNumber(cell: string): boolean {
  return numerals(cell, POINT) !== undefined || (/[.,]/.test(cell) && numerals(cell, COMMA) !== undefined);
}

/** The plain numerals of a cell, or undefined if it is not a number in this notation. */
export function numerals(cell: string, notation: Notation): Numerals | undefined {
  if (PLAIN.test(cell) && (notation.decimal === "." || !cell.includes("."))) return [cell];
  if (!/\d|nan|inf|∞|indeterminate/i.test(cell) && !/[^ -~]/.test(cell)) return undefined;
  const text = /[^ -~]/.test(cell) ? toAscii(cell) : cell;
  const real = realNumeral(text, notation);
  if (real !== undefined) return [real];

  const pair = /^(?:\(([^,;]*),([^,;]*)\)|\(([^;]*);([^;]*)\)|Complex\[([^,]*),([^,]*)\])$/.exec(text);
  const parts = pair?.slice(1).filter((part) => part !== undefined);
  const [re, im] = parts?.map((part) => realNumeral(part.trim(), notation)) ?? [];
  if (re !== undefined && im !== undefined) return [re, im];
  return algebraic(/^\(.*\)$/.test(text) ? text.slice(1, -1).trim() : text, notation);
}

/** a+bi, with i, j, I or im for the unit. */
function algebraic(text: string, notation: Notation): Numerals | undefined {
  const unit = /\*?(?:[ijIJ]|im)$/.exec(text);
  if (!unit) return undefined;
  const body = text.slice(0, unit.index).trimEnd();
  // The sign between the parts is one of the last two: the other may belong to an exponent.
  const signs = [...body.matchAll(/[+-]/g)].map((match) => match.index).slice(-2);
  for (const at of signs.reverse()) {
    const size = body.slice(at + 1).trim();
    const re = realNumeral(body.slice(0, at).trim(), notation);
    const im = realNumeral(body[at] + (size || "1"), notation);
    if (re !== undefined && im !== undefined) return [re, im];
  }
  const im = realNumeral(body, notation);
  return im === undefined ? undefined : ["0", im];
}

function realNumeral(text: string, { decimal, grouped }: Notation): string | undefined {
  const match = REAL.exec(text);
  if (!match) {
    if (/^[+-]?(?:nanq?|nan\(ind\)|indeterminate)$/i.test(text)) return "NaN";
    if (/^[+-]?(?:inf|infinity|∞)$/i.test(text)) return text[0] === "-" ? "-Infinity" : "Infinity";
    return /^[+-]?\d+ ?\/ ?0*[1-9]\d*$/.test(text) ? text.replaceAll(" ", "") : undefined;
  }
  const [, sign, mantissa, lettered, bracketed, bare] = match;
  const [whole, fraction, extra] = mantissa.split(decimal);
  if (extra !== undefined || /\D/.test(fraction ?? "") || (decimal === "," && fraction === "")) return undefined;
  // Fortran drops the E from a three-digit exponent; without a fraction that would be a range or a date.
  if (bare && fraction === undefined) return undefined;
  if (/\D/.test(whole)) {
    if (!/^[1-9]\d{0,2}([.,'’_])\d{3}(?:\1\d{3})*$/.test(whole)) return undefined;
    if (!grouped && fraction === undefined && /^\d+[.,]\d+$/.test(whole)) return undefined;
  }
  const exponent = lettered ?? bracketed ?? bare;
  return `${sign}${whole.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}${exponent ? `e${exponent}` : ""}`;
}

function toAscii(text: string): string {
  return text
    .replace(
      /(?<=10)[⁰¹²³⁴-⁹⁺⁻]+/,
      (power) => `^${[...power].map((sign) => "0123456789+-"[SUPERSCRIPTS.indexOf(sign)]).join("")}`,
    )
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u2212\u2010-\u2014]/g, "-")
    .replace(/(?<=\d)[\u00a0\u2009\u202f](?=\d{3})/g, "_")
    .replace(/[\u200b-\u200f\u202a-\u202e]/g, "")
    .replace(/\s/g, " ")
    .trim();
}

/** The notation that most of these cells show. `1,234` shows none. */
export function detectNotation(cells: Iterable<string>): Notation {
  let [points, commas, grouped] = [0, 0, false];
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const [point, comma] = [numerals(cell, POINT), numerals(cell, COMMA)];
    if (point && !comma) points++;
    if (comma && !point) commas++;
    if ((point ?? comma)?.length === 1 && /[.,]\d{3}[.,]/.test(cell)) grouped = true;
  }
  return { decimal: commas > points ? "," : ".", grouped };
}

/** Why `numerals` refused the cell. */
export function whyNotNumber(cell: string, { decimal }: Notation): string {
  if (cell === "") return "the cell is empty";
  const text = quote(cell);
  if (cell.includes("**")) return `${text} is what Fortran prints when a number overflows its field`;
  if (isPlaceholder(cell)) return `${text} stands where a number is missing`;
  if (numerals(cell, POINT) && numerals(cell, COMMA)) {
    return `${text} is ambiguous: its mark may be a decimal one or group thousands; give the option decimal ("." or ",")`;
  }
  if (isNumber(cell))
    return `${text} does not fit the decimal mark "${decimal}" in use; mend it, or give the option decimal`;
  if (/^[+-]?\d+\/0+$/.test(cell)) return `${text} divides by zero`;
  if (/^\([\d.,]+\)$|^[\d.,]+-$/.test(cell))
    return `${text} is not a number; if it is negative, put a minus sign before it`;
  return `${text} is not a number`;
}

/** The value of a plain numeral: the nearest double, or with `digits` a Decimal. */
export function numeralValue(numeral: string, digits?: number): number | Decimal {
  if (numeral.includes("/")) {
    const [p, q] = numeral.split("/");
    return digits === undefined ? decimalType(60).div(p, q).toNumber() : decimalType(digits).div(p, q);
  }
  if (digits === undefined) return Number(numeral);
  // A copy sheds the spare room that parsing leaves, which is half of a Decimal's memory.
  const type = decimalType(digits);
  return new type(new type(numeral));
}

/** Whether a numeral that is neither zero nor infinite became so as a value. */
export function outOfRange(numeral: string, value: number | Decimal): "large" | "small" | undefined {
  const [zero, finite] =
    typeof value === "number" ? [value === 0, Number.isFinite(value)] : [value.isZero(), value.isFinite()];
  if (!finite) return /\d/.test(numeral) ? "large" : undefined;
  return zero && /^[^e/]*[1-9]/i.test(numeral) ? "small" : undefined;
}

export interface NumberOptions {
  /** Gives Decimals, which keep every digit written and compute with this many. */
  digits?: number;
  /** The decimal mark; the other of the two may then group thousands. Default: whichever the text shows. */
  decimal?: "." | ",";
}

/** One number, real or complex, in any form that `readTable` reads: `1.5D-03`, `1.5*^-3`, `1/3`, `(1,2)`, `1+2i`. */
export function parseNumber(
  text: string,
  options: NumberOptions & { digits: number },
): Decimal | { re: Decimal; im: Decimal };
export function parseNumber(
  text: string,
  options?: NumberOptions & { digits?: undefined },
): number | { re: number; im: number };
export function parseNumber(
  text: string,
  options?: NumberOptions,
): number | Decimal | { re: number | Decimal; im: number | Decimal };
export function parseNumber(text: string, options: NumberOptions = {}): unknown {
  const digits = requireDigits(requireOptions("options", options, ["digits", "decimal"]).digits);
  if (typeof text !== "string") throw new ArgumentError("text", text, "a string");
  const cell = text.trim();
  const notation = givenNotation(options.decimal) ?? detectNotation([cell]);
  const parts = numerals(cell, notation);
  if (!parts) throw new ArgumentError("text", text, `a number, but ${whyNotNumber(cell, notation)}`);
  const [re, im] = (parts as string[]).map((numeral) => {
    const value = numeralValue(numeral, digits);
    if (outOfRange(numeral, value))
      throw new ArgumentError("text", text, "within the range of doubles, unless digits is given");
    return value;
  });
  return im === undefined ? re : { re, im };
}

export function givenNotation(decimal: unknown): Notation | undefined {
  return decimal === undefined ? undefined : { decimal: requireChoice("decimal", decimal, [".", ","]), grouped: true };
}
