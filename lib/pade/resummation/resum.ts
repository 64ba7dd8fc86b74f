import { doubles } from "../../numeric/arithmetic.js";
import { ArgumentError, ConvergenceError, SingularError } from "../../numeric/errors.js";
import { requireList, requireNumber, requireOptions } from "../../numeric/guards.js";
import type { RealScalar } from "../../numeric/scalar.js";
import { checkpoint, type TaskOptions } from "../../numeric/task.js";
import { borelPade, borelTransform, fullType, laplace } from "./borel.js";
import { growth, logDerivativeOf } from "./dlog.js";
import { type LimitAmplitude, type ControlChoice, selfSimilar } from "./self-similar.js";
import { Source } from "./source.js";

/** The options of `resum`. */
export interface ResumOptions extends TaskOptions {
  /** The x at which f is wanted. Infinity asks for the amplitude A of f ~ A x^s. */
  at: number;
  /** That s. It is needed at infinity, and brings in further methods at a positive x. */
  exponent?: RealScalar;
  /** The α of f = x^α (a₀ + a₁x + ...). Default 0. */
  alpha?: RealScalar;
  /** The coefficients' relative error, as for `pade`. */
  tolerance?: number;
}

/** One method's estimates against the number of coefficients used. */
export interface MethodRun {
  /** Its name, for people to read. */
  method: string;
  /** The counts of coefficients that gave an estimate, ascending. */
  terms: number[];
  /** The estimate from each. */
  values: number[];
  /** The last of them. */
  value: number;
  /** From how far the recent estimates lie from the last. */
  error: number;
}

/** The sum of a series, with the evidence for it. */
export interface Resummation {
  /** f(at), or the amplitude at infinity. */
  value: number;
  /** From the spread over orders and methods. It is an estimate and no bound. */
  error: number;
  /** The method that `value` comes from. */
  method: string;
  /** All that gave three estimates or more, the steadiest first. */
  methods: MethodRun[];
  /** What a user should know before trusting it. Empty when all is well. */
  warnings: string[];
}

/** An estimate from the first `terms` coefficients; undefined if it does not use that many, and NaN if it fails there. */
type Method = (terms: number) => number | undefined;

const BOREL = "Borel-Padé";
const MOST_ORDERS = 16;

/** This many of the last orders are all tried. */
const DENSE = 8;

function methodsFor(
  coefficients: ArrayLike<RealScalar>,
  { at: x, exponent, alpha = 0, tolerance }: ResumOptions,
): Record<string, Method> {
  const methods: Record<string, Method> = {};
  const source = new Source(coefficients, { tolerance });
  const { B, values } = source;
  const isRegular = !B.isZero(values[0]);

  if (x < Infinity) {
    const front = x ** doubles.from(alpha, "alpha");
    if (!Number.isFinite(front)) throw new ArgumentError("at", x, "a point where x^alpha is real and finite");
    const [plain, borel] = [source.derive((c) => c), borelTransform(source, 0)];
    methods["partial sums"] = (terms) => front * source.pade<number>(plain, terms - 1, 0).at(x);
    methods["Padé"] = (terms) => front * source.pade<number>(plain, ...fullType(terms, {})).at(x);
    methods[BOREL] = (terms) => front * laplace(source.pade(borel, ...fullType(terms, {})), 0, x).value;
    const dlog = isRegular && logDerivativeOf(source);
    if (dlog)
      methods["Dlog-Padé"] = (terms) =>
        front * B.toNumber(values[0]) * (growth(source.pade(dlog, ...fullType(terms - 1, {})), x) ?? NaN);
  }
  if (exponent === undefined || x <= 0 || (!isRegular && x < Infinity)) return methods;

  const similar = selfSimilar(coefficients, { exponent, alpha, tolerance });
  const isFlat = doubles.from(exponent) === doubles.from(alpha);
  const real = ({ kind, amplitude }: LimitAmplitude): number => (kind === "real" ? amplitude : NaN);
  const corrected = (n: number, control: ControlChoice): number => {
    const approximant = similar.corrected(n, control);
    if (approximant.kind !== "real") return NaN;
    return x === Infinity ? approximant.amplitude : approximant.at(x);
  };
  const controls: Record<string, [ControlChoice, number]> = isFlat
    ? { "shifted root": [{ shiftedRoot: 1 / 2 }, 2] }
    : { "root 2": [{ root: 2 }, 2], "root 3": [{ root: 3 }, 3], "two factors": [{ factors: 2 }, 3] };
  for (const [name, [control, matched]] of Object.entries(controls)) {
    // Up to the order that the control matches, the Padé factor is 1: no new estimate, and no sign of convergence.
    methods[`corrected Padé, ${name}`] = (terms) =>
      terms % 2 === 1 && terms > 2 * matched + 1 ? corrected((terms - 1) / 2, control) : undefined;
  }
  if (!isFlat) methods["iterated roots"] = (terms) => (terms <= 41 ? corrected(0, { root: terms - 1 }) : undefined);
  if (x === Infinity)
    methods["standard Padé"] = (terms) =>
      terms % 2 === Number(isFlat)
        ? real(isFlat ? similar.direct((terms - 1) / 2) : similar.standard(terms / 2 - 1))
        : undefined;
  return methods;
}

/**
 * The estimates from the later half of the coefficients lie within some distance of the last; the error is twice that.
 * Where the steps shrink fast, the last few speak alone. Where they creep one way, the drift from a quarter to a half to
 * all of the coefficients is continued as a geometric series.
 */
function judged(method: string, terms: number[], values: number[]): MethodRun {
  const value = values.at(-1)!;
  const distances = values.map((other) => Math.abs(other - value));
  const [quarter, half] = [4, 2].map((part) =>
    Math.min(
      values.length - 3,
      terms.findIndex((count) => count >= terms.at(-1)! / part),
    ),
  );
  const [later, recent] = [distances.slice(half), distances.slice(-4)].map((list) => Math.max(...list));
  const isCreeping = values.slice(half + 1).every((next, k) => (next - values[half + k]) * (value - values[half]) >= 0);
  const ratio = quarter < half ? Math.min(0.9, later / Math.abs(values[half] - values[quarter]) || 0) : 0.5;
  const spread = recent < later / 50 ? recent : later * Math.max(1, isCreeping ? ratio / (1 - ratio) : 0);
  return { method, terms, values, value, error: 2 * spread + 4 * Number.EPSILON * Math.abs(value) };
}

/**
 * Sums a real series of 4 to 200 coefficients, convergent or not, at a point or at infinity. Every method that applies is
 * run at rising orders; the steadiest gives the value, and the error bar is widened to meet the runner-up's.
 *
 * @example
 * const { value, error } = await resum([1, -1, 2, -6, 24, -120, 720], { at: 0.2 });
 */
export async function resum(coefficients: ArrayLike<RealScalar>, options: ResumOptions): Promise<Resummation> {
  requireOptions("options", options, ["at", "exponent", "alpha", "tolerance", "signal", "onProgress"]);
  const count = requireList("coefficients", coefficients, 4, 200).length;
  if (options.at !== Infinity) requireNumber("at", options.at);
  else if (options.exponent === undefined)
    throw new ArgumentError("exponent", undefined, "given when at is Infinity; dlogPade can estimate it");

  // The last orders are taken one by one and earlier ones more sparsely, in pairs since some methods need a parity.
  const stride = 2 * Math.ceil(count / MOST_ORDERS);
  const orders = Array.from({ length: count - 1 }, (_, k) => k + 2).filter(
    (terms) => count - terms < DENSE || (count - terms) % stride < 2,
  );
  const candidates = Object.entries(methodsFor(coefficients, options));
  const runs: MethodRun[] = [];
  for (const [index, [name, method]] of candidates.entries()) {
    const [terms, values]: number[][] = [[], []];
    let failures = 0;
    for (const order of orders) {
      const value = attempt(method, order);
      if (value !== undefined && Number.isFinite(value)) {
        terms.push(order);
        values.push(value);
      } else if (value !== undefined && count - order < DENSE) failures++;
      await checkpoint(options, {
        done: index * orders.length + orders.indexOf(order) + 1,
        total: candidates.length * orders.length,
        stage: name,
      });
    }
    // A method that often fails, as by alternating with infinity, may look steady on the other orders and is not.
    if (values.length >= 3 && terms.filter((order) => count - order < DENSE).length > failures)
      runs.push(judged(name, terms, values));
  }
  if (runs.length === 0) throw new ConvergenceError("no method gives three real estimates from these coefficients");

  const [best, second] = runs.sort((a, b) => a.error - b.error);
  const conflict = second ? Math.abs(best.value - second.value) - second.error : 0;
  const error = conflict > best.error ? conflict + 2 * second.error : best.error;
  const ambiguity = best.method === BOREL ? borelAmbiguity(coefficients, options) : 0;
  const warnings = [
    ambiguity > error &&
      `The Borel transform has a pole on the path, so this is a principal value: the series fixes the function only to about ${ambiguity.toPrecision(2)}, which the error does not include.`,
    conflict > best.error &&
      `${best.method} and ${second.method} disagree beyond their spreads; the error covers both.`,
    error > Math.abs(best.value) / 2 && "No method has settled: the error is comparable with the value.",
  ].filter((text) => text !== false);
  return { value: best.value, error, method: best.method, methods: runs, warnings };
}

function borelAmbiguity(coefficients: ArrayLike<RealScalar>, { at, alpha = 0, tolerance }: ResumOptions): number {
  const ambiguity = attempt(() => borelPade(coefficients, { tolerance }).at(at).ambiguity, coefficients.length)!;
  return Math.abs(at ** doubles.from(alpha)) * ambiguity;
}

/** A control that cannot be fitted, or is not real at the point, only means that this method does not apply. */
function attempt(method: Method, terms: number): number | undefined {
  try {
    return method(terms);
  } catch (error) {
    if (error instanceof SingularError || error instanceof ConvergenceError || error instanceof ArgumentError)
      return NaN;
    throw error;
  }
}
