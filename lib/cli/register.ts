import { join, resolve } from "node:path";
import { KERNEL, writeKernelSpec } from "../kernel/spec.js";
import { CommandError } from "./errors.js";
import { inScratchFolder } from "./files.js";
import { capture, findOnPath, lastLines } from "./processes.js";

export interface RegisterOptions {
  /** The `jupyter` program to register with; by default the one on the PATH. */
  jupyter?: string;
  sysPrefix?: boolean;
  prefix?: string;
}

/** Registers the kernel with a Jupyter that the user already has. */
export async function registerKernel({
  jupyter = findOnPath(["jupyter"]),
  sysPrefix,
  prefix,
}: RegisterOptions): Promise<void> {
  if (prefix !== undefined) writeKernelSpec(join(resolve(prefix), "share", "jupyter", "kernels", KERNEL.name));
  else if (!jupyter) {
    throw new CommandError('there is no "jupyter" on the PATH; activate its environment, or name it with --jupyter');
  } else {
    const { ok, stderr } = await inScratchFolder((folder) => {
      writeKernelSpec(join(folder, KERNEL.name));
      return capture(jupyter, [
        "kernelspec",
        "install",
        join(folder, KERNEL.name),
        sysPrefix ? "--sys-prefix" : "--user",
      ]);
    });
    if (!ok) throw new CommandError(`${jupyter} could not register the kernel:\n${lastLines(stderr)}`);
  }
  console.log(`Registered the kernel "${KERNEL.display_name}". To remove it: jupyter kernelspec remove ${KERNEL.name}`);
}
