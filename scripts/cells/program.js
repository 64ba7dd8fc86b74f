import { joined } from "../../dist/cli/ipynb.js";

/** A notebook's code cells as one module. `locate` turns a line of it (from 1) into a cell's index and line. */
export function asProgram(notebook) {
  const [lines, places] = [[], []];
  notebook.cells.forEach(({ cell_type: type, source }, cell) => {
    if (type !== "code") return;
    joined(source)
      .split("\n")
      .forEach((text, index) => {
        lines.push(text);
        places.push({ cell, line: index + 1 });
      });
  });
  return { text: `${lines.join("\n")}\n`, locate: (line) => places[line - 1] ?? {} };
}
