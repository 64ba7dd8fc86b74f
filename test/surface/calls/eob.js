import { chirp, each, lm, onProgress } from "../inputs.js";
import { options as o, paired, whole } from "../mutations.js";

export const calls = ({ trajectory }) => {
  const binary = { a: 0, r: 6.3, nu: 0.01 };
  const shifted = (p) => ({ ...chirp, phase: chirp.phase.map((phase, k) => phase + 1e-6 * p * k * k) });
  return {
    calibrate: [shifted, chirp, o({ interval: paired([-1, 1]), frequency: 0.14 })],
    circularOrbits: [o({ nu: 0.25, hamiltonian: "3PN" })],
    kerrFlux: [0.5, o({ prescription: "vPhi" })],
    kerrInspiral: [binary, o({ cutoff: true })],
    ...each("merger trajectory", [o({ nu: 0.25, r: 7 })]),
    mergerWaveform: [o({ m1: 30, m2: 30, low: 45, sampleRate: 2048 })],
    orbitModes: [whole(trajectory({ nu: 0.25, r: 7 })), [lm]],
    plungeWaveform: [binary, o({ lMax: 2, onProgress })],
    remnant: [0.25],
    selfConsistentInspiral: [binary, o({ lMax: 2, passes: 2, onProgress })],
  };
};
