import { availableParallelism } from "node:os";
import { requireInteger, requireList, requireOptions } from "../numeric/guards.js";
import { checkpoint, type TaskOptions } from "../numeric/task.js";
import { loadFunction, moduleUrl } from "./load.js";
import { insideWorker, Pool, type Call } from "./pool.js";

export interface ParallelOptions extends TaskOptions {
  /** The most threads to use. With 1 the work runs in the calling thread. Default: `workerCount()`. */
  workers?: number;
  /** Passed to every call as its second argument, and copied to each thread only once. */
  shared?: unknown;
}

export const MAX_WORKERS = 1024;
const INLINE_SLICE_MILLISECONDS = 20;

const pool = new Pool(workerCount);
const pending = new Set<AbortController>();

// The kernel's interrupt reaches the pool of every loaded copy of the library through this set.
const registry = globalThis as unknown as Record<symbol, Set<{ cancel(reason: unknown): void }> | undefined>;
(registry[Symbol.for("padelab.pools")] ??= new Set()).add({
  cancel: (reason) => pending.forEach((call) => call.abort(reason)),
});

/** The pool's size: the environment variable PADELAB_WORKERS, or else the number of cores. Inside a worker it is 1. */
export function workerCount(): number {
  if (insideWorker) return 1;
  const setting = process.env.PADELAB_WORKERS?.trim();
  if (!setting) return availableParallelism();
  return requireInteger("PADELAB_WORKERS", /^\d+$/.test(setting) ? Number(setting) : setting, 1, MAX_WORKERS);
}

/**
 * Calls the function that `module` (a URL or a path) exports as `name` with `(input, shared)` for each input, on all
 * cores, and returns the results in order. The first error ends the call and is thrown here with its type and message.
 *
 * Inputs and results are plain data: numbers, BigInts, strings, Decimals, typed arrays, and arrays, maps, sets and plain
 * objects of those. Inputs are handed out in order, so put the slowest first.
 *
 * @example await parallelMap(new URL("./model.js", import.meta.url), "flux", [6, 8, 10], { shared: { a: 0.9 } })
 */
export async function parallelMap<Result = unknown>(
  module: URL | string,
  name: string,
  inputs: ArrayLike<unknown>,
  options: ParallelOptions = {},
): Promise<Result[]> {
  const { signal, onProgress, shared } = requireOptions("options", options, [
    "workers",
    "shared",
    "signal",
    "onProgress",
  ]);
  const total = requireList("inputs", inputs, 0).length;
  const workers = Math.min(workerCount(), requireInteger("workers", options.workers ?? MAX_WORKERS, 1, MAX_WORKERS));
  const url = moduleUrl(module);
  signal?.throwIfAborted();
  if (total === 0) return [];

  const controller = new AbortController();
  const abort = (): void => controller.abort(signal?.reason);
  const onDone = (done: number): void => onProgress?.({ done, total });
  const call: Call = { url, name, inputs, shared, workers, signal: controller.signal, onDone };
  signal?.addEventListener("abort", abort);
  pending.add(controller);
  try {
    return (await (workers === 1 ? runInline(call) : pool.run(call))) as Result[];
  } finally {
    pending.delete(controller);
    signal?.removeEventListener("abort", abort);
  }
}

async function runInline({ url, name, inputs, shared, signal, onDone }: Call): Promise<unknown[]> {
  const mapped = await loadFunction(url, name);
  const results = [];
  let sliceStart = performance.now();
  for (let done = 0; done < inputs.length; done++) {
    if (performance.now() - sliceStart > INLINE_SLICE_MILLISECONDS) {
      await checkpoint({}, { done, total: inputs.length });
      sliceStart = performance.now();
    }
    signal.throwIfAborted();
    results.push(await mapped(inputs[done], shared));
    onDone(done + 1);
  }
  signal.throwIfAborted();
  return results;
}
