import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { packageRoot } from "../kernel/packages.js";
import { KERNEL, writeKernelSpec } from "../kernel/spec.js";
import { CommandError } from "./errors.js";
import { readIfPresent, replaceFile } from "./files.js";
import { withLock } from "./lock.js";
import { capture, lastLines } from "./processes.js";
import { type Project, shown } from "./project.js";
import { findPython } from "./python.js";
import { Status } from "./status.js";

/** A file that padelab ships for Jupyter's side. */
export function jupyterFile(...parts: string[]): string {
  return join(packageRoot, "jupyter", ...parts);
}

/** The private Python environment that hosts Jupyter, and the kernel's registration in it. */
export class Environment {
  readonly venv: string;
  readonly python: string;
  /** Projects that share an environment through PADELAB_HOME each keep their own kernel. */
  readonly dataFolder: string;
  private readonly home: string;

  constructor(private readonly project: Project) {
    const own = project.path(".padelab");
    this.home = resolve(process.env.PADELAB_HOME || own);
    this.venv = join(this.home, "venv");
    this.python = join(this.venv, ...(process.platform === "win32" ? ["Scripts", "python.exe"] : ["bin", "python"]));
    this.dataFolder = join(this.home === own ? this.venv : own, "share", "jupyter");
  }

  /** The variables under which Jupyter finds this project's kernel first and keeps its state in the project. */
  get variables(): NodeJS.ProcessEnv {
    const { PYTHONHOME: _home, PYTHONPATH: _path, ...inherited } = process.env;
    const before = (first: string, rest?: string): string => (rest ? first + delimiter + rest : first);
    const pathName = Object.keys(inherited).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
    return {
      ...inherited,
      [pathName]: before(dirname(this.python), inherited[pathName]),
      JUPYTER_PATH: before(this.dataFolder, inherited.JUPYTER_PATH),
      JUPYTER_DATA_DIR: this.project.path(".padelab", "state"),
      JUPYTER_CONFIG_DIR: this.project.path(".padelab", "config"),
      PYTHONUTF8: "1",
    };
  }

  /** Whether every package of a requirements file has been installed. */
  has(requirements: string = jupyterFile("requirements.txt")): boolean {
    const installed = this.installed();
    return existsSync(this.python) && pins(requirements).every((pin) => installed.includes(pin));
  }

  /** Does whatever part of the set-up is missing. Each step is recorded when it ends, so a broken-off one is redone. */
  async prepare(requirements: string = jupyterFile("requirements.txt")): Promise<this> {
    if (!this.has(requirements)) {
      const waiting = (): void => console.log("Waiting for another set-up of the Python environment ...");
      await withLock(join(this.home, "setup.lock"), () => this.install(requirements), waiting);
    }
    writeKernelSpec(join(this.dataFolder, "kernels", KERNEL.name));
    this.project.mark();
    return this;
  }

  private get record(): string {
    return join(this.venv, "padelab-installed.txt");
  }

  /** The record's first line is the environment's own path, since a moved one no longer works. */
  private installed(): string[] {
    const lines = readIfPresent(this.record)?.split("\n") ?? [];
    return lines[0] === this.venv ? lines : [];
  }

  private async install(requirements: string): Promise<void> {
    if (this.has(requirements)) return;
    const status = new Status();
    if (this.installed().length === 0 || !existsSync(this.python)) {
      const python = await findPython();
      status.line(`Making a private environment in ${shown(this.venv)} with Python ${python.version} ...`);
      if (existsSync(join(this.venv, "pyvenv.cfg"))) {
        if (!existsSync(this.record))
          throw new CommandError(
            `${this.venv} is an environment that padelab did not make; set PADELAB_HOME to another folder`,
          );
        rmSync(this.venv, { recursive: true });
      }
      replaceFile(this.record, "");
      const made = await capture(python.path, ["-m", "venv", this.venv]);
      if (!made.ok)
        throw new CommandError(`Python could not make the environment:\n${lastLines(made.stdout + made.stderr)}`);
      // JupyterLab runs a CommonJS script of its own, which Node would take for an ES module inside such a project.
      writeFileSync(join(this.venv, "package.json"), '{ "type": "commonjs" }\n');
      writeFileSync(this.record, this.venv);
    }
    status.line(`Installing ${pins(requirements).join(", ")} (once; a minute or two) ...`);
    const pip = ["-m", "pip", "install", "--disable-pip-version-check", "--no-input", "--requirement", requirements];
    // pip takes a package whose files were cut off half-way for installed, so after a broken-off run all are renewed.
    const unfinished = join(this.venv, "padelab-unfinished");
    if (existsSync(unfinished)) pip.push("--ignore-installed");
    const onLine = (line: string): void => {
      if (line.startsWith("Installing collected")) writeFileSync(unfinished, "");
      if (/^(Collecting|Installing)/.test(line)) status.now(line.replace(/ \(from .*/, ""));
    };
    const { ok, stderr } = await capture(this.python, pip, {
      env: { ...this.variables, PYTHONUNBUFFERED: "1" },
      onLine,
    });
    if (!ok)
      throw new CommandError(
        `pip failed. Check the network and run the command again; it resumes.\n${lastLines(stderr)}`,
      );
    const renewed = new Set(pins(requirements).map((pin) => pin.split("==")[0]));
    const kept = this.installed().filter((line) => !renewed.has(line.split("==")[0]));
    writeFileSync(this.record, [...kept, ...pins(requirements)].join("\n"));
    rmSync(unfinished, { force: true });
    status.line("The Python environment is ready.");
  }
}

function pins(requirements: string): string[] {
  const lines = readFileSync(requirements, "utf8").split("\n");
  return lines.map((line) => line.replace(/#.*/, "").trim()).filter(Boolean);
}
