// The flux into the horizons, mode by mode: (leading term) S² (ρ^H)^(2l), after Nagar and Akcay 2012.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import type { Field } from "../numeric/field.js";
import { range } from "../numeric/grid.js";
import { requireChoice, requireNumber, requireOptions } from "../numeric/guards.js";
import { rationalFit, type RationalFit } from "../numeric/rational-fit.js";
import { type Expression, expression, expressions } from "../numeric/symbolic.js";
import { circularFlux } from "../teukolsky/circular-flux.js";
import { sphericalHarmonic } from "../teukolsky/harmonics.js";
import { closedForms } from "./coefficients.js";
import { type OrbitState, sourceOf, testMassOrbit } from "./factorized.js";
import type { Degrees } from "./model.js";
import { factorial, type Multipole, parityOf, powerSum, requireNu } from "./multipoles.js";
import { NU_TERMS } from "./residual.js";
import { readSeries, type Series, seriesAlgebra, sumAt } from "./series.js";

/** The 90 radii of the fits: 3.1 to 10 in tenths, then to 30. */
export const horizonRadii = (): number[] => [...range(31, 101).map((k) => k / 10), ...range(11, 31)];

/** The leading flux of m and -m together is ν² × this × x^(2l+5+ε). Its dependence on ν is known for l = 2 only. */
export function horizonPrefactor({ l, m }: Multipole, nu: number): number {
  const parity = parityOf({ l, m });
  const size =
    ((m * factorial(l)) / factorial(2 * l + 1, 2)) ** 2 *
    ((l + 2) / (l - 1)) *
    (parity === 0 ? (l + 1) / l : 4 * ((l + 1) / l) ** 2);
  const holes = powerSum(doubles, 4, 1, requireNu(nu));
  return 32 * Math.PI * size * sphericalHarmonic({ s: 0 - parity, l, m }, Math.PI / 2).re ** 2 * (l === 2 ? holes : 1);
}

/** ρ^H_lm of a test mass at x. `flux` is your own (M/μ)² dE/dt; by default it comes from Teukolsky's equation. */
export function horizonResidual({ l, m }: Multipole, x: number, options: { flux?: number } = {}): number {
  const [parity, orbit] = [parityOf({ l, m }), testMassOrbit(x)];
  const flux = requireNumber(
    "flux",
    requireOptions("options", options, ["flux"]).flux ?? circularFlux({ a: 0, r: 1 / x, l, m }).horizon,
    0,
  );
  return (
    (flux / (horizonPrefactor({ l, m }, 0) * x ** (2 * l + 5 + parity) * sourceOf(orbit, parity === 1) ** 2)) **
    (1 / (2 * l))
  );
}

const fits = new Map<string, RationalFit & { x: number[]; rho: number[] }>();

/**
 * The least-squares rational fit to the exact ρ^H_lm at `horizonRadii`, with those data. Default degrees: [4, 2].
 * `taylor` fixes the first coefficients; default [1].
 */
export function horizonFit(
  mode: Multipole,
  options: { degrees?: Degrees; taylor?: readonly number[] } = {},
): RationalFit & { x: number[]; rho: number[] } {
  const { degrees = [4, 2], taylor = [1] } = requireOptions("options", options, ["degrees", "taylor"]);
  const key = `${mode.l} ${mode.m} ${degrees} ${taylor}`;
  let fit = fits.get(key);
  if (!fit) {
    const x = horizonRadii().map((r) => 1 / r);
    const rho = x.map((point) => horizonResidual(mode, point));
    fits.set(key, (fit = { ...rationalFit(x, rho, { m: degrees[0], n: degrees[1], taylor }), x, rho }));
  }
  return fit;
}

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
  mode: Multipole,
  nu: number,
  rho: Series,
  flux: "infinity" | "horizon" = "infinity",
): number[][] {
  const power =
    (requireChoice("flux", flux, ["infinity", "horizon"]) === "horizon" ? 2 * mode.l + 5 : mode.l + 3) + parityOf(mode);
  return reexpand(
    doubles,
    energyForms().map((c) => c.at({ nu })),
    requireNu(nu),
    readSeries("rho", rho),
    [power, 2 * mode.l],
  ).rho;
}

export interface HorizonClosedForms {
  /** Q = X₁⁴ + X₂⁴. */
  leading: Expression;
  /** Q times the 1PN coefficient of the (2, 2) flux, in the harmonic M/r and in x. */
  fluxInRadius: Expression;
  fluxInX: Expression;
  /** 4Q times the 1PN coefficient of ρ^H₂₂, in x and in y. */
  rhoInX: Expression;
  rhoInY: Expression;
  /** x/y, and the ρ₂₂ of the flux at infinity, in powers of y and ln y through 3PN. */
  g: Expression[][];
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

/** The rate at which the hole with the share X of the mass grows, through 1PN, in the modes (2, 2) and (2, 1). */
export function tidalHeating(share: number, x: number): { even: number; odd: number } {
  const other = 1 - requireNumber("share", share, 0, 1);
  const leading = 6.4 * share ** 6 * other ** 2 * requireNumber("x", x, 0, 1) ** 9;
  return {
    even: leading * (1 + x * (9 - 3 * share * other - 6 * share ** 2 - 14 * share * other - 7 * other ** 2)),
    odd: leading * x,
  };
}

export interface HorizonOptions {
  nu: number;
  /** Default (2, 2). */
  mode?: Multipole;
  /**
   * "hybrid" (the default): the fit's Taylor series through y⁴, which for (2, 2) has the true 1PN term at any ν. "1PN":
   * only that term. "fit": the rational fit itself, for a test mass with x ≤ 1/3.1. Or your own ρ^H(y).
   */
  residual?: "hybrid" | "1PN" | "fit" | ((y: number) => number);
}

/**
 * The flux of one mode into the horizons over ν², as a function of the orbit, or for a test mass of x.
 *
 * @example horizonModel({ nu: 0, residual: "fit" })(1 / 6) // 2.6e-6
 */
export function horizonModel(options: HorizonOptions): (orbit: OrbitState | number) => number {
  const {
    nu,
    mode = { l: 2, m: 2 },
    residual = "hybrid",
  } = requireOptions("options", options, ["nu", "mode", "residual"]);
  const [parity, prefactor, dominant] = [parityOf(mode), horizonPrefactor(mode, nu), mode.l === 2 && mode.m === 2];
  let rho = residual as (y: number) => number;
  if (typeof residual !== "function") {
    const fit = (): RationalFit => horizonFit(mode, { taylor: dominant ? [1, 1] : [1] });
    if (requireChoice("residual", residual, ["hybrid", "1PN", "fit"]) === "fit") {
      const { at } = fit();
      // The fits have poles just past their data.
      rho = (y) => at(requireNumber("the x of a fitted horizon flux", y, 0, 1 / 3.1 + 1e-12));
    } else {
      const series = (residual === "1PN" && dominant ? [1, 1] : fit().taylor(residual === "1PN" ? 1 : 4)).map((c) => [
        c,
      ]);
      const { rhoInY, leading } = horizonClosedForms();
      if (dominant) series[1] = [rhoInY.at({ nu }) / (4 * leading.at({ nu }))];
      rho = (y) => sumAt(series, y);
    }
  }
  return (orbit) => {
    if (typeof orbit === "number" && nu > 0)
      throw new ArgumentError("orbit", orbit, "the state of an orbit when nu is not 0");
    const state = typeof orbit === "number" ? testMassOrbit(orbit) : orbit;
    const y = state.x * state.energy ** (2 / 3);
    return prefactor * y ** (2 * mode.l + 5 + parity) * sourceOf(state, parity === 1) ** 2 * rho(y) ** (2 * mode.l);
  };
}
