// The flux at infinity of a test mass about a Schwarzschild black hole, over (32/5) v¹⁰, made quick to evaluate.
import { ArgumentError } from "../numeric/errors.js";
import { chebyshevCoefficients, clenshaw } from "../pade/chebyshev.js";
import { schwarzschildFlux } from "../teukolsky/circular-flux.js";
import { fluxCoefficients } from "./coefficients.js";
import { V_LIGHT_RING } from "./model.js";
import { sumAt } from "./series.js";

/** Below this range the series through v^36 is right to rounding; within it, so is the interpolant on 26 orbits. */
const [LOW, HIGH] = [0.2, 0.45];

let series: number[][] | undefined;
let interpolant: number[] | undefined;

export function exactFlux(v: number): number {
  if (v <= LOW) return sumAt((series ??= fluxCoefficients({ nu: 0, order: 36 })), v);
  if (v >= V_LIGHT_RING) throw new ArgumentError("v", v, "below 1/√3, the light ring");
  if (v > HIGH) return schwarzschildFlux(v);
  interpolant ??= chebyshevCoefficients((u) => (1 - 3 * u * u) * schwarzschildFlux(u), [LOW, HIGH], 26);
  return clenshaw(interpolant, (2 * v - LOW - HIGH) / (HIGH - LOW)) / (1 - 3 * v * v);
}
