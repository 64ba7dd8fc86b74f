// The adiabatic inspiral of a test mass into a Schwarzschild black hole, and how an error in the flux shifts its phase.
import { ArgumentError } from "../numeric/errors.js";
import { linspace } from "../numeric/grid.js";
import { requireFunction, requireInteger, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { gaussLegendre } from "../numeric/quadrature.js";
import { findRoot } from "../numeric/solve.js";
import { SOLAR_MASS_SECONDS } from "../numeric/units.js";
import { chebyshevCoefficients, clenshaw } from "../pade/chebyshev.js";
import { schwarzschildFlux } from "./circular-flux.js";

/** A small body and a hole without spin, and the part of their inspiral to follow. */
export interface TestMassBinary {
  /** The black hole's mass, in solar masses. */
  m1: number;
  /** The small body's mass, in solar masses: at most `m1`, and the less the better the approximation. */
  m2: number;
  /** How long the inspiral lasts. */
  seconds: number;
  /** Where it ends: a radius of at least 6, or the frequency of the 22 mode. Default: r = 6. */
  to?: { r: number } | { hertz: number };
}

/** The flux of `testMassInspiral`, and its sampling. */
export interface TestMassOptions {
  /** The flux over (32/5) v^10, at v = r^(-1/2). Default: the exact flux at infinity. */
  flux?: (v: number) => number;
  /** The values of v at which a flux is sampled, and then interpolated. Default: 20. */
  nodes?: number;
  /** The length of the results. Default: 200. */
  samples?: number;
}

/** Samples that are evenly spaced in 1/v. */
export interface TestMassInspiral {
  /** The time since the start. */
  seconds: number[];
  /** The radius, in units of `m1`. */
  r: number[];
  /** The frequency of the 22 mode. */
  hertz: number[];
  /** The orbital phase, from 0. */
  phi: number[];
  /** The estimated relative error of times and phases, from the interpolation of the flux. */
  error: number;
  /**
   * How far the 22 mode of a model's inspiral from the same start lags at equal times, in radians, given
   * `mismatch(v)` = this flux/the model's - 1. It is of first order in the mismatch, and so free of the rounding that
   * subtracting two phases of a million radians would bring. The mismatch is sampled at the same nodes in every call.
   */
  dephasing(mismatch: (v: number) => number): number[];
}

/** The polynomial through f at the Chebyshev points of the first kind. */
function interpolant(
  name: string,
  f: (v: number) => number,
  from: number,
  to: number,
  count: number,
): (v: number) => number {
  const series = chebyshevCoefficients((v) => requireNumber(`${name}(${v})`, f(v)), [from, to], count);
  return (v) => clenshaw(series, (2 * v - from - to) / (to - from));
}

/** ∫ f from the first point to each point. */
function runningIntegral(f: (v: number) => number, points: number[]): number[] {
  const { nodes, weights } = gaussLegendre(12, 0, 1);
  let sum = 0;
  return points.map((to, j) => {
    const from = points[Math.max(0, j - 1)];
    for (let i = 0; i < nodes.length; i++) sum += (to - from) * weights[i] * f(from + (to - from) * nodes[i]);
    return sum;
  });
}

const FARTHEST = 1e6;

function finalVelocity({ m1, to = { r: 6 } }: TestMassBinary): number {
  const { r, hertz } = requireOptions<{ r?: number; hertz?: number }>("to", to, ["r", "hertz"]);
  if ((r === undefined) === (hertz === undefined)) throw new ArgumentError("to", to, "either { r } or { hertz }");
  if (hertz === undefined) return 1 / Math.sqrt(requireNumber("to.r", r, 6, FARTHEST / 2));
  const unit = 1 / (Math.PI * m1 * SOLAR_MASS_SECONDS);
  return Math.cbrt(requireNumber("to.hertz", hertz, unit * (FARTHEST / 2) ** -1.5, unit * 6 ** -1.5) / unit);
}

/**
 * The last `seconds` of a small body's inspiral along circular orbits of a Schwarzschild black hole, by energy balance.
 *
 * @example testMassInspiral({ m1: 1e6, m2: 10, seconds: 6.3e7 }).r[0] // 10.6
 */
export function testMassInspiral(binary: TestMassBinary, options: TestMassOptions = {}): TestMassInspiral {
  const { m1, m2, seconds } = requireOptions("binary", binary, ["m1", "m2", "seconds", "to"]);
  const {
    flux = schwarzschildFlux,
    nodes = 20,
    samples = 200,
  } = requireOptions("options", options, ["flux", "nodes", "samples"]);
  const unit = requirePositive("m1", m1) * SOLAR_MASS_SECONDS;
  const ratio = requireNumber("m2", requirePositive("m2", m2), 0, m1) / m1;
  const duration = requirePositive("seconds", seconds) / unit;
  requireFunction("flux", flux);
  requireInteger("nodes", nodes, 4, 200);
  requireInteger("samples", samples, 2, 100_000);
  const last = finalVelocity(binary);

  const positive = (v: number): number => requirePositive(`flux(${v})`, flux(v));
  const slowness = (f: (v: number) => number) => (v: number) =>
    (5 * (1 - 6 * v * v)) / (32 * ratio * v ** 9 * f(v) * (1 - 3 * v * v) ** 1.5);
  const grid = (from: number, count: number): number[] => linspace(1 / from, 1 / last, count).map((x) => 1 / x);
  const elapsed = (f: (v: number) => number, from: number): number => runningIntegral(slowness(f), grid(from, 60))[59];

  // The quadrupole formula brackets the start; the flux is then sampled once over that range.
  let early = ((256 / 5) * ratio * duration + last ** -8) ** -0.125;
  let sampled: (v: number) => number;
  do {
    early *= 0.9;
    if (early ** -2 > FARTHEST)
      throw new ArgumentError("seconds", seconds, `short enough to start inside r = ${FARTHEST}`);
    sampled = interpolant("flux", positive, early, last, nodes);
  } while (elapsed(sampled, early) < duration);
  const first = findRoot((v) => elapsed(sampled, v) / duration - 1, early, last).root;

  const refine = Math.ceil(60 / samples);
  const fine = grid(first, refine * (samples - 1) + 1);
  const integral = (f: (v: number) => number): number[] => runningIntegral(f, fine).filter((_, j) => j % refine === 0);
  const points = fine.filter((_, j) => j % refine === 0);
  const rate = slowness(sampled);
  return {
    seconds: integral(rate).map((t) => t * unit),
    r: points.map((v) => 1 / (v * v)),
    hertz: points.map((v) => v ** 3 / (Math.PI * unit)),
    phi: integral((v) => v ** 3 * rate(v)),
    error:
      1e-13 + Math.max(...[first, (2 * first + last) / 3, last].map((v) => Math.abs(sampled(v) / positive(v) - 1))),
    dephasing(mismatch) {
      const excess = interpolant("mismatch", requireFunction("mismatch", mismatch), first, last, nodes);
      const delay = integral((v) => excess(v) * rate(v));
      const cycles = integral((v) => v ** 3 * excess(v) * rate(v));
      return points.map((v, j) => 2 * (v ** 3 * delay[j] - cycles[j]));
    },
  };
}
