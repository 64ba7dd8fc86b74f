// One root of Leaver's fraction, with the depth and the precision that it needs.
import { arithmeticFor, doubles, type Real } from "../numeric/arithmetic.js";
import { approximate } from "../numeric/convert.js";
import type { Complex } from "../numeric/scalar.js";
import { bestInversion, inversion, leaverRecurrence, type Recurrence } from "./leaver.js";
import { type HarmonicLabel, type Spheroidal, spheroidalNear } from "./spheroidal.js";

export interface Mode extends HarmonicLabel {
  n: number;
}

export interface Resonance extends Pick<Spheroidal<Complex>, "eigenvalue" | "peak"> {
  omega: Complex;
  depth: number;
  /** Of the fraction; absent for doubles. It amplifies rounding enormously for damped modes of high l and spin. */
  digits?: number;
  /** Of ω, from the last step, the cut and rounding. */
  error: number;
}

const { add, sub, mul, div, scale, abs } = doubles.complex;
const MAX_DEPTH = 2 ** 19;
const MAX_DIGITS = 240;

/** The secant method from `guess`, to the absolute `tolerance` if it can. Undefined if it strays beyond `reach`. */
export function findResonance(
  mode: Mode,
  a: number,
  guess: Omit<Resonance, "error">,
  { tolerance, reach }: { tolerance: number; reach: number },
): Resonance | undefined {
  let { omega, eigenvalue, peak, depth, digits } = guess;
  let C = arithmeticFor(digits).complex;
  const termsAt = (at: Complex): Recurrence<Real> | undefined => {
    if (a !== 0) {
      const harmonic = spheroidalNear(doubles.complex, mode, scale(at, a), { eigenvalue, peak });
      if (!harmonic) return undefined;
      ({ eigenvalue, peak } = harmonic);
    }
    const lift = (z: Complex): Complex<Real> => ({ re: C.real.fromNumber(z.re), im: C.real.fromNumber(z.im) });
    return leaverRecurrence(C, mode, C.real.fromNumber(a), lift(at), lift(eigenvalue));
  };

  // Settle depth and precision at the guess. Each effect on the fraction, over its slope, is an error in ω.
  let step: Complex = { re: Math.max(30 * tolerance, 1e-5 * reach), im: 0 };
  let meet: number, floor: number, last: Complex<Real>, value: Complex<Real>;
  for (;;) {
    const [terms, beside] = [termsAt(omega), termsAt(add(omega, step))];
    if (!terms || !beside) return undefined;
    [meet, last] = bestInversion(C, terms, depth);
    value = inversion(C, beside, meet, depth);
    const shift = (other: Complex<Real>): number =>
      step.re * 2 ** (C.log2Abs(C.sub(other, last)) - C.log2Abs(C.sub(value, last)));
    const nudge = (z: Complex<Real>): Complex<Real> => C.add(z, C.ldexp(z, 2 - C.bits));
    const nudged = { ...terms, delta: nudge(terms.delta), c1: nudge(terms.c1), s1: nudge(terms.s1) };
    const rounding = shift(inversion(C, nudged, meet, depth));
    if (!(rounding < tolerance / 2) && (digits ?? 0) < MAX_DIGITS) {
      C = arithmeticFor((digits = digits === undefined ? 30 : 2 * digits)).complex;
      continue;
    }
    const truncation = shift(inversion(C, terms, meet, 2 * depth));
    floor = 2 * (rounding + truncation);
    if (truncation < tolerance || depth >= MAX_DEPTH) break;
    depth *= 2;
  }

  omega = add(omega, step);
  for (let iteration = 0; ; iteration++) {
    const change = approximate(C, C.sub(last, value));
    step = abs(change) === 0 ? change : mul(step, div(approximate(C, value), change));
    omega = add(omega, step);
    if (!(abs(sub(omega, guess.omega)) < reach)) return undefined;
    if (abs(step) < tolerance || iteration === 30)
      return { omega, eigenvalue, peak, depth, digits, error: abs(step) + floor };
    const terms = termsAt(omega);
    if (!terms) return undefined;
    [last, value] = [value, inversion(C, terms, meet, depth)];
  }
}
