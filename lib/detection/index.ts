export { type Dephasing, dephasing, type DephasingOptions } from "./dephasing.js";
export type { DetectorName } from "./designs.js";
export { type FittingFactor, fittingFactor, type FittingOptions, type TemplateFamily } from "./fitting-factor.js";
export {
  componentMasses,
  frequencyAt,
  type Masses,
  type MassParameters,
  massParameters,
  velocityAt,
} from "./masses.js";
export { type Match, match, type MatchOptions, snr } from "./match.js";
export { modeDerivative, type WaveformMode, modeFlux, modeFrequency, type SampledMode } from "./mode.js";
export {
  detectorNames,
  type Noise,
  type NoiseCurve,
  noiseCurve,
  type NoiseTableOptions,
  readNoiseCurve,
  tabulatedNoise,
} from "./noise.js";
export {
  type ImportedMode,
  type ModeFileOptions,
  modeFromSamples,
  type ModeSampleOptions,
  readMode,
} from "./read-mode.js";
export { antennaPattern, type Strain, strain, type StrainOptions, type ViewOptions } from "./strain.js";
export { type FrequencyWaveform, fourierTransform, type TimeWaveform, type Waveform } from "./waveform.js";
export type { BandOptions } from "./whiten.js";
