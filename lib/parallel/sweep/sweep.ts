import { setMaxListeners } from "node:events";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { pathOf } from "../../io/files.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireChoice, requireInteger, requireOptions } from "../../numeric/guards.js";
import type { TaskOptions } from "../../numeric/task.js";
import { moduleUrl } from "../load.js";
import { MAX_WORKERS, workerCount } from "../map.js";
import { pack } from "../wire.js";
import { fingerprint } from "./fingerprint.js";
import { type SweepGrid, gridPoints } from "./grid.js";
import { Threads } from "./local.js";
import { sbatchFlags, SlurmJobs, type SlurmOptions } from "./slurm.js";
import { lockStore, openStore, outcomeFile, readOutcome } from "./store.js";
import { readSweep, type SweepTable } from "./table.js";

export interface SweepOptions extends TaskOptions {
  /** The folder of the results. A run on the same folder goes on where the last one stopped. */
  store: string | URL;
  /** Passed to every call as its second argument. */
  shared?: unknown;
  /** Run as a Slurm job array, and not on this machine. */
  slurm?: boolean | SlurmOptions;
  /** The most threads on this machine. Default: `workerCount()`. */
  workers?: number;
  /** Compute again the points that failed in earlier runs. Default false. */
  retry?: boolean;
  /** Keep the stored results although the grid, the module or `shared` has changed. Default false: that is an error. */
  acceptChanges?: boolean;
}

const OPTIONS = ["store", "shared", "slurm", "workers", "retry", "acceptChanges", "signal", "onProgress"] as const;

/**
 * Calls the function that `module` exports as `name` with `(parameters, shared)` at each point of a grid, and stores
 * each result as it arrives. A point that throws is recorded, and the others go on.
 *
 * @example await sweep("model.js", "flux", { a: [0, 0.9], r: [8, 10, 20] }, { store: "fluxes", slurm: true })
 */
export async function sweep<Value = unknown>(
  module: URL | string,
  name: string,
  grid: SweepGrid,
  options: SweepOptions,
): Promise<SweepTable<Value>> {
  const { shared, onProgress, retry = false, acceptChanges = false } = requireOptions("options", options, OPTIONS);
  if (!options.store) throw new ArgumentError("store", options.store, "the path of a folder for the results");
  const store = resolve(pathOf(options.store));
  requireChoice("retry", retry, [true, false]);
  requireChoice("acceptChanges", acceptChanges, [true, false]);
  const workers = Math.min(workerCount(), requireInteger("workers", options.workers ?? MAX_WORKERS, 1, MAX_WORKERS));
  const slurm = options.slurm === true ? {} : options.slurm;
  if (slurm) sbatchFlags(slurm);
  pack(shared);
  const file = fileURLToPath(moduleUrl(module));
  const plan = { module: file, fingerprint: fingerprint(file), name, shared, points: gridPoints(grid) };

  // The kernel aborts its signal when the user interrupts a cell.
  const interrupt: AbortSignal | undefined = Reflect.get(globalThis, Symbol.for("padelab.interrupt"));
  const ended = new AbortController();
  const signal = AbortSignal.any([ended.signal, options.signal, interrupt].filter((given) => given !== undefined));
  setMaxListeners(0, signal);
  const threads = new Threads(workers);
  let unlock: (() => void) | undefined;
  try {
    await threads.check(file, name, signal);
    unlock = lockStore(store);
    const stored = openStore(store, plan, acceptChanges);
    const total = stored.points.length;
    const jobs = new SlurmJobs(store, stored.id);
    await jobs.finish(signal, () => onProgress?.({ done: 0, total, stage: "waiting for the jobs of an earlier run" }));

    const points = stored.points.filter((point) => {
      const outcome = readOutcome(store, point);
      return !outcome || (retry && outcome.error !== undefined);
    });
    for (const point of points) rmSync(outcomeFile(store, point), { force: true });
    const onDone = (done: number): void => onProgress?.({ done: total - points.length + done, total });
    onDone(0);
    const run = { store, plan: { ...stored, points }, signal, onDone };
    if (points.length > 0) await (slurm ? jobs.run(run, slurm) : threads.run(run));

    const table = readSweep<Value>(store);
    if (slurm && table.rows.some(({ status }) => status === "missing"))
      table.warnings.push(`Some tasks ended early, as at a limit of time or memory; see ${join(store, "slurm")}.`);
    return table;
  } finally {
    ended.abort();
    threads.close();
    unlock?.();
  }
}
