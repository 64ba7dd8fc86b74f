import { requireChoice, requireInteger, requireOptions } from "../numeric/guards.js";
import { doubles } from "../numeric/arithmetic.js";
import type { Field } from "../numeric/field.js";
import { type Expression, expressions } from "../numeric/symbolic.js";
import { closedForms } from "./closed-forms.js";
import { energyCoefficients, fluxCoefficients, MAX_ORDER, readSeriesOptions, type PnOptions } from "./coefficients.js";
import { algebra, readSeries, type PnSeries, seriesAlgebra } from "./series.js";

/** What the balance dE/dt = -F implies. Each series begins with 1, and entry [n][k] multiplies vⁿ (ln v)^k. */
export interface Phasing<C = number> {
  /** Q = (E′/E′_N)/(F/F_N), so that dt/dv = 5Q/(32 ν v⁹). */
  ratio: C[][];
  /** t over -5/(256 ν v⁸): TaylorT2. */
  time: C[][];
  /** The wave's phase over -1/(16 ν v⁵): TaylorT2. */
  phase: C[][];
  /** The Fourier phase 2πft - φ over 3/(128 ν v⁵): TaylorF2. */
  fourier: C[][];
  /** TaylorT3, in θⁿ ln^k(θ/2) with θ = (-νt/5)^(-1/8): the phase over -2/(νθ⁵), and the frequency over θ³/(8π). */
  inTime(): { phase: C[][]; frequency: C[][] };
}

/** Options of `phasing` and `exactPhasing`. */
export interface PhasingOptions<S = PnSeries> extends PnOptions {
  /** The last power of the results. Default: `order`. Further terms are those of the ratio of the two cut series. */
  through?: number;
  /** Your own series of E over its Newtonian value, in place of the built-in one. */
  energy?: S;
  /** The same for the flux. */
  flux?: S;
  /** "constant" holds ln v fixed inside the integrals. It is wrong, and is what Tichy, Flanagan and Poisson printed. */
  logarithms?: "integrated" | "constant";
}

const OPTIONS = ["order", "coefficientSet", "through", "energy", "flux", "logarithms"] as const;

function phasingOver<T>(
  field: Field<T>,
  energy: T[][],
  flux: T[][],
  order: number,
  options: Pick<PhasingOptions, "through" | "logarithms">,
): Phasing<T> {
  const A = seriesAlgebra(field);
  const last = requireInteger("through", options.through ?? order, 0, MAX_ORDER);
  const constant =
    requireChoice("logarithms", options.logarithms ?? "integrated", ["integrated", "constant"]) === "constant";
  const cut = (series: T[][]): T[][] => A.through(A.through(series, order), last);
  const ratio = A.quotient(A.differentiated(cut(energy), 2), cut(flux));
  const [time, phase] = [-8, -5].map((p) => A.integrated(ratio, p, constant));
  return {
    ratio,
    time,
    phase,
    fourier: A.combine(A.ratio(8, 3), phase, A.ratio(-5, 3), time),
    inTime() {
      // θ/2 = v time^(-1/8), which is inverted; the frequency is the cube of v.
      const frequency = A.power(A.reverted(A.power(time, -1, 8)), 3);
      const inTheta = (series: T[][]): T[][] =>
        series.map((row, n) => row.map((c) => field.mul(c, A.ratio(1, 2 ** n))));
      return { phase: inTheta(A.integrated(frequency, -5)), frequency: inTheta(frequency) };
    },
  };
}

/**
 * The series of the Taylor templates, derived from the energy and the flux cut at v^order.
 *
 * @example phasing({ nu: 0.25, order: 4 }).fourier[2][0] // 3715/756 + 55/36
 */
export function phasing(options: PhasingOptions): Phasing {
  const { energy, flux } = requireOptions("options", options, ["nu", ...OPTIONS]);
  const { nu, order, coefficientSet } = readSeriesOptions(options);
  const given = { nu, order, coefficientSet };
  const series = [
    energy ? readSeries("energy", energy) : energyCoefficients(given),
    flux ? readSeries("flux", flux) : fluxCoefficients(given),
  ];
  return phasingOver(doubles, series[0], series[1], order, options);
}

/** `phasing(options).ratio` alone, which is all that TaylorT2 and TaylorT4 need. */
export function chirpRatio(options: PnOptions): number[][] {
  return algebra.quotient(algebra.differentiated(energyCoefficients(options), 2), fluxCoefficients(options));
}

/** `phasing` in closed form, for every ν at once. The built-in series end at v¹¹. */
export function exactPhasing(options: Omit<PhasingOptions<Expression[][]>, "nu"> = {}): Phasing<Expression> {
  const { order = 7, coefficientSet, energy, flux } = requireOptions("options", options, OPTIONS);
  const forms = energy && flux ? { energy, flux } : closedForms({ order, coefficientSet });
  return phasingOver(
    expressions,
    energy ?? forms.energy,
    flux ?? forms.flux,
    requireInteger("order", order, 0, MAX_ORDER),
    options,
  );
}
