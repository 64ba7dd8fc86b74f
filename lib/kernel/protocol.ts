/**
 * The kernel has three threads. The main one runs cells (runner.ts). The server owns the sockets (server.ts), so it
 * streams output and hears an interrupt while a cell is busy. The compiler holds tslab (compiler.ts).
 * These are the messages between them.
 */

export type MimeData = Record<string, unknown>;

/** A cell turned into the body of an async function; see emit.ts for the names that it expects. */
export interface CompiledCell {
  source: string;
  code: string;
  sourceMap: string;
  /** The values that the cell declares at its top level. */
  names: string[];
  /** Those of `names` that are kept as properties of the cell's `exports`. */
  variables: string[];
  /** Local TypeScript files and `@module` cells that it imports, as CommonJS. */
  modules: { path: string; data: string }[];
}

/** Jupyter's account of an error. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface Outcome {
  result?: MimeData;
  failure?: Failure;
}

export type ToRunner =
  { kind: "run"; id: number; label: string; cell: CompiledCell } | { kind: "interrupt"; id: number } | { kind: "exit" };

export type Output =
  | { kind: "stream"; name: "stdout" | "stderr"; text: string }
  | { kind: "display"; data: MimeData; id?: string; update?: boolean }
  | { kind: "clear" };

export type FromRunner = Output | { kind: "done"; id: number; outcome: Outcome } | { kind: "interrupted"; id: number };

export interface ServerData {
  connectionFile: string;
  /** One cell: the number of the last message that the server took from the runner. */
  received: Int32Array;
}

export const INTERRUPTED: Failure = {
  ename: "Interrupted",
  evalue: "the cell was interrupted",
  traceback: ["\x1b[31mInterrupted\x1b[0m: the cell was interrupted"],
};
