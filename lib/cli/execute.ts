import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { type Environment, jupyterFile } from "./environment.js";
import { lastLines } from "./processes.js";

export interface Execution {
  source: string;
  target: string;
  kernel: string;
  ledgerFile: string;
  timeoutSeconds: number;
  /** Called with the index of each code cell as it starts. */
  onCell?(index: number): void;
}

export interface ExecutionFailure {
  message: string;
  /** The index of the cell that was running. */
  cell?: number;
}

const SHUTDOWN_GRACE_MS = 15_000;

/** Runs one notebook through nbclient. Resolves to what went wrong, if anything did. */
export function executeNotebook(environment: Environment, job: Execution): Promise<ExecutionFailure | undefined> {
  const child = spawn(environment.python, [jupyterFile("execute.py"), job.source, job.target, job.kernel], {
    env: { ...environment.variables, PADELAB_HEADLESS: "1", PADELAB_LEDGER: job.ledgerFile },
  });
  let last: { cell?: number; error?: string; done?: boolean } = {};
  let [log, late] = ["", false];
  let timer = setTimeout(() => {
    late = true;
    child.stdin.end();
    timer = setTimeout(() => child.kill("SIGKILL"), SHUTDOWN_GRACE_MS);
  }, job.timeoutSeconds * 1000);

  child.stderr.setEncoding("utf8").on("data", (text: string) => (log = (log + text).slice(-4000)));
  createInterface({ input: child.stdout }).on("line", (line) => {
    // A process that a cell started may write here too.
    if (!/^\{"(cell|error|done)": .*\}$/.test(line)) return;
    const event = JSON.parse(line);
    last = { ...last, ...event };
    if (event.cell !== undefined) job.onCell?.(event.cell);
  });
  return new Promise((resolve) => {
    const finish = (): void => {
      clearTimeout(timer);
      if (last.done) return resolve(undefined);
      const crashed = last.error === undefined || last.cell === undefined || last.error.startsWith("DeadKernelError");
      const cause = [last.error ?? "Jupyter stopped", crashed ? lastLines(log) : ""].join("\n").trim();
      const message = late ? `timed out after ${job.timeoutSeconds} s (see --timeout)` : cause;
      resolve({ message, cell: last.cell });
    };
    child.on("close", finish);
    child.on("error", (error) => {
      log += error.message;
      finish();
    });
  });
}
