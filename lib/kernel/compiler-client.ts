import { Worker } from "node:worker_threads";
import type { Compiler } from "./compiler.js";

/** Calls the compiler on its own thread, which answers in order. */
export class CompilerClient {
  private readonly worker = new Worker(new URL("./compiler.js", import.meta.url), {
    resourceLimits: { stackSizeMb: 8 },
  });
  private readonly waiting: { resolve(value: never): void; reject(error: Error): void }[] = [];

  constructor(onCrash: (error: Error) => void) {
    this.worker.on("error", onCrash);
    this.worker.on("message", ({ value, error }) => {
      const call = this.waiting.shift();
      if (error === undefined) call?.resolve(value as never);
      else call?.reject(new Error(`the compiler failed: ${error}`));
    });
  }

  call<M extends keyof Compiler>(method: M, ...args: Parameters<Compiler[M]>): Promise<ReturnType<Compiler[M]>> {
    this.worker.postMessage({ method, args });
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }
}
