// Stress relaxation: a generalised Maxwell model fitted over many decades, and what follows from its modes.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { geomspace, median } from "../numeric/grid.js";
import {
  requireChoice,
  requireFiniteList,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { nnls } from "../numeric/nnls.js";
import { type KnownModes, type MeasuredDecay, requireTimes } from "./laplace-series.js";
import type { Exponential } from "./laplace-table.js";

export interface PronyOptions {
  /** How many relaxation times are offered in each decade, from 0.2 to 20. Default 2. */
  perDecade?: number;
  /** The shortest and the longest. Default: from the first time above 0 to the last. */
  interval?: readonly number[];
  /** Whether a constant may remain, as in a solid. Default true. */
  equilibrium?: boolean;
  /** Which residuals are minimised when there are no `errors`. Default "relative" if all values are positive, else "absolute". */
  weighting?: "relative" | "absolute";
}

export interface PronySeries {
  /** The terms weight e^(-t/decayTime) of positive weight, by rising decay time. They fit the curve, but others would as well. */
  terms: { decayTime: number; weight: number }[];
  /** The constant that remains. */
  equilibrium: number;
  /** The same sum in the form of `padeLaplace`, for `viscoelasticity`. */
  modes: Exponential[];
  /** What the three sizes below are measured in: shares of the values, the values' own unit, or their `errors`. */
  weighting: "relative" | "absolute" | "errors";
  /** The largest, the root-mean-square and the median difference between the fit and the values. */
  residual: number;
  rms: number;
  medianResidual: number;
  warnings: string[];
  /** The fitted curve at any time. */
  at(t: number): number;
}

/** values ≈ equilibrium + Σ weight e^(-t/decayTime), with no negative weight and the times on a logarithmic grid. */
export function pronySeries(curve: MeasuredDecay, options: PronyOptions = {}): PronySeries {
  requireOptions("options", options, ["perDecade", "interval", "equilibrium", "weighting"]);
  const times = Array.from(requireTimes(curve, 3));
  const [n, values] = [times.length, Array.from(requireFiniteList("values", curve.values))];
  requireNumber("times[0]", times[0], 0);
  const isPositive = values.every((value) => value > 0);
  const weighting = requireChoice("weighting", options.weighting ?? (isPositive ? "relative" : "absolute"), [
    "relative",
    "absolute",
  ]);
  if (weighting === "relative" && !isPositive)
    throw new ArgumentError("weighting", weighting, '"absolute" unless all values are positive');
  const scales = curve.errors
    ? Array.from(requireFiniteList("errors", curve.errors, n, n), (error, j) => requirePositive(`errors[${j}]`, error))
    : values.map((value) => (weighting === "relative" ? value : 1));
  const interval = requireFiniteList("interval", options.interval ?? [times[0] || times[1], times[n - 1]], 2, 2);
  const [first, last] = [
    requirePositive("interval[0]", interval[0]),
    requireNumber("interval[1]", interval[1], interval[0]),
  ];
  const perDecade = requireNumber("perDecade", options.perDecade ?? 2, 0.2, 20);
  const count = 1 + Math.ceil(perDecade * (Math.log10(last) - Math.log10(first)));
  if (count * n > 2e7) throw new ArgumentError("perDecade", perDecade, "lower: points times terms may not pass 2e7");
  const grid = [
    ...geomspace(first, last, count),
    ...(requireChoice("equilibrium", options.equilibrium ?? true, [true, false]) ? [Infinity] : []),
  ];

  const columns = grid.map((time) => times.map((t, j) => Math.exp(-t / time) / scales[j]));
  const { solution, converged } = nnls(
    columns,
    values.map((value, j) => value / scales[j]),
  );
  const used = grid.map((time, k) => ({ time, weight: solution[k] })).filter(({ weight }) => weight > 0);
  const at = (t: number): number =>
    used.reduce((sum, { time, weight }) => sum + weight * Math.exp(-requireNumber("t", t) / time), 0);
  const sizes = times.map((t, j) => Math.abs(at(t) - values[j]) / scales[j]);
  const warnings = converged ? [] : ["the non-negative fit had not settled"];
  if (values[n - 1] > values[0])
    warnings.push("the values rise, which a sum of decays with positive weights cannot follow");
  const rmsOf = (list: number[]): number => Math.sqrt(list.reduce((sum, x) => sum + x * x, 0) / n);
  const rms = rmsOf(sizes);
  const share = rms / rmsOf(values.map((value, j) => value / scales[j]));
  if (curve.errors ? rms > 2 : share > 0.1) {
    const miss = curve.errors ? `${rms.toPrecision(2)} times their errors` : `${Math.round(100 * share)}%`;
    warnings.push(`the sum misses the values by ${miss}: they may be noisy, oscillate, or not count time from 0`);
  }
  return {
    terms: used.filter(({ time }) => time < Infinity).map(({ time, weight }) => ({ decayTime: time, weight })),
    equilibrium: used.find(({ time }) => time === Infinity)?.weight ?? 0,
    modes: used.map(({ time, weight }) => ({
      exponent: { re: 0 - 1 / time, im: 0 },
      amplitude: { re: weight, im: 0 },
    })),
    weighting: curve.errors ? "errors" : weighting,
    residual: sizes.reduce((a, b) => Math.max(a, b)),
    rms,
    medianResidual: median(sizes),
    warnings,
    at,
  };
}

export interface Viscoelasticity {
  /** The zero-shear viscosity Σ weight × time; Infinity if a constant remains. */
  viscosity: number;
  /** G′ and G″ at the angular frequency ω. */
  storage(omega: number): number;
  loss(omega: number): number;
}

/** The response of a material whose relaxation modulus is G(t) = Σ amplitude e^(exponent t). */
export function viscoelasticity(fit: KnownModes): Viscoelasticity {
  const C = doubles.complex;
  const modes = Array.from(requireList("modes", fit?.modes), (mode, k) => {
    const exponent = C.from(mode?.exponent, `modes[${k}].exponent`);
    if (exponent.re > 0) throw new ArgumentError(`modes[${k}].exponent`, exponent, "that of a decay");
    return { exponent, amplitude: C.from(mode.amplitude, `modes[${k}].amplitude`) };
  });
  const modulus = (omega: number): Exponential["amplitude"] => {
    const p = { re: 0, im: requirePositive("omega", omega) };
    return modes.reduce(
      (sum, { exponent, amplitude }) => C.mulAdd(amplitude, C.div(p, C.sub(p, exponent)), sum),
      C.zero,
    );
  };
  return {
    viscosity: modes.reduce(
      (sum, { exponent, amplitude }) => (C.isZero(exponent) ? Infinity : sum - C.div(amplitude, exponent).re),
      0,
    ),
    storage: (omega) => modulus(omega).re,
    loss: (omega) => modulus(omega).im,
  };
}
