// The closed-form factors of a multipole (Damour, Iyer and Nagar 2009): R h_lm = (Newtonian mode) S T e^(iδ) ρ^l.
import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import type { Field } from "../numeric/field.js";
import { factorial, logGamma } from "../numeric/gamma.js";
import { requireInteger, requireNumber, requireObject, requireOptions, requirePositive } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { type Expression, expression, expressions } from "../numeric/symbolic.js";
import { sphericalHarmonic } from "../teukolsky/harmonics.js";

/** The labels of a mode. */
export interface Multipole {
  /** From 2. */
  l: number;
  /** From 1 to l. The mode -m is (-1)^l times the conjugate. */
  m: number;
}

/** The tail's length scale 2M/√e, to which the phases δ_lm belong. */
export const TAIL_SCALE: number = 2 / Math.sqrt(Math.E);

export const requireNu = (nu: unknown): number => requireNumber("nu", nu, 0, 0.25);

/** Checks the labels, and returns the parity ε = (l + m) mod 2. */
export function parityOf(multipole: Multipole, lMax = 60): number {
  const { l, m } = requireObject("multipole", multipole);
  return (requireInteger("l", l, 2, lMax) + requireInteger("m", m, 1, l)) % 2;
}

/** Every mode with m > 0, by rising l and falling m. */
export function multipoles(lMax: number): Multipole[] {
  requireInteger("lMax", lMax, 2, 60);
  return Array.from({ length: lMax - 1 }, (_, k) =>
    Array.from({ length: k + 2 }, (_, j) => ({ l: k + 2, m: k + 2 - j })),
  ).flat();
}

/** X₂^k + sign X₁^k, over X₂ - X₁ if sign < 0: a polynomial in ν = X₁X₂, since X^k = X^(k-1) - ν X^(k-2). */
export function powerSum<T>(field: Field<T>, k: number, sign: number, nu: T): T {
  let [now, next] = [sign > 0 ? field.fromNumber(2) : field.zero, field.one];
  for (let j = 0; j < k; j++) [now, next] = [next, field.sub(next, field.mul(nu, now))];
  return now;
}

/** b_k = X₂^k + (-1)^k X₁^k and c_k = X₂^(k-1) + (-1)^k X₁^(k-1), in `nu` and `X12` = X₁ - X₂. */
export function massPolynomials(k: number): { b: Expression; c: Expression } {
  const sign = (-1) ** requireInteger("k", k, 1, 100);
  const form = (power: number): Expression =>
    expressions.mul(expression(sign > 0 ? "1" : "-X12"), powerSum(expressions, power, sign, expression("nu")));
  return { b: form(k), c: form(k - 1) };
}

/**
 * The Newtonian mode is R h_lm = ν × this × x^((l+ε)/2) e^(-imΦ), with Φ the orbital phase. Body 1 is the heavier.
 *
 * @example newtonianPrefactor({ l: 2, m: 2 }, 0.25) // -8 √(π/5)
 */
export function newtonianPrefactor(multipole: Multipole, nu: number): Complex {
  const { l, m } = requireObject("multipole", multipole);
  const parity = parityOf({ l, m });
  const sign = (-1) ** m;
  const c = powerSum(doubles, l + parity - 1, sign, requireNu(nu)) * (sign > 0 ? 1 : -Math.sqrt(1 - 4 * nu));
  const root =
    parity === 0
      ? Math.sqrt(((l + 1) * (l + 2)) / (l * (l - 1)))
      : -2 * Math.sqrt(((2 * l + 1) * (l + 2) * (l * l - m * m)) / ((2 * l - 1) * (l + 1) * l * (l - 1)));
  const harmonic = sphericalHarmonic({ s: 0, l: l - parity, m: -m }, Math.PI / 2).re;
  const size = ((8 * Math.PI * m ** l) / factorial(2 * l + 1, 2)) * root * c * harmonic;
  const turns = (l + parity) % 4;
  const signed = turns < 2 ? size : -size;
  return turns % 2 === 0 ? { re: signed, im: 0 } : { re: 0, im: signed };
}

/** The Newtonian flux of m and -m together is ν² × this × x^(l+3+ε): 32/5 for the mode (2, 2). */
export function newtonianFluxPrefactor(multipole: Multipole, nu: number): number {
  requireObject("multipole", multipole);
  return (multipole.m * complex.abs(newtonianPrefactor(multipole, nu))) ** 2 / (8 * Math.PI);
}

/** |T_lm|², for k = m H Ω. It has no guards, for inner loops. */
export function tailSquared(l: number, k: number): number {
  let product = k === 0 ? 1 : (-4 * Math.PI * k) / Math.expm1(-4 * Math.PI * k);
  for (let s = 1; s <= l; s++) product *= 1 + (4 * k * k) / (s * s);
  return product;
}

export interface TailOptions {
  /** The orbital frequency MΩ. */
  omega: number;
  /** The binary's energy H over M. Default 1, for a test mass. */
  energy?: number;
  /** r₀, which changes the phase only. Default 2/√e. */
  scale?: number;
}

/** T_lm = Γ(l + 1 - 2ik)/l! e^(πk) e^(2ik ln(2mΩr₀)), with k = m H Ω: the resummed leading logarithms of the tails. */
export function tailFactor(multipole: Multipole, options: TailOptions): Complex {
  const { l, m } = requireObject("multipole", multipole);
  const { omega, energy = 1, scale = TAIL_SCALE } = requireOptions("options", options, ["omega", "energy", "scale"]);
  parityOf({ l, m });
  const k = m * requirePositive("energy", energy) * requirePositive("omega", omega);
  const angle = logGamma(doubles.complex, { re: l + 1, im: -2 * k }).im;
  return complex.polar(
    Math.sqrt(tailSquared(l, k)),
    angle + 2 * k * Math.log(2 * m * omega * requirePositive("scale", scale)),
  );
}
