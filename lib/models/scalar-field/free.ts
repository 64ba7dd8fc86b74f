// The finite loop integrals of a free scalar field in four dimensions. Masses are in units of the scale M₀.
import { complex } from "../../numeric/complex.js";
import type { Complex } from "../../numeric/scalar.js";

/** 16π². */
export const LOOP = 16 * Math.PI ** 2;

export function freeTadpole(mass2: number): number {
  return (mass2 * Math.log(mass2) - mass2 + 1) / LOOP;
}

export function freeSettingSun(mass2: number): number {
  return (6 * freeTadpole(mass2)) / LOOP - (1.5 * mass2 * Math.log(mass2) ** 2) / LOOP ** 2;
}

/** At the Euclidean momentum Q. It vanishes at Q = 0 for mass2 = 1. */
export function freeBubble(Q: number, mass2: number): number {
  if (mass2 === 0) return (2 - 2 * Math.log(Q)) / LOOP;
  const x = Q / (2 * Math.sqrt(mass2));
  return (2 - Math.log(mass2) - (x === 0 ? 2 : (2 * Math.hypot(1, x) * Math.asinh(x)) / x)) / LOOP;
}

/** At the energy w = iQ, Re w ≥ 0. Below the real axis it is continued straight down: past threshold, onto the second sheet. */
export function continuedBubble(w: Complex, mass2: number): Complex {
  const { add, div, log, mul, sqrt, sub } = complex;
  const i = { re: 0, im: 1 };
  if (mass2 === 0) return div(add(2, mul(-2, log(w)), mul(Math.PI, i)), LOOP);
  const y = div(w, 2 * Math.sqrt(mass2));
  const root = y.re > 1 ? div(mul(sqrt(sub(y, 1)), sqrt(add(y, 1))), i) : sqrt(sub(1, mul(y, y)));
  // asin(y)/y, whose closed form cancels near 0.
  const ratio = complex.abs(y) < 1e-4 ? add(1, mul(y, y, 1 / 6)) : div(log(sub(root, mul(i, y))), mul(-1, i, y));
  return div(sub(2 - Math.log(mass2), mul(2, root, ratio)), LOOP);
}
