// The Aberth-Ehrlich iteration for all roots of a polynomial, at one precision.
import { doubles } from "./arithmetic.js";
import type { BigFloat } from "./big-float-core.js";
import { log2Sum } from "./bits.js";
import { approximate } from "./convert.js";
import type { ComplexArithmetic } from "./field.js";
import { fixedHorner } from "./fixed-horner.js";
import type { Complex } from "./scalar.js";

export interface Estimate<R> {
  z: Complex<R>;
  /** log₂ of the relative error of z, from its Newton step and the rounding errors; Infinity at first. */
  log2Error: number;
}

/** Starting points on the circles that the Newton polygon of the coefficients' sizes (log₂) gives (Bini 1996). */
export function startingPoints<R>(C: ComplexArithmetic<R>, sizes: number[]): Estimate<R>[] {
  const slope = (i: number, j: number): number => (sizes[j] - sizes[i]) / (j - i);
  const hull: number[] = [];
  sizes.forEach((size, k) => {
    if (size === -Infinity) return;
    while (hull.length > 1 && slope(hull.at(-2)!, hull.at(-1)!) <= slope(hull.at(-1)!, k) + 1e-9) hull.pop();
    hull.push(k);
  });
  return hull.slice(1).flatMap((end, edge) => {
    const start = hull[edge];
    const power = Math.round(-slope(start, end));
    const radius = 2 ** (-slope(start, end) - power);
    return Array.from({ length: end - start }, (_, k) => {
      const angle = 2 * Math.PI * (k / (end - start) + start / sizes.length) + 0.7;
      const [re, im] = [Math.cos(angle), Math.sin(angle)].map((x) => C.real.fromNumber(radius * x));
      return { z: C.ldexp({ re, im }, power), log2Error: Infinity };
    });
  });
}

/** log₂ of the largest term of a polynomial whose coefficients have these sizes, at a point of size `log2Z`. */
export function largestTerm(sizes: readonly number[], log2Z: number): number {
  let top = sizes[0];
  for (let k = 1; k < sizes.length; k++) top = Math.max(top, sizes[k] + k * log2Z);
  return top;
}

/** An estimate this many binary orders larger than another does not repel it, and one as much smaller counts as zero. */
const FAR = 200;
const POWERS = Float64Array.from({ length: 2 * FAR + 1 }, (_, k) => 2 ** (k - FAR));

/**
 * Improves the estimates in place, until each has a relative error below 2^-target or is lost in rounding errors.
 * The first and last coefficients must not be zero.
 */
export function aberth<R>(C: ComplexArithmetic<R>, a: Complex<R>[], estimates: Estimate<R>[], target: number): void {
  const D = doubles.complex;
  const isBig = typeof (C.real.zero as Partial<BigFloat>).m === "bigint";
  const n = a.length - 1;
  const forms = [a, [...a].reverse()].map((coefficients) => ({ coefficients, sizes: coefficients.map(C.log2Abs) }));

  /** p(z) and z p′(z) up to a common factor, and log₂ of the rounding error of the first. */
  function evaluate(z: Complex<R>): { value: Complex<R>; slope: Complex<R>; noise: number } {
    // Outside the unit circle the reversed polynomial is evaluated at 1/z, so that nothing overflows.
    const isOutside = C.log2Abs(z) > 0;
    const { coefficients, sizes } = forms[Number(isOutside)];
    const x = isOutside ? C.div(C.one, z) : z;
    const top = largestTerm(sizes, C.log2Abs(x));
    let [value, slope] = [coefficients[n], C.zero];
    if (isBig) {
      const [p, at] = [coefficients as Complex<BigFloat>[], x as Complex<BigFloat>];
      [value, slope] = fixedHorner(p, at, C.log2Abs(x), top, C.bits) as unknown as Complex<R>[];
    } else {
      for (let k = n - 1; k >= 0; k--) {
        slope = C.mulAdd(slope, x, value);
        value = C.mulAdd(value, x, coefficients[k]);
      }
    }
    slope = C.mul(slope, x);
    const noise = top + Math.log2(4 * n) - C.bits;
    return { value, slope: isOutside ? C.sub(C.mul(C.fromNumber(n), value), slope) : slope, noise };
  }

  // The repulsion between estimates needs few digits, so it is summed in doubles, each with an exponent of its own.
  const shadow = (z: Complex<R>): Complex & { power: number } => {
    const power = Math.round(C.log2Abs(z));
    const { re, im } = approximate(C, C.ldexp(z, -power));
    return { re, im, power };
  };
  const shadows = estimates.map(({ z }) => shadow(z));

  /** Σ z_i / (z_i - z_j) over the other estimates. */
  function repulsion(i: number): Complex {
    const own = shadows[i];
    let [sumRe, sumIm] = [0, 0];
    for (let j = 0; j < shadows.length; j++) {
      const other = shadows[j];
      const k = other.power - own.power;
      if (j === i || k > FAR) continue;
      const scale = k < -FAR ? 0 : POWERS[k + FAR];
      const re = own.re - other.re * scale;
      const im = own.im - other.im * scale;
      const square = re * re + im * im;
      if (square >= 1e-12) {
        sumRe += re / square;
        sumIm -= im / square;
        continue;
      }
      const gap = approximate(C, C.ldexp(C.sub(estimates[i].z, estimates[j].z), -own.power));
      const inverse = D.isZero(gap) ? D.zero : D.div(D.one, gap);
      sumRe += inverse.re;
      sumIm += inverse.im;
    }
    return D.mul(own, { re: sumRe, im: sumIm });
  }

  /** Takes one step, and tells whether another would help. */
  function step(i: number): boolean {
    const estimate = estimates[i];
    const { value, slope, noise } = evaluate(estimate.z);
    estimate.log2Error = log2Sum(C.log2Abs(value), noise) - C.log2Abs(slope);
    if (C.log2Abs(value) <= noise) return false;
    const { re, im } = repulsion(i);
    const divisor = C.sub(slope, C.mul(value, { re: C.real.fromNumber(re), im: C.real.fromNumber(im) }));
    const next = C.isZero(divisor) ? C.zero : C.sub(estimate.z, C.mul(estimate.z, C.div(value, divisor)));
    estimate.z = Number.isFinite(C.log2Abs(next)) ? next : C.mul(estimate.z, C.from({ re: 0.5, im: 0.25 }));
    shadows[i] = shadow(estimate.z);
    return estimate.log2Error > -target;
  }

  let active = [...estimates.keys()].filter((i) => !(estimates[i].log2Error <= -target));
  for (let sweep = 0; sweep < 100 + n + C.bits && active.length > 0; sweep++) active = active.filter(step);
}
