import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { KERNEL } from "../kernel/spec.js";
import { Environment } from "./environment.js";
import { CommandError } from "./errors.js";
import { executeNotebook, type ExecutionFailure } from "./execute.js";
import { readIfPresent, replaceFile } from "./files.js";
import { describeCell, joined, type Notebook, notebookText, readNotebook, sameSources } from "./ipynb.js";
import { sideBySide } from "./processes.js";
import { notebookName, type Project, shown } from "./project.js";
import { ledgerFile, type LedgerRow, readLedger, summarise, writeScorecard } from "./scorecard.js";
import { Status } from "./status.js";

export interface ReproduceOptions {
  /** Store the new outputs in each notebook that passes. */
  update?: boolean;
  jobs?: number;
  /** Seconds for one notebook. */
  timeout?: number;
  kernel?: string;
}

export const DEFAULT_TIMEOUT = 3600;
const LONGEST_LIST = 12;

/** Runs notebooks side by side and writes the scorecard. Resolves to the files that failed. */
export async function reproduce(project: Project, files: string[], options: ReproduceOptions = {}): Promise<string[]> {
  const { jobs = availableParallelism(), timeout = DEFAULT_TIMEOUT, kernel = KERNEL.name } = options;
  const notebooks = new Map(files.map((file) => [file, readNotebook(file)]));
  const own = files.find((file) => file === project.executed(notebookName(file)));
  if (own) throw new CommandError(`${shown(own)} is a result of reproduce; name the notebook that it came from`);
  const environment = await new Environment(project).prepare();
  const durationsFile = project.path(".padelab", "durations.json");
  const durations: Record<string, number> = JSON.parse(readIfPresent(durationsFile) ?? "{}");
  // The longest go first, so that none is left running alone. One never timed counts as long, by its size.
  const expected = (file: string): number => durations[notebookName(file)] ?? statSync(file).size;
  const queue = files.toSorted((a, b) => expected(b) - expected(a));

  const status = new Status();
  const running = new Map<string, string>();
  const failed: string[] = [];
  let finished = 0;
  const redraw = (): void => status.now(`${finished}/${files.length} done; ${[...running.values()].join(", ")}`);
  const ticker = setInterval(redraw, 1000).unref();

  await sideBySide(queue, jobs, async (file) => {
    const [name, notebook, started] = [notebookName(file), notebooks.get(file)!, Date.now()];
    const [target, ledger] = [project.executed(name), ledgerFile(project, name)];
    for (const stale of [target, ledger]) {
      rmSync(stale, { force: true });
      mkdirSync(dirname(stale), { recursive: true });
    }
    running.set(file, `${name} starting`);
    const onCell = (index: number): unknown =>
      running.set(file, `${name} at cell ${index + 1}/${notebook.cells.length}`);
    const job = { source: file, target, kernel, ledgerFile: ledger, timeoutSeconds: timeout, onCell };
    const failure = await executeNotebook(environment, job);
    const rows = readLedger(project, name)?.rows;
    const summary = rows && summarise(rows);
    if (existsSync(target)) {
      const run = readNotebook(target);
      run.metadata.padelab = summary && { ledger: summary };
      replaceFile(target, notebookText(run));
    }
    const problems = failure ? [explain(failure, target)] : [];
    // After a cell's error, the values that the later cells never claimed are no news.
    problems.push(
      ...failedValues(
        notebook,
        (rows ?? []).filter(({ computed }) => computed || !failure),
      ),
    );
    const published = project.path("data", "papers", name, "published.csv");
    if (!failure && !rows && existsSync(published)) problems.push(`no cell opened the ledger of ${shown(published)}`);
    if (problems.length === 0 && options.update) problems.push(...storeOutputs(file, target));

    const seconds = Math.round((Date.now() - started) / 1000);
    if (problems.length > 0) failed.push(file);
    else durations[name] = seconds;
    running.delete(file);
    finished++;
    const verdicts = Object.entries(summary?.verdicts ?? {}).map(([verdict, count]) => `, ${count} ${verdict}`);
    status.line(`${problems.length > 0 ? "FAIL" : "ok  "}  ${shown(file)} (${seconds} s${verdicts.join("")})`);
    for (const problem of problems) status.line(problem.replace(/^/gm, "      "));
    await writeScorecard(project);
  });

  clearInterval(ticker);
  replaceFile(durationsFile, JSON.stringify(durations, null, 1));
  status.line(`notebooks: ${files.length - failed.length} passed, ${failed.length} failed`);
  return failed;
}

function explain({ message, cell }: ExecutionFailure, executed: string): string {
  if (cell === undefined || !existsSync(executed)) return message;
  const notebook = readNotebook(executed);
  const outputs = notebook.cells[cell].outputs ?? [];
  const traceback = outputs.find((output) => output.traceback)?.traceback?.join("\n");
  // A stock tslab kernel prints its errors instead.
  const printed = message.startsWith("<Error>") ? joined(outputs.at(-1)?.text) : "";
  return `${describeCell(notebook, cell)}:\n${stripVTControlCharacters(traceback || printed || message)}`;
}

function failedValues(notebook: Notebook, rows: LedgerRow[]): string[] {
  const failures = rows.filter(({ verdict }) => verdict === "fail");
  const problems = failures.slice(0, LONGEST_LIST).map(({ item, key, note }) => {
    const cell = notebook.cells.findIndex(({ metadata }) => metadata?.tags?.includes(`item:${item}`));
    const place = cell < 0 ? item : describeCell(notebook, cell);
    return `${place}: ${key}: ${note}`;
  });
  return failures.length > LONGEST_LIST ? [...problems, `and ${failures.length - LONGEST_LIST} more`] : problems;
}

/** Copies the outputs and the ledger's summary from the executed notebook into its source. */
function storeOutputs(file: string, executed: string): string[] {
  const [current, run] = [readNotebook(file), readNotebook(executed)];
  if (!sameSources(current, run)) return [`it was edited while it ran, so it is left as it is`];
  current.cells.forEach((cell, index) => {
    const { outputs, execution_count } = run.cells[index];
    if (cell.cell_type === "code") Object.assign(cell, { outputs, execution_count });
  });
  const { padelab, language_info: language } = run.metadata;
  current.metadata = { language_info: language, ...current.metadata, padelab };
  replaceFile(file, notebookText(current));
  return [];
}
