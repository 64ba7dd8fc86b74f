import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireInteger, requireNumber, requireObject, requireOptions } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import {
  type Multipole,
  multipoles,
  newtonianFluxPrefactor,
  newtonianPrefactor,
  parityOf,
  requireNu,
  tailFactor,
  tailSquared,
} from "./multipoles.js";
import { rhoModel, type RhoOptions } from "./rho.js";

/** What a mode needs to know of the orbit, in units of the total and the reduced mass. */
export interface OrbitState {
  /** The squared velocity, which on a circular orbit is Ω^(2/3). */
  x: number;
  /** The angular velocity MΩ. */
  omega: number;
  /** The binary's energy H/M. */
  energy: number;
  /** H_eff/μ. */
  effectiveEnergy: number;
  /** J/(μM). */
  angularMomentum: number;
}

/** Options of `factorizedModes`. */
export interface FactorizedOptions {
  /** m₁m₂/M², from 0 to 1/4. */
  nu: number;
  /** From 2 to 8, the default. */
  lMax?: number;
  /** The source of the odd modes. Default "J". */
  source?: "J" | "H";
  /** The treatment of single modes, such as `{ "2,2": { degrees: [2, 3] } }`, or your own ρ(x). `all` is for the rest. */
  rho?: Record<string, Omit<RhoOptions, "source"> | ((x: number) => number)>;
  /** r₀. Default 2/√e, to which the phases belong. */
  tailScale?: number;
  /** The variable of the 2.5PN phases: y = (HΩ)^(2/3), the default, or x. */
  phaseVariable?: "x" | "y";
  /** "2009" has the term -493ν/42 of δ₂₁, which has since been corrected to -25ν/2. Default "current". */
  coefficientSet?: "current" | "2009";
}

/** One mode on one orbit, with each of its factors. */
export interface FactorizedMode {
  /** (R/M) h_lm = newtonian × relative, with relative = source × tail × e^(i delta) × rho^l. */
  h: Complex;
  /** The leading term, with its factor e^(-imφ). */
  newtonian: Complex;
  /** ĥ_lm, the mode over that. */
  relative: Complex;
  /** Ŝ: the effective energy, or for odd modes the angular momentum times √x. */
  source: number;
  /** T_lm, the resummed leading logarithms of the tails. */
  tail: Complex;
  /** The phase δ_lm that remains, in radians. */
  delta: number;
  /** The amplitude ρ_lm that remains. */
  rho: number;
}

/** An orbit is a state, or for a test mass just its x. */
export interface FactorizedModes {
  /** The factors of a mode at the azimuth `phi`, by default 0. */
  mode(multipole: Multipole, orbit: OrbitState | number, phi?: number): FactorizedMode;
  /** The flux of one mode (with -m) or of all, over ν². */
  flux(orbit: OrbitState | number, multipole?: Multipole): number;
  /** The poles that a resummed ρ has on stable orbits. */
  readonly warnings: string[];
}

/** The circular orbit of a test mass, stable or not, for 0 < x < 1/3. */
export function testMassOrbit(x: number): OrbitState {
  if (!(requireNumber("x", x) > 0 && x < 1 / 3)) throw new ArgumentError("x", x, "between 0 and 1/3, the light ring");
  const root = Math.sqrt(1 - 3 * x);
  return {
    x,
    omega: x ** 1.5,
    energy: 1,
    effectiveEnergy: (1 - 2 * x) / root,
    angularMomentum: 1 / (root * Math.sqrt(x)),
  };
}

/** A state as it is, or the orbit of a test mass at this x. */
export function readOrbit(orbit: OrbitState | number, nu: number): OrbitState {
  if (typeof orbit === "number" && nu === 0) return testMassOrbit(orbit);
  if (typeof orbit === "object" && orbit?.x > 0 && orbit.omega > 0) {
    if (!Number.isNaN(orbit.energy + orbit.effectiveEnergy + orbit.angularMomentum)) return orbit;
  }
  const fields = "{ x, omega, energy, effectiveEnergy, angularMomentum }";
  throw new ArgumentError(
    "orbit",
    orbit,
    `the state of an orbit, ${fields}, such as circularOrbits gives, or x if nu is 0`,
  );
}

export const sourceOf = (orbit: OrbitState, angular: boolean): number =>
  angular ? orbit.angularMomentum * Math.sqrt(orbit.x) : orbit.effectiveEnergy;

/** The coefficients of y^(3/2), y^(5/2) and y³ in δ_lm. Modes that are not listed have none. */
export function deltaCoefficients(
  multipole: Multipole,
  nu: number,
  options: Pick<FactorizedOptions, "coefficientSet"> = {},
): [number, number, number] {
  const { l, m } = requireObject("multipole", multipole);
  parityOf({ l, m });
  const { coefficientSet = "current" } = requireOptions("options", options, ["coefficientSet"]);
  const old = requireChoice("coefficientSet", coefficientSet, ["current", "2009"]) === "2009";
  const [two, three] = [1 - 2 * requireNu(nu), 1 - 3 * nu];
  const table: Record<string, number[]> = {
    "2,2": [7 / 3, -24 * nu, (428 * Math.PI) / 105],
    "2,1": [2 / 3, (old ? -493 / 42 : -25 / 2) * nu],
    "3,3": [13 / 10, (-80897 / 2430) * nu],
    "3,2": [(10 + 33 * nu) / (15 * three)],
    "3,1": [13 / 30, (-17 / 10) * nu],
    "4,4": [(112 + 219 * nu) / (120 * three)],
    "4,3": [(486 + 4961 * nu) / (810 * two)],
    "4,2": [(7 * (1 + 6 * nu)) / (15 * three)],
    "4,1": [(2 + 507 * nu) / (10 * two)],
    "5,5": [(96875 + 857528 * nu) / (131250 * two)],
  };
  const [first = 0, second = 0, third = 0] = table[`${l},${m}`] ?? [];
  return [first, second, third];
}

/**
 * The factorized multipoles of Damour, Iyer and Nagar, and their flux. For ν > 0 the orbits come from `padelab/eob`.
 *
 * @example factorizedModes({ nu: 0, lMax: 6 }).flux(1 / 6) / (6.4 / 6 ** 5) // 1.1303
 */
export function factorizedModes(options: FactorizedOptions): FactorizedModes {
  requireOptions("options", options, ["nu", "lMax", "source", "rho", "tailScale", "phaseVariable", "coefficientSet"]);
  const { nu, lMax = 8, rho: choices = {}, tailScale, coefficientSet } = options;
  const source = requireChoice("source", options.source ?? "J", ["J", "H"]);
  const inY = requireChoice("phaseVariable", options.phaseVariable ?? "y", ["x", "y"]) === "y";
  const labels = multipoles(requireInteger("lMax", lMax, 2, 8));
  requireOptions("rho", choices, ["all", ...labels.map(({ l, m }) => `${l},${m}`)]);
  const parts = labels.map(({ l, m }) => {
    const choice = choices[`${l},${m}`] ?? choices.all ?? {};
    const rho = typeof choice === "function" ? choice : rhoModel({ l, m }, nu, { ...choice, source });
    const [prefactor, weight] = [newtonianPrefactor({ l, m }, nu), newtonianFluxPrefactor({ l, m }, nu)];
    return {
      l,
      m,
      parity: (l + m) % 2,
      rho,
      prefactor,
      weight,
      phases: deltaCoefficients({ l, m }, nu, { coefficientSet }),
    };
  });
  const partOf = (multipole: Multipole): (typeof parts)[number] => {
    parityOf(multipole, lMax);
    const { l, m } = multipole;
    return parts[(l * (l + 1)) / 2 - 1 - m];
  };
  return {
    mode(multipole, orbit, phi = 0) {
      const [{ l, m, parity, prefactor, phases, rho: rhoAt }, state] = [partOf(multipole), readOrbit(orbit, nu)];
      const { x, omega, energy } = state;
      const speed = energy * omega;
      const delta = phases[0] * speed + phases[1] * (inY ? speed ** (5 / 3) : x ** 2.5) + phases[2] * speed ** 2;
      const [tail, rho, strength] = [
        tailFactor({ l, m }, { omega, energy, scale: tailScale }),
        rhoAt(x),
        sourceOf(state, parity === 1 && source === "J"),
      ];
      const newtonian = complex.mul(
        prefactor,
        complex.polar(nu * x ** ((l + parity) / 2), -m * requireNumber("phi", phi)),
      );
      const relative = complex.mul(tail, complex.polar(1, delta), strength * rho ** l);
      return { h: complex.mul(newtonian, relative), newtonian, relative, source: strength, tail, delta, rho };
    },
    flux(orbit, multipole) {
      const state = readOrbit(orbit, nu);
      const { x, omega, energy } = state;
      const [even, odd] = [state.effectiveEnergy ** 2, x * sourceOf(state, source === "J") ** 2];
      let sum = 0;
      for (const { l, m, parity, weight, rho } of multipole ? [partOf(multipole)] : parts) {
        if (weight > 0)
          sum += weight * (parity === 0 ? even : odd) * tailSquared(l, m * energy * omega) * (x * rho(x) ** 2) ** l;
      }
      return omega * omega * sum;
    },
    get warnings() {
      return parts.flatMap(({ rho }) => ("warnings" in rho ? (rho.warnings as string[]) : []));
    },
  };
}
