// The options and results of an analytic problem.
import type { Complex, Scalar } from "../numeric/scalar.js";
import type { Hypothesis } from "./search.js";
import type { HankelSection } from "./weighted-data.js";

/** The error and the bound at s0, the last point of the data. Each rescales its whole shape. Default: as given. */
export interface BoundOptions {
  epsilon?: number;
  M?: number;
}

export interface TruncationOptions {
  /** Default "triangle". */
  section?: HankelSection;
  /** Use fewer Fourier coefficients than the problem has. */
  terms?: number;
}

/** What a test of the data against analyticity may vary. */
export type FeasibilityOptions = BoundOptions & TruncationOptions & Hypothesis;

export interface ExtremalOptions extends BoundOptions {
  /** The free Schur function is this constant of modulus at most 1 ... Default 1, for which f(s1) is negative. */
  sign?: Scalar;
  /** ... times the Blaschke factors that vanish at these points s. */
  zeros?: ArrayLike<Scalar>;
}

/** An estimate of f at one point. */
export interface Extrapolation {
  value: Complex;
  warnings: string[];
}

/** Every admissible function has its value within `radius` of `value`. */
export interface Disc extends Extrapolation {
  radius: number;
}

/** The smallest such disc. */
export interface OptimalDisc extends Disc {
  /** The number of Fourier coefficients. The disc is exact for the problem truncated there. */
  terms: number;
  /** The disc at a quarter, a half and all of the terms, as far as those are feasible. */
  convergence: { terms: number; value: Complex; radius: number }[];
}

/** The least bound or the least error at which an analytic function fits the data. */
export interface Threshold {
  /** 0 or Infinity where there is no root. */
  value: number;
  /** |ε₀/ε - 1| at the root. */
  mismatch: number;
  /** How fast ln(ε₀/ε) falls with ln(value). A relative error δ of ε₀ moves the value by δ/slope. */
  slope: number;
  /** The number of Fourier coefficients. */
  terms: number;
  /** The value at a quarter, a half and all of the terms. */
  convergence: { terms: number; value: number }[];
  warnings: string[];
}

/** The residue of f at a known pole, by each method. */
export interface Residue {
  /** The pole's s. */
  position: Complex;
  cyex: Extrapolation;
  pnex: Disc;
  caex: OptimalDisc;
}
