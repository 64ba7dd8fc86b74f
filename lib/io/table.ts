import type { Decimal } from "decimal.js";
import { isComplex as isComplexScalar, type Complex } from "../numeric/scalar.js";
import { FileError, quote, type Place } from "./errors.js";
import { isNumber, numeralValue, POINT, whyNotNumber } from "./numbers.js";
import { findColumn, matchingColumns, type ColumnKey } from "./select.js";

export type Real = number | Decimal;
export type Cell = Real | Complex<Real> | string;

/**
 * What a file holds. `Value` is `number`, or `Decimal` when read with `digits`. `Columns` is the caller's word for what
 * `columns` holds, by default real numbers; `real`, `complex` and `text` check it.
 */
export interface Table<Value = number, Columns = Value[][]> {
  /** As the file spells them; "column 1", "column 2", … where it has none. */
  names: string[];
  /** columns[j] is the j-th column: real numbers, `{ re, im }` or text. */
  columns: Columns;
  /** From a line of units, without brackets; empty strings where the file has none. */
  units: string[];
  /** The titles, preamble and comment lines. */
  comments: string[];
  /** What had to be assumed, mended or left out. */
  warnings: string[];
  readonly rowCount: number;
  has(key: ColumnKey): boolean;
  real(key: ColumnKey): Value[];
  /** One column as complex numbers, or two real columns joined. */
  complex(re: ColumnKey, im?: ColumnKey): Complex<Value>[];
  text(key: ColumnKey): string[];
  /** One object for each row, keyed by the names. */
  rows<Row = Record<string, Value>>(): Row[];
  /** Where a row (from 0), or one of its cells, stands in the file: the first argument of a `FileError`. */
  place(row: number, key?: ColumnKey): Place;
}

/** What a reader found, before the user's choice of columns is applied. */
export interface Contents {
  names: string[];
  units: string[];
  /** Only the columns that were asked for are filled. */
  columns: Cell[][];
  /** For each column of the result, the one or two of the file that make it. */
  chosen: number[][];
  comments: string[];
  lineOf: (row: number) => number | undefined;
}

export class FileTable implements Table<Real, Cell[][]> {
  names: string[];
  columns: Cell[][];
  units: string[];
  comments: string[];
  readonly #file: string;
  readonly #zero: Real;
  readonly #lineOf: Contents["lineOf"];
  #sources: number[];

  constructor(
    file: string,
    contents: Contents,
    public warnings: string[],
    digits: number | undefined,
  ) {
    const { names, columns, units, chosen } = contents;
    this.#file = file;
    this.#zero = numeralValue("0", digits);
    this.#lineOf = contents.lineOf;
    this.comments = contents.comments;
    // Join pairs while the file's own columns are in place, so that an error names the right one.
    [this.names, this.columns, this.#sources] = [names, columns, [...names.keys()]];
    this.columns = chosen.map(([j, k]) => (k === undefined ? columns[j] : this.complex(j, k)));
    this.names = chosen.map(([j, k]) => (k === undefined ? names[j] : `${names[j]} + i ${names[k]}`));
    this.units = chosen.map(([j]) => units[j]);
    this.#sources = chosen.map(([j]) => j);
  }

  get rowCount(): number {
    return this.columns[0].length;
  }

  has(key: ColumnKey): boolean {
    return matchingColumns(this.names, key).length > 0;
  }

  real(key: ColumnKey): Real[] {
    const column = this.#numbers(key);
    if (!isComplex(column[0])) return column as Real[];
    const values = column as Complex<Real>[];
    const row = values.findIndex(({ im }) => !isZero(im));
    if (row >= 0) throw new FileError(this.place(row, key), "the number is complex, where a real one is needed");
    return values.map(({ re }) => re);
  }

  complex(re: ColumnKey, im?: ColumnKey): Complex<Real>[] {
    if (im === undefined)
      return this.#numbers(re).map((cell) => (isComplex(cell) ? cell : { re: cell as Real, im: this.#zero }));
    const imaginary = this.real(im);
    return this.real(re).map((value, row) => ({ re: value, im: imaginary[row] }));
  }

  text(key: ColumnKey): string[] {
    const column = this.columns[this.#index(key)];
    if (column.length === 0 || typeof column[0] === "string") return column as string[];
    throw new FileError(
      this.place(0, key),
      "the column was read as numbers; name it in the option text to keep its spelling",
    );
  }

  rows<Row>(): Row[] {
    const twice = this.names.find((name, j) => this.names.indexOf(name) !== j);
    if (twice !== undefined)
      throw new FileError({ file: this.#file }, `two columns are named ${quote(twice)}; choose columns by index`);
    return this.columns[0].map(
      (_, row) => Object.fromEntries(this.names.map((name, j) => [name, this.columns[j][row]])) as Row,
    );
  }

  place(row: number, key?: ColumnKey): Place {
    const place = { file: this.#file, line: this.#lineOf(row) };
    if (key === undefined) return place;
    const j = this.#index(key);
    return { ...place, column: this.#sources[j] + 1, name: this.names[j] };
  }

  #index(key: ColumnKey): number {
    return findColumn(this.names, key, this.#file);
  }

  #numbers(key: ColumnKey): Cell[] {
    const column = this.columns[this.#index(key)];
    if (typeof column[0] !== "string") return column;
    const row = (column as string[]).findIndex((cell) => !isNumber(cell));
    const cause = row < 0 ? "the column was read as text" : whyNotNumber(column[row] as string, POINT);
    throw new FileError(this.place(Math.max(row, 0), key), cause);
  }
}

export const isComplex = isComplexScalar as (cell: Cell | undefined) => cell is Complex<Real>;

export function isZero(value: Real): boolean {
  return typeof value === "number" ? value === 0 : value.isZero();
}
