import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { compileFunction } from "node:vm";
import { ownRequire, PROVIDED } from "./packages.js";
import type { CompiledCell, MimeData, Output } from "./protocol.js";

/** What cells import: local TypeScript, the notebook's own packages, then those that the kernel provides. */
export class Modules {
  private readonly sources = new Map<string, string>();
  private readonly loaded = new Map<string, { exports: unknown }>();

  constructor(private readonly send: (output: Output) => void) {}

  /** Takes new or changed local files; the next import of each runs it again. */
  update(modules: CompiledCell["modules"]): void {
    for (const { path, data } of modules) {
      this.sources.set(resolve(path), data);
      this.loaded.delete(resolve(path));
    }
  }

  requireFrom(folder: string): (id: string) => unknown {
    const local = createRequire(join(folder, "cell.js"));
    const load = (id: string): unknown => {
      if (id === "tslab") return this.tslab();
      const base = resolve(folder, id);
      const path = [base, `${base}.js`, join(base, "index.js")].find((path) => this.sources.has(path));
      if (path && id.startsWith(".")) return this.run(path);
      const provided = PROVIDED.includes(id.split("/")[0]) && !resolves(local, id);
      return provided ? ownRequire(id) : local(id);
    };
    return Object.assign(load, local);
  }

  private run(path: string): unknown {
    let module = this.loaded.get(path);
    if (module) return module.exports;
    this.loaded.set(path, (module = { exports: {} }));
    try {
      const parameters = ["exports", "require", "module", "__filename", "__dirname"];
      const body = compileFunction(this.sources.get(path) ?? "", parameters, { filename: path });
      body(module.exports, this.requireFrom(dirname(path)), module, path, dirname(path));
    } catch (error) {
      this.loaded.delete(path);
      throw error;
    }
    return module.exports;
  }

  /** tslab's own module, with its `display` writing to this kernel. */
  private tslab(): unknown {
    type Display = { data: MimeData; transient?: { display_id?: string } };
    ownRequire("tslab/dist/jupyter.js").lastWriteDisplayData = ({ data, transient }: Display, update: boolean) =>
      this.send({ kind: "display", data, id: transient?.display_id, update });
    return ownRequire("tslab");
  }
}

function resolves(require: NodeJS.Require, id: string): boolean {
  try {
    return Boolean(require.resolve(id));
  } catch {
    return false;
  }
}
