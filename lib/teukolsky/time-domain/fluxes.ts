// Energy and angular momentum carried to infinity and into the horizon. All are quadratic in the field.
import { ArgumentError } from "../../numeric/errors.js";
import { requireList, requireObject } from "../../numeric/guards.js";
import { eventHorizon } from "../kerr.js";
import type { Evolution } from "./evolve.js";
import { accumulate } from "./samples.js";
import { commonTimes, spacingOf, type StrainMode } from "./waveform.js";

/** Each mode counts together with its mirror image -m. From fields per unit μ/M, the fluxes are per (μ/M)². */
export interface FluxHistory {
  /** Retarded time at infinity, advanced time at the horizon. */
  t: Float64Array;
  /** dE/dt. */
  energy: Float64Array;
  /** dJ/dt. */
  angularMomentum: Float64Array;
}

/** The fluxes into the horizon, per (μ/M)². */
export interface Absorption extends FluxHistory {
  /** The advanced time after which the fluxes are wrong. */
  reliableUntil: number;
}

function requireDistinct(modes: readonly { l: number; m: number }[]): void {
  const seen = new Set<string>();
  for (const { l, m } of Array.from(requireList("modes", modes))) {
    const label = `l = ${l}, |m| = ${Math.abs(m)}`;
    if (seen.has(label)) throw new ArgumentError("modes", label, "listed once, since -m is counted with m");
    seen.add(label);
  }
}

/** dE/du and dJ/du at null infinity. */
export function radiatedFlux(modes: readonly StrainMode[]): FluxHistory {
  requireStrainModes(modes);
  const { t, cut } = commonTimes(modes.map(({ t }) => t));
  const [energy, angularMomentum] = [new Float64Array(t.length), new Float64Array(t.length)];
  for (const { m, t: u, strain, news } of modes) {
    const [re, im, rateRe, rateIm] = [strain.re, strain.im, news.re, news.im].map((values) => cut(u, values));
    const weight = (m === 0 ? 1 : 2) / (16 * Math.PI);
    for (let k = 0; k < t.length; k++) {
      energy[k] += weight * (rateRe[k] ** 2 + rateIm[k] ** 2);
      angularMomentum[k] += weight * m * (im[k] * rateRe[k] - re[k] * rateIm[k]);
    }
  }
  return { t, energy, angularMomentum };
}

/** The horizon's radius, angular velocity and surface gravity, and the factor from ψ to its Weyl scalar. */
export function horizonConstants(a: number): { radius: number; omega: number; kappa: number; scale: number } {
  const { radius, omega } = eventHorizon(a);
  return { radius, omega, kappa: (radius - 1) / (2 * radius), scale: 1 / (16 * radius ** 3) };
}

/**
 * The growth of the hole's mass and angular momentum, from runs with s = 2, by Poisson's formulas (2004). They look
 * 14/κ ahead in time, so they hold only until that long before the run ends or the particle arrives: `reliableUntil`.
 */
export function absorbedFlux(runs: readonly Evolution[]): Absorption {
  requireList("runs", runs);
  runs.forEach((run, k) => {
    const { s, a } = requireObject(`runs[${k}]`, run, ["s", "a", "horizon"]);
    if (s !== 2) throw new ArgumentError(`runs[${k}].s`, s, "2, whose field carries the horizon's shear");
    if (a !== runs[0].a) throw new ArgumentError(`runs[${k}].a`, a, `the first run's spin, ${runs[0].a}`);
  });
  const modes = runs.flatMap(({ horizon }) => horizon);
  requireDistinct(modes);
  const { radius, omega, kappa, scale } = horizonConstants(runs[0].a);
  const { t, cut } = commonTimes(modes.map((mode) => mode.t));
  const spacing = spacingOf(t);
  const [energy, angularMomentum] = [new Float64Array(t.length), new Float64Array(t.length)];
  for (const { m, t: v, re, im } of modes) {
    // The field in the frame that turns with the horizon, integrated over its future and over its past.
    const [cos, sin] = [Math.cos, Math.sin].map((f) => v.map((time) => scale * f(m * omega * time)));
    const turned = [re.map((x, k) => x * cos[k] - im[k] * sin[k]), re.map((x, k) => x * sin[k] + im[k] * cos[k])];
    const future = turned.map((values) => cut(v, accumulate(values.toReversed(), spacing, kappa).reverse()));
    const past = turned.map((values) => cut(v, accumulate(values, spacing)));
    const weight = (m === 0 ? 1 : 2) * radius;
    for (let k = 0; k < t.length; k++) {
      const torque = ((weight * m) / kappa) * (future[0][k] * past[1][k] - future[1][k] * past[0][k]);
      angularMomentum[k] += torque;
      energy[k] += weight * (future[0][k] ** 2 + future[1][k] ** 2) + omega * torque;
    }
  }
  const end = Math.min(t[t.length - 1], ...runs.map(({ crossing = Infinity }) => crossing));
  return { t, energy, angularMomentum, reliableUntil: end - 14 / kappa };
}

/** The horizon's fluxes with their unreliable end replaced: the last good values go on, and fade by a tanh within 60 M. */
export function fadedAbsorption(absorption: Absorption): FluxHistory {
  const { t, energy, angularMomentum, reliableUntil } = requireObject("absorption", absorption, [
    "t",
    "energy",
    "angularMomentum",
    "reliableUntil",
  ]);
  const last = t.findLastIndex((v) => v <= reliableUntil);
  if (last < 0)
    throw new ArgumentError("reliableUntil", reliableUntil, `after the first time, ${t[0]}: run for longer`);
  const fade = (values: Float64Array): Float64Array =>
    t.map((v, k) => (values[Math.min(k, last)] * (1 - Math.tanh((v - reliableUntil - 30) / 10))) / 2);
  return { t, energy: fade(energy), angularMomentum: fade(angularMomentum) };
}

export function requireStrainModes(modes: readonly StrainMode[]): void {
  Array.from(requireList("modes", modes), (mode, k) => requireObject(`modes[${k}]`, mode, ["t", "strain", "news"]));
  requireDistinct(modes);
}
