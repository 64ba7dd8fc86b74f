// The peers' own Python environment, made on first use, and a timed call into it.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readIfPresent } from "#lib/cli/files.js";
import { findPython } from "#lib/cli/python.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const venv = join(process.env.PADELAB_HOME || here("../.padelab"), "peers");
const python = join(venv, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));

const requirements = here("peers/requirements.txt");
const record = join(venv, "installed.txt");
if (readIfPresent(record) !== readFileSync(requirements, "utf8")) {
  console.log("Installing the peers ...");
  execFileSync((await findPython()).path, ["-m", "venv", venv], { stdio: "inherit" });
  execFileSync(python, ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements], {
    stdio: "inherit",
  });
  writeFileSync(record, readFileSync(requirements));
}

export function measurePeer(module, input) {
  const oneThread = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", NUMBA_NUM_THREADS: "1" };
  const text = execFileSync(python, [here("peers/measure.py"), module], {
    input: JSON.stringify(input),
    env: { ...process.env, ...oneThread },
    stdio: ["pipe", "pipe", "inherit"],
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(text);
}
