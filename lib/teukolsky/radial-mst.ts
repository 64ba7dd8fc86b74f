// The in and up solutions as MST's series of hypergeometric functions (Sasaki and Tagoshi 2003, section 4), for ω > 0.
import { ConvergenceError } from "../numeric/errors.js";
import { integerPower } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";
import { gauss, tricomi, type WithSlope } from "./hypergeometric.js";
import { mstDepth, mstParameters, mstRatios } from "./mst-coefficients.js";
import type { RadialProblem, Solution } from "./radial-equation.js";
import { waveAt, withFactor } from "./radial-taylor.js";

const MAX_TERMS = 4000;

/** a_n for |n| ≤ count, in the order 1, 2, … and -1, -2, …; a_0 = 1. */
export function mstCoefficients<R>(
  problem: RadialProblem<R>,
  nu: Complex<R>,
  direction: 1 | -1,
  count: number,
): Complex<R>[] {
  const C = problem.real.complex;
  let a = C.one;
  return mstRatios(problem, nu, direction, count + mstDepth(problem))
    .slice(0, count)
    .map((ratio) => (a = C.mul(a, ratio)));
}

/** Σ b_n f(n) / Σ b_n to `bits`, where b_n is a_n times a weight whose ratio from n to n + 1 is step(n). */
function sumModes<R>(
  problem: RadialProblem<R>,
  nu: Complex<R>,
  bits: number,
  f: (n: number) => WithSlope<R>,
  step: (n: number) => Complex<R>,
): WithSlope<R> {
  const C = problem.real.complex;
  let [value, slope] = f(0);
  let norm = C.one;
  const sides = ([1, -1] as const).map((direction) => ({ direction, a: [C.one], weight: C.one, small: 0 }));
  for (let j = 1; sides.some((side) => side.small < 3); j++) {
    if (j > MAX_TERMS) throw new ConvergenceError(`MST's series needs more than ${MAX_TERMS} terms at this radius`);
    for (const side of sides) {
      const n = side.direction * j;
      if (j >= side.a.length) side.a = [C.one, ...mstCoefficients(problem, nu, side.direction, 2 * j + 30)];
      side.weight = n > 0 ? C.mul(side.weight, step(n - 1)) : C.div(side.weight, step(n));
      const b = C.mul(side.a[j], side.weight);
      const [term, termSlope] = f(n).map((x) => C.mul(b, x));
      [value, slope, norm] = [C.add(value, term), C.add(slope, termSlope), C.add(norm, b)];
      const size = Math.max(C.log2Abs(term) - C.log2Abs(value), C.log2Abs(b) - C.log2Abs(norm));
      side.small = size < -bits && j > 2 * problem.l ? side.small + 1 : 0;
    }
  }
  return [C.div(value, norm), C.div(slope, norm)];
}

/** R_in, normalized as `taylorIn`, with the series carried to `bits`. */
export function mstIn<R>(problem: RadialProblem<R>, nu: Complex<R>, r: R, bits: number): Solution<R> {
  const { real, s, inner, gap } = problem;
  const C = real.complex;
  const { epsilon, tau } = mstParameters(problem);
  const distance = real.sub(r, inner);
  const y = real.div(distance, gap);
  const c = { re: real.fromNumber(1 - s), im: real.neg(real.add(epsilon, tau)) };
  const term = (n: number): WithSlope<R> => {
    const x = C.add(nu, C.fromNumber(n));
    const a = C.add(x, { re: real.one, im: real.neg(tau) });
    return gauss(C, a, C.sub({ re: real.zero, im: real.neg(tau) }, x), c, y);
  };
  const [value, slope] = sumModes(problem, nu, bits, term, () => C.one);

  // MST's prefactor is Δ^(-s) e^(-iχ) y^(s + i(ε - τ)) up to a constant, and the sum is 1 at the horizon, y = 1.
  const { delta, wavenumber, phase, horizonPhase } = waveAt(problem, r);
  const power = { re: real.fromNumber(s), im: real.sub(epsilon, tau) };
  const exponent = C.add(C.scale(power, real.log(y)), { re: real.zero, im: real.sub(horizonPhase, phase) });
  const growth = real.div(real.mul(real.fromNumber(-2 * s), real.sub(r, real.one)), delta);
  const rate = C.add(C.div(power, C.fromReal(distance)), { re: growth, im: real.neg(wavenumber) });
  const u = { value, slope: C.div(slope, C.fromReal(distance)), scale: 0, noise: 0 };
  return withFactor(C, u, C.scale(C.exp(exponent), integerPower(real, delta, -s)), rate);
}

/** R_up, normalized as `taylorUp`, with the series carried to `bits`. */
export function mstUp<R>(problem: RadialProblem<R>, nu: Complex<R>, r: R, bits: number): Solution<R> {
  const { real, s, omega, inner, outer } = problem;
  const C = real.complex;
  const { epsilon, tau } = mstParameters(problem);
  const [x, y] = [real.sub(r, outer), real.sub(r, inner)];
  const w = { re: real.zero, im: real.neg(real.mul(epsilon, y)) };
  const shifted = (n: number, sign: number): Complex<R> =>
    C.add(nu, { re: real.fromNumber(n + 1 + sign * s), im: real.mul(real.fromNumber(-sign), epsilon) });
  const term = (n: number): WithSlope<R> => tricomi(C, shifted(n, 1), C.ldexp(C.add(nu, C.fromNumber(n + 1)), 1), w);
  const [value, slope] = sumModes(problem, nu, bits, term, (n) => C.neg(C.div(shifted(n, 1), shifted(n, -1))));

  // The prefactor is e^(iωr) (y/2)^(iε) y^(-2s-1) (x/y)^near.
  const near = { re: real.fromNumber(-s), im: real.neg(real.ldexp(real.add(epsilon, tau), -1)) };
  const phase = real.sumOfProducts(omega, r, epsilon, real.log(real.ldexp(y, -1)));
  const exponent = C.add(C.scale(near, real.log(real.div(x, y))), { re: real.zero, im: phase });
  const far = C.sub({ re: real.fromNumber(-2 * s - 1), im: epsilon }, near);
  const rate = C.add(C.add(C.div(near, C.fromReal(x)), C.div(far, C.fromReal(y))), { re: real.zero, im: omega });
  const u = { value, slope: C.div(slope, C.fromReal(y)), scale: 0, noise: 0 };
  return withFactor(C, u, C.scale(C.exp(exponent), integerPower(real, y, -2 * s - 1)), rate);
}
