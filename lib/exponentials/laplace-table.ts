// The Padé-Laplace table (Yeramian and Claverie, 1987; Shams Es-haghi and Gardner, 2021), and the modes that persist in it.
import { arithmeticFor, doubles } from "../numeric/arithmetic.js";
import { readList, realResult } from "../numeric/convert.js";
import { SingularError } from "../numeric/errors.js";
import { median, quantile, range } from "../numeric/grid.js";
import {
  requireChoice,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import type { Complex, RealScalar } from "../numeric/scalar.js";
import { classicalPade } from "../pade/classical.js";
import { robustPade } from "../pade/index.js";
import { type DecayCurve, laplaceSeries } from "./laplace-series.js";

const C = doubles.complex;

/** The term amplitude e^(exponent t). */
export interface Exponential {
  exponent: Complex;
  amplitude: Complex;
}

export interface LaplaceLevelOptions {
  /** "classical" (the default) sets b₀ = 1 and eliminates; "regularized" takes the null vector from an SVD. */
  method?: "classical" | "regularized";
  /** For "regularized": singular values below this share of ‖c‖ lower the degrees. Default 1e-14; 0 keeps every pole. */
  tolerance?: number;
  /** The unit of p - center in which the system is solved. Default: `center`, which makes the result free of units. */
  scale?: number;
  /** The working precision. Results are doubles. */
  digits?: number;
}

const LEVEL_KEYS = ["method", "tolerance", "scale", "digits"] as const;

/** The poles and residues of the [level - 1/level] approximant to a `laplaceSeries`, the farthest from its centre first. */
export function laplaceModes(
  series: { coefficients: ArrayLike<RealScalar>; center: number },
  options: LaplaceLevelOptions & { level: number },
): Exponential[] {
  const { digits } = requireOptions("options", options, ["level", ...LEVEL_KEYS]);
  const n = requireInteger("level", options.level, 1, 100);
  const method = requireChoice("method", options.method ?? "classical", ["classical", "regularized"]);
  const tolerance = requireNumber("tolerance", options.tolerance ?? 1e-14, 0, 0.1);
  const center = requirePositive("series.center", series?.center);
  const scale = requirePositive("scale", options.scale ?? center);
  const A = arithmeticFor(digits && digits + 3);
  const given = readList(A, "coefficients", requireList("coefficients", series.coefficients, 2 * n)).slice(0, 2 * n);
  const c = given.map((x, k) => realResult(A, A.mul(x, A.pow(A.from(scale), A.fromNumber(k))), digits));
  const degrees = { m: n - 1, n, digits };
  const r = method === "classical" ? classicalPade(c, degrees) : robustPade(c, { ...degrees, tolerance });
  const [poles, residues] = [r.poles(), r.residues()].map((list) => list.map((z) => C.scale(C.from(z), scale)));
  return poles
    .map((u, k) => ({ u, exponent: { re: center + u.re, im: u.im }, amplitude: residues[k] }))
    .sort((a, b) => (Math.abs(C.abs(a.u) / C.abs(b.u) - 1) < 1e-12 ? b.u.im - a.u.im : C.abs(b.u) - C.abs(a.u)))
    .map(({ exponent, amplitude }) => ({ exponent, amplitude }));
}

/** "quadrature" poles lie beyond the Nyquist limit π/step: they stand for the trapezoidal rule's aliases. */
export type LaplacePoleKind = "stable" | "drifting" | "negligible" | "quadrature";

export interface StableMode extends Exponential {
  /** The level from which it persists. */
  level: number;
  /** The exponent's largest relative change from one level to the next, since then. */
  drift: number;
}

export interface LaplaceTable {
  levels: { level: number; modes: (Exponential & { kind: LaplacePoleKind })[] }[];
  /** The modes of the last level that the level before has too. */
  stable: StableMode[];
  /** The root mean square difference between their sum and the values. */
  rms: number;
  warnings: string[];
}

export interface LaplaceTableOptions extends LaplaceLevelOptions {
  /** The expansion point p₀. */
  center: number;
  /** The last level, from 2 to 100. */
  levels: number;
  /** The relative change in an exponent that still counts as none; amplitudes may move ten times as far. Default 1e-3. */
  drift?: number;
}

/** Σ amplitude e^(exponent t), for modes whose sum is real. */
export function sumAt(modes: readonly Exponential[], t: number): number {
  return modes.reduce((sum, { exponent, amplitude }) => sum + C.mul(amplitude, C.exp(C.scale(exponent, t))).re, 0);
}

/** Every level of the Padé-Laplace method at one expansion point, with the kind of each pole. */
export function padeLaplaceTable(curve: DecayCurve<RealScalar>, options: LaplaceTableOptions): LaplaceTable {
  const {
    center,
    levels: last,
    drift = 1e-3,
    ...rest
  } = requireOptions("options", options, ["center", "levels", "drift", ...LEVEL_KEYS]);
  requirePositive("drift", drift);
  const series = laplaceSeries(curve, {
    center,
    terms: 2 * requireInteger("levels", last, 2, 100),
    digits: rest.digits,
  });
  const [times, values] = [Array.from(curve.times), readList(doubles, "values", curve.values)];
  const steps = times.slice(1).map((t, j) => t - times[j]);
  const [nyquist, fastest] = [Math.PI / median(steps), (2 * Math.PI) / quantile(steps, 0)];
  const peak = values.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
  const change = (a: Complex, b: Complex, least = 0): number => C.abs(C.sub(a, b)) / Math.max(C.abs(a), least);

  const warnings = [...series.warnings];
  const levels: LaplaceTable["levels"] = [];
  let before: StableMode[] = [];
  for (const level of range(1, last + 1)) {
    let found: Exponential[];
    try {
      found = laplaceModes(series, { level, ...rest });
    } catch (error) {
      if (!(error instanceof SingularError)) throw error;
      warnings.push(`the table ends before level ${level}: ${error.message}`);
      break;
    }
    const present: StableMode[] = [];
    const modes = found.map((mode): Exponential & { kind: LaplacePoleKind } => {
      if (Math.abs(mode.exponent.im) > nyquist || C.abs(mode.exponent) > fastest)
        return { ...mode, kind: "quadrature" };
      if (C.abs(mode.amplitude) < 1e-2 * drift * peak) return { ...mode, kind: "negligible" };
      const moved = (other: Exponential): number => change(mode.exponent, other.exponent, 1 / times.at(-1)!);
      const twin = before.find((other) => moved(other) < drift && change(mode.amplitude, other.amplitude) < 10 * drift);
      present.push({ ...mode, level: twin?.level ?? level, drift: twin ? Math.max(twin.drift, moved(twin)) : 0 });
      return { ...mode, kind: twin ? "stable" : "drifting" };
    });
    levels.push({ level, modes });
    before = present;
  }
  const stable = before.filter((mode) => mode.level < levels.length);
  if (stable.length === 0)
    warnings.push("no mode persists to the last level: try more levels, another center or a wider drift");
  const rms = Math.sqrt(times.reduce((sum, t, j) => sum + (values[j] - sumAt(stable, t)) ** 2, 0) / times.length);
  return { levels, stable, rms, warnings };
}
