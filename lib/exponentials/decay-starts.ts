// First guesses at the exponents of a curve on times from 0 to 1.
import { doubles } from "../numeric/arithmetic.js";
import { PadelabError } from "../numeric/errors.js";
import { linspace, geomspace, range } from "../numeric/grid.js";
import type { Complex } from "../numeric/scalar.js";
import { cubicSpline } from "../numeric/spline.js";
import { trapezoidSeries } from "./laplace-series.js";
import { laplaceModes, type LaplaceLevelOptions } from "./laplace-table.js";
import { signalSpace } from "./subspace.js";

const C = doubles.complex;

export interface Start {
  /** A conjugate pair is given by its upper member. */
  exponents: Complex[];
  /** The expansion point, if a Padé-Laplace level gave them. */
  center?: number;
}

/** Rounding leaves a real pole with a tiny imaginary part. */
function upperHalf(poles: readonly Complex[], nyquist: number): Complex[] {
  return poles
    .map((z) => (Math.abs(z.im) < 1e-6 * (1 + Math.abs(z.re)) ? { re: z.re, im: 0 } : z))
    .filter(({ re, im }) => im >= 0 && im < nyquist && re < 50 && re > -20 * nyquist);
}

/** The poles of each level at each point, without the quadrature's aliases and the poles of negligible residue. */
export function laplaceStarts(
  t: number[],
  f: number[],
  centers: readonly number[],
  nyquist: number,
  options: LaplaceLevelOptions & { levels: number },
): Start[] {
  const { levels, ...rest } = options;
  return centers.flatMap((center) => {
    // Time is measured in units of 1/center, where the coefficients are all of one size.
    const { series } = trapezoidSeries(doubles, t, f, { center, terms: 2 * levels, unit: center });
    const coefficients = series.map((c) => c * center);
    return range(1, levels + 1).flatMap((level) => {
      try {
        const modes = laplaceModes({ coefficients, center: 1 }, { level, ...rest });
        const poles = modes
          .filter((mode) => C.abs(mode.amplitude) > 1e-6)
          .map((mode) => C.scale(mode.exponent, center));
        return [{ exponents: upperHalf(poles, nyquist), center }];
      } catch (error) {
        if (error instanceof PadelabError) return [];
        throw error;
      }
    });
  });
}

const BLOCKS = 100;

/**
 * In the variable z = e^(p step) an evenly sampled transform is exactly rational, with no aliases and no need for the
 * signal to die away. Means over equal blocks keep the exponents, so the pencil looks at ever longer stretches.
 */
export function pencilStarts(t: number[], f: number[], nyquist: number, most: number): Start[] {
  const count = Math.min(Math.ceil(nyquist / Math.PI - 1e-6) + 1, 4 * t.length);
  const even = cubicSpline(t, f).sample(linspace(0, 1, count));
  const widest = Math.max(1, Math.floor(count / BLOCKS));
  const sizes =
    widest === 1 ? [1] : geomspace(1, widest, 1 + Math.ceil(Math.log(widest) / Math.log(5))).map(Math.round);
  return sizes.flatMap((size) => {
    const blocks = range(Math.min(Math.floor(count / size), size === widest ? 2 * BLOCKS : BLOCKS));
    const means = blocks.map((k) => ({
      re: even.subarray(k * size, (k + 1) * size).reduce(doubles.add) / size,
      im: 0,
    }));
    const { poles } = signalSpace(C, means, -50, most);
    return range(1, Math.min(most, means.length >> 1) + 1).map((order) => ({
      exponents: upperHalf(
        poles(order).map((z) => C.scale(C.log(z), (count - 1) / size)),
        nyquist,
      ),
    }));
  });
}
