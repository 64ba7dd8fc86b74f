export { amplitudeCoefficients, dominantMode, type Track } from "./amplitude.js";
export {
  closedForms,
  type CoefficientSet,
  energyCoefficients,
  fluxCoefficients,
  type PnOptions,
} from "./coefficients.js";
export { type ConvergenceStudy, convergenceStudy, type SeriesEstimate } from "./convergence.js";
export { type EnergyModel, energyModel, type EnergyOptions, invariantEnergy } from "./energy.js";
export { factorizeSeries, type MeasuredMode, measuredResidual, modulusCoefficients } from "./factorize.js";
export {
  type FactorizedMode,
  type FactorizedModes,
  factorizedModes,
  type FactorizedOptions,
  type OrbitState,
  residualPhases,
} from "./factorized.js";
export { type FluxModel, fluxModel, type FluxOptions } from "./flux.js";
export {
  type HorizonClosedForms,
  horizonClosedForms,
  horizonModel,
  type HorizonOptions,
  inEnergyVariable,
  tidalHeating,
} from "./horizon.js";
export { type HorizonFit, horizonFit, horizonPrefactor, horizonResidual } from "./horizon-fit.js";
export {
  adiabaticInspiral,
  type Ending,
  type AdiabaticInspiral,
  type AdiabaticOptions,
  type Scheme,
  type SchemeOptions,
} from "./inspiral.js";
export type { PnModel } from "./model.js";
export {
  massPolynomials,
  type Multipole,
  multipoles,
  newtonianFluxPrefactor,
  newtonianPrefactor,
  tailFactor,
  type TailOptions,
} from "./multipoles.js";
export { exactPhasing, type Phasing, phasing, type PhasingOptions } from "./phasing.js";
export {
  firstResidualCoefficient,
  residualCoefficients,
  residualModel,
  type ResidualOptions,
  type ResidualSeriesOptions,
} from "./residual.js";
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
