import { createHash } from "node:crypto";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readBytes } from "../../io/files.js";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;

/** A digest of a module and of the files that it imports by relative path, wherever their folder lies. */
export function fingerprint(module: string): string {
  const hash = createHash("sha256").update(readBytes(module));
  const files = new Set([realpathSync(module)]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
      const imported = resolve(dirname(file), path);
      if (files.has(imported) || !statSync(imported, { throwIfNoEntry: false })?.isFile()) continue;
      files.add(imported);
      hash.update(readFileSync(imported));
    }
  }
  return hash.digest("hex");
}
