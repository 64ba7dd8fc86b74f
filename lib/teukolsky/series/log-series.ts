import { arithmeticFor, bigFloats, type Real } from "../../numeric/arithmetic.js";
import { realResult } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { RealArithmetic } from "../../numeric/field.js";
import { requireInteger, requireOptions } from "../../numeric/guards.js";
import { horner } from "../../numeric/polynomial.js";
import type { RealScalar } from "../../numeric/scalar.js";
import type { SeriesData } from "./derive.js";

/** Σ coefficient vⁿ (ln v)^k through n = order. */
export interface LogSeries<V = number> {
  /** The last power of v. */
  readonly order: number;
  /** Of vⁿ (ln v)^k. Default k: 0. An n beyond `order` is refused. */
  coefficient(n: number, k?: number): V;
  /** The terms that are not zero, by rising n and k. */
  terms(): { n: number; k: number; coefficient: V }[];
  /** The sum at v ≥ 0 through v^order. Default: all terms. */
  at(v: RealScalar, options?: { order?: number }): V;
}

/** The engine in which series of `digits` digits are summed. */
export const summingArithmetic = (digits: number | undefined): RealArithmetic<Real> =>
  arithmeticFor(digits === undefined ? undefined : digits + 4);

const converted = new WeakMap<SeriesData, Map<object, Real[][]>>();

/** The sum through v^order, given v and its logarithm. */
export function sumSeries(real: RealArithmetic<Real>, data: SeriesData, [v, log]: [Real, Real], order: number): Real {
  const byEngine = converted.get(data) ?? new Map<object, Real[][]>();
  converted.set(data, byEngine);
  let rows = byEngine.get(real);
  if (!rows) {
    byEngine.set(real, (rows = Array.from({ length: data.order + 1 }, () => [real.zero])));
    for (const { n, k, value } of data.terms) {
      while (rows[n].length <= k) rows[n].push(real.zero);
      rows[n][k] = real.fromBig(value);
    }
  }
  let sum = real.zero;
  for (let n = Math.min(order, data.order); n >= 0; n--) sum = real.mulAdd(sum, v, horner(real, rows[n], log));
  return sum;
}

/** v and ln v; at v = 0 every logarithm is multiplied by zero. */
export function readVelocity(real: RealArithmetic<Real>, v: RealScalar): [Real, Real] {
  const value = real.from(v, "v");
  if (real.sign(value) < 0 || real.toNumber(value) > 1) throw new ArgumentError("v", v, "from 0 to 1");
  return [value, real.isZero(value) ? value : real.log(value)];
}

export function logSeries<V>(data: SeriesData, digits: number | undefined): LogSeries<V> {
  const [real, exact] = [summingArithmetic(digits), bigFloats(64)];
  const byPlace = new Map(data.terms.map(({ n, k, value }) => [`${n},${k}`, value]));
  const coefficient = (n: number, k = 0): V => {
    const place = `${requireInteger("n", n, 0, data.order)},${requireInteger("k", k, 0, 1000)}`;
    return realResult(exact, byPlace.get(place) ?? exact.zero, digits) as V;
  };
  return {
    order: data.order,
    coefficient,
    terms: () => data.terms.map(({ n, k }) => ({ n, k, coefficient: coefficient(n, k) })),
    at(v, options = {}) {
      const order = requireInteger(
        "order",
        requireOptions("options", options, ["order"]).order ?? data.order,
        0,
        data.order,
      );
      return realResult(real, sumSeries(real, data, readVelocity(real, v), order), digits) as V;
    },
  };
}
