// The least bound M₀ for given errors, and the least errors ε₀₀ for a given bound.
import { findRoot } from "../numeric/solve.js";

/** ε/M is searched within e^±this. Beyond it the step weight winds faster than the quadrature can follow. */
export const LOG_RATIO_LIMIT = 80;

export interface Crossing {
  /** ln(ε/M) at the root; infinite if there is none on that side. */
  logRatio: number;
  /** ε₀/ε - 1 there. */
  mismatch: number;
  /** How fast ln(ε₀/ε) falls with the logarithm of the unknown. Near 0, the root is ill-conditioned. */
  slope: number;
}

/** The zero of an increasing function, bracketed from `start` in growing steps. */
function crossing(f: (x: number) => number, start: number, accuracy: number): Crossing {
  const clamped = (x: number): number => Math.max(-LOG_RATIO_LIMIT, Math.min(LOG_RATIO_LIMIT, x));
  const known = new Map<number, number>();
  const g = (x: number): number => known.get(x) ?? known.set(x, Math.max(-1e3, Math.min(1e3, f(x)))).get(x)!;
  let a = clamped(start);
  const direction = g(a) > 0 ? -1 : 1;
  for (let step = 0.5; direction * a < LOG_RATIO_LIMIT; step *= 2) {
    const b = clamped(a + direction * step);
    if (direction * g(b) >= 0) {
      const { root } = findRoot(g, Math.min(a, b), Math.max(a, b), { tolerance: accuracy });
      return { logRatio: root, mismatch: Math.expm1(Math.abs(g(root))), slope: (g(root + 0.01) - g(root)) / 0.01 };
    }
    a = b;
  }
  return { logRatio: direction * Infinity, mismatch: 0, slope: 0 };
}

/** Solves ε₀(ε/M) = ε for M. `distance` is ε₀ as a function of ln(ε/M); it increases. */
export function leastBound(
  distance: (logRatio: number) => number,
  epsilon: number,
  start: number,
  accuracy = 1e-11,
): Crossing & { value: number } {
  const root = crossing((x) => Math.log(distance(x) / epsilon), start, accuracy);
  return { ...root, value: epsilon * Math.exp(-root.logRatio) };
}

/** Solves ε₀(ε/M) = ε for ε. ε₀ grows more slowly than ε/M, so the root is unique. */
export function leastError(
  distance: (logRatio: number) => number,
  M: number,
  start: number,
  accuracy = 1e-11,
): Crossing & { value: number } {
  const root = crossing((x) => x - Math.log(distance(x) / M), start, accuracy);
  return { ...root, value: M * Math.exp(root.logRatio) };
}
