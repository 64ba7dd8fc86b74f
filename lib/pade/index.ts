export { classicalPade, type ClassicalPadeOptions } from "./classical.js";
export { type Pade, pade, type PadeOptions, type PadeStructure } from "./pade.js";
export type { SeriesOptions } from "./problem.js";
export { type KernelOptions, type RankProfile, rankProfile, toeplitzKernel } from "./ranks.js";
export type { Doublet, Rational } from "./rational.js";
export { type PadeBlock, type PadeTable, padeTable, type PadeTableEntry } from "./table.js";
export type { ThresholdRule } from "./threshold-form.js";
export { economize, type Economized } from "./chebyshev.js";
