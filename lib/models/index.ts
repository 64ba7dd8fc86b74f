export { type CutSampling, resonanceAmplitude, sampleOnCut, twoPoleAmplitude } from "./amplitudes.js";
export { type SeriesModel, seriesModel, type SeriesName } from "./series.js";
