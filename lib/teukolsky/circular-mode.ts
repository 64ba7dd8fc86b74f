// One mode of the radiation from a particle on a circular equatorial orbit (Sasaki and Tagoshi 2003, section 2).
import { integerPower, type RealArithmetic } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";
import { type CircularOrbit, horizons } from "./kerr.js";
import { horizonFrequency, type RadialProblem, type Solution } from "./radial-equation.js";
import { taylorIn, taylorUp, type Wave, waveAt } from "./radial-taylor.js";
import { equatorialValues } from "./spherical.js";
import { type HarmonicLabel, type Spheroidal, spheroidal } from "./spheroidal.js";

export interface ModeRadiation<R> {
  l: number;
  m: number;
  omega: R;
  lambda: R;
  zInfinity: Complex<R>;
  zHorizon: Complex<R>;
  /** The fluxes of m and -m together. */
  infinity: R;
  horizon: R;
  /** The relative rounding error of the fluxes, in units of the last bit. */
  noise: number;
}

/** The radial problem of a real frequency, and its spheroidal harmonic. */
export function separate<R>(
  real: RealArithmetic<R>,
  { s, l, m }: HarmonicLabel,
  a: R,
  omega: R,
): [RadialProblem<R>, Spheroidal<R>] {
  const c = real.mul(a, omega);
  const harmonic = spheroidal(real, { s, l, m }, c);
  const lambda = real.mulAdd(c, real.sub(c, real.fromNumber(2 * m)), harmonic.eigenvalue);
  const { outer, inner, gap } = horizons(real, a);
  return [{ real, s, l, m, a, omega, lambda, outer, inner, gap }, harmonic];
}

/** The particle's stress-energy, integrated against a homogeneous solution R, is first R + second R′. */
function source<R>(
  problem: RadialProblem<R>,
  { eigenvalue, coefficients }: Spheroidal<R>,
  { r, energy, angularMomentum, timeDilation }: CircularOrbit<R>,
  { delta, wavenumber: k }: Wave<R>,
): [Complex<R>, Complex<R>] {
  const { real, a, m, omega, lambda } = problem;
  const { sub, mul, div, neg, ldexp, fromNumber } = real;
  const C = real.complex;

  // The harmonic on the equator, raised once and twice in spin weight.
  const { values, slopes } = equatorialValues(real, -2, m, coefficients.length);
  const [s0, slope] = [real.dot(coefficients, values), real.dot(coefficients, slopes)];
  const q = sub(mul(a, omega), fromNumber(m));
  const s1 = real.mulAdd(q, s0, slope);
  const s2 = real.sumOfProducts(ldexp(q, 1), slope, sub(real.mulAdd(q, q, fromNumber(m * m)), eigenvalue), s0);

  // The projections of the four-velocity on the tetrad legs n and m̄.
  const p = div(real.differenceOfProducts(energy, real.sumOfProducts(r, r, a, a), a, angularMomentum), delta);
  const n = sub(angularMomentum, mul(a, energy));
  const common = div(real.one, mul(mul(r, r), timeDilation));
  const nn = C.scale({ re: neg(ldexp(s2, -1)), im: div(mul(a, s1), r) }, mul(mul(p, p), common));
  const mn = { re: real.zero, im: mul(mul(mul(p, n), s1), common) };
  const mm = ldexp(mul(mul(mul(n, n), s0), common), -1);

  // R″ is replaced by way of the radial equation.
  const inverse = div(real.one, r);
  const bend = div(ldexp(sub(r, real.one), 1), delta);
  const drift = div(mul(omega, r), delta);
  const onValue = {
    re: sub(div(lambda, delta), ldexp(mul(k, k), 1)),
    im: real.sumOfProducts(fromNumber(6), drift, k, sub(ldexp(inverse, 1), bend)),
  };
  const onSlope = { re: sub(bend, ldexp(inverse, 1)), im: neg(ldexp(k, 1)) };
  return [
    C.add(C.mulAdd(mn, { re: ldexp(inverse, 1), im: k }, nn), C.scale(onValue, mm)),
    C.sub(C.scale(onSlope, mm), mn),
  ];
}

/** The α by which |Z_horizon|²/(4πω²) becomes a flux (Teukolsky and Press 1974). It has the sign of ω(ω - mΩ_H). */
function absorption<R>(problem: RadialProblem<R>): R {
  const { real, a, m, omega, lambda, gap } = problem;
  const { add, sub, mul, mulAdd, fromNumber: int } = real;
  const square = (x: R): R => mul(x, x);
  const c = mul(a, omega);
  const b = mul(c, sub(int(m), c));
  const product = mul(mulAdd(int(4), b, square(add(lambda, int(2)))), mulAdd(int(36), b, square(lambda)));
  const cross = mul(mulAdd(int(96), lambda, int(144)), mul(c, sub(add(c, c), int(m))));
  const starobinsky = add(add(product, cross), mul(int(36), square(mul(omega, gap))));
  const k = horizonFrequency(problem);
  const poles = mul(mul(k, add(square(k), real.ldexp(square(gap), -2))), add(square(k), square(gap)));
  return real.div(mul(mul(int(256), poles), integerPower(real, omega, 3)), starobinsky);
}

/** The mode l, m ≠ 0 of an orbit. */
export function radiate<R>(real: RealArithmetic<R>, orbit: CircularOrbit<R>, l: number, m: number): ModeRadiation<R> {
  const C = real.complex;
  const omega = real.mul(orbit.omega, real.fromNumber(m));
  const [problem, harmonic] = separate(real, { s: -2, l, m }, orbit.a, omega);
  const wave = waveAt(problem, orbit.r);
  const [inner, outer] = [taylorIn(problem, orbit.r, wave), taylorUp(problem, orbit.r, wave)];
  const [first, second] = source(problem, harmonic, orbit, wave);

  let cancellation = 1;
  const combine = (x: Complex<R>, y: Complex<R>): Complex<R> => {
    const sum = C.add(x, y);
    cancellation = Math.max(cancellation, 2 ** (C.log2Abs(x) - C.log2Abs(sum)));
    return sum;
  };
  const wronskian = combine(C.mul(inner.value, outer.slope), C.neg(C.mul(outer.value, inner.slope)));
  const factor = C.div(C.fromReal(real.mul(real.ldexp(real.pi(), 1), wave.delta)), wronskian);
  const amplitude = (u: Solution<R>): Complex<R> =>
    C.mul(factor, combine(C.mul(first, u.value), C.mul(second, u.slope)));
  const [far, near] = [amplitude(inner), amplitude(outer)];
  const weight = real.div(real.one, real.mul(real.ldexp(real.pi(), 1), real.mul(omega, omega)));
  const power = (z: Complex<R>, times: R, scale: number): R => real.ldexp(real.mul(C.abs2(z), times), -2 * scale);
  return {
    l,
    m,
    omega,
    lambda: problem.lambda,
    zInfinity: C.ldexp(far, -outer.scale),
    zHorizon: C.ldexp(near, -inner.scale),
    infinity: power(far, weight, outer.scale),
    horizon: power(near, real.mul(weight, absorption(problem)), inner.scale),
    noise: cancellation * (2 * (inner.noise + outer.noise) + 8 * l),
  };
}
