import { getHeapStatistics } from "node:v8";
import { FileError } from "./errors.js";

export const MAX_ROWS = 50_000_000;

/** Roughly what a cell takes of JavaScript's heap, with the slack of a growing array. */
export function cellBytes(kind: "real" | "complex" | "text", digits: number | undefined): number {
  if (kind === "text") return 64;
  const part = digits === undefined ? 16 : 180 + Math.min(digits, 50);
  return kind === "real" ? part : 2 * part + 64;
}

/** Refuses a table that would pass the row limit or exhaust the heap, which would end the process without a word. */
export function requireCapacity(file: string, rows: number, bytesPerRow: number): void {
  if (rows > MAX_ROWS) throw new FileError({ file }, `about ${Math.round(rows)} rows pass the limit of ${MAX_ROWS}`);
  const limit = getHeapStatistics().heap_size_limit;
  if (rows * bytesPerRow < 0.6 * limit) return;
  const [needed, available] = [(rows * bytesPerRow) / 0.6, limit].map((bytes) => Math.ceil(bytes / 2 ** 20));
  throw new FileError(
    { file },
    `about ${Math.round(rows)} rows need a heap of ${needed} MB, and Node has ${available} MB; choose fewer columns or lines, or set NODE_OPTIONS=--max-old-space-size=${needed}`,
  );
}
