import { UsageError } from "./errors.js";
import { lab } from "./lab.js";
import { Project } from "./project.js";
import { DEFAULT_TIMEOUT, reproduce } from "./reproduce.js";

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
};
