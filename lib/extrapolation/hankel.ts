// The norm of a Hankel matrix: by Nehari's theorem, the distance from the data to the nearest analytic function.
import { ConvergenceError } from "../numeric/errors.js";
import { fastLength, inverseRealFft, multiplySpectra, realFft } from "../numeric/fft.js";
import { requireChoice, requireFiniteList, requireInteger, requireOptions } from "../numeric/guards.js";
import { dot, norm } from "../numeric/householder.js";
import { seededRandom } from "../numeric/random.js";

export interface Eigenpair {
  /** The eigenvalue of largest modulus, with its sign. */
  value: number;
  vector: Float64Array;
}

/** x → H x, for H[i][j] = c[i + j] of this size, with zeros past the end of c. */
function hankelProduct(c: Float64Array, size: number): (x: Float64Array) => Float64Array {
  if (size <= 128) {
    return (x) => x.map((_, i) => dot(x.subarray(0, c.length - i), c.subarray(i)));
  }
  const length = 2 * fastLength(size);
  const transformed = (x: Float64Array): ReturnType<typeof realFft> => {
    const padded = new Float64Array(length);
    padded.set(x);
    return realFft(padded);
  };
  const kernel = transformed(c);
  return (x) => {
    const spectrum = transformed(x.slice().reverse());
    multiplySpectra(spectrum, kernel);
    return inverseRealFft(spectrum, length).slice(size - 1, 2 * size - 1);
  };
}

/** The top eigenpair of the symmetric tridiagonal matrix with diagonal a and off-diagonal b, all of size at most 1. */
function topOfTridiagonal(a: number[], b: number[]): Eigenpair {
  const pivots = new Float64Array(a.length);
  const isAbove = (x: number): boolean =>
    a.every((entry, k) => (pivots[k] = x - entry - (k > 0 ? b[k - 1] ** 2 / pivots[k - 1] : 0)) > 0);
  let [low, high] = [-3, 3];
  for (let step = 0; step < 58; step++) {
    const middle = (low + high) / 2;
    [low, high] = isAbove(middle) ? [low, middle] : [middle, high];
  }

  // Inverse iteration from just above the spectrum, where the factorisation needs no pivoting.
  isAbove(high + 1e-14);
  let x = new Float64Array(a.length).fill(1);
  for (let step = 0; step < 3; step++) {
    for (let k = 1; k < a.length; k++) x[k] += (b[k - 1] / pivots[k - 1]) * x[k - 1];
    for (let k = a.length - 1; k >= 0; k--) x[k] = (x[k] + (k + 1 < a.length ? b[k] * x[k + 1] : 0)) / pivots[k];
    const length = norm(x);
    x = x.map((entry) => entry / length);
  }
  return { value: high, vector: x };
}

/** The eigenpair of largest modulus of H[i][j] = c[i + j], by the Lanczos iteration with products by FFT. */
export function topEigenpair(c: Float64Array, size: number): Eigenpair {
  const unit = c.reduce((sum, x) => sum + Math.abs(x), 0);
  const random = seededRandom(size);
  let next: Float64Array = Float64Array.from({ length: size }, (_, k) => random.normal() / (k + 1));
  if (unit === 0) return { value: 0, vector: next.map((_, k) => Number(k === 0)) };
  const multiply = hankelProduct(
    c.map((x) => x / unit),
    size,
  );

  const basis: Float64Array[] = [];
  const [a, b]: number[][] = [[], []];
  for (let length = norm(next); ; b.push(length)) {
    const q = next.map((x) => x / length);
    basis.push(q);
    next = multiply(q);
    a.push(dot(q, next));
    for (const earlier of [...basis, ...basis]) {
      const overlap = dot(earlier, next);
      for (let i = 0; i < size; i++) next[i] -= overlap * earlier[i];
    }
    length = norm(next);
    const isExhausted = basis.length === size || length < 1e-15;
    if (!isExhausted && basis.length % 8 !== 0) continue;

    // H is indefinite, so both ends of the spectrum are followed. The lesser end need only be known to stay so.
    const [top, other] = [1, -1]
      .map((sign) => ({
        sign,
        ...topOfTridiagonal(
          a.map((x) => sign * x),
          b.map((x) => sign * x),
        ),
      }))
      .map((end) => ({ ...end, residual: length * Math.abs(end.vector[a.length - 1]) }))
      .sort((x, y) => y.value - x.value);
    const isSettled =
      top.residual < 1e-12 * top.value &&
      other.residual < Math.max(1e-12 * top.value, 0.01 * (top.value - other.value));
    if (!isExhausted && !isSettled) continue;
    const vector = next.map((_, i) => basis.reduce((sum, column, k) => sum + top.vector[k] * column[i], 0));
    return { value: top.sign * top.value * unit, vector };
  }
}

/** Caprini and others' scheme: square Hᵀ H again and again, and read the top eigenvalue from the traces. */
function bySquaring(c: Float64Array, squarings: number): { value: number; error: number } {
  const size = c.length;
  const unit = norm(c);
  if (unit === 0) return { value: 0, error: 0 };
  let rows: Float64Array[] = Array.from(c, (_, i) => c.map((_, j) => (c[i + j] ?? 0) / unit));
  let [logSquare, trace] = [0, 1];
  for (let k = 0; k <= squarings; k++) {
    const squared = rows.map((x) => Float64Array.from(rows, (y) => dot(x, y)));
    trace = squared.reduce((sum, row, i) => sum + row[i], 0);
    rows = squared.map((row) => row.map((x) => x / trace));
    logSquare += Math.log(trace) / 2 ** k;
  }
  // The bound on the square: sharp when one eigenvalue dominates, and (size - 1)/2^n when none does.
  const delta = 1 - trace;
  const sharp = Math.expm1(Math.log1p((4 * delta ** 2) / (1 + Math.sqrt(1 - 2 * delta)) ** 4) / 2 ** squarings);
  const value = unit * Math.exp(logSquare / 2);
  if (!Number.isFinite(value)) throw new ConvergenceError("the repeated squaring overflowed");
  return { value, error: value * (Math.sqrt(1 + (delta < 0.5 ? sharp : (size - 1) / 2 ** squarings)) - 1 + 1e-14) };
}

export interface HankelOptions {
  /** "lanczos" (the default), or the original program's repeated "squaring", for up to 200 coefficients. */
  method?: "lanczos" | "squaring";
  /** With "squaring". Default 11. */
  squarings?: number;
}

/**
 * The norm of H[i][j] = coefficients[i + j], with zeros below the antidiagonal: the distance, in the maximum norm on
 * the circle, from Σ coefficients[n - 1] ζ⁻ⁿ to the nearest function analytic in the disc. `error` bounds its error.
 *
 * @example
 * hankelNorm([0.5, -0.3, 0.2, 0.1]).value; // 0.7169…
 */
export function hankelNorm(
  coefficients: ArrayLike<number>,
  options: HankelOptions = {},
): { value: number; error: number } {
  const { method = "lanczos", squarings = 11 } = requireOptions("options", options, ["method", "squarings"]);
  const isSquaring = requireChoice("method", method, ["lanczos", "squaring"]) === "squaring";
  const c = Float64Array.from(requireFiniteList("coefficients", coefficients, 1, isSquaring ? 200 : 10_000));
  if (isSquaring) return bySquaring(c, requireInteger("squarings", squarings, 1, 50));
  const value = Math.abs(topEigenpair(c, c.length).value);
  return { value, error: 1e-12 * value };
}
