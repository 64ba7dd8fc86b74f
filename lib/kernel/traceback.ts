import { SourceMap } from "node:module";
import { fileURLToPath } from "node:url";
import { inspect, types } from "node:util";
import type { CompiledCell, Failure } from "./protocol.js";

const CELL_FRAME = /^\s*at (?:async )?(?:(.+) \()?(In\[[^\]]*\]):(\d+):(\d+)\)?$/;
const MACHINERY = /node:|[\\/]dist[\\/]kernel[\\/]|<anonymous>|\(index \d+\)/;
const LIBRARY = [new URL("..", import.meta.url).href, fileURLToPath(new URL("..", import.meta.url))];

/** By the class's name, since a cell may have loaded another copy of the library. */
function isPadelabError(value: object | null): boolean {
  return value !== null && (value.constructor?.name === "PadelabError" || isPadelabError(Object.getPrototypeOf(value)));
}

export function headline(name: string, message: string): string {
  return `\x1b[31m${name}\x1b[0m: ${message}`;
}

/** Names a cell's line (from 0) and shows it, with a caret if the column is given. */
export function excerpt(label: string, source: string, line: number, column?: number, inside?: string): string[] {
  const lines = source.split("\n");
  const at = Math.max(0, Math.min(line, lines.length - 1));
  const margin = `----> ${at + 1} `;
  const caret = column === undefined || at !== line ? [] : [`${" ".repeat(margin.length + column)}^`];
  const title = `Cell \x1b[32m${label}, line ${at + 1}\x1b[0m${inside ? `, in ${inside}` : ""}`;
  return [title, `\x1b[32m${margin}\x1b[0m${lines[at]}`, ...caret];
}

/** What was thrown, with its frames outermost first and those in cells traced back to their TypeScript. */
export function describeFailure(thrown: unknown, cells: ReadonlyMap<string, CompiledCell>): Failure {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) {
    const evalue = typeof thrown === "string" ? thrown : inspect(thrown);
    return { ename: "Uncaught", evalue, traceback: [headline("Uncaught", evalue)] };
  }
  const [ename, evalue] = [String(thrown.name), String(thrown.message)];
  // The message of an error that the library throws on purpose says it all. Any other is a bug, and keeps its frames.
  const deliberate = isPadelabError(thrown);
  const frames = String(thrown.stack)
    .split("\n")
    .filter((line) => /^\s+at /.test(line) && !evalue.includes(line))
    .filter((line, index, all) => line !== all[index - 1])
    .reverse();
  const traceback = frames.flatMap((frame) => {
    const [, inside, label, line, column] = CELL_FRAME.exec(frame) ?? [];
    const cell = cells.get(label);
    if (!cell)
      return MACHINERY.test(frame) || (deliberate && LIBRARY.some((place) => frame.includes(place)))
        ? []
        : [`\x1b[90m${frame.trim()}\x1b[0m`];
    const origin = new SourceMap(JSON.parse(cell.sourceMap)).findEntry(Number(line) - 1, Number(column) - 1);
    // Line 0 is the prelude that emit.ts adds.
    if (!("originalLine" in origin) || origin.originalLine === 0) return [];
    const name = inside?.replace(/^(Object\.)?(exports\.)?(<anonymous>)?| \[as .*\]$/g, "");
    return excerpt(label, cell.source, origin.originalLine - 1, undefined, name);
  });
  const cause = thrown.cause instanceof Error ? [`caused by ${headline(thrown.cause.name, thrown.cause.message)}`] : [];
  return { ename, evalue, traceback: [...traceback, headline(ename, evalue), ...cause] };
}
