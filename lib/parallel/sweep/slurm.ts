// Runs the points of a sweep as one Slurm job array. Parameters travel in a file, and no command goes through a shell.
import { execFile } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { writeFileAtomically } from "../../io/files.js";
import { writeJson } from "../../io/json.js";
import { ArgumentError, PadelabError } from "../../numeric/errors.js";
import { requireInteger, requireList, requireOptions } from "../../numeric/guards.js";
import type { Run } from "./local.js";
import { outcomeFile, type Plan } from "./store.js";

export interface SlurmOptions {
  partition?: string;
  account?: string;
  /** For each task, in Slurm's notation: "2:00:00". */
  time?: string;
  /** For each task: "4G". */
  memory?: string;
  /** The most tasks in the array, which share the points. Default 1000, and never more than the cluster allows. */
  tasks?: number;
  /** Further options of sbatch, each whole: ["--qos=long"]. */
  arguments?: readonly string[];
}

export interface Batch {
  store: string;
  plan: Plan;
  tasks: number;
}

const FLAGS = { partition: "partition", account: "account", time: "time", memory: "mem" } as const;
const LONGEST_PAUSE_MILLISECONDS = 30_000;
/** A busy controller drops a query now and then. */
const MOST_FAILED_QUERIES = 5;

/** Checks the options, and gives those of sbatch that they stand for. */
export function sbatchFlags(options: SlurmOptions): string[] {
  requireOptions("slurm", options, ["partition", "account", "time", "memory", "tasks", "arguments"]);
  requireInteger("slurm.tasks", options.tasks ?? 1, 1, 1e6);
  const further = Array.from(requireList("slurm.arguments", options.arguments ?? [], 0));
  for (const flag of further) {
    if (typeof flag !== "string" || !/^--\w/.test(flag) || /^--(array|job-name|wrap|wait|clusters?)(=|$)/.test(flag)) {
      const expected =
        'a whole option such as "--qos=long", other than --array, --job-name, --wrap, --wait, --clusters';
      throw new ArgumentError("each of slurm.arguments", flag, expected);
    }
  }
  const named = Object.entries(FLAGS).flatMap(([name, flag]) => {
    const value = options[name as keyof typeof FLAGS];
    if (value === undefined) return [];
    if (typeof value !== "string" || value === "") throw new ArgumentError(`slurm.${name}`, value, "text");
    return [`--${flag}=${value}`];
  });
  return [...named, ...further];
}

function command(program: string, args: string[]): Promise<string> {
  // A user's own defaults for squeue and scancel could hide our jobs.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  return new Promise((resolve, reject) => {
    execFile(program, args, { env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const cause = error.code === "ENOENT" ? "it is not on the PATH" : stderr.trim() || error.message;
      reject(new PadelabError(`Slurm's ${program} failed: ${cause}`));
    });
  });
}

async function largestArray(): Promise<number> {
  const settings = await command("scontrol", ["show", "config"]);
  const limits = [...settings.matchAll(/\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)/g)].map(([, n]) => Number(n));
  if (limits.includes(0)) throw new PadelabError("this cluster allows no job arrays (its MaxArraySize is 0)");
  return Math.min(...limits);
}

/** The jobs of one store. They are known by name, so that a run finds those which a killed one left behind. */
export class SlurmJobs {
  private readonly name: string;
  /** It exists from just before a submission until the queue is seen to be empty. */
  private readonly batch: string;

  constructor(
    private readonly store: string,
    id: string,
  ) {
    this.name = `padelab-${id}`;
    this.batch = join(store, "slurm", "batch.json");
  }

  /** Waits for the store's jobs, if there may be any, and cancels them on abort. */
  async finish(signal: AbortSignal, onPoll: () => void): Promise<void> {
    if (!existsSync(this.batch)) return;
    let failures = 0;
    for (let pause = 250; ; pause = Math.min(1.25 * pause, LONGEST_PAUSE_MILLISECONDS)) {
      if (signal.aborted) {
        await command("scancel", [`--name=${this.name}`]);
        throw signal.reason;
      }
      try {
        if ((await command("squeue", ["--all", "--noheader", "--format=%i", `--name=${this.name}`])).trim() === "")
          break;
        failures = 0;
      } catch (error) {
        const advice = `Jobs may still be running: run the sweep again, or delete ${this.batch} if they have ended.`;
        if (++failures === MOST_FAILED_QUERIES) throw new PadelabError(`${(error as Error).message}. ${advice}`);
      }
      onPoll();
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
    rmSync(this.batch, { force: true });
  }

  async run({ plan, signal, onDone }: Run, options: SlurmOptions): Promise<void> {
    const { store } = this;
    const tasks = Math.min(plan.points.length, options.tasks ?? 1000, await largestArray());
    signal.throwIfAborted();
    const script = join(store, "slurm", "task.sh");
    writeFileAtomically(script, '#!/bin/sh\nexec "$@"\n');
    writeJson(this.batch, { store, plan, tasks } satisfies Batch);
    await command("sbatch", [
      `--output=${join(store.replaceAll("%", "%%"), "slurm", "%A_%a.log")}`,
      ...sbatchFlags(options),
      `--job-name=${this.name}`,
      `--array=0-${tasks - 1}`,
      ...[script, process.execPath, fileURLToPath(new URL("./task.js", import.meta.url)), this.batch],
    ]);
    let awaited = plan.points.map((point) => outcomeFile(store, point));
    const count = (): void => {
      awaited = awaited.filter((file) => !existsSync(file));
      onDone(plan.points.length - awaited.length);
    };
    await this.finish(signal, count);
    count();
  }
}
