import { type ColumnKey, FileError, readTable, type ReadTableOptions, type Table } from "../io/index.js";
import { pathOf } from "../io/files.js";
import { requireList, requireOptions } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";

/** Besides `columns`, the options by which `readTable` finds the numbers in a file. */
export interface WaveTableOptions extends Pick<
  ReadTableOptions,
  "missing" | "header" | "lines" | "delimiter" | "decimal" | "encoding"
> {
  /** The names or indices of the energy, J, Re S and Im S. Default: as the header names them; with no header, in this order. */
  columns?: readonly ColumnKey[];
}

const KEYS = ["columns", "missing", "header", "lines", "delimiter", "decimal", "encoding"] as const;

/** The headings of the four columns, in lower case and without units, blanks or punctuation. */
const HEADINGS = [
  /^(e|energy|ecoll?|etot|ekin)(m?ev|cm1|au)?$/,
  /^(j|jtot|l|ell)$/,
  /^(s?(re|real)|(re|real)sj?|sr)$/,
  /^(s?(im|imag|imaginary)|(im|imag)sj?|si)$/,
];

function columnsOf({ names }: Table, file: string): number[] {
  if (names.length === 4 && names.every((name, j) => name === `column ${j + 1}`)) return [0, 1, 2, 3];
  const plain = names.map((name) => name.toLowerCase().replace(/(?<!^re|^im)\s*[([](?!s\W*$).*|[^a-z\d]/g, ""));
  const found = HEADINGS.map((heading) => [...plain.keys()].filter((j) => heading.test(plain[j])));
  if (found.every((list) => list.length === 1)) return found.flat();
  throw new FileError(
    { file },
    `which of its columns (${names.slice(0, 20).join(", ")}) are the energy, J, Re S and Im S? Give them as \`columns\``,
  );
}

/**
 * A table of S-matrix elements, one row for each energy and J, in any order. Each energy needs J = 0, 1, 2, ...
 * `energies` is ready for `reggeTrajectories`.
 */
export function readPartialWaves(
  path: string | URL,
  options: WaveTableOptions = {},
): { energies: { energy: number; s: Complex[] }[]; warnings: string[] } {
  const { columns, ...layout } = requireOptions("options", options, KEYS);
  const file = pathOf(path);
  const table = readTable(file, {
    ...layout,
    columns: columns === undefined ? undefined : Array.from(requireList("columns", columns, 4, 4)),
  });
  const [energy, J, re, im] = (columns ? [0, 1, 2, 3] : columnsOf(table, file)).map((j) => table.real(j));
  const groups = new Map<number, number[]>();
  energy.forEach((E, row) => {
    if (![E, J[row], re[row], im[row]].every(Number.isFinite))
      throw new FileError(table.place(row), "this row has a number that is not finite");
    (groups.get(E) ?? groups.set(E, []).get(E)!).push(row);
  });
  const energies = [...groups].map(([E, rows]) => {
    const wrong = rows.sort((a, b) => J[a] - J[b]).findIndex((row, place) => J[row] !== place);
    if (wrong >= 0) {
      const cause = `at the energy ${E}, J = ${J[rows[wrong]]} stands where J = ${wrong} is needed`;
      throw new FileError(table.place(rows[wrong]), cause);
    }
    return { energy: E, s: rows.map((row) => ({ re: re[row], im: im[row] })) };
  });
  return { energies: energies.sort((a, b) => a.energy - b.energy), warnings: table.warnings };
}
