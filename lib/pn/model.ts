// What the models of energy, flux and mode amplitude share: small Padé approximants in doubles, and their poles.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireInteger, requireList, requireNumber } from "../numeric/guards.js";
import { lu } from "../numeric/lu.js";
import { horner } from "../numeric/polynomial.js";
import { findRoot } from "../numeric/solve.js";
import { minimalForm, numerator } from "../pade/recurrence.js";
import { frozen } from "./series.js";

/** A function of one variable, from 0 to 1, that knows its faults. */
export interface PnModel {
  (v: number): number;
  /** The real poles between 0 and 1, ascending. */
  readonly poles: number[];
  /** Poles before the last stable orbit, and terms in ν that are not known. */
  readonly warnings: string[];
}

export type Degrees = readonly [m: number, n: number];

/** The velocities of a test mass at the last stable orbit and at the light ring. */
export const V_LSO: number = 6 ** -0.5;
export const V_LIGHT_RING: number = 3 ** -0.5;

const SCAN = 500;

/** Past this many coefficients the recurrence, which does not pivot, loses too much. */
const RECURRENCE_LIMIT = 13;

/** The degrees asked for, or else the diagonal or the one below it (Damour, Iyer and Sathyaprakash). */
export function readDegrees(degrees: readonly number[] | undefined, order: number): Degrees {
  if (degrees === undefined) return [Math.floor(order / 2), Math.ceil(order / 2)];
  const [m, n] = Array.from(requireList("degrees", degrees, 2, 2), (d) => requireInteger("degrees", d, 0, 120));
  if (m + n > order)
    throw new ArgumentError("degrees", degrees, `[m, n] with m + n at most ${order}, for the order given`);
  return [m, n];
}

const toeplitzRows = (c: number[], m: number, n: number): number[][] =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n + 1 }, (_, j) => c[m + 1 + i - j] ?? 0));

export function padeForm(c: number[], [m, n]: Degrees): { p: number[]; q: number[] } {
  if (n === 0) return { p: c.slice(0, m + 1), q: [1] };
  if (m + n < RECURRENCE_LIMIT) return minimalForm(doubles, c, m, n);
  const rows = toeplitzRows(c, m, n);
  const q = [
    1,
    ...lu(
      doubles,
      rows.map((row) => row.slice(1)),
    ).solve(rows.map((row) => -row[0])),
  ];
  return { p: numerator(doubles, c, q, m), q };
}

export function padeValue({ p, q }: { p: number[]; q: number[] }, v: number): number {
  const lowest = v === 0 ? q.findIndex((c) => c !== 0) : 0;
  return v === 0 ? p[lowest] / q[lowest] : horner(doubles, p, v) / horner(doubles, q, v);
}

/** Where a continuous function changes sign between 0 and 1. */
export function signChanges(f: (v: number) => number, most = Infinity): number[] {
  const roots: number[] = [];
  for (let [k, last] = [2, f(1 / SCAN)]; k < SCAN && roots.length < most; k++) {
    const value = f(k / SCAN);
    if (last !== 0 && Math.sign(value) * Math.sign(last) <= 0) roots.push(findRoot(f, (k - 1) / SCAN, k / SCAN).root);
    last = value;
  }
  return roots;
}

/** A function, and the way to its poles. */
export interface Resummed {
  at(v: number): number;
  poles(): number[];
}

/** The Padé approximant with the logarithm frozen: one of its own at every point. */
export function frozenPade(series: number[][], [m, n]: Degrees): Resummed {
  const used = series.slice(0, m + n + 1);
  if (used.every((row) => row.length === 1)) {
    const form = padeForm(frozen(used, 0), [m, n]);
    return { at: (v) => padeValue(form, v), poles: () => signChanges((v) => horner(doubles, form.q, v)) };
  }
  // Jacobi's determinant is the denominator with no normalisation, so it stays finite where that changes sign.
  const jacobi = (v: number): number => {
    const scaled = frozen(used, Math.log(v)).map((c, k) => c / 2 ** k);
    return lu(doubles, [
      Array.from({ length: n + 1 }, (_, j) => (2 * v) ** j),
      ...toeplitzRows(scaled, m, n),
    ]).determinant();
  };
  return {
    at: (v) => (v === 0 ? used[0][0] : padeValue(padeForm(frozen(used, Math.log(v)), [m, n]), v)),
    poles: () => (n === 0 ? [] : signChanges(jacobi)),
  };
}

/** The poles are sought only when they are asked for. Those below `limit` are warned of. */
export function asModel(
  { at, poles }: Resummed,
  name: string,
  limit: () => number,
  warnings: string[] = [],
  variable = "v",
): PnModel {
  let found: number[] | undefined;
  const find = (): number[] => (found ??= poles().sort((a, b) => a - b));
  const faults = (): string[] =>
    find()
      .filter((pole) => pole < limit())
      .map((pole) => `The ${name} has a pole inside the inspiral, at ${variable} = ${pole.toPrecision(5)}.`);
  const model = (v: number): number => at(v >= 0 && v <= 1 ? v : requireNumber(variable, v, 0, 1));
  return Object.defineProperties(model, {
    poles: { get: find },
    warnings: { get: () => [...warnings, ...faults()] },
  }) as PnModel;
}

/** Refuses an option that the chosen model would ignore. */
export function refuseUnused<O extends object>(
  options: O,
  model: string,
  usedBy: Partial<Record<keyof O, readonly string[]>>,
): void {
  for (const [name, models] of Object.entries(usedBy) as [string, string[]][]) {
    const value = options[name as keyof O];
    if (value !== undefined && !models.includes(model))
      throw new ArgumentError(name, value, `left out with "${model}": it belongs to ${models.join(", ")}`);
  }
}
