import { each, onProgress, x, y, z } from "../inputs.js";
import { options as o, paired } from "../mutations.js";

export const calls = ({ threeDiscCycles }) => ({
  ...each("betheLattice criticalPoint localizedFold masslessPoint", [5]),
  chlorineExchange: [],
  circleBilliardComb: [o({ length: 6, bounces: 10 })],
  ...each("circleBilliardLevels primeComb", [10]),
  cycleExpansion: [threeDiscCycles({ order: 2 })],
  haldaneRibbon: [o({ chains: 4, lambda: 0.1, momenta: 8 })],
  hardSphere: [o({ radius: 2, width: 0.5, barrier: 1 })],
  hubbardAtom: ["Pr", o({ beta: 10, onProgress })],
  localizedSolution: [5, 0.1],
  oneLoopMass: [o({ constant: 1, bubbles: [{ coupling: 1, mass2: 1 }] })],
  poleSum: [x, y],
  ...each("resonanceAmplitude twoPoleAmplitude", [z]),
  sampleOnCut: [() => z, o({ cuts: paired([-1, 1]), to: 8, count: 30, noise: 0.01, seed: 1 })],
  seriesModel: ["oscillator", o({ order: 4, digits: 20 })],
  sigmaMeson: [o({ lambda: 10 })],
  threeDiscComb: [o({ length: 10, distance: 6 })],
  threeDiscCycles: [o({ order: 2, distance: 6 })],
  twoLoopEuclidean: [o({ lambda: 1, mass2: 0.1 })],
  twoLoopMinkowski: [{ lambda: 1, mass2: 0.1, phi: 0.1 }, o({ points: 40 })],
  twoResonanceStandIn: [40],
  twoStateStandIn: [60, 10],
  vectorModel: [o({ bareMass2: 0.1, lambda: 10, h: 0.01 })],
  withRelativeNoise: [[z, z, z], o({ noise: 0.01, seed: 1 })],
});
