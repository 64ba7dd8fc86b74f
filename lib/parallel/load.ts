import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ArgumentError } from "../numeric/errors.js";

export type Mapped = (input: unknown, shared: unknown) => unknown;

function hrefOf(module: URL | string): string {
  if (typeof module === "string") return module.startsWith("file:") ? module : pathToFileURL(resolve(module)).href;
  if (typeof module?.href === "string") return module.href;
  throw new ArgumentError("module", module, "the URL or the path of a JavaScript module");
}

/** The URL of a module that is given by its URL or its path. A file must exist. */
export function moduleUrl(module: URL | string): string {
  const url = hrefOf(module);
  const file = url.startsWith("file:") && fileURLToPath(url);
  if (file && !statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new ArgumentError("module", String(module), `a JavaScript module; there is no file ${file}`);
  }
  return url;
}

/** The function that the module at `url` exports as `name`. */
export async function loadFunction(url: string, name: string): Promise<Mapped> {
  const exports = (await import(url).catch((error: NodeJS.ErrnoException) => {
    if (error?.code !== "ERR_UNKNOWN_FILE_EXTENSION") throw error;
    throw new ArgumentError("module", url, `JavaScript, in .js or .mjs files, for this Node (${error.message})`);
  })) as Record<string, unknown>;
  if (typeof exports[name] === "function") return exports[name] as Mapped;
  const offered = Object.keys(exports).filter((key) => typeof exports[key] === "function");
  throw new ArgumentError("name", name, `a function that ${url} exports (${offered.join(", ") || "it has none"})`);
}
