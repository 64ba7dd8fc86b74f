import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { CommandError } from "./errors.js";
import { shown } from "./project.js";

/** Notebook files hold long text as a list of lines. */
export type Lines = string | string[];

export interface CellOutput {
  output_type: string;
  data?: Record<string, Lines>;
  text?: Lines;
  traceback?: string[];
}

export interface Cell {
  cell_type: string;
  source: Lines;
  metadata: { tags?: string[] };
  outputs?: CellOutput[];
  execution_count?: number | null;
}

export interface Notebook {
  cells: Cell[];
  metadata: Record<string, unknown>;
}

export function joined(lines: Lines = ""): string {
  return typeof lines === "string" ? lines : lines.join("");
}

export function readNotebook(file: string): Notebook {
  let notebook;
  try {
    const bytes = readFileSync(file);
    // No guessing: --update would write misread letters back.
    if (!isUtf8(bytes)) throw new Error("its text is not UTF-8; save it in that encoding");
    notebook = JSON.parse(bytes.toString().replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new CommandError(`${shown(file)} is not a notebook: ${(error as Error).message}`);
  }
  const isCell = (cell?: Partial<Cell>): boolean => typeof cell?.source === "string" || Array.isArray(cell?.source);
  if (!Array.isArray(notebook?.cells) || !notebook.cells.every(isCell)) {
    throw new CommandError(`${shown(file)} is not a notebook of format 4: it has no list of cells with sources`);
  }
  return notebook;
}

/** A notebook's text as Jupyter writes it: sorted keys and an indent of one. */
export function notebookText(notebook: Notebook): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${JSON.stringify(notebook, sorted, 1)}\n`;
}

/** "cell 7 (item:fig2)": its place among all the cells, from 1, with its tag or else its first line. */
export function describeCell(notebook: Notebook, index: number): string {
  const cell = notebook.cells[index];
  const item = cell.metadata?.tags?.find((tag) => tag.startsWith("item:"));
  const opening = joined(cell.source).trim().split("\n")[0];
  return `cell ${index + 1} (${item ?? (opening.length > 50 ? `${opening.slice(0, 50)}…` : opening)})`;
}

export function sameSources(a: Notebook, b: Notebook): boolean {
  const sources = ({ cells }: Notebook): string =>
    JSON.stringify(cells.map((cell) => [cell.cell_type, joined(cell.source)]));
  return sources(a) === sources(b);
}
