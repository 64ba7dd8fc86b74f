import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Decimal } from "decimal.js";
import Papa from "papaparse";
import { readText } from "../../io/decode.js";
import { PadelabError } from "../../numeric/errors.js";
import { lastUnit, parseNumber, parseTolerance } from "../numbers.js";

/** A faulty `published.csv`, a faulty claim, or a paper whose values were not all reproduced. */
export class LedgerError extends PadelabError {
  override name = "LedgerError";
}

const COLUMNS = ["item", "key", "printed", "tolerance", "status", "corrected", "note"] as const;
const STATUSES = ["", "erratum", "input", "not-reproducible"];
const LISTED = 12;

/** A row of `published.csv`, as written. */
export type PublishedRow = Record<(typeof COLUMNS)[number], string>;

export type Verdict = "match" | "close" | "erratum" | "not-reproducible" | "fail";

/** The first few of many complaints, one a line. */
export function listed(lines: readonly string[]): string {
  const rest = lines.length > LISTED ? [`and ${lines.length - LISTED} more`] : [];
  return [...lines.slice(0, LISTED), ...rest].map((line) => `\n  ${line}`).join("");
}

/** What a computed value is compared with: the print, or its correction. */
export function targetOf(row: PublishedRow): string {
  return row.status === "erratum" ? row.corrected : row.printed;
}

/** The default is open, under one unit: that admits a truncated print, and holds a count to its very value. */
function admits(row: PublishedRow, value: Decimal): boolean {
  const target = parseNumber(targetOf(row))!;
  const gap = value.minus(target).abs();
  if (row.tolerance) return gap.lte(parseTolerance(row.tolerance, target)!);
  return gap.isZero() || gap.lt(lastUnit(targetOf(row)));
}

export function judge(row: PublishedRow, computed: string): Verdict {
  if (row.status === "not-reproducible") return "not-reproducible";
  const value = parseNumber(computed);
  if (!value || !admits(row, value)) return "fail";
  if (row.status === "erratum") return "erratum";
  return admits({ ...row, tolerance: "" }, value) ? "match" : "close";
}

function faultOf(row: PublishedRow): string | undefined {
  const { status, note, tolerance } = row;
  const printed = parseNumber(row.printed);
  if (!row.item || !row.key) return "item and key must not be empty";
  if (!printed) return `printed must be a decimal or a fraction; got "${row.printed}"`;
  if (!STATUSES.includes(status)) return `status must be empty or ${STATUSES.slice(1).join(", ")}; got "${status}"`;
  if (status !== "erratum" && row.corrected) return "only an erratum has a corrected value";
  if (status === "not-reproducible" && !note) return "a value that is not reproducible needs its reason in note";
  if (status === "erratum" && !note) return "an erratum needs its explanation in note";
  const target = parseNumber(targetOf(row));
  if (!target) return `an erratum needs a decimal or a fraction in corrected; got "${row.corrected}"`;
  if (tolerance) {
    const size = parseTolerance(tolerance, target);
    if (!size) return `tolerance must be like 2e-4, 0.5% or 1e-8 rel; got "${tolerance}"`;
    if (size.gt(lastUnit(targetOf(row))) && !note)
      return "a tolerance wider than the last digit needs its reason in note";
  }
  if (status === "erratum" && admits(row, printed)) return "the printed value is within tolerance of its correction";
  return undefined;
}

/** The rows of a `published.csv`, by key. */
function parsePublished(csv: string, name: string): Map<string, PublishedRow> {
  const { data, errors } = Papa.parse<string[]>(csv, { delimiter: /[,;\t]/.exec(csv)?.[0] ?? ",", newline: "\n" });
  if (errors.length > 0) throw new LedgerError(`${name}, row ${(errors[0].row ?? 0) + 1}: ${errors[0].message}`);
  const [header = [], ...lines] = data.map((line) => line.map((field) => field.trim()));
  const places = COLUMNS.map((column) => header.findIndex((heading) => heading.toLowerCase() === column));
  if (places.includes(-1)) throw new LedgerError(`${name} must begin with the headings ${COLUMNS.join()}`);

  const rows = new Map<string, PublishedRow>();
  const faults: string[] = [];
  for (const [i, line] of lines.entries()) {
    if (line.every((field) => field === "")) continue;
    const row = Object.fromEntries(COLUMNS.map((column, j) => [column, line[places[j]] ?? ""])) as PublishedRow;
    const fault =
      (line.length > header.length && "too many fields; quote a note that has a comma") ||
      (rows.has(row.key) ? "the key is used twice" : faultOf(row));
    if (fault) faults.push(`row ${i + 2} (${row.key}): ${fault}`);
    rows.set(row.key, row);
  }
  if (faults.length > 0) throw new LedgerError(`${name} is faulty:${listed(faults)}`);
  if (rows.size === 0) throw new LedgerError(`${name} has no rows`);
  return rows;
}

/** Reads `data/papers/<paper>/published.csv` from the nearest of `folder` and its parents, or else from the package. */
export function readPublished(paper: string, folder: string): Map<string, PublishedRow> {
  const roots = [folder];
  while (dirname(roots.at(-1)!) !== roots.at(-1)) roots.push(dirname(roots.at(-1)!));
  roots.push(fileURLToPath(new URL("../../..", import.meta.url)));

  const name = `data/papers/${paper}/published.csv`;
  const path = roots.map((root) => join(root, name)).find((candidate) => existsSync(candidate));
  if (!path) throw new LedgerError(`There is no ${name} in this folder, in those above it, or in the package`);
  const { text, warnings } = readText(path);
  if (warnings.length > 0) throw new LedgerError(`${name} must be saved as UTF-8:${listed(warnings)}`);
  return parsePublished(text, name);
}
