export { parallelMap, workerCount, type ParallelOptions } from "./map.js";
