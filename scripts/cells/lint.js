import { ESLint, Linter } from "eslint";
import typescript from "typescript-eslint";
import { joined } from "../../dist/cli/ipynb.js";
import { packageRoot } from "../../dist/kernel/packages.js";
import { asProgram } from "./program.js";

const eslint = new ESLint({
  cwd: packageRoot,
  // A cell's last expression is its result.
  overrideConfig: { rules: { "@typescript-eslint/no-unused-expressions": "off" } },
});

/** The project's lint rules on a notebook's cells, and what a stock tslab kernel would run wrongly. */
export async function lintProblems(notebook) {
  const program = asProgram(notebook);
  const [{ messages }] = await eslint.lintText(program.text, { filePath: `${packageRoot}notebooks/cells.ts` });
  return [...messages, ...stockTslabFaults(program).filter(({ fatal }) => !fatal)].map(({ line, message, ruleId }) => ({
    ...program.locate(line),
    message: ruleId ? `${message} (${ruleId})` : message,
  }));
}

/** Rewrites `{ x }` as `{ x: x }`, in place, wherever x comes from an earlier cell. */
export function spellOutShorthands(notebook) {
  const program = asProgram(notebook);
  for (const { line, endColumn, fix } of stockTslabFaults(program).reverse()) {
    if (!fix) continue;
    const place = program.locate(line);
    const lines = joined(notebook.cells[place.cell].source).split("\n");
    const text = lines[place.line - 1];
    lines[place.line - 1] = text.slice(0, endColumn - 1) + fix.text + text.slice(endColumn - 1);
    notebook.cells[place.cell].source = lines.join("\n");
  }
}

function stockTslabFaults({ text, locate }) {
  const cellOf = (node) => locate(node.loc.start.line).cell;
  const create = (context) => ({
    "Program:exit"(root) {
      const report = (node, message, fix) => context.report({ node, message, fix });
      for (const { name, identifiers, references } of context.sourceCode.scopeManager.acquire(root, true).variables) {
        const home = cellOf(identifiers[0]);
        const closedOver = references.some(
          (use) => cellOf(use.identifier) === home && use.from.variableScope.block !== root,
        );
        for (const use of references) {
          const node = use.identifier;
          if (cellOf(node) < home) report(node, `${name} is declared in a later cell`);
          if (cellOf(node) <= home) continue;
          if (node.parent.shorthand) {
            const message = `stock tslab loses an earlier cell's ${name} in { ${name} }; "npm run format" writes it out`;
            report(node, message, (fixer) => fixer.insertTextAfter(node, `: ${name}`));
          } else if (use.isWrite() && closedOver) {
            report(node, `on stock tslab the functions of ${name}'s own cell would not see this assignment`);
          }
        }
      }
    },
  });
  return new Linter()
    .verify(text, {
      languageOptions: { parser: typescript.parser },
      linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: "off" },
      plugins: { cells: { rules: { portable: { meta: { fixable: "code" }, create } } } },
      rules: { "cells/portable": "error" },
    })
    .filter(({ severity }) => severity === 2);
}
