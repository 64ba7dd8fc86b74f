// The residual amplitudes ρ_lm of the factorized modes, as series in x = v² and ln x.
import { doubles } from "../numeric/arithmetic.js";
import { requireChoice, requireInteger, requireObject, requireOptions } from "../numeric/guards.js";
import { type Expression, expression } from "../numeric/symbolic.js";
import { fluxTable } from "../teukolsky/series/table.js";
import { energyCoefficients } from "./coefficients.js";
import { asModel, frozenPade, type PnModel, readDegrees } from "./model.js";
import { type Multipole, parityOf, powerSum, requireNu } from "./multipoles.js";
import { algebra, readSeries, type PnSeries, sumAt } from "./series.js";

/** Options of `rhoCoefficients`. */
export interface RhoSeriesOptions {
  /** The last power of x, up to 10: 3 is 3PN. Default: as far as Damour, Iyer and Nagar go, 5 for (2, 2). */
  degree?: number;
  /** What is factored out of the odd modes: the angular momentum (the default) or the effective energy. */
  source?: "J" | "H";
  /** The series of ρ (the default) or of f = ρ^l. */
  form?: "rho" | "f";
}

/** Options of `rhoModel`. */
export interface RhoOptions extends RhoSeriesOptions {
  /** A Padé approximant with ln x frozen, in place of the Taylor polynomial. */
  degrees?: readonly number[];
  /** Takes out the factor 1 + c₁x first. */
  factored?: boolean;
  /** Your own series in x and ln x. */
  series?: PnSeries;
}

/** The terms in ν of x², x³, … */
export const NU_TERMS: Record<string, string[]> = {
  "2,2": [
    "-33025/21168 nu + 19583/42336 nu^2",
    "-48993925/9779616 nu + 41/192 pi^2 nu - 6292061/3259872 nu^2 + 10620745/39118464 nu^3",
  ],
  "2,1": ["-10993/14112 nu + 617/4704 nu^2"],
  "3,3": ["-1861/990 nu + 149/330 nu^2"],
  "3,1": ["-1685/1782 nu - 829/1782 nu^2"],
};

/** Whole coefficients of x², each still to be divided by (1 - 3ν)². */
const QUOTIENTS: Record<string, [numerator: string, denominator: number]> = {
  "3,2": ["-1444528 + 8050045 nu - 4725605 nu^2 - 20338960 nu^3 + 3085640 nu^4", 1603800],
  "4,4": ["-511573572 + 2338945704 nu - 313857376 nu^2 - 6733146000 nu^3 + 1252563795 nu^4", 317116800],
  "4,2": ["-114859044 + 295834536 nu + 1204388696 nu^2 - 3047981160 nu^3 - 379526805 nu^4", 317116800],
};

/** The degree in x that Damour, Iyer and Nagar give: the test-mass flux through 5.5PN fixes no more. */
export const printedDegree = ({ l, m }: Multipole): number => Math.max(1, 7 - l - ((l + m) % 2));

/** The coefficient of x in ρ_lm for any l and ν, with the source J. */
function firstCoefficient(multipole: Multipole, nu: number): number {
  const { l, m } = requireObject("multipole", multipole);
  const parity = parityOf({ l, m });
  const b = (k: number): number => powerSum(doubles, k, (-1) ** k, requireNu(nu));
  const c = (k: number): number => powerSum(doubles, k - 1, (-1) ** k, nu);
  if (parity === 0)
    return (
      nu / 3 -
      1 +
      1 / (2 * l) -
      b(l) / (l * c(l)) +
      ((3 / (2 * l) - (m * m * (l + 9)) / (2 * l * (l + 1) * (2 * l + 3))) * c(l + 2)) / c(l)
    );
  const spread = (l + 1) / (2 * l * l) - (m * m * (l + 4)) / (2 * l * (l + 2) * (2 * l + 3));
  const current = ((2 * l + 3) * b(l + 1) + 4 * nu * (l + 1) * b(l - 1)) / (2 * l * l) + spread * c(l + 3);
  return nu / 3 - 1 - (5 - nu / 3) / (2 * l) - nu / (2 * l * l) + current / c(l + 1);
}

/** The sources Ĥ_eff and j√x and the energy H/M of circular orbits, as series in v. */
export function sourceSeries(
  nu: number,
  order: number,
): { effective: number[][]; angular: number[][]; total: number[][] } {
  const energy = energyCoefficients({ nu, order, coefficientSet: "2005" });
  const [one, binding] = [algebra.through([[1]], order), algebra.through([[0], [0], ...energy], order)];
  return {
    effective: algebra.combine(1, algebra.combine(1, one, -0.5, binding), nu / 8, algebra.product(binding, binding)),
    angular: algebra.integrated(algebra.differentiated(energy, 2), -1),
    total: algebra.combine(1, one, -nu / 2, binding),
  };
}

/** An even series in v and ln v, in x and ln x. */
export const inX = (series: number[][]): number[][] =>
  series.filter((_, n) => n % 2 === 0).map((row) => row.map((c, k) => c / 2 ** k));

const parsed = new Map<string, Expression>();
const valueOf = (text: string, nu: number): number =>
  (parsed.get(text) ?? (parsed.set(text, expression(text)).get(text) as Expression)).at({ nu });

/**
 * The series of ρ_lm, for l ≤ 8, or to 1PN for l ≤ 60: entry [n][k] multiplies xⁿ (ln x)^k. The terms in ν are those known in 2009; the test-mass terms that
 * follow them are derived from Teukolsky's equation.
 *
 * @example rhoCoefficients({ l: 2, m: 2 }, 0)[1][0] // -43/42
 */
export function rhoCoefficients(multipole: Multipole, nu: number, options: RhoSeriesOptions = {}): number[][] {
  const { l, m } = requireObject("multipole", multipole);
  const parity = parityOf({ l, m });
  const {
    degree = printedDegree({ l, m }),
    source = "J",
    form = "rho",
  } = requireOptions("options", options, ["degree", "source", "form"]);
  const length = requireInteger("degree", degree, 0, l > 8 ? 1 : 10) + 1;
  const derived = degree > 1 ? fluxTable().mode(l, m).rho : undefined;
  const testMass = Array.from({ length }, (_, n) =>
    derived && n > 1
      ? Array.from({ length: Math.floor(n / 3) + 1 }, (_, k) => derived.coefficient(2 * n, k) / 2 ** k)
      : [n === 0 ? 1 : firstCoefficient({ l, m }, 0)],
  );
  const [added = [], quotient] = [NU_TERMS[`${l},${m}`], QUOTIENTS[`${l},${m}`]];
  const known = quotient ? 2 : 1 + added.length;
  const withNu = testMass.slice(0, known + 1).map(([c, ...logs], n) => {
    if (n < 2) return [n === 0 ? 1 : firstCoefficient({ l, m }, nu)];
    return [
      quotient ? valueOf(quotient[0], nu) / (quotient[1] * (1 - 3 * nu) ** 2) : c + valueOf(added[n - 2], nu),
      ...logs,
    ];
  });
  const converted = (rho: number[][], ratio: number): number[][] => {
    if (requireChoice("source", source, ["J", "H"]) === "H" && parity === 1) {
      const { effective, angular } = sourceSeries(ratio, 2 * rho.length - 2);
      rho = algebra.product(rho, algebra.power(inX(algebra.quotient(angular, effective)), 1, l));
    }
    return requireChoice("form", form, ["rho", "f"]) === "f" ? algebra.power(rho, l) : rho;
  };
  return [...converted(withNu, requireNu(nu)), ...converted(testMass, 0).slice(known + 1)];
}

/**
 * ρ_lm as a function of x, from its series or that of f = ρ^l, summed or resummed. Of a negative f it takes the modulus.
 *
 * @example rhoModel({ l: 2, m: 2 }, 0, { degrees: [2, 3] })(1 / 6) // 0.8147
 */
export function rhoModel(multipole: Multipole, nu: number, options: RhoOptions = {}): PnModel {
  requireObject("multipole", multipole);
  const {
    degrees,
    factored = false,
    series,
    ...rest
  } = requireOptions("options", options, ["degree", "source", "form", "degrees", "factored", "series"]);
  parityOf(multipole);
  const whole = series ? readSeries("series", series) : rhoCoefficients(multipole, nu, rest);
  const front = factored ? whole.slice(0, 2) : [[1]];
  const body = factored ? algebra.quotient(whole, algebra.through(front, whole.length - 1)) : whole;
  const { at, poles } = degrees
    ? frozenPade(body, readDegrees(degrees, body.length - 1))
    : { at: (x: number) => sumAt(body, x), poles: () => [] };
  const sum = factored ? (x: number): number => sumAt(front, x) * at(x) : at;
  const rho = rest.form === "f" ? (x: number): number => Math.abs(sum(x)) ** (1 / multipole.l) : sum;
  return asModel({ at: rho, poles }, `residual amplitude (${multipole.l}, ${multipole.m})`, () => 1 / 6, [], "x");
}
