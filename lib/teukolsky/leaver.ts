// Leaver's continued fraction for quasi-normal modes, in the notation of Cook and Zalutskiy (2014).
import { doubles } from "../numeric/arithmetic.js";
import type { Complex } from "../numeric/scalar.js";
import { horizons } from "./kerr.js";
import { type Harmonic, type Spheroidal, spheroidalNear } from "./spheroidal.js";

const C = doubles.complex;
const { add, sub, mul, div, scale, abs } = C;
const plus = (z: Complex, x: number): Complex => ({ re: z.re + x, im: z.im });
const timesI = (z: Complex): Complex => ({ re: -z.im, im: z.re });

/** α_k = (k + 1)(k + delta), β_k = -2k² + b1 k + b0, γ_k = k² + c1 k + c0. */
type Recurrence = Record<"delta" | "b1" | "b0" | "c1" | "c0", Complex>;

function recurrence({ s, m }: Harmonic, a: number, omega: Complex, eigenvalue: Complex): Recurrence {
  const { outer, inner, gap } = horizons(doubles, a);
  const exponent = (r: number): Complex => scale(timesI(plus(scale(omega, 2 * r), -m * a)), -1 / gap);
  const [xi, eta] = [plus(exponent(outer), -s), exponent(inner)];
  const p = scale(timesI(omega), gap / 2);
  const alpha = plus(sub(add(xi, eta), scale(timesI(omega), 2)), 1 + 2 * s);
  const [gamma, delta] = [plus(scale(eta, 2), 1 + s), plus(scale(xi, 2), 1 + s)];
  const mean = scale(add(gamma, delta), 0.5);
  const shift = sub(mul(p, sub(add(scale(alpha, 2), gamma), delta)), mul(plus(mean, -1 - s), plus(mean, s)));
  const sigma = add(add(eigenvalue, scale(mul(omega, omega), a * a - 8)), shift);
  const other = sub(alpha, gamma);
  return {
    delta,
    b1: sub(scale(p, 4), add(add(alpha, other), delta)),
    b0: sub(mul(alpha, sub(scale(p, 4), delta)), sigma),
    c1: plus(add(alpha, other), -1),
    c0: mul(plus(alpha, -1), other),
  };
}

/** Nollert's estimate of a_(k+1)/a_k = 1 + u1/√k + u2/k + u3/k^(3/2) for the minimal solution. */
function tailRatio({ delta, b1, b0, c1, c0 }: Recurrence, k: number): Complex {
  const a1 = plus(delta, 1);
  const u1 = C.neg(C.sqrt(C.neg(add(add(a1, b1), c1))));
  const square = mul(u1, u1);
  const u2 = scale(plus(add(sub(square, a1), c1), 0.5), 0.5);
  // The terms in k⁰ of the recurrence, with a_(k-1)/a_k expanded to match.
  const cubic = add(mul(square, plus(sub(square, scale(u2, 3)), 1)), mul(u2, plus(u2, -1)));
  const rest = add(add(add(delta, b0), c0), add(mul(a1, u2), mul(c1, sub(square, u2))));
  const u3 = div(add(cubic, rest), scale(u1, -2));
  const t = 1 / Math.sqrt(k);
  return plus(scale(add(u1, scale(add(u2, scale(u3, t)), t)), t), 1);
}

/** The n-th inversion of the fraction, cut after `depth` levels. It vanishes at every mode, most simply at overtone n. */
function inversion(terms: Recurrence, n: number, depth: number): Complex {
  const { delta, b1, b0, c1, c0 } = terms;
  const beta = (k: number): Complex => plus(add(scale(b1, k), b0), -2 * k * k);
  const alpha = (k: number): Complex => scale(plus(delta, k), k + 1);
  let head = C.zero;
  for (let k = 1; k <= n; k++) {
    head = div(mul(alpha(k - 1), plus(add(scale(c1, k), c0), k * k)), sub(beta(k - 1), head));
  }

  // The ratio less 1 is carried, which spares the cancellation of the terms in k².
  const start = tailRatio(terms, depth);
  const [s1, s0] = [plus(add(add(delta, b1), c1), 1), add(add(delta, b0), c0)];
  let [re, im] = [start.re - 1, start.im];
  for (let k = depth; k > n; k--) {
    const aRe = (k + 1) * (k + delta.re);
    const aIm = (k + 1) * delta.im;
    const topRe = aRe * re - aIm * im + k * s1.re + s0.re;
    const topIm = aRe * im + aIm * re + k * s1.im + s0.im;
    const lowRe = k * (k + c1.re) + c0.re - topRe;
    const lowIm = k * c1.im + c0.im - topIm;
    const inverse = 1 / (lowRe * lowRe + lowIm * lowIm);
    re = (topRe * lowRe + topIm * lowIm) * inverse;
    im = (topIm * lowRe - topRe * lowIm) * inverse;
  }
  return sub(C.mulAdd(alpha(n), { re: 1 + re, im }, beta(n)), head);
}

export interface Mode extends Harmonic {
  n: number;
}

/** A root of the fraction at one spin. */
export interface Resonance extends Pick<Spheroidal<Complex>, "eigenvalue" | "peak"> {
  omega: Complex;
  depth: number;
  /** The last correction to ω, or the change on deepening the fraction if that is larger. */
  error: number;
}

const MAX_DEPTH = 2 ** 21;

/** The secant method from `guess`, deepening the fraction as it goes. Undefined if it strays beyond `reach`. */
export function findResonance(
  mode: Mode,
  a: number,
  guess: Omit<Resonance, "error">,
  { tolerance, reach }: { tolerance: number; reach: number },
): Resonance | undefined {
  let { omega, eigenvalue, peak, depth } = guess;
  const termsAt = (at: Complex): Recurrence | undefined => {
    if (a !== 0) {
      const harmonic = spheroidalNear(C, mode, scale(at, a), { eigenvalue, peak });
      if (!harmonic) return undefined;
      ({ eigenvalue, peak } = harmonic);
    }
    return recurrence(mode, a, at, eigenvalue);
  };
  let step: Complex = { re: 1e-5 * reach, im: 0 };
  let last: Complex | undefined;
  for (let iteration = 0; iteration < 60; iteration++) {
    const terms = termsAt(omega);
    if (!terms) return undefined;
    const value = inversion(terms, mode.n, depth);
    if (last) {
      const change = sub(value, last);
      const inverseSlope = C.isZero(change) ? C.zero : div(step, change);
      step = C.neg(mul(value, inverseSlope));
      if (abs(step) < tolerance || iteration === 59) {
        const truncation = abs(mul(sub(inversion(terms, mode.n, 2 * depth), value), inverseSlope));
        if (truncation < tolerance || depth >= MAX_DEPTH || iteration === 59) {
          const error = Math.max(abs(step), 2 * truncation);
          return { omega: add(omega, step), eigenvalue, peak, depth, error };
        }
        [depth, last, step] = [depth * (truncation > 1e3 * tolerance ? 4 : 2), undefined, { re: 1e-5 * reach, im: 0 }];
        continue;
      }
    }
    [last, omega] = [value, add(omega, step)];
    if (!(abs(sub(omega, guess.omega)) < reach)) return undefined;
  }
  return undefined;
}
