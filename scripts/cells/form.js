import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import * as prettier from "prettier";
import { joined } from "../../dist/cli/ipynb.js";
import { packageRoot } from "../../dist/kernel/packages.js";
import { KERNEL, LANGUAGE } from "../../dist/kernel/spec.js";

const LARGEST_BYTES = 1_500_000;

/** Formats the code and gives the notebook its standard metadata and cell ids, in place. Returns what would not parse. */
export async function normalise(notebook) {
  const style = { ...(await prettier.resolveConfig(`${packageRoot}cell.ts`)), parser: "typescript" };
  Object.assign(notebook, {
    metadata: { kernelspec: KERNEL, language_info: LANGUAGE, padelab: notebook.metadata?.padelab },
    nbformat: 4,
    nbformat_minor: 5,
  });
  const [ids, problems] = [new Set(), []];
  for (const [index, cell] of notebook.cells.entries()) {
    let source = joined(cell.source);
    if (cell.cell_type === "code") {
      cell.outputs ??= [];
      cell.execution_count ??= null;
      try {
        source = await prettier.format(source, style);
      } catch (error) {
        problems.push({ cell: index, message: error.message });
      }
    }
    cell.source = source.trimEnd().match(/.*\n|.+/g) ?? [];
    cell.metadata = cell.metadata?.tags?.length ? { tags: cell.metadata.tags } : {};
    if (!cell.id || ids.has(cell.id))
      cell.id = createHash("sha256").update(`${index} ${source}`).digest("hex").slice(0, 8);
    ids.add(cell.id);
  }
  return problems;
}

/** A committed notebook reads without running: it has every output, none an error, a live chart or a local path. */
export function outputProblems(notebook, file) {
  const update = 'run "npm run reproduce -- --update" on it';
  const problems = [];
  const { size } = statSync(file);
  if (size > LARGEST_BYTES) problems.push({ message: `has ${size} bytes; the limit is ${LARGEST_BYTES}` });
  if (notebook.cells.some((cell) => cell.cell_type === "code" && !cell.execution_count)) {
    problems.push({ message: `has code cells that are empty or were not run; ${update}` });
  }
  notebook.cells.forEach(({ outputs = [], metadata }, cell) => {
    const text = JSON.stringify(outputs);
    if (outputs.some((output) => output.traceback) && !metadata?.tags?.includes("raises-exception")) {
      problems.push({ cell, message: "its output is an error" });
    }
    if (text.includes("application/vnd.vegalite")) problems.push({ cell, message: `holds a live chart; ${update}` });
    if (text.includes(JSON.stringify(packageRoot).slice(1, -1)))
      problems.push({ cell, message: "its output has a local path" });
  });
  return problems;
}
