// All the series of one l, derived twice so that rounding is measured and exact zeros are told from it.
import { bigFloats } from "../../numeric/arithmetic.js";
import type { BigFloat } from "../../numeric/big-float-core.js";
import { bitsFor } from "../../numeric/bits.js";
import { ConvergenceError } from "../../numeric/errors.js";
import { expand } from "./expansion.js";
import { type Floats, laurentTerm } from "./laurent.js";
import { modeAtHorizon, modeAtInfinity, type Rows } from "./multipole.js";
import { leadingAtHorizon, leadingAtInfinity, type LeadingTerm } from "./weights.js";

/** The non-zero terms of a series through v^order. */
export interface SeriesData {
  order: number;
  terms: { n: number; k: number; value: BigFloat }[];
}

export type SeriesName = "flux" | "horizon" | "rho" | "delta" | "horizonRho" | "nu";

/** Totals have l = m = 0, and ν has m = 0. */
export const seriesKey = (name: SeriesName, l = 0, m = 0): string => `${name},${l},${m}`;

export interface Derivation {
  order: number;
  complete: number;
  digits: number;
}

function deriveAt(real: Floats, l: number, { order, complete }: Derivation): Map<string, Rows> {
  const relative = (power: number): number => (l <= complete ? order : Math.max(0, order - power));
  const longest = relative(2 * (l - 2));
  const expansion = expand(real, l, longest, relative(4 * l) > 0);
  const timesLeading = (rows: Rows, { coefficient, power }: LeadingTerm<BigFloat>): Rows =>
    rows.map((row) =>
      Array.from({ length: order + 1 }, (_, n) => (n < power ? real.zero : real.mul(row[n - power], coefficient))),
    );
  const nu = Array.from({ length: Math.floor(longest / 3) + 3 }, (_, q) => {
    const term = laurentTerm(real, expansion.delta, q);
    return q === 0 ? real.fromNumber(l) : q % 4 === 0 ? term : real.neg(term);
  });
  const found = new Map([[seriesKey("nu", l), [nu]]]);
  for (let m = 1; m <= l; m++) {
    const [far, near] = [leadingAtInfinity(real, l, m), leadingAtHorizon(real, l, m)];
    const infinity = modeAtInfinity(real, expansion, m, relative(far.power));
    const horizon = modeAtHorizon(real, expansion, m, relative(near.power));
    found.set(seriesKey("flux", l, m), timesLeading(infinity.eta, far));
    found.set(seriesKey("horizon", l, m), timesLeading(horizon.eta, near));
    found.set(seriesKey("rho", l, m), infinity.rho);
    found.set(seriesKey("delta", l, m), infinity.delta);
    found.set(seriesKey("horizonRho", l, m), horizon.rho);
  }
  return found;
}

const EXTRA_BITS = 48;

/** The series of the multipole l, each coefficient confirmed to `digits` by a run with fewer bits. Runs in a worker. */
export function deriveMultipole(l: number, derivation: Derivation): Map<string, SeriesData> {
  const wanted = bitsFor(derivation.digits);
  let bits = Math.max(96, wanted + 24) + Math.ceil(1.25 * derivation.order);
  let coarse = deriveAt(bigFloats(bits), l, derivation);
  for (let attempt = 0; attempt < 8; attempt++) {
    const real = bigFloats((bits += EXTRA_BITS));
    const fine = deriveAt(real, l, derivation);
    const found = new Map<string, SeriesData>();
    let settled = true;
    for (const [key, rows] of fine) {
      const before = coarse.get(key) as Rows;
      const terms = rows.flatMap((row, k) =>
        row.flatMap((value, n) => {
          // Rounding noise shrinks with the added bits; a true coefficient stays.
          const [size, old] = [real.log2Abs(value), real.log2Abs(before[k][n])];
          if (old === -Infinity || size < old - EXTRA_BITS / 4) return [];
          settled &&= real.log2Abs(real.sub(value, before[k][n])) < size - wanted;
          return [{ n, k, value }];
        }),
      );
      found.set(key, { order: rows[0].length - 1, terms: terms.sort((p, q) => p.n - q.n || p.k - q.k) });
    }
    if (settled) return found;
    coarse = fine;
  }
  throw new ConvergenceError(`the series of l = ${l} did not settle to ${derivation.digits} digits at ${bits} bits`);
}
