export { calibrate, type Calibration, type CalibrationOptions } from "./calibrate.js";
export { type EobCircularOrbit, type EobCircularOrbits, circularOrbits } from "./circular.js";
export type { HamiltonianName, HamiltonianOptions } from "./potential.js";
export { type Remnant, remnant } from "./ringdown.js";
export { type Trajectory, trajectory, type TrajectoryOptions } from "./trajectory.js";
export {
  type Merger,
  merger,
  type MergerOptions,
  mergerWaveform,
  type MergerWaveformOptions,
  orbitModes,
} from "./waveform.js";
export * from "./kerr/index.js";
