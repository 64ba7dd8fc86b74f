import ts from "typescript";
import { packageRoot } from "../../dist/kernel/packages.js";
import { asProgram } from "./program.js";

const options = {
  strict: true,
  noImplicitReturns: true,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts"],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  paths: { "padelab/*": [`${packageRoot}dist/*/index.d.ts`] },
  typeRoots: [`${packageRoot}node_modules/@types`],
  types: ["node"],
  esModuleInterop: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Strict type errors in the notebooks of a map from file to notebook. Each is one module, so no name is declared twice. */
export function typeProblems(notebooks) {
  const modules = new Map(
    [...notebooks].map(([file, notebook]) => [`${file.replaceAll("\\", "/")}.ts`, { file, ...asProgram(notebook) }]),
  );
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => modules.get(path)?.text ?? readFile(path);
  const program = ts.createProgram([...modules.keys()], options, host);
  return [...modules].flatMap(([path, { file, locate }]) => {
    const source = program.getSourceFile(path);
    const diagnostics = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    const problems = diagnostics.map(({ start, messageText }) => [
      start,
      ts.flattenDiagnosticMessageText(messageText, "\n"),
    ]);
    const lineOf = (position) => locate(source.getLineAndCharacterOfPosition(position).line + 1);
    const checker = program.getTypeChecker();
    const visit = (node) => {
      if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
        const [origin] = checker.getSymbolAtLocation(node.propertyName)?.declarations ?? [];
        if (origin?.getSourceFile() === source && lineOf(origin.getStart()).cell < lineOf(node.getStart()).cell) {
          problems.push([
            node.getStart(),
            "stock tslab cannot rename, in a pattern, a field that an earlier cell declared",
          ]);
        }
      }
      node.forEachChild(visit);
    };
    visit(source);
    return problems.map(([start, message]) => ({ file, ...lineOf(start), message }));
  });
}
