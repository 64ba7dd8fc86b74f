import { complex } from "./complex.js";
import { ArgumentError, ConvergenceError } from "./errors.js";
import {
  requireFunction,
  requireInteger,
  requireNumber,
  requireObject,
  requireOptions,
  requirePositive,
} from "./guards.js";
import type { Complex } from "./scalar.js";

const { abs, sub, mul, div, sqrt } = complex;

export interface Root<Value = number> {
  root: Value;
  /** An estimate of the distance to the true root. */
  error: number;
  evaluations: number;
}

/**
 * The point between a and b where f changes sign, by Brent's method, to the absolute `tolerance` (default: the last
 * bit). Throws if the change of sign is a pole.
 */
export function findRoot(f: (x: number) => number, a: number, b: number, options: { tolerance?: number } = {}): Root {
  requireFunction("f", f);
  const tolerance = requireNumber("tolerance", requireOptions("options", options, ["tolerance"]).tolerance ?? 0, 0);
  const resolution = Math.max(tolerance / 2, 1e-40 * Math.abs(requireNumber("b", b) - requireNumber("a", a)));
  let evaluations = 0;
  const sample = (x: number): number => {
    const value = f(x);
    evaluations++;
    if (typeof value !== "number" || Number.isNaN(value)) throw new ArgumentError(`f(${x})`, value, "a number");
    return value;
  };
  let [fa, fb] = [sample(a), sample(b)];
  if (Math.sign(fa) * Math.sign(fb) > 0)
    throw new ArgumentError(`f at ${a} and at ${b}`, [fa, fb], "of opposite signs");
  const largest = Math.max(Math.abs(fa), Math.abs(fb));

  // b is the best point, c lies across the root from it, and a is the previous b.
  let [c, fc, step, earlier] = [a, fa, b - a, b - a];
  for (;;) {
    if (Math.abs(fc) < Math.abs(fb)) [a, fa, b, fb, c, fc] = [b, fb, c, fc, b, fb];
    const least = Number.EPSILON * Math.abs(b) + resolution + Number.MIN_VALUE;
    const half = (c - b) / 2;
    if (fb === 0 || Math.abs(half) <= least) {
      if (Math.abs(fb) > 1e3 * largest) throw new ConvergenceError(`f changes sign at ${b} by a pole, not a root`);
      return { root: b, error: fb === 0 ? 0 : Math.abs(c - b), evaluations };
    }
    // The secant through two points or the inverse parabola through three, if it stays inside and shrinks fast enough.
    const [s, q, r] = [fb / fa, fa / fc, fb / fc];
    const guess =
      a === c
        ? (2 * half * s) / (s - 1)
        : (s * ((b - a) * (r - 1) - 2 * half * q * (q - r))) / ((q - 1) * (r - 1) * (s - 1));
    const trusted = Math.abs(earlier) >= least && Math.abs(s) < 1 && Math.abs(guess) < Math.abs(earlier) / 2;
    if (trusted && guess / half >= 0 && guess / half < 1.5) [earlier, step] = [step, guess];
    else earlier = step = half;
    [a, fa] = [b, fb];
    b += Math.abs(step) > least ? step : Math.sign(half) * least;
    fb = sample(b);
    if (fb > 0 === fc > 0) [c, fc, step, earlier] = [a, fa, b - a, b - a];
  }
}

export interface ComplexRootOptions {
  /** The last step, relative to the root's size (or to `step`, if that is larger). Default 1e-13. */
  tolerance?: number;
  /** The distance of the two further starting points from the guess. Default: |guess|/1000, or 0.001 at 0. */
  step?: number;
  /** The longest move allowed, which keeps the search near its guess. Default: no limit. */
  maxStep?: number;
  /** Default 100. */
  maxIterations?: number;
}

/** A zero of the analytic function f near `guess`, by Muller's method. Throws a ConvergenceError if it finds none. */
export function findComplexRoot(
  f: (z: Complex) => Complex,
  guess: Complex | number,
  options: ComplexRootOptions = {},
): Root<Complex> {
  requireFunction("f", f);
  requireOptions("options", options, ["tolerance", "step", "maxStep", "maxIterations"]);
  const { re, im } = typeof guess === "number" ? { re: guess, im: 0 } : requireObject("guess", guess);
  const size = Math.hypot(requireNumber("guess.re", re), requireNumber("guess.im", im));
  const step = requirePositive("step", options.step ?? (size || 1) / 1000);
  const tolerance = requireNumber("tolerance", options.tolerance ?? 1e-13, Number.EPSILON, 1);
  const maxStep = requirePositive("maxStep", options.maxStep ?? Number.MAX_VALUE);
  const maxIterations = requireInteger("maxIterations", options.maxIterations ?? 100, 1, 1e6);

  let [z0, z1, z2] = [re - step, re + step, re].map((x): Complex => ({ re: x, im }));
  let [f0, f1, f2] = [f(z0), f(z1), f(z2)];
  let evaluations = 3;
  if (abs(f2) === 0) return { root: z2, error: 0, evaluations };
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    // The parabola through the three points, divided by f2, is 1 + b d + a d² in d = z - z2.
    const slope = div(div(sub(f2, f1), f2), sub(z2, z1));
    const a = div(sub(slope, div(div(sub(f1, f0), f2), sub(z1, z0))), sub(z2, z0));
    const b = sub(slope, mul(a, sub(z1, z2)));
    const w = sqrt(sub(mul(b, b), mul(a, 4)));
    let move = div(2, sub(b, mul(w, b.re * w.re + b.im * w.im > 0 ? -1 : 1)));
    const length = abs(move);
    if (!Number.isFinite(length)) break;
    if (length > maxStep) move = mul(move, maxStep / length);
    let z = sub(z2, move);
    // A short move proves a root only if f has also fallen: beside a huge value any parabola is steep.
    const fallen = iteration === 0 || abs(f2) <= abs(f1) || abs(sub(z2, z1)) < 1e-3 * step;
    if (length <= tolerance * Math.max(abs(z), step) && fallen) return { root: z, error: length, evaluations };
    let value = f(z);
    evaluations++;
    for (let retreat = 0; retreat < 30 && !(abs(value) <= 10 * abs(f2)); retreat++, evaluations++) {
      move = mul(move, 0.5);
      value = f((z = sub(z2, move)));
    }
    if (abs(value) === 0) return { root: z, error: 0, evaluations };
    [z0, f0, z1, f1, z2, f2] = [z1, f1, z2, f2, z, value];
  }
  throw new ConvergenceError(
    `no root found from (${re}, ${im}): the search ended at (${z2.re}, ${z2.im}), where |f| = ${abs(f2)}`,
  );
}
