// The phase diagram of two-loop φ⁴ theory, from closed forms. Masses are in units of the renormalisation scale.
import { ConvergenceError } from "../../numeric/errors.js";
import { geomspace } from "../../numeric/grid.js";
import { requireNumber, requirePositive } from "../../numeric/guards.js";
import { minimizeScalar } from "../../numeric/minimize.js";
import { findRoot } from "../../numeric/solve.js";
import { freeBubble, freeSettingSun, freeTadpole, LOOP } from "./free.js";

export const MAX_LAMBDA = 60;

function curvature(lambda: number, mass2: number): number {
  return mass2 - (lambda ** 2 / 6) * freeSettingSun(mass2);
}

/** Where the broken phase begins: the bareMass2 at which the potential is flat at φ = 0, and the gap mass squared there. */
export function criticalPoint(lambda: number): { bareMass2: number; mass2: number } {
  requireNumber("lambda", lambda, 0.1, MAX_LAMBDA);
  const mass2 = findRoot((x) => curvature(lambda, x), 1e-12, 1).root;
  return { bareMass2: mass2 - (lambda / 2) * freeTadpole(mass2), mass2 };
}

/** The bareMass2 at which the gap mass of the symmetric phase vanishes. */
export function masslessPoint(lambda: number): number {
  return -requireNumber("lambda", lambda, 0) / (2 * LOOP);
}

/**
 * The field and bareMass2 for the gap mass squared `mass2` when every line is a free one of that mass. This localised
 * approximation is also the first step of the full iteration.
 */
export function localizedSolution(lambda: number, mass2: number): { phi: number; bareMass2: number } {
  const bubble = freeBubble(0, requirePositive("mass2", mass2));
  const phi2 = (3 * curvature(requirePositive("lambda", lambda), mass2)) / (lambda * (1 - 1.5 * lambda * bubble));
  if (!(phi2 >= 0 && phi2 < Infinity))
    throw new ConvergenceError(`No real field has mass2 = ${mass2} at lambda = ${lambda}.`);
  return {
    phi: Math.sqrt(phi2),
    bareMass2: mass2 + (lambda ** 2 * phi2 * bubble) / 2 - (lambda / 2) * (phi2 + freeTadpole(mass2)),
  };
}

/** The bareMass2 below which the localised solution is lost, or undefined at couplings weak enough for it to go on for ever. */
export function localizedFold(lambda: number): number | undefined {
  const { mass2 } = criticalPoint(lambda);
  // The branch leaves the critical point toward lower masses only if the field equation's denominator is negative there.
  if (1.5 * lambda * freeBubble(0, mass2) <= 1) return undefined;
  const bareMass2 = (x: number): number => localizedSolution(lambda, x).bareMass2;
  const masses = geomspace(mass2 * (1 - 1e-9), mass2 * 1e-4, 400);
  const turn = masses.findIndex((x, k) => k > 0 && bareMass2(x) > bareMass2(masses[k - 1]));
  return minimizeScalar(bareMass2, masses[turn], masses[Math.max(turn - 2, 0)]).value;
}
