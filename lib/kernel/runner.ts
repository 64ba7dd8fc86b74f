import { inspect } from "node:util";
import { runInThisContext } from "node:vm";
import { Modules } from "./modules.js";
import { type CompiledCell, type FromRunner, INTERRUPTED, type MimeData, type Outcome } from "./protocol.js";
import { Scope } from "./scope.js";
import { describeFailure } from "./traceback.js";

/** The `__cell` of compiled code. */
interface CellHooks {
  result?: unknown;
  declare(accessors: object): void;
  guard(value: unknown): Promise<unknown>;
  guardEach(items: AsyncIterable<unknown>): AsyncIterable<unknown>;
}

const POOLS = Symbol.for("padelab.pools");
const INTERRUPT = Symbol.for("padelab.interrupt");
const shared = globalThis as { [POOLS]?: Set<{ cancel(reason: unknown): void }>; [INTERRUPT]?: AbortSignal };

class Interruption extends Error {
  override name = INTERRUPTED.ename;
}

/** Runs compiled cells on the main thread. */
export class Runner {
  private readonly scope = new Scope();
  private readonly modules: Modules;
  private readonly require: (id: string) => unknown;
  private readonly cells = new Map<string, CompiledCell>();
  private interruption = new AbortController();
  private running?: { id: number; rollBack?: () => void };

  constructor(private readonly send: (message: FromRunner) => void) {
    this.modules = new Modules(send);
    const load = this.modules.requireFrom(process.cwd());
    this.require = Object.assign((id: string) => (id === "padelab:scope" ? this.scope.view : load(id)), load);
    shared[INTERRUPT] = this.interruption.signal;
  }

  async run(id: number, label: string, cell: CompiledCell): Promise<void> {
    const running: typeof this.running = (this.running = { id });
    // A class of its own gives the object a shape of its own, which no other cell's fields can slow.
    const fields = new (class {})();
    const hooks: CellHooks = {
      declare: (accessors) => (running.rollBack = this.scope.declare(accessors, cell, fields)),
      guard: (value) => this.guard(value),
      guardEach: (items) => this.guardEach(items),
    };
    let outcome: Outcome;
    try {
      this.cells.set(label, cell);
      this.modules.update(cell.modules);
      const wrapped = `(async function (exports, require, __cell) {\n${cell.code}\n})`;
      const body = runInThisContext(wrapped, { filename: label, lineOffset: -1 });
      await body(fields, this.require, hooks);
      outcome = { result: await present(await hooks.result) };
    } catch (error) {
      outcome = { failure: describeFailure(error, this.cells) };
    }
    if (this.running === running) this.finish(outcome);
  }

  /** Ends the running cell where it waits, and with it the library's tasks and worker pools. */
  interrupt(): void {
    const reason = new Interruption(INTERRUPTED.evalue);
    const interrupted = this.interruption;
    this.interruption = new AbortController();
    shared[INTERRUPT] = this.interruption.signal;
    interrupted.abort(reason);
    for (const pool of shared[POOLS] ?? []) pool.cancel(reason);
    this.finish({ failure: INTERRUPTED });
  }

  /** Shows an error from a timer or from a promise that nothing awaits. */
  reportStray(error: unknown): void {
    if (error instanceof Interruption) return;
    const text = `Uncaught in the background:\n${describeFailure(error, this.cells).traceback.join("\n")}\n`;
    this.send({ kind: "stream", name: "stderr", text });
  }

  private finish(outcome: Outcome): void {
    if (!this.running) return;
    if (outcome.failure) this.running.rollBack?.();
    this.send({ kind: "done", id: this.running.id, outcome });
    this.running = undefined;
  }

  /** Settles as `value` does, or never if an interrupt comes first: a rejection could be caught and the loop go on. */
  private guard<T>(value: T): Promise<Awaited<T>> {
    const { signal } = this.interruption;
    const never = (): Promise<never> => new Promise(() => {});
    return Promise.resolve(value).then(
      (result) => (signal.aborted ? never() : result),
      (error) => {
        if (signal.aborted) return never();
        throw error;
      },
    );
  }

  private async *guardEach(items: AsyncIterable<unknown>): AsyncIterable<unknown> {
    const { signal } = this.interruption;
    for await (const item of items) {
      if (signal.aborted) break;
      yield item;
    }
    if (signal.aborted) await new Promise(() => {});
  }
}

async function present(value: unknown): Promise<MimeData | undefined> {
  if (value === undefined) return undefined;
  if (typeof value === "object" && value !== null) {
    const { richBundle } = await import("../notebook/bundle.js");
    const bundle = await richBundle(value);
    if (bundle) return { ...bundle };
  }
  return { "text/plain": inspect(value, { depth: 4, breakLength: 100 }) };
}
