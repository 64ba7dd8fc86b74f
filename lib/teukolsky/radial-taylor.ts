// The in and up solutions from their series at the horizon and at infinity, carried to a radius by Taylor steps.
import { ConvergenceError } from "../numeric/errors.js";
import { type ComplexArithmetic, integerPower } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";
import {
  carry,
  type Equation,
  normalized,
  type RadialProblem,
  type Solution,
  waveEquation,
} from "./radial-equation.js";

/** Gives the term k ≥ 1 of a series from the two before it. */
type Recurrence<R> = (k: number, last: Complex<R>, before: Complex<R>) => Complex<R>;

/**
 * Σ t_k with t_0 = 1, and its derivative if t_k ∝ x^(power + direction k). Undefined if the terms do not fall to
 * rounding within `most` of them, or if they cancel.
 */
function sumSeries<R>(
  C: ComplexArithmetic<R>,
  next: Recurrence<R>,
  x: Complex<R>,
  { power, direction, most }: { power: number; direction: number; most: number },
): Solution<R> | undefined {
  const { add, real } = C;
  const size = (t: Complex<R>): number =>
    C.bits <= 53 ? Math.log2(Math.abs(t.re as number) + Math.abs(t.im as number)) : C.log2Abs(t);
  let [last, before, sum, weighted] = [C.one, C.zero, C.one, C.fromNumber(power)];
  for (let k = 1, largest = 0, small = 0; k <= most; k++) {
    const term = next(k, last, before);
    before = last;
    last = term;
    sum = add(sum, term);
    weighted = add(weighted, C.scale(term, real.fromNumber(power + direction * k)));
    const termSize = size(term);
    largest = Math.max(largest, termSize);
    if (!(largest < 900)) return undefined;
    small = termSize < largest - C.bits - 3 ? small + 1 : 0;
    if (small < 3) continue;
    const lost = largest - size(sum);
    if (lost > 1 + C.bits / 32) return undefined;
    return normalized(C, { value: sum, slope: C.div(weighted, x), scale: 0, noise: 4 * 2 ** Math.max(0, lost) });
  }
  return undefined;
}

/** Multiplies by x^power, without overflow. */
function timesPower<R>(C: ComplexArithmetic<R>, u: Solution<R>, x: Complex<R>, power: number): Solution<R> {
  const size = Math.round(C.log2Abs(x));
  const factor = integerPower(C, C.ldexp(x, -size), power);
  return {
    value: C.mul(u.value, factor),
    slope: C.mul(u.slope, factor),
    scale: u.scale + size * power,
    noise: u.noise,
  };
}

/** The factors of c_(n+1), c_n and c_(n-1) in the coefficient of xⁿ of the equation. */
function recurrenceFactors<R>(C: ComplexArithmetic<R>, e: Equation<R>): ((n: number) => Complex<R>)[] {
  const line = (slope: Complex<R>, n: number, offset: Complex<R>): Complex<R> =>
    C.add(C.scale(slope, C.real.fromNumber(n)), offset);
  return [
    (n) => C.scale(line(e.d1, n, e.p0), C.real.fromNumber(n + 1)),
    (n) => line(C.add(e.p1, C.fromNumber(n - 1)), n, e.q0),
    (n) => line(e.p2, n - 1, e.q1),
  ];
}

/** Whether s > 0 and ω = mΩ_H, where no solution tends to Δ^(-s) without a logarithm. */
export function isDegenerate<R>(problem: RadialProblem<R>): boolean {
  return problem.s > 0 && problem.real.isZero(waveEquation(problem, -1).p0.im);
}

const ATTEMPTS = 60;

/** The u of R_in = Δ^(-s) e^(-iχ) u at x = r - r₊. It tends to 1 at the horizon, or to x^s in the degenerate case. */
export function ingoingFactor<R>(problem: RadialProblem<R>, x: R): Solution<R> {
  const { real, s, gap, l } = problem;
  const C = real.complex;
  const equation = waveEquation(problem, -1);
  const [above, middle, below] = recurrenceFactors(C, equation);
  const power = isDegenerate(problem) ? s : 0;
  let start = real.toNumber(gap) * Math.min(0.2, 4 / l);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++, start /= 4) {
    const x0 = C.fromReal(start < real.toNumber(x) ? real.fromNumber(start) : x);
    const minus = real.neg(x0.re);
    const next: Recurrence<R> = (k, last, before) => {
      const n = power + k - 1;
      return C.div(C.scale(C.mulAdd(middle(n), last, C.scale(C.mul(below(n), before), x0.re)), minus), above(n));
    };
    const u = sumSeries(C, next, x0, { power, direction: 1, most: 4 * C.bits + l });
    if (u) return carry(C, equation, timesPower(C, u, x0, power), x0, C.fromReal(x));
  }
  throw new ConvergenceError("the series at the horizon does not converge");
}

/**
 * The u of R_up = e^(iχ) u at x = r - r₊. It tends to r^(-2s-1) at infinity, or to r^(-l-s-1) if ω = 0.
 * It starts off the real axis, on the side where the outgoing wave decays: on the way back the other solution dies out.
 */
export function outgoingFactor<R>(problem: RadialProblem<R>, x: R): Solution<R> {
  const { real, s, l } = problem;
  const C = real.complex;
  const equation = waveEquation(problem, 1);
  const [above, middle, below] = recurrenceFactors(C, equation);
  const [omega, distance] = [real.toNumber(problem.omega), real.toNumber(x)];
  const power = omega === 0 ? -l - s - 1 : -2 * s - 1;
  let radius = omega === 0 ? 8 + 2 * l : (0.38 * C.bits + 0.6 * l) / Math.abs(omega) + 4;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++, radius *= 1.4) {
    const height = radius * Math.sqrt(Math.max(0, 1 - (distance / radius) ** 2));
    const x0 = { re: x, im: real.fromNumber(omega < 0 ? -height : height) };
    const inverse = C.div(C.fromNumber(-1), x0);
    const next: Recurrence<R> = (k, last, before) => {
      const n = power - k + 1;
      if (omega === 0) return C.div(C.mul(C.mul(above(n - 1), last), inverse), middle(n - 1));
      return C.div(C.mul(C.sub(C.mul(middle(n), last), C.mul(C.mul(above(n), before), inverse)), inverse), below(n));
    };
    const u = sumSeries(C, next, x0, { power, direction: -1, most: 1.2 * C.bits + 2 * l });
    if (u) return carry(C, equation, timesPower(C, u, x0, power), x0, C.fromReal(x));
  }
  throw new ConvergenceError("the series at infinity does not converge");
}

/** What turns the factors u into R at a radius. */
export interface Wave<R> {
  delta: R;
  /** K/Δ, the derivative of χ. */
  wavenumber: R;
  /** χ = ωr* - (am/(r₊ - r₋)) ln((r - r₊)/(r - r₋)). */
  phase: R;
  /** The limit of χ - (ω - mΩ_H) r* at the horizon. */
  horizonPhase: R;
}

export function waveAt<R>({ real, a, m, omega, outer, inner, gap }: RadialProblem<R>, r: R): Wave<R> {
  const { add, sub, mul, div, ldexp, log } = real;
  const [x, y] = [sub(r, outer), sub(r, inner)];
  const am = mul(a, real.fromNumber(m));
  const delta = mul(x, y);
  const twist = div(log(div(x, y)), gap);
  const tortoise = add(add(r, ldexp(log(ldexp(y, -1)), 1)), mul(ldexp(outer, 1), twist));
  return {
    delta,
    wavenumber: div(sub(mul(real.sumOfProducts(r, r, a, a), omega), am), delta),
    phase: real.differenceOfProducts(omega, tortoise, am, twist),
    horizonPhase: mul(am, add(real.fromNumber(0.5), div(log(ldexp(gap, -1)), outer))),
  };
}

/** R = factor u, where the factor has the logarithmic derivative `rate`. */
export function withFactor<R>(
  C: ComplexArithmetic<R>,
  u: Solution<R>,
  factor: Complex<R>,
  rate: Complex<R>,
): Solution<R> {
  const slope = C.mul(factor, C.mulAdd(rate, u.value, u.slope));
  return { value: C.mul(factor, u.value), slope, scale: u.scale, noise: u.noise };
}

/** R_in → Δ^(-s) e^(-i(ω - mΩ_H) r*) at the horizon. */
export function taylorIn<R>(problem: RadialProblem<R>, r: R, wave: Wave<R> = waveAt(problem, r)): Solution<R> {
  const { real, s } = problem;
  const C = real.complex;
  const turn = C.exp({ re: real.zero, im: real.sub(wave.horizonPhase, wave.phase) });
  const growth = real.div(real.mul(real.fromNumber(-2 * s), real.sub(r, real.one)), wave.delta);
  const u = ingoingFactor(problem, real.sub(r, problem.outer));
  const factor = C.scale(turn, integerPower(real, wave.delta, -s));
  return withFactor(C, u, factor, { re: growth, im: real.neg(wave.wavenumber) });
}

/** R_up → r^(-2s-1) e^(iωr*) at infinity. */
export function taylorUp<R>(problem: RadialProblem<R>, r: R, wave: Wave<R> = waveAt(problem, r)): Solution<R> {
  const { real } = problem;
  const C = real.complex;
  const u = outgoingFactor(problem, real.sub(r, problem.outer));
  return withFactor(C, u, C.exp({ re: real.zero, im: wave.phase }), { re: real.zero, im: wave.wavenumber });
}
