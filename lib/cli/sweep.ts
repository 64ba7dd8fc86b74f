import { formatCsv, formatJson, readJson, writeCsv } from "../io/index.js";
import { PadelabError } from "../numeric/errors.js";
import { isBareComplex, isPlainObject } from "../numeric/plain.js";
import { type SweepGrid, sweep, type SweepOptions } from "../parallel/index.js";
import { CommandError } from "./errors.js";
import { Status } from "./status.js";

export interface SweepCommand extends Omit<SweepOptions, "shared"> {
  /** The paths of JSON files. */
  grid: string;
  shared?: string;
  /** The CSV file to write. Default: standard output. */
  output?: string;
}

/** Lists and objects other than complex numbers go into one cell as JSON. */
function cell(value: unknown): unknown {
  const isNested = Array.isArray(value) || (isPlainObject(value) && !isBareComplex(value));
  return isNested ? formatJson(value).replace(/\n\s*/g, "") : (value ?? "");
}

/** Runs a sweep and writes its table. Resolves to whether every point has a value. */
export async function sweepCommand(module: string, name: string, command: SweepCommand): Promise<boolean> {
  const { grid, shared, output, ...options } = command;
  const status = new Status((text) => console.error(text));
  const controller = new AbortController();
  const stop = (): void => controller.abort(new CommandError("stopped; the same command goes on from here"));
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    const { rows, names, columns, warnings } = await sweep(module, name, readJson<SweepGrid>(grid), {
      ...options,
      shared: shared === undefined ? undefined : readJson(shared),
      signal: controller.signal,
      onProgress: ({ done, total, stage }) => status.now(stage ?? `${done} of ${total} points`),
    }).finally(() => status.clear());
    const table = { names, columns: columns.map((column) => column.map(cell)) };
    if (output) writeCsv(output, table);
    else await new Promise((written) => process.stdout.write(formatCsv(table), written));
    for (const warning of warnings) console.error(`padelab: ${warning}`);
    return rows.every((row) => row.status === "done");
  } catch (error) {
    throw error instanceof PadelabError ? new CommandError(error.message) : error;
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }
}
