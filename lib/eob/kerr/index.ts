export { kerrFlux, type KerrFlux, type KerrState, type FluxPrescription } from "./flux.js";
export {
  type KerrBinary,
  kerrInspiral,
  type KerrInspiral,
  type KerrInspiralOptions,
  type KerrInstant,
} from "./inspiral.js";
export { type Plunge, type PlungeOptions, plungeWaveform } from "./plunge.js";
export {
  type SelfConsistentPass,
  selfConsistentInspiral,
  type SelfConsistentInspiral,
  type SelfConsistentOptions,
} from "./self-consistent.js";
