// Chebyshev series and Chebyshev-Padé approximants of a real function on an interval.
import { bigFloats, doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { realFft } from "../numeric/fft.js";
import {
  requireFiniteList,
  requireFunction,
  requireInteger,
  requireNumber,
  requireOptions,
} from "../numeric/guards.js";
import { tabulate } from "../numeric/matrix.js";
import { svd } from "../numeric/svd.js";
import { clenshaw, fromChebyshev } from "./chebyshev.js";
import { fromCoefficients, Rational } from "./rational.js";

/** The options of `chebyshevSeries`. */
export interface ChebyshevOptions {
  /** Default [-1, 1]. */
  interval?: readonly number[];
  /** Coefficients below this times the largest value are dropped. Default 1e-15. */
  tolerance?: number;
}

/** Σ coefficients[k] T_k(s), with s from -1 to 1 over the interval. The constant term is not halved. */
export interface ChebyshevSeries {
  /** From T₀ up. */
  coefficients: number[];
  /** The range of x. */
  interval: [number, number];
  /** The sum at x. */
  at(x: number): number;
  /** An estimate of the largest error on the interval. */
  error: number;
  /** Whether the coefficients fell below the tolerance. */
  converged: boolean;
  /** What a user should know before trusting it. Empty when all is well. */
  warnings: string[];
}

const MAX_POINTS = 2 ** 16;

/**
 * The Chebyshev series of f, in doubles. The number of points doubles, up to 65,537, until the series has decayed.
 *
 * @example
 * chebyshevSeries(Math.exp).coefficients[1]; // 2 I₁(1) = 1.1303…
 */
export function chebyshevSeries(f: (x: number) => number, options: ChebyshevOptions = {}): ChebyshevSeries {
  const { interval = [-1, 1], tolerance = 1e-15 } = requireOptions("options", options, ["interval", "tolerance"]);
  const [a, b] = Array.from(requireFiniteList("interval", interval, 2, 2));
  if (!(a < b)) throw new ArgumentError("interval", interval, "[a, b] with a < b");
  requireFunction("f", f);
  requireNumber("tolerance", tolerance, 0, 1);
  const sample = (s: number): number => {
    const x = (a * (1 - s) + b * (1 + s)) / 2;
    return requireNumber(`f(${x})`, f(x));
  };

  for (let size = 32; ; size *= 2) {
    const values = Array.from({ length: size + 1 }, (_, j) =>
      sample(Math.sin((Math.PI * (size - 2 * j)) / (2 * size))),
    );
    const all = realFft([...values, ...values.slice(1, -1).reverse()]).re.map(
      (c, k) => c / (k % size === 0 ? 2 * size : size),
    );
    const largest = (list: Iterable<number>): number => [...list].reduce((top, x) => Math.max(top, Math.abs(x)), 0);

    // Rounding in f can leave a level floor above the tolerance; a tail that no longer falls is taken for one.
    const [scale, tail] = [largest(values), largest(all.subarray(0.75 * size))];
    const isFloor = tail < 1e-12 * scale && tail > largest(all.subarray(size / 2)) / 2;
    const level = Math.max(tolerance * scale, isFloor ? 2 * tail : 0);
    const coefficients = [...all.subarray(0, Math.max(1, all.findLastIndex((c) => Math.abs(c) > level) + 1))];
    const dropped = all.subarray(coefficients.length).reduce((sum, c) => sum + Math.abs(c), 0);

    // Points off the grid expose a high frequency that the grid took for a low one.
    const miss = largest([-0.8317, -0.3579, 0.0367, 0.6181].map((s) => clenshaw(coefficients, s) - sample(s)));
    const converged = tail <= level && miss <= 100 * (dropped + level);
    if (!converged && size < MAX_POINTS) continue;
    const unresolved = converged ? 0 : 2 * all.subarray(size / 2).reduce((sum, c) => sum + Math.abs(c), 0);
    return {
      coefficients,
      interval: [a, b],
      at: (x) => clenshaw(coefficients, (2 * requireNumber("x", x) - a - b) / (b - a)),
      error: 2 * Math.max(dropped, miss, unresolved, Number.EPSILON * scale),
      converged,
      warnings: converged
        ? []
        : [`The series has not decayed after ${size + 1} terms: f is not smooth on the interval. aaa copes with that.`],
    };
  }
}

/**
 * Maehly's Chebyshev-Padé approximant of type [m/n], for degrees up to 100: f Q - P has no Chebyshev terms through
 * order m + n. Unlike a Padé approximant, it spreads its error over the interval. `error` is the largest at 1000 points.
 */
export function chebyshevPade(
  f: (x: number) => number,
  options: { m: number; n: number } & Pick<ChebyshevOptions, "interval">,
): Rational & { readonly error: number } {
  requireOptions("options", options, ["m", "n", "interval"]);
  let [m, n] = (["m", "n"] as const).map((name) => requireInteger(name, options[name], 0, 100));
  const { coefficients, interval, warnings } = chebyshevSeries(f, { interval: options.interval });
  const c = (k: number): number => (coefficients[k] ?? 0) * (k === 0 ? 2 : 1);
  const term = (i: number, j: number): number => (c(i + j) + c(Math.abs(i - j))) / (i === 0 ? 4 : 2);

  // As for a robust Padé approximant, both degrees fall until the system has full rank.
  const noise = 1e-14 * Math.hypot(...coefficients.slice(0, 300));
  let q = [1];
  while (n > 0) {
    const { values, right } = svd(
      doubles,
      tabulate(n, n + 1, (i, j) => term(m + 1 + i, j)),
      { full: true },
    );
    const lack = n - values.filter((value) => value > noise).length;
    if (lack === 0) {
      q = right[n];
      break;
    }
    [m, n] = [Math.max(0, m - lack), n - lack];
  }
  const p = Array.from({ length: m + 1 }, (_, i) => q.reduce((sum, x, j) => sum + x * term(i, j), 0));
  const kept = [
    p.slice(0, p.findLastIndex((x) => Math.abs(x) > noise) + 1),
    q.slice(0, q.findLastIndex((x) => Math.abs(x) > 1e-14) + 1),
  ];

  const [a, b] = interval;
  const expansion = (bits: number): ReturnType<Parameters<typeof fromCoefficients>[0]> => {
    const B = bigFloats(bits + 8 * (m + n) + 64).complex;
    return kept.map((list) =>
      fromChebyshev(B, list.map(B.fromNumber), B.fromNumber((a + b) / 2), B.fromNumber((b - a) / 2)),
    );
  };
  const r = new Rational<number>(
    fromCoefficients(expansion, { center: 0, digits: undefined, isComplex: false }),
    warnings,
  );
  const points = Array.from({ length: 1000 }, (_, j) => (a + b + (b - a) * Math.cos((Math.PI * (j + 0.5)) / 1000)) / 2);
  return Object.assign(r, { error: Math.max(...[a, b, ...points].map((x) => Math.abs(r.at(x) - f(x)))) });
}
