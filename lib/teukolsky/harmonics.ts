// Spin-weighted spherical and spheroidal harmonics, for users.
import { doubles } from "../numeric/arithmetic.js";
import { requireNumber, requireOptions } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { requireHarmonic } from "./kerr.js";
import { sphericalValues } from "./spherical.js";
import { type HarmonicLabel, spheroidal } from "./spheroidal.js";

/** A spin-weighted spheroidal harmonic, of unit norm on the sphere. */
export interface SpheroidalHarmonic {
  /** A, which is l(l + 1) - s(s + 1) at aω = 0. */
  eigenvalue: number;
  /** The radial equation's λ = A + a²ω² - 2amω. */
  lambda: number;
  /** The harmonic is Σ coefficient ₛY_lm over these l. */
  mixing: { l: number; coefficient: number }[];
  /** The value, with e^(imφ), for 0 ≤ θ ≤ π. Default φ: 0. */
  at(theta: number, phi?: number): Complex;
  /** The derivative by θ. */
  derivative(theta: number, phi?: number): Complex;
}

const MAX_OBLATENESS = 1000;

/**
 * The spin-weighted spheroidal harmonic of a real aω. Its squared modulus integrates to 1 over the sphere, and it has a
 * positive overlap with the spherical harmonic of the same labels.
 *
 * @example spheroidalHarmonic({ s: -2, l: 2, m: 2, aOmega: 0.5 }).at(Math.PI / 3).re
 */
export function spheroidalHarmonic(label: HarmonicLabel & { aOmega: number }): SpheroidalHarmonic {
  const { s, l, m, aOmega } = requireOptions("harmonic", label, ["s", "l", "m", "aOmega"]);
  requireHarmonic(s, l, m);
  requireNumber("aOmega", aOmega, -MAX_OBLATENESS, MAX_OBLATENESS);
  const { eigenvalue, coefficients } = spheroidal(doubles, { s, l, m }, aOmega);
  const evaluate =
    (part: "values" | "slopes") =>
    (theta: number, phi = 0): Complex => {
      const half = requireNumber("theta", theta, 0, Math.PI) / 2;
      const angles: [number, number] = [Math.sin(half), theta === Math.PI ? 0 : Math.cos(half)];
      const size = doubles.dot(
        coefficients,
        sphericalValues(doubles, { s, m, size: coefficients.length }, angles)[part],
      );
      return { re: size * Math.cos(m * requireNumber("phi", phi)) + 0, im: size * Math.sin(m * phi) + 0 };
    };
  const lowest = Math.max(Math.abs(s), Math.abs(m));
  return {
    eigenvalue,
    lambda: eigenvalue + aOmega * (aOmega - 2 * m),
    mixing: coefficients.map((coefficient, j) => ({ l: lowest + j, coefficient })),
    at: evaluate("values"),
    derivative: evaluate("slopes"),
  };
}

/**
 * ₛY_lm(θ, φ), of unit norm on the sphere. s = 0 has the Condon-Shortley sign, and
 * ₋₂Y₂₂ = √(5/(64π)) (1 + cos θ)² e^(2iφ).
 */
export function sphericalHarmonic(label: HarmonicLabel, theta: number, phi = 0): Complex {
  return spheroidalHarmonic({ ...requireOptions("harmonic", label, ["s", "l", "m"]), aOmega: 0 }).at(theta, phi);
}
