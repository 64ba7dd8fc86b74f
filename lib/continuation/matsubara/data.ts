// A user's Matsubara data, checked and brought to one form: doubles at ascending frequencies from zero up.
import { doubles } from "../../numeric/arithmetic.js";
import { readList } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import {
  requireChoice,
  requireFiniteList,
  requireList,
  requireOptions,
  requirePositive,
} from "../../numeric/guards.js";
import type { Complex, RealScalar, Scalar } from "../../numeric/scalar.js";

/** Complex values: a list of `{ re, im }`, or two columns. */
export type MatsubaraValues = ArrayLike<Scalar> | Complex<ArrayLike<number>>;

/** Absolute standard errors of the real and of the imaginary parts: one for all, one a point, or two columns. */
export type MatsubaraErrors = number | ArrayLike<number> | Complex<ArrayLike<number>>;

/** Fermions have ρ ≥ 0 and odd frequencies; bosons have ωρ ≥ 0 and even ones. */
export type Statistics = "fermion" | "boson";

/** A Green's function or a self-energy on the imaginary axis. */
export interface MatsubaraData {
  /** The real ω_n, in any order and at any spacing. A negative one counts as the mirror image of a positive one. */
  frequencies: ArrayLike<RealScalar>;
  /** f(iω_n) = constant + ∫ ρ(ω)/(iω_n - ω) dω. They are rounded to doubles. */
  values: MatsubaraValues;
  /** They weight the fits. Default: all alike, and measured from the scatter. */
  errors?: MatsubaraErrors;
  /** Default: "boson" if the frequencies start at 0 or in the ratio 1 : 2, and otherwise "fermion". */
  statistics?: Statistics;
}

export interface Samples {
  frequencies: number[];
  values: Complex[];
  errors?: Complex[];
  statistics: Statistics;
}

/** Where a spectrum is wanted: at grid[j] + i delta. */
export interface Axis {
  grid: Float64Array;
  delta: number;
}

export const MIN_SAMPLES = 4;
const MAX_SAMPLES = 1e6;
const MAX_GRID = 20_000;
/** Frequencies this close are one frequency, printed twice. */
const SAME = 1e-9;

function isColumns(value: unknown): value is Complex<ArrayLike<number>> {
  return typeof value === "object" && value !== null && "re" in value && "im" in value;
}

function pairs(name: string, { re, im }: Complex<ArrayLike<number>>, count: number): Complex[] {
  requireFiniteList(`${name}.im`, im, count, count);
  return Array.from(requireFiniteList(`${name}.re`, re, count, count), (x, k) => ({ re: x, im: im[k] }));
}

function readErrors(errors: MatsubaraErrors, count: number): Complex[] {
  if (typeof errors === "number") return Array(count).fill({ re: requirePositive("errors", errors), im: errors });
  const list = isColumns(errors)
    ? pairs("errors", errors, count)
    : Array.from(requireFiniteList("errors", errors, count, count), (re) => ({ re, im: re }));
  // A part that a symmetry fixes is often printed with the error 0. It takes the other part's.
  return list.map(({ re, im }, k) => {
    if (Math.min(re, im) < 0 || re + im === 0) throw new ArgumentError(`errors[${k}]`, Math.min(re, im), "above 0");
    return { re: re || im, im: im || re };
  });
}

export function readSamples(data: MatsubaraData): Samples {
  requireOptions("data", data, ["frequencies", "values", "errors", "statistics"]);
  const given = readList(
    doubles,
    "frequencies",
    requireList("frequencies", data.frequencies, MIN_SAMPLES, MAX_SAMPLES),
  );
  const count = given.length;
  const values = isColumns(data.values)
    ? pairs("values", data.values, count)
    : readList(doubles.complex, "values", requireList("values", data.values, count, count));
  const errors = data.errors === undefined ? undefined : readErrors(data.errors, count);

  const rows: { frequency: number; value: Complex; index: number }[] = [];
  for (const index of [...given.keys()].sort((a, b) => Math.abs(given[a]) - Math.abs(given[b]))) {
    const frequency = Math.abs(given[index]);
    const value = given[index] < 0 ? doubles.complex.conj(values[index]) : values[index];
    const last = rows.at(-1);
    if (!last || frequency - last.frequency > SAME * frequency) rows.push({ frequency, value, index });
    else if (given[index] * given[last.index] >= 0) {
      throw new ArgumentError(`frequencies[${index}]`, given[index], "given once; split a file of several orbitals");
    } else last.value = { re: (last.value.re + value.re) / 2, im: (last.value.im + value.im) / 2 };
  }
  const frequencies = rows.map(({ frequency }) => frequency);
  requireList("the distinct |frequencies|", frequencies, MIN_SAMPLES);

  const looksBosonic = frequencies[0] === 0 || Math.abs(frequencies[1] / frequencies[0] - 2) < 1e-4;
  const statistics = data.statistics ?? (looksBosonic ? "boson" : "fermion");
  if (requireChoice("statistics", statistics, ["fermion", "boson"]) === "fermion" && frequencies[0] === 0) {
    throw new ArgumentError("statistics", statistics, '"boson" when a frequency is 0');
  }
  const samples = { frequencies, values: rows.map(({ value }) => value), statistics };
  return errors ? { ...samples, errors: rows.map(({ index }) => errors[index]) } : samples;
}

export function readAxis({ grid, delta }: { grid: ArrayLike<number>; delta: number }): Axis {
  const points = new Float64Array(requireFiniteList("grid", grid, 2, MAX_GRID));
  const fall = points.findIndex((x, j) => j > 0 && x <= points[j - 1]);
  if (fall > 0) throw new ArgumentError(`grid[${fall}]`, points[fall], `above grid[${fall - 1}]`);
  return { grid: points, delta: requirePositive("delta", delta) };
}
