import { type ChildProcess, spawnSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";

/** Signals the process group that Jupyter gave the kernel, itself included. Without such a group it does nothing. */
export function signalChildren(signal: NodeJS.Signals): void {
  if (process.platform === "win32") return;
  try {
    process.kill(-process.pid, signal);
  } catch {
    // The kernel leads no group.
  }
}

/** Ends the kernel and all that it started, from any thread and whatever the main one is doing. */
export function killEverything(): void {
  if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(process.pid), "/t", "/f"]);
  signalChildren("SIGKILL");
  process.kill(process.pid, "SIGKILL");
}

/** Makes the processes that cells start, detached ones too, end with the kernel. */
export function endChildrenOnExit(): void {
  const children = new Set<ChildProcess>();
  subscribe("child_process", (message) => {
    const child = (message as { process: ChildProcess }).process;
    children.add(child);
    child.once("exit", () => children.delete(child));
  });
  process.on("exit", () => {
    for (const child of children) child.kill("SIGKILL");
    process.on("SIGTERM", () => {});
    signalChildren("SIGTERM");
  });
}
