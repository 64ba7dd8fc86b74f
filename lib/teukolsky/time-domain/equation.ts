// Teukolsky's equation for ψ = rΔ^s Ψ on a hyperboloidal slicing, one m at a time:
//   Cττ ψ_ττ + Cτρ ψ_τρ + Cρρ ψ_ρρ + Cτ ψ_τ + Cρ ψ_ρ + C0 ψ + Λψ = source.
import { requireNumber, requireOptions } from "../../numeric/guards.js";
import type { Complex } from "../../numeric/scalar.js";
import { eventHorizon, requireSpin } from "../kerr.js";
import { advance, type Chart, chartOf, ingoingShift, retardation, type SlicingName } from "./slicing.js";

export interface Perturbation {
  a: number;
  s: number;
  m: number;
}

/** On the equator. Off it, with x = cos θ, Cττ gains a²x² and Cτ gains 2iasx. */
export interface Coefficients {
  tt: number;
  tr: number;
  rr: number;
  t: Complex;
  r: Complex;
  zero: Complex;
}

/** The coefficients at ρ, arranged in powers of w = 1/r so that nothing cancels at null infinity. */
export function coefficients(chart: Chart, { a, s, m }: Perturbation, rho: number): Coefficients {
  const w = chart.inverseRadius(rho);
  const { slope, curve, kappa, kappaSlope } = chart.local(w);
  const p = 4 + w * kappa;
  const k = 1 + w * p;
  const delta = 1 - 2 * w + a * a * w * w;
  const g = a * a * w - s - 1;
  const bend = 4 + 2 * w * kappa + w * w * kappaSlope;
  return {
    tt: 8 * p - 2 * kappa - p * p * (1 - 2 * w) - a * a * k * k,
    tr: (4 * w - 2 * k * delta) * slope,
    rr: -w * w * delta * slope * slope,
    t: { re: 2 * (s + 1) - delta * bend - 2 * k * g - 2 * s * p, im: 2 * k * a * m },
    r: { re: -2 * w * (delta + s + w * g) * slope - w * w * delta * curve, im: 2 * w * w * a * m * slope },
    zero: { re: -2 * w * g, im: 2 * w * a * m },
  };
}

/** dρ/dτ of the ingoing and the outgoing radial characteristic. */
export function speeds({ tt, tr, rr }: Coefficients): { ingoing: number; outgoing: number } {
  const root = Math.sqrt(tr * tr - 4 * tt * rr);
  return { ingoing: (tr - root) / (2 * tt), outgoing: (tr + root) / (2 * tt) };
}

/** The Zerilli (even l + m) or Regge-Wheeler potential times r²/(1 - 2/r), which takes the place of C0 + Λ. */
export function masterPotential(l: number, m: number, w: number): number {
  const n = l * (l + 1);
  const eta = n - 2;
  return (l + m) % 2 !== 0 ? n - 6 * w : (eta * eta * (n + 6 * w) + 36 * w * w * (eta + 2 * w)) / (eta + 6 * w) ** 2;
}

/** The solver's time τ and compact radius ρ. */
export interface Slicing {
  /** ρ at the horizon. */
  horizon: number;
  /** ρ at null infinity. */
  scri: number;
  /** ρ at a Boyer-Lindquist radius. */
  rho(r: number): number;
  /** The Boyer-Lindquist radius at ρ. */
  radius(rho: number): number;
  /** h(r), the ingoing Kerr time on the slice τ = 0. */
  height(r: number): number;
  /** τ at the Boyer-Lindquist t and r. */
  tau(t: number, r: number): number;
  /** u = t - r* on a slice, by default at null infinity. */
  retardedTime(tau: number, r?: number): number;
  /** v = t + r* on a slice, by default at the horizon. */
  advancedTime(tau: number, r?: number): number;
  /** dρ/dτ of radial light rays on the equator. */
  speeds(rho: number): { ingoing: number; outgoing: number };
}

/**
 * The coordinates of the time-domain solver.
 *
 * @example hyperboloidalSlicing({ a: 0, slicing: 10 }).speeds(10).outgoing // 100/148
 */
export function hyperboloidalSlicing(choice: { a: number; slicing: SlicingName }): Slicing {
  const a = requireSpin(requireOptions("choice", choice, ["a", "slicing"]).a);
  const chart = chartOf(choice.slicing);
  const { radius: outer } = eventHorizon(a);
  const outside = (r: number): number => (r === Infinity ? r : requireNumber("r", r, outer));
  return {
    horizon: chart.local(1 / outer).rho,
    scri: chart.scri,
    rho: (r) => chart.local(1 / outside(r)).rho,
    radius: (rho) => 1 / chart.inverseRadius(requireNumber("rho", rho, 0, chart.scri)),
    height: (r) => chart.height(requireNumber("r", r, 0)),
    tau: (t, r) => requireNumber("t", t) + ingoingShift(a)(outside(r)).time - chart.height(r),
    retardedTime: (tau, r = Infinity) => requireNumber("tau", tau) + retardation(chart, a, outside(r)),
    advancedTime: (tau, r = outer) => requireNumber("tau", tau) + advance(chart, outside(r)),
    speeds: (rho) => speeds(coefficients(chart, { a, s: 0, m: 0 }, requireNumber("rho", rho, 0, chart.scri))),
  };
}
