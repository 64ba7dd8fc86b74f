/** The kernel's entry point: `node main.js <connection file>`. */
import { writeSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { Worker } from "node:worker_threads";
import { endChildrenOnExit } from "./children.js";
import type { FromRunner, MimeData, ServerData, ToRunner } from "./protocol.js";
import { Runner } from "./runner.js";

/** A cell that prints faster than the server forwards is held back at this many messages. */
const BACKLOG = 2000;

const received = new Int32Array(new SharedArrayBuffer(4));
const workerData: ServerData = { connectionFile: process.argv[2], received };
const server = new Worker(new URL("./server.js", import.meta.url), { workerData });
let sent = 0;

function send(message: FromRunner): void {
  for (let seen; ((sent - (seen = Atomics.load(received, 0))) | 0) > BACKLOG;) Atomics.wait(received, 0, seen, 2);
  server.postMessage([(sent = (sent + 1) | 0), message]);
}

function capture(name: "stdout" | "stderr"): void {
  const decoder = new StringDecoder();
  process[name].isTTY = false;
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    const text = typeof chunk === "string" ? chunk : decoder.write(chunk as Buffer);
    if (text) send({ kind: "stream", name, text });
    const done = rest.at(-1);
    if (typeof done === "function") done(null);
    return true;
  };
}

const runner = new Runner(send);
let lastInterrupt = 0;

server.on("message", (message: ToRunner) => {
  if (message.kind === "run") void runner.run(message.id, message.label, message.cell);
  else if (message.kind === "exit") process.exit(0);
  else if (message.id > lastInterrupt) {
    runner.interrupt();
    send({ kind: "interrupted", id: message.id });
    lastInterrupt = message.id;
  }
});
server.on("error", (error) => {
  writeSync(2, `[padelab kernel] ${error.stack}\n`);
  process.exit(1);
});

capture("stdout");
capture("stderr");
console.clear = () => send({ kind: "clear" });
Reflect.set(globalThis, Symbol.for("padelab.display"), {
  display(data: MimeData, { id, update }: { id?: string; update?: boolean } = {}): void {
    send({ kind: "display", data, id, update });
  },
});
Error.stackTraceLimit = 50;
process.on("uncaughtException", (error) => runner.reportStray(error));
process.on("unhandledRejection", (error) => runner.reportStray(error));
// Interrupts come as messages; the signal is the kernel's own, meant for the processes that cells started.
process.on("SIGINT", () => {});
endChildrenOnExit();
