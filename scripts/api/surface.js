import { relative } from "node:path";
import ts from "@tslab/typescript-for-tslab";

// As tslab compiles a cell, except that declarations are checked: there, one that fails is silently `any`.
const options = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Node10,
  target: ts.ScriptTarget.ES2022,
  lib: ["lib.es2022.d.ts"],
  esModuleInterop: true,
  types: ["node"],
  noEmit: true,
};

/**
 * For each index.d.ts, the text of all that it exports and of the types which those mention and no subpath exports.
 * `problems` names every such declaration that tslab's TypeScript cannot read, and every name that two of them export.
 */
export function readSurfaces(entries) {
  const program = ts.createProgram(entries, options);
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const problems = new Set();

  const isOurs = (file) =>
    !program.isSourceFileFromExternalLibrary(file) &&
    !program.isSourceFileDefaultLibrary(file) &&
    !file.fileName.includes("/node_modules/");
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const statementsOf = (symbol) =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter((node) => ts.isSourceFile(node.parent ?? node) && isOurs(node.getSourceFile()));
  const complain = (file, start, text) => {
    const line = file.getLineAndCharacterOfPosition(start).line + 1;
    problems.add(`${relative(".", file.fileName)}:${line}: in a notebook this would be "any": ${text}`);
  };

  const exportsOf = (entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const offered = new Set(entries.flatMap(exportsOf).map(resolved));

  const owners = new Map();
  for (const entry of entries) {
    for (const { name } of exportsOf(entry)) {
      const file = relative(".", entry);
      if (owners.has(name)) problems.add(`${file} exports the name ${name}, as ${owners.get(name)} does`);
      owners.set(name, file);
    }
  }

  const surfaces = entries.map((entry) => {
    const index = program.getSourceFile(entry);
    const titles = new Map();
    for (const symbol of exportsOf(entry))
      titles.set(resolved(symbol), [...(titles.get(resolved(symbol)) ?? []), symbol.name]);
    const texts = [];
    // The map grows as declarations mention further types.
    for (const [symbol, names] of titles) {
      const statements = statementsOf(symbol);
      const visit = (node) => {
        const mentioned = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
        const target = mentioned && resolved(mentioned);
        if (target && mentioned !== target && checker.isUnknownSymbol(target)) {
          complain(node.getSourceFile(), node.getStart(), `the import of ${node.text} is not found`);
        } else if (target && statementsOf(target).length > 0 && !titles.has(target) && !offered.has(target))
          titles.set(target, []);
        node.forEachChild(visit);
      };
      const printed = statements.map((statement) => {
        visit(statement);
        const file = statement.getSourceFile();
        for (const { start, messageText } of [
          ...program.getSyntacticDiagnostics(file),
          ...program.getSemanticDiagnostics(file),
        ]) {
          if (start >= statement.pos && start < statement.end)
            complain(file, start, ts.flattenDiagnosticMessageText(messageText, " "));
        }
        return printer
          .printNode(ts.EmitHint.Unspecified, statement, file)
          .replace(/^(export )?(declare )?/, "")
          .replace(/import\("\.[^"]*"\)\./g, "")
          .replace(/^\s*(private (?!constructor)|#private).*\n/gm, "");
      });
      const title = names.length > 0 ? `// export ${names.join(", ")}` : `// uses ${symbol.name}`;
      texts.push([title, ...printed].join("\n"));
    }
    for (const { start, messageText } of program.getSemanticDiagnostics(index)) {
      complain(index, start, ts.flattenDiagnosticMessageText(messageText, " "));
    }
    return `${texts.sort().join("\n\n")}\n`;
  });
  return { surfaces, problems: [...problems] };
}
