import ts from "@tslab/typescript-for-tslab";
import type { CompiledCell } from "./protocol.js";

/**
 * Turns a cell that tslab has type-checked into JavaScript. The result is the body of an async function of
 * `exports`, `require` and `__cell` (CellHooks in scope.ts).
 *
 * TypeScript's own module transform does the renaming. The cell's variables are marked `export`, which makes them
 * fields of a small plain object, where V8 updates numbers in place. Earlier cells' names are imported from
 * SCOPE_MODULE. The edits add no line but the first, so the source map leads back to the cell.
 */
export function emitCell(source: string, earlier: ReadonlySet<string>): Omit<CompiledCell, "modules"> {
  const file = ts.createSourceFile("cell.ts", source, ts.ScriptTarget.ES2022, true);
  const edits: [position: number, text: string][] = [];
  const variables: string[] = [];
  const assignable = new Set<string>();
  const names = new Set<string>();

  for (const statement of file.statements) {
    if (hasModifier(statement, ts.SyntaxKind.DeclareKeyword)) continue;
    if (ts.isVariableStatement(statement)) {
      if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) edits.push([statement.getStart(), "export "]);
      variables.push(...boundNames(statement.declarationList));
    } else {
      for (const name of declaredNames(statement)) names.add(name);
      for (const name of hoistedNames(statement)) assignable.add(name);
    }
  }
  for (const name of variables) assignable.add(name);
  for (const name of assignable) names.add(name);

  const last = file.statements.at(-1);
  if (last && ts.isExpressionStatement(last)) {
    edits.push([last.expression.getStart(), ";__cell.result = ("], [last.expression.end, ")"]);
  }

  const inherited = [...earlier].filter((name) => !names.has(name));
  const accessors = [...names].map(
    (name) =>
      `get ${name}() { return ${name}; }` + (assignable.has(name) ? `, set ${name}(__v) { ${name} = __v; }` : ""),
  );
  const prelude = `import { ${inherited.join(", ")} } from "${SCOPE_MODULE}"; __cell.declare({ ${accessors.join(", ")} });\n`;
  const edited = edits.reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), source);
  const { outputText, sourceMapText } = ts.transpileModule(prelude + edited, {
    fileName: "cell.ts",
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
      experimentalDecorators: true,
      preserveValueImports: true,
      sourceMap: true,
    },
    transformers: { after: [guardAwaits, dropPresets] },
  });
  const code = outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  return { source, code, sourceMap: sourceMapText ?? "{}", names: [...names], variables };
}

const SCOPE_MODULE = "padelab:scope";

function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

function boundNames(node: ts.VariableDeclarationList | ts.BindingName): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  const parts: readonly ts.Node[] = ts.isVariableDeclarationList(node) ? node.declarations : node.elements;
  return parts.flatMap((part) => (ts.isOmittedExpression(part) ? [] : boundNames((part as ts.BindingElement).name)));
}

/** The functions, classes, enums, namespaces and imports that a statement declares. */
function declaredNames(statement: ts.Statement): string[] {
  if (ts.isImportDeclaration(statement)) {
    const clause = statement.importClause;
    if (!clause || clause.isTypeOnly) return [];
    const bindings = clause.namedBindings;
    const named = bindings && ts.isNamedImports(bindings) ? bindings.elements.filter((one) => !one.isTypeOnly) : [];
    const whole = bindings && ts.isNamespaceImport(bindings) ? [bindings] : [];
    return [clause, ...named, ...whole].flatMap(({ name }) => (name ? [name.text] : []));
  }
  const declares =
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement);
  return declares && statement.name ? [statement.name.text] : [];
}

/** The `var`s inside a statement's blocks and loops, which belong to the cell. */
function hoistedNames(node: ts.Node): string[] {
  if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node)) return [];
  if (ts.isVariableDeclarationList(node)) return node.flags & ts.NodeFlags.BlockScoped ? [] : boundNames(node);
  const names: string[] = [];
  node.forEachChild((child) => void names.push(...hoistedNames(child)));
  return names;
}

/** Routes what a cell awaits through the runner, so that the cell does not go on after an interrupt. */
function guardAwaits(context: ts.TransformationContext): ts.Transformer<ts.SourceFile> {
  const { factory } = context;
  const call = (hook: string, argument: ts.Expression): ts.Expression =>
    factory.createCallExpression(
      factory.createPropertyAccessExpression(factory.createIdentifier("__cell"), hook),
      undefined,
      [argument],
    );
  const visit = (original: ts.Node): ts.Node => {
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isAwaitExpression(node)) return factory.updateAwaitExpression(node, call("guard", node.expression));
    if (!ts.isForOfStatement(node) || !node.awaitModifier) return node;
    const items = call("guardEach", node.expression);
    return factory.updateForOfStatement(node, node.awaitModifier, node.initializer, items, node.statement);
  };
  return (file) => ts.visitEachChild(file, visit, context);
}

/**
 * Removes the `exports.a = exports.b = void 0` with which TypeScript opens a module. A field that once held
 * `undefined` boxes every number, and its presence would no longer tell that the declaration was reached.
 */
function dropPresets(context: ts.TransformationContext): ts.Transformer<ts.SourceFile> {
  const isPreset = (node: ts.Expression): boolean =>
    ts.isBinaryExpression(node) ? isPreset(node.right) : ts.isVoidExpression(node) && node.pos < 0;
  return (file) =>
    context.factory.updateSourceFile(
      file,
      file.statements.filter((statement) => !(ts.isExpressionStatement(statement) && isPreset(statement.expression))),
    );
}
