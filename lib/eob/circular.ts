import { ArgumentError } from "../numeric/errors.js";
import { requireNumber, requireOptions } from "../numeric/guards.js";
import { minimizeScalar } from "../numeric/minimize.js";
import { findRoot } from "../numeric/solve.js";
import type { OrbitState } from "../pn/factorized.js";
import { signChanges } from "../pn/model.js";
import { HAMILTONIAN_OPTIONS, type HamiltonianOptions, type Potential, potential } from "./potential.js";

/** One circular orbit of an effective-one-body Hamiltonian. */
export interface EobCircularOrbit extends OrbitState {
  /** M/r. */
  u: number;
  /** (HΩ)^(2/3), which rises all the way to the light ring. */
  y: number;
}

/** The result of `circularOrbits`. */
export interface EobCircularOrbits {
  /** The potential A(u), ascending in u. */
  potential: { numerator: number[]; denominator: number[] };
  /** The orbit at u = M/r, outside the light ring. */
  at(u: number): EobCircularOrbit;
  /** The orbit of x = Ω^(2/3), on the branch where that rises. */
  atX(x: number): EobCircularOrbit;
  /** The last stable orbit. */
  lso: EobCircularOrbit;
  /** The orbit of greatest frequency. */
  fastest: EobCircularOrbit;
  /** The maximum of u²A, where the energy of circular orbits diverges. */
  lightRing: { u: number; y: number };
}

export function circularState(metric: Potential, u: number): EobCircularOrbit {
  const [a, slope] = metric.a(u);
  const j = Math.sqrt(-slope / (u * (2 * a + u * slope)));
  const effectiveEnergy = Math.sqrt(a * (1 + j * j * u * u));
  const energy = Math.sqrt(1 + 2 * metric.nu * (effectiveEnergy - 1));
  const omega = (a * j * u * u) / (energy * effectiveEnergy);
  return { u, x: omega ** (2 / 3), y: (energy * omega) ** (2 / 3), omega, energy, effectiveEnergy, angularMomentum: j };
}

/** d ln j²/du along the circular orbits is this over A′ (u²A)′. */
export function stability(metric: Potential, u: number): number {
  const [a, first, second] = metric.a(u);
  return 2 * (u * a * second - a * first) - 4 * u * first * first;
}

export function orbitsOf(metric: Potential): EobCircularOrbits {
  const [ring] = signChanges((u) => 2 * metric.a(u)[0] + u * metric.a(u)[1], 1);
  const [stable] = signChanges((u) => stability(metric, u), 1);
  if (!(stable < ring))
    throw new ArgumentError("a5 and a6", metric.denominator, "such that A has a last stable orbit and a light ring");
  const at = (u: number): EobCircularOrbit => {
    if (!(requireNumber("u", u) > 0 && u < ring))
      throw new ArgumentError("u", u, `between 0 and the light ring, ${ring}`);
    return circularState(metric, u);
  };
  const fastest = at(minimizeScalar((u) => -circularState(metric, u).omega, stable, ring * (1 - 1e-12)).point);
  return {
    potential: { numerator: metric.numerator, denominator: metric.denominator },
    at,
    atX(x) {
      if (!(requireNumber("x", x) > 0 && x <= fastest.x))
        throw new ArgumentError("x", x, `above 0 and at most ${fastest.x}`);
      return at(findRoot((u) => circularState(metric, u).x - x, x / 2, fastest.u).root);
    },
    lso: at(stable),
    fastest,
    lightRing: { u: ring, y: Math.cbrt(metric.a(ring)[0] * ring * ring) },
  };
}

/**
 * The circular orbits of an effective-one-body Hamiltonian, stable and unstable.
 *
 * @example 1 / circularOrbits({ nu: 0.25, hamiltonian: "2PN" }).lso.u // 5.718
 */
export function circularOrbits(options: HamiltonianOptions): EobCircularOrbits {
  return orbitsOf(potential(requireOptions("options", options, HAMILTONIAN_OPTIONS)));
}
