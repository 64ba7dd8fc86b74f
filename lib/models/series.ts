// Series with a known power law at infinity: the test problems of Gluzman and Yukalov (Eur. Phys. J. Plus 131, 340, 2016).
import type { Decimal } from "decimal.js";
import { bigFloats } from "../numeric/arithmetic.js";
import type { BigFloat } from "../numeric/big-float-core.js";
import { bitsFor } from "../numeric/bits.js";
import { bigToDecimal } from "../numeric/convert.js";
import type { RealArithmetic } from "../numeric/field.js";
import { requireChoice, requireInteger, requireOptions } from "../numeric/guards.js";
import { taylor } from "../numeric/taylor.js";
import { schwingerGap } from "./schwinger.js";

type Big = RealArithmetic<BigFloat>;

interface Definition {
  exponent: string;
  alpha?: string;
  /** A formula for the amplitude at infinity. */
  amplitude: string;
  /** A formula for f/x^α, or a rule for its coefficients. */
  series: string | ((B: Big, order: number) => BigFloat[]);
  mostOrder?: number;
}

/** The series whose term k is the one before it times the fraction `ratio(k)`. */
const byRatio =
  (ratio: (k: number) => [number, number]) =>
  (B: Big, order: number): BigFloat[] => {
    const a = [B.one];
    for (let k = 1; k <= order; k++)
      a.push(B.div(B.mul(a[k - 1], B.fromNumber(ratio(k)[0])), B.fromNumber(ratio(k)[1])));
    return a;
  };

/** The ground state of p²/2 + x²/2 + g x⁴, by the recursion of Bender and Wu. */
function oscillator(B: Big, order: number): BigFloat[] {
  const a = [B.fromNumber(0.5)];
  const rows = [[B.one]];
  for (let n = 1; n <= order; n++) {
    const row = new Array<BigFloat>(2 * n + 2).fill(B.zero);
    for (let j = 2 * n; j >= 1; j--) {
      const earlier = a.slice(1).map((_, k) => rows[n - 1 - k][j] ?? B.zero);
      const sum = B.mulAdd(B.fromNumber((j + 1) * (2 * j + 1)), row[j + 1], B.dot(earlier, a, n - 1, 0, 1));
      row[j] = B.div(B.sub(sum, rows[n - 1][j - 2] ?? B.zero), B.fromNumber(2 * j));
    }
    rows.push(row);
    a.push(B.neg(row[1]));
  }
  return a;
}

/** (-1)^k / Γ(1 + k/2). */
function mittagLeffler(B: Big, order: number): BigFloat[] {
  const a = [B.one, B.div(B.fromNumber(-2), B.sqrt(B.pi()))];
  for (let k = 2; k <= order; k++) a.push(B.div(a[k - 2], B.fromNumber(k / 2)));
  return a.slice(0, order + 1);
}

/** ∫ (sin t/t³ - cos t/t²)² dt from 0 to x, over x, in w = x². */
function scattering(B: Big, order: number): BigFloat[] {
  const u = byRatio((k) => [-1, 2 * k * (2 * k + 3)])(B, order);
  return u.map((_, k) => B.div(B.dot(u, u, k + 1, 0, k, -1), B.fromNumber(9 * (2 * k + 1))));
}

const U = "exp(-4x)";

const DEFINITIONS: Record<SeriesName, Definition> = {
  mittagLeffler: { exponent: "-1", amplitude: "1/sqrt(pi)", series: mittagLeffler },
  oscillator: { exponent: "1/3", amplitude: "0.667986259155777", series: oscillator, mostOrder: 150 },
  correlation: { exponent: "-1", amplitude: "2", series: "sqrt(x^2 + 4) - x" },
  debyeHuckel: { exponent: "-1", amplitude: "2", series: "2/x - 2(1 - exp(-x))/x^2" },
  branchedPolymer: { exponent: "-1", amplitude: "1/3", series: byRatio((k) => [-3, 2 * k + 1]) },
  box: {
    exponent: "0",
    alpha: "-2",
    amplitude: "pi^2/128",
    series: "(1 + pi^4 x^2/32 + (pi^2 x/4) sqrt(1 + pi^4 x^2/64))/(8 pi^2)",
  },
  generatingFunction: { exponent: "1/3", amplitude: "2^(1/3)", series: "(sqrt(x^2 + 1) + x)^(1/3)" },
  scattering: { exponent: "0", alpha: "1/2", amplitude: "pi/15", series: scattering },
  wilsonLoop: { exponent: "-3/2", amplitude: "sqrt(2/pi)", series: byRatio((k) => [-(2 * k + 1), k * (k + 2)]) },
  errorFunction: {
    exponent: "0",
    alpha: "1/2",
    amplitude: "sqrt(pi)/2",
    series: byRatio((k) => [-(2 * k - 1), k * (2 * k + 1)]),
  },
  debye: { exponent: "-1", amplitude: "pi^2/6", series: debye },
  connectedMoments: {
    exponent: "0",
    amplitude: "1",
    series: `(121 ${U}^3 + 189199 ${U}^2 + 8180919 ${U} + 6561)/((81 - ${U}) (121 ${U}^2 + 20198 ${U} + 81))`,
  },
  schwinger: { exponent: "1/4", amplitude: "2/sqrt(pi)", series: schwingerGap, mostOrder: 16 },
};

/** (1/x) ∫ t/(e^t - 1) dt from 0 to x. */
function debye(B: Big, order: number): BigFloat[] {
  return taylor("x/(exp(x) - 1)", { order, digits: Math.ceil(B.bits / 3) }).map((c, k) =>
    B.div(B.from(c), B.fromNumber(k + 1)),
  );
}

/** The test problems of Gluzman and Yukalov. */
export type SeriesName =
  | "mittagLeffler"
  | "oscillator"
  | "correlation"
  | "debyeHuckel"
  | "branchedPolymer"
  | "box"
  | "generatingFunction"
  | "scattering"
  | "wilsonLoop"
  | "errorFunction"
  | "debye"
  | "connectedMoments"
  | "schwinger";

/** f = x^alpha Σ coefficients[k] x^k near 0, and f ~ amplitude x^exponent at infinity. */
export interface SeriesModel {
  /** Ascending. */
  coefficients: Decimal[];
  /** The leading power at 0, as an integer or `p/q`. */
  alpha: string;
  /** The power at infinity, likewise. */
  exponent: string;
  /** Exact, but for the oscillator, whose amplitude is the literature's value to 15 digits. */
  amplitude: Decimal;
}

/**
 * A test series through x^order (at most 400; the oscillator 150; the Schwinger model 16), to `digits` digits (default
 * 40 + 2 order). The "scattering" and "errorFunction" series are in w = x².
 *
 * @example
 * seriesModel("oscillator", { order: 3 }).coefficients; // 0.5, 0.75, -2.625, 20.8125
 */
export function seriesModel(name: SeriesName, options: { order: number; digits?: number }): SeriesModel {
  const {
    series,
    exponent,
    alpha = "0",
    amplitude,
    mostOrder = 400,
  } = DEFINITIONS[requireChoice("name", name, Object.keys(DEFINITIONS) as SeriesName[])];
  const order = requireInteger("order", requireOptions("options", options, ["order", "digits"]).order, 0, mostOrder);
  const digits = requireInteger("digits", options.digits ?? 40 + 2 * order, 1, 2000);
  const B = bigFloats(bitsFor(digits) + 4 * order + 64);
  const coefficients =
    typeof series === "string"
      ? taylor(series, { order, digits })
      : series(B, order).map((x) => bigToDecimal(x, digits));
  return { coefficients, alpha, exponent, amplitude: taylor(amplitude, { order: 0, digits })[0] };
}
