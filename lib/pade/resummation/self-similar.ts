import type { Decimal } from "decimal.js";
import type { BigFloat } from "../../numeric/big-float-core.js";
import { complexResult, readList, realResult } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireFunction, requireInteger, requireList, requireOptions } from "../../numeric/guards.js";
import { type Complex, decimalType, type RealFor, type RealScalar } from "../../numeric/scalar.js";
import { padded, seriesComposition, seriesPower, seriesProduct, seriesQuotient } from "../../numeric/series.js";
import type { Derived } from "../problem.js";
import type { Rational } from "../rational.js";
import { type Control, factors, iteratedRoot, shiftedRoot } from "./controls.js";
import { MAX_COEFFICIENTS, Source, type SourceOptions } from "./source.js";

/** The options of `selfSimilar`. */
export interface SelfSimilarOptions extends SourceOptions {
  /** The s of f ~ A x^s at infinity; with `criticalPoint`, of f ~ A (1 - y/y_c)^(-s). */
  exponent: RealScalar;
  /** The α of f = x^α (a₀ + a₁x + ...). Default 0. */
  alpha?: RealScalar;
  /** A finite y_c where f is singular. The series is then in y, and controls are fitted in x = y/(y_c - y). */
  criticalPoint?: RealScalar;
  /** Take this many further coefficients to be zero. That is a guess, and every result says so. Default 0. */
  padding?: number;
}

/** A control function: an iterated root of some order, a product of factors, a shifted root with power c, or your own. */
export type ControlChoice =
  | { root: number }
  | { factors: number }
  | { shiftedRoot: RealScalar }
  | { series: ArrayLike<RealScalar>; amplitude: RealScalar; at(x: number): number };

/** The A of the power law at infinity, or at the critical point. */
export interface LimitAmplitude<R = number> {
  /** Its real part if it is complex, and Infinity if it is infinite. */
  amplitude: R;
  /** Anything but "real" means that the approximant lacks the asked-for behaviour at infinity. */
  kind: "real" | "complex" | "zero" | "infinite";
  /** What a user should know before trusting it. Empty when all is well. */
  warnings: string[];
}

/** A control function, alone or times a Padé factor. */
export interface SelfSimilarApproximant<R = number> extends LimitAmplitude<R> {
  /** The control's: A₁ … A_k of a root; b₁, c₁, b₂, ... of factors; v₂, v₃, v₄ of a shifted root. */
  parameters: Complex<R>[];
  /** The value at a point. An error where it is not real. */
  at(x: RealScalar): R;
  /** Its own coefficients a₀ … a_order. Those beyond the data are predictions. */
  series(order: number): R[];
  /** The poles of the Padé factor between 0 and the singular point. A good order has none. */
  poles(): R[];
}

/**
 * Estimates of the amplitude A in f ~ A x^s from the series at 0, after Gluzman and Yukalov (Eur. Phys. J. Plus 131, 340,
 * 2016). A plain Padé approximant can only grow like a whole power; these can grow like any.
 */
export class SelfSimilar<R extends number | Decimal = number> {
  private readonly source: Source;
  private readonly alpha: BigFloat;
  private readonly sigma: BigFloat;
  private readonly critical: BigFloat | undefined;
  private readonly padding: number;
  private readonly derived = new Map<unknown, Derived>();

  /** @internal */
  constructor(coefficients: ArrayLike<RealScalar>, options: SelfSimilarOptions) {
    requireOptions("options", options, ["exponent", "alpha", "criticalPoint", "padding", "tolerance", "digits"]);
    this.padding = requireInteger("padding", options.padding ?? 0, 0, 20);
    const zeros = new Array<number>(this.padding).fill(0);
    this.source = new Source(
      [...Array.from(requireList("coefficients", coefficients, 2, MAX_COEFFICIENTS)), ...zeros],
      options,
    );
    const { B, values } = this.source;
    if (B.isZero(values[0]))
      throw new ArgumentError("coefficients[0]", 0, "other than zero; put a leading power in alpha");
    this.alpha = B.from(options.alpha ?? 0, "alpha");
    this.sigma = B.sub(B.from(options.exponent, "exponent"), this.alpha);
    this.critical = options.criticalPoint === undefined ? undefined : B.from(options.criticalPoint, "criticalPoint");
    if (this.critical && B.sign(this.critical) <= 0)
      throw new ArgumentError("criticalPoint", options.criticalPoint, "above 0");
    if (this.critical && !B.isZero(this.alpha))
      throw new ArgumentError("alpha", options.alpha, "0 with a critical point");
  }

  /** From [n/n+1] of (f/x^α)^(-1/σ), with σ = s - α, which falls like 1/x. It takes 2n + 2 coefficients. */
  standard(n: number): LimitAmplitude<R> {
    const { B } = this.source;
    const power = B.div(B.neg(B.one), this.nonZeroSigma());
    const T = this.kept("standard", (a) => seriesPower(B, this.normalized(a), power));
    return this.amplitudeOf(this.limit(this.source.pade(T, n, n + 1), -1, B.neg(this.sigma)), 2 * n + 1);
  }

  /** From the plain approximant [n + σ/n], for a whole number σ. */
  direct(n: number): LimitAmplitude<R> {
    const { B } = this.source;
    const excess = B.toNumber(this.sigma);
    if (!Number.isInteger(excess))
      throw new ArgumentError("exponent - alpha", excess, "a whole number, for a direct approximant");
    const r = this.source.pade(
      this.kept("direct", (a) => this.normalized(a)),
      requireInteger("n", n, Math.max(0, -excess), MAX_COEFFICIENTS) + excess,
      n,
    );
    return this.amplitudeOf(this.limit(r, excess, B.one), 2 * n + excess);
  }

  /** The control function K alone. Iterated roots of rising order are estimates in their own right. */
  control(choice: ControlChoice): SelfSimilarApproximant<R> {
    return this.corrected(0, choice);
  }

  /** K times the [n/n] approximant of f/K. It takes 2n + 1 coefficients. The default K is the iterated root of order 2. */
  corrected(n: number, choice: ControlChoice = { root: 2 }): SelfSimilarApproximant<R> {
    const { B, values, digits } = this.source;
    const C = B.complex;
    const K = this.fitted(choice, values);
    const ratio = (a: BigFloat[]): BigFloat[] => {
      const own = a === values ? K : this.fitted(choice, a);
      const G = seriesQuotient(
        B,
        a.map((x) => B.div(x, a[0])),
        this.inUsersVariable(own.series(a.length)),
      );
      return G.map((x, k) => (k > 0 && k <= own.matched ? B.zero : x));
    };
    const r = this.source.pade(
      n === 0
        ? { values: [B.one], log2Errors: [-B.bits] }
        : this.kept("series" in choice ? choice : JSON.stringify(choice), ratio),
      n,
      n,
    );
    const [p, q] = r.pair.map((engine) => engine.coefficients(B.bits).map(({ re }) => re));
    const factorAt = (y: BigFloat): Complex<BigFloat> | undefined => {
      const [top, bottom] = r.pair.map((engine) => engine.value(() => C.fromReal(y)));
      return C.isZero(bottom) ? undefined : C.div(top, bottom);
    };
    const end = this.critical ? factorAt(this.critical) : this.limit(r, 0, B.one);
    const real = (x: BigFloat): R => realResult(B, x, digits) as R;
    return {
      ...this.amplitudeOf(end && C.mul(end, K.amplitude), Math.max(2 * n, K.matched)),
      parameters: K.parameters.map((x) => complexResult(C, x, digits) as Complex<R>),
      at: (point) => {
        const y = B.from(point, "x");
        const value = factorAt(y);
        const whole =
          value &&
          C.mul(
            C.mul(value, K.at(this.critical ? B.div(y, B.sub(this.critical, y)) : y)),
            C.pow(C.fromReal(y), C.fromReal(this.alpha)),
          );
        if (!whole || !this.isReal(whole))
          throw new ArgumentError("x", point, "a point where the approximant is real and finite");
        return real(B.mul(whole.re, values[0]));
      },
      series: (order) => {
        const length = requireInteger("order", order, 0, 2 * MAX_COEFFICIENTS) + 1;
        const factor = seriesQuotient(B, padded(B, p, length), padded(B, q, length));
        return seriesProduct(B, factor, this.inUsersVariable(K.series(length))).map((x) => real(B.mul(x, values[0])));
      },
      poles: () =>
        r.polesIn([0, this.critical ? B.toNumber(this.critical) : Infinity]).map(({ position }) => position.re as R),
    };
  }

  private kept(key: unknown, transform: (a: BigFloat[]) => BigFloat[]): Derived {
    if (!this.derived.has(key)) this.derived.set(key, this.source.derive(transform));
    return this.derived.get(key)!;
  }

  private nonZeroSigma(): BigFloat {
    if (!this.source.B.isZero(this.sigma)) return this.sigma;
    throw new ArgumentError("exponent - alpha", 0, "other than 0 for this method; use direct() or a shifted root");
  }

  /** g = f/(a₀ x^α), as a series in x. With a critical point, y = y_c x/(1 + x). */
  private normalized(a: BigFloat[]): BigFloat[] {
    const { B } = this.source;
    const g = a.map((x) => B.div(x, a[0]));
    const { critical } = this;
    return critical
      ? seriesComposition(
          B,
          g,
          a.map((_, k) => (k === 0 ? B.zero : k % 2 === 1 ? critical : B.neg(critical))),
        )
      : g;
  }

  private inUsersVariable(series: BigFloat[]): BigFloat[] {
    const { B } = this.source;
    const { critical } = this;
    return critical
      ? seriesComposition(
          B,
          series,
          series.map((_, k) => (k === 0 ? B.zero : B.pow(critical, B.fromNumber(-k)))),
        )
      : series;
  }

  private fitted(choice: ControlChoice, a: BigFloat[]): Control {
    const { B } = this.source;
    const last = a.length - 1;
    const g = (order: number): BigFloat[] => this.normalized(a.slice(0, order + 1));
    requireOptions("control", choice as Record<string, unknown>, [
      "root",
      "factors",
      "shiftedRoot",
      "series",
      "amplitude",
      "at",
    ]);
    if ("root" in choice)
      return iteratedRoot(
        B,
        g(requireInteger("root", choice.root, 1, Math.min(last, 100))),
        this.nonZeroSigma(),
        choice.root,
      );
    if ("factors" in choice)
      return factors(
        B,
        g(2 * requireInteger("factors", choice.factors, 1, Math.min(a.length >> 1, 30))),
        this.sigma,
        choice.factors,
      );
    if ("shiftedRoot" in choice) {
      if (!B.isZero(this.sigma))
        throw new ArgumentError("exponent - alpha", B.toNumber(this.sigma), "0 for a shifted root");
      requireList("coefficients", a, 3);
      return shiftedRoot(B, g(2), B.from(choice.shiftedRoot, "shiftedRoot"), a[0]);
    }
    const given = readList(B, "series", requireList("series", choice.series, a.length));
    const unit = (x: BigFloat): BigFloat => B.div(x, given[0]);
    requireFunction("at", choice.at);
    return {
      matched: 0,
      parameters: [],
      series: (length) => Array.from(requireList("series", given, length), unit).slice(0, length),
      at: (x) => B.complex.fromReal(unit(B.from(choice.at(B.toNumber(x)), "at(x)"))),
      amplitude: B.complex.fromReal(unit(B.from(choice.amplitude, "amplitude"))),
    };
  }

  /** The limit of (r / x^excess)^power; undefined if it is infinite. */
  private limit(
    r: Rational<number | Decimal | Complex<number | Decimal>>,
    excess: number,
    power: BigFloat,
  ): Complex<BigFloat> | undefined {
    const { B } = this.source;
    const C = B.complex;
    const [top, bottom] = r.pair.map((engine) => engine.coefficients(engine.target + 64).at(-1)!);
    const surplus = C.isZero(top) ? -1 : r.degrees[0] - r.degrees[1] - excess;
    if (surplus === 0) return C.pow(C.div(top, bottom), C.fromReal(power));
    return surplus * B.sign(power) < 0 ? C.zero : undefined;
  }

  private isReal(z: Complex<BigFloat>): boolean {
    const { B } = this.source;
    return B.isZero(z.im) || B.log2Abs(z.im) < B.log2Abs(z.re) - 50;
  }

  /** The result for a limit of g that used the coefficients through `order`. */
  private amplitudeOf(limit: Complex<BigFloat> | undefined, order: number): LimitAmplitude<R> {
    const { B, values, digits } = this.source;
    const guessed = order + 1 - (values.length - this.padding);
    const warnings = guessed > 0 ? [`Unknown coefficients (${guessed}) were taken to be zero.`] : [];
    if (!limit)
      return { amplitude: (digits ? new (decimalType(digits))(Infinity) : Infinity) as R, kind: "infinite", warnings };
    const kind = B.complex.isZero(limit) ? "zero" : this.isReal(limit) ? "real" : "complex";
    if (kind === "complex") warnings.push("The amplitude is complex; this is its real part.");
    return { amplitude: realResult(B, B.mul(limit.re, values[0]), digits) as R, kind, warnings };
  }
}

/**
 * Prepares self-similar approximants to f = x^α Σ coefficients[k] x^k, for up to 500 real coefficients. For a series in
 * x², give the coefficients of w = x² and halve α and s.
 *
 * @example
 * selfSimilar(["1/2", "3/4", "-21/8", "333/16", "-30885/128"], { exponent: "1/3" }).corrected(2).amplitude;
 */
export function selfSimilar<O extends SelfSimilarOptions>(
  coefficients: ArrayLike<RealScalar>,
  options: O,
): SelfSimilar<RealFor<O>> {
  return new SelfSimilar(coefficients, options);
}
