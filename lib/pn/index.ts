export { amplitudeCoefficients, dominantMode, type Track } from "./amplitude.js";
export { type ClosedForms, closedForms } from "./closed-forms.js";
export { type CoefficientSet, energyCoefficients, fluxCoefficients, type PnOptions } from "./coefficients.js";
export { type ConvergenceStudy, convergenceStudy, type SeriesEstimate } from "./convergence.js";
export { type EnergyModel, energyModel, type EnergyOptions } from "./energy.js";
export { factorizeSeries, type MeasuredMode, measuredRho, modulusCoefficients } from "./factorize.js";
export {
  type FactorizedMode,
  type FactorizedModes,
  factorizedModes,
  type FactorizedOptions,
  type OrbitState,
  deltaCoefficients,
} from "./factorized.js";
export { type FluxModel, fluxModel, type FluxOptions } from "./flux.js";
export {
  type HorizonClosedForms,
  horizonClosedForms,
  horizonModel,
  type HorizonOptions,
  inEnergyVariable,
} from "./horizon.js";
export { type HorizonFit, horizonFit, horizonRho } from "./horizon-fit.js";
export {
  adiabaticInspiral,
  type Ending,
  type AdiabaticInspiral,
  type AdiabaticOptions,
  type Scheme,
  type SchemeOptions,
} from "./inspiral.js";
export type { PnModel } from "./model.js";
export { massPolynomials, type Multipole, multipoles } from "./multipoles.js";
export { exactPhasing, type Phasing, phasing, type PhasingOptions } from "./phasing.js";
export { rhoCoefficients, rhoModel, type RhoOptions, type RhoSeriesOptions } from "./rho.js";
export { type PnSeries, sumSeries } from "./series.js";
export { improvedStationaryPhase } from "./stationary-phase.js";
export {
  type FrequencyOptions,
  frequencyWaveform,
  type TemplateEnd,
  type TemplateOptions,
  type TimeOptions,
  timeWaveform,
} from "./templates.js";
