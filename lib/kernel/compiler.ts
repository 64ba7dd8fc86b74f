import { parse } from "node:path";
import { parentPort } from "node:worker_threads";
import ts from "@tslab/typescript-for-tslab";
import { type Converter, createConverter, type Diagnostic, isCompleteCode } from "tslab/dist/converter.js";
import { printQuickInfo } from "tslab/dist/inspect.js";
import { getCodeMetadata } from "tslab/dist/metadata.js";
import { emitCell } from "./emit.js";
import { PROVIDED, providedFolder, subpaths } from "./packages.js";
import type { CompiledCell, Failure } from "./protocol.js";
import { excerpt, headline } from "./traceback.js";

const MISSING_MODULE = 2307;
const LONGEST_LIST = 10;
/** The library's results hold Decimals, and TypeScript can name a type only from a package that it has seen imported. */
const PRELUDE = 'import "decimal.js";\n';

/** tslab's compiler, with what the cells so far have declared. */
export class Compiler {
  private converter: Converter = createConverter();
  private declarations = PRELUDE;
  private readonly names = new Set<string>();
  private readonly moduleCells = new Map<string, string>();
  /** tslab emits a local file once, so it is held until a cell that runs takes it along. */
  private modules: CompiledCell["modules"] = [];
  private pending?: { declarations: string; names: string[] };

  /** Checks and compiles a cell. Its declarations count only after `accept`. */
  compile(source: string, label: string): { cell: CompiledCell } | { failure: Failure } {
    const metadata = getCodeMetadata(source);
    if (metadata.module) {
      this.moduleCells.set(metadata.module, source);
      const problems = this.converter.addModule(metadata.module, source, metadata);
      const own = problems.map((problem) => ({ ...problem, fileName: undefined }));
      return problems.length > 0 ? { failure: typeErrors(own, source, label) } : this.compile("", label);
    }
    let converted = this.converter.convert(this.declarations, source);
    if (converted.diagnostics.some(({ code }) => code === MISSING_MODULE)) {
      this.reload();
      converted = this.converter.convert(this.declarations, source);
    }
    if (converted.diagnostics.length > 0) return { failure: typeErrors(converted.diagnostics, source, label) };
    const cell = emitCell(source, this.names);
    this.modules.push(...(converted.sideOutputs ?? []));
    this.pending = { declarations: converted.declOutput ?? "", names: cell.names };
    return { cell: { ...cell, modules: this.modules } };
  }

  /** Makes the declarations of the cell compiled last visible to later ones. */
  accept(): void {
    if (!this.pending) return;
    this.declarations = PRELUDE + this.pending.declarations;
    for (const name of this.pending.names) this.names.add(name);
    this.pending = undefined;
    this.modules = [];
  }

  complete(source: string, position: number): { start: number; end: number; candidates: string[] } {
    const { start, end, candidates } = this.converter.complete(this.declarations, source, position);
    return { start, end, candidates };
  }

  /** The type and doc comment of the name at a position, or else of the function whose call is open there. */
  inspect(source: string, position: number): string | undefined {
    const openCall = /[\w$]\((?:[^()]|\([^()]*\))*$/.exec(source.slice(0, position));
    for (const at of openCall ? [position, openCall.index] : [position]) {
      const info = this.converter.inspect(this.declarations, source, at);
      if (info) return printQuickInfo(info);
    }
    return undefined;
  }

  isComplete(source: string): { status: string; indent?: string } {
    const { completed, indent } = isCompleteCode(source);
    if (!completed) return { status: "incomplete", indent: indent ?? "" };
    const errors = ts.transpileModule(source, { reportDiagnostics: true }).diagnostics ?? [];
    if (errors.length === 0) return { status: "complete" };
    const cutShort = errors.every(({ start = 0 }) => start >= source.trimEnd().length);
    return cutShort ? { status: "incomplete", indent: "" } : { status: "invalid" };
  }

  /** Forgets which imports failed: the file or the package may have appeared since. */
  private reload(): void {
    this.converter.close();
    this.converter = createConverter();
    for (const [name, source] of this.moduleCells) this.converter.addModule(name, source, getCodeMetadata(source));
  }
}

function importHint(message: string): string {
  if (!/^Cannot find module 'padelab['/]/.test(message)) return "";
  return ` Import from one of ${subpaths()
    .map((name) => `padelab/${name}`)
    .join(", ")}.`;
}

function typeErrors(diagnostics: Diagnostic[], source: string, label: string): Failure {
  const traceback = diagnostics.slice(0, LONGEST_LIST).flatMap(({ fileName, start, messageText }, index) => {
    if (start.offset === diagnostics[index - 1]?.start.offset) return [`  ${messageText}`];
    const place = fileName
      ? [`${fileName}, line ${start.line + 1}`]
      : excerpt(label, source, start.line, start.character);
    return [...place, headline("CompileError", messageText + importHint(messageText))];
  });
  return { ename: "CompileError", evalue: diagnostics[0].messageText, traceback };
}

/** Shows the compiler the provided packages in a node_modules at the file system's root, the last place it looks. */
function provideTypes(): void {
  const lastResort = `${parse(process.cwd()).root.replaceAll("\\", "/")}node_modules`;
  const folders = PROVIDED.map((name) => [`${lastResort}/${name}`, providedFolder(name)] as const);
  const redirect = (path: string): string => {
    const [from, to] = folders.find(([from]) => path === from || path.startsWith(`${from}/`)) ?? [];
    return from && to ? to + path.slice(from.length) : path;
  };
  const { directoryExists, fileExists, getDirectories, readFile, realpath = (path: string) => path } = ts.sys;
  const types = `${lastResort}/@types`;
  ts.sys.directoryExists = (path) => path === lastResort || path === types || directoryExists(redirect(path));
  ts.sys.getDirectories = (path) => (path === types ? ["node"] : getDirectories(redirect(path)));
  ts.sys.fileExists = (path) => fileExists(redirect(path));
  ts.sys.readFile = (path, encoding) => readFile(redirect(path), encoding);
  ts.sys.realpath = (path) => realpath(redirect(path));
}

/**
 * A change to a watched folder or package.json starts a second timer, on which tslab throws; `reload` does that work.
 * Declarations are not watched either: the code that they describe stays loaded until a restart.
 */
function watchSourcesOnly(): void {
  const { watchFile } = ts.sys;
  const unwatched = { close(): void {} };
  ts.sys.watchDirectory = () => unwatched;
  ts.sys.watchFile = (path, ...rest) =>
    (!/(package\.json|\.d\.[cm]?ts)$/.test(path) && watchFile?.(path, ...rest)) || unwatched;
}

if (parentPort) {
  const port = parentPort;
  provideTypes();
  watchSourcesOnly();
  const compiler = new Compiler();
  port.on("message", ({ method, args }: { method: keyof Compiler; args: unknown[] }) => {
    try {
      port.postMessage({ value: Reflect.apply(compiler[method], compiler, args) });
    } catch (error) {
      port.postMessage({ error: String(error) });
    }
  });
}
