// The renormalized angular momentum ν and the coefficients a_n of Mano, Suzuki and Takasugi, for ω > 0.
import { ConvergenceError } from "../numeric/errors.js";
import type { Complex } from "../numeric/scalar.js";
import { carry, type RadialProblem, waveEquation } from "./radial-equation.js";

/** ε = 2ω and τ = (ε - am)/√(1 - a²). */
export function mstParameters<R>({ real, a, m, omega, gap }: RadialProblem<R>): { epsilon: R; tau: R } {
  const epsilon = real.ldexp(omega, 1);
  return { epsilon, tau: real.div(real.sub(epsilon, real.mul(a, real.fromNumber(m))), real.ldexp(gap, -1)) };
}

/** [α_n, β_n, γ_n] at x = n + ν (Sasaki and Tagoshi 2003, equation 124). */
function recurrence<R>(problem: RadialProblem<R>): (x: Complex<R>) => Complex<R>[] {
  const { real, s, lambda, gap } = problem;
  const { add, sub, mul, div, fromNumber, fromReal } = real.complex;
  const { epsilon, tau } = mstParameters(problem);
  const coupling = { re: real.zero, im: real.mul(epsilon, real.ldexp(gap, -1)) };
  const [square, iTau] = [fromReal(real.abs2(epsilon)), { re: real.zero, im: tau }];
  const drag = fromReal(real.mul(coupling.im, tau));
  const constant = sub(add(square, drag), add(fromReal(lambda), fromNumber(s * (s + 1))));
  const residue = mul(drag, add(square, fromNumber(s * s)));
  return (x) => {
    const at = (k: number): Complex<R> => add(x, fromNumber(k));
    const modulus = (k: number): Complex<R> => mul(coupling, add(mul(at(k), at(k)), square));
    const casimir = mul(x, at(1));
    return [
      div(mul(modulus(1 + s), add(at(1), iTau)), mul(at(1), add(x, at(3)))),
      add(add(constant, casimir), div(residue, casimir)),
      div(mul(modulus(-s), sub(iTau, x)), mul(x, add(x, at(-1)))),
    ];
  };
}

/** a_n/a_(n∓1) for n = ±1 … ±depth. */
export function mstRatios<R>(
  problem: RadialProblem<R>,
  nu: Complex<R>,
  direction: 1 | -1,
  depth: number,
): Complex<R>[] {
  const C = problem.real.complex;
  const at = recurrence(problem);
  const ratios = new Array<Complex<R>>(depth);
  for (let n = depth, ratio = C.zero; n > 0; n--) {
    const [alpha, beta, gamma] = at(C.add(nu, C.fromNumber(direction * n)));
    const [outward, inward] = direction > 0 ? [alpha, gamma] : [gamma, alpha];
    ratios[n - 1] = ratio = C.neg(C.div(inward, C.mulAdd(outward, ratio, beta)));
  }
  return ratios;
}

/** The levels after which the continued fractions have forgotten their start. */
export function mstDepth<R>({ real, l, omega }: RadialProblem<R>): number {
  return Math.ceil(2 * l + 8 * real.toNumber(omega) + real.bits / 6);
}

/** cos 2πν is half the trace of the monodromy around both horizons. This finds ν whether it is real or complex. */
function monodromy<R>(problem: RadialProblem<R>): Complex<R> {
  const { real, omega, l } = problem;
  const C = real.complex;
  const corner = (re: number, im: number): Complex<R> => ({ re: real.fromNumber(re), im: real.fromNumber(im) });
  const loop = [corner(2, 0), corner(0, 2), corner(-2, 2), corner(-4, 0), corner(-2, -2), corner(0, -2), corner(2, 0)];
  const equation = waveEquation(problem, 1);
  const around = (value: Complex<R>, slope: Complex<R>, key: "value" | "slope"): Complex<R> => {
    const start = { value, slope, scale: 0, noise: 0 };
    const end = loop.slice(1).reduce((u, to, j) => carry(C, equation, u, loop[j], to), start);
    return C.ldexp(end[key], end.scale - 1);
  };
  const twoPi = real.ldexp(real.pi(), 1);
  const trace = C.add(around(C.one, C.zero, "value"), around(C.zero, C.one, "slope"));
  const cosine = real.mul(trace.re, real.exp(real.mul(real.ldexp(real.neg(omega), 1), twoPi)));
  const root = C.sqrt(C.fromReal(real.sub(real.abs2(cosine), real.one)));
  const log = C.log((real.sign(cosine) < 0 ? C.sub : C.add)(C.fromReal(cosine), root));
  const isReal = real.compare(real.abs(cosine), real.one) <= 0;
  return {
    re: real.sub(real.fromNumber(l), real.div(real.abs(log.im), twoPi)),
    im: isReal ? real.zero : real.div(real.abs(log.re), twoPi),
  };
}

/** The ν with l - 1/2 ≤ Re ν ≤ l and Im ν ≥ 0, polished on the continued fractions from `guess` or the monodromy. */
export function renormalizedMomentum<R>(problem: RadialProblem<R>, guess?: Complex<R>): Complex<R> {
  const C = problem.real.complex;
  const depth = mstDepth(problem);
  const mismatch = (nu: Complex<R>): Complex<R> => {
    const [alpha, beta, gamma] = recurrence(problem)(nu);
    const [right, left] = [mstRatios(problem, nu, 1, depth)[0], mstRatios(problem, nu, -1, depth)[0]];
    return C.mulAdd(alpha, right, C.mulAdd(gamma, left, beta));
  };
  let nu = guess ?? monodromy(problem);
  let step = C.ldexp(C.sub(nu, C.fromNumber(problem.l)), -Math.round(C.bits / 4));
  let last = mismatch(nu);
  for (let iteration = 0; iteration < 40; iteration++) {
    nu = C.add(nu, step);
    const value = mismatch(nu);
    if (C.isZero(C.sub(value, last))) return nu;
    [step, last] = [C.div(C.mul(value, step), C.sub(last, value)), value];
    if (C.log2Abs(step) < -0.75 * C.bits) return C.add(nu, step);
  }
  throw new ConvergenceError("the renormalized angular momentum of MST was not found");
}
