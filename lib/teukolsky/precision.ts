import { arithmeticFor, type Real } from "../numeric/arithmetic.js";
import type { RealArithmetic } from "../numeric/field.js";
import { requireInteger } from "../numeric/guards.js";

const MAX_DIGITS = 300;

export function requireDigits(digits: number | undefined): number | undefined {
  return digits === undefined ? undefined : requireInteger("digits", digits, 1, MAX_DIGITS);
}

/** The engine that delivers `digits` after the rounding of a radial integration: double-double up to 26 digits. */
export function workingArithmetic(digits: number | undefined): RealArithmetic<Real> {
  return arithmeticFor(digits === undefined ? undefined : digits <= 26 ? 30 : Math.ceil(1.05 * digits) + 6);
}
