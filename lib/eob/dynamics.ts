// Hamilton's equations for the state [r, φ, p, j], with H_eff² = A (1 + j²u² + z p⁴u²) + κ p². κ is A²/D when p is
// conjugate to r, and 1 when it is conjugate to the tortoise radius.
import type { Derivative } from "../numeric/ode.js";
import type { OrbitState } from "../pn/factorized.js";
import { circularState, stability } from "./circular.js";
import type { Potential } from "./potential.js";

/** The energy lost in unit time, over ν². */
export type Loss = (state: OrbitState) => number;

export interface Motion extends OrbitState {
  /** dr/dt and dp/dt. */
  radial: number;
  force: number;
}

export function motion(metric: Potential, r: number, p: number, j: number): Motion {
  const { nu, quartic, tortoise } = metric;
  const u = 1 / r;
  const [a, aSlope] = metric.a(u);
  const [d, dSlope] = metric.d(u);
  const spin = j * j + quartic * p ** 4;
  const kappa = tortoise ? 1 : (a * a) / d;
  const kappaSlope = tortoise ? 0 : (a * (2 * aSlope - (a * dSlope) / d)) / d;
  const effectiveEnergy = Math.sqrt(a * (1 + spin * u * u) + kappa * p * p);
  const energy = Math.sqrt(1 + 2 * nu * (effectiveEnergy - 1));
  const scale = (tortoise ? a / Math.sqrt(d) : 1) / (2 * energy * effectiveEnergy);
  const omega = (a * j * u * u) / (energy * effectiveEnergy);
  // In the plunge Kepler's law fails, and the velocity is r_Ω Ω, with the radius at which it would hold.
  const psi = (2 * (1 + 2 * nu * (Math.sqrt(a * (1 + j * j * u * u)) - 1))) / -aSlope;
  return {
    x: (r * Math.cbrt(psi) * omega) ** 2,
    omega,
    energy,
    effectiveEnergy,
    angularMomentum: j,
    radial: scale * (2 * kappa * p + 4 * a * quartic * p ** 3 * u * u),
    force: scale * u * u * (aSlope * (1 + spin * u * u) + 2 * a * spin * u + kappaSlope * p * p),
  };
}

export function equations(metric: Potential, loss: Loss): Derivative {
  return (_, y, slope) => {
    const state = motion(metric, y[0], y[2], y[3]);
    slope[0] = state.radial;
    slope[1] = state.omega;
    slope[2] = state.force;
    // A trial step may land where the orbit has no meaning; the solver then shortens it.
    slope[3] = state.omega > 0 && state.omega < 1 && state.x < 1 ? (-metric.nu * loss(state)) / state.omega : NaN;
  };
}

/** The circular j at r, and the p at which the orbit shrinks as fast as the circular ones lose j. */
export function postAdiabatic(metric: Potential, loss: Loss, r: number): { p: number; j: number } {
  const u = 1 / r;
  const circular = circularState(metric, u);
  const [a, slope] = metric.a(u);
  const jSlope = (-u * circular.angularMomentum * stability(metric, u)) / (2 * slope * (2 * a + u * slope));
  const drift = (-metric.nu * loss(circular)) / (circular.omega * jSlope);
  const small = 1e-9;
  return {
    p: (drift * small) / motion(metric, r, small, circular.angularMomentum).radial,
    j: circular.angularMomentum,
  };
}
