// npm test: every check side by side, each one's output printed when it ends. The build has type-checked the source.
import { availableParallelism } from "node:os";
import { Environment } from "../dist/cli/environment.js";
import { capture, sideBySide } from "../dist/cli/processes.js";
import { Project } from "../dist/cli/project.js";
import { Status } from "../dist/cli/status.js";
import { packageRoot } from "../dist/kernel/packages.js";

const checks = {
  "unit tests": ["node_modules/vitest/vitest.mjs", "run", "--exclude", "**/*.slow.test.ts"],
  linter: ["node_modules/eslint/bin/eslint.js", "--cache", "--cache-location", ".cache/eslint", "--max-warnings", "0"],
  "notebook cells": ["scripts/cells.js"],
  "a notebook": ["bin/padelab.js", "reproduce", "ibryaeva-2013-reduced-pade"],
  formatter: ["node_modules/prettier/bin/prettier.cjs", "--check", "--cache", "."],
  "public types": ["scripts/api.js"],
};

try {
  await new Environment(new Project(packageRoot)).prepare();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

const status = new Status();
const [running, failed] = [new Set(), []];
setInterval(() => status.now(`running: ${[...running].join(", ")}`), 1000).unref();
await sideBySide(Object.entries(checks), availableParallelism(), async ([name, args]) => {
  running.add(name);
  const started = Date.now();
  const { ok, stdout, stderr } = await capture(process.execPath, args, { cwd: packageRoot });
  running.delete(name);
  if (!ok) failed.push(name);
  status.line(`${ok ? "ok  " : "FAIL"}  ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
  const output = (stderr + stdout).trim();
  if (output) status.line(output.replace(/^/gm, "      "));
});
if (failed.length > 0) status.line(`Failed: ${failed.join(", ")}`);
status.line(`checks: ${Object.keys(checks).length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;
