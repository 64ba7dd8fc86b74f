// Checks notebooks: node scripts/cells.js [--write] [notebook ...]
// Their form, then the formatter, the linter and the strict type checker on the code cells. --write only mends.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { replaceFile } from "../dist/cli/files.js";
import { notebookText, readNotebook } from "../dist/cli/ipynb.js";
import { Project, shown } from "../dist/cli/project.js";
import { normalise, outputProblems } from "./cells/form.js";
import { lintProblems, spellOutShorthands } from "./cells/lint.js";
import { typeProblems } from "./cells/types.js";

const { values, positionals } = parseArgs({ options: { write: { type: "boolean" } }, allowPositionals: true });
const files = Project.find().notebooks(positionals);
const notebooks = new Map(files.map((file) => [file, readNotebook(file)]));
const problems = [];

for (const [file, notebook] of notebooks) {
  const tidy = structuredClone(notebook);
  if (values.write) spellOutShorthands(tidy);
  const found = await normalise(tidy);
  const changed = notebookText(tidy) !== notebookText(notebook);
  if (values.write) {
    if (notebookText(tidy) !== readFileSync(file, "utf8")) replaceFile(file, notebookText(tidy));
  } else {
    if (changed) found.push({ message: 'is not formatted; run "npm run format"' });
    found.push(...outputProblems(notebook, file), ...(await lintProblems(notebook)));
  }
  problems.push(...found.map((problem) => ({ file, ...problem })));
}
if (!values.write) problems.push(...typeProblems(notebooks));

for (const { file, cell, line, message } of problems) {
  console.error(
    `${shown(file)}${cell === undefined ? "" : `, cell ${cell + 1}`}${line ? `, line ${line}` : ""}: ${message}`,
  );
}
if (!values.write) console.log(`Checked the cells of ${files.length} notebooks: ${problems.length} problems.`);
process.exitCode = problems.length > 0 ? 1 : 0;
