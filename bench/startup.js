// The time to import each subpath in a new process, and to start the kernel and run a first cell.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { subpaths } from "#lib/kernel/packages.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const IMPORT = `const start = process.cpuUsage();
await import(process.argv[1]);
const { user, system } = process.cpuUsage(start);
console.log((user + system) / 1000);`;

export function startup() {
  console.log("Importing a subpath (CPU time, the median of three new processes)");
  for (const folder of subpaths()) {
    const args = ["--input-type=module", "--eval", IMPORT, `padelab/${folder}`];
    const times = [0, 1, 2].map(() => Number(execFileSync(process.execPath, args, { cwd: root })));
    console.log(
      `  padelab/${folder.padEnd(20)}${times
        .sort((a, b) => a - b)[1]
        .toFixed(0)
        .padStart(9)} ms`,
    );
  }
  const python = join(process.env.PADELAB_HOME || join(root, ".padelab"), "venv/bin/python");
  if (existsSync(python)) execFileSync(python, ["bench/kernel.py", "--first-cell"], { cwd: root, stdio: "inherit" });
  else console.log('The first cell needs the Python environment, which "npm start" makes.');
}
