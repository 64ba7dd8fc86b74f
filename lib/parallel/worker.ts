// The program of each worker thread: it answers one batch of inputs at a time.
import { parentPort } from "node:worker_threads";
import { loadFunction, type Mapped } from "./load.js";
import { pack, unpack } from "./wire.js";

export interface Request {
  /** Sent with a worker's first batch of each call. */
  job?: { url: string; name: string; shared: unknown };
  inputs: unknown[];
}

export type Reply = { results: unknown[]; milliseconds: number } | { error: unknown };

let mapped: Mapped;
let shared: unknown;

parentPort!.on("message", async ({ job, inputs }: Request) => {
  try {
    if (job) [mapped, shared] = [await loadFunction(job.url, job.name), unpack(job.shared)];
    const start = performance.now();
    const results = [];
    for (const input of inputs) results.push(pack(await mapped(unpack(input), shared)));
    parentPort!.postMessage({ results, milliseconds: performance.now() - start } satisfies Reply);
  } catch (error) {
    parentPort!.postMessage({ error: pack(error) } satisfies Reply);
  }
});
