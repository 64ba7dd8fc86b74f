// The dominant mode over its Newtonian value, through 3PN (Kidder 2008).
import type { SampledMode } from "../detection/mode.js";
import { requireFiniteList, requireInteger, requireObject, requireOptions } from "../numeric/guards.js";
import { expression } from "../numeric/symbolic.js";
import { byLogarithm } from "./coefficients.js";
import { requireNu } from "./multipoles.js";
import { sumAt } from "./series.js";

const REAL = [
  "1",
  "0",
  "-107/42 + 55/42 nu",
  "2 pi",
  "-2173/1512 - 1069/216 nu + 2047/1512 nu^2",
  "-107/21 pi + 34/21 pi nu",
  `27027409/646800 - 856/105 gamma + 2/3 pi^2 - 1712/105 ln2 - 856/105 lnv - 278185/33264 nu + 41/96 pi^2 nu
    - 20261/2772 nu^2 + 114635/99792 nu^3`,
];
const IMAGINARY = ["0", "0", "0", "0", "0", "-24 nu", "428/105 pi"];

/** The series Ĥ in v of (R/M) h₂₂ = -8 √(π/5) ν v² Ĥ e^(-2iΦ), through v^order (at most 6, the default). */
export function amplitudeCoefficients(options: { nu: number; order?: number }): { re: number[][]; im: number[][] } {
  const { nu, order = 6 } = requireOptions("options", options, ["nu", "order"]);
  const values = { nu: requireNu(nu) };
  const [re, im] = [REAL, IMAGINARY].map((texts) =>
    texts
      .slice(0, requireInteger("order", order, 0, 6) + 1)
      .map((text) => byLogarithm(expression(text)).map((c) => c.at(values))),
  );
  return { re, im };
}

/** An orbit, adiabatic or not: v = Ω^(1/3) and the azimuth, against time. */
export interface Track {
  /** m₁m₂/M². */
  nu: number;
  /** Rising times over M. */
  t: ArrayLike<number>;
  /** (MΩ)^(1/3) at those times. */
  v: ArrayLike<number>;
  /** The azimuth at those times, continuous, in radians. */
  phi: ArrayLike<number>;
}

/** The mode (2, 2) of an orbit, with the Taylor amplitude through v^order. Order 0 is the restricted waveform. */
export function dominantMode(track: Track, options: { order?: number } = {}): SampledMode {
  const { nu, t, v, phi } = requireObject("track", track);
  const { re, im } = amplitudeCoefficients({ nu, ...requireOptions("options", options, ["order"]) });
  requireFiniteList("phi", phi, requireFiniteList("t", t).length, t.length);
  const speeds = Float64Array.from(requireFiniteList("v", v, t.length, t.length));
  const [x, y] = [re, im].map((series) => speeds.map((u) => sumAt(series, u)));
  return {
    t: Float64Array.from(t),
    amplitude: speeds.map((u, k) => 8 * Math.sqrt(Math.PI / 5) * nu * u * u * Math.hypot(x[k], y[k])),
    phase: speeds.map((_, k) => 2 * phi[k] - Math.atan2(y[k], x[k])),
  };
}
