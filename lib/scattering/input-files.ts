// The input files of PADE_II and DCS_Regge.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathOf } from "../io/files.js";
import { FileError, parseNumber, readText } from "../io/index.js";
import { doubles } from "../numeric/arithmetic.js";
import type { Complex } from "../numeric/scalar.js";
import type { ReconstructionOptions } from "./reconstruction.js";
import type { EnergyData } from "./trajectories.js";

/** A file's lines as Fortran's free format reads them: numbers set off by blanks or commas. */
export class Records {
  private readonly path: string;
  private readonly lines: string[];
  private line = 0;

  constructor(path: string | URL) {
    this.path = pathOf(path);
    this.lines = readText(path).text.split("\n");
  }

  fail(cause: string): never {
    throw new FileError({ file: this.path, line: Math.min(this.line, this.lines.length) }, cause);
  }

  /** Whether no line with a number in it is left. */
  get isDone(): boolean {
    return !this.lines.slice(this.line).some((text) => /\d/.test(text));
  }

  /** The numbers of the next line, which must have `count`. With `mayTitle`, lines of words before it are passed over. */
  next(what: string, count: number, mayTitle = false): number[] {
    const isSkipped = (text: string): boolean => text.trim() === "" || (mayTitle && /^\s*[A-Za-z#!]/.test(text));
    while (this.line < this.lines.length && isSkipped(this.lines[this.line])) this.line++;
    if (this.line >= this.lines.length) this.fail(`the file ends before ${what}`);
    const words = this.lines[this.line++].split(/[\s,()]+/).filter(Boolean);
    if (words.length !== count) this.fail(`${what} must be ${count} numbers, and this line has ${words.length}`);
    return words.map((word) => {
      try {
        return doubles.from(parseNumber(word, { decimal: "." }));
      } catch {
        return this.fail(`${JSON.stringify(word)} in ${what} is not a real number`);
      }
    });
  }
}

/** A data file: `reconstruct(s, options)` does what it asks. */
export interface PadeIIData {
  s: Complex[];
  options: ReconstructionOptions & { points: number[] };
}

function readData(records: Records): PadeIIData {
  const [count, iterations, center, first, last, , strip] = records.next(
    "nread niter shift jstart jfin inv dxl",
    7,
    true,
  );
  const isOrdered =
    [count, iterations, first, last].every(Number.isInteger) &&
    iterations >= 1 &&
    first >= 1 &&
    first + 2 <= last &&
    last <= count;
  if (!isOrdered)
    records.fail(
      "nread, niter, jstart and jfin must be whole numbers, with niter ≥ 1 and three rows or more from jstart to jfin ≤ nread",
    );
  const rows: number[][] = [];
  while (rows.length < count)
    rows.push(records.next(`row ${rows.length + 1} of ${count} (x, Re S, Im S)`, 3, rows.length === 0));
  const points = rows.map(([x]) => x);
  return {
    s: rows.map(([, re, im]) => ({ re, im })),
    options: { points, interval: [points[first - 1], points[last - 1]], iterations, center, strip },
  };
}

/** A PADE_II data file. Whatever follows its `nread` rows is ignored, as in the original. */
export function readPadeIIData(path: string | URL): PadeIIData {
  return readData(new Records(path));
}

/** The settings of a `param.pade`. */
export interface PadeIIParameters {
  /** `ipar` and `iprec`, for `reconstruct`. */
  options: ReconstructionOptions;
  /** `nstime` and `fac`: the number of noisy repeats, and their size. */
  resamples: number;
  noise: number;
  /** `nprint`: the number of points in the output along the real axis. */
  outputCount: number;
}

/** PADE_II's `param.pade`. `imult` = 0 asks for doubles; here the precision rises by itself in either case. */
export function readPadeIIParameters(path: string | URL): PadeIIParameters {
  const records = new Records(path);
  const [parity, repulsive, multiple, resamples, points, noise] = records.next(
    "ipar iprec imult nstime nprint fac",
    6,
    true,
  );
  if (![parity, repulsive, multiple].every((flag) => flag === 0 || flag === 1))
    records.fail("ipar, iprec and imult must each be 0 or 1");
  if (
    ![resamples, points].every((count) => Number.isInteger(count) && count >= 0) ||
    resamples > 1000 ||
    points > 1e6 ||
    noise < 0
  ) {
    records.fail("nstime must be a whole number up to 1000, nprint one up to a million, and fac at least 0");
  }
  return {
    options: { parity: parity === 1, phase: repulsive === 1 ? "repulsive" : "none", fit: "minimax" },
    resamples,
    noise,
    outputCount: points,
  };
}

/** DCS_Regge's files `1`, `2`, ... in a folder: each a PADE_II data file with a last line, the energy. For `reggeTrajectories`. */
export function readEnergyFiles(path: string | URL): (EnergyData & PadeIIData)[] {
  const folder = pathOf(path);
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => /^\d+$/.test(name));
  } catch (error) {
    throw new FileError({ file: folder }, `it cannot be read as a folder (${(error as NodeJS.ErrnoException).code})`);
  }
  if (names.length === 0) throw new FileError({ file: folder }, "it has no energy files, named 1, 2, 3, ...");
  return names
    .sort((a, b) => Number(a) - Number(b))
    .map((name) => {
      const records = new Records(join(folder, name));
      const input = readData(records);
      const [energy] = records.next("the energy", 1, true);
      if (!records.isDone) records.fail("the energy must be the last number in the file");
      return { energy, ...input };
    });
}
