import { each, mn, series, x, y } from "../inputs.js";
import { options as o, paired } from "../mutations.js";

export const calls = () => ({
  aaa: [x, y, o({ maxDegree: 3, lawson: 1 })],
  ...each("borelPade classicalPade dlogPade padeTable rankProfile robustPade toeplitzKernel", [series, mn]),
  pade: [series, o({ m: 2, n: 2, tolerance: 1e-12, digits: 20 })],
  ...each("chebyshevPade", [Math.exp, o({ m: 2, n: 2, interval: paired([0, 1]) })]),
  chebyshevSeries: [Math.exp, o({ tolerance: 1e-8 })],
  ...each("continuedFraction wynnEpsilon", [series, o({ digits: 20 })]),
  economize: [series, o({ interval: paired([0, 1]), degree: 2 })],
  interpolate: [x, y, o({ digits: 20 })],
  padeFromFunction: ["exp(x)", mn],
  rationalFit: [x, y, o({ m: 1, n: 1 })],
  resum: [series.slice(0, 4), o({ at: 0.5 })],
  selfSimilar: [series, o({ exponent: 1, padding: 1 })],
  twoPointPade: [[1, 1, 2], [1, 3], o({ power: 0 })],
});
