import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of padelab's package.json. */
export const packageRoot: string = fileURLToPath(new URL("../..", import.meta.url));

export const ownRequire: NodeJS.Require = createRequire(import.meta.url);

export const version: string = ownRequire("../../package.json").version;

/** The names that follow "padelab/" in an import. */
export function subpaths(): string[] {
  const built = join(packageRoot, "dist");
  return readdirSync(built).filter((folder) => existsSync(join(built, folder, "index.js")));
}

/** Packages that a notebook can import from any folder. One installed beside the notebook comes first. */
export const PROVIDED = ["padelab", "mathjs", "decimal.js", "papaparse", "@types/papaparse", "@types/node"];

export function providedFolder(name: string): string | undefined {
  if (name === "padelab") return packageRoot;
  return ownRequire.resolve
    .paths(name)
    ?.map((folder) => join(folder, name))
    .find((folder) => existsSync(folder));
}
