import type { Field } from "../numeric/field.js";
import { requireInteger, requireOptions } from "../numeric/guards.js";
import { seriesProduct } from "../numeric/series.js";
import { type Expression, expression, expressions } from "../numeric/symbolic.js";
import { CLOSED_ORDER, closedForm, type PnOptions, readSet } from "./coefficients.js";

/** Exact coefficients, in the symbols nu, pi, gamma, ln2 and ln3. */
export interface ClosedForms {
  /** As `energyCoefficients`: entry [n][k] multiplies vⁿ (ln v)^k. */
  energy: Expression[][];
  /** As `fluxCoefficients`. */
  flux: Expression[][];
  /** -e(x)/x in powers of x = v², through 3PN at most: the series that the Padé energy resums. */
  invariantEnergy: Expression[];
}

/** -e(x)/x from E over -νx/2. With h = 1 + ε + νε²/2 and ε = E/ν, e = h² - 1. */
export function invariant<T>(field: Field<T>, energy: T[], nu: T): T[] {
  const shifted = (a: T[], factor: T): T[] => [field.zero, ...a.slice(0, -1).map((c) => field.mul(c, factor))];
  const withSquare = (a: T[], factor: T): T[] =>
    shifted(seriesProduct(field, a, a), factor).map((c, k) => field.add(c, a[k]));
  const quarter = field.fromNumber(-0.25);
  return withSquare(withSquare(energy, field.mul(nu, quarter)), quarter);
}

/**
 * The series of the energy and the flux for every ν at once, through v¹¹ at most.
 *
 * @example String(closedForms().flux[2][0]) // "-1247/336 - 35/12 nu"
 */
export function closedForms(options: Omit<PnOptions, "nu"> = {}): ClosedForms {
  const { order = 7, coefficientSet } = requireOptions("options", options, ["order", "coefficientSet"]);
  const length = requireInteger("order", order, 0, CLOSED_ORDER) + 1;
  const [energy, flux] = (["energy", "flux"] as const).map((quantity) =>
    Array.from({ length }, (_, n) => [...closedForm(quantity, n, readSet(coefficientSet))]),
  );
  const inX = energy.filter((_, n) => n % 2 === 0 && n <= 6).map(([c]) => c);
  return { energy, flux, invariantEnergy: invariant(expressions, inX, expression("nu")) };
}
