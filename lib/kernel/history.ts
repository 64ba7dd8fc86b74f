import type { Content } from "./wire.js";

export interface HistoryEntry {
  line: number;
  input: string;
  output: string | null;
}

/** Answers a history_request from this run of the kernel, which is session 1. */
export function searchHistory(entries: HistoryEntry[], request: Content): unknown[] {
  const { hist_access_type: access, start = 0, stop, n, pattern = "*", session } = request;
  let found = entries;
  if (access === "range") {
    const current = !session || session === 1;
    found = entries.filter(({ line }) => current && line >= Number(start) && line < Number(stop || Infinity));
  } else if (access === "search") {
    const glob = String(pattern).replace(/[^\w]/g, (mark) => ({ "*": ".*", "?": "." })[mark] ?? `\\${mark}`);
    const matcher = new RegExp(`^${glob}$`, "s");
    found = entries.filter(({ input }) => matcher.test(input));
    if (request.unique) found = [...new Map(found.map((entry) => [entry.input, entry])).values()];
  }
  if (access !== "range" && typeof n === "number") found = found.slice(Math.max(0, found.length - n));
  return found.map(({ line, input, output }) => [1, line, request.output ? [input, output] : input]);
}
