import { requireInteger, requireOptions } from "../numeric/guards.js";
import type { CenteredValue } from "../numeric/polynomial-type.js";
import type { Scalar, Value } from "../numeric/scalar.js";
import { type Pade, pade } from "./pade.js";
import { readProblem, SERIES_OPTIONS, type ApproximantOptions } from "./problem.js";

/** One place in a Padé table. */
export interface PadeTableEntry<V extends Value = number> {
  /** The numerator's degree, as asked. */
  m: number;
  /** The denominator's degree, as asked. */
  n: number;
  /** The reduced approximant, whose degrees may be lower. */
  approximant: Pade<V>;
  /** The index of its block in `blocks`. */
  block: number;
}

/** The entries of a table that are one and the same function. */
export interface PadeBlock {
  /** That function's type, which is the block's first corner. */
  degrees: [m: number, n: number];
  /** How many entries of the block lie in the table. */
  entries: number;
}

/** All approximants up to a type. */
export interface PadeTable<V extends Value = number> {
  /** By rising n, and within that by rising m. */
  entries: PadeTableEntry<V>[];
  /** The square groups of entries that are one and the same function. */
  blocks: PadeBlock[];
  /** Whether every block is a single entry. */
  normal: boolean;
}

/**
 * Every reduced approximant from [0/0] to [m/n], for m and n up to 40, grouped into the square blocks of the table.
 *
 * @example
 * padeTable(taylor("cos(z)", { order: 10, exact: true }), { m: 5, n: 5 }).blocks.length; // 9
 */
export function padeTable<S extends Scalar, O extends ApproximantOptions>(
  coefficients: ArrayLike<S>,
  options: O,
): PadeTable<CenteredValue<S, O>> {
  requireOptions<ApproximantOptions>("options", options, SERIES_OPTIONS);
  requireInteger("m", options.m, 0, 40);
  requireInteger("n", options.n, 0, 40);
  readProblem(coefficients, options);

  const entries: PadeTableEntry<CenteredValue<S, O>>[] = [];
  const blocks: PadeBlock[] = [];
  const indices = new Map<string, number>();
  for (let n = 0; n <= options.n; n++) {
    for (let m = 0; m <= options.m; m++) {
      const approximant = pade(coefficients, { ...options, m, n }) as Pade<Value> as Pade<CenteredValue<S, O>>;
      const key = approximant.numerator.engine.isZero ? "zero" : String(approximant.degrees);
      if (!indices.has(key)) indices.set(key, blocks.push({ degrees: approximant.degrees, entries: 0 }) - 1);
      const block = indices.get(key)!;
      blocks[block].entries++;
      entries.push({ m, n, approximant, block });
    }
  }
  return { entries, blocks, normal: blocks.length === entries.length };
}
