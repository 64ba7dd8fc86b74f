import { requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { pade } from "../pade/pade.js";
import type { Rational } from "../pade/rational.js";
import { frozen, readSeries, type PnSeries } from "./series.js";

/** One approximant of a series, at the point studied. */
export interface SeriesEstimate {
  /** The degrees asked for. */
  degrees: [m: number, n: number];
  /** Whether the system was singular, so that the fraction has lower ones. */
  reduced: boolean;
  /** The approximant at v. */
  value: number;
  /** Value less `exact`, or else less the value that uses every term on the diagonal. */
  error: number;
  /** The real poles from 0 to `polesUpTo`, each with the distance to the nearest zero: a small one marks a doublet. */
  poles: { position: number; zeroDistance: number }[];
}

/** The result of `convergenceStudy`. */
export interface ConvergenceStudy {
  /** The partial sums. Entry n, here and in the next three, uses the terms through vⁿ. */
  taylor: SeriesEstimate[];
  /** The Padé staircase with the larger degree in the numerator. */
  above: SeriesEstimate[];
  /** The one with the larger degree in the denominator. */
  below: SeriesEstimate[];
  /** Levin's u transformation of the partial sums. */
  levin: number[];
  /** Entry n is [N - n/n], with all N + 1 terms. */
  antidiagonal: SeriesEstimate[];
  /** The decimals on which the last three values of a sequence agree. */
  settled: { taylor: number; above: number; below: number; levin: number };
}

function levin(terms: number[]): number {
  const live = terms.filter((term) => term !== 0);
  const k = live.length - 1;
  let [sum, top, bottom, binomial] = [0, 0, 0, 1];
  live.forEach((term, j) => {
    const weight = (binomial * ((j + 1) / (k + 1)) ** (k - 1)) / ((j + 1) * term);
    sum += term;
    top += weight * sum;
    bottom += weight;
    binomial *= -(k - j) / (j + 1);
  });
  return k < 0 ? 0 : top / bottom;
}

/**
 * Sums a series at v in every way: partial sums, both Padé staircases, the last antidiagonal and Levin's
 * transformation. Logarithms are frozen at v. `polesUpTo` (default v) is how far poles are sought.
 *
 * @example convergenceStudy(fluxCoefficients({ nu: 0, order: 11 }), 0.2).above[11].value // 0.939623
 */
export function convergenceStudy(
  series: PnSeries,
  v: number,
  options: { exact?: number; polesUpTo?: number } = {},
): ConvergenceStudy {
  const { exact, polesUpTo = v } = requireOptions("options", options, ["exact", "polesUpTo"]);
  const c = frozen(readSeries("series", series), Math.log(requirePositive("v", v)));
  const last = c.length - 1;
  const approximant = (m: number, n: number): Rational => pade(c.slice(0, m + n + 1), { m, n });
  const truth = requireNumber("exact", exact ?? approximant(Math.floor(last / 2), Math.ceil(last / 2)).at(v));
  requirePositive("polesUpTo", polesUpTo);
  const estimate = (m: number, n: number): SeriesEstimate => {
    const r = approximant(m, n);
    const real = r.poles().filter(({ re, im }) => Math.abs(im) < 1e-12 && re > 0 && re <= polesUpTo);
    const poles = real.map(({ re }) => ({
      position: re,
      zeroDistance: Math.min(...r.zeros().map((z) => Math.hypot(z.re - re, z.im))),
    }));
    return { degrees: [m, n], reduced: r.degrees[1] < n, value: r.at(v), error: r.at(v) - truth, poles };
  };
  const settled = (values: number[]): number =>
    Math.max(0, Math.min(16, Math.floor(-Math.log10(Math.max(...values.slice(-3)) - Math.min(...values.slice(-3))))));
  const taylor = c.map((_, n) => estimate(n, 0));
  const above = c.map((_, n) => estimate(Math.ceil(n / 2), Math.floor(n / 2)));
  const below = c.map((_, n) => estimate(Math.floor(n / 2), Math.ceil(n / 2)));
  const sums = c.map((_, n) => levin(c.slice(0, n + 1).map((a, k) => a * v ** k)));
  const digits = (list: SeriesEstimate[]): number => settled(list.map(({ value }) => value));
  return {
    taylor,
    above,
    below,
    levin: sums,
    antidiagonal: c.map((_, n) => estimate(last - n, n)),
    settled: { taylor: digits(taylor), above: digits(above), below: digits(below), levin: settled(sums) },
  };
}
