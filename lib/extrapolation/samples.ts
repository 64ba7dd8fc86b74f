// The data on the cut: checked, sorted and interpolated in the angle θ.
import { doubles } from "../numeric/arithmetic.js";
import { readList } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import { median, range } from "../numeric/grid.js";
import { requireList, requirePositive } from "../numeric/guards.js";
import type { Complex, RealScalar, Scalar } from "../numeric/scalar.js";
import { cubicSpline } from "../numeric/spline.js";
import { type ConformalMap, conformalMap } from "./conformal-map.js";

const C = doubles.complex;

export const MAX_POINTS = 5000;

/** Measurements of a function f with f(s̄) = conj f(s) on the upper lip of a cut. */
export interface CutData {
  /**
   * `[s1, s2]` means the cuts (-∞, s1] and [s2, ∞). An s1 above the data means the one cut
   * from s2 to s1, which may be Infinity.
   */
  cuts: readonly number[];
  /** From the threshold s2 up, in any order; 4 to 5000 points. The largest is called s0. */
  s: ArrayLike<RealScalar>;
  data: ArrayLike<Scalar>;
  /** Absolute bounds on |f - data|, not standard deviations: one for each point, or one for all. */
  errors: ArrayLike<RealScalar> | number;
}

export interface Samples {
  map: ConformalMap;
  s: number[];
  angles: number[];
  values: Complex[];
  errors: number[];
  warnings: string[];
}

export function readSamples({ cuts, s, data, errors }: CutData): Samples {
  const count = requireList("s", s, 4, MAX_POINTS).length;
  const points = readList(doubles, "s", s);
  const values = readList(C, "data", requireList("data", data, count, count));
  const given = typeof errors === "number" ? points.map(() => errors) : requireList("errors", errors, count, count);
  const widths = readList(doubles, "errors", given).map((error, k) => requirePositive(`errors[${k}]`, error));

  const order = [...points.keys()].sort((i, j) => points[i] - points[j]);
  const [first, last] = [order[0], order[count - 1]];
  order.forEach((k, place) => {
    const before = order[place - 1];
    if (points[k] === points[before]) throw new ArgumentError(`s[${k}]`, points[k], `different from s[${before}]`);
  });
  const map = conformalMap(cuts, points[last]);
  if (Math.abs(points[first] - map.s2) > 1e-12 * (map.s0 - map.s2)) {
    throw new ArgumentError(`the least of s, s[${first}],`, points[first], `the threshold cuts[1] = ${map.s2}`);
  }

  const warnings: string[] = [];
  if (Math.abs(values[first].im) > widths[first]) {
    warnings.push(
      `f is real at the threshold, but data[${first}] has an imaginary part beyond its error; it was dropped.`,
    );
  }
  values[first] = { re: values[first].re, im: 0 };
  const angles = order.map((k) => (k === first ? 0 : k === last ? Math.PI / 2 : map.angle(points[k])!));
  const pick = <T>(list: T[]): T[] => order.map((k) => list[k]);
  return { map, s: pick(points), angles, values: pick(values), errors: pick(widths), warnings };
}

/** Samples from θ = 0 up, continued to negative angles as an even (1) or odd (-1) function. */
function mirrored(values: readonly number[], parity: number): number[] {
  return [
    ...values
      .slice(1)
      .map((x) => parity * x)
      .reverse(),
    ...values,
  ];
}

/** The cubic spline of an even or odd function of θ. In θ the square root at the threshold is smooth. */
export function angularSpline(
  angles: readonly number[],
  values: readonly number[],
  parity: number,
): (angle: number) => number {
  return cubicSpline(mirrored(angles, -1), mirrored(values, parity), { extrapolate: true }).at;
}

/** The spline of values with f(-θ) = conj f(θ). */
export function complexSpline(angles: readonly number[], values: readonly Complex[]): (angle: number) => Complex {
  const re = angularSpline(
    angles,
    values.map((z) => z.re),
    1,
  );
  const im = angularSpline(
    angles,
    values.map((z) => z.im),
    -1,
  );
  return (angle) => ({ re: re(angle), im: im(angle) });
}

/** The weights of the polynomial through `count` points from `from` on, at x; 0 for any other point. */
function lagrange(points: number[], from: number, count: number, x: number): (i: number) => number {
  return (i) => {
    let weight = Number(i >= from && i < from + count);
    for (let j = from; j < from + count; j++) if (j !== i) weight *= (x - points[j]) / (points[i] - points[j]);
    return weight;
  };
}

/**
 * A warning if the points are too sparse. The error of interpolation counts as an error of the data; it is estimated
 * at each midpoint as the difference between a cubic and a quintic through the neighbours, less what their scatter explains.
 */
export function samplingWarning({ map, angles, errors }: Samples, values: Complex[]): string | undefined {
  const points = mirrored(angles, -1);
  const all = [...values.slice(1).map(C.conj).reverse(), ...values];
  const gaps = angles.slice(1).map((angle, k) => angle - angles[k]);
  const ratios = gaps.map((gap, k) => {
    const start = (count: number): number => Math.min(gaps.length + k + 1 - count / 2, points.length - count);
    const [cubic, quintic] = [4, 6].map((count) => lagrange(points, start(count), count, angles[k] + gap / 2));
    const weights = range(start(6), start(6) + 6).map((i) => cubic(i) - quintic(i));
    const difference = C.dot(weights.map(C.fromNumber), all.slice(start(6), start(6) + 6));
    return C.abs(difference) / Math.min(errors[k], errors[k + 1]) - Math.hypot(...weights);
  });
  const worst = ratios.indexOf(Math.max(...ratios));
  const where = (k: number): string =>
    `between s = ${[k, k + 1].map((j) => Number(map.point(angles[j]).toPrecision(6))).join(" and ")}`;
  const advice = "Points evenly spaced in √(s - s2) suit a threshold.";
  if (gaps[0] > Math.max(0.25, 3 * median(gaps))) {
    return `The sampling is too coarse near the threshold, ${where(0)}, so the bounds may not hold. ${advice}`;
  }
  if (ratios[worst] <= 0.5) return undefined;
  return (
    `The sampling is too coarse ${where(worst)}: interpolation there may be off by ${ratios[worst].toPrecision(2)} ` +
    `times the stated error, so the bounds may not hold.${angles[worst] < 0.5 ? ` ${advice}` : ""}`
  );
}
