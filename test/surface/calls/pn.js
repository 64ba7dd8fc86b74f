import { chirp, each, lm, series, x, y } from "../inputs.js";
import { options as o, paired } from "../mutations.js";

export const calls = () => {
  const nu = 0.25;
  const template = { m1: 10, m2: 10, low: 150 };
  return {
    adiabaticInspiral: [o({ nu, from: 0.35, to: 0.38 })],
    ...each("amplitudeCoefficients energyCoefficients energyModel", [o({ nu, order: 4 })]),
    ...each("fluxCoefficients fluxModel phasing", [o({ nu, order: 4 })]),
    ...each("closedForms exactPhasing", [o({ order: 2 })]),
    convergenceStudy: [series, 0.1, o({ exact: 1.1 })],
    dominantMode: [{ nu, t: x, v: y, phi: y }, o({ order: 2 })],
    factorizeSeries: [lm, nu, { re: [1, 0, -1], im: [0, 0, 0] }, o({ tailScale: 2 })],
    factorizedModes: [o({ nu, lMax: 2 })],
    frequencyWaveform: [o({ ...template, frequencyStep: 4 })],
    horizonClosedForms: [],
    horizonFit: [lm, o({ degrees: paired([2, 2]) })],
    horizonModel: [o({ nu, multipole: lm })],
    ...each("horizonRho measuredRho", [lm, 0.1, o({ flux: 1e-5 })]),
    improvedStationaryPhase: [chirp, [0.02, 0.022, 0.024]],
    inEnergyVariable: [lm, nu, [1, 0, 1], o({ flux: "infinity" })],
    ...each("massPolynomials multipoles", [3]),
    modulusCoefficients: [lm, o({ order: 2 })],
    ...each("rhoCoefficients rhoModel", [lm, nu, o({ degree: 2 })]),
    deltaCoefficients: [lm, nu, o({ coefficientSet: "2009" })],
    sumSeries: [series, 0.1],
    timeWaveform: [o({ ...template, sampleRate: 2048 })],
  };
};
