// The 30PN series as shipped in data/flux-series. scripts/flux-table.js writes them.
import { readFileSync } from "node:fs";
import { bigFloats } from "../../numeric/arithmetic.js";
import { requireInteger, requireOptions } from "../../numeric/guards.js";
import type { RealFor } from "../../numeric/scalar.js";
import { type SeriesData, seriesKey } from "./derive.js";
import { assembleSeries, type FluxSeries, type SeriesSource } from "./flux-series.js";

export const TABLE = { order: 60, digits: 30, complete: 8 };

/** The file of the totals (l = 0) or of one multipole. Its columns are series, m, n, k and coefficient. */
export function tableFile(l: number): URL {
  return new URL(`../../../data/flux-series/${l === 0 ? "total" : `l${l}`}.csv`, import.meta.url);
}

const files = new Map<number, string[]>();
const loaded = new Map<string, SeriesData>();

function linesOf(l: number): string[] {
  if (!files.has(l)) files.set(l, readFileSync(tableFile(l), "utf8").split(/\r?\n/));
  return files.get(l)!;
}

const source: SeriesSource = (name, l = 0, m = 0) => {
  const key = seriesKey(name, l, m);
  if (!loaded.has(key)) {
    const real = bigFloats(128);
    const terms = linesOf(l)
      .filter((line) => line.startsWith(`${name},${m},`))
      .map((line) => line.split(","))
      .map(([, , n, k, value]) => ({ n: Number(n), k: Number(k), value: real.from(value) }));
    loaded.set(key, { order: name === "nu" ? terms[terms.length - 1].n : TABLE.order, terms });
  }
  return loaded.get(key) as SeriesData;
};

/**
 * What `fluxSeries` derives through v^60 (30PN), read at once from the table that padelab ships: the totals over all
 * modes, and the single modes to l = 8. `digits` may be up to 30.
 *
 * @example fluxTable().at(0.3, { order: 11 })
 * @example fluxTable().mode(2, 2).rho.coefficient(2) // -43/42
 */
export function fluxTable<O extends { digits?: number } = Record<never, never>>(options?: O): FluxSeries<RealFor<O>> {
  const { digits } = requireOptions<{ digits?: number }>("options", options ?? {}, ["digits"]);
  if (digits !== undefined) requireInteger("digits", digits, 1, TABLE.digits);
  return assembleSeries(source, TABLE.complete, digits);
}
