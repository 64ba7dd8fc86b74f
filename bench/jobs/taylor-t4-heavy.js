import { timeJob } from "../pn/waveform-job.js";

export const { title, peers, input, prepare, growth, digits } = timeJob(10, 20);
