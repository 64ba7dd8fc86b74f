import { x, y, z } from "../inputs.js";
import { options as o, paired } from "../mutations.js";

export const calls = ({ matsubaraFrequencies }) => {
  const frequencies = matsubaraFrequencies(10, 12);
  const values = paired(frequencies.map((w) => ({ re: -1 / (1 + w * w), im: -w / (1 + w * w) })));
  return {
    continueEuclidean: [{ momenta: x, propagator: paired(x.map((q) => 1 / (1 + q * q + q))) }, o({ resamples: 3 })],
    continueMatsubara: [{ frequencies, values }, o({ grid: [0, 1, 2], delta: 0.1, method: "thiele" })],
    matsubaraFrequencies: [10, 4, "boson"],
    padeEnsemble: [{ frequencies, values }, o({ grid: [0, 1, 2], delta: 0.1, points: [8], coefficients: [4] })],
    qualityIntegral: [x, () => z, () => z],
    spectralError: [x, y, y],
    spectralPeaks: [x, y, o({ threshold: 0.1 })],
  };
};
