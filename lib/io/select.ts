import { FileError, quote } from "./errors.js";

/** A column's name, in any case, or its index from 0. */
export type ColumnKey = string | number;

/** One column, or the real and the imaginary column of a complex one. */
export type ColumnChoice = ColumnKey | readonly [re: ColumnKey, im: ColumnKey];

/** From the strictest comparison of names to the loosest, which also overlooks a unit in brackets. */
const SPELLINGS: ((name: string) => string)[] = [
  (name) => name,
  (name) => name.normalize("NFKC").toLowerCase(),
  (name) => SPELLINGS[1](name).replace(/[\s_]|(?<=\p{L})[-.](?=\p{L})/gu, ""),
];

/** The indices of the columns that `key` names, by the strictest comparison that finds any. */
export function matchingColumns(names: readonly string[], key: ColumnKey): number[] {
  if (typeof key !== "string") return Number.isInteger(key) && key >= 0 && key < names.length ? [key] : [];
  const withoutUnits = names.map((name) => name.replace(/\s(?:\([^()]*\)|\[[^[\]]*\])$/, "").trim());
  for (const candidates of [names, withoutUnits]) {
    for (const spell of SPELLINGS) {
      const found = candidates.flatMap((name, j) => (spell(name) === spell(key) ? [j] : []));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** The index of the one column that `key` names. */
export function findColumn(names: readonly string[], key: ColumnKey, file: string): number {
  const found = matchingColumns(names, key);
  if (found.length === 1) return found[0];
  const asked = typeof key === "string" ? quote(key) : String(key);
  const list = (indices: number[]): string =>
    indices
      .slice(0, 40)
      .map((j) => `${j} ${quote(names[j])}`)
      .join(", ");
  if (found.length > 1)
    throw new FileError({ file }, `${asked} could be any of the columns ${list(found)}; give its index`);
  throw new FileError({ file }, `there is no column ${asked}; by index and name they are ${list([...names.keys()])}`);
}

/** For each choice, the one or two columns of the file that it takes. With no choices, every column is taken. */
export function chooseColumns(
  names: readonly string[],
  choices: readonly ColumnChoice[] | undefined,
  file: string,
): number[][] {
  if (!choices) return names.map((_, j) => [j]);
  return choices.map((choice) => [choice].flat().map((key) => findColumn(names, key, file)));
}
