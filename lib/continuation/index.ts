export type { MeanSpectrum } from "./matsubara/average.js";
export {
  type MatsubaraContinuation,
  type ContinuationMethod,
  continueMatsubara,
  type MatsubaraOptions,
  type OrbitalData,
  type SumRule,
} from "./matsubara/continue.js";
export type { MatsubaraData, MatsubaraErrors, MatsubaraValues, Statistics } from "./matsubara/data.js";
export {
  type AverageOptions,
  type PadeConfiguration,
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
  type ComplexRegion,
  type SheetPole,
} from "./euclidean/continue.js";
export type { EuclideanData } from "./euclidean/fractions.js";
