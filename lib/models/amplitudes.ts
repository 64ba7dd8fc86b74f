// The test amplitudes of Caprini and others (Comput. Phys. Commun. 18, 305, 1979), and noisy samples of any amplitude.
import { conformalMap } from "../extrapolation/conformal-map.js";
import { MAX_POINTS } from "../extrapolation/samples.js";
import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { linspace } from "../numeric/grid.js";
import { requireFunction, requireInteger, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { seededRandom } from "../numeric/random.js";
import type { Complex, Scalar } from "../numeric/scalar.js";

const { add, sub, mul, div, sqrt, log, conj, abs } = complex;

/**
 * 5/(s - 8) + (2.5/3) √s √(10 - s)/(s - 9): cuts (-∞, 0] and [10, ∞), and poles of residues 5 and 2.5. A real s on a
 * cut is taken on the upper lip. The paper does not print it; it is the function that its listing RESID implies.
 */
export function twoPoleAmplitude(point: Scalar): Complex {
  const s = doubles.complex.from(point, "s");
  const right = s.im === 0 ? conj(sqrt(10 - s.re)) : sqrt(sub(10, s));
  return add(div(5, sub(s, 8)), div(mul(2.5 / 3, sqrt(s), right), sub(s, 9)));
}

/**
 * ∫ q(x) dx/(x - s) over the one cut [0, 5], with q = x (5 - x)/((x - 3)² + 1): a resonance near s = 3. A real s on
 * the cut is taken on the upper lip. It is the function that the paper's listing PHASE implies.
 */
export function resonanceAmplitude(point: Scalar): Complex {
  const s = doubles.complex.from(point, "s");

  // The poles of q cancel in the closed form, so beside them the value is the mean over a small circle.
  if (Math.hypot(s.re - 3, Math.abs(s.im) - 1) < 0.01) {
    return div(
      add(...Array.from({ length: 16 }, (_, k) => resonanceAmplitude(add(s, complex.polar(0.05, (Math.PI * k) / 8))))),
      16,
    );
  }
  const q = div(mul(s, sub(5, s)), add(mul(sub(s, 3), sub(s, 3)), 1));
  const cauchy = (z: Complex): Complex => log(div(sub(z, 5), z));
  const pole = (p: Complex): Complex => div(mul(p, sub(5, p), cauchy(p)), mul(sub(p, conj(p)), sub(p, s)));
  return add(abs(q) === 0 ? 0 : mul(q, cauchy(s)), pole({ re: 3, im: 1 }), pole({ re: 3, im: -1 }));
}

export interface CutSampling {
  /** As for `analyticProblem`. The points start at the threshold, cuts[1]. */
  cuts: readonly number[];
  /** The last point, s0. */
  to: number;
  /** The number of points. Default 51. */
  count?: number;
  /** The share of the points that is evenly spaced in the conformal angle; the rest go where f varies. Default 1. */
  even?: number;
  /** The stated errors, relative to |f|. Default 0.01. */
  relativeError?: number;
  /** The largest perturbation, as a share of the stated error. Default 0: exact data. */
  noise?: number;
  /** The share of the perturbation that is a neglected pole and not random. Default 0.5. */
  systematic?: number;
  /** Default 1. */
  seed?: number;
}

/** Synthetic data for `analyticProblem`, after the original program CPUNCH. */
export function sampleOnCut(
  f: (s: number) => Complex,
  options: CutSampling,
): { cuts: readonly number[]; s: number[]; data: Complex[]; errors: number[] } {
  requireOptions("options", options, ["cuts", "to", "count", "even", "relativeError", "noise", "systematic", "seed"]);
  const { cuts, to, count = 51, even = 1, relativeError = 0.01, noise = 0, systematic = 0.5, seed = 1 } = options;
  requireFunction("f", f);
  requireInteger("count", count, 4, MAX_POINTS);
  requirePositive("relativeError", relativeError);
  requireNumber("noise", noise, 0);
  requireNumber("even", even, 0.01, 1);
  requireNumber("systematic", systematic, 0, 1);
  const map = conformalMap(cuts, to);

  // Equal steps of a measure that mixes the angle with the length of the path of f.
  const FINE = 2000;
  const path = Array.from(linspace(0, Math.PI / 2, FINE + 1), (angle) =>
    doubles.complex.from(f(map.point(angle)), "each value of f"),
  );
  const lengths = path.slice(1).map((value, k) => abs(sub(value, path[k])));
  const total = lengths.reduce((sum, length) => sum + length);
  const steps = lengths.map((length) => (total > 0 ? even / FINE + ((1 - even) * length) / total : 1 / FINE));
  let [cell, passed] = [0, 0];
  const s = Array.from(linspace(0, 1, count), (share) => {
    for (; cell < FINE - 1 && passed + steps[cell] < share; cell++) passed += steps[cell];
    return share === 1 ? to : map.point(((cell + (share - passed) / steps[cell]) * Math.PI) / 2 / FINE);
  });

  const random = seededRandom(seed);
  const errors = s.map((point) => relativeError * abs(f(point)));
  const data = s.map((point, k) => {
    // A pole at ζ = 1/2, scaled to a modulus of at most 1 on the circle; and a random point of the unit disc.
    const neglected = div(0.5, sub(map.zeta(point), 0.5));
    const scatter = complex.polar(
      Math.sqrt(random.uniform()),
      k === 0 ? Math.PI * random.integer(2) : random.uniform(0, 2 * Math.PI),
    );
    const value = add(f(point), mul(noise * errors[k], add(mul(systematic, neglected), mul(1 - systematic, scatter))));
    return k === 0 ? { re: value.re, im: 0 } : value;
  });
  return { cuts, s, data, errors };
}
