import type { Decimal } from "decimal.js";
import { complexResult, realResult } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import type { RealArithmetic } from "../numeric/field.js";
import { requireInteger, requireNumber, requireOptions } from "../numeric/guards.js";
import type { Complex, RealFor, RealScalar } from "../numeric/scalar.js";
import { type ModeRadiation, radiate } from "./circular-mode.js";
import { type CircularOrbit, geodesic, horizons, MAX_L } from "./kerr.js";
import { requireDigits, workingArithmetic } from "./precision.js";

/** A circular equatorial orbit, and which of its modes to sum. */
export interface CircularSource {
  /** The spin, -1 < a < 1. Negative is retrograde. */
  a: RealScalar;
  /** The Boyer-Lindquist radius, outside the light ring and at most 1e8. */
  r: RealScalar;
  /** Only this spheroidal l. Default: every l. */
  l?: number;
  /** Only this m, together with -m. Default: every m. */
  m?: number;
}

/** How far `circularFlux` carries its sum. */
export interface CircularFluxOptions {
  /** The relative error to which each of the two sums is carried. Default: 1e-13, or 10^-digits. */
  tolerance?: number;
  /** Significant digits, up to 300. The results are then `Decimal`s. */
  digits?: number;
  /** Sums exactly the modes with l up to this, every m included, in place of stopping at the tolerance. */
  lMax?: number;
}

/** One spheroidal mode of a circular orbit's radiation. */
export interface FluxMode<V = number> {
  /** The spheroidal harmonic's labels. */
  l: number;
  m: number;
  /** mΩ. */
  omega: V;
  /** The radial separation constant λ, (l - 1)(l + 2) without spin. */
  lambda: V;
  /** Far away, h₊ - i h× = -(2μ/R) Σ zInfinity/ω² ₋₂S_lm(θ) e^(imφ - iω(t - r*)), summed over both signs of m. */
  zInfinity: Complex<V>;
  /** The amplitude of Δ² e^(-i(ω - mΩ_H) r*) in the radial function at the horizon. */
  zHorizon: Complex<V>;
  /** The flux of m and -m together, at infinity. */
  infinity: V;
  /** The same into the horizon. */
  horizon: V;
}

/** What a circular orbit radiates. */
export interface CircularFlux<V = number> {
  /** (M/μ)² dE/dt at infinity. Divide by Ω for the flux of angular momentum. */
  infinity: V;
  /** The same into the horizon. Negative is superradiance. */
  horizon: V;
  /** (32/5) Ω^(10/3), the quadrupole formula, by which post-Newtonian series are divided. */
  newtonian: V;
  /** The estimated relative error of either flux, from rounding and from the modes that the tolerance left out. */
  error: number;
  /** The highest l that was computed. */
  lMax: number;
  /** The modes that were summed, by rising l and falling m. */
  modes: FluxMode<V>[];
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

const MAX_RADIUS = 1e8;
const FLUXES = ["infinity", "horizon"] as const;

interface ModeSum<R> {
  infinity: R;
  horizon: R;
  modes: ModeRadiation<R>[];
  /** The estimated share of the modes left out. */
  truncation: number;
}

interface Selection {
  from: number;
  to: number;
  m: number | undefined;
  /** Zero sums every mode in the range. */
  tolerance: number;
}

/** Sums l upward and m downward, the directions in which the modes fall off. */
function sumModes<R>(
  real: RealArithmetic<R>,
  orbit: CircularOrbit<R>,
  { from, to, m, tolerance }: Selection,
): ModeSum<R> {
  const sum: ModeSum<R> = { infinity: real.zero, horizon: real.zero, modes: [], truncation: 0 };
  const share = (mode: ModeRadiation<R>): number =>
    Math.max(...FLUXES.map((key) => (real.isZero(mode[key]) ? 0 : real.toNumber(real.div(mode[key], sum[key])))));
  const shares: number[] = [];
  let [skipped, tail] = [0, 0];
  for (let l = from; l <= to; l++) {
    let [level, previous] = [0, Infinity];
    for (let k = m ?? l; k !== 0; k = m === undefined ? k - 1 : 0) {
      const mode = radiate(real, orbit, l, k);
      for (const key of FLUXES) sum[key] = real.add(sum[key], mode[key]);
      sum.modes.push(mode);
      const present = share(mode);
      level += present;
      // Odd and even l - m differ in size, so they are judged in pairs.
      if (k > 1 && m === undefined && present + previous < tolerance / (4 * l)) {
        skipped += present;
        break;
      }
      previous = present;
    }
    shares.push(level);
    if (tolerance === 0) continue;
    const pair = (back: number): number => shares[shares.length - 1 - back] + shares[shares.length - 2 - back];
    const ratio = pair(0) / pair(2);
    tail = pair(0) === 0 ? 0 : ratio < 1 ? (2 * pair(0) * ratio) / (1 - ratio) : Infinity;
    if (tail < tolerance / 2) break;
  }
  return { ...sum, truncation: skipped + tail };
}

function select({ l, m }: CircularSource, { lMax, tolerance, digits }: CircularFluxOptions): Selection {
  const least = digits === undefined ? 1e-16 : 10 ** -(digits + 2);
  const goal = requireNumber("tolerance", tolerance ?? (digits === undefined ? 1e-13 : 10 ** -digits), least, 0.1);
  if (l !== undefined) {
    if (lMax !== undefined) throw new ArgumentError("lMax", lMax, "left out when l is given");
    requireInteger("l", l, 2, MAX_L);
    return { from: l, to: l, m: m === undefined ? m : requireInteger("m", m, -l, l), tolerance: 0 };
  }
  const to = lMax === undefined ? MAX_L : requireInteger("lMax", lMax, 2, MAX_L);
  const from = m === undefined ? 2 : Math.max(2, Math.abs(requireInteger("m", m, -to, to)));
  return { from, to, m, tolerance: lMax === undefined ? goal : 0 };
}

/** How much the horizon flux, which vanishes with Ω - Ω_H, magnifies the rounding of that difference. */
function thresholdSensitivity<R>(real: RealArithmetic<R>, { a, omega }: CircularOrbit<R>): number {
  const lag = real.sub(real.one, real.div(a, real.mul(real.ldexp(horizons(real, a).outer, 1), omega)));
  return Math.min(2 ** real.bits, 4 / Math.abs(real.toNumber(lag)));
}

/**
 * The gravitational radiation of a test mass μ on a circular equatorial orbit of a Kerr black hole, from Teukolsky's
 * equation. Fluxes are (M/μ)² dE/dt with +m and -m added. Without l and m the sum runs over all modes; the static
 * m = 0 radiates nothing. Orbits inside the innermost stable one are allowed.
 *
 * @example circularFlux({ a: 0.9, r: 6 }).infinity // 5.6586595e-4
 * @example circularFlux({ a: 0, r: 10, l: 2, m: 2 }, { digits: 40 }).modes[0].zInfinity
 */
export function circularFlux<O extends CircularFluxOptions = Record<never, never>>(
  source: CircularSource,
  options?: O,
): CircularFlux<RealFor<O>> {
  requireOptions("source", source, ["a", "r", "l", "m"]);
  const settings = requireOptions<CircularFluxOptions>("options", options ?? {}, ["tolerance", "digits", "lMax"]);
  const digits = requireDigits(settings.digits);
  const selection = select(source, settings);
  const real = workingArithmetic(digits);
  const orbit = geodesic(real, source.a, source.r);
  requireNumber("r", real.toNumber(orbit.r), 0, MAX_RADIUS);

  const sum = sumModes(real, orbit, selection);
  const weighted = FLUXES.map((key) =>
    real.isZero(sum[key])
      ? 0
      : sum.modes.reduce((total, mode) => total + mode.noise * real.toNumber(real.div(mode[key], sum[key])), 0),
  );
  const threshold = thresholdSensitivity(real, orbit) * 2 ** -real.bits;
  const rounding = (Math.max(...weighted) + 4 * real.toNumber(orbit.timeDilation) ** 2) * 2 ** -real.bits + threshold;
  const error = sum.modes.length === 0 ? 0 : sum.truncation + rounding + (digits === undefined ? 0 : 5 * 10 ** -digits);

  const warnings = [];
  if (sum.truncation > selection.tolerance) {
    warnings.push(`the sum has not converged by l = ${MAX_L}: the orbit is too near the light ring for this tolerance`);
  }
  if (sum.modes.length > 0 && threshold > 100 * 10 ** -(digits ?? 13)) {
    warnings.push("the orbit is at the superradiant threshold: `error` is that of the vanishing horizon flux alone");
  }
  if (sum.modes.length > 0 && real.bits <= 106 && FLUXES.some((key) => real.log2Abs(sum[key]) < -900)) {
    warnings.push("a flux is zero or near the bottom of the range of doubles; digits above 26 have no such limit");
  }
  const out = (x: typeof real.one): number | Decimal => realResult(real, x, digits);
  const newtonian = real.mul(real.from("32/5"), real.pow(orbit.omega, real.from("10/3")));
  return {
    infinity: out(sum.infinity),
    horizon: out(sum.horizon),
    newtonian: out(newtonian),
    error,
    lMax: sum.modes.at(-1)?.l ?? selection.from,
    modes: sum.modes.map((mode) => ({
      l: mode.l,
      m: mode.m,
      omega: out(mode.omega),
      lambda: out(mode.lambda),
      zInfinity: complexResult(real.complex, mode.zInfinity, digits),
      zHorizon: complexResult(real.complex, mode.zHorizon, digits),
      infinity: out(mode.infinity),
      horizon: out(mode.horizon),
    })),
    warnings,
  } as CircularFlux<RealFor<O>>;
}

/** The flux at infinity without spin, over (32/5) v^10, at r = 1/v². */
export function schwarzschildFlux(v: number): number {
  const { infinity, newtonian } = circularFlux({ a: 0, r: v ** -2 });
  return infinity / newtonian;
}
