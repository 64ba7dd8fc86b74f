import { resolve } from "node:path";
import { doctor } from "./doctor.js";
import { UsageError } from "./errors.js";
import { init } from "./init.js";
import { lab } from "./lab.js";
import { Project } from "./project.js";
import { registerKernel, type RegisterOptions } from "./register.js";
import { report } from "./report.js";
import { DEFAULT_TIMEOUT, reproduce } from "./reproduce.js";
import { sweepCommand } from "./sweep.js";

export interface Option {
  /** The placeholder of its value; a switch has none. */
  value?: string;
  help: string;
}

export type Values = Record<string, string | boolean | undefined>;

export interface Command {
  operands: string;
  /** The most operands that it takes. */
  most: number;
  summary: string;
  options: Record<string, Option>;
  /** Resolves to the exit code. */
  run(operands: string[], values: Values): Promise<number>;
}

function whole(values: Values, name: string, largest: number): number | undefined {
  const text = values[name];
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(String(text)) && Number(text) <= largest) return Number(text);
  throw new UsageError(`--${name} must be a whole number from 1 to ${largest}; got "${text}"`);
}

const running: Record<string, Option> = {
  jobs: { value: "n", help: "notebooks to run at a time (default: the number of cores)" },
  timeout: { value: "seconds", help: `time allowed for one notebook (default: ${DEFAULT_TIMEOUT})` },
};

function limits(values: Values): { jobs?: number; timeout?: number } {
  return { jobs: whole(values, "jobs", 1024), timeout: whole(values, "timeout", 2_000_000) };
}

export const commands: Record<string, Command> = {
  init: {
    operands: "[folder]",
    most: 1,
    summary: "Copy the notebooks, their data and the manual into a folder, keeping any file that is there",
    options: {},
    async run([folder = "."]) {
      init(new Project(resolve(folder)));
      return 0;
    },
  },
  lab: {
    operands: "[notebook]",
    most: 1,
    summary: "Open JupyterLab, setting up the private Python environment if need be",
    options: {
      port: { value: "n", help: "the port on 127.0.0.1 (default: the first free one from 8888)" },
      "no-browser": { help: "only print the address" },
    },
    run(operands, values) {
      const project = Project.find();
      const notebook = operands.length > 0 ? project.notebooks(operands)[0] : undefined;
      return lab(project, { notebook, port: whole(values, "port", 65535), browser: !values["no-browser"] });
    },
  },
  reproduce: {
    operands: "[notebook ...]",
    most: Infinity,
    summary: "Run notebooks without a browser and hold their results against the published values",
    options: {
      update: { help: "store the new outputs in each notebook that passes" },
      ...running,
      kernel: { value: "name", help: "run on another registered kernel, such as tslab" },
    },
    async run(operands, values) {
      const options = {
        ...limits(values),
        update: Boolean(values.update),
        kernel: values.kernel as string | undefined,
      };
      const project = Project.find();
      const failed = await reproduce(project, project.notebooks(operands), options);
      return failed.length > 0 ? 1 : 0;
    },
  },
  report: {
    operands: "[notebook ...]",
    most: Infinity,
    summary: "Write notebooks as self-contained HTML pages, with an index, under reports/",
    options: {
      "no-code": { help: "hide the code cells" },
      pdf: { help: "also print each page to PDF, through Chromium" },
      execute: { help: "run every notebook first (default: only those that lack outputs)" },
      ...running,
    },
    async run(operands, values) {
      const options = {
        ...limits(values),
        code: !values["no-code"],
        pdf: Boolean(values.pdf),
        execute: Boolean(values.execute),
      };
      const project = Project.find();
      return (await report(project, project.notebooks(operands), options)) ? 0 : 1;
    },
  },
  sweep: {
    operands: "<module> <function>",
    most: 2,
    summary: "Call a module's function at each point of a grid, here or on Slurm, and write the table as CSV",
    options: {
      grid: { value: "file", help: "JSON: lists of values by name, or a list of points (required)" },
      store: { value: "folder", help: "where results are kept, and a stopped run resumes (required)" },
      shared: { value: "file", help: "JSON: the second argument of every call" },
      output: { value: "file", help: "the CSV file (default: standard output)" },
      workers: { value: "n", help: "the most threads on this machine (default: the number of cores)" },
      retry: { help: "compute again the points that failed" },
      "accept-changes": { help: "keep the stored results although the grid or the module has changed" },
      slurm: { help: "run as a Slurm job array" },
      partition: { value: "name", help: "Slurm's partition" },
      account: { value: "name", help: "Slurm's account" },
      time: { value: "limit", help: "for each Slurm task, such as 2:00:00" },
      memory: { value: "size", help: "for each Slurm task, such as 4G" },
      tasks: { value: "n", help: "the most tasks in the array (default: 1000)" },
    },
    async run([module, name], values) {
      const { grid, store, shared, output, partition, account, time, memory } = values as Record<string, string>;
      if (!name || !grid || !store) throw new UsageError("sweep needs a module, a function, --grid and --store");
      const cluster = { partition, account, time, memory, tasks: whole(values, "tasks", 1e6) };
      const stray = Object.keys(cluster).find((flag) => values[flag] !== undefined);
      if (stray && !values.slurm) throw new UsageError(`--${stray} needs --slurm`);
      const isWhole = await sweepCommand(module, name, {
        grid,
        store,
        shared,
        output,
        workers: whole(values, "workers", 1024),
        retry: Boolean(values.retry),
        acceptChanges: Boolean(values["accept-changes"]),
        slurm: Boolean(values.slurm) && cluster,
      });
      return isWhole ? 0 : 1;
    },
  },
  "kernel install": {
    operands: "",
    most: 0,
    summary: "Register the kernel with a Jupyter that you already have",
    options: {
      jupyter: { value: "path", help: "that Jupyter's program (default: jupyter on the PATH)" },
      user: { help: "for this user (the default)" },
      "sys-prefix": { help: "inside that Jupyter's own environment" },
      prefix: { value: "folder", help: "in <folder>/share/jupyter/kernels" },
    },
    async run(_operands, { jupyter, user, "sys-prefix": sysPrefix, prefix }) {
      if ([user, sysPrefix, prefix].filter(Boolean).length > 1) {
        throw new UsageError("choose one of --user, --sys-prefix and --prefix");
      }
      await registerKernel({ jupyter, sysPrefix, prefix } as RegisterOptions);
      return 0;
    },
  },
  doctor: {
    operands: "",
    most: 0,
    summary: "Check the set-up and say how to mend what is wrong",
    options: {},
    run: async () => ((await doctor(Project.find())) ? 0 : 1),
  },
};
