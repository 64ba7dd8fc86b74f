// Finds, in the first lines of a file, its delimiter and where its rows begin.
import { commentOf, DELIMITERS, filledWidth, isEmptyLine, splitCells, type Delimiter, type Line } from "./cells.js";
import { FileError, quote, type Warnings } from "./errors.js";
import { findHeader, isUnitsRow, namesIn, type Header } from "./header.js";
import { isNumber, isPlaceholder } from "./numbers.js";

export interface Layout extends Header {
  delimiter: Delimiter;
  /** The number of the first line of data. */
  firstLine: number;
  /** The cells of the first rows. */
  sample: string[][];
  /** A lone integer just above the rows, which must be their number. */
  count?: Line;
}

/** A line that is neither empty nor a comment, as one delimiter splits it. */
interface Row extends Line {
  cells: string[];
  width: number;
  /** Which cells are numbers or stand in for one. */
  numeric: boolean[];
  /** How many cells are numbers, damaged ones included; 0 for a line of settings, such as `beta = 10`. */
  numbers: number;
  /** Whether any of those stands alone in its cell, which speaks for the delimiter. */
  sound: boolean;
}

interface Reading {
  delimiter: Delimiter;
  rows: Row[];
  /** The index of the first row of data. */
  start: number;
  width: number;
  score: number;
}

/** The start of a number that was cut short or ran into the next, as opposed to a word or a date. */
const BROKEN_NUMBER = /^(?!\d+\.\d+\.\d{4})[+-]?\d*\.\d|^[+-]?\d+\*\*|^\*{2,}[\d.+-]/;

export function findLayout(
  lines: Line[],
  options: { delimiter?: Delimiter; header?: boolean; decimal?: string },
  warnings: Warnings,
): Layout {
  const { file } = warnings;
  let content = lines.filter(({ text }) => !isEmptyLine(text) && commentOf(text) === undefined);
  const declared = /^"?sep=([,;\t|])/i.exec(content[0]?.text)?.[1] as Delimiter | undefined;
  if (declared) content = content.slice(1);
  if (content.length === 0)
    throw new FileError({ file }, lines.some(({ text }) => text.trim()) ? "it holds no rows of data" : "it is empty");

  const given = options.delimiter ?? declared;
  const present = DELIMITERS.filter((mark) => mark === " " || content.some(({ text }) => text.includes(mark)));
  const readings = (given ? [given] : present).flatMap((delimiter) => {
    const rows = content.map((line) => classify(line, delimiter));
    return (options.header ? underFirstLine(rows, delimiter) : locateRows(rows, delimiter)) ?? [];
  });
  if (readings.length === 0) {
    throw new FileError(
      { file },
      `it holds no rows of numbers; line ${content.at(-1)!.number} is ${quote(content.at(-1)!.text)}`,
    );
  }
  let best = readings.reduce((leader, reading) => (reading.score > leader.score ? reading : leader));

  // Lines such as 1,5 are two integers or one fraction, and only a header tells which.
  const [pairs, single] = [",", " "].map((mark) => readings.find(({ delimiter }) => delimiter === mark));
  if (pairs?.width === 2 && single?.width === 1 && single.rows.slice(single.start).every((row) => row.sound)) {
    const above = pairs.rows[pairs.start - 1];
    if (options.decimal === ",") best = single;
    else if (above?.cells.length !== 2 && options.decimal === undefined) {
      const taken = best === pairs ? "to separate two columns" : "for a decimal mark";
      warnings.add(
        { line: best.rows[best.start].number },
        `the comma is taken ${taken}; the option delimiter or decimal settles it`,
      );
    }
  }

  const { delimiter, rows, start, width } = best;
  const firstLine = rows[start]?.number ?? Infinity;
  const sample = rows.slice(start).map((row) => row.cells);
  if (options.header)
    return {
      delimiter,
      firstLine,
      sample,
      names: rows[0].cells.slice(0, width),
      lines: rows.slice(0, start),
      units: start > 1 ? namesIn(rows[1].text, delimiter, width) : undefined,
    };

  const previous = rows[start - 1];
  const count = isLoneInteger(previous) ? previous : undefined;
  if (count) warnings.add({ line: count.number }, "a lone integer above the table is taken for its number of rows");
  const above = lines.filter(
    (line) => line.number < firstLine && line.number !== count?.number && !/^"?sep=./i.test(line.text),
  );
  const header = options.header === false ? undefined : findHeader(above, delimiter, width, warnings);
  for (const row of rows.slice(0, start)) {
    if (row === count || row.numbers === 0 || header?.lines.some(({ number }) => number === row.number)) continue;
    if (row.numbers === row.width || (row === previous && !header)) {
      warnings.add({ line: row.number }, "a line with numbers above the table is kept in comments, not read as a row");
    }
  }
  return { delimiter, firstLine, sample, count, ...(header ?? { names: Array<string>(width).fill(""), lines: [] }) };
}

function classify(line: Line, delimiter: Delimiter): Row {
  const cells = splitCells(line.text, delimiter);
  const isNumbers = cells.map(isNumber);
  const numeric = cells.map((cell, j) => isNumbers[j] || isPlaceholder(cell));

  // "-" and "N/A" also appear among units; stars and spreadsheet errors only among numbers.
  const numbers =
    delimiter === " " && isSetting(cells)
      ? 0
      : cells.filter(
          (cell, j) => isNumbers[j] || (numeric[j] && /\*\*|#/.test(cell)) || (j === 0 && BROKEN_NUMBER.test(cell)),
        ).length;
  return { ...line, cells, width: filledWidth(cells), numeric, numbers, sound: numbers > 0 && numeric.includes(true) };
}

/** The reading in which the first line is the header, whatever it holds. */
function underFirstLine(rows: Row[], delimiter: Delimiter): Reading {
  const { width } = rows[0];
  const fitting = rows.filter((row) => row.cells.length >= width && row.width <= width).length;
  const bracketed = rows[1]?.cells.every((cell) => /^\[.*\]$/.test(cell));
  const score = width > 1 ? fitting + (delimiter === " " ? 0 : rows.length) : 0;
  return { delimiter, rows, start: bracketed ? 2 : 1, width, score };
}

function locateRows(rows: Row[], delimiter: Delimiter): Reading | undefined {
  const block = mainBlock(rows);
  if (!block) return undefined;
  const body = rows.slice(block.from, block.to);
  const [upper, lower] = [rows[block.from - 2], rows[block.from - 1]];
  const top =
    upper?.numbers === 0 && upper.cells.length === lower.cells.length && isUnitsRow(lower.cells, 1) ? upper : lower;

  // The table is as wide as most of its rows, or as a header that some row agrees with.
  const length = commonest(body.map((row) => row.cells.length));
  let width = body.reduce((most, row) => (row.cells.length === length ? Math.max(most, row.width) : most), 0);
  const agrees = (row: Row): boolean =>
    delimiter === " " ? top.width > width && row.numbers === top.width : row.cells.length === top.cells.length;
  if (top && (top.width > width || top.cells.length < length) && top.width > 1 && body.some(agrees)) width = top.width;
  const heads = (row: Row | undefined): boolean =>
    row?.numbers === 0 && namesIn(row.text, delimiter, width) !== undefined;
  const fits = (row: Row): boolean => row.cells.length >= width && row.width <= width;
  const fitting = body.filter(fits);
  const numeric = Array.from({ length: width }, (_, j) => j).filter(
    (j) => 2 * fitting.filter((row) => row.numeric[j]).length >= fitting.length,
  );
  const isData = (row: Row): boolean =>
    row.numbers > 0 && fits(row) && 2 * numeric.filter((j) => row.numeric[j]).length > numeric.length;

  // Start at the first line like the others, then take in the damaged rows above it, so that they are reported.
  let start = rows.findIndex(isData);
  if (start < 0) start = block.from;
  let first = start;
  while (first > 0 && (rows[first - 1].numbers > 0 || rows[first - 1].numeric.every(Boolean))) first--;
  // A line of units may give a pure number the unit 1.
  const isUnits = (row: Row): boolean =>
    isUnitsRow(row.cells, 1) &&
    (row.cells.every((cell) => cell === "-") || numeric.some((j) => !row.numeric[j] && row.cells[j]));
  const isCount = (row: Row): boolean => isLoneInteger(row) && Number(row.cells[0]) >= body.length - 1;
  if (heads(rows[first - 1]) && (delimiter !== " " || rows[first - 1].number + 1 === rows[first].number)) {
    start =
      first +
      Number(first + 1 < rows.length && (isUnits(rows[first]) || (first + 1 === start && isCount(rows[first]))));
  } else while (start > first && !isTitle(rows[start - 1], width) && !isCount(rows[start - 1])) start--;

  // Count the rows that this delimiter explains. A header that agrees, and then a second column, break ties.
  const explained = rows.slice(start).filter((row) => row.sound && !row.cells.some(isUnsplit));
  const quality = (row: Row): number => (fits(row) && (delimiter !== " " || isData(row)) ? 1 : 0.7);
  const score = explained.reduce((sum, row) => sum + quality(row), 0);
  const headed =
    start > 0 &&
    rows[start - 1].cells.length >= width &&
    rows[start - 1].width <= width &&
    !/[,;]/.test(delimiter === " " ? rows[start - 1].text : "");
  return { delimiter, rows, start, width, score: score + (headed ? 0.2 : 0) + (width > 1 ? 0.1 : 0) };
}

/** The last run of lines with numbers, unless an earlier one is so much weightier that the last is a footer. */
function mainBlock(rows: Row[]): { from: number; to: number } | undefined {
  const blocks: { from: number; to: number; weight: number }[] = [];
  rows.forEach((row, k) => {
    if (row.numbers === 0) return;
    if (blocks.at(-1)?.to !== k) blocks.push({ from: k, to: k, weight: 0 });
    blocks.at(-1)!.to++;
    blocks.at(-1)!.weight += (row.numbers / row.width) ** 3 * Math.min(row.numbers, 3);
  });
  const heaviest = blocks.reduce((most, block) => (block.weight > most.weight ? block : most), blocks[0]);
  const density = ({ from, to, weight }: (typeof blocks)[number]): number => weight / (to - from);
  // Sentences that mention numbers do not outweigh rows of numbers, however many they are.
  const outshines = (block: typeof heaviest): boolean =>
    block.to - block.from > 1 && density(block) > 10 * density(heaviest);
  return blocks.findLast((block) => 4 * block.weight >= heaviest.weight || outshines(block));
}

function isLoneInteger(row: Row | undefined): boolean {
  return row?.cells.length === 1 && /^\d+$/.test(row.cells[0]);
}

/** Whether a line reads like `beta = 10` or `Points: 100`. */
function isSetting(cells: string[]): boolean {
  return !isNumber(cells[0] ?? "") && cells.slice(0, -1).some((cell) => /[=:]$/.test(cell));
}

/** Words with a number among them, such as "Run 5", as opposed to a row with a damaged cell. */
function isTitle({ cells, numeric, numbers, width: own }: Row, width: number): boolean {
  if (isSetting(cells)) return true;
  if (!numeric[0] && BROKEN_NUMBER.test(cells[0])) return false;
  const words = cells.filter((cell, j) => !numeric[j] && cell !== "");
  if (words.length === 0 || words.some((word) => /^[+-]?[\d.]/.test(word) && own === width)) return false;
  return own !== width
    ? !numeric[0] || numbers <= words.length
    : cells.every((cell, j) => !numeric[j] || /^\d+$/.test(cell));
}

/** Whether a cell is several numbers that another delimiter would have parted. */
function isUnsplit(cell: string): boolean {
  if (!/\d[,;|\s]|[,;|]\d/.test(cell) || isNumber(cell)) return false;
  return cell
    .split(/[,;|\s]+/)
    .filter((part) => part !== "")
    .every((part) => isNumber(part) || isPlaceholder(part));
}

/** Of equally common values, the largest: a row is more often cut short than too long. */
function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || b - a)[0][0];
}
