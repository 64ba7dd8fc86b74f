import type { Decimal } from "decimal.js";
import { formatReal } from "../cell.js";
import type { Displayable } from "../displayable.js";
import { counted, figures, folded, paragraph, stacked, tabulate, toOutput, words, type Markup } from "../markup.js";
import { lastPlace, parseNumber } from "../numbers.js";
import { targetOf, type PublishedRow, type Verdict } from "./published.js";

/** A published row with what was computed for it. */
export interface Entry {
  row: PublishedRow;
  computed: string;
  verdict: Verdict;
  claimed: boolean;
}

const VERDICTS: Verdict[] = ["match", "close", "erratum", "not-reproducible", "fail"];
const FOLD = 16;
const EXTRA_DIGITS = 2;

/** The computed value in the notation of the print, with two more digits. */
function inNotationOf(printed: string, computed: string, value: Decimal): string {
  const place = lastPlace(printed);
  if (place === undefined) return computed.includes("/") ? computed : formatReal(value, 14);
  if (value.isZero()) return "0";
  const digits = value.e - place + 1 + EXTRA_DIGITS;
  if (digits < 3 || digits > printed.length + 6) return formatReal(value, 4);
  if (/e/i.test(printed)) return value.toExponential(digits - 1).replace("e+", "e");
  return value.isInteger() && place === 0 ? value.toFixed() : value.toFixed(EXTRA_DIGITS - place);
}

/** The computed value, with the digits that agree with the print in bold. */
function computedCell({ row, computed, verdict }: Entry): Markup {
  const value = parseNumber(computed);
  if (!value) return figures(computed);
  const text = inNotationOf(targetOf(row), computed, value);
  const place = lastPlace(row.printed);
  if (place === undefined || value.isZero()) return { text, html: verdict === "match" ? `<b>${text}</b>` : text };

  // A digit agrees if the two values differ by less than one unit of its place.
  const gap = value.minus(parseNumber(row.printed)!);
  const lowest = gap.isZero() ? place : Math.max(place, gap.e + 1);
  const agreeing = parseNumber(text)!.e - lowest + 1;
  const marked = agreeing > 0 ? text.replace(new RegExp(`^-?[0.]*(\\.?\\d){1,${agreeing}}`), "<b>$&</b>") : text;
  return { text, html: marked };
}

function differenceCell({ row, computed }: Entry): Markup {
  const gap = parseNumber(computed)?.minus(parseNumber(row.printed)!);
  return figures(!gap ? "" : gap.isZero() ? "0" : gap.toExponential(1).replace("e+", "e"));
}

function tally(entries: readonly Entry[]): string {
  const counts = VERDICTS.map((verdict) => [entries.filter((entry) => entry.verdict === verdict).length, verdict]);
  const parts = counts.filter(([count]) => count).map((pair) => pair.join(" "));
  return `${counted(entries.length, "value")}: ${parts.join(", ")}`;
}

/** The leading parts that all keys share, with their last slash. */
function sharedPrefix(entries: readonly Entry[]): string {
  let prefix = entries[0].row.key.replace(/[^/]*$/, "");
  while (!entries.every(({ row }) => row.key.startsWith(prefix))) prefix = prefix.replace(/[^/]*\/$/, "");
  return prefix;
}

/** Printed beside computed, with each note given once below. */
function comparison(entries: readonly Entry[], prefix: string): Markup {
  const notes = [...new Set(entries.map(({ row }) => row.note).filter(Boolean))];
  const hasTolerance = entries.some(({ row }) => row.tolerance);
  const rows = entries.map((entry) => {
    const { key, printed, tolerance, note } = entry.row;
    const verdict = words(note ? `${entry.verdict} [${notes.indexOf(note) + 1}]` : entry.verdict);
    if (entry.verdict === "fail") verdict.html = `<b style="color:#d55e00">${verdict.html}</b>`;
    const numbers = [figures(printed), computedCell(entry), differenceCell(entry)];
    return [words(key.slice(prefix.length)), ...numbers, ...(hasTolerance ? [figures(tolerance)] : []), verdict];
  });
  const header = ["quantity", "printed", "computed", "difference", ...(hasTolerance ? ["tolerance"] : []), "verdict"];
  return stacked([tabulate(header, rows), ...notes.map((note, i) => paragraph(`[${i + 1}] ${note}`))]);
}

/** The table of some claims. A long one is folded, but for its failures. */
export function claimReport(entries: readonly Entry[]): Displayable {
  const prefix = sharedPrefix(entries);
  const items = [...new Set(entries.map(({ row }) => row.item))];
  const heading = paragraph(`${prefix.slice(0, -1) || items.join(", ")} · ${tally(entries)}`, { bold: true });
  const whole = comparison(entries, prefix);
  if (entries.length <= FOLD) return toOutput([heading, whole]);
  const failures = entries.filter(({ verdict }) => verdict === "fail");
  const alarm = failures.length > 0 ? [comparison(failures.slice(0, FOLD), prefix)] : [];
  return toOutput([heading, ...alarm, folded("Printed beside computed", whole)]);
}

/** Counts by item, the errata, and the reasons for what could not be reproduced. */
export function summaryReport(paper: string, entries: readonly Entry[]): Displayable {
  const having = (verdict: Verdict): Entry[] => entries.filter((entry) => entry.verdict === verdict);
  const verdicts = VERDICTS.filter((verdict) => having(verdict).length > 0);
  const counts = [...new Set(entries.map(({ row }) => row.item))].map((item) => [
    words(item),
    ...verdicts.map((verdict) => figures(String(having(verdict).filter(({ row }) => row.item === item).length || ""))),
  ]);
  const blocks = [paragraph(`${paper} · ${tally(entries)}`, { bold: true }), tabulate(["item", ...verdicts], counts)];

  const errata = having("erratum");
  if (errata.length > 0) {
    const table = comparison(errata, "");
    blocks.push(paragraph("Errata", { bold: true }));
    blocks.push(errata.length > FOLD ? folded(counted(errata.length, "value"), table) : table);
  }
  const missed = having("not-reproducible").map(({ row }) => row);
  if (missed.length > 0) blocks.push(paragraph("Not reproducible", { bold: true }));
  for (const reason of new Set(missed.map(({ note }) => note))) {
    const rows = missed.filter(({ note }) => note === reason);
    const items = [...new Set(rows.map(({ item }) => item))].join(", ");
    blocks.push(paragraph(`${items} (${counted(rows.length, "value")}): ${reason}`));
  }
  return toOutput(blocks);
}
