// The flux into the horizons, mode by mode: (leading term) S² (ρ^H)^(2l), after Nagar and Akcay 2012.
import { doubles } from "../numeric/arithmetic.js";
import type { Field } from "../numeric/field.js";
import { requireChoice, requireNumber, requireObject, requireOptions } from "../numeric/guards.js";
import { type Expression, expression, expressions } from "../numeric/symbolic.js";
import { closedForms } from "./closed-forms.js";
import { type OrbitState, readOrbit, sourceOf } from "./factorized.js";
import { type HorizonFit, horizonFit, horizonPrefactor } from "./horizon-fit.js";
import { type Multipole, parityOf, powerSum, requireNu } from "./multipoles.js";
import { NU_TERMS } from "./rho.js";
import { readSeries, type PnSeries, seriesAlgebra, sumAt } from "./series.js";

/** g(y) = x/y through 3PN, where y = (HΩ)^(2/3), and g^power ρ(y g). */
function reexpand<T>(
  field: Field<T>,
  energy: T[],
  nu: T,
  rho: T[][],
  [p, q]: readonly [number, number],
): { g: T[][]; rho: T[][] } {
  const A = seriesAlgebra(field);
  const total = [[field.one], ...energy.slice(0, 3).map((c) => [field.mul(c, field.mul(nu, A.ratio(-1, 2)))])];
  const g = A.reverted(A.power(total, 2, 3));
  const long = A.through(g, rho.length - 1);
  return { g, rho: A.product(A.power(long, p, q), A.substituted(rho, long)) };
}

const energyForms = (): Expression[] =>
  closedForms({ order: 4 })
    .energy.filter((_, n) => n % 2 === 0)
    .map(([c]) => c);

/**
 * Rewrites a residual amplitude, a series in x and ln x, in y = (HΩ)^(2/3), which unlike x keeps rising up to the light
 * ring. The leading power of the flux at infinity or into the horizon is rewritten with it.
 */
export function inEnergyVariable(
  multipole: Multipole,
  nu: number,
  rho: PnSeries,
  options: { flux?: "infinity" | "horizon" } = {},
): number[][] {
  const { flux = "infinity" } = requireOptions("options", options, ["flux"]);
  requireObject("multipole", multipole);
  const power =
    (requireChoice("flux", flux, ["infinity", "horizon"]) === "horizon" ? 2 * multipole.l + 5 : multipole.l + 3) +
    parityOf(multipole);
  return reexpand(
    doubles,
    energyForms().map((c) => c.at({ nu })),
    requireNu(nu),
    readSeries("rho", rho),
    [power, 2 * multipole.l],
  ).rho;
}

/** The result of `horizonClosedForms`, in the symbol nu. */
export interface HorizonClosedForms {
  /** Q = X₁⁴ + X₂⁴. */
  leading: Expression;
  /** Q times the 1PN coefficient of the (2, 2) flux, in the harmonic M/r. */
  fluxInRadius: Expression;
  /** The same in x. */
  fluxInX: Expression;
  /** 4Q times the 1PN coefficient of ρ^H₂₂, in x. */
  rhoInX: Expression;
  /** The same in y = (HΩ)^(2/3). */
  rhoInY: Expression;
  /** x/y, in powers of y and ln y through 3PN. */
  g: Expression[][];
  /** The ρ₂₂ of the flux at infinity, in the same powers. */
  rho22InY: Expression[][];
}

/** The post-Newtonian algebra of the (2, 2) horizon flux, exactly, from the tidal heating of each hole. */
export function horizonClosedForms(): HorizonClosedForms {
  const { add, mul, neg } = expressions;
  const nu = expression("nu");
  const times = (factor: string, k: number): Expression => mul(expression(factor), powerSum(expressions, k, 1, nu));
  const fluxInRadius = neg([times("6", 6), times("14 nu", 4), times("7 nu^2", 2)].reduce(add));
  // M/r = x (1 + (1 - ν/3) x) enters to the ninth power, and S² = 1 - x.
  const fluxInX = add(fluxInRadius, times("9 - 3 nu", 4));
  const rhoInX = add(fluxInX, times("1", 4));
  const [second, third] = NU_TERMS["2,2"].map(expression);
  const rho22 = [
    [expression("1")],
    [expression("-43/42 + 55/84 nu")],
    [add(expression("-20555/10584"), second)],
    [add(expression("1556919113/122245200 - 428/105 gamma - 856/105 ln2"), third), expression("-214/105")],
  ];
  const { g, rho } = reexpand(expressions, energyForms(), nu, rho22, [5, 4]);
  return {
    leading: times("1", 4),
    fluxInRadius,
    fluxInX,
    rhoInX,
    rhoInY: add(rhoInX, mul(g[1][0], times("9", 4))),
    g,
    rho22InY: rho,
  };
}

/** Options of `horizonModel`. */
export interface HorizonOptions {
  /** m₁m₂/M², from 0 to 1/4. */
  nu: number;
  /** Default (2, 2). */
  multipole?: Multipole;
  /**
   * "hybrid" (the default): the fit's Taylor series through y⁴, which for (2, 2) has the true 1PN term at any ν. "1PN":
   * only that term. "fit": the rational fit itself, for a test mass with x ≤ 1/3.1. Or your own ρ^H(y).
   */
  rho?: "hybrid" | "1PN" | "fit" | ((y: number) => number);
}

/**
 * The flux of one mode into the horizons over ν², as a function of the orbit, or for a test mass of x.
 *
 * @example horizonModel({ nu: 0, rho: "fit" })(1 / 6) // 2.6e-6
 */
export function horizonModel(options: HorizonOptions): (orbit: OrbitState | number) => number {
  const {
    nu,
    multipole = { l: 2, m: 2 },
    rho: choice = "hybrid",
  } = requireOptions("options", options, ["nu", "multipole", "rho"]);
  requireObject("multipole", multipole);
  const [parity, prefactor, dominant] = [
    parityOf(multipole),
    horizonPrefactor(multipole, nu),
    multipole.l === 2 && multipole.m === 2,
  ];
  let rho = choice as (y: number) => number;
  if (typeof choice !== "function") {
    const fit = (): HorizonFit => horizonFit(multipole, { taylor: dominant ? [1, 1] : [1] });
    if (requireChoice("rho", choice, ["hybrid", "1PN", "fit"]) === "fit") {
      const { at } = fit();
      // The fits have poles just past their data.
      rho = (y) => at(requireNumber("the x of a fitted horizon flux", y, 0, 1 / 3.1 + 1e-12));
    } else {
      const series = (choice === "1PN" && dominant ? [1, 1] : fit().taylor(choice === "1PN" ? 1 : 4)).map((c) => [c]);
      const { rhoInY, leading } = horizonClosedForms();
      if (dominant) series[1] = [rhoInY.at({ nu }) / (4 * leading.at({ nu }))];
      rho = (y) => sumAt(series, y);
    }
  }
  return (orbit) => {
    const state = readOrbit(orbit, nu);
    const y = state.x * state.energy ** (2 / 3);
    return (
      prefactor * y ** (2 * multipole.l + 5 + parity) * sourceOf(state, parity === 1) ** 2 * rho(y) ** (2 * multipole.l)
    );
  };
}
