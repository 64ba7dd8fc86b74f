import { ArgumentError } from "../numeric/errors.js";
import { requireFiniteList, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { polarToCartesian } from "../numeric/polar.js";
import { cubicSpline } from "../numeric/spline.js";
import { MEGAPARSEC_SECONDS, SOLAR_MASS_SECONDS } from "../numeric/units.js";
import { sphericalHarmonic } from "../teukolsky/harmonics.js";
import { cartesianSplines, commonSpan, lastAbove, requireModeSum, type WaveformMode } from "./mode.js";
import { requireSamples, type TimeWaveform, warningsOf } from "./waveform.js";

/** Where the observer is. */
export interface ViewOptions {
  /** In megaparsecs. Default 100. */
  distance?: number;
  /** The angle between the line of sight and the orbit's axis. Default 0. */
  inclination?: number;
  /** Added to the phase of the dominant wave: twice the orbital phase. Default 0. */
  phase?: number;
}

/** Options of `strain`. */
export interface StrainOptions extends ViewOptions {
  /** The total mass, in solar masses. */
  mass: number;
  /** In hertz. Default 4096. */
  sampleRate?: number;
  /** The times t/M to keep. Default: all that the modes share; one that has faded away is zero past its end. */
  interval?: readonly number[];
  /** Fades in over this many cycles of the first mode with m > 0. Default 0. */
  taper?: number;
}

/** Both polarisations against time, as this library makes them. */
export interface Strain extends TimeWaveform {
  /** The time of the first sample, in seconds. */
  start: number;
  /** h₊. */
  plus: Float64Array;
  /** h×. */
  cross: Float64Array;
  /** Aliasing, and those of the model or the modes. */
  warnings: string[];
}

/** GM/(c²R) and the viewing angles, checked. */
export function readView(
  { distance = 100, inclination = 0, phase = 0 }: ViewOptions,
  mass: number,
): { scale: number; inclination: number; phase: number } {
  const scale =
    (requirePositive("mass", mass) * SOLAR_MASS_SECONDS) / (requirePositive("distance", distance) * MEGAPARSEC_SECONDS);
  return {
    scale,
    inclination: requireNumber("inclination", inclination, 0, Math.PI),
    phase: requireNumber("phase", phase),
  };
}

export const aliasWarnings = (frequency: number, sampleRate: number): string[] =>
  frequency > sampleRate / 2
    ? [`The wave reaches ${frequency.toPrecision(4)} Hz, above half the sample rate: its end is aliased.`]
    : [];

/** The factors of the samples in the first `cycles` of a phase, rising from 0 toward 1. */
function fadeIn(phase: Float64Array, cycles: number): number[] {
  const length = 2 * Math.PI * cycles;
  const shares = [];
  for (let k = 0; k < phase.length && phase[k] - phase[0] < length; k++)
    shares.push(Math.sin((Math.PI * (phase[k] - phase[0])) / (2 * length)) ** 2);
  return shares;
}

/**
 * h₊ - i h× = (M/R) Σ h_lm ₋₂Y_lm in seconds, from the modes with m ≥ 0 of a binary without precession.
 *
 * @example strain(readMode("h22.csv"), { mass: 60, distance: 400, taper: 3 })
 */
export function strain(modes: WaveformMode | readonly WaveformMode[], options: StrainOptions): Strain {
  const {
    mass,
    sampleRate = 4096,
    taper = 0,
  } = requireOptions("options", options, [
    "mass",
    "sampleRate",
    "interval",
    "taper",
    "distance",
    "inclination",
    "phase",
  ]);
  const view = readView(options, mass);
  const list = requireModeSum([modes].flat());
  const [first, last] = commonSpan(list);
  const [earliest, latest] = Array.from(
    options.interval ? requireFiniteList("interval", options.interval, 2, 2) : [-Infinity, Infinity],
  );
  const [from, to] = [Math.max(earliest, first), Math.min(latest, last)];
  const step = 1 / (requirePositive("sampleRate", sampleRate) * mass * SOLAR_MASS_SECONDS);
  if (!(to - from >= step))
    throw new ArgumentError("interval", options.interval, `longer than one sample, within ${first} to ${last}`);
  const times = new Float64Array(requireSamples("sampleRate", sampleRate, Math.floor((to - from) / step) + 1)).map(
    (_, k) => Math.min(to, from + k * step),
  );
  const [plus, cross] = [new Float64Array(times.length), new Float64Array(times.length)];
  let fade: number[] = [];
  let fastest = 0;
  const leading = list.find(({ m }) => m !== 0);
  for (const mode of list) {
    const { l = 2, m = 2 } = mode;
    const own = times.filter((time) => time <= mode.t[mode.t.length - 1]);
    const splines = m === 0 ? cartesianSplines(mode) : [mode.amplitude, mode.phase].map((y) => cubicSpline(mode.t, y));
    const [re, im] = splines.map((spline) => spline.sample(own));
    if (m > 0) {
      if (mode === leading) fade = fadeIn(im, requireNumber("taper", taper, 0));
      // The phase of a mode that has all but died away, or is absent, may be noise.
      const audible = re.some(Boolean) ? mode.t[lastAbove(mode, 0.01)] : -Infinity;
      for (let k = 1; k < im.length && own[k] <= audible; k++) fastest = Math.max(fastest, im[k] - im[k - 1]);
      for (let k = 0; k < im.length; k++) im[k] += (m * view.phase) / 2;
      polarToCartesian(re, im);
    }
    // The mode m = 0 is its own mirror image.
    const scale = m === 0 ? view.scale / 2 : view.scale;
    const [direct, mirror] = [m, -m].map(
      (order) => scale * sphericalHarmonic({ s: -2, l, m: order }, view.inclination).re,
    );
    const [even, odd] = [direct + (-1) ** l * mirror, direct - (-1) ** l * mirror];
    for (let k = 0; k < re.length; k++) {
      plus[k] += even * re[k];
      cross[k] += odd * im[k];
    }
  }
  fade.forEach((share, k) => {
    plus[k] *= share;
    cross[k] *= share;
  });
  return {
    sampleRate,
    start: from * mass * SOLAR_MASS_SECONDS,
    plus,
    cross,
    warnings: [...warningsOf(list), ...aliasWarnings((fastest * sampleRate) / (2 * Math.PI), sampleRate)],
  };
}

/** An L-shaped detector's response F₊ h₊ + F× h× to a source at polar angle θ and azimuth φ, with polarisation ψ. */
export function antennaPattern(theta: number, phi: number, psi: number): { plus: number; cross: number } {
  const cos = Math.cos(requireNumber("theta", theta));
  const [a, b] = [((1 + cos * cos) / 2) * Math.cos(2 * requireNumber("phi", phi)), cos * Math.sin(2 * phi)];
  const [c, s] = [Math.cos(2 * requireNumber("psi", psi)), Math.sin(2 * psi)];
  return { plus: a * c - b * s, cross: a * s + b * c };
}
