export {
  type CircularFlux,
  circularFlux,
  type CircularFluxOptions,
  type CircularSource,
  type FluxMode,
} from "./circular-flux.js";
export { type HarmonicLabel, sphericalHarmonic, type SpheroidalHarmonic, spheroidalHarmonic } from "./harmonics.js";
export { type CircularOrbit, circularOrbit, eventHorizon, innermostStableOrbit, lightRing } from "./kerr.js";
export {
  type QuasinormalLabel,
  type QuasinormalMode,
  quasinormalMode,
  type QuasinormalOptions,
} from "./quasinormal.js";
