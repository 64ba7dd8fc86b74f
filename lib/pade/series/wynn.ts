import { type Element, result } from "../../numeric/convert.js";
import { requireList, requireOptions } from "../../numeric/guards.js";
import type { Scalar, Value, ValueFor } from "../../numeric/scalar.js";
import { movedWithinErrors } from "../noisy-form.js";
import { readProblem, type ApproximantOptions, workingSeries } from "../problem.js";

/** The limit of a sequence. */
export interface Limit<V extends Value = number> {
  /** The best estimate in the table. */
  value: V;
  /** An estimate of the absolute error, from the neighbouring entries of the table and the errors of the terms. */
  error: number;
  /** The even columns of the table: table[k][j] is the Shanks transform of the terms j … j + 2k. */
  table: V[][];
  /** What a user should know before trusting it. Empty when all is well. */
  warnings: string[];
}

/**
 * The limit of a sequence, such as partial sums, by Wynn's epsilon algorithm; 3 to 500 terms. It is exact for a sum of
 * geometric transients, convergent or not. It does not help a sequence that converges like a power of 1/k, and warns of one.
 *
 * @example
 * wynnEpsilon([1, "1/2", "5/6", "7/12", "47/60", "37/60", "319/420"]).value; // 0.69315…, near ln 2
 */
export function wynnEpsilon<
  S extends Scalar,
  O extends Pick<ApproximantOptions, "tolerance" | "digits"> = Record<never, never>,
>(sequence: ArrayLike<S>, options?: O): Limit<ValueFor<S, O>> {
  const given = requireOptions<Pick<ApproximantOptions, "tolerance" | "digits">>("options", options ?? {}, [
    "tolerance",
    "digits",
  ]);
  const problem = readProblem(
    sequence,
    { ...given, m: requireList("sequence", sequence, 3, 500).length - 1, n: 0 },
    "sequence",
  );
  const { A, c } = workingSeries(problem, problem.bits + (problem.isExact ? 8 * sequence.length : 0));
  const log2Errors = c.map((x, k) => Math.max(problem.log2Errors[k], A.log2Abs(x) + 16 - A.bits));

  // A second table, of terms moved within their errors, tells which differences are noise. Repeated terms, as from a
  // series with gaps, carry nothing and would divide by zero.
  const isNew = (_: Element, k: number): boolean => k === 0 || !A.isZero(A.sub(c[k], c[k - 1]));
  const copies = [c, movedWithinErrors(A, c, log2Errors, 1)].map((terms) => terms.filter(isNew));
  const columns = [copies];
  for (let before = copies.map((terms) => terms.map(() => A.zero)), now = copies; now[0].length > 1;) {
    const gaps = now.map((column) => column.slice(1).map((x, j) => A.sub(x, column[j])));
    const lost = gaps[0].findLastIndex((gap, j) => A.log2Abs(A.sub(gap, gaps[1][j])) >= A.log2Abs(gap) - 2);
    if (lost === gaps[0].length - 1) break;
    const next = gaps.map((list, copy) =>
      list.slice(lost + 1).map((gap, j) => A.add(before[copy][lost + j + 2], A.div(A.one, gap))),
    );
    [before, now] = [now.map((column) => column.slice(lost + 1)), next];
    columns.push(now);
  }

  // The last entry of each even column is a candidate. Its error is its distance from its two predecessors.
  const even = columns.filter((_, k) => k % 2 === 0);
  const distance = (a: Element, b: Element): number => 2 ** A.log2Abs(A.sub(a, b));
  const isSettled = c.length - 1 > c.findLastIndex(isNew) + 1;
  const candidates = even.map(([column, twin], k) => {
    const value = column.at(-1)!;
    const earlier = [...column.slice(0, -1).reverse(), ...(k > 0 ? [...even[k - 1][0]].reverse() : [])].slice(
      0,
      column.length === 2 && k > 0 ? 1 : 2,
    );
    const spread =
      k === 0 && isSettled
        ? 0
        : earlier.reduce((sum, other) => sum + distance(value, other), earlier.length > 0 ? 0 : Infinity);
    return {
      value,
      error:
        spread +
        4 * distance(value, twin.at(-1)!) +
        2 ** (A.log2Abs(value) - (given.digits ? given.digits * Math.log2(10) : 52)),
    };
  });
  const best = candidates.reduce((a, b) => (b.error <= a.error ? b : a));

  // Steps of one sign whose ratio creeps up to 1 mean logarithmic convergence: then 1/(1 - ratio) grows steadily.
  const steps = copies[0].slice(1).map((x, j) => A.sub(x, copies[0][j]));
  const reach = (j: number): number =>
    A.real.toNumber(A.toComplex(A.div(steps[j - 1], A.sub(steps[j - 1], steps[j]))).re);
  const last = steps.length - 1;
  const isDistinct = last >= 3 && [0, 1, 2].every((k) => !A.isZero(A.sub(steps[last - k - 1], steps[last - k])));
  const growth = isDistinct ? reach(last) - reach(last - 1) : 0;
  const isLogarithmic =
    growth > 0.05 && reach(last) > 2 && Math.abs((reach(last - 1) - reach(last - 2)) / growth - 1) < 0.02;
  const tail =
    growth < 1 ? (2 ** A.log2Abs(steps[last] ?? A.zero) * (isDistinct ? reach(last) : 0)) / (1 - growth) : Infinity;
  return {
    value: result(A, best.value, given.digits) as ValueFor<S, O>,
    error: isLogarithmic ? Math.max(best.error, tail) : best.error,
    table: even.map(([column]) => column.map((x) => result(A, x, given.digits) as ValueFor<S, O>)),
    warnings: isLogarithmic
      ? ["The sequence converges like a power of 1/k, if at all; this method does not accelerate that."]
      : [],
  };
}
