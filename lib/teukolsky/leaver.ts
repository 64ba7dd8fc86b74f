// Leaver's continued fraction for quasi-normal modes, in the notation of Cook and Zalutskiy (2014).
import type { ComplexArithmetic } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";
import { horizons } from "./kerr.js";
import type { HarmonicLabel } from "./spheroidal.js";

/** α_k = (k + 1)(k + delta), γ_k = k² + c1 k + c0, and α_k + β_k + γ_k = s1 k + s0. */
export type Recurrence<R> = Record<"delta" | "c1" | "c0" | "s1" | "s0", Complex<R>>;

export function leaverRecurrence<R>(
  C: ComplexArithmetic<R>,
  { s, m }: HarmonicLabel,
  a: R,
  omega: Complex<R>,
  eigenvalue: Complex<R>,
): Recurrence<R> {
  const { real, add, sub, mul, scale, ldexp } = C;
  const plus = (z: Complex<R>, x: number): Complex<R> => add(z, C.fromNumber(x));
  const { outer, inner, gap } = horizons(real, a);
  const zeta = { re: real.neg(omega.im), im: omega.re };
  const turn = { re: real.zero, im: real.mul(a, real.fromNumber(m)) };
  const exponent = (r: R): Complex<R> => C.div(sub(turn, ldexp(scale(zeta, r), 1)), C.fromReal(gap));
  const [xi, eta] = [plus(exponent(outer), -s), exponent(inner)];
  const p = ldexp(scale(zeta, gap), -1);
  const alpha = plus(sub(add(xi, eta), ldexp(zeta, 1)), 1 + 2 * s);
  const [gamma, delta] = [plus(ldexp(eta, 1), 1 + s), plus(ldexp(xi, 1), 1 + s)];
  const mean = ldexp(add(gamma, delta), -1);
  const shift = sub(mul(p, sub(add(ldexp(alpha, 1), gamma), delta)), mul(plus(mean, -1 - s), plus(mean, s)));
  const sigma = add(add(eigenvalue, scale(mul(omega, omega), real.mulAdd(a, a, real.fromNumber(-8)))), shift);
  const other = sub(alpha, gamma);
  return {
    delta,
    c1: plus(add(alpha, other), -1),
    c0: mul(plus(alpha, -1), other),
    s1: ldexp(p, 2),
    s0: sub(C.mulAdd(plus(alpha, -1), sub(other, delta), mul(alpha, ldexp(p, 2))), sigma),
  };
}

/** Nollert's estimate of a_(k+1)/a_k - 1 = u1/√k + u2/k + u3/k^(3/2) for the minimal solution. */
function tail<R>(C: ComplexArithmetic<R>, { delta, c1, s1, s0 }: Recurrence<R>, k: number): Complex<R> {
  const { add, sub, mul, one, fromNumber } = C;
  const [a1, square] = [add(delta, one), C.neg(s1)];
  const u1 = C.neg(C.sqrt(square));
  const u2 = C.ldexp(add(add(sub(square, a1), c1), fromNumber(0.5)), -1);
  const quartic = add(mul(square, add(sub(square, mul(u2, fromNumber(3))), one)), mul(u2, sub(u2, one)));
  const u3 = C.div(add(add(quartic, s0), add(mul(a1, u2), mul(c1, sub(square, u2)))), mul(u1, fromNumber(-2)));
  const t = fromNumber(1 / Math.sqrt(k));
  return mul(C.mulAdd(C.mulAdd(u3, t, u2), t, u1), t);
}

// Both sweeps carry x_k = α_k (a_(k+1)/a_k - 1), which spares the cancellation of the terms in k². Level k of the
// recurrence then reads x_k + s1 k + s0 = γ_k x_(k-1)/(x_(k-1) + α_(k-1)).

function levels<R>(
  C: ComplexArithmetic<R>,
  terms: Recurrence<R>,
): Record<"alpha" | "gamma" | "sum", (k: number) => Complex<R>> {
  const { add, mul, mulAdd, fromNumber } = C.real;
  const { delta, c1, c0, s1, s0 } = terms;
  return {
    alpha: (k) => ({ re: mul(add(delta.re, fromNumber(k)), fromNumber(k + 1)), im: mul(delta.im, fromNumber(k + 1)) }),
    gamma: (k) => ({
      re: mulAdd(add(c1.re, fromNumber(k)), fromNumber(k), c0.re),
      im: mulAdd(c1.im, fromNumber(k), c0.im),
    }),
    sum: (k) => ({ re: mulAdd(s1.re, fromNumber(k), s0.re), im: mulAdd(s1.im, fromNumber(k), s0.im) }),
  };
}

/** x_0 … x_last of the solution that is regular at the horizon. */
function forward<R>(C: ComplexArithmetic<R>, terms: Recurrence<R>, last: number): Complex<R>[] {
  const { alpha, gamma, sum } = levels(C, terms);
  const x = [C.sub(terms.c0, terms.s0)];
  for (let k = 1; k <= last; k++)
    x.push(C.sub(C.div(C.mul(gamma(k), x[k - 1]), C.add(x[k - 1], alpha(k - 1))), sum(k)));
  return x;
}

/** x_first of the minimal solution, started at `depth`. `visit` sees each x_k on the way. */
function backward<R>(
  C: ComplexArithmetic<R>,
  terms: Recurrence<R>,
  depth: number,
  first: number,
  visit?: (k: number, x: Complex<R>) => void,
): Complex<R> {
  const { alpha, gamma, sum } = levels(C, terms);
  let x = C.mul(alpha(depth), tail(C, terms, depth));
  for (let k = depth; k > first; k--) {
    const top = C.add(x, sum(k));
    x = C.div(C.mul(alpha(k - 1), top), C.sub(gamma(k), top));
    visit?.(k - 1, x);
  }
  return x;
}

/** The fraction inverted at level `meet` and cut at `depth`. Every inversion vanishes at every mode. */
export function inversion<R>(C: ComplexArithmetic<R>, terms: Recurrence<R>, meet: number, depth: number): Complex<R> {
  return C.sub(backward(C, terms, depth, meet), forward(C, terms, meet)[meet]);
}

/** The level whose inversion is smallest, so that its zero lies farthest from a pole, and that inversion. */
export function bestInversion<R>(C: ComplexArithmetic<R>, terms: Recurrence<R>, depth: number): [number, Complex<R>] {
  const regular = forward(C, terms, Math.min(depth >> 2, 4096));
  let best: [number, Complex<R>] = [0, C.zero];
  let least = Infinity;
  backward(C, terms, depth, 0, (k, x) => {
    if (k >= regular.length) return;
    const value = C.sub(x, regular[k]);
    const size = C.real.toNumber(C.abs2(value));
    if (size < least) [best, least] = [[k, value], size];
  });
  return best;
}
