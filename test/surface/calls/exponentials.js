import { each, list, series, x, y, z } from "../inputs.js";
import { options as o, paired } from "../mutations.js";

export const calls = () => {
  const samples = list(64, (k) => Math.cos(k / 2));
  const times = list(24, (k) => k / 2);
  const curve = { times, values: paired(times.map((u) => Math.exp(-u))) };
  const comb = { positions: x, weights: y, length: 9 };
  const known = { modes: [{ exponent: -1, amplitude: 1 }] };
  return {
    ...each("decimate harmonicInversion scanSignal", [samples, o({ step: 1, band: paired([0.2, 1]) })]),
    ...each("invertComb windowComb", [comb, o({ center: 10, rank: 4 })]),
    laplaceConditioning: [series, o({ level: 2, scale: 1 })],
    laplaceModes: [{ coefficients: series, center: 1 }, o({ level: 2 })],
    laplaceSeries: [known, o({ center: 1, terms: 4 })],
    padeLaplace: [curve, o({ modes: 1 })],
    padeLaplaceTable: [curve, o({ center: 1, levels: 2 })],
    pronySeries: [curve, o({ perDecade: 2 })],
    smoothComb: [comb, o({ width: 0.5, step: 0.25 })],
    scanComb: [comb, o({ band: paired([10, 11]), rank: 4 })],
    synthesize: [[{ frequency: { re: 1, im: -0.1 }, amplitude: z }], o({ step: 1, count: 4 })],
    viscoelasticity: [known],
  };
};
