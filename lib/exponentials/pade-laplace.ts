import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { geomspace, quantile, range } from "../numeric/grid.js";
import {
  requireChoice,
  requireFiniteList,
  requireInteger,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { dot } from "../numeric/householder.js";
import { linearFit } from "../numeric/least-squares.js";
import type { Complex } from "../numeric/scalar.js";
import { anchorOf, fitAmplitudes, type Model, type Observations, orderOf, refine, slopesOf } from "./decay-model.js";
import { laplaceStarts, pencilStarts, type Start } from "./decay-starts.js";
import { type MeasuredDecay, requireTimes } from "./laplace-series.js";
import { type Exponential, sumAt } from "./laplace-table.js";
import { studentQuantile } from "./student.js";

const C = doubles.complex;

export interface PadeLaplaceOptions {
  /** The number of exponentials, from 1 to 12; an oscillation counts as two. Default: as many as the data support. */
  modes?: number;
  /** Whether a constant is added. Default: if the data call for one. */
  baseline?: boolean;
  /** The expansion point. Default: a scan over the rates that the times can show. */
  center?: number;
  /** How the Padé levels are solved. Default "classical". */
  method?: "classical" | "regularized";
  /** The time to which amplitudes refer: values = Σ amplitude e^(exponent (t - origin)). Default 0. */
  origin?: number;
  /** Of the intervals. Default 0.95. */
  confidence?: number;
}

export interface DecayMode extends Exponential {
  /** The standard errors of the exponent and the amplitude. */
  error: number;
  amplitudeError: number;
  /** -1 / Re exponent. */
  decayTime: number;
  /** Confidence intervals of the real parts, from the linearised fit. */
  exponentInterval: [number, number];
  amplitudeInterval: [number, number];
}

export interface Decay {
  /** Slowest first. An oscillation is a conjugate pair; a baseline is a mode whose exponent is exactly 0. */
  modes: DecayMode[];
  /** The constant that the curve tends to; 0 if none was fitted. */
  baseline: number;
  /** The largest and the root-mean-square difference between the fit and the values. */
  residual: number;
  rms: number;
  /** Σ ((fit - value) / error)², if `errors` were given. A good fit has about `freedom`. */
  chiSquare?: number;
  /** The number of values less the number of fitted parameters. */
  freedom: number;
  /** The expansion point whose Padé table came nearest to these modes. */
  center: number;
  /** Whether the least-squares fit settled. */
  converged: boolean;
  warnings: string[];
  /** The fitted curve at any time. */
  at(t: number): number;
}

const MOST = 12;
const THOROUGH = { tolerance: 1e-14, maxIterations: 200 };
const unknownsOf = (model: Model): number => model.columns.length + orderOf(model.exponents);

/** Whether the larger model explains more than noise could. Noise is also judged locally, since it may vary with time. */
function isBetter(model: Model, than: Model, floor: number): boolean {
  const { residuals } = model;
  const [n, freedom] = [residuals.length, residuals.length - unknownsOf(model)];
  let [local, total] = [0, 0];
  for (let j = 0; j < n; j++) {
    const [from, to, change] = [Math.max(0, j - 8), Math.min(n, j + 9), (residuals[j] - than.residuals[j]) ** 2];
    for (let i = from; i < to; i++) local += (change * residuals[i] ** 2) / (to - from);
    total += change;
  }
  const variance = Math.max(model.misfit / freedom, (local / total) * (n / freedom) || 0, floor ** 2);
  const added = Math.max(1, unknownsOf(model) - unknownsOf(than));
  // The F test for two added unknowns, at a false-alarm rate near 1e-4.
  const threshold = freedom * Math.expm1((12 + 4 * added) / freedom);
  return than.misfit - model.misfit > threshold * variance;
}

/** Fits one exponential more at a time, from the best starts of each order, for as long as the fit gains by it. */
function chooseModel(
  data: Observations,
  starts: readonly Start[],
  nyquist: number,
  options: PadeLaplaceOptions,
): Model {
  const floor = 4 * Number.EPSILON * data.y.reduce((top, y) => Math.max(top, Math.abs(y)), 0);
  const rates = geomspace(0.3, nyquist / 2, Math.ceil(2 * Math.log10(nyquist)) + 2);
  const kinds = options.baseline === undefined ? [false, true] : [options.baseline];
  const byMisfit = (a: Model, b: Model): number => a.misfit - b.misfit;
  let previous = kinds.map((baseline) => fitAmplitudes(data, { exponents: [], baseline }));
  let chosen = previous.reduce((best, model) => (isBetter(model, best, floor) ? model : best));

  for (let order = 1, gained = 0; order <= (options.modes ?? Math.min(MOST, gained + 2)); order++) {
    previous = previous.flatMap((smaller) => {
      const { baseline } = smaller;
      if (data.t.length <= 2 * order + Number(baseline)) return [];
      const shapes = starts.map(({ exponents }) => {
        // A baseline is the pole nearest to zero.
        const slowest = exponents.reduce((a, b) => (C.abs(b) < C.abs(a) ? b : a), exponents[0]);
        return baseline && orderOf(exponents) > order ? exponents.filter((z) => z !== slowest) : exponents;
      });
      const grown = rates.map((rate) => [...smaller.exponents, { re: -rate, im: 0 }]);
      const models = [shapes.filter((exponents) => orderOf(exponents) === order), grown].flatMap((group) => {
        const best = group.map((exponents) => fitAmplitudes(data, { exponents, baseline })).sort(byMisfit)[0];
        if (!best) return [];
        const model = refine(data, best, { tolerance: 1e-9, maxIterations: data.t.length > 500 ? 15 : 40 });
        return [model.exponents.every(({ im }) => Math.abs(im) <= nyquist) ? model : best];
      });
      // A fit that is nearly exact must be taken to its end, or the next order would gain by finishing it.
      const [best] = models.sort(byMisfit);
      return [best.misfit < 1e-14 * data.t.length ? refine(data, best, THOROUGH) : best];
    });
    for (const model of previous) {
      const isForced = options.modes !== undefined && orderOf(chosen.exponents) < order;
      if (isForced || isBetter(model, chosen, floor)) [chosen, gained] = [model, order];
    }
    if (options.modes === undefined && chosen.misfit < floor ** 2 * data.t.length) break;
  }
  const model = refine(data, chosen, THOROUGH);

  // The slowest exponential may be a constant in disguise.
  const slow = model.exponents.find(({ re, im }) => im === 0 && Math.abs(re) < 0.1);
  if (!slow || model.baseline || options.baseline === false || options.modes !== undefined) return model;
  const exponents = model.exponents.filter((z) => z !== slow);
  const simpler = refine(data, fitAmplitudes(data, { exponents, baseline: true }), THOROUGH);
  return isBetter(model, simpler, floor) ? model : simpler;
}

/** A term, on the scaled axes, with the standard errors of its exponent's and its amplitude's parts. */
type Estimate = Exponential & { exponentErrors: number[]; amplitudeErrors: number[] };

/** Amplitudes are referred to the scaled time `origin`. */
function estimatesOf(data: Observations, model: Model, deviation: number, origin: number): Estimate[] {
  const { columns, coefficients } = model;
  if (columns.length === 0) return [];
  const linear = linearFit([...columns, ...slopesOf(data, model)], data.y);
  const covariance = linear.rank === unknownsOf(model) ? linear.covariance() : undefined;
  /** The standard errors of the two parts of a complex quantity, from its derivatives by the unknowns at these places. */
  const errorsOf = (places: number[], slopes: Complex[]): number[] =>
    (["re", "im"] as const).map((part) => {
      if (!covariance) return Infinity;
      const terms = places.flatMap((i, a) =>
        places.map((j, b) => slopes[a][part] * covariance[i][j] * slopes[b][part]),
      );
      return deviation * Math.sqrt(Math.max(0, terms.reduce(doubles.add)));
    });

  let k = 0;
  const i = { re: 0, im: 1 };
  const estimates = model.exponents.flatMap((exponent) => {
    const [isPair, lag] = [exponent.im !== 0, origin - anchorOf(exponent)];
    const [own, moving] = [k, k + columns.length].map((place) => (isPair ? [place, place + 1] : [place]));
    const factor = C.scale(C.exp({ re: exponent.re * lag, im: exponent.im * origin }), isPair ? 0.5 : 1);
    const amplitude = C.mul({ re: coefficients[k], im: isPair ? -coefficients[k + 1] : 0 }, factor);
    const slopes = isPair
      ? [factor, C.mul(C.neg(i), factor), C.scale(amplitude, lag), C.scale(C.mul(i, amplitude), origin)]
      : [factor, C.scale(amplitude, lag)];
    k += own.length;
    const term = {
      exponent,
      amplitude,
      exponentErrors: errorsOf(moving, [C.one, i]),
      amplitudeErrors: errorsOf([...own, ...moving], slopes),
    };
    return isPair ? [term, { ...term, exponent: C.conj(exponent), amplitude: C.conj(amplitude) }] : [term];
  });
  if (!model.baseline) return estimates;
  return [
    ...estimates,
    {
      exponent: C.zero,
      amplitude: C.fromReal(coefficients[k]),
      exponentErrors: [0, 0],
      amplitudeErrors: errorsOf([k], [C.one]),
    },
  ];
}

/** Whether the residuals scatter far more in one quarter of the curve than in another. */
function isUneven({ residuals }: Model): boolean {
  const size = residuals.length >> 2;
  const parts = range(4).map((k) => residuals.subarray(k * size, (k + 1) * size));
  const powers = parts.map((part) => dot(part, part));
  const ratio = Math.sqrt(Math.max(...powers) / Math.min(...powers));
  return size >= 5 && Math.log(ratio) > Math.max(1, 5 / Math.sqrt(size));
}

function warningsOf(model: Model, modes: readonly DecayMode[], deviation: number): string[] {
  const { residuals } = model;
  const correlation = residuals.reduce((sum, r, j) => sum + r * (residuals[j - 1] ?? 0), 0) / model.misfit;
  const isPatterned = deviation > 1e-12 && correlation > Math.max(0.5, 3 / Math.sqrt(residuals.length));
  const vague = modes.filter(({ exponent, error }) => error > C.abs(exponent) / 2).length;
  return [
    modes.length === 0 && "no mode stands out from the noise",
    !model.converged && "the least-squares fit had not settled",
    vague > 0 && `the data hardly determine ${vague} of the exponents`,
    modes.some(({ exponent, error }) => exponent.re > 3 * error + 1e-9 * Math.abs(exponent.im)) &&
      "a mode grows with time",
    isPatterned &&
      "the residuals are correlated, so the errors are too small: the curve may not be a short sum of exponentials (see pronySeries)",
    !isPatterned &&
      deviation > 1e-7 &&
      isUneven(model) &&
      "the scatter changes along the curve, so the errors are unreliable: give errors that follow it (√N for counts)",
  ].filter((warning) => warning !== false);
}

/**
 * The modes of values = Σ amplitude e^(exponent t), with no starting guess and in any units. The poles of Padé
 * approximants to the Laplace transform, at several points and in the variable e^(p step), start least-squares fits;
 * modes are added while they explain more than noise could. `errors`, the values' standard errors, weight the fit.
 *
 * @example
 * const times = linspace(0, 2, 50);
 * padeLaplace({ times, values: times.map((t) => 2 * Math.exp(-t) + Math.exp(-4 * t)) }).modes; // exponents -1 and -4
 */
export function padeLaplace(curve: MeasuredDecay, options: PadeLaplaceOptions = {}): Decay {
  requireOptions("options", options, ["modes", "baseline", "center", "method", "origin", "confidence"]);
  const times = Array.from(requireTimes(curve, 4));
  const [n, values] = [times.length, Array.from(requireFiniteList("values", curve.values))];
  const errors =
    curve.errors &&
    Array.from(requireFiniteList("errors", curve.errors, n, n), (x, j) => requirePositive(`errors[${j}]`, x));
  if (options.baseline !== undefined) requireChoice("baseline", options.baseline, [true, false]);
  if (options.modes !== undefined)
    requireInteger("modes", options.modes, 1, Math.min(MOST, Math.floor((n - 1 - Number(options.baseline ?? 0)) / 2)));
  const method = requireChoice("method", options.method ?? "classical", ["classical", "regularized"]);
  const origin = requireNumber("origin", options.origin ?? 0);
  const confidence = requireNumber("confidence", options.confidence ?? 0.95, 0.01, 0.999999);

  // Times run from 0 to 1 and values up to 1, so no unit matters.
  const span = times[n - 1] - times[0];
  const peak = values.reduce((top, value) => Math.max(top, Math.abs(value)), 0) || 1;
  const [t, f] = [times.map((time) => (time - times[0]) / span), values.map((value) => value / peak)];
  const least = errors?.reduce((a, b) => Math.min(a, b)) ?? 1;
  const weights = Float64Array.from(f, (_, j) => (errors ? least / errors[j] : 1));
  const data = { t: Float64Array.from(t), y: weights.map((weight, j) => weight * f[j]), weights };
  const nyquist =
    Math.PI /
    quantile(
      range(1, n).map((j) => t[j] - t[j - 1]),
      0.05,
    );

  const centers =
    options.center === undefined
      ? geomspace(Math.min(10, nyquist / 8), nyquist / 8, Math.min(12, Math.ceil(Math.log10(nyquist))))
      : [requirePositive("center", options.center) * span];
  const tabled = laplaceStarts(t, f, centers, nyquist, { levels: Math.min(8, n >> 1), method });
  const model = chooseModel(data, [...tabled, ...pencilStarts(t, f, nyquist, MOST + 1)], nyquist, options);

  const freedom = n - unknownsOf(model);
  const scatter = Math.sqrt(model.misfit / freedom);
  const reach = studentQuantile(confidence, errors ? Infinity : freedom);
  const deviation = errors ? least / peak : Math.max(scatter, Number.EPSILON);
  const modes = estimatesOf(data, model, deviation, (origin - times[0]) / span)
    .map((term): DecayMode => {
      const [exponent, amplitude] = [C.scale(term.exponent, 1 / span), C.scale(term.amplitude, peak)];
      if (!(Math.abs(term.exponent.re * (origin - times[0])) / span < 600)) {
        throw new ArgumentError(
          "origin",
          origin,
          `nearer to the first time, ${times[0]}: the amplitudes overflow there`,
        );
      }
      const around = (x: number, error: number): [number, number] => [x - reach * error, x + reach * error];
      return {
        exponent,
        amplitude,
        error: Math.hypot(...term.exponentErrors) / span,
        amplitudeError: Math.hypot(...term.amplitudeErrors) * peak,
        decayTime: exponent.re === 0 ? Infinity : -1 / exponent.re,
        exponentInterval: around(exponent.re, term.exponentErrors[0] / span),
        amplitudeInterval: around(amplitude.re, term.amplitudeErrors[0] * peak),
      };
    })
    .sort((a, b) => b.exponent.re - a.exponent.re || b.exponent.im - a.exponent.im);

  const distance = ({ exponents }: Start): number =>
    model.exponents.reduce((sum, z) => sum + Math.min(1, ...exponents.map((w) => C.abs(C.sub(z, w)) / C.abs(z))), 0);
  const warnings = warningsOf(model, modes, scatter);
  if (errors && scatter / deviation > 1 + 3 / Math.sqrt(freedom))
    warnings.push(`the residuals are ${(scatter / deviation).toPrecision(2)} times the errors`);
  const misses = model.residuals.map((r, j) => Math.abs(r) / weights[j]);
  return {
    modes,
    baseline: model.baseline ? model.coefficients.at(-1)! * peak : 0,
    residual: peak * misses.reduce((a, b) => Math.max(a, b)),
    rms: peak * Math.sqrt(dot(misses, misses) / n),
    chiSquare: errors && model.misfit / deviation ** 2,
    freedom,
    center: (tabled.sort((a, b) => distance(a) - distance(b))[0]?.center ?? centers[0]) / span,
    converged: model.converged,
    warnings,
    at: (time) => sumAt(modes, requireNumber("t", time) - origin),
  };
}
