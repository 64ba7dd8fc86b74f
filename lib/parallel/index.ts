export { parallelMap, workerCount, type ParallelOptions } from "./map.js";
export type { SweepGrid, SweepPoint } from "./sweep/grid.js";
export type { SlurmOptions } from "./sweep/slurm.js";
export { sweep, type SweepOptions } from "./sweep/sweep.js";
export { readSweep, type SweepRow, type SweepTable } from "./sweep/table.js";
