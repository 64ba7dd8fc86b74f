// Turns the cells of one column into values.
import { cellBytes } from "./capacity.js";
import { unguarded } from "./csv.js";
import { FileError, quote, type Place, type Warnings } from "./errors.js";
import {
  isNumber,
  isPlaceholder,
  numerals,
  numeralValue,
  outOfRange,
  plainNumber,
  whyNotNumber,
  type Notation,
} from "./numbers.js";
import type { ReadTableOptions } from "./options.js";
import { isComplex, isZero, type Cell, type Real } from "./table.js";

/** Whether a column with these first cells holds text: more of them are words than numbers. */
export function holdsText(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => isNumber(cell) || (isPlaceholder(cell) && /\*\*|#/.test(cell))).length;
  const words = cells.filter((cell) => cell !== "" && !isPlaceholder(cell) && !isNumber(cell)).length;
  return numbers === 0 || numbers < words;
}

export class ColumnReader {
  readonly values: Cell[] = [];
  private complexCells = 0;

  constructor(
    readonly index: number,
    private readonly name: string,
    /** "text" if the user said so, "words" if its cells did. */
    readonly kind: "numbers" | "text" | "words",
    private readonly notation: Notation,
    private readonly options: ReadTableOptions,
    private readonly warnings: Warnings,
  ) {}

  get bytesPerCell(): number {
    return cellBytes(
      this.kind !== "numbers" ? "text" : this.complexCells > 0 ? "complex" : "real",
      this.options.digits,
    );
  }

  /** The double in a cell of the commonest form, or NaN if `read` must look at it. */
  quickly(cell: string): number {
    if (this.notation.decimal === ",") return /\.|,(?!\d)/.test(cell) ? NaN : plainNumber(standard(cell));
    const value = plainNumber(cell);
    return Number.isNaN(value) && !cell.includes(",") ? plainNumber(standard(cell)) : value;
  }

  /** The Decimal in a cell that `quickly` has accepted. */
  exactly(cell: string): Real {
    return numeralValue(standard(cell.trim()), this.options.digits);
  }

  /** The value of a trimmed cell, or undefined if its row is to be skipped. */
  read(cell: string, line: number): Cell | undefined {
    if (this.kind !== "numbers") return this.readText(cell, line);
    const parts = numerals(cell, this.notation);
    if (!parts) return this.readMissing(cell, line);
    const re = this.value(parts[0], cell, line);
    if (parts[1] === undefined) return re;
    this.complexCells++;
    return { re, im: this.value(parts[1], cell, line) };
  }

  /** The column, all real or all complex. Real numbers among which a few have "+ 0i" stay real. */
  finish(): Cell[] {
    const { values } = this;
    if (this.kind === "words" && values.every((value) => value === ""))
      this.warnings.add(this.place(), "the column is empty");
    if (this.complexCells === 0 || values.every(isComplex)) return values;
    if (values.every((value) => !isComplex(value) || isZero(value.im)))
      return values.map((value) => (isComplex(value) ? value.re : value));
    const im = numeralValue("0", this.options.digits);
    return values.map((value) => (isComplex(value) ? value : { re: value as Real, im }));
  }

  private readText(cell: string, line: number): string {
    if (this.kind === "words" && /^[+\-−($€£<>~]?\.?\d/.test(cell)) {
      this.warnings.add(this.place(line), "the column is read as text, since most of its cells are not numbers");
    }
    if (cell.includes("\n")) this.warnings.add(this.place(line), "a quoted cell runs over several lines");
    return unguarded(cell);
  }

  private readMissing(cell: string, line: number): Cell | undefined {
    const { missing = "error", digits } = this.options;
    const cause = whyNotNumber(cell, this.notation);
    // A number in doubt is not a missing one.
    if (isNumber(cell)) throw new FileError(this.place(line), cause);
    if (missing === "error") {
      const maybeHeader = this.values.length === 0 && /^column \d+$/.test(this.name) && /^\p{L}/u.test(cell);
      const advice = maybeHeader
        ? "if this line is the header, give the option header: true"
        : 'the option missing, "nan" or "skip", reads past it';
      throw new FileError(this.place(line), `${cause} (${advice})`);
    }
    this.warnings.add(
      this.place(line),
      missing === "nan" ? "no number here, so NaN is given" : "no number here, so the row is skipped",
    );
    return missing === "nan" ? numeralValue("NaN", digits) : undefined;
  }

  private value(numeral: string, cell: string, line: number): Real {
    const value = numeralValue(numeral, this.options.digits);
    const range = outOfRange(numeral, value);
    if (range === "large")
      throw new FileError(
        this.place(line),
        `${quote(cell)} is too large${typeof value === "number" ? " for a double; give the option digits" : ""}`,
      );
    if (range === "small")
      this.warnings.add(this.place(line), "a number too small for a double is read as 0; the option digits keeps it");
    if (numeral === "NaN" || numeral.endsWith("Infinity"))
      this.warnings.add(this.place(line), `the file has ${numeral} here`);
    else if (
      typeof value === "number" &&
      Math.abs(value) >= 2 ** 53 &&
      /^[+-]?\d+$/.test(numeral) &&
      String(value) !== numeral &&
      BigInt(numeral) !== BigInt(value)
    ) {
      this.warnings.add(this.place(line), "a long integer is rounded to a double; the option digits keeps it whole");
    }
    return value;
  }

  private place(line?: number): Place {
    return { file: this.warnings.file, line, column: this.index + 1, name: this.name };
  }
}

/** The cell with a decimal point for a comma, and E for Fortran's D. */
function standard(cell: string): string {
  return cell.replace(",", ".").replace(/[Dd]/, "e");
}
