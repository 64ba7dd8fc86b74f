// The resummed flux that drives a test mass into a Kerr black hole.
import { range } from "../../numeric/grid.js";
import { requireChoice, requireObject, requireOptions } from "../../numeric/guards.js";
import { newtonianFluxPrefactor, tailSquared } from "../../pn/multipoles.js";
import { requireSpin } from "../../teukolsky/kerr.js";
import { HIGHEST_L, rhoSeries } from "./amplitudes.js";

/** The particle at one time, per unit mass. */
export interface KerrState {
  /** The Boyer-Lindquist time. */
  t: number;
  /** The Boyer-Lindquist radius. */
  r: number;
  /** dφ/dt. */
  omega: number;
  /** -u_t. */
  energy: number;
  /** u_φ. */
  angularMomentum: number;
}

/** dJ/dt over (μ/M)². */
export type KerrFlux = (state: KerrState) => number;

/**
 * How Kepler's law is given up in the plunge. "vPhi" (A in Harms et al.) uses the azimuthal velocity v_φ throughout;
 * "vOmega" (B) keeps it for the Newtonian factors and uses Ω^(1/3) elsewhere.
 */
export type FluxPrescription = "vPhi" | "vOmega";

const STATE = ["r", "omega", "energy", "angularMomentum"] as const;

/** r_Ω, with which Kepler's law Ω² r_Ω³ = 1 holds on circular orbits. */
const keplerRadius = (a: number, r: number): number => r * Math.cbrt(1 + a / r ** 1.5) ** 2;

/**
 * The factorized flux of angular momentum to infinity, from the modes up to l = 8. It has no horizon absorption, and
 * is too large near the last stable orbit of a fast prograde hole: twice the true flux at a = 0.9. The default
 * `prescription` is "vPhi".
 */
export function kerrFlux(a: number, options: { prescription?: FluxPrescription } = {}): KerrFlux {
  const { prescription = "vPhi" } = requireOptions("options", options, ["prescription"]);
  requireSpin(a);
  const azimuthal = requireChoice("prescription", prescription, ["vPhi", "vOmega"]) === "vPhi";
  const modes = range(2, HIGHEST_L + 1).flatMap((l) =>
    range(1, l + 1).map((m) => {
      const { plain, logarithmic } = rhoSeries(l, m, a);
      const lowered = !azimuthal && [21, 44].includes(10 * l + m);
      return {
        l,
        m,
        plain,
        logarithmic,
        lowered,
        weight: newtonianFluxPrefactor({ l, m }, 0),
      };
    }),
  );
  return (state) => {
    const { r, omega, energy, angularMomentum } = requireObject("state", state, STATE);
    if (omega === 0) return 0;
    const radius = keplerRadius(a, r);
    const vPhi = radius * omega;
    const v = azimuthal ? vPhi : Math.cbrt(omega);
    const log = Math.log(Math.abs(v));
    let sum = 0;
    for (const { l, m, plain, logarithmic, lowered, weight } of modes) {
      let rho = 0;
      for (let n = plain.length - 1; n >= 0; n--) rho = rho * v + plain[n] + log * logarithmic[n];
      let amplitude = (l + m) % 2 === 0 ? energy : angularMomentum * v * vPhi;
      for (let j = 0; j < l; j++) amplitude *= rho * vPhi;
      sum += weight * tailSquared(l, m * omega) * (lowered ? amplitude / (vPhi * vPhi * radius) : amplitude) ** 2;
    }
    return omega * sum;
  };
}
