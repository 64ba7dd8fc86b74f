import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { findRoot } from "../numeric/solve.js";
import { economize } from "../pade/chebyshev.js";
import { fluxCoefficients, readSeriesOptions, SERIES_OPTIONS, type PnOptions } from "./coefficients.js";
import { energyModel } from "./energy.js";
import { exactFlux } from "./exact-flux.js";
import {
  asModel,
  frozenPade,
  type PnModel,
  readDegrees,
  refuseUnused,
  type Resummed,
  V_LIGHT_RING,
  V_LSO,
} from "./model.js";
import { algebra, frozen, sumAt } from "./series.js";

/** Options of `fluxModel`. */
export interface FluxOptions extends PnOptions {
  /**
   * "taylor" (the default). "pade": with ln v frozen. "pole-taylor", "pole-pade" (the P-approximant) and "chebyshev"
   * (Porter) resum (1 - v/vPole) F. "exact": Teukolsky's flux of a test mass, plus the series' terms in ν.
   */
  model?: "taylor" | "pade" | "pole-taylor" | "pole-pade" | "chebyshev" | "exact";
  /** Of the Padé approximant. Default: the diagonal or the one below it. */
  degrees?: readonly number[];
  /** The pole to factor out. Default: that of the 2PN Padé energy, and for "chebyshev" that of a test mass. */
  vPole?: number;
  /** The last stable orbit, to which the logarithms refer. Default: of the same energy. */
  vLso?: number;
  /** In place of `vPole`: puts the pole where it gives the model this value at this v. */
  tune?: { v: number; flux: number };
  /**
   * For the models with a pole. "factored" (the default) takes out a series in ln(v/vLso); "frozen" treats ln v as a
   * number. "unshifted" is "factored" without the ln vLso that the rest must then take up, as Porter prints it.
   */
  logarithms?: "factored" | "frozen" | "unshifted";
  /** For "chebyshev": the range of v. */
  interval?: readonly number[];
  /** For "chebyshev": the degree that is kept. Default: `order`. */
  degree?: number;
}

/** The flux at infinity over its Newtonian value (32/5) ν² v¹⁰. */
export interface FluxModel extends PnModel {
  /** The pole that was factored out, if one was. */
  readonly vPole?: number;
  /** For "chebyshev": the coefficients kept. */
  readonly chebyshev?: number[];
}

type Parts = Resummed & Pick<FluxModel, "vPole" | "chebyshev">;

const WITH_POLE = ["pole-taylor", "pole-pade", "chebyshev"];

function withPole(series: number[][], options: FluxOptions, vPole: number, vLso: number): Parts {
  const { model, interval, degrees } = options;
  const order = series.length - 1;
  const logarithms = requireChoice(
    "logarithms",
    options.logarithms ?? "factored",
    model === "chebyshev" ? ["factored", "unshifted"] : ["factored", "frozen", "unshifted"],
  );
  const at = (log: number): number[][] => frozen(series, log).map((c) => [c]);
  const factor = logarithms === "frozen" ? [[1]] : algebra.quotient(series, at(Math.log(vLso)));
  const rest = logarithms === "frozen" ? series : at(logarithms === "factored" ? Math.log(vLso) : 0);
  const body = algebra.combine(1, rest, -1 / vPole, [[0], ...rest]);
  const kept =
    model === "chebyshev"
      ? economize(frozen(body, 0), { interval: interval as [number, number], degree: options.degree ?? order })
      : undefined;
  const resummed = kept
    ? { at: kept.at, poles: () => [] }
    : frozenPade(body, model === "pole-taylor" ? [order, 0] : readDegrees(degrees, order));
  return {
    at: (v) => (sumAt(factor, v) * resummed.at(v)) / (1 - v / vPole),
    poles: () => [...resummed.poles(), ...(vPole < 1 ? [vPole] : [])],
    vPole,
    chebyshev: kept?.chebyshev,
  };
}

/** The root of `miss` that is nearest to the physical pole. */
function tuned(miss: (vPole: number) => number, v: number, natural: number): number {
  for (let k = 0; k < 200; k++) {
    for (const step of [-0.002, 0.002]) {
      const [a, b] = [natural + k * step, natural + (k + 1) * step];
      if (Math.min(a, b) <= v || !(miss(a) * miss(b) <= 0) || Math.abs(miss(a) - miss(b)) > 0.5) continue;
      return findRoot(miss, a, b).root;
    }
  }
  throw new ArgumentError("tune", v, `a value that the model takes for some vPole within 0.4 of ${natural.toFixed(3)}`);
}

/**
 * A model of the energy flux at infinity, as a function of v.
 *
 * @example fluxModel({ nu: 0, model: "pole-pade", order: 11 })(0.3) / fluxModel({ nu: 0, model: "exact" })(0.3)
 */
export function fluxModel(options: FluxOptions): FluxModel {
  requireOptions("options", options, [
    ...SERIES_OPTIONS,
    "model",
    "degrees",
    "vPole",
    "vLso",
    "tune",
    "logarithms",
    "interval",
    "degree",
  ]);
  const model = requireChoice("model", options.model ?? "taylor", ["taylor", "pade", ...WITH_POLE, "exact"]);
  refuseUnused(options, model, {
    degrees: ["pade", "pole-pade"],
    interval: ["chebyshev"],
    degree: ["chebyshev"],
    vPole: WITH_POLE,
    vLso: WITH_POLE,
    tune: WITH_POLE,
    logarithms: WITH_POLE,
  });
  const { warnings, ...given } = readSeriesOptions(options);
  const series = fluxCoefficients(given);
  let [parts, vLso]: [Parts, number] = [{ at: (v) => sumAt(series, v), poles: () => [] }, V_LSO];
  if (model === "pade") parts = frozenPade(series, readDegrees(options.degrees, given.order));
  else if (model === "exact") {
    const inNu = algebra.combine(1, series, -1, fluxCoefficients({ ...given, nu: 0 }));
    parts = { at: (v) => exactFlux(v) + sumAt(inNu, v), poles: () => [V_LIGHT_RING] };
  } else if (model !== "taylor") {
    const energy = model === "chebyshev" ? undefined : energyModel({ nu: given.nu, model: "pade", order: 4 });
    vLso = requirePositive("vLso", options.vLso ?? energy?.lso ?? V_LSO);
    let vPole = requirePositive("vPole", options.vPole ?? energy?.poles[0] ?? V_LIGHT_RING);
    if (options.tune) {
      const { v, flux } = requireOptions("tune", options.tune, ["v", "flux"]);
      requireNumber("tune.v", v, 0, 1);
      vPole = tuned(
        (pole) => withPole(series, options, pole, vLso).at(v) - requirePositive("tune.flux", flux),
        v,
        vPole,
      );
    }
    parts = withPole(series, options, vPole, vLso);
  }
  const { vPole, chebyshev } = parts;
  return Object.assign(
    asModel(parts, "flux", () => vLso, warnings),
    { vPole, chebyshev },
  );
}
