import { Session } from "node:inspector";
import { setTimeout as delay } from "node:timers/promises";
import type { MessagePort } from "node:worker_threads";
import { signalChildren } from "./children.js";
import type { CompiledCell, FromRunner, Outcome, Output, ToRunner } from "./protocol.js";

/** How long the main thread may take to answer an interrupt before its JavaScript is cut short. */
const PATIENCE_MS = 250;

/** The server's handle on the main thread. */
export class RunnerClient {
  private lastId = 0;
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();

  constructor(
    private readonly port: MessagePort,
    received: Int32Array,
    onOutput: (output: Output) => void,
  ) {
    port.on("message", ([sequence, message]: [number, FromRunner]) => {
      Atomics.store(received, 0, sequence);
      if (message.kind !== "done" && message.kind !== "interrupted") return onOutput(message);
      this.waiting.get(message.id)?.(message.kind === "done" ? message.outcome : {});
      this.waiting.delete(message.id);
    });
  }

  run(label: string, cell: CompiledCell): Promise<Outcome> {
    const id = ++this.lastId;
    this.post({ kind: "run", id, label, cell });
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  /**
   * Asks the main thread to abandon its cell. A thread that is busy cannot hear that, so V8 is then told to unwind
   * whatever is running there, which leaves the heap as it is.
   */
  async interrupt(): Promise<void> {
    const id = ++this.lastId;
    const answered = new Promise<boolean>((resolve) => this.waiting.set(id, () => resolve(true)));
    for (;;) {
      this.post({ kind: "interrupt", id });
      signalChildren("SIGINT");
      if (await Promise.race([answered, delay(PATIENCE_MS, false)])) return;
      const session = new Session();
      session.connectToMainThread();
      await Promise.race([answered, new Promise((resolve) => session.post("Runtime.terminateExecution", resolve))]);
      session.disconnect();
    }
  }

  exit(): void {
    this.post({ kind: "exit" });
  }

  private post(message: ToRunner): void {
    this.port.postMessage(message);
  }
}
