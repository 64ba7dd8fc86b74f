export { type CircularEvolution, type CircularEvolutionOptions, evolveCircular } from "./circular.js";
export type { DeltaShape } from "./delta.js";
export { hyperboloidalSlicing, type Slicing } from "./equation.js";
export { type Evolution, evolve, evolveAll } from "./evolve.js";
export { type Extraction, finiteRadii, type PolarMode } from "./extraction.js";
export {
  absorbedFlux,
  type Absorption,
  fadedAbsorption,
  type FluxHistory,
  radiatedFlux,
  type Recoil,
  recoil,
} from "./fluxes.js";
export type { EvolutionGrid } from "./grid.js";
export { particleWaveform, type ParticleWaveform, type ParticleWaveformOptions } from "./particle.js";
export { equatorialField } from "./picture.js";
export type { InitialData, EvolutionProblem } from "./problem.js";
export type { FieldMode, Snapshot } from "./recorder.js";
export type { SlicingName } from "./slicing.js";
export { modePeak, type Peak, strainModes, type StrainMode } from "./waveform.js";
export { type GeodesicStart, geodesicWorldline, type SampledWorldline, type Worldline } from "./worldline.js";
