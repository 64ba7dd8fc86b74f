// The reduced form of a series whose coefficients have errors.
import type { BigFloat } from "../numeric/big-float-core.js";
import type { Arithmetic } from "../numeric/field.js";
import { log2Sum } from "../numeric/bits.js";
import type { Element } from "../numeric/convert.js";
import { norm } from "../numeric/matrix.js";
import { productCoefficient } from "../numeric/polynomial.js";
import { qr } from "../numeric/qr.js";
import { seededRandom } from "../numeric/random.js";
import { log2Difference } from "./exact-form.js";
import { cleanTogether, type Coefficient, coefficientsOf, type KernelVector, kernelVector } from "./kernel-vector.js";
import { type Problem, type Working, workingSeries } from "./problem.js";
import { type Form, minimalForm, numerator } from "./recurrence.js";
import { balancedToeplitz, type Toeplitz } from "./toeplitz.js";

export interface NoisyForm extends Form<Element> {
  /** log₂ of the largest relative error that the data's errors cause in a coefficient of q. */
  log2Error: number;
  /** Whether the singular values have a clear gap at the threshold. */
  hasGap: boolean;
}

/** A quantity is clear of the noise when it is 2^10 times above it. */
const CLEAR = 10;

/** A form fits when it is exact for some series within 2^5 times the stated errors. */
const FIT = 5;

/**
 * log₂ of how many times their errors the coefficients must move for the form to be exact (Oettli and Prager).
 * It does not depend on any scaling.
 */
function log2Misfit(A: Working, c: Element[], { log2Errors }: Problem, { p, q }: Form<Element>): number {
  const sizes = q.map(A.log2Abs);
  const errors = c.map((x, k) => Math.max(log2Errors[k], A.log2Abs(x) + 24 - A.bits));
  let worst = -Infinity;
  for (let i = 0; i < c.length; i++) {
    if (i < p.length && !A.isZero(p[i])) continue;
    const residual = A.log2Abs(productCoefficient(A, q, c, i));
    if (residual === -Infinity) continue;
    const allowed = sizes.reduce((sum, size, j) => (j > i ? sum : log2Sum(sum, size + errors[i - j])), -Infinity);
    worst = Math.max(worst, residual - allowed);
  }
  return worst;
}

/** The values, each moved at random by about its error. */
export function movedWithinErrors<T>(
  A: Arithmetic<T, BigFloat>,
  c: T[],
  log2Errors: readonly number[],
  seed: number,
): T[] {
  const random = seededRandom(seed);
  return c.map((x, k) => {
    if (log2Errors[k] === -Infinity) return x;
    const power = Math.floor(log2Errors[k]);
    const size = (random.integer(2) ? 1 : -1) * random.uniform(0.5, 1.5) * 2 ** (log2Errors[k] - power);
    return A.add(x, A.ldexp(A.fromNumber(size), power));
  });
}

/** The form by the O(n²) recurrence, if a second run on data moved within their errors shows that it is well set. */
function clearForm(A: Working, c: Element[], problem: Problem): NoisyForm | undefined {
  const { m, n, log2Errors } = problem;
  const moved = movedWithinErrors(A, c, log2Errors, 1);
  const [form, twin] = [minimalForm(A, c, m, n), minimalForm(A, moved, m, n)];
  const log2Error = log2Difference(A, form.q, twin.q);
  const isClear = Math.max(log2Error, log2Difference(A, form.p, twin.p)) <= -CLEAR;
  return isClear && log2Misfit(A, c, problem, form) <= -CLEAR ? { ...form, log2Error, hasGap: true } : undefined;
}

/** The form for a kernel vector of S, with the listed coefficients set to zero and p ending at `degree`. */
export function formOf(
  A: Working,
  c: Element[],
  S: Toeplitz,
  [m, degree]: [number, number],
  { vector, vanishing }: { vector: Element[]; vanishing: Coefficient[] },
): Form<Element> {
  const cleared = (of: string, a: Element[]): Element[] =>
    a.map((x, k) => (vanishing.some((zero) => zero.of === of && zero.k === k) ? A.zero : x));
  const q = cleared("q", vector).map((x, j) => A.ldexp(x, S.powers[j]));
  return { p: cleared("p", numerator(A, c, q, m, degree)), q, rank: q.length - 1 };
}

/** What the singular values of S say about the coefficients of q that were kept. */
export function quality(
  A: Working,
  S: Toeplitz,
  kernel: KernelVector,
  q: Element[],
): Omit<NoisyForm, keyof Form<Element>> {
  const { vector, moves, log2Next } = kernel;
  const spread = (k: number): number =>
    A.real.log2Abs(
      norm(
        A,
        moves.map((move) => move[k]),
      ),
    );
  const errors = q.map((x, k) => (A.isZero(x) ? -Infinity : S.log2Noise + spread(k) - A.log2Abs(vector[k])));
  const isSingle = log2Next > S.log2Noise;
  return { log2Error: isSingle ? Math.max(...errors) : 0, hasGap: log2Next >= S.log2Noise + CLEAR };
}

/**
 * The form of least rank that fits the data within their errors, or undefined if the singular vectors give none.
 * Where the entry of the table is clearly determined this costs O(n²); otherwise ranks are read from singular values.
 */
export function noisyForm(problem: Problem, cleanup: boolean): NoisyForm | undefined {
  const { m, n } = problem;
  const { A, c } = workingSeries(problem);
  const clear = clearForm(A, c, problem);
  if (clear) return clear;

  const system = (rank: number): [Toeplitz, KernelVector] => {
    const S = balancedToeplitz(A, c, problem, m - n + rank + 1);
    return [S, kernelVector(A, S)];
  };
  const T = balancedToeplitz(A, c, problem, m);

  // The numerator's degree m - n + rank cannot fall below the first power that is surely in the series.
  const first = c.findIndex((x, k) => A.log2Abs(x) > problem.log2Errors[k] + CLEAR);
  const least = first < 0 || first > m ? 0 : Math.max(0, n - m + first);
  let rank = Math.max(least, qr(A, T.matrix, { pivot: true, log2Floor: T.log2Noise }).r.length);
  let [S, kernel] = system(rank);
  while (kernel.rank < rank && rank > least) [S, kernel] = system(--rank);

  for (let failures = 0; ; failures++) {
    const degree = m - n + rank;
    const raw = { vector: kernel.vector, vanishing: [] };
    const budget = Math.min(S.log2Noise, kernel.log2Next - CLEAR);
    const choices = kernel.rank > rank ? [] : [cleanTogether(A, kernel, coefficientsOf(A, S, degree), budget), raw];
    for (const choice of choices) {
      const form = formOf(A, c, S, [m, degree], choice);
      if (form.q.every(A.isZero) || log2Misfit(A, c, problem, form) > FIT) continue;
      const verdict = quality(A, S, kernel, form.q);
      return { ...(cleanup ? form : formOf(A, c, S, [m, m], raw)), ...verdict };
    }
    if (rank === n) return undefined;
    rank = Math.min(n, rank + 2 ** Math.max(0, failures - 2));
    [S, kernel] = system(rank);
  }
}
