// Reads delimited text: the layout from its first lines, then every row in one pass.
import { requireCapacity } from "./capacity.js";
import { commentOf, filledWidth, isEmptyLine, records, splitCells, splitPlain, type Line } from "./cells.js";
import { ColumnReader, holdsText } from "./column.js";
import { unguarded } from "./csv.js";
import { decodeLines } from "./decode.js";
import { FileError, quote, type Warnings } from "./errors.js";
import { findLayout, type Layout } from "./layout.js";
import { detectNotation, givenNotation } from "./numbers.js";
import type { ReadTableOptions } from "./options.js";
import { chooseColumns, findColumn } from "./select.js";
import type { Cell, Contents } from "./table.js";

/** The sample ends after this many lines that begin like numbers, and at the latest after this much text. */
const SAMPLE_ROWS = 500;
const SAMPLE_CHARACTERS = 1_000_000;
const ROWS_BETWEEN_CHECKS = 4096;
/** Characters that call for `splitCells`. */
const INTRICATE = /["(#!{%/]/;

export function readTextTable(bytes: Buffer, options: ReadTableOptions, warnings: Warnings): Contents {
  const [first, last = Infinity] = options.lines ?? [1];
  const source = records(decodeLines(bytes, options.encoding, warnings), first - 1);
  const head: Line[] = [];
  let characters = 0;
  for (let rows = 0, filled = 0; rows < SAMPLE_ROWS && (characters < SAMPLE_CHARACTERS || filled < 4);) {
    const { done, value: line } = source.next();
    if (done || line.number > last) break;
    head.push(line);
    if (commentOf(line.text) !== undefined || isEmptyLine(line.text)) continue;
    filled++;
    characters += line.text.length;
    if (/^[\s"(]*[+-]?\.?\d/.test(line.text)) rows++;
  }

  const header = options.header ?? (options.text === true || undefined);
  const reader = new RowReader(findLayout(head, { ...options, header }, warnings), options, warnings);
  for (const line of head) reader.read(line);
  // A file too large to hold is refused here, from its count of lines, before the rest is parsed.
  if (bytes.length > 1e7) reader.requireRoom(Math.min(countLines(bytes), last) - first + 1);
  for (const line of source) {
    if (line.number > last) break;
    reader.read(line);
  }
  return reader.finish();
}

/** Estimated from slices spread over the file. */
function countLines(bytes: Buffer): number {
  const [slices, size] = [64, 1 << 14];
  let [feeds, returns] = [0, 0];
  for (let k = 0; k < slices; k++) {
    const start = Math.floor(((bytes.length - size) * k) / (slices - 1));
    for (const byte of bytes.subarray(start, start + size)) {
      if (byte === 10) feeds++;
      else if (byte === 13) returns++;
    }
  }
  return (Math.max(feeds, returns) * bytes.length) / (slices * size);
}

class RowReader {
  private readonly names: string[];
  private readonly chosen: number[][];
  private readonly readers: ColumnReader[];
  /** Columns with neither a name nor, so far, a value: a spreadsheet's margin. */
  private readonly margins: number[];
  private readonly allNumbers: boolean;
  private readonly comments: string[] = [];
  /** Rows at which the line number jumps, and those line numbers. */
  private readonly jumps: { rows: number[]; lines: number[] } = { rows: [], lines: [] };
  private readonly doubles: Float64Array;
  private rows = 0;
  private skipped = 0;
  private lastLine = -1;

  constructor(
    private readonly layout: Layout,
    private readonly options: ReadTableOptions,
    private readonly warnings: Warnings,
  ) {
    const { file } = warnings;
    const { columns, text = [] } = options;
    const sample = layout.sample.filter((cells) => cells.length >= layout.names.length);
    const cellsOf = (j: number): string[] => sample.map((cells) => cells[j]);
    const all = [...layout.names.keys()];
    this.margins = all.filter((j) => sample.length > 0 && !layout.names[j] && cellsOf(j).every((cell) => cell === ""));
    const kept = all.filter((j) => !this.margins.includes(j));
    const gap = this.margins.find((j) => j > kept[0] && layout.delimiter !== "\t");
    if (gap !== undefined) warnings.add({ column: gap + 1 }, "a column with no name and no values is left out");
    const names = kept.map((j, k) => unguarded(layout.names[j]).normalize() || `column ${k + 1}`);
    this.names = all.map(() => "");
    kept.forEach((j, k) => (this.names[j] = names[k]));
    this.chosen = chooseColumns(names, columns, file).map((parts) => parts.map((k) => kept[k]));

    const texts = text === true ? all : text.map((key) => kept[findColumn(names, key, file)]);
    const kinds = new Map(
      this.chosen
        .flat()
        .map((j) => [j, texts.includes(j) ? "text" : holdsText(cellsOf(j)) ? "words" : "numbers"] as const),
    );
    const notation =
      givenNotation(options.decimal) ?? detectNotation(all.filter((j) => !texts.includes(j)).flatMap(cellsOf));
    this.readers = [...kinds].map(([j, kind]) => new ColumnReader(j, this.names[j], kind, notation, options, warnings));
    this.allNumbers = this.readers.every(({ kind }) => kind === "numbers");
    this.doubles = new Float64Array(this.readers.length);
  }

  read(line: Line): void {
    const { firstLine, lines: header, count } = this.layout;
    if (line.number >= firstLine && this.allNumbers && this.readPlain(line)) return;
    const comment = commentOf(line.text);
    if (isEmptyLine(comment ?? line.text) || header.some(({ number }) => number === line.number)) return;
    if (comment === undefined && line.number >= firstLine) this.readRow(line);
    else if (line.number !== count?.number) this.comments.push(comment ?? line.text.trim());
  }

  requireRoom(rows: number): void {
    const joined = this.chosen.filter((parts) => parts.length > 1).length;
    const bytes = this.readers.reduce((sum, reader) => sum + reader.bytesPerCell, 80 * joined);
    requireCapacity(this.warnings.file, rows, bytes);
  }

  finish(): Contents {
    const { layout, names, chosen, comments, jumps } = this;
    const { file } = this.warnings;
    if (layout.count && Number.parseInt(layout.count.text) !== this.rows + this.skipped) {
      const cause = `${quote(layout.count.text.trim())} is neither a full row nor the number of rows, ${this.rows + this.skipped}`;
      throw new FileError({ file, line: layout.count.number }, `${cause}; the option lines can leave it out`);
    }
    if (this.rows === 0 && this.options.text !== true)
      throw new FileError({ file }, "it holds no complete rows of data");
    const columns = names.map((): Cell[] => []);
    for (const reader of this.readers) columns[reader.index] = reader.finish();
    const units = names.map((_, j) => layout.units?.[j].replace(/^\[(.*)\]$|^\((.*)\)$/, "$1$2") ?? "");
    return { names, units, columns, chosen, comments, lineOf: lineFinder(jumps.rows, jumps.lines) };
  }

  /** The fast path, for a row of ordinary numbers. It changes nothing unless it succeeds. */
  private readPlain({ text, number }: Line): boolean {
    const { readers, doubles } = this;
    const width = this.names.length;
    if (readers.length < width && INTRICATE.test(text)) return false;
    const cells = splitPlain(text, this.layout.delimiter);
    if (cells.length !== width && (cells.length !== width + 1 || cells[width] !== "")) return false;
    for (const j of this.margins) if (cells[j] !== "") return false;
    for (let k = 0; k < readers.length; k++) {
      if (Number.isNaN((doubles[k] = readers[k].quickly(cells[readers[k].index])))) return false;
    }
    const exact = this.options.digits !== undefined;
    for (let k = 0; k < readers.length; k++) {
      const reader = readers[k];
      if (exact) reader.values.push(reader.exactly(cells[reader.index]));
      else reader.values.push(doubles[k]);
    }
    this.count(number);
    return true;
  }

  private readRow({ text, number: line }: Line): void {
    const { names, warnings, layout } = this;
    const { file } = warnings;
    if (layout.lines.some((header) => header.text.trim() === text.trim()))
      return warnings.add({ line }, "a repeat of the header is skipped");
    const cells = splitCells(text, layout.delimiter);
    if (cells.fault) throw new FileError({ file, line, column: cells.length }, cells.fault);
    if (cells.mended) warnings.add({ line }, cells.mended);
    if (cells.length < names.length || filledWidth(cells) > names.length) {
      const found = cells.length < names.length ? cells.length : filledWidth(cells);
      if (this.options.missing === "skip") {
        this.skipped++;
        return warnings.add({ line }, `a row that does not have ${names.length} cells is skipped`);
      }
      const place = { file, line, column: Math.min(found, names.length) + 1, name: names[found] };
      const stars = text.includes("***") ? ", and its stars are a number that overflowed a Fortran field" : "";
      const advice = 'the option lines, or missing: "skip", leaves it out';
      throw new FileError(
        place,
        `the row ${quote(text.trim())} has ${found} cell${found === 1 ? "" : "s"} where the table has ${names.length}${stars} (${advice})`,
      );
    }
    const stray = this.margins.find((j) => cells[j] !== "");
    if (stray !== undefined)
      throw new FileError(
        { file, line, column: stray + 1 },
        `${quote(cells[stray])} stands in an otherwise empty column`,
      );

    const values = this.readers.map((reader) => reader.read(cells[reader.index], line));
    if (values.includes(undefined)) return void this.skipped++;
    this.readers.forEach((reader, k) => reader.values.push(values[k]!));
    this.count(line);
  }

  private count(line: number): void {
    if (line !== this.lastLine + 1) {
      this.jumps.rows.push(this.rows);
      this.jumps.lines.push(line);
    }
    this.lastLine = line;
    if (++this.rows % ROWS_BETWEEN_CHECKS === 0) this.requireRoom(this.rows);
  }
}

function lineFinder(rows: number[], lines: number[]): Contents["lineOf"] {
  return (row) => {
    const k = rows.findLastIndex((first) => first <= row);
    return k < 0 ? undefined : lines[k] + row - rows[k];
  };
}
