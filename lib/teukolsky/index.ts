export {
  type CircularFlux,
  circularFlux,
  type CircularFluxOptions,
  type CircularSource,
  type FluxMode,
} from "./circular-flux.js";
export { sphericalHarmonic, type SpheroidalHarmonic, spheroidalHarmonic } from "./harmonics.js";
export type { HarmonicLabel } from "./spheroidal.js";
export { type CircularOrbit, circularOrbit, eventHorizon, innermostStableOrbit, lightRing } from "./kerr.js";
export {
  type QuasinormalLabel,
  type QuasinormalMode,
  quasinormalMode,
  type QuasinormalOptions,
} from "./quasinormal.js";
export { type FluxSeries, fluxSeries, type FluxSeriesOptions, type ModeSeries } from "./series/flux-series.js";
export type { LogSeries } from "./series/log-series.js";
export { fluxTable } from "./series/table.js";
export { hybridFlux } from "./hybrid.js";
export { type TestMassInspiral, type TestMassOptions, type TestMassBinary, testMassInspiral } from "./inspiral.js";
export {
  type AsymptoticAmplitudes,
  type RadialOptions,
  radialSolutions,
  type RadialSolutions,
  type RadialValue,
} from "./radial.js";
export type { RadialMode } from "./radial-routes.js";
export * from "./time-domain/index.js";
