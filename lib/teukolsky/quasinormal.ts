import { doubles } from "../numeric/arithmetic.js";
import { ConvergenceError } from "../numeric/errors.js";
import { requireChoice, requireInteger, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { SOLAR_MASS_SECONDS } from "../numeric/units.js";
import { requireHarmonic, requireSpin } from "./kerr.js";
import { findResonance, type Mode, type Resonance } from "./resonance.js";
import { place } from "./spheroidal.js";

/** Which mode of which hole. */
export interface QuasinormalLabel {
  /** The spin weight: 0 scalar, -1 electromagnetic, -2 gravitational. */
  s: number;
  /** From max(|s|, |m|) to 200. */
  l: number;
  /** m a > 0 rotates with the hole. */
  m: number;
  /** The overtone, 0 to 7, counted without spin and followed from there. */
  n: number;
  /** The spin, with |a| at most 0.99999. */
  a: number;
}

/** Which of a pair of modes to give, and in which units. */
export interface QuasinormalOptions {
  /** The mode of the same m with Re ω < 0, which is -conj ω(l, -m, n). Default: false. */
  mirror?: boolean;
  /** The black hole's mass in solar masses, for `hertz` and `decayTime`. Default: 1. */
  mass?: number;
}

/** One complex frequency at which a hole rings. */
export interface QuasinormalMode {
  /** Mω, for the time dependence e^(-iωt). */
  frequency: Complex;
  /** The angular eigenvalue A, l(l + 1) - s(s + 1) without spin. */
  eigenvalue: Complex;
  /** The estimated absolute error of `frequency`. */
  error: number;
  /** Whether `error` is below 1e-10. */
  converged: boolean;
  /** Re ω/(2π) for the given mass. */
  hertz: number;
  /** -1/Im ω in seconds, for the given mass. */
  decayTime: number;
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

const { add, sub, scale, abs, conj, zero } = doubles.complex;
const MAX_L = 200;
const MAX_OVERTONE = 7;
const MAX_SPIN = 0.99999;
const ACCURACY = 1e-10;

function lost({ s, l, m, n }: Mode, a: number, why: string): ConvergenceError {
  return new ConvergenceError(`the mode s = ${s}, l = ${l}, m = ${m}, n = ${n} was lost at |a| = ${a}: ${why}`);
}

/** Climbs the Schwarzschild overtones, from the light ring's estimate of the fundamental (Dolan and Ottewill 2009). */
function withoutSpin(mode: Mode): Resonance {
  const { s, l } = mode;
  const half = l + 0.5;
  const start = { eigenvalue: { re: (l - s) * (l + s + 1), im: 0 }, peak: place(mode), depth: 32 + 8 * l };
  const re = (half + ((1 - s * s) / 3 - 65 / 216) / half) / Math.sqrt(27);
  const found: Resonance[] = [];
  for (let n = 0; n <= mode.n; n++) {
    const last = n > 0 ? found[n - 1].omega : { re, im: 0.5 / Math.sqrt(27) };
    const omega = n < 2 ? { re: last.re, im: last.im - 0.2 } : sub(scale(last, 2), found[n - 2].omega);
    const next = findResonance({ ...mode, n }, 0, { ...start, omega }, { tolerance: 1e-8, reach: 0.12 });
    if (!next) throw lost(mode, 0, `overtone ${n} was not found`);
    found.push(next);
  }
  return found[mode.n];
}

interface Waypoint extends Resonance {
  /** arcsin a, in which the modes stay smooth up to extremality. */
  angle: number;
}

/** Lagrange extrapolation through the last waypoints. */
function extrapolate(path: Waypoint[], angle: number, key: "omega" | "eigenvalue"): Complex {
  const weight = (p: Waypoint): number =>
    path.reduce((w, q) => (p === q ? w : (w * (angle - q.angle)) / (p.angle - q.angle)), 1);
  return path.reduce((sum, p) => add(sum, scale(p[key], weight(p))), zero);
}

/** Follows a mode from a = 0. A step counts only if the root lies far nearer its prediction than overtones do. */
function follow(mode: Mode, a: number): Resonance {
  const goal = Math.asin(a);
  let path: Waypoint[] = [{ ...withoutSpin(mode), angle: 0 }];
  for (let step = 0.004 / (1 + Math.abs(mode.m)), last = path[0]; last.angle < goal; last = path[path.length - 1]) {
    const angle = last.angle + 1.05 * step >= goal ? goal : last.angle + step;
    const spin = angle === goal ? a : Math.sin(angle);
    const allowed = (0.004 * Math.cos(angle)) / (1 + Math.cos(angle));
    const omega = extrapolate(path, angle, "omega");
    const guess = { ...last, omega, eigenvalue: extrapolate(path, angle, "eigenvalue") };
    const found = findResonance(mode, spin, guess, { tolerance: 1e-3 * allowed, reach: 3 * allowed });
    const miss = found && found.error < allowed / 100 ? abs(sub(found.omega, omega)) / allowed : Infinity;
    if (found && miss < 1) path = [...path.slice(-3), { ...found, angle }];
    step *= Math.max(0.4, Math.min(2, 0.7 * miss ** (-1 / path.length)));
    if (found && found.omega.re < 1e-3 && miss < 1) {
      throw lost(mode, spin, "it meets the imaginary axis, where Leaver's fraction does not converge");
    }
    if (step < 1e-7) throw lost(mode, spin, "no root of Leaver's fraction continues it");
  }
  return path[path.length - 1];
}

/**
 * A quasi-normal mode of a Kerr black hole, by Leaver's continued fraction. No table is used: the mode is found
 * without spin and followed to `a`. A mode that cannot be followed throws a ConvergenceError.
 *
 * @example quasinormalMode({ s: -2, l: 2, m: 2, n: 0, a: 0.68 }, { mass: 62 }).hertz // 273
 */
export function quasinormalMode(label: QuasinormalLabel, options: QuasinormalOptions = {}): QuasinormalMode {
  const { s, l, m, n, a } = requireOptions("mode", label, ["s", "l", "m", "n", "a"]);
  const { mirror = false, mass = 1 } = requireOptions("options", options, ["mirror", "mass"]);
  requireHarmonic(requireInteger("s", s, -2, 0), requireInteger("l", l, -s, MAX_L), m);
  requireInteger("n", n, 0, MAX_OVERTONE);
  requireSpin(a);
  requireNumber("a", a, -MAX_SPIN, MAX_SPIN);
  requireChoice("mirror", mirror, [false, true]);
  const seconds = requirePositive("mass", mass) * SOLAR_MASS_SECONDS;

  const mode = { s, l, m: a < 0 !== mirror ? -m : m, n };
  const rough = follow(mode, Math.abs(a));
  const size = Math.max(1, abs(rough.omega));
  const polish = (from: Resonance, tolerance: number): Resonance | undefined =>
    findResonance(mode, Math.abs(a), from, { tolerance: tolerance * size, reach: 1e-4 });
  const near = polish(rough, 1e-9) ?? rough;
  // Where levels are cheap, enough of them leave nothing but rounding.
  const fine = polish({ ...near, depth: Math.max(near.depth, Math.min(8 * near.depth, 2048)) }, 1e-12) ?? near;
  const error = fine.error + 2e-14 * size;
  const frequency = mirror ? { re: -fine.omega.re, im: fine.omega.im } : fine.omega;
  const converged = error < ACCURACY;
  return {
    frequency,
    eigenvalue: mirror ? conj(fine.eigenvalue) : fine.eigenvalue,
    error,
    converged,
    hertz: frequency.re / (2 * Math.PI * seconds),
    decayTime: -seconds / frequency.im,
    warnings: converged ? [] : [`the continued fraction has converged only to ${error.toExponential(1)}`],
  };
}
