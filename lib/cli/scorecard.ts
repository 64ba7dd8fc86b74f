import { existsSync, readdirSync } from "node:fs";
import Papa from "papaparse";
import { readIfPresent, replaceFile } from "./files.js";
import { withLock } from "./lock.js";
import type { Project } from "./project.js";

export interface LedgerRow {
  item: string;
  key: string;
  printed: string;
  computed: string;
  verdict: string;
  note: string;
}

/** What a notebook's ledger leaves in the file that PADELAB_LEDGER names. */
export interface LedgerRecord {
  paper: string;
  rows: LedgerRow[];
}

export const VERDICTS = ["match", "close", "erratum", "not-reproducible", "fail"];

export function ledgerFile(project: Project, name: string): string {
  return project.path("reports", "ledgers", `${name}.json`);
}

export function readLedger(project: Project, name: string): LedgerRecord | undefined {
  const text = readIfPresent(ledgerFile(project, name));
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    // The kernel was ended while writing it.
    return undefined;
  }
}

/** The verdicts that occur, each with its count. */
export function tally(rows: LedgerRow[]): [verdict: string, count: number][] {
  const counts = VERDICTS.map((verdict): [string, number] => [
    verdict,
    rows.filter((row) => row.verdict === verdict).length,
  ]);
  return counts.filter(([, count]) => count > 0);
}

/** A cell that a spreadsheet would run as a formula; signed numbers and fractions are left as they are. */
const FORMULA = /^(?:[=@\t\r]|[+-](?![\d.]+(?:e[+-]?\d+)?(?:\/\d+)?$))/i;

/** Rewrites reports/scorecard.csv from the last ledger of each notebook. */
export function writeScorecard(project: Project): Promise<void> {
  return withLock(project.path("reports", ".scorecard.lock"), () => {
    const folder = project.path("reports", "ledgers");
    const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".json")) : [];
    const rows = files.sort().flatMap((file) => {
      const { paper = "", rows = [] } = readLedger(project, file.slice(0, -".json".length)) ?? {};
      return rows.map(({ item, key, printed, computed, verdict }) => [paper, item, key, printed, computed, verdict]);
    });
    const header = ["paper", "item", "key", "printed", "computed", "verdict"];
    const text = Papa.unparse([header, ...rows], { newline: "\n", escapeFormulae: FORMULA });
    replaceFile(project.path("reports", "scorecard.csv"), `${text}\n`);
  });
}
