export {
  type PadeIIData,
  type PadeIIParameters,
  readEnergyFiles,
  readPadeIIData,
  readPadeIIParameters,
} from "./input-files.js";
export { type PadeIIOptions, readPadeIIOutput, runPadeII } from "./output-files.js";
export type { PhaseFit } from "./phase.js";
export { readPartialWaves, type WaveTableOptions } from "./wave-table.js";
export { type PartialWaveOptions, type PartialWaves, partialWaves, waveNumber } from "./partial-waves.js";
export { type ReggeAnalysis, type ReggeOptions, type ReggePole, reggePoles } from "./poles.js";
export { reconstruct, type Reconstruction, type ReconstructionOptions } from "./reconstruction.js";
export { type ContinuedSMatrix, type PoleContribution, poleContribution, type Rotations, unfold } from "./rotations.js";
export {
  type EnergyData,
  type FollowOptions,
  type ReggeScan,
  reggeTrajectories,
  type ReggeScanOptions,
  type TrajectoryPoint,
} from "./trajectories.js";
