import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../kernel/packages.js";
import { KERNEL, kernelSpec } from "../kernel/spec.js";
import { findChromium, NO_CHROMIUM } from "./chromium.js";
import { Environment } from "./environment.js";
import { executeNotebook } from "./execute.js";
import { inScratchFolder } from "./files.js";
import { capture, findOnPath, lastLines } from "./processes.js";
import { type Project, shown } from "./project.js";
import { findPython } from "./python.js";

/** A check resolves to a finding, or throws what is wrong. A note is something that only some users need. */
type Finding = { ok: string } | { note: string };

const TRIAL_CELL = 'import { linspace } from "padelab/numeric";\nlinspace(0, 1, 3).length';
const TRIAL_SECONDS = 120;

/** Prints what is right and what is wrong with a set-up. It installs nothing. Resolves to whether all is well. */
export async function doctor(project: Project): Promise<boolean> {
  const environment = new Environment(project);
  const checks: Record<string, () => Promise<Finding>> = {
    padelab: async () => ({ ok: `${version} on Node ${process.versions.node}, for ${project.root}` }),
    "npm packages": packages,
    Python: () => python(environment),
    Jupyter: () => jupyter(environment),
    kernel: () => kernel(environment),
    "your own Jupyter": ownJupyter,
    notebooks: async () => {
      const { length } = project.allNotebooks();
      return length > 0
        ? { ok: `${length} in ${shown(project.path("notebooks"))}` }
        : { note: 'none here; "padelab init" copies them' };
    },
    "PDF reports": async () => {
      const chromium = findChromium();
      return chromium ? { ok: chromium } : { note: NO_CHROMIUM };
    },
  };
  let healthy = true;
  for (const [name, check] of Object.entries(checks)) {
    try {
      const finding = await check();
      console.log("ok" in finding ? `ok    ${name}: ${finding.ok}` : `note  ${name}: ${finding.note}`);
    } catch (error) {
      healthy = false;
      console.log(`FAIL  ${name}: ${(error as Error).message.replaceAll("\n", "\n      ")}`);
    }
  }
  return healthy;
}

async function packages(): Promise<Finding> {
  for (const name of ["zeromq", "@resvg/resvg-js", "tslab/dist/converter.js"]) {
    await import(name).catch((error: Error) => {
      throw new Error(
        `${name} does not load (${error.message.split("\n")[0]}). Delete node_modules and install again.`,
      );
    });
  }
  return { ok: "the compiler and the native modules load" };
}

async function python(environment: Environment): Promise<Finding> {
  if (environment.has()) return { ok: shown(environment.python) };
  const { version, path } = await findPython();
  return { ok: `${version} at ${path}` };
}

async function jupyter(environment: Environment): Promise<Finding> {
  if (!environment.has()) return { note: 'not set up yet; "padelab lab" or "padelab reproduce" will do it' };
  const probe = "import nbclient, nbconvert, jupyterlab; print(jupyterlab.__version__)";
  const { ok, stdout, stderr } = await capture(environment.python, ["-c", probe], { env: environment.variables });
  if (!ok) throw new Error(`${lastLines(stderr, 1)}\nDelete ${environment.venv}; the next command makes it anew.`);
  return { ok: `JupyterLab ${stdout.trim()}` };
}

async function kernel(environment: Environment): Promise<Finding> {
  if (!environment.has()) return { note: "not tried, since Jupyter is not set up" };
  await environment.prepare();
  const failure = await inScratchFolder((folder) => {
    const [source, target, ledgerFile] = ["trial.ipynb", "result.ipynb", "ledger.json"].map((file) =>
      join(folder, file),
    );
    const cell = { cell_type: "code", source: TRIAL_CELL, metadata: {}, outputs: [], execution_count: null };
    writeFileSync(source, JSON.stringify({ cells: [cell], metadata: {}, nbformat: 4, nbformat_minor: 4 }));
    return executeNotebook(environment, {
      source,
      target,
      ledgerFile,
      kernel: KERNEL.name,
      timeoutSeconds: TRIAL_SECONDS,
    });
  });
  if (failure) throw new Error(failure.message);
  return { ok: "it starts, and runs a cell that imports the library" };
}

async function ownJupyter(): Promise<Finding> {
  const program = findOnPath(["jupyter"]);
  if (!program) return { note: "none on the PATH, and none is needed" };
  const { ok, stdout, stderr } = await capture(program, ["kernelspec", "list", "--json"]);
  if (!ok) return { note: `${program} cannot list its kernels: ${lastLines(stderr, 1)}` };
  const argv: string[] | undefined = JSON.parse(stdout).kernelspecs[KERNEL.name]?.spec.argv;
  const mend = 'run "padelab kernel install"';
  if (!argv) return { note: `${program} does not know the kernel; to use it there, ${mend}` };
  const gone = [argv[0], argv.at(-2) ?? ""].find((path) => !existsSync(path));
  if (gone) throw new Error(`its kernel needs ${gone}, which no longer exists; ${mend}`);
  if (argv.at(-2) !== kernelSpec().argv.at(-2)) return { note: `its kernel is another copy, ${argv.at(-2)}` };
  return { ok: `${program} has the kernel` };
}
