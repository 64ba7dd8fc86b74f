import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireDigits, requireInteger, requireList, requireOptions } from "../numeric/guards.js";
import { DELIMITERS, type Delimiter } from "./cells.js";
import { givenNotation, type NumberOptions } from "./numbers.js";
import type { ColumnChoice, ColumnKey } from "./select.js";

export interface ReadTableOptions extends NumberOptions {
  /** The columns to read, in this order; a pair becomes one complex column. The others are not parsed. Default: all. */
  columns?: readonly ColumnChoice[];
  /** Columns to keep as text whatever they hold. With true, all are, and the first line is the header. */
  text?: true | readonly ColumnKey[];
  /** For an empty or unreadable cell: throw (the default), or warn and give NaN, or warn and skip its row. */
  missing?: "error" | "nan" | "skip";
  /** True if the first line is the header even though it holds numbers; false if there is none. Default: detected. */
  header?: boolean;
  /** The first and the last line to look at, counted from 1. Default: all. */
  lines?: readonly [first: number, last?: number];
  /** A blank stands for runs of blanks and tabs. Default: detected. */
  delimiter?: Delimiter;
  /** For text without a byte-order mark, such as "windows-1251". Default: UTF-8, UTF-16 or else Windows-1252. */
  encoding?: string;
}

export function checkTableOptions(options: ReadTableOptions): void {
  requireOptions("options", options, [
    "columns",
    "digits",
    "text",
    "missing",
    "header",
    "lines",
    "delimiter",
    "decimal",
    "encoding",
  ]);
  const { columns, text, missing = "error", header = true, lines = [1], delimiter = "," } = options;
  requireDigits(options.digits);
  givenNotation(options.decimal);
  requireChoice("missing", missing, ["error", "nan", "skip"]);
  requireChoice("header", header, [true, false]);
  requireChoice("delimiter", delimiter, DELIMITERS);
  requireList("lines", lines, 1, 2);
  requireInteger("the first of lines", lines[0], 1, Number.MAX_SAFE_INTEGER);
  if (lines[1] !== undefined) requireInteger("the last of lines", lines[1], lines[0], Number.MAX_SAFE_INTEGER);
  if (text !== undefined && text !== true) requireList("text", text, 0);
  if (columns === undefined) return;
  requireList("columns", columns);
  for (const choice of columns) {
    if (Array.isArray(choice) && choice.length !== 2)
      throw new ArgumentError("each of columns", choice, "a name, an index or a pair of them");
  }
}
