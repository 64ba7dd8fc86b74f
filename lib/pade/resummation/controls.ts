// Control functions: simple closed forms that match the first terms of g = 1 + g₁x + ... and grow like x^σ.
import type { BigFloat } from "../../numeric/big-float-core.js";
import { SingularError } from "../../numeric/errors.js";
import type { RealArithmetic } from "../../numeric/field.js";
import { lu } from "../../numeric/lu.js";
import { tabulate } from "../../numeric/matrix.js";
import { polynomialRoots, repeated } from "../../numeric/roots.js";
import type { Complex } from "../../numeric/scalar.js";
import { padded, seriesExp, seriesLog, seriesPower } from "../../numeric/series.js";

type Big = RealArithmetic<BigFloat>;

export interface Control {
  /** Its series agrees with g through this order. */
  matched: number;
  parameters: Complex<BigFloat>[];
  series(length: number): BigFloat[];
  /** Complex where a root of a negative number is taken. */
  at(x: BigFloat): Complex<BigFloat>;
  amplitude: Complex<BigFloat>;
}

/** The iterated root ((((1 + A₁x)² + A₂x²)^(3/2) + A₃x³)^(4/3) ...)^(σ/k). Each A_j follows from those before it. */
export function iteratedRoot(B: Big, g: BigFloat[], sigma: BigFloat, order: number): Control {
  const C = B.complex;
  const ratio = (j: number): BigFloat => B.div(B.fromNumber(j), B.fromNumber(Math.max(j - 1, 1)));
  const outer = (j: number): BigFloat => B.div(sigma, B.fromNumber(j));
  const A: BigFloat[] = [];
  const nested = (length: number): BigFloat[] => {
    let u = padded(B, [B.one], length);
    for (let j = 1; j <= order; j++) {
      u = seriesPower(B, u, ratio(j));
      if (A.length < j) A.push(B.div(B.sub(g[j], seriesPower(B, u.slice(0, j + 1), outer(j))[j]), outer(j)));
      if (j < length) u[j] = B.add(u[j], A[j - 1]);
    }
    return u;
  };
  nested(order + 1);
  const value = (start: BigFloat, x: BigFloat): Complex<BigFloat> => {
    const step = (u: Complex<BigFloat>, a: BigFloat, k: number): Complex<BigFloat> =>
      C.add(C.pow(u, C.fromReal(ratio(k + 1))), C.fromReal(B.mul(a, B.pow(x, B.fromNumber(k + 1)))));
    return C.pow(A.reduce(step, C.fromReal(start)), C.fromReal(outer(order)));
  };
  return {
    matched: order,
    parameters: A.map(C.fromReal),
    series: (length) => seriesPower(B, nested(length), outer(order)),
    at: (x) => value(B.one, x),
    get amplitude() {
      return value(B.zero, B.one);
    },
  };
}

/** Π (1 + b_i x)^(c_i) with Σ c_i = σ. The logarithm's coefficients give Σ c_i b_i^k: Prony's problem. Parameters: b₁, c₁, b₂, ... */
export function factors(B: Big, g: BigFloat[], sigma: BigFloat, count: number): Control {
  const C = B.complex;
  const moments = seriesLog(B, g.slice(0, 2 * count)).map((l, k) =>
    k === 0 ? sigma : B.mul(l, B.fromNumber(k % 2 === 1 ? k : -k)),
  );
  const recurrence = lu(
    B,
    tabulate(count, count, (i, j) => moments[i + j]),
  ).solve(moments.slice(count).map(B.neg));
  const roots = polynomialRoots(B, [...recurrence, B.one]);
  if (roots.length < count || B.isZero(recurrence[0]))
    throw new SingularError(`no product of ${count} distinct factors matches the series`);
  const b = repeated(roots);
  const c = lu(
    C,
    tabulate(count, count, (k, i) => C.pow(b[i], C.fromNumber(k))),
  ).solve(moments.slice(0, count).map(C.fromReal));
  const product = (start: BigFloat, x: BigFloat): Complex<BigFloat> =>
    b.reduce((total, base, i) => C.mul(total, C.pow(C.add(C.fromReal(start), C.scale(base, x)), c[i])), C.one);
  return {
    matched: 2 * count - 1,
    parameters: b.flatMap((base, i) => [base, c[i]]),
    series(length) {
      let powers = c;
      const logarithm = Array.from({ length }, (_, k) => {
        if (k === 0) return B.zero;
        powers = powers.map((x, i) => C.mul(x, b[i]));
        return B.div(powers.reduce(C.add).re, B.fromNumber(k % 2 === 1 ? k : -k));
      });
      return seriesExp(B, logarithm);
    },
    at: (x) => product(B.one, x),
    amplitude: product(B.zero, B.one),
  };
}

/** v₂ + v₃ (1 + v₄ x)^(-c), for a finite limit. Parameters: a₀v₂, a₀v₃, v₄. */
export function shiftedRoot(B: Big, g: BigFloat[], c: BigFloat, a0: BigFloat): Control {
  const C = B.complex;
  if (B.isZero(g[1]) || B.isZero(g[2]))
    throw new SingularError("a shifted root needs non-zero terms of the first and second order");
  const v4 = B.div(B.mul(B.fromNumber(-2), g[2]), B.mul(B.add(c, B.one), g[1]));
  const v3 = B.neg(B.div(g[1], B.mul(c, v4)));
  const v2 = B.sub(B.one, v3);
  return {
    matched: 2,
    parameters: [B.mul(v2, a0), B.mul(v3, a0), v4].map(C.fromReal),
    series: (length) =>
      seriesPower(B, padded(B, [B.one, v4], length), B.neg(c)).map((x, k) => (k === 0 ? B.one : B.mul(x, v3))),
    at: (x) => C.add(C.fromReal(v2), C.scale(C.pow(C.fromReal(B.mulAdd(v4, x, B.one)), C.fromReal(B.neg(c))), v3)),
    amplitude: C.fromReal(v2),
  };
}
