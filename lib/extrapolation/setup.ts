// From a user's data, errors and bound to the weighted data on the unit circle.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireFunction, requireInteger, requireList, requireOptions, requirePositive } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { Arc } from "./arc.js";
import { type ConformalMap, interiorPoint } from "./conformal-map.js";
import { angularSpline, complexSpline, type CutData, readSamples, samplingWarning } from "./samples.js";
import { WeightedData } from "./weighted-data.js";
import { blaschke, type OuterFunction, outerFunction, type OuterOptions, valueAt } from "./weights.js";

const C = doubles.complex;

export const MAX_TERMS = 5000;

export interface AnalyticData extends CutData {
  /** A bound on |f| along the rest of the cuts, negative s included: a function of s, or a constant. Default 1. */
  bound?: ((s: number) => number) | number;
  /** An estimate of f on the upper lip of the rest of the cuts. `bound` then bounds |f - background|. */
  background?: (s: number) => Scalar;
  /** Known simple poles of f off the cuts. A complex one stands for its conjugate too. */
  poles?: ArrayLike<Scalar>;
  /** Known zeros, likewise. Each makes the bounds tighter. */
  zeros?: ArrayLike<Scalar>;
}

export interface AnalyticOptions {
  /** N, the number of Fourier coefficients, from 4 to 5000. Default 400; the papers use 35. */
  terms?: number;
  /** The series for the weight that levels the errors and the bound. */
  outer?: OuterOptions;
}

export interface Setup {
  map: ConformalMap;
  terms: number;
  /** The error and the bound at s0. */
  epsilon: number;
  M: number;
  /** The least ε at which f = 0 fits the data. */
  reach: number;
  outer: OuterFunction;
  /** The known poles and zeros in the disc, conjugates included. */
  poles: Complex[];
  zeros: Complex[];
  data: WeightedData;
  warnings: string[];
}

/** The images in the disc of points off the cuts, each complex one followed by its conjugate. */
export function discPoints(map: ConformalMap, name: string, points: ArrayLike<Scalar>): Complex[] {
  const list = Array.from(requireList(name, points, 0, 100), (s, k) => interiorPoint(map, `${name}[${k}]`, s));
  const isMirror = (z: Complex): boolean => z.im < 0 && list.some((other) => C.abs(C.sub(other, C.conj(z))) < 1e-14);
  return list.filter((z) => !isMirror(z)).flatMap((z) => (z.im === 0 ? [z] : [z, C.conj(z)]));
}

export function setUp(given: AnalyticData, options: AnalyticOptions): Setup {
  requireOptions("problem", given, ["cuts", "s", "data", "errors", "bound", "background", "poles", "zeros"]);
  const terms = requireInteger(
    "terms",
    requireOptions("options", options, ["terms", "outer"]).terms ?? 400,
    4,
    MAX_TERMS,
  );
  const samples = readSamples(given);
  const { map, angles, errors, warnings } = samples;
  const [poles, zeros] = (["poles", "zeros"] as const).map((name) => discPoints(map, name, given[name] ?? []));

  const { bound = 1, background } = given;
  const limit = (s: number): number => {
    if (typeof bound === "number") return requirePositive("bound", bound);
    const value = requireFunction("bound", bound)(s);
    if (value > 0 && value < Infinity) return value;
    throw new ArgumentError(`bound(${s})`, value, "a finite number above 0");
  };
  const [epsilon, M] = [errors.at(-1)!, limit(map.s0)];
  const logError = angularSpline(angles, errors.map(Math.log), 1);
  const outer = outerFunction(
    (angle) => (angle < Math.PI / 2 ? epsilon / Math.exp(logError(angle)) : M / limit(map.point(angle))),
    options.outer,
  );
  const level = (zeta: Complex): Complex => C.exp(valueAt(outer.coefficients, zeta));

  // Poles are divided out before interpolation, which makes the data smoother; zeros after it, for the same reason.
  const onCircle = (angle: number): Complex => ({ re: Math.cos(angle), im: Math.sin(angle) });
  const values = samples.values.map((value, k) => C.mul(value, blaschke(onCircle(angles[k]), poles)));
  const spline = complexSpline(angles, values);
  const measured = Arc.sample((angle, zeta) => C.mul(spline(angle), level(zeta)), 2 * terms, angles);
  const reflected = (angle: number, zeta: Complex): Complex => {
    const [s, image] = [map.point(Math.PI - angle), C.neg(C.conj(zeta))];
    const value = C.from(requireFunction("background", background!)(s), `background(${s})`);
    return C.conj(C.mul(value, C.mul(level(image), blaschke(image, poles))));
  };
  const shape = (zeta: Complex): Complex => C.mul(level(zeta), blaschke(zeta, poles));
  const plain = new WeightedData(measured, background && Arc.sample(reflected, 2 * terms, []), shape);
  const data = zeros.length > 0 ? plain.times((zeta) => C.div(C.one, blaschke(zeta, zeros))) : plain;

  const coarse = samplingWarning(samples, values);
  if (coarse) warnings.push(coarse);
  const deviation = outer.deviation([0, Math.PI / 2]);
  if (deviation > 0.02) {
    warnings.push(
      `The weight follows the errors and the bound only to ${Math.round(100 * deviation)}%, and the bounds are as ` +
        "uncertain. Smooth them, or raise outer.terms.",
    );
  }
  const reach = background ? Infinity : epsilon * Math.max(...values.map((value, k) => C.abs(value) / errors[k]));
  return { map, terms, epsilon, M, reach, outer, poles, zeros, data, warnings };
}
