// Green's functions that are known everywhere above the real axis, as test problems for analytic continuation.
import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { range } from "../numeric/grid.js";
import {
  requireFiniteList,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { seededRandom } from "../numeric/random.js";
import type { Complex } from "../numeric/scalar.js";
import { symmetricEigen } from "../numeric/symmetric-eigen.js";

/** A function f(z) = constant + ∫ ρ(ω)/(z - ω) dω that is known exactly. */
export interface GreenFunction {
  /** The value above the real axis. */
  at(z: Complex): Complex;
  /** The values at iω, for each real ω. */
  matsubara(frequencies: ArrayLike<number>): Complex[];
  /** -Im f(ω + iδ)/π. */
  spectrum(grid: ArrayLike<number>, delta: number): number[];
}

/** @internal */
export function greenFunction(at: (z: Complex) => Complex): GreenFunction {
  return {
    at(z) {
      const value = at(doubles.complex.from(z, "z"));
      if (Number.isFinite(value.re + value.im)) return value;
      throw new ArgumentError("z", z, "away from the poles of the function");
    },
    matsubara: (frequencies) => Array.from(requireFiniteList("frequencies", frequencies), (im) => at({ re: 0, im })),
    spectrum(grid, delta) {
      const im = requirePositive("delta", delta);
      return Array.from(requireFiniteList("grid", grid), (re) => -at({ re, im }).im / Math.PI);
    },
  };
}

/** Σ weights[k]/(z - positions[k]), with real positions and weights. */
export function poleSum(positions: ArrayLike<number>, weights: ArrayLike<number>): GreenFunction {
  const x = new Float64Array(requireFiniteList("positions", positions));
  const w = new Float64Array(requireFiniteList("weights", weights, x.length, x.length));
  return greenFunction(({ re, im }) => {
    let moment = 0;
    let total = 0;
    for (let k = 0; k < x.length; k++) {
      const gap = re - x[k];
      const share = w[k] / (gap * gap + im * im);
      moment += share * gap;
      total += share;
    }
    return { re: moment, im: -im * total };
  });
}

/** Free electrons on the Bethe lattice of infinite connectivity: a semicircle from -halfWidth to halfWidth. */
export function betheLattice(halfWidth = 1): GreenFunction {
  const D = requirePositive("halfWidth", halfWidth);
  const { add, div, mul, sqrt, sub } = complex;
  return greenFunction((z) => div(2, add(z, mul(sqrt(sub(z, D)), sqrt(add(z, D))))));
}

/** The options of `haldaneRibbon`. */
export interface RibbonOptions {
  /** The number of zigzag chains. Default 20. */
  chains?: number;
  /** The imaginary hopping to second neighbours, in units of the hopping t to first ones. Default 0.1. */
  lambda?: number;
  /** Momenta along the ribbon. Default 400, which suits a broadening of 0.02 t or more. */
  momenta?: number;
}

/** The local Green's function of an outermost atom of a zigzag ribbon of Haldane's model, with t = 1. */
export function haldaneRibbon(options: RibbonOptions = {}): GreenFunction {
  const {
    chains = 20,
    lambda = 0.1,
    momenta = 400,
  } = requireOptions("options", options, ["chains", "lambda", "momenta"]);
  const size = 2 * requireInteger("chains", chains, 1, 200);
  requireNumber("lambda", lambda);
  const bands = range(requireInteger("momenta", momenta, 1, 10_000)).map((step) => {
    const k = (2 * Math.PI * (step + 0.5)) / momenta;
    // The sites in order across the ribbon: A₁, B₁, A₂, B₂, ...
    const h = range(size).map(() => new Float64Array(size));
    for (let i = 0; i < size; i++) {
      const sign = i % 2 === 0 ? 1 : -1;
      h[i][i] = 2 * sign * lambda * Math.sin(k);
      if (i + 1 < size) h[i][i + 1] = h[i + 1][i] = sign > 0 ? 2 * Math.cos(k / 2) : 1;
      if (i + 2 < size) h[i][i + 2] = h[i + 2][i] = -2 * sign * lambda * Math.sin(k / 2);
    }
    return symmetricEigen(h);
  });
  return poleSum(
    bands.flatMap(({ values }) => values),
    bands.flatMap(({ vectors }) => vectors.map((vector) => vector[0] ** 2 / momenta)),
  );
}

/** The values with each real and each imaginary part times its own 1 + ε, where ε is normal with deviation `noise`. `seed` defaults to 1. */
export function withRelativeNoise(values: readonly Complex[], options: { noise: number; seed?: number }): Complex[] {
  const { noise, seed = 1 } = requireOptions("options", options, ["noise", "seed"]);
  requireNumber("noise", noise, 0);
  const random = seededRandom(seed);
  return Array.from(requireList("values", values, 0), (value, k) => {
    const { re, im } = doubles.complex.from(value, `values[${k}]`);
    return { re: re * random.normal(1, noise), im: im * random.normal(1, noise) };
  });
}
