// Every least-squares Padé fit of a growing set of points, in O(M N) operations in all.
//
// The fit of N = 2r coefficients minimises Σ |Q(z) f + P(z)|² over a monic Q of degree r and a P of lower degree. So
// (Q, P) is what Gram-Schmidt leaves of z^r f after f, 1, z f, z, ...: an orthogonal polynomial vector. The points lie
// on a line, z = i t, so these vectors obey a five-term recurrence, whose coefficients form a Hermitian band matrix.
// A new point costs one sweep of plane rotations through that matrix. No power of z is ever formed, which is why doubles
// do here what takes quadruple precision with the matrix of powers.
import type { ComplexArithmetic } from "../../numeric/field.js";
import type { Complex } from "../../numeric/scalar.js";

/** The vectors grow along the recurrence, and are scaled back when |Q|² passes this. */
const HUGE = 1e160;

/** Rows 0 and 1 of the matrix stand for the vectors f and 1; row k + 2 belongs to the k-th orthonormal vector. */
export class Recurrence<R> {
  private readonly diagonal: R[];
  /** Entries (k, k - 1) and (k, k - 2). */
  private readonly inner: Complex<R>[];
  private readonly outer: R[];

  constructor(private readonly C: ComplexArithmetic<R>) {
    this.diagonal = [C.real.zero, C.real.zero];
    this.inner = [C.zero, C.zero];
    this.outer = [C.real.zero, C.real.zero];
  }

  /** Takes in f(i t) = value, with a factor `weight` on its residual. */
  add(t: number, value: Complex, weight: number): void {
    const { C, diagonal, inner, outer } = this;
    const { real, conj, mul, mulAdd, scale } = C;
    const w = real.fromNumber(weight);
    // The new row's entries in the columns k - 2 to k + 1, and on the diagonal.
    let v0 = scale({ re: real.fromNumber(value.re), im: real.fromNumber(value.im) }, w);
    let [v1, v2, v3] = [C.fromReal(w), C.zero, C.zero];
    let d = real.fromNumber(t);
    const size = diagonal.length;
    for (let k = 2; k < size; k++) {
      const length = real.sqrt(real.mulAdd(outer[k], outer[k], C.abs2(v0)));
      const inverse = real.isZero(length) ? undefined : real.div(real.one, length);
      const c = inverse === undefined ? real.one : real.mul(outer[k], inverse);
      const s = inverse === undefined ? C.zero : scale(v0, inverse);
      const minus = C.neg(s);
      const bar = conj(s);
      outer[k] = length;
      v0 = mulAdd(minus, inner[k], scale(v1, c));
      inner[k] = mulAdd(bar, v1, scale(inner[k], c));

      const gap = real.sub(d, diagonal[k]);
      const overlap = real.sumOfProducts(s.re, v2.re, s.im, v2.im);
      const shift = real.sumOfProducts(C.abs2(s), gap, real.add(c, c), overlap);
      diagonal[k] = real.add(diagonal[k], shift);
      d = real.sub(d, shift);
      v1 = C.add(v2, scale(s, real.sub(real.mul(c, gap), real.add(overlap, overlap))));

      if (k + 1 < size) {
        v2 = mulAdd(minus, conj(inner[k + 1]), scale(v3, c));
        inner[k + 1] = mulAdd(s, conj(v3), scale(inner[k + 1], c));
      }
      if (k + 2 < size) {
        v3 = scale(minus, outer[k + 2]);
        outer[k + 2] = real.mul(c, outer[k + 2]);
      }
    }
    const length = C.abs(v0);
    outer.push(length);
    inner.push(real.isZero(length) ? v1 : mul(v1, scale(conj(v0), real.div(real.one, length))));
    diagonal.push(d);
  }

  /** The coefficients as doubles. It is the step from the data to them that is ill-conditioned, not their use. */
  rounded(): Band {
    const { toNumber } = this.C.real;
    const { diagonal, inner, outer } = this;
    const column = (entry: (k: number) => R): Float64Array => {
      const values = new Float64Array(diagonal.length + 2);
      for (let k = 2; k < diagonal.length; k++) values[k] = toNumber(entry(k));
      return values;
    };
    const band = column((k) => outer[k]);
    return {
      diagonal: column((k) => diagonal[k]),
      innerRe: column((k) => inner[k].re),
      innerIm: column((k) => inner[k].im),
      outer: band,
      // A zero ends the recurrence: the data are rational, or the points are used up. The next vector keeps its length.
      inverse: band.map((x) => (x > 0 ? 1 / x : 1)),
    };
  }
}

export interface Band {
  diagonal: Float64Array;
  innerRe: Float64Array;
  innerIm: Float64Array;
  outer: Float64Array;
  inverse: Float64Array;
}

/**
 * The values at x + i y of the fits with N = 2, 4, ..., `most` coefficients: the real part of each goes to out[N] and the
 * imaginary part to out[N + 1]. Fits below `least` are passed over.
 */
export function evaluateFits(band: Band, x: number, y: number, least: number, most: number, out: Float64Array): void {
  const { diagonal, innerRe, innerIm, outer, inverse } = band;
  // The last four vectors, oldest first, as (Q, P) = (qr + i qi, pr + i pi). Destructuring would box them.
  let q0r = 0,
    q0i = 0,
    p0r = 0,
    p0i = 0,
    q1r = 0,
    q1i = 0,
    p1r = 0,
    p1i = 0;
  let q2r = inverse[2],
    q2i = 0,
    p2r = 0,
    p2i = 0;
  let q3r = -innerRe[2] * q2r * inverse[3],
    q3i = -innerIm[2] * q2r * inverse[3],
    p3r = inverse[3],
    p3i = 0;
  for (let k = 2; k <= most; k++) {
    // t = y - i x.
    const a = y - diagonal[k];
    const br = innerRe[k + 1];
    const bi = innerIm[k + 1];
    const cr = innerRe[k];
    const ci = innerIm[k];
    const e = outer[k];
    const g = inverse[k + 2];
    const qr = (a * q2r + x * q2i - cr * q1r - ci * q1i - e * q0r - (br * q3r - bi * q3i)) * g;
    const qi = (a * q2i - x * q2r - cr * q1i + ci * q1r - e * q0i - (br * q3i + bi * q3r)) * g;
    const pr = (a * p2r + x * p2i - cr * p1r - ci * p1i - e * p0r - (br * p3r - bi * p3i)) * g;
    const pi = (a * p2i - x * p2r - cr * p1i + ci * p1r - e * p0i - (br * p3i + bi * p3r)) * g;
    q0r = q1r;
    q0i = q1i;
    p0r = p1r;
    p0i = p1i;
    q1r = q2r;
    q1i = q2i;
    p1r = p2r;
    p1i = p2i;
    q2r = q3r;
    q2i = q3i;
    p2r = p3r;
    p2i = p3i;
    q3r = qr;
    q3i = qi;
    p3r = pr;
    p3i = pi;
    if (k & 1) continue;
    const square = qr * qr + qi * qi;
    if (k >= least) {
      const factor = -1 / square;
      out[k] = (pr * qr + pi * qi) * factor;
      out[k + 1] = (pi * qr - pr * qi) * factor;
    }
    if (square > HUGE) {
      const f = 1 / Math.sqrt(square);
      q0r *= f;
      q0i *= f;
      p0r *= f;
      p0i *= f;
      q1r *= f;
      q1i *= f;
      p1r *= f;
      p1i *= f;
      q2r *= f;
      q2i *= f;
      p2r *= f;
      p2i *= f;
      q3r *= f;
      q3i *= f;
      p3r *= f;
      p3i *= f;
    }
  }
}

/** The numerator's leading coefficient a_r in the fit of N coefficients, which tends to a_r/z. */
export function leadingCoefficient({ innerRe, innerIm, outer, inverse }: Band, N: number): Complex {
  let [re, im, ratio] = [0, 0, 1];
  for (let k = 2; k <= N; k += 2) {
    ratio *= outer[k] * inverse[k + 1];
    re -= innerIm[k + 1] * ratio;
    im += innerRe[k + 1] * ratio;
  }
  return { re, im };
}
