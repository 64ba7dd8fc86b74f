import type { CompilerClient } from "./compiler-client.js";
import { type HistoryEntry, searchHistory } from "./history.js";
import type { Outbox } from "./outbox.js";
import { version } from "./packages.js";
import { INTERRUPTED, type Outcome } from "./protocol.js";
import type { RunnerClient } from "./runner-client.js";
import { LANGUAGE } from "./spec.js";
import { type Content, type Message, PROTOCOL_VERSION } from "./wire.js";

const HELP_REQUEST = /^\s*([\w$.]+)\?\s*$/;

/** Answers the requests of the shell channel. */
export class Session {
  private readonly history: HistoryEntry[] = [];
  private unnumbered = 0;
  /** Stops the cell in hand, whether it is being compiled or run. */
  private stop?: () => Promise<void>;
  private stopping?: Promise<void>;

  constructor(
    private readonly compiler: CompilerClient,
    private readonly runner: RunnerClient,
    private readonly outbox: Outbox,
  ) {}

  /** The reply's content, or undefined for a message that gets none. */
  async answer(request: Message): Promise<Content | undefined> {
    const { content } = request;
    const code = String(content.code ?? "");
    // Jupyter counts code points, JavaScript counts UTF-16 units.
    const cursor = (): number => [...code].slice(0, Number(content.cursor_pos ?? Infinity)).join("").length;
    const codePoints = (units: number): number => [...code.slice(0, units)].length;
    switch (request.header.msg_type) {
      case "execute_request":
        return this.execute(request, code);
      case "complete_request": {
        const { start, end, candidates } = await this.compiler.call("complete", code, cursor());
        return {
          status: "ok",
          matches: candidates,
          cursor_start: codePoints(start),
          cursor_end: codePoints(end),
          metadata: {},
        };
      }
      case "inspect_request": {
        const text = await this.compiler.call("inspect", code, cursor());
        return { status: "ok", found: Boolean(text), data: text ? { "text/plain": text } : {}, metadata: {} };
      }
      case "is_complete_request":
        return this.compiler.call("isComplete", code);
      case "history_request":
        return { status: "ok", history: searchHistory(this.history, content) };
      case "comm_info_request":
        return { status: "ok", comms: {} };
      case "kernel_info_request":
        return kernelInfo();
      default:
        return undefined;
    }
  }

  async interrupt(): Promise<void> {
    await (this.stopping ??= this.stop?.().finally(() => (this.stopping = undefined)));
  }

  private async execute(request: Message, code: string): Promise<Content> {
    const { silent, store_history: remember = true, user_expressions: expressions } = request.content;
    const entry: HistoryEntry = { line: this.history.length + 1, input: code, output: null };
    const numbered = remember && !silent;
    if (numbered) this.history.push(entry);
    const count = { execution_count: this.history.length };
    this.outbox.attach(request, Boolean(silent));
    this.outbox.publish("execute_input", { code, ...count });

    const topic = HELP_REQUEST.exec(code)?.[1];
    const help = topic && (await this.compiler.call("inspect", topic, topic.length));
    const payload = help ? [{ source: "page", data: { "text/plain": help }, start: 0 }] : [];
    const { result, failure } = help ? {} : await this.evaluate(topic ?? code, numbered ? entry.line : undefined);
    if (failure) {
      this.outbox.publish("error", { ...failure });
      return { status: "error", ...count, ...failure };
    }
    if (result) {
      entry.output = String(result["text/plain"] ?? "");
      this.outbox.publish("execute_result", { ...count, data: result, metadata: {} });
    }
    const evaluated: Content = {};
    for (const [name, expression] of Object.entries(expressions ?? {})) {
      const { result = {}, failure } = await this.evaluate(String(expression));
      evaluated[name] = failure ? { status: "error", ...failure } : { status: "ok", data: result, metadata: {} };
    }
    return { status: "ok", ...count, payload, user_expressions: evaluated };
  }

  private async evaluate(code: string, line?: number): Promise<Outcome> {
    const label = `In[${line ?? `_${++this.unnumbered}`}]`;
    await this.stopping;
    try {
      const interrupted = new Promise<Outcome>(
        (resolve) => (this.stop = async () => resolve({ failure: INTERRUPTED })),
      );
      const compiled = await Promise.race([this.compiler.call("compile", code, label), interrupted]);
      if (!("cell" in compiled)) return compiled;
      void this.compiler.call("accept");
      this.stop = () => this.runner.interrupt();
      return await this.runner.run(label, compiled.cell);
    } catch (error) {
      const { name, message } = error as Error;
      return { failure: { ename: name, evalue: message, traceback: [message] } };
    } finally {
      this.stop = undefined;
    }
  }
}

function kernelInfo(): Content {
  return {
    status: "ok",
    protocol_version: PROTOCOL_VERSION,
    implementation: "padelab",
    implementation_version: version,
    language_info: LANGUAGE,
    banner: `padelab ${version}: TypeScript ${LANGUAGE.version} on Node ${process.versions.node}`,
    help_links: [],
    debugger: false,
  };
}
