import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFileAtomically } from "../io/files.js";
import { ownRequire } from "./packages.js";

/** How a notebook's metadata names the kernel. */
export const KERNEL = { name: "padelab", display_name: "TypeScript (padelab)", language: "typescript" };

/** JupyterLab writes this into a notebook on opening it, and marks the notebook as changed if it held anything else. */
export const LANGUAGE = {
  name: "typescript",
  version: ownRequire("@tslab/typescript-for-tslab/package.json").version as string,
  mimetype: "text/typescript",
  file_extension: ".ts",
  pygments_lexer: "typescript",
  codemirror_mode: "typescript",
};

/** The content of kernel.json for this copy of padelab on this Node. */
export function kernelSpec(): { argv: string[] } & Record<string, unknown> {
  const main = fileURLToPath(new URL("./main.js", import.meta.url));
  return {
    // An interrupt unwinds the stack without popping async contexts, on which Node's check would abort.
    argv: [process.execPath, "--no-force-async-hooks-checks", main, "{connection_file}"],
    display_name: KERNEL.display_name,
    language: KERNEL.language,
    interrupt_mode: "message",
  };
}

/** Writes a kernel.json into a folder, at one stroke since Jupyter may be reading it. */
export function writeKernelSpec(folder: string, spec: object = kernelSpec()): void {
  writeFileAtomically(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
}
