/** The thread that speaks to Jupyter: it queues the shell's requests and answers the control channel at once. */
import { setTimeout as delay } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { Channels, log, type RequestChannel } from "./channels.js";
import { killEverything } from "./children.js";
import { CompilerClient } from "./compiler-client.js";
import { Outbox } from "./outbox.js";
import type { ServerData } from "./protocol.js";
import { RunnerClient } from "./runner-client.js";
import { Session } from "./session.js";
import type { Content, Message } from "./wire.js";

/** Requests that were already on their way when a cell failed arrive within this time, and are aborted too. */
const ABORT_WINDOW_MS = 30;
const EXIT_GRACE_MS = 2000;

class Server {
  private readonly outbox: Outbox;
  private readonly runner: RunnerClient;
  private readonly session: Session;
  private queue: Promise<void> = Promise.resolve();
  private arrived = 0;
  private abortUpTo = 0;

  constructor(
    private readonly channels: Channels,
    { received }: ServerData,
  ) {
    this.outbox = new Outbox(channels);
    this.runner = new RunnerClient(parentPort!, received, (output) => this.outbox.add(output));
    const compiler = new CompilerClient((error) => {
      log(`the compiler stopped: ${error.stack}`);
      void this.shutDown();
    });
    this.session = new Session(compiler, this.runner, this.outbox);
  }

  start(): void {
    this.channels.publish("status", { execution_state: "starting" });
    void this.channels.listen("control", (request) => void this.handle("control", request));
    void this.channels.listen("shell", (request) => {
      const place = ++this.arrived;
      this.queue = this.queue.then(() => this.handle("shell", request, place <= this.abortUpTo));
    });
    // Jupyter names itself in JPY_PARENT_PID when the kernel is not meant to outlive it.
    const parent = process.ppid;
    if (process.env.JPY_PARENT_PID) {
      // If Jupyter has died already, `parent` is whoever adopted us. On Windows the variable is a handle, not an id.
      const launcher = (process.platform !== "win32" && Number(process.env.JPY_PARENT_PID)) || parent;
      const watch = setInterval(() => {
        if (isAlive(launcher) && isAlive(parent) && process.ppid === parent) return;
        clearInterval(watch);
        void this.shutDown();
      }, 1000);
    }
  }

  private async handle(channel: RequestChannel, request: Message, abort = false): Promise<void> {
    const type = request.header.msg_type;
    this.channels.publish("status", { execution_state: "busy" }, request);
    const content = await this.answer(request, abort).catch(({ name, message }: Error): Content => ({
      status: "error",
      ename: name,
      evalue: message,
      traceback: [],
    }));
    this.outbox.flush();
    const { silent, stop_on_error: stopOnError = true } = request.content;
    if (type === "execute_request" && content?.status === "error" && stopOnError && !silent) {
      await delay(ABORT_WINDOW_MS);
      this.abortUpTo = this.arrived;
    }
    if (content) this.channels.reply(channel, request, content);
    this.channels.publish("status", { execution_state: "idle" }, request);
    if (type === "shutdown_request") await this.shutDown();
  }

  private async answer(request: Message, abort: boolean): Promise<Content | undefined> {
    const type = request.header.msg_type;
    if (type === "execute_request" && abort) return { status: "aborted" };
    if (type === "shutdown_request") return { status: "ok", restart: Boolean(request.content.restart) };
    if (type === "comm_open") {
      this.channels.publish("comm_close", { comm_id: request.content.comm_id, data: {} }, request);
    }
    if (type !== "interrupt_request") return this.session.answer(request);
    await this.session.interrupt();
    return { status: "ok" };
  }

  private async shutDown(): Promise<void> {
    setTimeout(killEverything, EXIT_GRACE_MS);
    await this.channels.close();
    await this.runner.interrupt();
    this.runner.exit();
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

void Channels.open(workerData.connectionFile).then((channels) => new Server(channels, workerData).start());
