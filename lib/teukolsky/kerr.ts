// The Kerr black hole and its circular equatorial geodesics, with G = c = M = 1.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import type { RealArithmetic } from "../numeric/field.js";
import { requireInteger, requireOptions } from "../numeric/guards.js";
import type { RealScalar } from "../numeric/scalar.js";

/** The largest l of any harmonic. */
export const MAX_L = 800;

/** The spin as a double, once it is known to lie strictly between -1 and 1. */
export function requireSpin(a: RealScalar): number {
  const spin = doubles.from(a, "a");
  if (Math.abs(spin) < 1) return spin;
  throw new ArgumentError("a", a, "above -1 and below 1, the spins of a black hole that is not extremal");
}

export function requireHarmonic(s: number, l: number, m: number): void {
  requireInteger("s", s, -2, 2);
  requireInteger("l", l, Math.abs(s), MAX_L);
  requireInteger("m", m, -l, l);
}

/** The radius of the circular photon orbit, inside which no particle can circle. a < 0 is retrograde. */
export function lightRing(a: number): number {
  return a === 0 ? 3 : 2 + 2 * Math.cos((2 / 3) * Math.acos(-requireSpin(a)));
}

/** The radius of the innermost stable circular orbit (Bardeen, Press and Teukolsky 1972). a < 0 is retrograde. */
export function innermostStableOrbit(a: number): number {
  requireSpin(a);
  const [p, q] = [Math.cbrt(1 + a), Math.cbrt(1 - a)];
  const z1 = 1 + p * q * (p + q);
  const z2 = Math.sqrt(3 * a * a + z1 * z1);
  // 3 - z1 = (p + q)(p - q)², which does not cancel at small spin.
  const difference = (2 * a) / (p * p + p * q + q * q);
  return 3 + z2 - difference * Math.sqrt((p + q) * (3 + z1 + 2 * z2));
}

/** The outer horizon's radius r₊ and angular velocity Ω_H = a/(2r₊). */
export function eventHorizon(a: number): { radius: number; omega: number } {
  const { outer } = horizons(doubles, requireSpin(a));
  return { radius: outer, omega: a / (2 * outer) };
}

export interface Horizons<R> {
  outer: R;
  inner: R;
  /** r₊ - r₋. */
  gap: R;
}

export function horizons<R>(real: RealArithmetic<R>, a: R): Horizons<R> {
  const { one, add, sub, mul, div } = real;
  const kappa = real.sqrt(mul(sub(one, a), add(one, a)));
  const outer = add(one, kappa);
  return { outer, inner: div(mul(a, a), outer), gap: add(kappa, kappa) };
}

/** The constants of a circular equatorial geodesic. */
export interface CircularOrbit<R = number> {
  /** The hole's spin; negative is retrograde. */
  a: R;
  /** The Boyer-Lindquist radius. */
  r: R;
  /** The orbital frequency Ω = 1/(r^(3/2) + a). */
  omega: R;
  /** Per unit rest mass. */
  energy: R;
  /** Per unit rest mass. */
  angularMomentum: R;
  /** dt/dτ. */
  timeDilation: R;
}

export function geodesic<R>(real: RealArithmetic<R>, spin: RealScalar, radius: RealScalar): CircularOrbit<R> {
  const { one, add, sub, mul, div, fromNumber } = real;
  const ring = lightRing(requireSpin(spin));
  const outside = (): Error => new ArgumentError("r", radius, `outside the light ring, at r = ${ring} for this spin`);
  if (!(doubles.from(radius, "r") > ring)) throw outside();
  const [a, r] = [real.from(spin, "a"), real.from(radius, "r")];
  const root = real.sqrt(r);
  const twist = div(a, mul(r, root));
  const normSquared = add(div(sub(r, fromNumber(3)), r), add(twist, twist));
  if (real.sign(normSquared) <= 0) throw outside();
  const norm = real.sqrt(normSquared);
  const momentum = add(sub(one, add(twist, twist)), div(mul(a, a), mul(r, r)));
  return {
    a,
    r,
    omega: div(one, add(mul(r, root), a)),
    energy: div(add(div(sub(r, fromNumber(2)), r), twist), norm),
    angularMomentum: div(mul(root, momentum), norm),
    timeDilation: div(add(one, twist), norm),
  };
}

/**
 * The circular equatorial geodesic at the Boyer-Lindquist radius r, stable or not. The particle always moves toward
 * +φ, so a < 0 is a retrograde orbit. `v` is Ω^(1/3), the variable of post-Newtonian series.
 *
 * @example circularOrbit({ a: 0, r: 6 }).energy // √(8/9)
 */
export function circularOrbit(orbit: { a: number; r: number }): CircularOrbit & { v: number; stable: boolean } {
  const { a, r } = requireOptions("orbit", orbit, ["a", "r"]);
  const constants = geodesic(doubles, a, r);
  return { ...constants, v: Math.cbrt(constants.omega), stable: constants.r >= innermostStableOrbit(constants.a) };
}
