import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, vi } from "vitest";
import { Dealer, Subscriber } from "zeromq";
import { kernelSpec } from "#lib/kernel/spec.js";
import { Wire } from "#lib/kernel/wire.js";

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** Starts the kernel as Jupyter does, in an empty folder, and talks to it over sockets in that folder. */
export async function startKernel() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "a kernel ")));
  const ports = { shell_port: 1, control_port: 2, iopub_port: 3, stdin_port: 4, hb_port: 5 };
  const connection = { transport: "ipc", ip: join(folder, "k"), key: "secret", ...ports };
  writeFileSync(join(folder, "connection.json"), JSON.stringify(connection));
  const [node, ...args] = kernelSpec().argv.map((word) => word.replace("{connection_file}", "connection.json"));
  const child = spawn(node, args, { cwd: folder, detached: true, env: { ...process.env, JPY_PARENT_PID: "1" } });
  const exited = once(child, "exit");
  let log = "";
  child.stderr.on("data", (text) => (log += text));

  const options = { linger: 0, reconnectInterval: 20 };
  const sockets = { shell: new Dealer(options), control: new Dealer(options), iopub: new Subscriber(options) };
  sockets.iopub.subscribe();
  const received = new Map();
  for (const [name, socket] of Object.entries(sockets)) {
    socket.connect(`ipc://${connection.ip}-${ports[`${name}_port`]}`);
    void (async () => {
      for await (const frames of socket) {
        const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(frame.toString()));
        received.get(parent.msg_id)?.push({ ...content, type: header.msg_type });
      }
    })();
  }

  /** Sends a request. Resolves to the list, still growing, of the messages that answer it. */
  async function send(type, content = {}, { channel = "shell", key = connection.key } = {}) {
    const frames = new Wire(key).encode([], type, content);
    const messages = [];
    received.set(JSON.parse(frames[2]).msg_id, messages);
    await sockets[channel].send(frames);
    return messages;
  }

  async function finished(messages) {
    const find = (test) => messages.find(test);
    await eventually(() => {
      expect(
        find(({ type }) => type.endsWith("_reply")),
        log,
      ).toBeDefined();
      expect(find((message) => message.execution_state === "idle")).toBeDefined();
    });
    const reply = find(({ type }) => type.endsWith("_reply"));
    const data = find(({ type }) => type === "execute_result")?.data;
    const printed = messages.map(({ type, text }) => (type === "stream" ? text : "")).join("");
    const traceback = stripVTControlCharacters(reply.traceback?.join("\n") ?? "");
    return { messages, reply, data, printed, traceback, value: data?.["text/plain"] ?? traceback };
  }

  const request = async (...args) => finished(await send(...args));
  // A subscriber misses what is published before it has joined.
  await vi.waitFor(
    async () => {
      const messages = await send("kernel_info_request");
      await vi.waitFor(
        () =>
          expect(
            messages.some((message) => message.execution_state),
            log,
          ).toBe(true),
        500,
      );
    },
    { timeout: 60_000 },
  );

  return {
    folder,
    pid: child.pid,
    exited,
    sockets,
    log: () => log,
    send,
    finished,
    request,
    run: (code, more = {}) => request("execute_request", { code, ...more }),
    /** Runs a cell, interrupts it once it has printed something, and resolves to its outcome. */
    async interrupt(code) {
      const messages = await send("execute_request", { code });
      await eventually(() => expect(messages.some(({ type }) => type === "stream" || type === "error")).toBe(true));
      await request("interrupt_request", {}, { channel: "control" });
      return finished(messages);
    },
    async close() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
      await exited;
      for (const socket of Object.values(sockets)) socket.close();
      rmSync(folder, { recursive: true });
    },
  };
}
