import { Decimal } from "decimal.js";
import Papa from "papaparse";
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireList, requireOptions } from "../numeric/guards.js";
import { writeFileAtomically } from "./files.js";

/** A table as `readTable` returns it, or columns by name, or a list of rows. */
export type TableData =
  | { names: readonly string[]; columns: readonly ArrayLike<unknown>[]; units?: readonly string[] }
  | Readonly<Record<string, ArrayLike<unknown>>>
  | readonly object[];

export interface CsvOptions {
  /** Default ",". */
  delimiter?: "," | ";" | "\t";
  /** Lines to put above the header, each after a "#". */
  comments?: readonly string[];
}

const ROWS_PER_PIECE = 10_000;
/** Text that a spreadsheet would evaluate. Apostrophes before it count too, so that guarding can be undone exactly. */
const FORMULA = /^['\s]*[=+\-@＝＋－＠]|^'*[\t\r]/;
const SIGNED_NUMBER = /^[+-](\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Text that a reader could split, or take for a comment. */
const NEEDS_QUOTES = /[\s",;|#%!{}]|^\/\/|^\(\*|^[`~_*:]/;

/**
 * Writes a table as CSV in UTF-8, replacing the file atomically. Numbers and Decimals keep every digit, complex values
 * take NumPy's form `(1.5-2j)`, and text that a spreadsheet would evaluate gets an apostrophe before it.
 *
 * @example writeCsv("spectrum.csv", { omega, spectrum })
 */
export function writeCsv(path: string | URL, data: TableData, options: CsvOptions = {}): void {
  writeFileAtomically(path, pieces(data, options));
}

/** The text that `writeCsv` would write. */
export function formatCsv(data: TableData, options: CsvOptions = {}): string {
  return [...pieces(data, options)].join("");
}

/** Text as it was before the writer guarded it against spreadsheets. */
export function unguarded(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}

function textCell(text: string): string {
  const guarded = FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(guarded) ? Papa.unparse([[guarded]], { quotes: true }) : guarded;
}

function* pieces(data: TableData, options: CsvOptions): Generator<string> {
  const { delimiter = ",", comments = [] } = requireOptions("options", options, ["delimiter", "comments"]);
  requireChoice("delimiter", delimiter, [",", ";", "\t"]);
  const { names, columns, units } = asColumns(data);
  const length = requireList(`column ${names[0]}`, requireList("the table's columns", columns)[0], 0).length;
  columns.forEach((column, j) => requireList(`column ${names[j]}`, column, length, length));
  requireList("comments", comments, 0);
  // A spreadsheet splits a comment into cells like any other line.
  for (const line of comments.flatMap((comment) => comment.split(/\r\n?|\n/))) {
    yield `# ${line.replace(/([,;\t])(?=[ "]*[=+\-@])/g, "$1'")}\n`;
  }
  yield `${names.map(textCell).join(delimiter)}\n`;
  if (units?.some(Boolean)) yield `${units.map((unit) => textCell(`[${unit}]`)).join(delimiter)}\n`;
  for (let first = 0; first < length; first += ROWS_PER_PIECE) {
    let piece = "";
    for (let row = first; row < Math.min(first + ROWS_PER_PIECE, length); row++) {
      piece += `${columns.map((column, j) => cellText(column[row], names[j], row)).join(delimiter)}\n`;
    }
    yield piece;
  }
}

function asColumns(data: TableData): {
  names: readonly string[];
  columns: readonly ArrayLike<unknown>[];
  units?: readonly string[];
} {
  if (typeof data !== "object" || data === null)
    throw new ArgumentError("data", data, "a table, columns by name or a list of rows");
  if (Array.isArray(data)) {
    const rows = data as Record<string, unknown>[];
    const keys = new Set<string>();
    rows.forEach((row, k) => {
      if (typeof row !== "object" || row === null)
        throw new ArgumentError(`data[${k}]`, row, "a row: an object or a list");
      for (const key of Object.keys(row)) keys.add(key);
    });
    const names = Array.isArray(rows[0]) ? [...keys].map((_, j) => `column ${j + 1}`) : [...keys];
    return { names, columns: [...keys].map((key) => rows.map((row) => row[key])) };
  }
  const table = data as { names: string[]; columns: ArrayLike<unknown>[]; units?: string[] };
  if (
    Array.isArray(table.names) &&
    Array.isArray(table.columns) &&
    table.columns[0]?.length !== undefined &&
    typeof table.columns[0] === "object"
  ) {
    requireList("names", table.names, table.columns.length, table.columns.length);
    return table;
  }
  return { names: Object.keys(data), columns: Object.values(data) as ArrayLike<unknown>[] };
}

function cellText(value: unknown, name: string, row: number): string {
  if (typeof value === "string") return textCell(value);
  if (value === undefined || value === null) return "";
  if (typeof value === "boolean") return String(value);
  const real = realText(value);
  if (real !== undefined) return real;
  const { re, im } = value as { re?: unknown; im?: unknown };
  const [a, b] = [realText(re), realText(im)];
  if (a !== undefined && b !== undefined) return `(${a}${b[0] === "-" ? "" : "+"}${b}j)`;
  throw new ArgumentError(`${name}[${row}]`, value, "a number, a Decimal, { re, im } or text");
}

function realText(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return Object.is(value, -0) ? "-0" : String(value);
  return Decimal.isDecimal(value) ? value.valueOf() : undefined;
}
