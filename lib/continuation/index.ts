export type { Mean } from "./matsubara/average.js";
export {
  type Continuation,
  type ContinuationMethod,
  continueMatsubara,
  type MatsubaraOptions,
  type OrbitalData,
  type SumRule,
} from "./matsubara/continue.js";
export type { MatsubaraData, MatsubaraErrors, MatsubaraValues, Statistics } from "./matsubara/data.js";
export {
  type AverageOptions,
  type Configuration,
  type EnsembleOptions,
  type PadeEnsemble,
  padeEnsemble,
  type Weighting,
} from "./matsubara/ensemble.js";
export { matsubaraFrequencies, qualityIntegral, spectralError, spectralPeaks } from "./spectra.js";
export {
  continueEuclidean,
  type EuclideanContinuation,
  type EuclideanOptions,
  type PoleMass,
  type Region,
  type SheetPole,
} from "./euclidean/continue.js";
export type { EuclideanData } from "./euclidean/fractions.js";
