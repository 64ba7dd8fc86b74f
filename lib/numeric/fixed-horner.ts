// Horner's rule on bare BigInts. Each step has a fixed scale, set by the largest term, so nothing is normalised on the way.
import { type BigFloat, bigFloat, shift } from "./big-float-core.js";
import type { Complex } from "./scalar.js";

const GUARD_BITS = 8;

/**
 * p(x) and p′(x) for a non-zero x, each with an error of about n 2^-bits times its largest term. `log2X` is log₂ |x|, and
 * `log2Top` is log₂ of the largest term of p(x).
 */
export function fixedHorner(
  a: readonly Complex<BigFloat>[],
  x: Complex<BigFloat>,
  log2X: number,
  log2Top: number,
  bits: number,
): [value: Complex<BigFloat>, slope: Complex<BigFloat>] {
  const width = bits + GUARD_BITS;
  const fixed = ({ m, e, n }: BigFloat, unit: number): bigint => (n === 0 ? 0n : shift(m, e - unit));
  // What is rounded at step k is later multiplied by x^k.
  const unitAt = (k: number): number => Math.floor(log2Top - k * log2X) - width;
  const unitOfX = Math.floor(log2X) - width;
  const [c, s] = [fixed(x.re, unitOfX), fixed(x.im, unitOfX)];
  let [re, im, slopeRe, slopeIm] = [0n, 0n, 0n, 0n];
  for (let k = a.length - 1, slopeShift = 0; k >= 0; k--) {
    // The slope has the unit that the value had one step before.
    const nextSlope = shift(slopeRe * c - slopeIm * s, slopeShift) + re;
    slopeIm = shift(slopeRe * s + slopeIm * c, slopeShift) + im;
    slopeRe = nextSlope;
    const unit = unitAt(k);
    const valueShift = (slopeShift = unitAt(k + 1) + unitOfX - unit);
    const next = shift(re * c - im * s, valueShift) + fixed(a[k].re, unit);
    im = shift(re * s + im * c, valueShift) + fixed(a[k].im, unit);
    re = next;
  }
  return [
    { re: bigFloat(re, unitAt(0)), im: bigFloat(im, unitAt(0)) },
    { re: bigFloat(slopeRe, unitAt(1)), im: bigFloat(slopeIm, unitAt(1)) },
  ];
}
