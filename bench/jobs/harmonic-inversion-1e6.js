import { inversionJob } from "../exponentials/inversion-job.js";

export const { title, peers, input, prepare, growth, digits } = inversionJob(1e6);
