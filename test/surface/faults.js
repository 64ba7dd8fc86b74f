import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const child = fileURLToPath(new URL("child.js", import.meta.url));

/** What goes wrong in the bad calls of a subpath. After a hang or a crash, a new process takes up the next call. */
export function callsOf(subpath, pattern = "") {
  const cwd = mkdtempSync(join(tmpdir(), "padelab-surface-"));
  const faults = [];
  let names = [];
  try {
    for (let first = "0:0"; first !== undefined;) {
      const env = { ...process.env, PADELAB_WORKERS: "1" };
      const args = [child, subpath, first, pattern];
      const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", timeout: 600_000 });
      const records = (stdout.match(/^@.*/gm) ?? []).map((line) => JSON.parse(line.slice(1)));
      faults.push(...records.flatMap(({ fault }) => fault ?? []));
      const last = records.at(-1);
      first = last?.resume;
      names = last?.done ?? [];
      if (first === undefined && !last?.done) faults.push(`the calls ended early: ${stderr.slice(-300)}`);
    }
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return { faults, names };
}
