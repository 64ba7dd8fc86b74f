// The energy and the flux of a circular binary without spins, over their Newtonian values -νv²/2 and (32/5) ν² v¹⁰.
import { requireChoice, requireInteger, requireOptions } from "../numeric/guards.js";
import { type Expression, expression, expressions } from "../numeric/symbolic.js";
import { fluxTable } from "../teukolsky/series/table.js";
import { requireNu } from "./multipoles.js";

/**
 * "current": ν through 4PN in the energy and 4.5PN in the flux (Blanchet, Faye, Henry, Larrouturou and Trestini 2023).
 * "2005": ν through 3.5PN. "2000": ν through 2.5PN, with the 535/24 that was corrected to 583/24 in 2005.
 * "porter-2007": as "2005", with the sign of the 3PN term in ν as that paper prints it.
 */
export type CoefficientSet = "current" | "2005" | "2000" | "porter-2007";

/** The binary, and how much of its post-Newtonian series is used. */
export interface PnOptions {
  /** m₁m₂/M², from 0 to 1/4. */
  nu: number;
  /** The last power of v, up to 60: 7, the default, is 3.5PN. Past the set's terms in ν, those of a test mass follow. */
  order?: number;
  /** Today's coefficients (the default), or those of an earlier date. */
  coefficientSet?: CoefficientSet;
}

const KNOWN: Record<CoefficientSet, number> = { current: 9, "2005": 7, "2000": 5, "porter-2007": 7 };

/** The last power of v whose flux coefficient is held in closed form. */
export const CLOSED_ORDER = 11;
export const MAX_ORDER = 60;

const ENERGY_NU: Record<number, string> = {
  2: "-1/12 nu",
  4: "19/8 nu - 1/24 nu^2",
  6: "34445/576 nu - 205/96 pi^2 nu - 155/96 nu^2 - 35/5184 nu^3",
  8: `-123671/5760 nu + 9037/1536 pi^2 nu + 896/15 gamma nu + 1792/15 ln2 nu + 896/15 lnv nu - 498449/3456 nu^2
    + 3157/576 pi^2 nu^2 + 301/1728 nu^3 + 77/31104 nu^4`,
};

const FLUX_TEST_MASS = [
  "1",
  "0",
  "-1247/336",
  "4 pi",
  "-44711/9072",
  "-8191/672 pi",
  "6643739519/69854400 + 16/3 pi^2 - 1712/105 gamma - 3424/105 ln2 - 1712/105 lnv",
  "-16285/504 pi",
  "-323105549467/3178375200 + 232597/4410 gamma - 1369/126 pi^2 + 39931/294 ln2 - 47385/1568 ln3 + 232597/4410 lnv",
  "265978667519/745113600 pi - 6848/105 gamma pi - 13696/105 ln2 pi - 6848/105 lnv pi",
  `-2500861660823683/2831932303200 + 916628467/7858620 gamma - 424223/6804 pi^2 - 83217611/1122660 ln2
    + 47385/196 ln3 + 916628467/7858620 lnv`,
  "8399309750401/101708006400 pi + 177293/1176 gamma pi + 8521283/17640 ln2 pi - 142155/784 ln3 pi + 177293/1176 lnv pi",
];

const FLUX_NU: Record<number, string> = {
  2: "-35/12 nu",
  4: "9271/504 nu + 65/18 nu^2",
  5: "-583/24 pi nu",
  6: "-134543/7776 nu + 41/48 pi^2 nu - 94403/3024 nu^2 - 775/324 nu^3",
  7: "214745/1728 pi nu + 193385/3024 pi nu^2",
  8: `-1452202403629/1466942400 nu + 41478/245 gamma nu - 267127/4608 pi^2 nu + 479062/2205 ln2 nu + 47385/392 ln3 nu
    + 41478/245 lnv nu + 1607125/6804 nu^2 - 3157/384 pi^2 nu^2 + 6875/504 nu^3 + 5/6 nu^4`,
  9: "2062241/22176 pi nu + 41/12 pi^3 nu - 133112905/290304 pi nu^2 - 3719141/38016 pi nu^3",
};

const HISTORICAL: Partial<Record<CoefficientSet, Record<number, string>>> = {
  "2000": { 5: "-535/24 pi nu" },
  "porter-2007": { 6: "134543/7776 nu - 41/48 pi^2 nu - 94403/3024 nu^2 - 775/324 nu^3" },
};

/** Splits off the powers of the symbol lnv. */
export const byLogarithm = (form: Expression): Expression[] =>
  [0, 1].map((lnv) => form.coefficient({ lnv })).filter((c, k) => k === 0 || !expressions.isZero(c));

/** The coefficient of vⁿ in (2/x)(1 - (1 - 2x)/√(1 - 3x)), with x = v². */
function testMassEnergy(n: number): Expression {
  if (n % 2 === 1) return expressions.zero;
  const k = n / 2;
  // The coefficient of x^k in 1/√(1 - 3x).
  let root = expressions.one;
  for (let j = 1; j <= k; j++) root = expressions.mul(root, expression(`${3 * (2 * j - 1)}/${2 * j}`));
  return expressions.mul(root, expression(`${1 - 2 * k}/${k + 1}`));
}

const forms = new Map<string, Expression[]>();

/** The coefficient of vⁿ, exactly: one form for each power of ln v. */
export function closedForm(quantity: "energy" | "flux", n: number, set: CoefficientSet): Expression[] {
  const key = `${quantity} ${n} ${set}`;
  if (!forms.has(key)) {
    const inNu = n > KNOWN[set] ? "0" : quantity === "energy" ? ENERGY_NU[n] : (HISTORICAL[set]?.[n] ?? FLUX_NU[n]);
    const testMass = quantity === "energy" ? testMassEnergy(n) : expression(FLUX_TEST_MASS[n]);
    forms.set(key, byLogarithm(expressions.add(testMass, expression(inNu ?? "0"))));
  }
  return forms.get(key) as Expression[];
}

export const SERIES_OPTIONS = ["nu", "order", "coefficientSet"] as const;

export const readSet = (set: unknown = "current"): CoefficientSet =>
  requireChoice("coefficientSet", set, Object.keys(KNOWN) as CoefficientSet[]);

/** The checked options with their defaults, and a warning if they ask for terms in ν that are not known. */
export function readSeriesOptions({
  nu,
  order = 7,
  coefficientSet,
}: PnOptions): Required<PnOptions> & { warnings: string[] } {
  const set = readSet(coefficientSet);
  const hybrid = requireInteger("order", order, 0, MAX_ORDER) > KNOWN[set] && nu > 0;
  return {
    nu: requireNu(nu),
    order,
    coefficientSet: set,
    warnings: hybrid ? [`The terms past v^${KNOWN[set]} are those of a test mass.`] : [],
  };
}

/** E(v) over -νv²/2. Entry [n][k] multiplies vⁿ (ln v)^k. */
export function energyCoefficients(options: PnOptions): number[][] {
  const { nu, order, coefficientSet } = readSeriesOptions(requireOptions("options", options, SERIES_OPTIONS));
  return Array.from({ length: order + 1 }, (_, n) => closedForm("energy", n, coefficientSet).map((c) => c.at({ nu })));
}

/**
 * The flux at infinity over (32/5) ν² v¹⁰. Entry [n][k] multiplies vⁿ (ln v)^k.
 *
 * @example fluxCoefficients({ nu: 0, order: 6 })[6][1] // -1712/105
 */
export function fluxCoefficients(options: PnOptions): number[][] {
  const { nu, order, coefficientSet } = readSeriesOptions(requireOptions("options", options, SERIES_OPTIONS));
  const table = order > CLOSED_ORDER ? fluxTable() : undefined;
  return Array.from({ length: order + 1 }, (_, n) =>
    table && n > CLOSED_ORDER
      ? Array.from({ length: Math.floor(n / 6) + 1 }, (_, k) => table.coefficient(n, k))
      : closedForm("flux", n, coefficientSet).map((c) => c.at({ nu })),
  );
}
