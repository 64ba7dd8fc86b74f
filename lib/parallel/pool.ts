import { Worker, workerData } from "node:worker_threads";
import { PadelabError } from "../numeric/errors.js";
import { pack, unpack } from "./wire.js";
import type { Reply, Request } from "./worker.js";

const WORKER_MARK = "padelab.worker";
/** Batches double while they take less than this, so that cheap inputs do not drown in messages. */
const SHORT_BATCH_MILLISECONDS = 4;

export const insideWorker: boolean = workerData === WORKER_MARK;

export interface Call {
  url: string;
  name: string;
  inputs: ArrayLike<unknown>;
  shared: unknown;
  /** The most threads that this call may occupy. */
  workers: number;
  signal: AbortSignal;
  onDone: (done: number) => void;
}

interface Job extends Call {
  results: unknown[];
  next: number;
  done: number;
  batch: number;
  briefed: WeakSet<Thread>;
  resolve: (results: unknown[]) => void;
  reject: (reason: unknown) => void;
}

interface Thread {
  worker: Worker;
  job?: Job;
  /** The index of the first input of the batch in hand. */
  first: number;
}

/** Threads that start when first needed, serve every later call, and hold the process open only while they work. */
export class Pool {
  private readonly threads = new Set<Thread>();
  private readonly jobs = new Set<Job>();

  constructor(private readonly size: () => number) {}

  run(call: Call): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const results = new Array<unknown>(call.inputs.length);
      const state = { results, next: 0, done: 0, batch: 1, briefed: new WeakSet<Thread>() };
      const job: Job = { ...call, ...state, shared: pack(call.shared), resolve, reject };
      call.signal.addEventListener("abort", () => this.fail(job, call.signal.reason));
      this.jobs.add(job);
      this.dispatch();
    });
  }

  /** Ends the threads. No call may be in progress. */
  close(): void {
    for (const { worker } of this.threads) void worker.terminate();
    this.threads.clear();
  }

  private dispatch(): void {
    for (const job of this.jobs) {
      try {
        while (job.next < job.inputs.length && this.threadsOf(job).length < job.workers) {
          const thread = this.threadsOf(undefined).at(-1) ?? this.start();
          if (!thread) return;
          this.send(thread, job);
        }
      } catch (error) {
        this.fail(job, error);
      }
    }
  }

  private threadsOf(job: Job | undefined): Thread[] {
    return [...this.threads].filter((thread) => thread.job === job);
  }

  private start(): Thread | undefined {
    if (this.threads.size >= this.size()) return undefined;
    // Flags such as --input-type describe the parent's entry point and would stop a worker from loading.
    const worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: WORKER_MARK, execArgv: [] });
    const thread: Thread = { worker, first: 0 };
    worker.on("message", (reply: Reply) => this.receive(thread, reply));
    worker.on("error", (error) => this.lose(thread, error));
    worker.on("exit", (code) => this.lose(thread, new PadelabError(`a worker exited with code ${code} in mid-task`)));
    worker.unref();
    this.threads.add(thread);
    return thread;
  }

  private send(thread: Thread, job: Job): void {
    const { url, name, shared, inputs, next } = job;
    const count = Math.min(job.batch, Math.ceil((inputs.length - next) / (8 * job.workers)));
    thread.worker.postMessage({
      job: job.briefed.has(thread) ? undefined : { url, name, shared },
      inputs: Array.from({ length: count }, (_, k) => pack(inputs[next + k])),
    } satisfies Request);
    // A worker remembers one call only.
    for (const other of this.jobs) other.briefed.delete(thread);
    job.briefed.add(thread);
    job.next += count;
    thread.job = job;
    thread.first = next;
    thread.worker.ref();
  }

  private receive(thread: Thread, reply: Reply): void {
    const { job, first } = thread;
    if (!job) return;
    thread.job = undefined;
    thread.worker.unref();
    try {
      if ("error" in reply) throw unpack(reply.error);
      reply.results.forEach((result, k) => (job.results[first + k] = unpack(result)));
      job.done += reply.results.length;
      job.batch = reply.milliseconds < SHORT_BATCH_MILLISECONDS ? 2 * reply.results.length : Math.ceil(job.batch / 2);
      job.onDone(job.done);
    } catch (error) {
      return this.fail(job, error);
    }
    if (job.done === job.inputs.length && this.jobs.delete(job)) job.resolve(job.results);
    this.dispatch();
  }

  private lose(thread: Thread, reason: unknown): void {
    if (thread.job) this.fail(thread.job, reason);
    this.threads.delete(thread);
  }

  private fail(job: Job, reason: unknown): void {
    if (!this.jobs.delete(job)) return;
    for (const thread of this.threadsOf(job)) {
      thread.job = undefined;
      this.threads.delete(thread);
      void thread.worker.terminate();
    }
    job.reject(reason);
    // Deferred, so that cancelling many calls starts no thread for the next to be cancelled.
    queueMicrotask(() => this.dispatch());
  }
}
