export { type CutSampling, resonanceAmplitude, sampleOnCut, twoPoleAmplitude } from "./amplitudes.js";
export { type SeriesModel, seriesModel, type SeriesName } from "./series.js";
export { type Cycle, cycleExpansion, type CycleExpansion, threeDiscComb, threeDiscCycles } from "./three-discs.js";
export { circleBilliardComb, circleBilliardLevels, primeComb } from "./trace-formulas.js";
export type { FShell } from "./f-shell.js";
export {
  betheLattice,
  type GreenFunction,
  haldaneRibbon,
  poleSum,
  type RibbonOptions,
  withRelativeNoise,
} from "./green-functions.js";
export { type HubbardAtom, hubbardAtom } from "./hubbard-atom.js";
export { twoLoopEuclidean, type TwoLoopParameters, type TwoLoopSolution } from "./scalar-field/euclidean.js";
export { type MinkowskiSolution, twoLoopMinkowski } from "./scalar-field/minkowski.js";
export {
  type OneLoopMass,
  oneLoopMass,
  type OneLoopParameters,
  sigmaMeson,
  type SigmaModelParameters,
} from "./scalar-field/one-loop.js";
export { criticalPoint, localizedFold, localizedSolution, masslessPoint } from "./scalar-field/phases.js";
export {
  type VectorMode,
  vectorModel,
  type VectorModelParameters,
  type VectorModelSolution,
} from "./scalar-field/vector.js";
export { chlorineExchange, twoResonanceStandIn, twoStateStandIn } from "./collisions.js";
export { type HardSphere, hardSphere, type HardSphereOptions } from "./hard-sphere.js";
