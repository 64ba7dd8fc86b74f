export { type Deck, readCards, writeCards } from "./cards.js";
export { type ConformalMap, conformalMap } from "./conformal-map.js";
export { hankelNorm, type HankelOptions } from "./hankel.js";
export { InfeasibleError } from "./level.js";
export { phaseFromModulus, type PhaseOptions, type PhaseSolution } from "./phase.js";
export { type AnalyticProblem, analyticProblem } from "./problem.js";
export type {
  Disc,
  Extrapolation,
  ExtremalOptions,
  BoundOptions,
  OptimalDisc,
  Residue,
  FeasibilityOptions,
  Threshold,
  TruncationOptions,
} from "./results.js";
export type { CutData } from "./samples.js";
export { type SchurTable, schurTable } from "./schur.js";
export type { Hypothesis, RegionMap, SingularityScan, SearchOptions } from "./search.js";
export type { AnalyticData, AnalyticOptions } from "./setup.js";
export type { HankelSection } from "./weighted-data.js";
export { type OuterFunction, outerFunction, type OuterOptions, stepWeight } from "./weights.js";
