import { ArgumentError } from "../numeric/errors.js";
import { MAX_DIGITS, requireInteger, requireList, requireOptions } from "../numeric/guards.js";
import { cell, isList, isRecord } from "./cell.js";
import type { Displayable } from "./displayable.js";
import { counted, folded, paragraph, stacked, tabulate, toOutput, words, type Markup } from "./markup.js";

export interface TableOptions {
  title?: string;
  /** For records, the fields to show and their order; for rows that are arrays, the headings. */
  columns?: readonly string[];
  /** Significant digits, for all columns or by name. Default: 10 of a number, 40 of a Decimal. */
  digits?: number | Readonly<Record<string, number>>;
  /** A table with more rows than this is folded. Default 30. */
  fold?: number;
  /** Of a table with more rows than this, the middle is left out and counted. Default 200. */
  maxRows?: number;
}

/** Records, arrays or single values, one a row; or an object of columns. */
export type DisplayData = ArrayLike<unknown> | Readonly<Record<string, ArrayLike<unknown>>>;

interface Source {
  names: readonly string[];
  length: number;
  at(row: number, column: number): unknown;
}

const MOST_COLUMNS = 40;

function chosen(present: string[], columns: readonly string[] | undefined): readonly string[] {
  const missing = columns?.find((name) => !present.includes(name));
  if (missing === undefined || present.length === 0) return columns ?? present;
  throw new ArgumentError("each of columns", missing, `one of ${present.join(", ")}`);
}

function readSource(data: DisplayData, columns: readonly string[] | undefined): Source {
  if (!isList(data)) {
    if (!isRecord(data)) throw new ArgumentError("data", data, "a list of rows or an object of columns");
    const names = chosen(Object.keys(data), columns);
    const lists = names.map((name) => requireList(`column ${name}`, data[name] as ArrayLike<unknown>, 0));
    return { names, length: Math.max(0, ...lists.map(({ length }) => length)), at: (i, j) => lists[j][i] };
  }
  const rows = Array.from(data);
  if (rows.every(isRecord)) {
    const names = chosen([...new Set(rows.flatMap(Object.keys))], columns);
    const at = (i: number, j: number): unknown => (Object.hasOwn(rows[i], names[j]) ? rows[i][names[j]] : undefined);
    return { names, length: rows.length, at };
  }
  if (rows.every(isList)) {
    const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const names = columns ?? Array.from({ length: width }, (_, j) => String(j));
    requireList("columns", names, width);
    return { names, length: rows.length, at: (i, j) => rows[i][j] };
  }
  return { names: ["index", columns?.[0] ?? "value"], length: rows.length, at: (i, j) => (j === 0 ? i : rows[i]) };
}

export function tableMarkup(data: DisplayData, options: TableOptions = {}): Markup {
  const { title, columns, digits, fold = 30, maxRows = 200 } = options;
  const source = readSource(data, columns);
  const names = source.names.slice(0, columns ? undefined : MOST_COLUMNS);
  const columnDigits = names.map((name) => {
    const count = typeof digits === "object" ? new Map(Object.entries(digits ?? {})).get(name) : digits;
    return count === undefined ? undefined : requireInteger("digits", count, 1, MAX_DIGITS);
  });
  const rowsFrom = (first: number, length: number): Markup[][] =>
    Array.from({ length }, (_, i) => names.map((_, j) => cell(source.at(first + i, j), columnDigits[j])));

  const { length } = source;
  const rows = rowsFrom(0, length > maxRows ? Math.ceil(maxRows / 2) : length);
  const cuts: Markup[] = [];
  if (length > maxRows) {
    const tail = maxRows - rows.length;
    rows.push(
      names.map((_, j) => ({ ...words("…"), left: rows[0][j].left })),
      ...rowsFrom(length - tail, tail),
    );
    cuts.push(paragraph(`${length - maxRows} of ${length} rows are not shown.`));
  }
  if (names.length < source.names.length) {
    cuts.push(paragraph(`${source.names.length - names.length} of ${source.names.length} columns are not shown.`));
  }
  const body = length === 0 ? paragraph("No rows.") : stacked([tabulate(names, rows), ...cuts]);
  const heading = title === undefined ? [] : [paragraph(String(title), { bold: true })];
  return stacked([...heading, rows.length > fold ? folded(counted(length, "row"), body) : body]);
}

/**
 * A table. Cells may hold numbers, Decimals, complex numbers, text, or formulas from `latex`.
 *
 * @example table(modes, { columns: ["frequency", "error"], digits: { error: 2 } })
 */
export function table(data: DisplayData, options: TableOptions = {}): Displayable {
  requireOptions("options", options, ["title", "columns", "digits", "fold", "maxRows"]);
  if (options.maxRows !== undefined) requireInteger("maxRows", options.maxRows, 1, 100_000);
  return toOutput([tableMarkup(data, options)]);
}
