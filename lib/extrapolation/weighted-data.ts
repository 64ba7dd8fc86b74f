// The data times weights that turn the errors and the bound into one condition, |f̃ - d̃| ≤ ε on the whole circle.
import { doubles } from "../numeric/arithmetic.js";
import type { Complex } from "../numeric/scalar.js";
import type { Arc } from "./arc.js";
import { type Eigenpair, topEigenpair } from "./hankel.js";
import { stepWeight, valueAt } from "./weights.js";

const C = doubles.complex;

/**
 * The Hankel matrix to use. "triangle" holds c₋₁ … c₋N with zeros beyond, as in the papers. "square" holds
 * c₋₁ … c₋(2N-1), and its norm is a lower bound on the true one, so what it rejects is rejected for certain.
 */
export type HankelSection = "triangle" | "square";

/** Everything here depends on ε and M only through `logRatio` = ln(ε/M). */
export class WeightedData {
  /**
   * @param measured the data on the right half circle.
   * @param background an estimate on the left half circle, reflected onto the right.
   * @param shape the outer weight times the Blaschke factors, which the arcs' values already include.
   */
  constructor(
    private readonly measured: Arc,
    private readonly background: Arc | undefined,
    readonly shape: (zeta: Complex) => Complex,
  ) {}

  /** The same data times a further factor of modulus 1 on the circle. */
  times(factor: (zeta: Complex) => Complex): WeightedData {
    const background = this.background?.times((zeta) => C.conj(factor(C.neg(C.conj(zeta)))));
    return new WeightedData(this.measured.times(factor), background, (zeta) => C.mul(this.shape(zeta), factor(zeta)));
  }

  /** W, in f̃ = W f. */
  weight(logRatio: number, zeta: Complex): Complex {
    return C.mul(stepWeight(zeta, Math.exp(logRatio)), this.shape(zeta));
  }

  /** c₋₁ … c₋count. On the left half circle the step weight is R times its value for 1/R on the right. */
  coefficients(logRatio: number, count: number): Float64Array {
    const own = this.measured.fourier(logRatio, count);
    const other = this.background?.fourier(-logRatio, count);
    return other ? own.map((c, k) => c + (k % 2 === 0 ? -1 : 1) * Math.exp(logRatio) * other[k]) : own;
  }

  integrals(logRatio: number, zeta: Complex): { cauchy: Complex; poisson: Complex } {
    const own = this.measured.integrals(logRatio, zeta);
    const other = this.background?.integrals(-logRatio, C.neg(zeta));
    if (!other) return own;
    const R = C.fromNumber(Math.exp(logRatio));
    return { cauchy: C.mulAdd(R, other.cauchy, own.cauchy), poisson: C.mulAdd(R, other.poisson, own.poisson) };
  }

  private eigenpair(logRatio: number, terms: number, section: HankelSection): Eigenpair & { c: Float64Array } {
    const c = this.coefficients(logRatio, section === "square" ? 2 * terms - 1 : terms);
    return { c, ...topEigenpair(c, terms) };
  }

  /** ε₀: how far the weighted data are from the nearest analytic function. */
  distance(logRatio: number, terms: number, section: HankelSection = "triangle"): number {
    return Math.abs(this.eigenpair(logRatio, terms, section).value);
  }

  /** That nearest function, unweighted. It is a ratio of polynomials made from the eigenvector. */
  nearest(logRatio: number, terms: number): (zeta: Complex) => Complex {
    const { c, vector } = this.eigenpair(logRatio, terms, "triangle");
    const q = vector.map((_, m) => c.subarray(0, terms - m - 1).reduce((sum, x, n) => sum + x * vector[m + n + 1], 0));
    return (zeta) => {
      const weighted = C.add(this.integrals(logRatio, zeta).cauchy, C.div(valueAt(q, zeta), valueAt(vector, zeta)));
      return C.div(weighted, this.weight(logRatio, zeta));
    };
  }
}
