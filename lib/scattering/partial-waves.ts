import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { readList } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";

const C = doubles.complex;

/** k in 1/Å for a reduced mass in daltons and an energy in meV. Cross sections are then in Å². */
export function waveNumber(mass: number, energy: number): number {
  return Math.sqrt(0.47845067 * requirePositive("mass", mass) * requirePositive("energy", energy));
}

export interface PartialWaveOptions {
  /** The wave number. */
  k: number;
  /** Sum over P_J(cos(π - θ)), as for reactive scattering in DCS_Regge. Default false: over P_J(cos θ). */
  reactive?: boolean;
  /** Use S - 1 for S, as an elastic channel needs. Default false. */
  elastic?: boolean;
}

/** Angles are in radians, with 0 forward. Helicities are zero. */
export interface PartialWaves {
  /** f(θ) = (1/ik) Σ (J + 1/2) S_J P_J. */
  amplitude(theta: number): Complex;
  /** |f|². */
  differential(theta: number): number;
  /** (π/k²) Σ (2J + 1) |S_J|². */
  integral: number;
  /** The parts of f from the two travelling waves in P_J, for 0 < θ < π. Their sum is f only for large J sin θ. */
  nearside(theta: number): Complex;
  farside(theta: number): Complex;
  /** One if the sum has not converged by the last partial wave. */
  warnings: string[];
}

/** An angle strictly between 0 and π. @internal */
export function requireSideways(theta: number): number {
  if (requireNumber("theta", theta) > 0 && theta < Math.PI) return theta;
  throw new ArgumentError("theta", theta, "between 0 and π, without the ends");
}

/** A warning if the last of these terms is above a hundredth of the largest. @internal */
export function truncationWarnings(terms: readonly Complex[]): string[] {
  const share = C.abs(terms.at(-1)!) / terms.reduce((top, term) => Math.max(top, C.abs(term)), 0);
  if (!(share > 0.01)) return [];
  return [
    `The last partial wave is still ${share.toPrecision(2)} of the largest, so the sum over J has not converged. ` +
      "In an elastic channel it is S - 1 that dies away.",
  ];
}

/** Cross sections from s[J], J = 0, 1, ... */
export function partialWaves(s: ArrayLike<Scalar>, options: PartialWaveOptions): PartialWaves {
  const { k, reactive = false, elastic = false } = requireOptions("options", options, ["k", "reactive", "elastic"]);
  requirePositive("k", k);
  requireChoice("reactive", reactive, [true, false]);
  requireChoice("elastic", elastic, [true, false]);
  const terms = readList(C, "s", s).map((value) => (elastic ? C.sub(value, C.one) : value));
  const total = (weight: (lambda: number, J: number) => Complex): Complex =>
    C.div(
      C.dot(
        terms,
        terms.map((_, J) => C.scale(weight(J + 0.5, J), J + 0.5)),
      ),
      { re: 0, im: k },
    );

  function amplitude(theta: number): Complex {
    const x = (reactive ? -1 : 1) * Math.cos(requireNumber("theta", theta, 0, Math.PI));
    const legendre = [1, x];
    for (let J = 2; J < terms.length; J++)
      legendre.push(((2 * J - 1) * x * legendre[J - 1] - (J - 1) * legendre[J - 2]) / J);
    return total((_, J) => C.fromNumber(legendre[J]));
  }

  // The nearside wave is the one that goes as e^(-iλθ), in either convention.
  const side = (sign: number) => (theta: number) => {
    const angle = reactive ? Math.PI - requireSideways(theta) : requireSideways(theta);
    return total((lambda) =>
      complex.polar(
        (2 * Math.PI * lambda * Math.sin(theta)) ** -0.5,
        (reactive ? sign : -sign) * (lambda * angle - Math.PI / 4),
      ),
    );
  };
  return {
    amplitude,
    differential: (theta) => C.abs2(amplitude(theta)),
    integral: (Math.PI / k ** 2) * terms.reduce((sum, value, J) => sum + (2 * J + 1) * C.abs2(value), 0),
    nearside: side(1),
    farside: side(-1),
    warnings: truncationWarnings(terms),
  };
}
