import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, sep } from "node:path";
import { KERNEL } from "../kernel/spec.js";
import { Environment } from "./environment.js";
import { replaceFile } from "./files.js";
import type { Project } from "./project.js";

export interface LabOptions {
  notebook?: string;
  port?: number;
  browser: boolean;
}

const DEFAULT_SETTINGS = {
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
};

/** Runs JupyterLab on loopback, with a fresh token, until it is stopped. Resolves to its exit code. */
export async function lab(project: Project, { notebook, port, browser }: LabOptions): Promise<number> {
  const environment = await new Environment(project).prepare();
  const defaults = project.path(".padelab", "config", "labconfig", "default_setting_overrides.json");
  if (!existsSync(defaults)) replaceFile(defaults, JSON.stringify(DEFAULT_SETTINGS, null, 2));
  const first = notebook ?? project.path("notebooks", "start-here.ipynb");
  const inside = relative(project.root, first);
  const root = inside.startsWith("..") || isAbsolute(inside) ? dirname(first) : project.root;
  const page = relative(root, first).split(sep).map(encodeURIComponent).join("/");
  const args = [
    "--ip=127.0.0.1",
    `--ServerApp.root_dir=${root}`,
    `--MappingKernelManager.default_kernel_name=${KERNEL.name}`,
    "--allow-root",
    ...(existsSync(first) ? [`--LabApp.default_url=/lab/tree/${page}`] : []),
    ...(port === undefined ? [] : [`--port=${port}`, "--ServerApp.port_retries=0"]),
    ...(browser ? [] : ["--no-browser"]),
  ];
  // Jupyter makes and prints a token of its own unless one is given; an empty one would switch the check off.
  const env = environment.variables;
  if (!env.JUPYTER_TOKEN) delete env.JUPYTER_TOKEN;
  console.log("Starting JupyterLab. Press Ctrl-C twice to stop it.");
  const server = spawn(environment.python, ["-m", "jupyterlab", ...args], { cwd: root, env, stdio: "inherit" });
  // The terminal sends Ctrl-C to Jupyter as well, which asks before it stops.
  process.on("SIGINT", () => process.stdin.isTTY || server.kill("SIGTERM"));
  for (const signal of ["SIGTERM", "SIGHUP"] as const) process.on(signal, () => server.kill("SIGTERM"));
  return new Promise((resolve, reject) => server.on("error", reject).on("exit", (code) => resolve(code ?? 1)));
}
