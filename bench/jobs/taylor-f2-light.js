import { frequencyJob } from "../pn/waveform-job.js";

export const { title, peers, input, prepare, growth, digits } = frequencyJob(1.4, 20, 1 / 256);
