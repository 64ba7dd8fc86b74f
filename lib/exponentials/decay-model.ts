// Least squares for a real sum of exponentials on times from 0 to 1, by variable projection.
import { dot } from "../numeric/householder.js";
import { linearFit, nonlinearFit } from "../numeric/least-squares.js";
import type { Complex } from "../numeric/scalar.js";

export interface Observations {
  t: Float64Array;
  /** The values, already multiplied by the weights. */
  y: Float64Array;
  weights: Float64Array;
}

/** An exponent with a non-zero imaginary part stands for a conjugate pair. */
export interface Shape {
  exponents: Complex[];
  baseline: boolean;
}

export interface Model extends Shape {
  /** One for each real exponent, those of the cosine and the sine for a pair, and last the baseline. */
  coefficients: Float64Array;
  columns: Float64Array[];
  residuals: Float64Array;
  /** The sum of squared residuals. */
  misfit: number;
  converged: boolean;
}

export const orderOf = (exponents: readonly Complex[]): number =>
  exponents.reduce((n, { im }) => n + (im === 0 ? 1 : 2), 0);

/** The time at which a term's column is 1: its larger end, so that none overflows. */
export const anchorOf = ({ re }: Complex): number => (re > 0 ? 1 : 0);

/** The best amplitudes for these exponents. */
export function fitAmplitudes({ t, y, weights }: Observations, shape: Shape): Model {
  const columns: Float64Array[] = shape.exponents.flatMap((exponent) => {
    const [{ re, im }, anchor, envelope] = [exponent, anchorOf(exponent), new Float64Array(t.length)];
    for (let j = 0; j < t.length; j++) {
      const power = re * (t[j] - anchor);
      if (power > -100) envelope[j] = weights[j] * Math.exp(power);
    }
    return im === 0 ? [envelope] : [Math.cos, Math.sin].map((wave) => envelope.map((x, j) => x * wave(im * t[j])));
  });
  if (shape.baseline) columns.push(weights);
  const coefficients = columns.length > 0 ? linearFit(columns, y).solution : new Float64Array(0);
  const residuals = y.map((value) => -value);
  columns.forEach((column, k) => {
    for (let j = 0; j < column.length; j++) residuals[j] += coefficients[k] * column[j];
  });
  return { ...shape, coefficients, columns, residuals, misfit: dot(residuals, residuals), converged: true };
}

/** The model's derivatives by each exponent's real part, and imaginary part if it has one, at fixed coefficients. */
export function slopesOf({ t }: Observations, { exponents, columns, coefficients }: Model): Float64Array[] {
  let k = 0;
  return exponents.flatMap((exponent) => {
    const [u, v, a, b, anchor] = [columns[k], columns[k + 1], coefficients[k], coefficients[k + 1], anchorOf(exponent)];
    k += exponent.im === 0 ? 1 : 2;
    if (exponent.im === 0) return [u.map((x, j) => a * x * (t[j] - anchor))];
    return [u.map((x, j) => (a * x + b * v[j]) * (t[j] - anchor)), u.map((x, j) => (b * x - a * v[j]) * t[j])];
  });
}

/** Takes from x, in place, its components along orthonormal vectors. */
export function removeComponents(basis: readonly Float64Array[], x: Float64Array): Float64Array {
  for (const unit of basis) {
    const along = dot(unit, x);
    for (let j = 0; j < x.length; j++) x[j] -= along * unit[j];
  }
  return x;
}

/** Extends an orthonormal basis by what is new in x. */
export function extendBasis(basis: Float64Array[], x: Float64Array): Float64Array[] {
  const rest = removeComponents(basis, removeComponents(basis, x.slice()));
  const length = Math.sqrt(dot(rest, rest));
  return length > 0 ? [...basis, rest.map((entry) => entry / length)] : basis;
}

/** Moves the exponents to the nearest minimum. The Jacobian is Kaufman's: the slopes, less what the amplitudes absorb. */
export function refine(data: Observations, start: Model, options: { tolerance: number; maxIterations: number }): Model {
  if (start.exponents.length === 0) return start;
  const flat = (exponents: Complex[]): number[] => exponents.flatMap(({ re, im }) => (im === 0 ? [re] : [re, im]));
  let latest = start;
  function modelAt(parameters: Float64Array): Model {
    if (flat(latest.exponents).every((x, k) => x === parameters[k])) return latest;
    let k = 0;
    const exponents = start.exponents.map(({ im }) => ({
      re: parameters[k++],
      im: im === 0 ? 0 : parameters[k++] || 1e-100,
    }));
    return (latest = fitAmplitudes(data, { exponents, baseline: start.baseline }));
  }
  function jacobian(parameters: Float64Array): Float64Array[] {
    const model = modelAt(parameters);
    const basis = model.columns.reduce(extendBasis, []);
    return slopesOf(data, model).map((slope) => removeComponents(basis, slope));
  }
  const residuals = (parameters: Float64Array): Float64Array =>
    parameters.every((x) => Math.abs(x) < 1e150) ? modelAt(parameters).residuals : data.y.map(() => Infinity);
  const { parameters, converged } = nonlinearFit(residuals, flat(start.exponents), { jacobian, ...options });
  return { ...modelAt(parameters), converged };
}
