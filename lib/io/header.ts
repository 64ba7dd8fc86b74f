// Finds the column names and units among the lines above the data.
import { commentOf, DELIMITERS, filledWidth, isEmptyLine, splitCells, type Delimiter, type Line } from "./cells.js";
import { FileError, quote, type Warnings } from "./errors.js";
import { isNumber } from "./numbers.js";

export interface Header {
  /** One for each column; empty where the file gives none. */
  names: string[];
  units?: string[];
  /** The lines that these came from. */
  lines: Line[];
}

const PREFIXED = "[fpnuµμmckMGT]?(?:s|m|g|Hz|Pa|eV|V|A|K|J|W|N|T|Ω|[Oo]hm|mol|rad|pc|bar|L)";
const NAMED =
  "sec|(?:milli|micro|nano|kilo)?(?:second|volt|meter|metre|hertz|kelvin|pascal)s?|(?:minute|hour|day|degree|radian)s?|sqrt\\(Hz\\)|√Hz|min|h|hr|d|yr|deg|°[CF]?|℃|%|ppm|dB|Å|Ry|Ha|M|Msun|counts?|a\\.? ?u\\.?|arb\\.?(?: ?u(?:nits?)?\\.?)?|units?|none|n/a|text|[-–1]";
const FACTOR = `(?:${PREFIXED}|${NAMED})(?:\\^?-?\\d|[⁻¹²³]+)?`;
const UNIT = new RegExp(`^(?:\\[.*\\]|\\(.*\\)|${FACTOR}(?:[/*·. ]${FACTOR}){0,4})$`);

/** Whether at least this share of the filled cells are units. */
export function isUnitsRow(cells: readonly string[], share: number): boolean {
  return unitShare(cells) >= share;
}

function unitShare(cells: readonly string[]): number {
  const filled = cells.filter((cell) => cell !== "");
  return filled.filter((cell) => UNIT.test(cell) && !/^\((?!1\))[\d.,+-]+\)$/.test(cell)).length / filled.length;
}

/** The `width` names on a line, if it splits into so many. A header need not be delimited as its rows are. */
export function namesIn(text: string, delimiter: Delimiter, width: number, commented = false): string[] | undefined {
  const exact = (cells: string[]): boolean => cells.length >= width && filledWidth(cells) <= width;
  const own = splitCells(text, delimiter);
  if (delimiter !== " " && exact(own)) return own.slice(0, width);
  const loose = commented || delimiter === " " || delimiter === "\t";
  for (const line of loose ? new Set([text.replace(/^\s*\w+:\s/, "").trim(), text.trim()]) : [text]) {
    const split = (mark: Delimiter): string[] =>
      line.includes('"') ? splitCells(line, mark) : splitOutsideBrackets(line, mark === " " ? "\\s" : mark);
    const ways = !loose
      ? [split(delimiter)]
      : [
          ...DELIMITERS.filter((mark) => mark !== " ").map(split),
          line.split(/\s{2,}/),
          split(" "),
          // A unit in brackets belongs to the name before it.
          splitOutsideBrackets(line.replace(/(?<=\S) (?=[([])/g, "\0"), "\\s").map((name) =>
            name.replaceAll("\0", " "),
          ),
        ];
    const names = ways.find((cells) => cells.length === width && cells.every((cell) => cell !== ""));
    if (names && !/:(\s|$)/.test(names[0])) return names;
  }
  return undefined;
}

/** Keeps `G(r,t)` and `[arb. units]` whole. */
function splitOutsideBrackets(text: string, mark: string): string[] {
  const name = new RegExp(String.raw`(?:\([^()]*\)|\[[^[\]]*\]|[^${mark}]){1,500}`, "g");
  return (text.match(name) ?? []).map((cell) => cell.trim());
}

/** The header is the last line of words above the data, or the one before a line of units. It may be a comment. */
export function findHeader(above: Line[], delimiter: Delimiter, width: number, warnings: Warnings): Header | undefined {
  const filled = above.filter(({ text }) => !isEmptyLine(commentOf(text) ?? text));
  const plain = filled.filter(({ text }) => commentOf(text) === undefined);
  const last = plain.at(-1);
  const comments = filled.filter(({ number }) => number > (last?.number ?? 0));

  function names(line: Line | undefined): string[] | undefined {
    if (!line) return undefined;
    const comment = commentOf(line.text);
    const cells = namesIn(comment ?? line.text, delimiter, width, comment !== undefined);
    const isSetting = /=/.test(line.text) && (comment !== undefined || cells?.some((cell) => /^=$|=$/.test(cell)));
    return isSetting || cells?.some((cell) => cell !== "1" && isNumber(cell)) ? undefined : cells;
  }

  function pick([upper, lower]: (Line | undefined)[]): Header | undefined {
    if (!lower) return undefined;
    const [first, second] = [names(upper), names(lower)];
    const adjacent =
      upper && above.every(({ number, text }) => number <= upper.number || number >= lower.number || /\S/.test(text));
    if (first && adjacent && first.slice(1).every((name) => name !== "")) {
      const cells = second ?? splitCells(commentOf(lower.text) ?? lower.text, delimiter);
      // Where a title splits as a header does, names such as "s" and "m" are easily taken for units.
      const loose = delimiter === " " || commentOf(upper.text) !== undefined;
      if (isUnitsRow(cells, Math.max(loose ? 0.6 : 0.5, unitShare(first)))) {
        if (!second)
          warnings.add(
            { line: lower.number },
            `these units do not match the ${width} columns, and are kept in comments`,
          );
        return { names: first, units: second, lines: second ? [upper, lower] : [upper] };
      }
      if (second && commentOf(lower.text) === undefined && commentOf(upper.text) === undefined) {
        warnings.add(
          { line: lower.number },
          `the names are taken from this line, and line ${upper.number} is kept in comments`,
        );
      }
    }
    // A spreadsheet pads a title with empty cells.
    const isTitle = width > 1 && second && filledWidth(second) === 1;
    return second && !isTitle && !second.includes("1") ? { names: second, lines: [lower] } : undefined;
  }

  // Names in a comment may stand above plain units, so look at the lines as they come before looking at plain ones.
  const upToLast = filled.slice(0, filled.length - comments.length);
  const plainUnits = names(last) ?? [];
  const commented =
    commentOf(upToLast.at(-2)?.text ?? "") !== undefined &&
    !(isUnitsRow(plainUnits, 1) && plainUnits.some((unit) => unit.length > 1));
  const header = pick([commented ? undefined : upToLast.at(-2), last]) ?? pick([comments.at(-2), comments.at(-1)]);
  if (header || !last) return header;

  const earlier = plain.at(-2);
  const interrupted = earlier?.number === last.number - 1 && !/[=:]/.test(last.text) ? names(earlier) : undefined;
  if (interrupted) {
    warnings.add({ line: last.number }, "this line between the header and the rows is kept in comments");
    return { names: interrupted, lines: [earlier!] };
  }
  const cells = splitCells(last.text, delimiter);
  const found = filledWidth(cells);
  if (found < 2 || cells.some((cell) => isNumber(cell) || /=|:$/.test(cell))) return undefined;
  const mismatch = `${quote(last.text)} has ${found} names, but the rows have ${width} cells`;
  if (delimiter !== " ") {
    const hint = delimiter === "," && width > found ? "commas inside numbers need quotes or another delimiter; " : "";
    const place = { file: warnings.file, line: last.number, column: Math.min(found, width) + 1 };
    throw new FileError(place, `${mismatch} (${hint}if the line is a title, give the option header: false)`);
  }
  if (Math.abs(found - width) <= 1) warnings.add({ line: last.number }, `${mismatch}, so it is taken for a title`);
  return undefined;
}
