// A sweep has threads of its own: they load the module as it is now, and a point that ends one harms no other work.
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { ArgumentError } from "../../numeric/errors.js";
import { loadFunction } from "../load.js";
import { Pool } from "../pool.js";
import { type Outcome, type Plan, writeOutcome } from "./store.js";

export interface Run {
  store: string;
  /** Its points are those still to be computed. */
  plan: Plan;
  signal: AbortSignal;
  onDone: (done: number) => void;
}

/** Runs in a worker. */
export async function probe({ url, name }: { url: string; name: string }): Promise<void> {
  await loadFunction(url, name);
}

export class Threads {
  private readonly pool: Pool;

  constructor(private readonly size: number) {
    this.pool = new Pool(() => size);
  }

  private async call(
    url: string,
    name: string,
    input: unknown,
    shared: unknown,
    signal: AbortSignal,
  ): Promise<unknown> {
    signal.throwIfAborted();
    const own = new AbortController();
    const abort = (): void => own.abort(signal.reason);
    signal.addEventListener("abort", abort);
    try {
      const call = { url, name, inputs: [input], shared, workers: 1, signal: own.signal, onDone: () => {} };
      return (await this.pool.run(call))[0];
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  /** Throws if the module does not load or lacks the function, which is no failure of a point. */
  async check(module: string, name: string, signal: AbortSignal): Promise<void> {
    await this.call(import.meta.url, "probe", { url: pathToFileURL(module).href, name }, undefined, signal);
  }

  async run({ store, plan, signal, onDone }: Run): Promise<void> {
    const url = pathToFileURL(plan.module).href;
    const failure = (error: unknown): Outcome => {
      signal.throwIfAborted();
      return { error: error instanceof Error ? `${error.name}: ${error.message}` : `thrown: ${inspect(error)}` };
    };
    let [next, done] = [0, 0];
    const lane = async (): Promise<void> => {
      while (next < plan.points.length) {
        const point = plan.points[next++];
        const outcome = await this.call(url, plan.name, point, plan.shared, signal).then(
          (value) => ({ value }),
          failure,
        );
        try {
          writeOutcome(store, point, outcome);
        } catch (error) {
          // A value that JSON cannot hold is the point's failure; a full disk is the sweep's.
          if (!(error instanceof ArgumentError)) throw error;
          writeOutcome(store, point, failure(error));
        }
        onDone(++done);
      }
    };
    await Promise.all(Array.from({ length: this.size }, lane));
  }

  close(): void {
    this.pool.close();
  }
}
