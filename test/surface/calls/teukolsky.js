import { each, lm, onProgress } from "../inputs.js";
import { options as o, paired, whole } from "../mutations.js";

export const calls = async ({ evolve, geodesicWorldline, strainModes, absorbedFlux }) => {
  const worldline = whole(geodesicWorldline({ a: 0, r: 7 }, { to: 300 }));
  const grid = { points: 100 };
  const run = whole(await evolve({ m: 2, lMax: 2, worldline, grid, radii: [20], snapshots: [50] }));
  const inward = whole(await evolve({ m: 2, s: 2, lMax: 2, worldline, grid }));
  const mode = whole(strainModes(run)[0]);
  const problem = { a: 0, m: 2, lMax: 2, initial: [{ l: 2, center: 10, width: 2 }], to: 5, grid };
  const label = { s: -2, ...lm };
  return {
    absorbedFlux: [[inward]],
    circularFlux: [{ a: 0.5, r: 10, ...lm }, o({ tolerance: 1e-6 })],
    circularOrbit: [{ a: 0.5, r: 10 }],
    equatorialField: [[run], 0],
    ...each("eventHorizon innermostStableOrbit lightRing", [0.5]),
    evolve: [problem, o({ onProgress })],
    evolveAll: [[whole({ ...problem })], o({ onProgress })],
    evolveCircular: [{ a: 0, r: 7, m: 2 }, o({ grid, onProgress })],
    fadedAbsorption: [whole(absorbedFlux([inward]))],
    finiteRadii: [run, o({ l: 2 })],
    fluxSeries: [o({ order: 2, digits: 20 })],
    fluxTable: [o({ digits: 20 })],
    geodesicWorldline: [{ a: 0, r: 7 }, o({ from: 0, to: 10 })],
    hybridFlux: [{ a: 0.5, v: 0.1 }, o({ order: 4 })],
    hyperboloidalSlicing: [o({ a: 0.5, slicing: 10 })],
    modePeak: [mode, o({ interval: paired([50, 100]) })],
    particleWaveform: [worldline, o({ nu: 0.1, lMax: 2, m: [2], grid, onProgress })],
    quasinormalMode: [{ ...label, n: 0, a: 0.1 }, o({ mass: 10 })],
    radialSolutions: [{ ...label, a: 0.5, omega: 0.1 }, o({ method: "taylor" })],
    radiatedFlux: [[mode]],
    recoil: [[mode], o({ start: "rest" })],
    sphericalHarmonic: [label, 1, 1],
    spheroidalHarmonic: [{ ...label, aOmega: 0.1 }],
    strainModes: [run],
    testMassInspiral: [{ m1: 1e6, m2: 10, seconds: 1e5 }, o({ flux: () => 1, samples: 8 })],
  };
};
