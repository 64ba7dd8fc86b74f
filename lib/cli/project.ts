import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { CommandError, UsageError } from "./errors.js";
import { filesUnder, replaceFile } from "./files.js";

/** The folder that holds a user's notebooks/, data/ and reports/. */
export class Project {
  constructor(readonly root: string) {}

  /** The nearest folder at or above this one where padelab is installed or has run; failing that, this one. */
  static find(start: string = process.cwd()): Project {
    for (let folder = start; ; folder = dirname(folder)) {
      const marks = [".padelab", join("node_modules", "padelab")];
      if (marks.some((mark) => existsSync(join(folder, mark)))) return new Project(folder);
      if (folder === dirname(folder)) return new Project(start);
    }
  }

  path(...parts: string[]): string {
    return join(this.root, ...parts);
  }

  /** Makes .padelab, by which `find` knows the project, and keeps it out of git. */
  mark(): void {
    const ignore = this.path(".padelab", ".gitignore");
    if (!existsSync(ignore)) replaceFile(ignore, "*\n");
  }

  /** Where `reproduce` leaves a notebook that it has run. */
  executed(name: string): string {
    return this.path("reports", "notebooks", `${name}.ipynb`);
  }

  allNotebooks(): string[] {
    return notebooksUnder(this.path("notebooks"));
  }

  /** The notebooks that the arguments mean: files, folders, or beginnings of names under notebooks/. None means all. */
  notebooks(wanted: string[] = []): string[] {
    const all = this.allNotebooks();
    const matching = (word: string): string[] => {
      const stats = statSync(word, { throwIfNoEntry: false });
      if (stats?.isFile() && word.endsWith(".ipynb")) return [resolve(word)];
      const exact = all.filter((file) => notebookName(file) === word);
      const named = exact.length > 0 ? exact : all.filter((file) => basename(file).startsWith(word));
      const folder = stats?.isDirectory() ? resolve(word) : this.path("notebooks", word);
      const found = named.length > 0 ? named : notebooksUnder(folder);
      if (found.length > 0) return found;
      const known = all.length > 0 ? `; there are: ${all.map(notebookName).join(", ")}` : "";
      throw new UsageError(`no notebook matches "${word}"${known}`);
    };
    const chosen = wanted.length > 0 ? [...new Set(wanted.flatMap(matching))] : all;
    if (chosen.length === 0) {
      throw new CommandError(`there are no notebooks in ${this.path("notebooks")}; name one, or run "padelab init"`);
    }
    const seen = new Map<string, string>();
    for (const file of chosen) {
      const twin = seen.get(notebookName(file));
      if (twin) throw new CommandError(`${shown(twin)} and ${shown(file)} would share one report; rename one`);
      seen.set(notebookName(file), file);
    }
    return chosen;
  }
}

function notebooksUnder(folder: string): string[] {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? filesUnder(folder).filter((file) => file.endsWith(".ipynb")) : [];
}

export function notebookName(file: string): string {
  return basename(file, ".ipynb");
}

/** A path as the user would type it. */
export function shown(path: string): string {
  const short = relative(process.cwd(), path) || ".";
  return short.startsWith("..") ? path : short;
}
