import { frequencyJob } from "../pn/waveform-job.js";

export const { title, peers, input, prepare, growth, digits } = frequencyJob(10, 20, 1 / 8);
