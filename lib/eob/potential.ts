// The effective metric ds² = -A dt² + (D/A) dr² + r² dΩ², in u = M/r.
import { doubles } from "../numeric/arithmetic.js";
import { requireChoice, requireNumber } from "../numeric/guards.js";
import { horner } from "../numeric/polynomial.js";
import { derivative, padded, seriesQuotient } from "../numeric/series.js";
import { requireNu } from "../pn/multipoles.js";

/**
 * "2PN": the Taylor potentials of Buonanno and Damour 2000. "3PN": A as its [1/3] Padé approximant. "4PN": [1/4], with a₅.
 * "calibrated": [1/5], with a₅ and a₆ as Damour and Nagar 2009 fitted them to simulations, and a resummed D.
 */
export type HamiltonianName = "2PN" | "3PN" | "4PN" | "calibrated";

/** The binary and its Hamiltonian. */
export interface HamiltonianOptions {
  /** m₁m₂/M², from 0 to 1/4. */
  nu: number;
  /** Default "calibrated". */
  hamiltonian?: HamiltonianName;
  /** The coefficient of νu⁵ in A. Default: 0 for "4PN" and -6.37 for "calibrated". */
  a5?: number;
  /** That of νu⁶, for "calibrated". Default 50. */
  a6?: number;
}

export const HAMILTONIAN_OPTIONS = ["nu", "hamiltonian", "a5", "a6"] as const;

export interface Potential {
  nu: number;
  /** A = numerator/denominator, ascending in u. */
  numerator: number[];
  denominator: number[];
  /** A and its first two derivatives by u. */
  a(u: number): [number, number, number];
  /** D and its derivative by u. */
  d(u: number): [number, number];
  /** The coefficient of p⁴u² in H_eff²/A. */
  quartic: number;
  /** Whether p is conjugate to the tortoise radius, and so stays finite at the horizon. */
  tortoise: boolean;
}

export function potential({ nu, hamiltonian = "calibrated", ...free }: HamiltonianOptions): Potential {
  const order =
    2 +
    ["2PN", "3PN", "4PN", "calibrated"].indexOf(
      requireChoice("hamiltonian", hamiltonian, ["2PN", "3PN", "4PN", "calibrated"]),
    );
  const fitted = (name: "a5" | "a6", from: number, calibrated: number): number =>
    order >= from
      ? requireNumber(name, free[name] ?? (order === 5 ? calibrated : 0))
      : requireChoice(`${name}, with the ${hamiltonian} Hamiltonian,`, free[name] ?? 0, [0]);
  const taylor = [
    1,
    -2,
    0,
    ...[2, 94 / 3 - (41 * Math.PI ** 2) / 32, fitted("a5", 4, -6.37), fitted("a6", 5, 50)].map(
      (c) => c * requireNu(nu),
    ),
  ].slice(0, order + 2);

  // [1/n] of A is the inverse of [n/1] of 1/A, which needs no linear system and stays regular as ν → 0.
  const inverse = seriesQuotient(doubles, padded(doubles, [1], taylor.length), taylor);
  const ratio = inverse[order + 1] / inverse[order];
  const numerator = order === 2 ? taylor : [1, -ratio];
  const denominator = order === 2 ? [1] : inverse.slice(0, -1).map((c, k) => c - ratio * (inverse[k - 1] ?? 0));
  const slopes = (p: number[]): number[][] => {
    const first = [...derivative(doubles, p), 0];
    return [p, first, [...derivative(doubles, first), 0]];
  };
  const [[p0, p1, p2], [q0, q1, q2]] = [slopes(numerator), slopes(denominator)];
  const third = order === 2 ? 0 : 2 * (26 - 3 * nu) * nu;
  return {
    nu,
    numerator,
    denominator,
    a(u) {
      const [q, slope] = [horner(doubles, q0, u), horner(doubles, q1, u)];
      const a = horner(doubles, p0, u) / q;
      const first = (horner(doubles, p1, u) - a * slope) / q;
      return [a, first, (horner(doubles, p2, u) - 2 * first * slope - a * horner(doubles, q2, u)) / q];
    },
    d(u) {
      const [shift, slope] = [u * u * (6 * nu + third * u), u * (12 * nu + 3 * third * u)];
      return order === 5 ? [1 / (1 + shift), -slope / (1 + shift) ** 2] : [1 - shift, -slope];
    },
    quartic: order === 2 ? 0 : 2 * nu * (4 - 3 * nu),
    tortoise: order === 5,
  };
}
