import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

export const repository = resolve(import.meta.dirname, "../..");

/** The tests' projects share the repository's Python environment. */
export const sharedHome = { PADELAB_HOME: resolve(process.env.PADELAB_HOME || join(repository, ".padelab")) };
export const jupyter = join(sharedHome.PADELAB_HOME, "venv/bin/jupyter");

export async function run(command, args, options = {}) {
  const child = spawn(command, args, { ...options, env: { ...process.env, ...sharedHome, ...options.env } });
  child.stdin.end();
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { code, stdout, stderr, output: stdout + stderr };
}

export const markdown = (source) => ({ cell_type: "markdown", source, metadata: {} });
export const code = (source, ...tags) => ({
  cell_type: "code",
  source,
  metadata: { tags },
  outputs: [],
  execution_count: null,
});

export function notebook(...cells) {
  const metadata = { kernelspec: { name: "padelab", display_name: "TypeScript", language: "typescript" } };
  const whole = cells.map((cell) => (typeof cell === "string" ? code(cell) : cell));
  return JSON.stringify({ cells: whole, metadata, nbformat: 4, nbformat_minor: 4 });
}

export const published = (...rows) => ["item,key,printed,tolerance,status,corrected,note", ...rows, ""].join("\n");

/** A user's folder, with a space in its path, that holds these files. */
export function scratchProject(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "my project ")));
  const project = {
    root,
    path: (file) => join(root, file),
    read: (file) => readFileSync(join(root, file), "utf8"),
    write(file, content, mode = 0o644) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), content, { mode });
    },
    run: (command, args, env = {}) => run(command, args, { cwd: root, env }),
    padelab: (args, env = {}) => project.run(process.execPath, [join(repository, "bin/padelab.js"), ...args], env),
    remove: () => rmSync(root, { recursive: true, maxRetries: 5 }),
  };
  mkdirSync(project.path(".padelab"));
  for (const [file, content] of Object.entries(files)) project.write(file, content);
  return project;
}
