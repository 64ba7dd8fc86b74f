// The admissible functions at one pair (ε, M), prepared once so that further points are cheap.
import { doubles } from "../numeric/arithmetic.js";
import { PadelabError } from "../numeric/errors.js";
import type { Complex } from "../numeric/scalar.js";
import { SchurFamily, schurParameters } from "./schur.js";
import type { Setup } from "./setup.js";
import { leastBound, leastError } from "./thresholds.js";
import type { HankelSection } from "./weighted-data.js";

const C = doubles.complex;

/** No analytic function fits the data within their errors and stays under the bound. */
export class InfeasibleError extends PadelabError {
  override name = "InfeasibleError";

  /**
   * @param leastM the least bound at s0 that these errors allow.
   * @param leastEpsilon the least error at s0 that this bound allows.
   */
  constructor(
    message: string,
    readonly leastM: number,
    readonly leastEpsilon: number,
  ) {
    super(message);
  }
}

/** A value of f̃ and the radius of the disc about it. */
export interface WeightedDisc {
  center: Complex;
  radius: number;
}

export class Level {
  readonly logRatio: number;
  private readonly families = new Map<number, SchurFamily | undefined>();
  private knownCoefficients?: Float64Array;
  private knownRejection?: boolean;

  constructor(
    private readonly setup: Setup,
    readonly epsilon: number,
    readonly M: number,
  ) {
    this.logRatio = Math.log(epsilon / M);
  }

  get coefficients(): Float64Array {
    return (this.knownCoefficients ??= this.setup.data.coefficients(this.logRatio, this.setup.terms));
  }

  /** Whether the data are infeasible for certain, whatever the truncation. */
  get isRejected(): boolean {
    const { data, terms } = this.setup;
    return (this.knownRejection ??= data.distance(this.logRatio, terms, "square") > this.epsilon);
  }

  /** The family for the first `terms` coefficients; undefined if it is empty. */
  family(terms = this.setup.terms): SchurFamily | undefined {
    if (!this.families.has(terms)) {
      const psi = this.coefficients
        .slice(0, terms)
        .reverse()
        .map((c) => c / this.epsilon);
      const parameters = schurParameters(psi);
      this.families.set(terms, parameters && new SchurFamily(psi, parameters));
    }
    return this.families.get(terms);
  }

  /** The family at the problem's own truncation, or an InfeasibleError. */
  admissible(): SchurFamily {
    const family = this.family();
    if (family) return family;
    throw this.infeasible("triangle");
  }

  /** The disc of all values of f̃, given the Cauchy integral at that point. */
  disc(family: SchurFamily, zeta: Complex, cauchy: Complex): WeightedDisc {
    const { center, radius } = family.disc(zeta);
    return { center: C.sub(cauchy, C.scale(center, this.epsilon)), radius: this.epsilon * radius };
  }

  infeasible(section: HankelSection): InfeasibleError {
    const { epsilon, M, logRatio, setup } = this;
    const distance = (x: number): number => setup.data.distance(x, setup.terms, section);
    const leastM = leastBound(distance, epsilon, logRatio, 1e-7).value;
    const leastEpsilon = leastError(distance, M, logRatio, 1e-7).value;
    const [eps, bound, eps0, M0, eps00] = [epsilon, M, distance(logRatio), leastM, leastEpsilon].map((x) =>
      Number(x.toPrecision(5)),
    );
    const hint = this.isRejected
      ? "A missing pole, or coarse sampling, has the same effect."
      : `This may be an effect of the truncation at ${setup.terms} terms: try more.`;
    return new InfeasibleError(
      `no analytic function fits the data with epsilon = ${eps} and M = ${bound} (the nearest is at ${eps0}). ` +
        `The least feasible M is ${M0} for this epsilon, and the least feasible epsilon is ${eps00} for this M. ${hint}`,
      leastM,
      leastEpsilon,
    );
  }
}
