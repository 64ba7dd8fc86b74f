// From lines to records, and from a record to its cells.
import Papa from "papaparse";
import { isNumber, isPlaceholder, numerals, POINT } from "./numbers.js";

/** A blank stands for any run of blanks and tabs. */
export type Delimiter = "," | ";" | "\t" | "|" | " ";

/** In order of preference, where two split a file equally well. */
export const DELIMITERS: readonly Delimiter[] = ["\t", ";", "|", ",", " "];

/** One line of a file, or several that a quoted cell joins. */
export interface Line {
  number: number;
  text: string;
}

export interface Cells extends Array<string> {
  /** What was wrong with the line, if it could still be split. */
  mended?: string;
  /** What is wrong with the line, if its cells cannot be trusted. */
  fault?: string;
}

const QUOTED = String.raw`"[^"]*(?:""[^"]*)*"`;
const CLOSED_CELL = new RegExp(String.raw`(?<=^|[,;|\s])${QUOTED}(?!")`, "g");
const PADDED_CELL = new RegExp(String.raw`${QUOTED}|(?<=^|[,;|\t]) +(?=")`, "g");
const WORD = new RegExp(
  String.raw`${QUOTED}(?=\s|$)|\([^()]*\)(?=[\s(]|$)|Complex\[[^[\]]*\]|(?:\S|(?<=\d)[\u202f\u2009](?=\d{3}))+`,
  "g",
);
const FIXED_WIDTH = /^[+-]?\d*\.\d+(?:[EDed][+-]\d+)?(?:[+-]\d*\.\d+(?:[EDed][+-]\d+)?)+$/;
const MAX_LINES_IN_CELL = 100;
const parsers = new Map(DELIMITERS.map((delimiter) => [delimiter, new Papa.Parser({ delimiter, newline: "\n" })]));

/** Numbers the lines, and joins those that a quoted cell spans. */
export function* records(batches: Iterable<string[]>, skip: number): Generator<Line> {
  let held: Line[] = [];
  let number = 0;
  for (const batch of batches) {
    for (const text of batch) {
      if (++number <= skip) continue;
      const line = { number, text };
      if (held.length === 0) {
        if (text.includes('"') && opensQuote(text) && commentOf(text) === undefined) held.push(line);
        else yield line;
        continue;
      }
      held.push(line);
      const joined = text.includes('"') ? held.map((part) => part.text).join("\n") : undefined;
      if (joined !== undefined && !opensQuote(joined)) {
        // A quote that opens another cell does not close this one: the first was a stray.
        if (/^(?:[^"]|"")*"(?:[,;|\s]|$)/.test(text)) yield { number: held[0].number, text: joined };
        else yield* held;
      } else if (held.length > MAX_LINES_IN_CELL) yield* held;
      else continue;
      held = [];
    }
  }
  yield* held;
}

function opensQuote(text: string): boolean {
  return /(?:^|[,;|\t]) *"/.test(text.replace(CLOSED_CELL, "q"));
}

/** The text of a comment line, or undefined for any other line. */
export function commentOf(text: string): string | undefined {
  const mark = /^\s*(?:[#%!@]+|\/\/|\(\*)/.exec(text);
  if (!mark) return undefined;
  // A spreadsheet's #N/A or ##### in the first column is a damaged row.
  const [, first, rest] = /^\s*([^,;\s]*)(.*)/s.exec(text)!;
  if (isPlaceholder(first) && (/[A-Z]/i.test(first) || /^[,;\t].*\d/.test(rest))) return undefined;
  return text
    .slice(mark[0].length)
    .replace(/\*\)\s*$/, "")
    .trim();
}

/** Whether a line holds nothing: blanks, bare delimiters, a ruled line, a code fence or DOS's end-of-file mark. */
export function isEmptyLine(text: string): boolean {
  // eslint-disable-next-line no-control-regex
  if (/^(?:[\s,;|{}\x1a]|"")*$/.test(text)) return true;
  return /^\s*```\w*\s*$/.test(text) || (/^[-=_+|:\s]*$/.test(text) && /[-=_]{3}/.test(text));
}

/** Splits a line that has no quotes or brackets to mind. Cells may keep blanks around them. */
export function splitPlain(text: string, delimiter: Delimiter): string[] {
  return delimiter === " " ? text.trim().split(/[ \t]+/) : text.split(delimiter);
}

/** The trimmed cells of a line, without its trailing comment, and with each complex number in one piece. */
export function splitCells(line: string, delimiter: Delimiter): Cells {
  const text = withoutBrackets(withoutComment(line, delimiter), delimiter);
  let cells: Cells;
  let fault: string | undefined;
  if (delimiter === " ") {
    cells = (text.match(WORD) ?? []).flatMap((word) => {
      if (/^".*"$/s.test(word)) return word.slice(1, -1).replaceAll('""', '"');
      return FIXED_WIDTH.test(word) ? word.split(/(?<=\d)(?=[+-])/) : word;
    });
  } else {
    const tight = text.includes('"')
      ? text.trimEnd().replace(PADDED_CELL, (match) => match.trimStart()) + /[\t]*$/.exec(text)![0]
      : text;
    const { data, errors } = parsers.get(delimiter)!.parse(tight, 0, false) as Papa.ParseResult<string[]>;
    cells = data.flat();
    if (errors.length > 0) fault = "a quoted cell is not closed properly";
  }
  cells = joinComplex(
    cells.map((cell) => (cell.endsWith("\0") ? cell.replaceAll("\0", "") : cell).trim()),
    delimiter,
  );
  if (fault) cells.fault = fault;
  return cells;
}

/** A "#" or "!" begins a comment after a number, but may be part of a text. */
function withoutComment(text: string, delimiter: Delimiter): string {
  const at = text.search(delimiter === "\t" ? / [#!]|\t[#!] / : /\s[#!]/);
  if (at < 0 || isPlaceholder(/^[^,;\s]*/.exec(text.slice(at + 1))![0])) return text;
  const head = text.slice(0, at);
  if (head.split('"').length % 2 === 0) return text;
  return delimiter === " " || isNumber(splitCells(head, delimiter).at(-1) ?? "") ? head : text;
}

/** Mathematica's `{1, 2},` and Markdown's `| 1 | 2 |`. */
function withoutBrackets(text: string, delimiter: Delimiter): string {
  const row = delimiter === "," ? /^\s*\{+([^{}]*)\}+,?\s*$/ : delimiter === "|" ? /^\s*\|(.*)\|\s*$/ : undefined;
  return row?.exec(text)?.[1] ?? text;
}

function joinComplex(cells: string[], delimiter: Delimiter): Cells {
  const joined: Cells = [];
  for (let k = 0; k < cells.length; k++) {
    const [cell, next, third] = [cells[k], cells[k + 1], cells[k + 2]];
    if (delimiter === "," && /^(?:\(|Complex\[)/.test(cell) && numerals(`${cell},${next}`, POINT)) {
      joined.push(`${cell},${cells[++k]}`);
    } else if (/^[+\-−]$/.test(next) && /[ijIm]$/.test(third) && isNumber(cell) && isNumber(cell + next + third)) {
      joined.push(cell + next + third);
      if (delimiter !== " ") joined.mended = "a complex number that was split over three cells is read as one";
      k += 2;
    } else joined.push(cell);
  }
  return joined;
}

/** The number of cells up to the last that is not empty. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}
