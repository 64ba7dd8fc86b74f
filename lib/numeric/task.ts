import { setImmediate as nextTurn } from "node:timers/promises";

/** How far a long computation has come. */
export interface Progress {
  done: number;
  total: number;
  /** The present stage, where there are several. */
  stage?: string;
}

/** The options of every computation that can take more than a second. */
export interface TaskOptions {
  /** Aborting it rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the work advances. `progress()` of padelab/notebook draws a bar. */
  onProgress?: (progress: Progress) => void;
}

/** Reports progress, lets pending events run and throws if the task was aborted. Await it between slices of work. */
export async function checkpoint({ signal, onProgress }: TaskOptions, progress: Progress): Promise<void> {
  onProgress?.(progress);
  // The kernel aborts this signal when the user interrupts a cell.
  const interrupt: AbortSignal | undefined = Reflect.get(globalThis, Symbol.for("padelab.interrupt"));
  await nextTurn();
  interrupt?.throwIfAborted();
  signal?.throwIfAborted();
}
