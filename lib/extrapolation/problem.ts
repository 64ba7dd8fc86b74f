import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError, ConvergenceError } from "../numeric/errors.js";
import {
  requireChoice,
  requireFiniteList,
  requireInteger,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { type ConformalMap, interiorPoint } from "./conformal-map.js";
import { Level, type WeightedDisc } from "./level.js";
import type { Disc, Extrapolation, ExtremalOptions, BoundOptions, OptimalDisc, Residue } from "./results.js";
import type { FeasibilityOptions, Threshold, TruncationOptions } from "./results.js";
import {
  type Conditions,
  type RegionMap,
  regionMap,
  type SingularityScan,
  scan,
  type SearchOptions,
  underHypothesis,
} from "./search.js";
import { type AnalyticData, type AnalyticOptions, discPoints, type Setup, setUp } from "./setup.js";
import { leastBound, leastError, LOG_RATIO_LIMIT } from "./thresholds.js";
import { blaschke, type OuterFunction, stepWeight } from "./weights.js";

const C = doubles.complex;
const LEVEL = ["epsilon", "M"] as const;
const TEST = [...LEVEL, "section", "terms", "pole", "zero"] as const;
const SEARCH = [...LEVEL, "section", "terms", "kind", "re", "count", "signal", "onProgress"] as const;

/** A point of the disc, and the weight W that turns f̃ there into what the user asked for. */
interface Target {
  zeta: Complex;
  weight: Complex;
}

/**
 * All functions that are analytic off the cuts, fit the data within their errors, and stay under the bound on the rest
 * of the cuts. A real s on a cut is taken on the upper lip. Work for one pair (ε, M) is kept, so further points are cheap.
 */
export class AnalyticProblem {
  /** From the cut plane to the unit disc. */
  readonly map: ConformalMap;
  /** The error at the last point. */
  readonly epsilon: number;
  /** The bound there. */
  readonly M: number;
  /** The number of Fourier coefficients. */
  readonly terms: number;
  /** The weight Cw that levels the errors and the bound. */
  readonly outer: OuterFunction;
  /** About the data. Every result repeats them. */
  readonly warnings: readonly string[];
  private readonly setup: Setup;
  private readonly poles: Complex[];
  private readonly cache = new Map<string, unknown>();

  /** @internal */
  constructor(data: AnalyticData, options: AnalyticOptions) {
    this.setup = setUp(data, options);
    ({ map: this.map, epsilon: this.epsilon, M: this.M, terms: this.terms } = this.setup);
    ({ outer: this.outer, warnings: this.warnings } = this.setup);
    this.poles = Array.from(data.poles ?? [], (pole) => C.from(pole));
  }

  /** The Cauchy-weighted integral: analytic, best in the least-squares sense, and usable on the cuts. It has no bound. */
  cyex(s: Scalar, options: BoundOptions = {}): Extrapolation {
    const level = this.level(options);
    return this.cauchy(level, this.target(level, this.point(s)));
  }

  /** The Poisson-weighted integral, and a disc that holds every admissible value whatever the truncation. */
  pnex(s: Scalar, options: BoundOptions = {}): Disc {
    const level = this.level(options);
    return this.poisson(level, this.target(level, this.point(s)));
  }

  /** The centre and radius of the disc that the admissible values fill, at a point off the cuts. No bound is tighter. */
  caex(s: Scalar, options: BoundOptions = {}): OptimalDisc {
    const level = this.level(options);
    return this.optimal(level, this.target(level, interiorPoint(this.map, "s", s)));
  }

  /** An extremal function: analytic, on the rim of every CAEX disc, and touching both conditions all along the cuts. */
  exex(s: Scalar, options: ExtremalOptions = {}): Extrapolation {
    const level = this.level(options, ["sign", "zeros"]);
    const { zeta, weight } = this.target(level, this.point(s));
    const sign = C.from(options.sign ?? 1, "sign");
    if (C.abs(sign) > 1 + 1e-12) throw new ArgumentError("sign", options.sign, "of modulus at most 1");
    const free = C.mul(sign, blaschke(zeta, discPoints(this.map, "zeros", options.zeros ?? [])));
    const correction = C.scale(level.admissible().member(zeta, free), level.epsilon);
    return this.estimate(C.div(C.sub(this.setup.data.integrals(level.logRatio, zeta).cauchy, correction), weight));
  }

  /** The analytic function nearest to the weighted data: it meets both conditions scaled by ε₀/ε. */
  exe0(s: Scalar, options: BoundOptions = {}): Extrapolation {
    return this.nearest(s, this.level(options).logRatio);
  }

  /** The function of least modulus on the rest of the cuts that fits the data within their errors. */
  exm0(s: Scalar, options: Pick<BoundOptions, "epsilon"> = {}): Extrapolation {
    const { epsilon } = this.level(options);
    const M0 = this.kept(`M0 ${epsilon}`, () => this.emzero({ epsilon }).value);
    return M0 === 0 ? this.estimate(C.zero) : this.nearest(s, Math.log(epsilon / M0));
  }

  /** The function that fits the data best while it stays under the bound. */
  exe00(s: Scalar, options: Pick<BoundOptions, "M"> = {}): Extrapolation {
    const { M } = this.level(options);
    return this.nearest(s, Math.log(this.kept(`E00 ${M}`, () => this.epzero({ M }).value) / M));
  }

  /** The residue at each known pole, in the order given, by all three methods. */
  residues(options: BoundOptions = {}): Residue[] {
    const level = this.level(options);
    const { poles, zeros } = this.setup;
    return this.poles.map((pole) => {
      // Near the pole the weight is W′(s - pole): the pole's own factor is replaced by its slope in s.
      const zeta = this.map.zeta(pole);
      const others = poles.filter((z) => C.abs(C.sub(z, zeta)) > 1e-14);
      if (others.length !== poles.length - 1) throw new ArgumentError("poles", pole, "simple, for their residues");
      const factors = C.div(blaschke(zeta, others), blaschke(zeta, zeros));
      const slope = C.scale(this.map.derivative(pole), 1 / (1 - C.abs2(zeta)));
      const weight = [this.outer.at(zeta), stepWeight(zeta, level.epsilon / level.M), factors, slope].reduce(C.mul);
      const target = { zeta, weight };
      return {
        position: pole,
        cyex: this.cauchy(level, target),
        pnex: this.poisson(level, target),
        caex: this.optimal(level, target),
      };
    });
  }

  /** The Fourier coefficients c₋₁ … c₋N of the weighted data: the part that is not analytic. */
  coefficients(options: BoundOptions = {}): Float64Array {
    return this.level(options).coefficients.slice();
  }

  /** ε₀, the distance from the weighted data to the nearest analytic function. The data are feasible if it is at most ε. */
  distance(options: FeasibilityOptions = {}): { value: number; ratio: number; feasible: boolean; warnings: string[] } {
    const { epsilon, M, terms, section } = this.conditions(options, TEST);
    const value = underHypothesis(this.setup, options).distance(Math.log(epsilon / M), terms, section);
    return { value, ratio: value / epsilon, feasible: value <= epsilon, warnings: [...this.warnings] };
  }

  /** M₀, the least bound at s0 under which an analytic function fits the data. It does not depend on the stated bound's size. */
  emzero(options: Omit<FeasibilityOptions, "M"> = {}): Threshold {
    const { epsilon } = this.conditions(options, TEST);
    const isTrivial = epsilon >= this.setup.reach;
    return this.threshold(options, (distance, start) =>
      isTrivial ? { value: 0, logRatio: Infinity, mismatch: 0, slope: 0 } : leastBound(distance, epsilon, start),
    );
  }

  /** ε₀₀, the least error at s0 with which an analytic function under the bound fits the data. */
  epzero(options: Omit<FeasibilityOptions, "epsilon"> = {}): Threshold {
    const { M } = this.conditions(options, TEST);
    return this.threshold(options, (distance, start) => leastError(distance, M, start));
  }

  /** The border of the feasible pairs (ε, M): one point for each of the ratios ε/M. */
  tradeOff(
    ratios: ArrayLike<number>,
    options: Omit<FeasibilityOptions, "epsilon" | "M"> = {},
  ): { epsilon: number[]; M: number[]; warnings: string[] } {
    const list = Array.from(requireFiniteList("ratios", ratios, 1, 1000), (R, k) => requirePositive(`ratios[${k}]`, R));
    const epsilon = list.map((R) => this.distance({ ...options, epsilon: R, M: 1 }).value);
    return { epsilon, M: epsilon.map((value, k) => value / list[k]), warnings: [...this.warnings] };
  }

  /** Tries one more real pole or zero along a range between the cuts. At most 100 terms are used unless `terms` says so. */
  async scan(options: SearchOptions & BoundOptions & TruncationOptions): Promise<SingularityScan> {
    return scan(this.setup, this.conditions(options, SEARCH, 100), options);
  }

  /** Tries one more conjugate pair of poles or zeros over a rectangle of the s plane, with terms as in `scan`. */
  async region(
    options: SearchOptions & BoundOptions & TruncationOptions & { im: readonly number[] },
  ): Promise<RegionMap> {
    return regionMap(this.setup, this.conditions(options, [...SEARCH, "im"], 100), options);
  }

  private kept<T>(key: string, compute: () => T): T {
    if (!this.cache.has(key)) {
      if (this.cache.size >= 64) this.cache.clear();
      this.cache.set(key, compute());
    }
    return this.cache.get(key) as T;
  }

  private conditions(options: BoundOptions & TruncationOptions, keys: readonly string[], most = Infinity): Conditions {
    requireOptions<Record<string, unknown>>("options", options as Record<string, unknown>, keys);
    const { epsilon = this.epsilon, M = this.M, terms = Math.min(this.terms, most), section = "triangle" } = options;
    if (Math.abs(Math.log(requirePositive("epsilon", epsilon) / requirePositive("M", M))) > LOG_RATIO_LIMIT) {
      throw new ArgumentError("epsilon / M", epsilon / M, "between 1e-34 and 1e34");
    }
    requireInteger("terms", terms, 1, this.terms);
    return { epsilon, M, terms, section: requireChoice("section", section, ["triangle", "square"]) };
  }

  private level(options: BoundOptions, more: readonly string[] = []): Level {
    const { epsilon, M } = this.conditions(options, [...LEVEL, ...more]);
    return this.kept(`level ${epsilon} ${M}`, () => new Level(this.setup, epsilon, M));
  }

  private point(s: Scalar): Complex {
    const zeta = this.map.zeta(s);
    if (Math.hypot(zeta.re, Math.abs(zeta.im) - 1) > 1e-13) return zeta;
    throw new ArgumentError("s", s, "other than s0, the last point of the data, where the weight has no limit");
  }

  private target(level: Level, zeta: Complex): Target {
    if (this.setup.poles.some((z) => C.isZero(C.sub(z, zeta)))) {
      throw new ArgumentError("s", "a known pole", "a point where f is finite; residues() gives the residue");
    }
    return { zeta, weight: this.setup.data.weight(level.logRatio, zeta) };
  }

  private estimate(value: Complex, ...more: (string | false)[]): Extrapolation {
    return {
      value: { re: value.re + 0, im: value.im + 0 },
      warnings: [...this.warnings, ...more.filter((text) => text !== false)],
    };
  }

  private cauchy(level: Level, target: Target): Extrapolation {
    const { value } = unweighted(
      { center: this.setup.data.integrals(level.logRatio, target.zeta).cauchy, radius: 0 },
      target,
    );
    return this.estimate(value, level.isRejected && "No analytic function fits these data; see emzero() and epzero().");
  }

  private poisson(level: Level, target: Target): Disc {
    if (level.isRejected) throw level.infeasible("square");
    const center = this.setup.data.integrals(level.logRatio, target.zeta).poisson;
    const { value, radius } = unweighted({ center, radius: level.epsilon }, target);
    return { ...this.estimate(value), radius };
  }

  private optimal(level: Level, target: Target): OptimalDisc {
    level.admissible();
    const { cauchy } = this.setup.data.integrals(level.logRatio, target.zeta);
    const convergence = ladder(this.terms).flatMap((terms) => {
      const family = level.family(terms);
      return family ? [{ terms, ...unweighted(level.disc(family, target.zeta, cauchy), target) }] : [];
    });
    const [{ value, radius }, half] = [...convergence].reverse();
    const isSettled =
      half !== undefined && C.abs(C.sub(value, half.value)) + Math.max(0, radius - half.radius) <= radius / 4;
    const warning = !isSettled && `The disc still moves between half and all of the ${this.terms} terms; use more.`;
    return { ...this.estimate(value, warning), radius, terms: this.terms, convergence };
  }

  private nearest(s: Scalar, logRatio: number): Extrapolation {
    if (!Number.isFinite(logRatio))
      throw new ConvergenceError("there is no extremal function, since the least M or epsilon is 0 or infinite");
    const f = this.kept(`nearest ${logRatio}`, () => this.setup.data.nearest(logRatio, this.terms));
    return this.estimate(f(this.point(s)));
  }

  private threshold(
    options: FeasibilityOptions,
    solve: (distance: (logRatio: number) => number, start: number) => ReturnType<typeof leastBound>,
  ): Threshold {
    const { epsilon, M, terms, section } = this.conditions(options, TEST);
    const data = underHypothesis(this.setup, options);
    let start = Math.log(epsilon / M);
    const roots = ladder(terms).map((count) => {
      const root = solve((logRatio) => data.distance(logRatio, count, section), start);
      if (Number.isFinite(root.logRatio)) start = root.logRatio;
      return { terms: count, ...root };
    });
    const [{ value, mismatch, slope }, half = roots[0]] = [...roots].reverse();
    const notes = [
      value === Infinity && "No bound below 1e34 times the error is enough: the data are far from analytic.",
      value > 0 &&
        value < Infinity &&
        slope < 0.05 &&
        `The root is ill-conditioned: 1% in the Hankel norm moves it by a factor of ${Math.exp(0.01 / Math.max(slope, 1e-3)).toPrecision(2)}.`,
      Math.abs(Math.log(value / half.value)) > 0.05 &&
        `The value still moves by more than 5% between half and all of the ${terms} terms.`,
    ];
    const convergence = roots.map((root) => ({ terms: root.terms, value: root.value }));
    return { value, mismatch, slope, terms, convergence, warnings: this.estimate(C.zero, ...notes).warnings };
  }
}

/** A quarter, a half and all of the terms. */
function ladder(terms: number): number[] {
  return [...new Set([4, 2, 1].map((part) => Math.ceil(terms / part)))];
}

function unweighted({ center, radius }: WeightedDisc, { weight }: Target): { value: Complex; radius: number } {
  // The weight is infinite at a known zero, and nowhere else.
  if (!Number.isFinite(C.abs(weight))) return { value: C.zero, radius: 0 };
  return { value: C.div(center, weight), radius: radius / C.abs(weight) };
}

/**
 * Prepares the extrapolation of data on a cut to the rest of the plane, with worst-case bounds (Ciulli and Ciulli,
 * Comput. Phys. Commun. 18, 215, 1979; Caprini and others, ibid. 305). The bounds hold if `errors` and `bound` do.
 *
 * @example
 * const problem = analyticProblem({ cuts: [0, 10], s, data, errors, bound: () => 2 });
 * const { value, radius } = problem.caex(8); // f(8) lies in this disc
 */
export function analyticProblem(data: AnalyticData, options: AnalyticOptions = {}): AnalyticProblem {
  return new AnalyticProblem(data, options);
}
