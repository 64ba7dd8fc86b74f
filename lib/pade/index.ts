export { classicalPade, type ClassicalPadeOptions } from "./classical.js";
export { type Pade, pade, type PadeOptions, type PadeStructure } from "./pade.js";
export type { ApproximantOptions } from "./problem.js";
export { type KernelOptions, type RankProfile, rankProfile, toeplitzKernel } from "./ranks.js";
export type { Doublet, IntervalPole, Rational } from "./rational.js";
export { type PadeBlock, type PadeTable, padeTable, type PadeTableEntry } from "./table.js";
export type { ThresholdRule } from "./threshold-form.js";
export { economize, type Economized } from "./chebyshev.js";
export type { PartialFractions } from "./partial-fractions.js";
export { aaa, type AaaOptions, type Approximant } from "./samples/aaa.js";
export { type FitOptions, type RationalFit, rationalFit } from "./samples/fit.js";
export { type Interpolant, interpolate, type InterpolateOptions } from "./samples/interpolate.js";
export { type ChebyshevOptions, chebyshevPade, type ChebyshevSeries, chebyshevSeries } from "./chebyshev-function.js";
export { type BorelOptions, type BorelPade, borelPade, type BorelSum } from "./resummation/borel.js";
export { type DlogOptions, type DlogPade, dlogPade } from "./resummation/dlog.js";
export { type MethodRun, resum, type Resummation, type ResumOptions } from "./resummation/resum.js";
export {
  type LimitAmplitude,
  type ControlChoice,
  type SelfSimilar,
  selfSimilar,
  type SelfSimilarApproximant,
  type SelfSimilarOptions,
} from "./resummation/self-similar.js";
export { type ContinuedFraction, continuedFraction } from "./series/continued-fraction.js";
export { type FunctionPadeOptions, padeFromFunction } from "./series/from-function.js";
export { robustPade, type RobustPadeOptions } from "./series/robust.js";
export { type TwoPointOptions, twoPointPade } from "./series/two-point.js";
export { type Limit, wynnEpsilon } from "./series/wynn.js";
