// Energy and angular momentum carried to infinity and into the horizon, and the recoil. All are quadratic in the field.
import { ArgumentError } from "../../numeric/errors.js";
import type { SplitComplex } from "../../numeric/fft.js";
import { sum } from "../../numeric/grid.js";
import { requireChoice, requireInteger, requireList, requireObject, requireOptions } from "../../numeric/guards.js";
import { complex } from "../../numeric/complex.js";
import { gaussLegendre } from "../../numeric/quadrature.js";
import { eventHorizon } from "../kerr.js";
import { harmonicsAt, lowestDegree } from "./angular.js";
import type { Evolution } from "./evolve.js";
import { accumulate, differentiate } from "./samples.js";
import { commonTimes, spacingOf, type StrainMode } from "./waveform.js";

/** Each mode counts together with its mirror image -m. From fields per unit μ/M, the fluxes are per (μ/M)². */
export interface FluxHistory {
  /** Retarded time at infinity, advanced time at the horizon. */
  t: Float64Array;
  /** dE/dt and dJ/dt. */
  energy: Float64Array;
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

/** In units of the speed of light; per (μ/M)² if the modes are per unit μ/M. */
export interface Recoil {
  /** The retarded time. */
  t: Float64Array;
  /** The flux of momentum, x + iy, and the hole's velocity, which is opposite to its integral. */
  flux: SplitComplex;
  velocity: SplitComplex;
  /** The speed at the end, and the largest on the way. */
  final: number;
  largest: number;
}

/** ∫ sin θ y_lm y_l′,m+1 d(cos θ). The integrand is a polynomial. */
function overlap(p: StrainMode, q: StrainMode): number {
  const { nodes, weights } = gaussLegendre(p.l + 3);
  const y = ({ l, m }: StrainMode, x: number): number =>
    harmonicsAt(-2, m, l - lowestDegree(-2, m) + 1, Math.acos(x)).values.at(-1)!;
  return sum(Array.from(nodes, (x, k) => weights[k] * Math.sqrt(1 - x * x) * y(p, x) * y(q, x)));
}

/**
 * The kick from the beating of neighbouring m, given modes with m ≥ 0, from the time at which they have settled. Then
 * the velocity is taken to circle about zero, as in a slow circular inspiral; with `start: "rest"` it starts from zero.
 */
export function recoil(modes: readonly StrainMode[], options: { start?: "circling" | "rest" } = {}): Recoil {
  const { start = "circling" } = requireOptions("options", options, ["start"]);
  requireStrainModes(modes);
  requireChoice("start", start, ["circling", "rest"]);
  modes.forEach(({ m }, k) => requireInteger(`modes[${k}].m`, m, 0, 40));
  const settled = Math.max(...modes.map((mode) => mode.settled));
  const times = modes.map((mode) => mode.t.filter((time) => time >= settled));
  if (times.some(({ length }) => length < 7)) {
    throw new ArgumentError("modes", modes, `recorded beyond t = ${settled}, where they settle: run for longer`);
  }
  const { t: u, cut } = commonTimes(times);
  const [re, im] = [new Float64Array(u.length), new Float64Array(u.length)];
  const newsOf = (mode: StrainMode): Float64Array[] => [cut(mode.t, mode.news.re), cut(mode.t, mode.news.im)];
  for (const p of modes) {
    for (const q of modes.filter(({ l, m }) => m === p.m + 1 && Math.abs(l - p.l) <= 1)) {
      const weight = overlap(p, q) / (8 * Math.PI);
      const [[pRe, pIm], [qRe, qIm]] = [newsOf(p), newsOf(q)];
      for (let k = 0; k < u.length; k++) {
        re[k] += weight * (pRe[k] * qRe[k] + pIm[k] * qIm[k]);
        im[k] += weight * (pIm[k] * qRe[k] - pRe[k] * qIm[k]);
      }
    }
  }
  // A flux that turns and grows at a steady rate has the integral Ṗ²/P̈.
  const spacing = spacingOf(u);
  const flux = { re: re[3], im: im[3] };
  const rate = { re: differentiate(re.subarray(0, 7), spacing)[3], im: differentiate(im.subarray(0, 7), spacing)[3] };
  const circling = start === "circling" && complex.abs(rate) > 0;
  const centre = circling ? complex.div(complex.mul(flux, flux), rate) : { re: 0, im: 0 };
  const [x, y] = (["re", "im"] as const).map((part) => {
    const momentum = accumulate({ re, im }[part], spacing);
    return momentum.map((value) => momentum[circling ? 3 : 0] - centre[part] - value);
  });
  const speed = x.map((value, k) => Math.hypot(value, y[k]));
  const largest = speed.reduce((most, value) => Math.max(most, value));
  return { t: u, flux: { re, im }, velocity: { re: x, im: y }, final: speed[u.length - 1], largest };
}

function requireStrainModes(modes: readonly StrainMode[]): void {
  Array.from(requireList("modes", modes), (mode, k) => requireObject(`modes[${k}]`, mode, ["t", "strain", "news"]));
  requireDistinct(modes);
}
