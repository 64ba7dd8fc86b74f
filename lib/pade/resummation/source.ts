// A user's real series, and series derived from it with their errors.
import { bigFloats } from "../../numeric/arithmetic.js";
import type { BigFloat } from "../../numeric/big-float-core.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { RealArithmetic } from "../../numeric/field.js";
import { requireInteger, requireList } from "../../numeric/guards.js";
import type { RealScalar, Value } from "../../numeric/scalar.js";
import { movedWithinErrors } from "../noisy-form.js";
import { type Pade, solve } from "../pade.js";
import { type Derived, derivedProblem, readProblem, type ApproximantOptions } from "../problem.js";

export type SourceOptions = Pick<ApproximantOptions, "tolerance" | "digits">;

export const MAX_COEFFICIENTS = 500;

export class Source {
  readonly B: RealArithmetic<BigFloat>;
  readonly digits: number | undefined;
  /** The coefficients, then copies moved within their errors; for exact data, by a little more than rounding. */
  private readonly copies: BigFloat[][];

  constructor(coefficients: ArrayLike<RealScalar>, { tolerance, digits }: SourceOptions) {
    const count = requireList("coefficients", coefficients, 1, MAX_COEFFICIENTS).length;
    const problem = readProblem(coefficients, { m: count - 1, n: 0, tolerance, digits });
    if (problem.style.isComplex) throw new ArgumentError("coefficients", coefficients, "real");
    const B = (this.B = bigFloats(problem.bits + (problem.isExact ? 32 * Math.ceil(count / 4) + 32 : 0)));
    const c = problem.read(B) as unknown as BigFloat[];
    const log2Errors = c.map((x, k) => Math.max(problem.log2Errors[k], B.log2Abs(x) + 32 - B.bits));
    this.copies = [c, ...[1, 2].map((seed) => movedWithinErrors(B, c, log2Errors, seed))];
    this.digits = digits;
  }

  get values(): BigFloat[] {
    return this.copies[0];
  }

  /** The series that `transform` makes. How it responds to the moved copies gives its errors. */
  derive(transform: (c: BigFloat[]) => BigFloat[]): Derived {
    const { sub, log2Abs, bits } = this.B;
    const [values, ...others] = this.copies.map(transform);
    const error = (x: BigFloat, k: number): number =>
      Math.max(log2Abs(x) + 16 - bits, ...others.map((other) => log2Abs(sub(x, other[k])) + 1));
    return { values, log2Errors: values.map(error) };
  }

  pade<V extends Value>(series: Derived, m: number, n: number): Pade<V> {
    const count = series.values.length;
    requireInteger("m", m, 0, count - 1);
    if (!Number.isInteger(n) || n < 0 || m + n >= count) {
      throw new ArgumentError(
        "n",
        n,
        `an order that the ${this.values.length} coefficients allow; [${m}/${n}] needs ${m + n + 1 - count} more`,
      );
    }
    return solve(derivedProblem(series, m, n, this.digits));
  }
}
