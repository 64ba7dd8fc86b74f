// Teukolsky's radial equation with its waves factored out, and Taylor steps along it in the complex plane.
//
// With K = (r² + a²)ω - am and χ = ∫ K/Δ dr, both R = Δ^(-s) e^(-iχ) u and R = e^(iχ) u turn it into
// Δ u″ + P u′ + Q u = 0, with a quadratic P and a linear Q. Here they are polynomials in x = r - r₊.
import { approximate } from "../numeric/convert.js";
import { ConvergenceError } from "../numeric/errors.js";
import type { ComplexArithmetic, RealArithmetic } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";
import type { Horizons } from "./kerr.js";
import type { HarmonicLabel } from "./spheroidal.js";

export interface RadialProblem<R> extends HarmonicLabel, Horizons<R> {
  real: RealArithmetic<R>;
  a: R;
  omega: R;
  /** λ = A + a²ω² - 2amω. */
  lambda: R;
}

/** (d0 + d1 x + x²) u″ + (p0 + p1 x + p2 x²) u′ + (q0 + q1 x) u = 0. */
export type Equation<R> = Record<"d0" | "d1" | "p0" | "p1" | "p2" | "q0" | "q1", Complex<R>>;

/** A solution and its derivative, both to be multiplied by 2^scale. */
export interface Solution<R> {
  value: Complex<R>;
  slope: Complex<R>;
  scale: number;
  /** The rounding that it has gathered, in units of the last bit. */
  noise: number;
}

/** K at the horizon, 2r₊(ω - mΩ_H). */
export function horizonFrequency<R>({ real, a, m, omega, outer }: RadialProblem<R>): R {
  return real.differenceOfProducts(real.ldexp(outer, 1), omega, a, real.fromNumber(m));
}

/** The equation for u, where the factor taken out is an ingoing (-1) or an outgoing (+1) wave. */
export function waveEquation<R>(problem: RadialProblem<R>, direction: 1 | -1): Equation<R> {
  const { real, s, omega, lambda, outer, gap } = problem;
  const times = (k: number, x: R): R => real.mul(real.fromNumber(k), x);
  const weight = 1 + direction * s;
  const q1 = times(4 * s + 2 * direction, omega);
  return {
    d0: real.complex.zero,
    d1: real.toComplex(gap),
    p0: { re: times(weight, gap), im: times(2 * direction, horizonFrequency(problem)) },
    p1: { re: real.fromNumber(2 * weight), im: times(4 * direction, real.mul(omega, outer)) },
    p2: { re: real.zero, im: times(2 * direction, omega) },
    q0: { re: real.sub(real.fromNumber(direction < 0 ? -2 * s : 0), lambda), im: real.mul(q1, outer) },
    q1: { re: real.zero, im: q1 },
  };
}

/** Moves the powers of two of a solution into its scale. */
export function normalized<R>(C: ComplexArithmetic<R>, u: Solution<R>): Solution<R> {
  const size = Math.round(Math.max(C.log2Abs(u.value), C.log2Abs(u.slope)));
  return { value: C.ldexp(u.value, -size), slope: C.ldexp(u.slope, -size), scale: u.scale + size, noise: u.noise };
}

/**
 * The factors of the recurrence for the terms t_n = c_n hⁿ of the Taylor series about x:
 * -(n + 2)(n + 1) t_(n+2) = (n + 1)(n f0 + f1) t_(n+1) + (n(n - 1) f2 + n f3 + f4) t_n + ((n - 1) f5 + f6) t_(n-1).
 */
function stepFactors<R>(C: ComplexArithmetic<R>, e: Equation<R>, x: Complex<R>, h: Complex<R>): Complex<R>[] {
  const { add, mul, mulAdd } = C;
  const first = C.div(h, mulAdd(add(x, e.d1), x, e.d0));
  const second = mul(first, h);
  const third = mul(second, h);
  const partial = mulAdd(e.p2, x, e.p1);
  return [
    mul(first, add(add(x, x), e.d1)),
    mul(first, mulAdd(partial, x, e.p0)),
    second,
    mul(second, mulAdd(e.p2, x, partial)),
    mul(second, mulAdd(e.q1, x, e.q0)),
    mul(third, e.p2),
    mul(third, e.q1),
  ];
}

/** Σ t_n and Σ n t_n. */
function sumTerms<R>(C: ComplexArithmetic<R>, f: Complex<R>[], t0: Complex<R>, t1: Complex<R>): Complex<R>[] {
  const { add, mul, mulAdd, scale, real } = C;
  const floor = Math.max(C.log2Abs(t0), C.log2Abs(t1)) - C.bits - 4;
  let [before, sum, weighted] = [C.zero, add(t0, t1), t1];
  let [a, b, rise, c] = [f[1], f[4], f[3], C.sub(f[6], f[5])];
  const bend = add(f[2], f[2]);
  for (let n = 0; n % 4 !== 3 || Math.max(C.log2Abs(t0), C.log2Abs(t1)) > floor; n++) {
    const total = mulAdd(scale(a, real.fromNumber(n + 1)), t1, mulAdd(b, t0, mul(c, before)));
    const next = C.div(total, C.fromNumber(-(n + 2) * (n + 1)));
    [sum, weighted] = [add(sum, next), add(weighted, scale(next, real.fromNumber(n + 2)))];
    [before, t0, t1] = [t0, t1, next];
    [a, b, rise, c] = [add(a, f[0]), add(b, rise), add(rise, bend), add(c, f[5])];
  }
  return [sum, weighted];
}

/** `sumTerms` in plain doubles, where a flux spends most of its time. */
function sumTermsInDoubles(f: Complex[], t0: Complex, t1: Complex): Complex[] {
  const [f0, f1, f2, f3, f4, f5, f6] = f;
  const floor = 4e-18 * (Math.abs(t0.re) + Math.abs(t0.im) + Math.abs(t1.re) + Math.abs(t1.im));
  let [wRe, wIm, xRe, xIm, yRe, yIm] = [0, 0, t0.re, t0.im, t1.re, t1.im];
  let [sumRe, sumIm, weightedRe, weightedIm] = [0, 0, 0, 0];
  for (let n = 0; n < 3 || Math.abs(xRe) + Math.abs(xIm) + Math.abs(yRe) + Math.abs(yIm) > floor; n++) {
    const aRe = (n + 1) * (n * f0.re + f1.re);
    const aIm = (n + 1) * (n * f0.im + f1.im);
    const bRe = n * ((n - 1) * f2.re + f3.re) + f4.re;
    const bIm = n * ((n - 1) * f2.im + f3.im) + f4.im;
    const cRe = (n - 1) * f5.re + f6.re;
    const cIm = (n - 1) * f5.im + f6.im;
    const inverse = -1 / ((n + 2) * (n + 1));
    const re = (cRe * wRe - cIm * wIm + (bRe * xRe - bIm * xIm) + (aRe * yRe - aIm * yIm)) * inverse;
    const im = (cRe * wIm + cIm * wRe + (bRe * xIm + bIm * xRe) + (aRe * yIm + aIm * yRe)) * inverse;
    sumRe += re;
    sumIm += im;
    weightedRe += (n + 2) * re;
    weightedIm += (n + 2) * im;
    wRe = xRe;
    wIm = xIm;
    xRe = yRe;
    xIm = yIm;
    yRe = re;
    yIm = im;
  }
  return [
    { re: sumRe + t1.re + t0.re, im: sumIm + t1.im + t0.im },
    { re: weightedRe + t1.re, im: weightedIm + t1.im },
  ];
}

const MAX_STEPS = 200_000;

/** The longest safe step from x: well inside the circle of convergence, and a few wavelengths or e-folds at most. */
function stepLength({ d1, p0, p1, p2, q0, q1 }: Equation<number>, { re, im }: Complex, bits: number): number {
  const size = (x: number, y: number): number => Math.sqrt(x * x + y * y);
  const distance = size(re, im);
  const other = size(re + d1.re, im);
  const [uRe, uIm] = [p1.re - p2.im * im, p1.im + p2.im * re];
  const p = size(p0.re + uRe * re - uIm * im, p0.im + uRe * im + uIm * re) / (distance * other);
  const q = size(q0.re - q1.im * im, q0.im + q1.im * re) / (distance * other);
  return Math.min(0.4 * Math.min(distance, other), (3 + bits / 32) / Math.max(p, Math.sqrt(q)));
}

/** Carries a solution along the straight line between two values of x. */
export function carry<R>(
  C: ComplexArithmetic<R>,
  equation: Equation<R>,
  u: Solution<R>,
  from: Complex<R>,
  to: Complex<R>,
): Solution<R> {
  const near = (z: Complex<R>): Complex => approximate(C, z);
  const { d0, d1, p0, p1, p2, q0, q1 } = equation;
  const rough = { d0: near(d0), d1: near(d1), p0: near(p0), p1: near(p1), p2: near(p2), q0: near(q0), q1: near(q1) };
  const end = near(to);
  for (let x = from, steps = 0; !C.isZero(C.sub(to, x)); steps++) {
    if (steps > MAX_STEPS) throw new ConvergenceError(`the radial equation needs more than ${MAX_STEPS} Taylor steps`);
    const here = near(x);
    const [re, im] = [end.re - here.re, end.im - here.im];
    const share = stepLength(rough, here, C.bits) / Math.sqrt(re * re + im * im);
    const next =
      share >= 1 ? to : { re: C.real.fromNumber(here.re + share * re), im: C.real.fromNumber(here.im + share * im) };
    const h = C.sub(next, x);
    const [f, first] = [stepFactors(C, equation, x, h), C.mul(u.slope, h)];
    const [value, weighted] =
      C.bits <= 53
        ? (sumTermsInDoubles(f as Complex[], u.value as Complex, first as Complex) as Complex<R>[])
        : sumTerms(C, f, u.value, first);
    u = { value, slope: C.div(weighted, h), scale: u.scale, noise: u.noise + 1 };
    if (steps % 8 === 7) u = normalized(C, u);
    x = next;
  }
  return normalized(C, u);
}
