export { type CutSampling, resonanceAmplitude, sampleOnCut, twoPoleAmplitude } from "./amplitudes.js";
