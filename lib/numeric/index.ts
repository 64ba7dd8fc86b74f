// Methods in doubles.
export { convolve, fastLength, fft, inverseFft, inverseRealFft, realFft, type SplitComplex } from "./fft.js";
export {
  argMax,
  argMin,
  linspace,
  geomspace,
  mean,
  median,
  quantile,
  range,
  standardDeviation,
  sum,
  trapezoid,
  unwrapPhase,
} from "./grid.js";
export {
  linearFit,
  nonlinearFit,
  type LinearFit,
  type NonlinearFit,
  type NonlinearFitOptions,
} from "./least-squares.js";
export { minimizeScalar, nelderMead, type Minimum, type NelderMeadOptions } from "./minimize.js";
export { nnls, type NonNegativeFit } from "./nnls.js";
export { solveOde, type Derivative, type OdeEvent, type OdeOptions, type OdeSolution } from "./ode.js";
export {
  gaussLegendre,
  integrate,
  tanhSinh,
  type Integral,
  type QuadratureOptions,
  type QuadratureRule,
} from "./quadrature.js";
export { seededRandom, type Random } from "./random.js";
export { findComplexRoot, findRoot, type ComplexRootOptions, type Root } from "./solve.js";
export { cubicSpline, type Spline, type SplineOptions } from "./spline.js";

export { complex } from "./complex.js";
export { ArgumentError, ConvergenceError, PadelabError, SingularError } from "./errors.js";
export type { PrintOptions } from "./latex.js";
export { eigenvalues, type PrecisionOptions, singularValues, solveLinear } from "./linear-algebra.js";
export { type ExactValue, type Polynomial, polynomial, type PolynomialOptions } from "./polynomial-type.js";
export type { Complex, RealScalar, Scalar, Value } from "./scalar.js";
export type { Progress, TaskOptions } from "./task.js";
export { taylor, type TaylorOptions } from "./taylor.js";
export { type Expression, expression } from "./symbolic.js";
