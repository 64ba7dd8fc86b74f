import { file } from "../inputs.js";
import { free, options as o } from "../mutations.js";

export const calls = async ({ sweep }) => {
  const job = file("job.mjs", "export const one = () => 1;");
  await sweep(job, "one", { a: [1] }, { store: "finished" });
  return {
    parallelMap: [job, "one", free([1, 2]), o({ workers: 1 })],
    readSweep: ["finished"],
    sweep: [job, "one", { a: free([1, 2]) }, o({ store: "store", workers: 1, acceptChanges: true })],
    workerCount: [],
  };
};
