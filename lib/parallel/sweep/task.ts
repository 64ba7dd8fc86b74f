// The program of each task of a Slurm array: task k of n computes the batch's points k, k + n, k + 2n, ...
import { readJson } from "../../io/json.js";
import { PadelabError } from "../../numeric/errors.js";
import { fingerprint } from "./fingerprint.js";
import { Threads } from "./local.js";
import type { Batch } from "./slurm.js";
import { readOutcome } from "./store.js";

async function main(file: string, task: number): Promise<void> {
  const { store, plan, tasks } = readJson<Batch>(file);
  if (fingerprint(plan.module) !== plan.fingerprint)
    throw new PadelabError(`${plan.module} changed while the job was waiting`);
  // Slurm may run a task a second time, after pre-emption.
  const points = plan.points.filter((point, k) => k % tasks === task && !readOutcome(store, point));
  const { signal } = new AbortController();
  const threads = new Threads(1);
  await threads.check(plan.module, plan.name, signal);
  await threads.run({ store, plan: { ...plan, points }, signal, onDone: () => {} });
  threads.close();
}

void main(process.argv[2], Number(process.env.SLURM_ARRAY_TASK_ID));
