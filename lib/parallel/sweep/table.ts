import { pathOf } from "../../io/files.js";
import { isBareComplex, isPlainObject } from "../../numeric/plain.js";
import type { SweepPoint } from "./grid.js";
import { readManifest, readOutcome } from "./store.js";

export interface SweepRow<Value = unknown> {
  parameters: SweepPoint;
  status: "done" | "failed" | "missing";
  value?: Value;
  /** The type and message of what the function threw. */
  error?: string;
}

/** A sweep's results in the order of its grid, by row and by column. */
export interface SweepTable<Value = unknown> {
  rows: SweepRow<Value>[];
  /** The parameters; the fields of the results, or "value"; and "error" unless every point is done. */
  names: string[];
  /** A cell with nothing to hold is null. */
  columns: unknown[][];
  warnings: string[];
}

function fieldsOf({ value }: SweepRow): SweepPoint {
  if (value === undefined) return {};
  return isPlainObject(value) && !isBareComplex(value) ? value : { value };
}

/** The results in a store as they stand, without the module and while the sweep is still running too. */
export function readSweep<Value = unknown>(store: string | URL): SweepTable<Value> {
  const folder = pathOf(store);
  const { points, mixed } = readManifest(folder);
  const rows = points.map((parameters): SweepRow<Value> => {
    const outcome = readOutcome(folder, parameters);
    if (!outcome) return { parameters, status: "missing" };
    if (outcome.error !== undefined) return { parameters, status: "failed", error: outcome.error };
    return { parameters, status: "done", value: outcome.value as Value };
  });

  const names: string[] = [];
  const columns: unknown[][] = [];
  const add = (records: SweepPoint[], prefix: string): void => {
    for (const field of new Set(records.flatMap(Object.keys))) {
      let name = field;
      while (names.includes(name)) name = `${prefix}.${name}`;
      names.push(name);
      columns.push(records.map((record) => (Object.hasOwn(record, field) ? record[field] : null)));
    }
  };
  add(points, "parameters");
  add(rows.map(fieldsOf), "value");
  const troubles = rows.map(({ status, error }) => (status === "done" ? {} : { error: error ?? "not computed" }));
  add(troubles, "sweep");

  const [failed, missing] = ["failed", "missing"].map((status) => rows.filter((row) => row.status === status));
  const warnings = [
    failed.length > 0 && `${failed.length} of ${rows.length} points failed, the first with ${failed[0].error}`,
    missing.length > 0 &&
      `${missing.length} of ${rows.length} points have no result yet; run the sweep again for them.`,
    !!mixed && "The module, the function or the shared data changed between runs, and earlier results were kept.",
  ].filter((text) => text !== false);
  return { rows, names, columns, warnings };
}
