import { arithmeticFor, bigFloats } from "../../numeric/arithmetic.js";
import { realOrComplex } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { Arithmetic } from "../../numeric/field.js";
import { requireInteger, requireList, requireOptions, requirePositive } from "../../numeric/guards.js";
import { addMultiple, norm } from "../../numeric/matrix.js";
import type { Scalar, Value, ValueFor } from "../../numeric/scalar.js";
import { padded } from "../../numeric/series.js";
import { fromCoefficients, Rational } from "../rational.js";
import { type Column, type Columns, columnsOver } from "./columns.js";
import { GrowingQR } from "./growing-qr.js";
import { Frame, readSampleSet } from "./sample-set.js";
import { unseenPoleWarnings } from "./unseen-poles.js";

/** The options of `rationalFit`. */
export interface FitOptions {
  /** The numerator's degree, up to 200. */
  m: number;
  /** The denominator's degree, up to 200. m + n must be below the number of samples. */
  n: number;
  /** The standard deviation of each value. Default: all alike. */
  errors?: ArrayLike<number>;
  /** Work with this many digits, and return `Decimal`s. */
  digits?: number;
}

/** A rational function fitted by least squares. */
export interface RationalFit<V extends Value = number> extends Rational<V> {
  /** The largest absolute error at the samples. */
  readonly residual: number;
  /** Σ |r(z) - f|² / error², which the fit makes least. */
  readonly chiSquare: number;
  /** Whether it came to rest at a minimum, which may be a local one. */
  readonly converged: boolean;
}

const LINEARIZED_STEPS = 12;
const NEWTON_STEPS = 60;

/** Polynomials that are orthonormal on the points, and the recurrence x φ_k = Σ h[j][k + 1] φ_j that makes them (Arnoldi). */
function orthonormalBasis<T, R>(A: Arithmetic<T, R>, V: Columns<T, R>, x: T[], degree: number): GrowingQR<T, R> {
  const basis = new GrowingQR(A, V);
  basis.append(V.make(() => A.one));
  for (let k = 0; k < degree; k++) basis.append(V.make((i) => A.mul(x[i], V.get(basis.q[k], i))));
  return basis;
}

/** The coefficients of P and Q in that basis, with the weighted residuals' norm. */
interface Trial<T> {
  p: T[];
  q: T[];
  values: T[];
  divisors: T[];
  log2Norm: number;
}

function bestFit<T, R>(
  { A, x, y }: Frame<T, R>,
  V: Columns<T, R>,
  basis: Column[],
  weights: R[],
  [m, n]: [number, number],
): Trial<T> & { converged: boolean } {
  const sum = (coefficients: T[]): T[] => {
    const total = V.make(() => A.zero);
    coefficients.forEach((c, k) => V.addMultiple(total, c, basis[k]));
    return x.map((_, i) => V.get(total, i));
  };
  const trial = (p: T[], q: T[]): Trial<T> => {
    const divisors = sum(q).map((value) => (A.isZero(value) ? A.ldexp(A.one, -2 * A.bits) : value));
    const values = sum(p).map((value, i) => A.div(value, divisors[i]));
    const log2Norm = A.real.log2Abs(
      norm(
        A,
        values.map((value, i) => A.scale(A.sub(value, y[i]), weights[i])),
      ),
    );
    return { p, q, values, divisors, log2Norm };
  };

  /** The columns of (δP - g δQ)/Q, but for the coefficient of Q that is held fixed. */
  const system = (divisors: T[], g: T[], fixed = -1): GrowingQR<T, R> => {
    const rows = divisors.map((value, i) => A.div(A.fromReal(weights[i]), value));
    const qr = new GrowingQR(A, V);
    for (let k = 0; k <= m; k++) qr.append(V.make((i) => A.mul(rows[i], V.get(basis[k], i))));
    for (let k = 0; k <= n; k++)
      if (k !== fixed) qr.append(V.make((i) => A.neg(A.mul(A.mul(rows[i], g[i]), V.get(basis[k], i)))));
    return qr;
  };

  // Sanathanan and Koerner's linearised steps need no starting guess, but stop beside the minimum and not at it.
  let best: Trial<T> | undefined;
  for (let step = 0, divisors = x.map(() => A.one); step < LINEARIZED_STEPS; step++) {
    const vector = system(divisors, y).leastVector(true);
    const next = trial(vector.slice(0, m + 1), vector.slice(m + 1));
    const isStill = best && Math.abs(next.log2Norm - best.log2Norm) < 1e-3;
    if (!best || next.log2Norm < best.log2Norm) best = next;
    if (isStill) break;
    divisors = next.divisors;
  }

  // Gauss-Newton steps, halved until they help, finish the way.
  let now = best!;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const sizes = now.q.map(A.log2Abs);
    const fixed = sizes.indexOf(Math.max(...sizes));
    const { p, q, values } = now;
    const change = system(now.divisors, values, fixed).solve(
      V.make((i) => A.scale(A.sub(y[i], values[i]), weights[i])),
    );
    change.splice(m + 1 + fixed, 0, A.zero);
    let next = now;
    for (let halvings = 0; halvings < 12 && !(next.log2Norm < now.log2Norm); halvings++) {
      const share = A.ldexp(A.one, -halvings);
      next = trial(addMultiple(A, p, share, change), addMultiple(A, q, share, change.slice(m + 1)));
    }
    if (!(next.log2Norm < now.log2Norm - 1e-12))
      return { ...(next.log2Norm < now.log2Norm ? next : now), converged: true };
    now = next;
  }
  return { ...now, converged: false };
}

/**
 * The rational function of type [m/n] with the least sum of squared errors at the samples: the true errors, not the
 * linearised ones. It works in a basis that is orthonormal on the points, so high degrees stay well conditioned.
 *
 * @example
 * rationalFit(times, measured, { m: 1, n: 2, errors }).poles();
 */
export function rationalFit<P extends Scalar, S extends Scalar, O extends FitOptions>(
  points: ArrayLike<P>,
  values: ArrayLike<S>,
  options: O,
): RationalFit<ValueFor<P | S, O>> {
  const { errors, digits } = requireOptions<FitOptions>("options", options, ["m", "n", "errors", "digits"]);
  const [m, n] = (["m", "n"] as const).map((name) => requireInteger(name, options[name], 0, 200));
  const set = readSampleSet(points, values, digits, 100_000, true);
  if (m + n >= set.distinct)
    throw new ArgumentError("m + n", m + n, `below the number of distinct points, ${set.distinct}`);
  if (errors) requireList("errors", errors, points.length, points.length);
  const deviations = set.indices.map((k) => (errors ? requirePositive(`errors[${k}]`, errors[k]) : 1));
  const least = deviations.reduce((a, b) => Math.min(a, b));

  const A = realOrComplex(arithmeticFor(digits && digits + 3), set.style.isComplex);
  const frame = new Frame(A, set);
  const V = columnsOver(A, frame.x.length);
  const basis = orthonormalBasis(A, V, frame.x, Math.max(m, n));
  const fit = bestFit(
    frame,
    V,
    basis.q,
    deviations.map((sigma) => A.real.fromNumber(least / sigma)),
    [m, n],
  );

  const expansion = (bits: number): ReturnType<typeof frame.unscaled> => {
    const B = bigFloats(bits + 8 * basis.q.length + 64).complex;
    const h = basis.r.map((row) => frame.widened(row, B.bits));
    const powers: (typeof B.one)[][] = [];
    for (let k = 0; k < h.length; k++) {
      const raised = padded(B, k === 0 ? [B.one] : [B.zero, ...powers[k - 1]], h.length);
      powers.push(
        powers
          .reduce((rest, earlier, j) => addMultiple(B, rest, B.neg(h[j][k]), earlier), raised)
          .map((c) => B.div(c, h[k][k])),
      );
    }
    const combined = (c: typeof fit.p): (typeof B.one)[] =>
      frame
        .widened(c, B.bits)
        .reduce((total, weight, k) => addMultiple(B, total, weight, powers[k]), padded(B, [], h.length));
    return frame.unscaled([combined(fit.p), combined(fit.q)]);
  };
  const worst = fit.values.reduce((top, value, i) => Math.max(top, A.log2Abs(A.sub(value, frame.y[i]))), -Infinity);
  const warnings = fit.converged
    ? []
    : [`The fit was still moving after ${NEWTON_STEPS} steps; the type may be higher than the data need.`];
  const rational = new Rational(fromCoefficients<ValueFor<P | S, O>>(expansion, set.style));
  const residual = 2 ** (worst + frame.valuePower);
  return Object.assign(rational, {
    residual,
    chiSquare: 4 ** (fit.log2Norm + frame.valuePower - Math.log2(least)),
    converged: fit.converged,
    warnings: [...set.warnings, ...warnings, ...unseenPoleWarnings(rational, set, residual)],
  });
}
