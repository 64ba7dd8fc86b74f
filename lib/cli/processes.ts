import { spawn, type SpawnOptions } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

export interface Finished {
  /** True if the program started and exited with 0. */
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a program, without a shell, and collects its output. `onLine` gets each line of its standard output. */
export function capture(
  command: string,
  args: string[],
  { onLine, input, ...options }: SpawnOptions & { onLine?: (line: string) => void; input?: string } = {},
): Promise<Finished> {
  return new Promise((resolve) => {
    const child = spawn(command, args, options);
    // A program that stops without reading its input says why itself.
    child.stdin?.on("error", () => {}).end(input);
    let [stdout, stderr, partial] = ["", "", ""];
    child.stdout?.setEncoding("utf8").on("data", (text: string) => {
      stdout += text;
      if (!onLine) return;
      const lines = (partial + text).split(/\r?\n/);
      partial = lines.pop() ?? "";
      for (const line of lines) onLine(line);
    });
    child.stderr?.setEncoding("utf8").on("data", (text: string) => (stderr += text));
    child.on("error", (error) => resolve({ ok: false, stdout, stderr: error.message }));
    child.on("close", (code) => resolve({ ok: code === 0, stdout, stderr }));
  });
}

/** The first of these programs that is on the PATH. */
export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isProgram);
}

export function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function lastLines(text: string, count = 8): string {
  return text.trim().split(/\r?\n/).slice(-count).join("\n");
}

/** Works through the items in order, at most `lanes` at a time. */
export async function sideBySide<T>(items: T[], lanes: number, work: (item: T) => Promise<void>): Promise<void> {
  const waiting = items.values();
  const lane = async (): Promise<void> => {
    for (const item of waiting) await work(item);
  };
  await Promise.all(Array.from({ length: Math.min(lanes, items.length) }, lane));
}
