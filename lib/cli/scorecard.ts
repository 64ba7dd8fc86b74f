import { existsSync, readdirSync, statSync } from "node:fs";
import { basename } from "node:path";
import Papa from "papaparse";
import { readIfPresent, replaceFile } from "./files.js";
import type { Notebook } from "./ipynb.js";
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

/** What an executed notebook keeps of its ledger, as `metadata.padelab.ledger`, so that a report needs no new run. */
export interface LedgerSummary {
  /** The verdicts that occur, each with its count. */
  verdicts: Record<string, number>;
  errata: Pick<LedgerRow, "key" | "printed" | "computed" | "note">[];
}

export function summarise(rows: LedgerRow[]): LedgerSummary {
  const having = (verdict: string): LedgerRow[] => rows.filter((row) => row.verdict === verdict);
  const counts = VERDICTS.map((verdict) => [verdict, having(verdict).length]).filter(([, count]) => count);
  const errata = having("erratum").map(({ key, printed, computed, note }) => ({ key, printed, computed, note }));
  return { verdicts: Object.fromEntries(counts), errata };
}

export function summaryOf(notebook: Notebook): LedgerSummary | undefined {
  return (notebook.metadata?.padelab as { ledger?: LedgerSummary } | undefined)?.ledger;
}

/** A cell that a spreadsheet would run as a formula; signed numbers and fractions are left as they are. */
const FORMULA = /^(?:[=@\t\r]|[+-](?![\d.]+(?:e[+-]?\d+)?(?:\/\d+)?$))/i;

/** Rewrites reports/scorecard.csv from the newest ledger of each paper. */
export function writeScorecard(project: Project): Promise<void> {
  return withLock(project.path("reports", ".scorecard.lock"), () => {
    const folder = project.path("reports", "ledgers");
    const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(".json")) : [];
    const written = (name: string): number =>
      statSync(ledgerFile(project, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const names = files.map((file) => basename(file, ".json")).sort((a, b) => written(a) - written(b));
    const papers = new Map(
      names.flatMap((name) => readLedger(project, name) ?? []).map(({ paper, rows }) => [paper, rows]),
    );
    const rows = [...papers.keys()]
      .sort()
      .flatMap((paper) =>
        papers
          .get(paper)!
          .map(({ item, key, printed, computed, verdict }) => [paper, item, key, printed, computed, verdict]),
      );
    const header = ["paper", "item", "key", "printed", "computed", "verdict"];
    const text = Papa.unparse([header, ...rows], { newline: "\n", escapeFormulae: FORMULA });
    replaceFile(project.path("reports", "scorecard.csv"), `${text}\n`);
  });
}
