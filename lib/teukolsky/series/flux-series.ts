import { bigFloats, type Real } from "../../numeric/arithmetic.js";
import type { BigFloat } from "../../numeric/big-float-core.js";
import { bitsFor } from "../../numeric/bits.js";
import { realResult } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import { integerPower, type RealArithmetic } from "../../numeric/field.js";
import { requireInteger, requireOptions } from "../../numeric/guards.js";
import type { RealFor, RealScalar } from "../../numeric/scalar.js";
import type { TaskOptions } from "../../numeric/task.js";
import { parallelMap } from "../../parallel/map.js";
import { requireDigits } from "../precision.js";
import { type SeriesData, seriesKey, type SeriesName } from "./derive.js";
import { type LogSeries, logSeries, readVelocity, summingArithmetic, sumSeries } from "./log-series.js";
import { leadingAtInfinity } from "./weights.js";

/** How far `fluxSeries` expands. */
export interface FluxSeriesOptions extends TaskOptions {
  /** The last power of v, up to 120: 44 is 22PN. */
  order: number;
  /** Significant digits, up to 300. The results are then `Decimal`s. */
  digits?: number;
  /**
   * Modes with l up to this have `rho`, `delta` and `horizonRho` through v^order. The others stop where the flux stops
   * needing them. Default: 0.
   */
  complete?: number;
}

/** One mode, m > 0. Its waveform over the Newtonian one is S T e^(iδ) ρ^l (Damour, Iyer and Nagar 2009). */
export interface ModeSeries<V = number> {
  /** The flux of m and -m at infinity, over (32/5) v^10. */
  flux: LogSeries<V>;
  /** The same into the horizon. */
  horizon: LogSeries<V>;
  /** ρ_lm, with the angular momentum as the source S of odd modes. */
  rho: LogSeries<V>;
  /** δ_lm, for the tail scale r₀ = 2M/√e. */
  delta: LogSeries<V>;
  /** ρ^H_lm: the horizon flux is its leading term times S² (ρ^H)^(2l) (Nagar and Akcay 2012). */
  horizonRho: LogSeries<V>;
}

/** The flux at infinity of a test mass that circles a Schwarzschild black hole, over (32/5) v^10, with v = r^(-1/2). */
export interface FluxSeries<V = number> extends LogSeries<V> {
  /** The flux into the horizon, over the same (32/5) v^10. It starts at v⁸. */
  readonly horizon: LogSeries<V>;
  /** The highest l that `mode` and `renormalizedL` hold. */
  readonly lMax: number;
  /** The series of one mode, with 0 < m ≤ l. */
  mode(l: number, m: number): ModeSeries<V>;
  /** The renormalised angular momentum ν of MST, as a series in ε = 2Mω. */
  renormalizedL(l: number): LogSeries<V>;
  /**
   * The flux resummed mode by mode, for v < 1/√3: S and T are exact, and each ρ_lm is cut at v^order or where it ends.
   * `lMax` defaults to order/2 + 2.
   */
  factorized(v: RealScalar, options?: { order?: number; lMax?: number }): V;
}

export type SeriesSource = (name: SeriesName, l?: number, m?: number) => SeriesData;

const MAX_ORDER = 120;
const highestMultipole = (order: number): number => Math.floor(order / 2) + 2;

/** |T_lm|², for k = mΩ. */
function tailSquared(real: RealArithmetic<Real>, l: number, k: Real): Real {
  if (real.isZero(k)) return real.one;
  const x = real.neg(real.mul(real.ldexp(real.pi(), 2), k));
  let product = real.div(x, real.expm1(x));
  for (let j = 1; j <= l; j++) product = real.mulAdd(product, real.abs2(real.div(k, real.fromNumber(j / 2))), product);
  return product;
}

function factorized(
  real: RealArithmetic<Real>,
  source: SeriesSource,
  v: RealScalar,
  order: number,
  lMax: number,
): Real {
  const { mul, one, fromNumber } = real;
  const point = readVelocity(real, v);
  const x = real.abs2(point[0]);
  const redshift = real.mulAdd(x, fromNumber(-3), one);
  if (real.sign(redshift) <= 0) throw new ArgumentError("v", v, "below 1/√3, its value at the light ring");
  const even = real.abs2(real.mulAdd(x, fromNumber(-2), one));
  let sum = real.zero;
  for (let l = lMax; l >= 2; l--) {
    for (let m = 1; m <= l; m++) {
      const { coefficient, power } = leadingAtInfinity(real, l, m);
      const rho = integerPower(real, sumSeries(real, source("rho", l, m), point, order), 2 * l);
      const tail = tailSquared(real, l, mul(mul(x, point[0]), fromNumber(m)));
      const leading = mul(coefficient, integerPower(real, point[0], power));
      sum = real.mulAdd(mul(leading, (l + m) % 2 === 0 ? even : one), mul(rho, tail), sum);
    }
  }
  return real.div(sum, redshift);
}

export function assembleSeries<V>(source: SeriesSource, held: number, digits: number | undefined): FluxSeries<V> {
  const series = (name: SeriesName, l?: number, m?: number): LogSeries<V> => logSeries(source(name, l, m), digits);
  const total = series("flux");
  return {
    ...total,
    horizon: series("horizon"),
    lMax: held,
    mode(l, m) {
      requireInteger("m", m, 1, requireInteger("l", l, 2, held));
      // Each is read when it is first asked for, since most callers want one of the five.
      const names = ["flux", "horizon", "rho", "delta", "horizonRho"] as const;
      const read: Partial<ModeSeries<V>> = {};
      return Object.defineProperties(
        {} as ModeSeries<V>,
        Object.fromEntries(
          names.map((name) => [name, { enumerable: true, get: () => (read[name] ??= series(name, l, m)) }]),
        ),
      );
    },
    renormalizedL: (l) => series("nu", requireInteger("l", l, 2, held)),
    factorized(v, options = {}) {
      const { order = total.order, lMax = highestMultipole(order) } = requireOptions("options", options, [
        "order",
        "lMax",
      ]);
      requireInteger("order", order, 0, total.order);
      const real = summingArithmetic(digits);
      return realResult(real, factorized(real, source, v, order, requireInteger("lMax", lMax, 2, held)), digits) as V;
    },
  };
}

/** Digits that the modes carry beyond those asked for, since their terms may cancel in the sum. */
const SPARE_DIGITS = 6;

function addModes(modes: SeriesData[], order: number, digits: number): SeriesData {
  const real = bigFloats(bitsFor(digits) + 64);
  const sums = new Map<string, { n: number; k: number; value: BigFloat }>();
  for (const { n, k, value } of modes.flatMap((mode) => mode.terms)) {
    sums.set(`${n},${k}`, { n, k, value: real.add(sums.get(`${n},${k}`)?.value ?? real.zero, value) });
  }
  return { order, terms: [...sums.values()].sort((p, q) => p.n - q.n || p.k - q.k) };
}

/**
 * Derives the post-Newtonian series of the test-mass flux from the solutions of Mano, Suzuki and Takasugi, on all
 * cores. Every coefficient is computed at two precisions and is right to the digits returned. `fluxTable` holds 30PN
 * ready made.
 *
 * @example (await fluxSeries({ order: 44 })).coefficient(6, 1) // -1712/105
 */
export async function fluxSeries<O extends FluxSeriesOptions>(options: O): Promise<FluxSeries<RealFor<O>>> {
  const { signal, onProgress, ...settings } = requireOptions<FluxSeriesOptions>("options", options, [
    "order",
    "digits",
    "complete",
    "signal",
    "onProgress",
  ]);
  const order = requireInteger("order", settings.order, 0, MAX_ORDER);
  const complete = requireInteger("complete", settings.complete ?? 0, 0, highestMultipole(MAX_ORDER));
  const digits = (requireDigits(settings.digits) ?? 17) + SPARE_DIGITS;
  const lMax = Math.max(complete, highestMultipole(order));
  const multipoles = await parallelMap<Map<string, SeriesData>>(
    new URL("./derive.js", import.meta.url),
    "deriveMultipole",
    Array.from({ length: lMax - 1 }, (_, j) => j + 2),
    { shared: { order, complete, digits }, signal, onProgress },
  );
  const all = new Map(multipoles.flatMap((found) => [...found]));
  for (const name of ["flux", "horizon"] as const) {
    const modes = [...all].filter(([key]) => key.startsWith(`${name},`)).map(([, data]) => data);
    all.set(seriesKey(name), addModes(modes, order, digits));
  }
  return assembleSeries((name, l, m) => all.get(seriesKey(name, l, m)) as SeriesData, lMax, settings.digits);
}
