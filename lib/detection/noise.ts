import { readTable } from "../io/read-table.js";
import type { ColumnKey } from "../io/select.js";
import { ArgumentError } from "../numeric/errors.js";
import { findInterval, median } from "../numeric/grid.js";
import { requireChoice, requireFiniteList, requireList, requireNumber, requireOptions } from "../numeric/guards.js";
import { DESIGNS, type DetectorName } from "./designs.js";

/** A detector's noise. */
export interface NoiseCurve {
  /** The detector's or the file's. */
  name: string;
  /** Where the curve starts, in hertz. */
  low: number;
  /** Where it ends. */
  high: number;
  /** The one-sided power spectral density in 1/Hz. It is infinite where the detector is deaf. */
  at(frequency: number): number;
  /** Gaps in a table, and doubts about its units. */
  warnings: string[];
}

/** A curve, a detector's name, or the one-sided power spectral density as a function of hertz. */
export type Noise = NoiseCurve | DetectorName | ((frequency: number) => number);

/** Options of `tabulatedNoise` and `readNoiseCurve`. */
export interface NoiseTableOptions {
  /** What the values are: "power" in 1/Hz or "amplitude" in 1/√Hz. It is never guessed. */
  density: "power" | "amplitude";
  /** The curve's name. Default: the file's. */
  name?: string;
}

/** Rows further apart than this many times their neighbours' spacing enclose a gap. */
const GAP = 10;

/** Every name that `noiseCurve` knows. */
export const detectorNames: readonly DetectorName[] = Object.keys(DESIGNS) as DetectorName[];

const designs = new Map<string, NoiseCurve>();

/**
 * The noise curve of a named detector, or of a function.
 *
 * @example noiseCurve("advanced-ligo").at(100)
 */
export function noiseCurve(noise: Noise): NoiseCurve {
  if (typeof noise === "function") return { name: "custom", low: 0, high: Infinity, at: noise, warnings: [] };
  if (typeof noise === "object" && typeof noise?.at === "function" && noise.low < noise.high) return noise;
  const name = requireChoice("noise", noise, detectorNames);
  const [low, high, density] = DESIGNS[name];
  if (!designs.has(name))
    designs.set(name, { name, low, high, at: (f) => (f >= low && f <= high ? density(f) : Infinity), warnings: [] });
  return designs.get(name) as NoiseCurve;
}

/**
 * A measured or tabulated curve, interpolated as a power law between rows. A value of zero, NaN or infinity marks a
 * frequency without data, and so does a hole in the frequencies: the detector is deaf there, and `warnings` says so.
 */
export function tabulatedNoise(
  frequencies: ArrayLike<number>,
  values: ArrayLike<number>,
  options: NoiseTableOptions,
): NoiseCurve {
  const { density, name = "table" } = requireOptions("options", options ?? {}, ["density", "name"]);
  const power = requireChoice("density", density, ["power", "amplitude"]) === "power" ? 1 : 2;
  const f = Array.from(requireFiniteList("frequencies", frequencies, 2));
  f.forEach((value, k) => {
    if (k === 0) requireNumber("frequencies[0]", value, 0);
    else if (value <= f[k - 1])
      throw new ArgumentError(`frequencies[${k}]`, value, `above the one before, ${f[k - 1]}`);
  });
  const logs = Array.from(requireList("values", values, f.length, f.length), (value, k) => {
    if (typeof value !== "number" || value < 0)
      throw new ArgumentError(`values[${k}]`, value, "a number that is not negative");
    return f[k] > 0 ? power * Math.log(value) : NaN;
  });

  // A hole stands out on both a linear and a logarithmic scale, against the rows on either side.
  const width = (k: number): number => f[k + 1] - f[k];
  const ratio = (k: number): number => Math.log(f[k + 1] / f[k]);
  const hole = (k: number): boolean =>
    k > 0 &&
    k < f.length - 2 &&
    ratio(k) > 0.1 &&
    [width, ratio].every((size) => size(k) > GAP * Math.max(size(k - 1), size(k + 1)));
  const usable = f.slice(1).map((_, k) => Number.isFinite(logs[k] + logs[k + 1]) && !hole(k));
  const [first, last] = [usable.indexOf(true), usable.lastIndexOf(true)];
  if (first < 0) throw new ArgumentError("values", values, "positive and finite in at least two neighbouring rows");

  const warnings: string[] = [];
  const gaps = usable.flatMap((ok, k) =>
    k > first && k < last && !ok && usable[k - 1] ? [`${f[k]} to ${f[usable.indexOf(true, k)]} Hz`] : [],
  );
  if (gaps.length > 0) {
    const more = gaps.length > 5 ? ` and in ${gaps.length - 5} more gaps` : "";
    warnings.push(`No data from ${gaps.slice(0, 5).join(", ")}${more}: the detector counts as deaf there.`);
  }
  const typical = median(logs.filter(Number.isFinite)) / Math.LN10;
  if (typical < -60 || (power === 1 && typical > -28 && typical < -15)) {
    warnings.push(
      `For strain, these values look like ${power === 1 ? "an amplitude" : "a power"} density: check \`density\`.`,
    );
  }
  const at = (frequency: number): number => {
    if (!(frequency >= f[first] && frequency <= f[last + 1])) return Infinity;
    const k = Math.min(last, findInterval(f, frequency));
    return usable[k] ? Math.exp(logs[k] + ((logs[k + 1] - logs[k]) * Math.log(frequency / f[k])) / ratio(k)) : Infinity;
  };
  return { name, low: f[first], high: f[last + 1], at, warnings };
}

/**
 * `tabulatedNoise` from a file. `columns` names the frequency and the density. Default: the first two.
 *
 * @example readNoiseCurve("o4.txt", { density: "amplitude" })
 */
export function readNoiseCurve(
  path: string | URL,
  options: NoiseTableOptions & { columns?: readonly ColumnKey[] },
): NoiseCurve {
  const { columns = [0, 1], ...rest } = requireOptions("options", options ?? {}, ["density", "name", "columns"]);
  const table = readTable(path, {
    columns: [...(requireList("columns", columns, 2, 2) as ColumnKey[])],
    missing: "nan",
  });
  const curve = tabulatedNoise(table.real(0), table.real(1), { name: String(path).split(/[\\/]/).pop(), ...rest });
  return { ...curve, warnings: [...table.warnings, ...curve.warnings] };
}
