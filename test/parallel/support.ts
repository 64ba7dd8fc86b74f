import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSweep } from "padelab/parallel";
import { onTestFinished, vi } from "vitest";

export const model = join(import.meta.dirname, "sweep-model.js");
export const until = (condition) => vi.waitUntil(condition, { timeout: 90_000, interval: 100 });

/** A folder for one test, with the paths that the model uses and a way to start the command there. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "padelab-sweep-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const [store, log, gate] = ["a store's 100%j $HOME", "log", "gate"].map((name) => join(folder, name));
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  return {
    store,
    log,
    gate,
    write,
    calls: () => readFileSync(log, "utf8").trim().split("\n").map(Number).sort(),
    done: () => (existsSync(join(store, "sweep.json")) ? readSweep(store).rows.filter((row) => row.value).length : 0),
    start(grid, shared, ...flags) {
      const files = ["--grid", write("grid.json", JSON.stringify(grid)), "--store", store];
      files.push("--shared", write("shared.json", JSON.stringify(shared)));
      const program = join(import.meta.dirname, "../../bin/padelab.js");
      const child = spawn(process.execPath, [program, "sweep", model, "product", ...files, ...flags]);
      onTestFinished(() => void child.kill("SIGKILL"));
      const seen = { stdout: "", stderr: "" };
      for (const name in seen) child[name].on("data", (text) => (seen[name] += text));
      return { child, ended: once(child, "close").then(([code]) => ({ code, ...seen })) };
    },
  };
}
