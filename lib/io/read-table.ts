import type { Decimal } from "decimal.js";
import { ArgumentError } from "../numeric/errors.js";
import { Warnings } from "./errors.js";
import { pathOf, readBytes } from "./files.js";
import { isNpy, readNpyTable } from "./npy.js";
import { checkTableOptions, type ReadTableOptions } from "./options.js";
import { FileTable, type Table } from "./table.js";
import { readTextTable } from "./text-table.js";

/**
 * Reads columns of numbers from delimited text or a NumPy .npy file, either of which may be gzipped. The encoding,
 * delimiter, decimal mark, preamble, header and units are detected. What is damaged or ambiguous throws a `FileError`
 * that names the line, column and cause; what had to be assumed is in `warnings`.
 *
 * @example const [t, y] = readTable("decay.dat").columns
 * @example readTable("green.csv", { digits: 40 }).complex("re", "im")
 */
export function readTable<Columns = Decimal[][]>(
  path: string | URL,
  options: ReadTableOptions & { digits: number },
): Table<Decimal, Columns>;
export function readTable<Columns = number[][]>(
  path: string | URL,
  options?: ReadTableOptions & { digits?: undefined },
): Table<number, Columns>;
export function readTable<Columns = (number | Decimal)[][]>(
  path: string | URL,
  options?: ReadTableOptions,
): Table<number | Decimal, Columns>;
export function readTable(path: string | URL, options: ReadTableOptions = {}): unknown {
  checkTableOptions(options);
  const file = pathOf(path);
  return tableOf(readBytes(file), file, options);
}

/** `readTable` for text that is already in hand, such as rows pasted into a cell. */
export function parseTable<Columns = Decimal[][]>(
  text: string,
  options: ReadTableOptions & { digits: number },
): Table<Decimal, Columns>;
export function parseTable<Columns = number[][]>(
  text: string,
  options?: ReadTableOptions & { digits?: undefined },
): Table<number, Columns>;
export function parseTable<Columns = (number | Decimal)[][]>(
  text: string,
  options?: ReadTableOptions,
): Table<number | Decimal, Columns>;
export function parseTable(text: string, options: ReadTableOptions = {}): unknown {
  checkTableOptions(options);
  if (typeof text !== "string") throw new ArgumentError("text", text, "a string");
  return tableOf(Buffer.from(text), "the text", { ...options, encoding: undefined });
}

function tableOf(bytes: Buffer, file: string, options: ReadTableOptions): FileTable {
  const warnings = new Warnings(file);
  const contents = (isNpy(bytes) ? readNpyTable : readTextTable)(bytes, options, warnings);
  return new FileTable(file, contents, warnings.list(), options.digits);
}
