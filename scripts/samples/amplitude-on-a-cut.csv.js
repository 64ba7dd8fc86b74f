import { writeCsv } from "padelab/io";
import { resonanceAmplitude, sampleOnCut } from "padelab/models";

export function write(path) {
  const sampling = { cuts: [5, 0], to: 2, count: 40, relativeError: 0.005, noise: 0.9, systematic: 0.2 };
  const { s, data, errors } = sampleOnCut(resonanceAmplitude, sampling);
  const rows = s.map((x, k) => ({ s: x, re: data[k].re, im: data[k].im, error: errors[k] }));
  writeCsv(path, rows, {
    comments: ["Synthetic: resonanceAmplitude of padelab/models, with noise inside the errors."],
  });
}
