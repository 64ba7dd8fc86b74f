import { fluxJob } from "../teukolsky/flux-job.js";

export const { title, peers, input, prepare, growth, digits } = fluxJob(0.9, 20);
