export {
  type Comb,
  type CombInversion,
  type CombMode,
  type CombOptions,
  invertComb,
  smoothComb,
  scanComb,
  windowComb,
} from "./comb.js";
export {
  decimate,
  type Decimated,
  harmonicInversion,
  type Inversion,
  type InversionOptions,
  scanSignal,
  synthesize,
} from "./harmonic-inversion.js";
export type { InversionMethod, HarmonicMode } from "./lines.js";
export type { Samples } from "./signal.js";
export {
  type Conditioning,
  type DecayCurve,
  type KnownModes,
  laplaceConditioning,
  laplaceSeries,
  type LaplaceSeriesOptions,
  type MeasuredDecay,
} from "./laplace-series.js";
export {
  type Exponential,
  laplaceModes,
  type LaplaceTable,
  type LaplaceLevelOptions,
  padeLaplaceTable,
  type LaplacePoleKind,
  type StableMode,
  type LaplaceTableOptions,
} from "./laplace-table.js";
export { type Decay, type DecayMode, padeLaplace, type PadeLaplaceOptions } from "./pade-laplace.js";
export {
  type PronyOptions,
  pronySeries,
  type PronySeries,
  viscoelasticity,
  type Viscoelasticity,
} from "./relaxation.js";
