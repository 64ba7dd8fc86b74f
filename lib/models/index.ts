export { type CutSampling, resonanceAmplitude, sampleOnCut, twoPoleAmplitude } from "./amplitudes.js";
export { type SeriesModel, seriesModel, type SeriesName } from "./series.js";
export { type Cycle, cycleExpansion, type CycleExpansion, threeDiscComb, threeDiscCycles } from "./three-discs.js";
export { circleBilliardComb, circleBilliardLevels, primeComb } from "./trace-formulas.js";
