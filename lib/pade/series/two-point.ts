import type { Element } from "../../numeric/convert.js";
import { log2Sum } from "../../numeric/bits.js";
import { requireInteger, requireList, requireOptions } from "../../numeric/guards.js";
import { productCoefficient } from "../../numeric/polynomial.js";
import { isComplex, type Scalar, type ValueFor } from "../../numeric/scalar.js";
import { anyComplex } from "../../numeric/convert.js";
import { solve } from "../pade.js";
import { type Problem, readProblem, type ApproximantOptions } from "../problem.js";
import { fromCoefficients, Rational } from "../rational.js";

/** The options of `twoPointPade`. */
export interface TwoPointOptions extends Pick<ApproximantOptions, "tolerance" | "digits"> {
  /** The integer s in f ~ z^s (d₀ + d₁/z + ...) at infinity. It is m - n. Default 0. */
  power?: number;
}

/**
 * The rational function that matches a series at zero and a series at infinity. The two must hold m + n + 1
 * coefficients between them, with m - n = `power`; if there is one too many, the last at zero is left out.
 *
 * @example
 * twoPointPade([1, 0], [1, 0], { power: 1 }); // √(1 + z²) ≈ (1 + z + z²)/(1 + z)
 */
export function twoPointPade<S extends Scalar, D extends Scalar, O extends TwoPointOptions = Record<never, never>>(
  atZero: ArrayLike<S>,
  atInfinity: ArrayLike<D>,
  options?: O,
): Rational<ValueFor<S | D, O>> {
  const { power = 0, ...rest } = requireOptions<TwoPointOptions>("options", options ?? {}, [
    "power",
    "tolerance",
    "digits",
  ]);
  const lists = [requireList<Scalar>("atZero", atZero, 1, 500), requireList<Scalar>("atInfinity", atInfinity, 1, 500)];
  const total = atZero.length + atInfinity.length;
  const s = requireInteger("power", power, 1 - total, total - 1);
  const spare = Math.abs(total - 1 - s) % 2;
  const [a, b, n] = [atZero.length - spare, atInfinity.length, (total - spare - 1 - s) / 2];
  const complex = lists.some(anyComplex);
  const [near, far] = lists.map((list, k) => {
    const values = Array.from(list, (x) => (complex && !isComplex(x) ? { re: x, im: 0 } : x));
    return readProblem(values, { ...rest, m: values.length - 1, n: 0 }, k === 0 ? "atZero" : "atInfinity");
  });

  // Where both series speak of a power of z, (f₀ - f∞) Q must lack it: a Toeplitz system of the usual kind.
  const powers = Array.from({ length: 2 * n }, (_, k) => s - b + 1 + k);
  const log2Errors = powers.map((i) => log2Sum(near.log2Errors[i] ?? -Infinity, far.log2Errors[s - i] ?? -Infinity));
  const difference: Problem = {
    ...near,
    m: n - 1,
    n,
    log2Errors,
    isExact: near.isExact && far.isExact,
    bits: Math.max(near.bits, far.bits),
    read(real) {
      const [c, d] = [near, far].map((series) => series.read(real) as unknown[]);
      const part = (x: unknown, key: string): unknown =>
        x === undefined ? real.zero : complex ? (x as Record<string, unknown>)[key] : x;
      const minus = (i: number, key: string): unknown => real.sub(part(c[i], key), part(d[s - i], key));
      return powers.map((i) => (complex ? { re: minus(i, "re"), im: minus(i, "im") } : minus(i, ""))) as Element[];
    },
  };
  const solved = n > 0 ? solve(difference) : undefined;

  const pair = (bits: number): ReturnType<Parameters<typeof fromCoefficients>[0]> => {
    const A = near.arithmetic(2 * bits + 8 * n + 64);
    const C = A.complex;
    const [c, d] = [near, far].map((series) => series.read(A.real).map(A.toComplex));
    const q = solved?.denominator.engine.coefficients(A.bits) ?? [C.one];
    const top = q.length - 1 + s;
    const reversed = [...q].reverse();
    const p = Array.from({ length: Math.max(top + 1, Math.min(a, n + s + 1), 0) }, (_, k) =>
      k > top ? C.zero : k < a ? productCoefficient(C, q, c, k) : productCoefficient(C, reversed, d, top - k),
    );
    return [p, q];
  };
  const isShort = solved && (solved.structure.deficiency > 0 || solved.denominator.degree < solved.structure.rank);
  const warnings = [
    spare > 0 && "The last coefficient at zero was left out, to make the degrees whole numbers.",
    isShort && "No function of this type matches all the coefficients of both series; this one matches fewer.",
  ].filter((text) => typeof text === "string");
  return new Rational(fromCoefficients(pair, near.style), warnings);
}
