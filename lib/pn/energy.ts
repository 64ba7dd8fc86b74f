import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireNumber, requireOptions } from "../numeric/guards.js";
import { horner } from "../numeric/polynomial.js";
import { derivative } from "../numeric/series.js";
import { economize } from "../pade/chebyshev.js";
import { invariant } from "./closed-forms.js";
import { energyCoefficients, readSeriesOptions, SERIES_OPTIONS, type PnOptions } from "./coefficients.js";
import { asModel, type PnModel, padeForm, readDegrees, refuseUnused, signChanges, V_LIGHT_RING } from "./model.js";
import { algebra, frozen, sumAt } from "./series.js";

/** Options of `energyModel`. */
export interface EnergyOptions extends PnOptions {
  /**
   * "taylor" (the default); "pade", of e(x) = ((E² - m₁² - m₂²)/(2m₁m₂))² - 1; "chebyshev", the series of E′ economised;
   * "exact", that of a test mass plus the series' terms in ν.
   */
  model?: "taylor" | "pade" | "chebyshev" | "exact";
  /** For "pade": the degrees in x = v² of -e(x)/x. Default: the diagonal or the one below it. */
  degrees?: readonly number[];
  /** For "chebyshev": the range of v. */
  interval?: readonly number[];
  /** For "chebyshev": the degree that is kept. Default: `order`. */
  degree?: number;
}

/** dE/dv over its Newtonian value -νv. */
export interface EnergyModel extends PnModel {
  /** The binding energy over the reduced mass. */
  binding(v: number): number;
  /** The v of the last stable orbit, where E is least. It is infinite if there is none below 1. */
  readonly lso: number;
  /** For "pade": -e(x)/x, ascending in x. */
  readonly form?: { numerator: number[]; denominator: number[] };
  /** For "chebyshev": the coefficients kept. */
  readonly chebyshev?: number[];
}

interface Parts extends Pick<EnergyModel, "binding" | "form" | "chebyshev"> {
  slope(v: number): number;
  /** Has the zeros of `slope` and no poles. */
  turning?(v: number): number;
  poles?(): number[];
}

function plain(series: number[][], model: string): number[] {
  if (series.some((row) => row[1]))
    throw new ArgumentError(
      "order",
      series.length - 1,
      `at most 7 for "${model}" when nu is not 0, since ln v enters at 4PN`,
    );
  return frozen(series, 0);
}

function padeEnergy(series: number[][], nu: number, degrees?: readonly number[]): Parts {
  const c = invariant(
    doubles,
    plain(series, "pade").filter((_, n) => n % 2 === 0),
    nu,
  );
  const { p, q } = padeForm(c, readDegrees(degrees, c.length - 1));
  const top = [0, ...p];
  const [topSlope, qSlope] = [derivative(doubles, top), [...derivative(doubles, q), 0]];
  const turning = (v: number): number =>
    horner(doubles, topSlope, v * v) * horner(doubles, q, v * v) -
    horner(doubles, top, v * v) * horner(doubles, qSlope, v * v);
  const effective = (v: number): number => Math.sqrt(1 - horner(doubles, top, v * v) / horner(doubles, q, v * v));
  const total = (h: number): number => Math.sqrt(1 + 2 * nu * (h - 1));
  return {
    slope(v) {
      const h = effective(v);
      return turning(v) / (horner(doubles, q, v * v) ** 2 * h * total(h));
    },
    binding: (v) => (2 * (effective(v) - 1)) / (1 + total(effective(v))),
    turning,
    poles: () => signChanges((v) => horner(doubles, q, v * v)),
    form: { numerator: p.map((a) => a / q[0]), denominator: q.map((a) => a / q[0]) },
  };
}

function taylorEnergy(series: number[][]): Parts {
  const slope = algebra.differentiated(series, 2);
  return { slope: (v) => sumAt(slope, v), binding: (v) => (-v * v * sumAt(series, v)) / 2 };
}

function exactEnergy(inNu: Parts): Parts {
  const inside = (v: number): number => {
    if (v >= V_LIGHT_RING) throw new ArgumentError("v", v, "below 1/√3, the light ring");
    return 1 - 3 * v * v;
  };
  return {
    slope: (v) => (1 - 6 * v * v) / inside(v) ** 1.5 + inNu.slope(v),
    binding: (v) => (1 - 2 * v * v) / Math.sqrt(inside(v)) - 1 + inNu.binding(v),
    turning: (v) => 1 - 6 * v * v + inNu.slope(v) * Math.max(0, 1 - 3 * v * v) ** 1.5,
    poles: () => [V_LIGHT_RING],
  };
}

/**
 * A model of the binding energy of circular orbits, as the function dE/dv over its Newtonian value.
 *
 * @example energyModel({ nu: 0.25, model: "pade", order: 4 }).lso ** 2 // 0.198594
 */
export function energyModel(options: EnergyOptions): EnergyModel {
  requireOptions("options", options, [...SERIES_OPTIONS, "model", "degrees", "interval", "degree"]);
  const model = requireChoice("model", options.model ?? "taylor", ["taylor", "pade", "chebyshev", "exact"]);
  refuseUnused(options, model, { degrees: ["pade"], interval: ["chebyshev"], degree: ["chebyshev"] });
  const { warnings, ...given } = readSeriesOptions(options);
  const series = energyCoefficients(given);
  let parts: Parts;
  if (model === "pade") parts = padeEnergy(series, given.nu, options.degrees);
  else if (model === "exact")
    parts = exactEnergy(taylorEnergy(algebra.combine(1, series, -1, energyCoefficients({ ...given, nu: 0 }))));
  else if (model === "taylor") parts = taylorEnergy(series);
  else {
    const { interval, degree = given.order } = options;
    const { coefficients, chebyshev } = economize(plain(algebra.differentiated(series, 2), model), {
      interval: interval as [number, number],
      degree,
    });
    parts = {
      ...taylorEnergy(
        algebra.integrated(
          coefficients.map((c) => [c]),
          2,
        ),
      ),
      chebyshev,
    };
  }
  const { slope, turning = slope, poles = () => [], ...rest } = parts;
  rest.binding = (v) => parts.binding(requireNumber("v", v, 0, 1));
  let lso: number | undefined;
  const find = (): number => (lso ??= signChanges(turning, 1)[0] ?? Infinity);
  return Object.defineProperty(Object.assign(asModel({ at: slope, poles }, "energy", find, warnings), rest), "lso", {
    get: find,
  }) as EnergyModel;
}
