import { fluxJob } from "../teukolsky/flux-job.js";

export const { title, peers, input, prepare, digits } = fluxJob(0.9, 2.4);
