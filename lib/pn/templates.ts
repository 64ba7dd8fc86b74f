import { frequencyAt, type Masses, massParameters, velocityAt } from "../detection/masses.js";
import { aliasWarnings, readView, type Strain, type ViewOptions } from "../detection/strain.js";
import { type FrequencyWaveform, requireSamples } from "../detection/waveform.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { polarToCartesian } from "../numeric/polar.js";
import { fill, slopes } from "./hermite.js";
import {
  adiabaticInspiral,
  type Ending,
  type AdiabaticInspiral,
  LEAST_V,
  SCHEME_OPTIONS,
  type SchemeOptions,
} from "./inspiral.js";
import { V_LSO } from "./model.js";

/** The options that `timeWaveform` and `frequencyWaveform` share. */
export interface TemplateOptions extends Masses, ViewOptions, SchemeOptions {
  /** The first wave frequency, in hertz. `phase` is the wave's phase there. */
  low: number;
  /** The last, in hertz; or "test-mass" or "lso", as in `adiabaticInspiral`. */
  to?: number | "test-mass" | "lso";
}

/** Options of `timeWaveform`. */
export interface TimeOptions extends TemplateOptions {
  /** In hertz. Default 4096. */
  sampleRate?: number;
}

/** Options of `frequencyWaveform`. */
export interface FrequencyOptions extends Omit<TemplateOptions, "scheme"> {
  /** "F2" (the default) and "F1" are the stationary-phase forms of "T2" and "T1"; any other scheme has one too. */
  scheme?: "F1" | "F2" | TemplateOptions["scheme"];
  /** In hertz. Default: the inverse of the power of two seconds that holds the waveform. */
  frequencyStep?: number;
  /**
   * "newtonian" (the default) is f^(-7/6). "adiabatic" multiplies it by √Q, for the model's own rate of chirp; a function
   * of v gives that Q.
   */
  amplitude?: "newtonian" | "adiabatic" | ((v: number) => number);
}

/** How a template ended. */
export interface TemplateEnd {
  /** Why it ended. */
  ending: Ending;
  /** The last wave frequency, in hertz. */
  high: number;
  /** An early end, aliasing, or terms in ν that are not known. */
  warnings: string[];
}

const OPTIONS = [...SCHEME_OPTIONS, "m1", "m2", "low", "to", "distance", "inclination", "phase"] as const;

function evolve(
  options: TemplateOptions,
): AdiabaticInspiral & { seconds: number; high: number; view: ReturnType<typeof readView> } {
  const { mass, nu, seconds } = massParameters(options);
  const { scheme, order, coefficientSet, energy, flux, series, low, to } = options;
  const view = readView(options, mass);
  const end = typeof to === "number" ? Math.min(1, velocityAt(requirePositive("to", to), mass)) : to;
  if (typeof to === "string") requireChoice("to", to, ["test-mass", "lso"]);
  const top = frequencyAt(typeof end === "number" ? end : to === "lso" || (!to && scheme === "P") ? 1 : V_LSO, mass);
  if (requirePositive("low", low) > 0.99 * top)
    throw new ArgumentError("low", low, `below ${top.toPrecision(4)} Hz, where this inspiral ends`);
  const from = velocityAt(low, mass);
  if (from < LEAST_V)
    throw new ArgumentError("low", low, `above ${frequencyAt(LEAST_V, mass).toPrecision(4)} Hz, for these masses`);
  let inspiral: AdiabaticInspiral;
  try {
    inspiral = adiabaticInspiral({ nu, from, to: end, scheme, order, coefficientSet, energy, flux, series });
  } catch (error) {
    if (!(error instanceof ArgumentError && error.argument === "from")) throw error;
    throw new ArgumentError(
      "low",
      low,
      `a frequency at which the ${scheme ?? "chosen"} model still chirps, for these masses`,
    );
  }
  return { ...inspiral, seconds, view, high: frequencyAt(inspiral.v[inspiral.v.length - 1], mass) };
}

/** dω/dt of the wave. It is not the derivative of TaylorT3's phase, which is cut apart from its frequency. */
function chirpRate(nu: number, v: number, ratio: number): number {
  const cube = v * v * v;
  return (38.4 * nu * cube * cube * cube * v * v) / ratio;
}

/**
 * The restricted waveform h₊ = (4νM/R) v² cos φ (seen face on) of an adiabatic inspiral that ends at time 0.
 *
 * @example timeWaveform({ m1: 1.4, m2: 1.4, low: 30, scheme: "T4" }).plus
 */
export function timeWaveform(options: TimeOptions): Strain & TemplateEnd {
  const sampleRate = requirePositive(
    "sampleRate",
    requireOptions("options", options, [...OPTIONS, "sampleRate"]).sampleRate ?? 4096,
  );
  const { nu, t, phi, v, omega, ratio, seconds, view, ending, high, warnings } = evolve(options);
  const step = 1 / (sampleRate * seconds);
  const count = requireSamples("low", options.low, Math.floor(-t[0] / step) + 1);
  if (count < 2)
    throw new ArgumentError("sampleRate", sampleRate, `high enough for two samples in ${-t[0] * seconds} s`);
  const [plus, cross] = [new Float64Array(count), new Float64Array(count)];
  const cos = Math.cos(view.inclination);
  const [size, phase, rate, chirp] = [0, 1, 2, 3].map(() => new Float64Array(v.length));
  for (let k = 0; k < v.length; k++) {
    size[k] = 2 * nu * view.scale * (1 + cos * cos) * v[k] * v[k];
    phase[k] = 2 * phi[k] + view.phase;
    rate[k] = 2 * omega[k];
    chirp[k] = chirpRate(nu, v[k], ratio[k]);
  }
  fill(plus, 0, t[0], step, [t, size, slopes(t, size)]);
  fill(cross, 0, t[0], step, options.scheme === "T3" ? [t, phase, rate] : [t, phase, rate, chirp]);
  polarToCartesian(plus, cross);
  if (cos !== 1) for (let k = 0; k < count; k++) cross[k] *= (2 * cos) / (1 + cos * cos);
  return {
    sampleRate,
    start: t[0] * seconds,
    plus,
    cross,
    ending,
    high,
    warnings: [...warnings, ...aliasWarnings(high, sampleRate)],
  };
}

/**
 * The transform of `timeWaveform`'s h₊ in the stationary-phase approximation, from `low` to the inspiral's end.
 *
 * @example frequencyWaveform({ m1: 1.4, m2: 1.4, low: 20, frequencyStep: 1 / 256 })
 */
export function frequencyWaveform(
  options: FrequencyOptions,
): FrequencyWaveform & TemplateEnd & { re: Float64Array; im: Float64Array } {
  requireOptions("options", options, [...OPTIONS, "frequencyStep", "amplitude"]);
  const { amplitude = "newtonian" } = options;
  const adiabatic =
    typeof amplitude === "function" ||
    requireChoice("amplitude", amplitude, ["newtonian", "adiabatic"]) === "adiabatic";
  const named = requireChoice("scheme", options.scheme ?? (options.energy || options.flux ? "F1" : "F2"), [
    "F1",
    "F2",
    "T1",
    "T2",
    "T3",
    "T4",
    "P",
  ]);
  const { nu, t, phi, v, ratio, seconds, view, ending, high, warnings } = evolve({
    ...options,
    scheme: named === "F1" ? "T1" : named === "F2" ? "T2" : named,
  });
  const frequencyStep = requirePositive(
    "frequencyStep",
    options.frequencyStep ?? 2 ** -Math.ceil(Math.log2(1 - t[0] * seconds)),
  );
  const count = requireSamples("frequencyStep", frequencyStep, Math.floor(high / frequencyStep) + 1);
  const first = Math.ceil(options.low / frequencyStep - 1e-9);
  if (first >= count)
    throw new ArgumentError(
      "frequencyStep",
      frequencyStep,
      `fine enough for a bin between ${options.low} and ${high} Hz`,
    );

  // In ω = 2πMf the phase is φ - ωt + π/4 and its slope is -t. The modulus is half the amplitude over √(df/dt).
  const unit = view.scale * seconds * (1 + Math.cos(view.inclination) ** 2) * Math.sqrt((5 * Math.PI * nu) / 96);
  const rate =
    typeof amplitude === "function" ? v.map((u) => requireNumber(`amplitude(${u})`, amplitude(u), 0)) : ratio;
  const [omega, size, sizeSlope, angle, angleSlope, angleBend] = [0, 1, 2, 3, 4, 5].map(
    () => new Float64Array(v.length),
  );
  for (let k = 0; k < v.length; k++) {
    const cube = v[k] * v[k] * v[k];
    omega[k] = 2 * cube;
    size[k] = (unit * Math.sqrt((adiabatic ? rate[k] : 1) / v[k])) / cube;
    sizeSlope[k] = (-7 * size[k]) / (6 * omega[k]);
    angle[k] = 2 * phi[k] + view.phase - omega[k] * t[k] + Math.PI / 4;
    angleSlope[k] = -t[k];
    angleBend[k] = -1 / chirpRate(nu, v[k], ratio[k]);
  }
  const [re, im] = [new Float64Array(count), new Float64Array(count)];
  const step = 2 * Math.PI * seconds * frequencyStep;
  fill(re, first, 0, step, [omega, size, adiabatic ? slopes(omega, size) : sizeSlope]);
  fill(im, first, 0, step, named === "T3" ? [omega, angle, angleSlope] : [omega, angle, angleSlope, angleBend]);
  polarToCartesian(re, im, first);
  return { frequencyStep, re, im, ending, high, warnings };
}
