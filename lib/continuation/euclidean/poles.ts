// The poles of 1/(w² - M²(w)), for any analytic M².
import { complex } from "../../numeric/complex.js";
import { ConvergenceError } from "../../numeric/errors.js";
import type { Complex } from "../../numeric/scalar.js";
import { findComplexRoot, findRoot } from "../../numeric/solve.js";

export type GapMass = (w: Complex) => Complex;

/** Z = 1/(1 - dM²/ds) at w. For a real w, from the real part alone if `realPart` is set. */
export function residueAt(mass2: GapMass, w: Complex, realPart = false): Complex {
  const { div, mul, sub } = complex;
  const slope = div(sub(mass2(mul(w, 1 + 1e-5)), mass2(mul(w, 1 - 1e-5))), mul(w, w, 4e-5));
  return div(1, sub(1, realPart ? slope.re : slope));
}

/** The w > 0 nearest `guess` at which w² - Re M² rises through zero, or undefined if there is none within a factor 20. */
export function realPole(mass2: GapMass, guess: number): number | undefined {
  const gap = (re: number): number => re * re - mass2({ re, im: 0 }).re;
  const isAbove = gap(guess) > 0;
  for (let [w, step] = [guess, 1e-3]; w < 20 * guess && w > guess / 20; step = Math.min(2 * step, 0.05)) {
    const next = w * (isAbove ? 1 - step : 1 + step);
    if (gap(next) > 0 !== isAbove) return findRoot(gap, Math.min(w, next), Math.max(w, next)).root;
    w = next;
  }
  return undefined;
}

/** The root of w² = M²(w) that Muller's method reaches from `guess`, if any. A known `pole` of M² is divided out. */
export function complexPole(mass2: GapMass, guess: Complex, step?: number, pole?: Complex): Complex | undefined {
  const inverse = (w: Complex): Complex => complex.sub(complex.mul(w, w), mass2(w));
  try {
    const { root } = findComplexRoot(pole ? (w) => complex.mul(complex.sub(w, pole), inverse(w)) : inverse, guess, {
      step,
      tolerance: 1e-11,
      maxIterations: 30,
    });
    return complex.abs(inverse(root)) < 1e-6 * complex.abs(root) ** 2 ? root : undefined;
  } catch (error) {
    if (error instanceof ConvergenceError) return undefined;
    throw error;
  }
}
