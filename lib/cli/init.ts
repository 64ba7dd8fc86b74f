import { constants, copyFileSync, existsSync, mkdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { packageRoot } from "../kernel/packages.js";
import { counted } from "../notebook/markup.js";
import { filesUnder } from "./files.js";
import { type Project, shown } from "./project.js";

/** The notebooks, with the data that they read and the manual that they link to. */
const FOLDERS = ["notebooks", "data", "docs"];

/** Copies padelab's notebooks into a project. A file that is already there is kept, whatever it holds. */
export function init(project: Project): void {
  const folders = FOLDERS.map((folder) => join(packageRoot, folder)).filter((folder) => existsSync(folder));
  const sources = [...folders.flatMap(filesUnder), join(packageRoot, "environment.md")];
  let copied = 0;
  for (const source of sources) {
    const target = project.path(relative(packageRoot, source));
    mkdirSync(dirname(target), { recursive: true });
    try {
      copyFileSync(source, target, constants.COPYFILE_EXCL);
      copied++;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
  project.mark();
  const kept = copied < sources.length ? `, and kept ${sources.length - copied} that were already there` : "";
  const [place, there] = shown(project.root) === "." ? ["this folder", ""] : [shown(project.root), ", in that folder"];
  console.log(`Copied ${counted(copied, "file")} to ${place}${kept}.\nNext${there}: npx padelab lab`);
}
