// Functions on the unit disc whose modulus on the circle is prescribed.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { realFft, inverseRealFft } from "../numeric/fft.js";
import {
  requireFiniteList,
  requireFunction,
  requireInteger,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";

const C = doubles.complex;

/** A real polynomial, ascending, at a complex point. */
export function valueAt(a: ArrayLike<number>, z: Complex): Complex {
  let re = 0;
  let im = 0;
  for (let k = a.length - 1; k >= 0; k--) {
    const next = re * z.re - im * z.im + a[k];
    im = re * z.im + im * z.re;
    re = next;
  }
  return { re, im };
}

/** 1/2 + arctan(ζ)/π: the Cauchy integral of 1 over the right half circle. */
export function arcIntegral({ re, im }: Complex): Complex {
  const angle = Math.atan2(2 * re, Math.max(0, 1 - re * re - im * im)) / 2;
  const log = Math.log((re * re + (1 + im) ** 2) / (re * re + (1 - im) ** 2)) / 4;
  return { re: 0.5 + angle / Math.PI, im: log / Math.PI };
}

/** C₀(ζ) = R^(1/2 - (2/π) arctan ζ): analytic and without zeros, of modulus 1 on the right half circle and R on the left. */
export function stepWeight(zeta: Scalar, ratio: number): Complex {
  const { re, im } = arcIntegral(C.from(zeta, "zeta"));
  return C.exp(C.scale({ re: 1.5 - 2 * re, im: -2 * im }, Math.log(requirePositive("ratio", ratio))));
}

/** The Blaschke product Π (ζ - z)/(1 - z̄ ζ) over the points z of the disc. Its modulus on the circle is 1. */
export function blaschke(zeta: Complex, points: readonly Complex[]): Complex {
  return points.reduce(
    (product, z) => C.mul(product, C.div(C.sub(zeta, z), C.sub(C.one, C.mul(C.conj(z), zeta)))),
    C.one,
  );
}

export interface OuterOptions {
  /** The most Fourier terms of the logarithm, up to 4096. Default 1024. */
  terms?: number;
  /** Stop when the mean square of the remaining terms is below this squared. Default 1e-9. */
  tolerance?: number;
  /** The share of the terms after which Fejér's taper starts. Default 1: none. */
  fejer?: number;
}

export interface OuterFunction {
  /** The value inside or on the unit circle. */
  at(zeta: Scalar): Complex;
  /** The derivative in ζ. */
  derivative(zeta: Scalar): Complex;
  /** The b_k of exp Σ b_k ζ^k. */
  coefficients: Float64Array;
  /** The largest relative error of the modulus, in this interval of angles. By default on the whole circle. */
  deviation(interval?: readonly number[]): number;
}

const GRID = 8192;

function discPoint(point: Scalar): Complex {
  const zeta = C.from(point, "zeta");
  if (C.abs(zeta) <= 1 + 1e-9) return zeta;
  throw new ArgumentError("zeta", point, "inside or on the unit circle");
}

/**
 * The outer function of a given modulus: analytic and free of zeros in the unit disc, positive on the real axis, with
 * |C(e^(±iθ))| = modulus(θ) for θ from 0 to π.
 *
 * @example
 * outerFunction((theta) => Math.hypot(2 + Math.cos(theta), Math.sin(theta))).at(0.5); // 2.5, for C = 2 + ζ
 */
export function outerFunction(modulus: (angle: number) => number, options: OuterOptions = {}): OuterFunction {
  const {
    terms = 1024,
    tolerance = 1e-9,
    fejer = 1,
  } = requireOptions("options", options, ["terms", "tolerance", "fejer"]);
  requireFunction("modulus", modulus);
  requireInteger("terms", terms, 1, GRID / 2);
  requireNumber("tolerance", tolerance, 0);
  requireNumber("fejer", fejer, 0, 1);

  // Cosine coefficients by the midpoint rule, which never asks for the modulus at an end.
  const angle = (j: number): number => (Math.PI * (j + 0.5)) / GRID;
  const logs = new Float64Array(2 * GRID);
  for (let j = 0; j < GRID; j++) {
    const value = modulus(angle(j));
    if (!(value > 0 && value < Infinity)) throw new ArgumentError(`modulus(${angle(j)})`, value, "positive and finite");
    logs[j] = logs[2 * GRID - 1 - j] = Math.log(value);
  }
  const spectrum = realFft(logs);
  const turn = (k: number): number => (Math.PI * k) / (2 * GRID);
  const all = spectrum.re.map(
    (re, k) => (re * Math.cos(turn(k)) + spectrum.im[k] * Math.sin(turn(k))) / (k ? GRID : 2 * GRID),
  );

  let count = all.length;
  for (let rest = 0; count > 1 && (rest += all[count - 1] ** 2 / 2) <= tolerance ** 2;) count--;
  count = Math.min(count, terms);
  const start = Math.floor(fejer * count);
  const taper = (k: number): number => (k >= count ? 0 : 1 - Math.max(0, k - start) / (count - start + 1));
  const coefficients = all.slice(0, count).map((b, k) => b * taper(k));

  const at = (zeta: Scalar): Complex => C.exp(valueAt(coefficients, discPoint(zeta)));
  return {
    at,
    coefficients,
    derivative: (zeta) => C.mul(at(zeta), valueAt(coefficients.map((b, k) => k * b).subarray(1), C.from(zeta))),
    deviation(interval = [0, Math.PI]) {
      requireFiniteList("interval", interval, 2, 2);
      const from = requireNumber("interval[0]", interval[0], 0, Math.PI);
      const to = requireNumber("interval[1]", interval[1], from);
      const [re, im] = [spectrum.re, spectrum.im].map((part) => part.map((x, k) => x * (taper(k) - 1)));
      const errors = inverseRealFft({ re, im }, 2 * GRID).filter(
        (_, j) => angle(j) >= from && angle(j) <= Math.min(to, Math.PI),
      );
      return errors.reduce((worst, x) => Math.max(worst, Math.abs(Math.expm1(x))), 0);
    },
  };
}
