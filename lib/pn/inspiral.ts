// The adiabatic inspiral at a few hundred nodes. Waveforms interpolate between them, whatever their sample rate.
import { ArgumentError } from "../numeric/errors.js";
import { requireChoice, requireFunction, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { findRoot } from "../numeric/solve.js";
import { readSeriesOptions, SERIES_OPTIONS, type PnOptions } from "./coefficients.js";
import { energyModel } from "./energy.js";
import { fluxModel } from "./flux.js";
import { type PnModel, refuseUnused, V_LIGHT_RING, V_LSO } from "./model.js";
import { chirpRatio, phasing } from "./phasing.js";
import { algebra, readSeries, type PnSeries, sumAt } from "./series.js";

/**
 * How the balance dE/dt = -F is solved. "T1" keeps the ratio of energy and flux as it is, "T2" expands dt/dv, "T4"
 * expands dv/dt and "T3" inverts t(v) as a series. "P" is "T1" with the Padé energy and the pole-factored Padé flux.
 */
export type Scheme = "T1" | "T2" | "T3" | "T4" | "P";

/** What drives an adiabatic inspiral, and how it is solved. */
export interface SchemeOptions extends Omit<PnOptions, "nu"> {
  /** Default: "T4", or "T1" when `energy` or `flux` is given. */
  scheme?: Scheme;
  /** For "T1" and "P": dE/dv over its Newtonian value. Any function of v will do. */
  energy?: (v: number) => number;
  /** For "T1" and "P": the flux over its Newtonian value. Any function of v will do. */
  flux?: (v: number) => number;
  /** For "T3": your own series in place of those of `phasing().inTime()`. */
  series?: { phase: PnSeries; frequency: PnSeries };
}

/** Options of `adiabaticInspiral`. */
export interface AdiabaticOptions extends SchemeOptions {
  /** m₁m₂/M², above 0 and at most 1/4. */
  nu: number;
  /** The first v. */
  from: number;
  /**
   * The last v; "test-mass", 1/√6; or "lso", as far as the model goes. Default: "lso" for "P", else "test-mass". The
   * inspiral always ends where the model fails.
   */
  to?: number | "test-mass" | "lso";
}

/**
 * "limit": the end asked for. "lso": dE/dv vanishes. "stall": the frequency all but stops rising. "pole": a pole of the
 * energy or the flux.
 */
export type Ending = "limit" | "lso" | "stall" | "pole";

/** An inspiral at a few hundred nodes, in units of the total mass. */
export interface AdiabaticInspiral {
  /** m₁m₂/M². */
  nu: number;
  /** The time over M, which is 0 at the end. */
  t: Float64Array;
  /** The orbit's azimuth, half the wave's phase, which is 0 at the start. */
  phi: Float64Array;
  /** (MΩ)^(1/3). */
  v: Float64Array;
  /** dφ/dt, which is v³; in "T3", whose phase and frequency are cut separately, only to the order asked for. */
  omega: Float64Array;
  /** Q = (32 ν v⁹/5) dt/dv, which is 1 for a Newtonian chirp. */
  ratio: Float64Array;
  /** Why it ended. */
  ending: Ending;
  /** An early end, or terms in ν that are not known. */
  warnings: string[];
}

export const SCHEME_OPTIONS = ["scheme", "order", "coefficientSet", "energy", "flux", "series"] as const;

/** The error of a cubic through the nodes' phases, in radians. */
const TOLERANCE = 1e-6;
/** The Q at which a chirp counts as stalled. */
const STALLED = 50;
export const LEAST_V = 0.005;

/** The relative step in v at which a cubic follows the phase to `TOLERANCE`. */
const stepAt = (v: number, nu: number): number =>
  Math.max(1e-4, Math.min(0.004, Math.sqrt(Math.sqrt(2 * TOLERANCE * nu * v * v * v * v * v))));

/** A curve in the parameter s, which is v or close to it. `ratio` is Q at s. */
interface Curve {
  ratio(s: number): number;
  /** Appends the node at s. */
  add(s: number, q: number): void;
}

function march(curve: Curve, nu: number, from: number, to: number): Ending {
  const healthy = (q: number): boolean => q > 0 && q < STALLED;
  let [s, q] = [from, curve.ratio(from)];
  if (!healthy(q)) throw new ArgumentError("from", from, "a velocity at which the model still chirps");
  curve.add(s, q);
  while (s < to) {
    const step = (s * stepAt(s, nu)) / Math.max(1, q);
    let next = s + 1.5 * step < to ? s + step : to;
    q = curve.ratio(next);
    if (!healthy(q)) {
      let good = s;
      for (let k = 0; k < 40; k++) {
        const middle = (good + next) / 2;
        if (healthy(curve.ratio(middle))) good = middle;
        else next = middle;
      }
      q = curve.ratio(good);
      if (good - s > 1e-3 * step) curve.add(good, q);
      return q < 1e-3 ? "lso" : "stall";
    }
    curve.add((s = next), q);
  }
  return "limit";
}

type Nodes = Record<"t" | "phi" | "v" | "omega" | "ratio", number[]>;

function append(nodes: Nodes, t: number, phi: number, v: number, omega: number, ratio: number): void {
  nodes.t.push(t);
  nodes.phi.push(phi);
  nodes.v.push(v);
  nodes.omega.push(omega);
  nodes.ratio.push(ratio);
}

/** Time and azimuth as integrals of Q, by Lobatto's four-point rule, two of whose points are the nodes. */
function quadrature(nodes: Nodes, nu: number, ratio: (v: number) => number): Curve {
  let [t, phi, last, lastQ] = [0, 0, 0, 0];
  const gather = (u: number, weight: number): void => {
    const cube = u * u * u;
    const dt = (5 * weight) / (384 * nu * cube * cube * cube);
    t += dt;
    phi += cube * dt;
  };
  return {
    ratio,
    add(v, q) {
      if (last > 0) {
        const h = v - last;
        const inner = (h * (1 - 1 / Math.sqrt(5))) / 2;
        gather(last, h * lastQ);
        gather(last + inner, 5 * h * ratio(last + inner));
        gather(v - inner, 5 * h * ratio(v - inner));
        gather(v, h * q);
      }
      append(nodes, t, phi, (last = v), v * v * v, (lastQ = q));
    },
  };
}

/** TaylorT3 in the parameter w = θ/2. */
function explicit(
  nodes: Nodes,
  nu: number,
  series: { phase: PnSeries; frequency: PnSeries },
): Curve & { v(w: number): number } {
  const inW = (name: "phase" | "frequency"): number[][] =>
    readSeries(`series.${name}`, series[name]).map((row, n) => row.map((c) => c * 2 ** n));
  const [phase, frequency] = [inW("phase"), inW("frequency")];
  const [speed, rise] = [algebra.differentiated(phase, -5), algebra.differentiated(frequency, 3)];
  const v = (w: number): number => w * Math.cbrt(sumAt(frequency, w));
  return {
    v,
    ratio: (w) => (v(w) / w) ** 11 / sumAt(rise, w),
    add: (w, q) =>
      append(nodes, -5 / (256 * nu * w ** 8), -sumAt(phase, w) / (32 * nu * w ** 5), v(w), w ** 3 * sumAt(speed, w), q),
  };
}

/** The parameter at which a rising v(w) first reaches the target, or where it stops rising. */
function reaching(v: (w: number) => number, target: number): number {
  let w = Math.min(target / 2, 0.1);
  while (v(1.02 * w) < target && v(1.02 * w) > v(w) && w < 1) w *= 1.02;
  return v(1.02 * w) >= target ? findRoot((u) => v(u) - target, w, 1.02 * w).root : 1.02 * w;
}

/**
 * The inspiral through a sequence of circular orbits, in units of the total mass.
 *
 * @example adiabaticInspiral({ nu: 0.25, from: 0.25, flux: fluxModel({ nu: 0.25, model: "pade" }) }).phi.at(-1)
 */
export function adiabaticInspiral(options: AdiabaticOptions): AdiabaticInspiral {
  requireOptions("options", options, [...SERIES_OPTIONS, ...SCHEME_OPTIONS, "from", "to"]);
  const { warnings, ...given } = readSeriesOptions(options);
  const nu = requirePositive("nu", given.nu);
  const scheme = requireChoice("scheme", options.scheme ?? (options.energy || options.flux ? "T1" : "T4"), [
    "T1",
    "T2",
    "T3",
    "T4",
    "P",
  ]);
  refuseUnused(options, scheme, { energy: ["T1", "P"], flux: ["T1", "P"], series: ["T3"] });
  const { to = scheme === "P" ? "lso" : "test-mass" } = options;
  const limit =
    typeof to === "number"
      ? requireNumber("to", to, 0, 1)
      : requireChoice("to", to, ["test-mass", "lso"]) === "lso"
        ? 1
        : V_LSO;
  const from = requireNumber("from", options.from, LEAST_V, limit * (1 - 1e-3));

  const nodes: Nodes = { t: [], phi: [], v: [], omega: [], ratio: [] };
  let ending: Ending;
  if (scheme === "T3") {
    const curve = explicit(nodes, nu, options.series ?? phasing(given).inTime());
    ending = march(curve, nu, reaching(curve.v, from), reaching(curve.v, limit));
  } else if (scheme === "T2" || scheme === "T4") {
    const series = scheme === "T2" ? chirpRatio(given) : algebra.power(chirpRatio(given), -1);
    ending = march(
      quadrature(nodes, nu, scheme === "T2" ? (v) => sumAt(series, v) : (v) => 1 / sumAt(series, v)),
      nu,
      from,
      limit,
    );
  } else {
    const energy = requireFunction(
      "energy",
      options.energy ?? energyModel({ ...given, model: scheme === "P" ? "pade" : "taylor" }),
    );
    const flux = requireFunction(
      "flux",
      options.flux ?? fluxModel({ ...given, model: scheme === "P" ? "pole-pade" : "taylor" }),
    );
    // A pole beside a zero is too narrow for any step to notice, so the models are asked for theirs.
    const pole = Math.min(
      ...[energy, flux].flatMap((model) => (model as Partial<PnModel>).poles ?? []).filter((v) => v > from),
    );
    const ratio = (v: number): number => {
      const [slope, loss] = [energy(v), flux(v)];
      if (Number.isNaN(slope + loss))
        throw new ArgumentError(`${Number.isNaN(slope) ? "energy" : "flux"}(${v})`, NaN, "a number");
      return slope / loss;
    };
    ending = march(quadrature(nodes, nu, ratio), nu, from, Math.min(limit, pole * (1 - 1e-9)));
    if (pole < limit && nodes.v[nodes.v.length - 1] > 0.99 * pole) {
      ending = "pole";
      warnings.push(`A pole of the model, at v = ${pole.toPrecision(5)}, ends the inspiral early.`);
    }
  }
  if (nodes.t.length < 2) throw new ArgumentError("from", from, "below the velocity at which the model ends");
  if (ending === "stall")
    warnings.push(`The model stops chirping at v = ${nodes.v[nodes.v.length - 1].toPrecision(4)}, and ends there.`);
  if (ending === "limit" && limit > V_LIGHT_RING)
    warnings.push(
      `The inspiral runs on to v = ${limit.toPrecision(4)}, past the light ring of a test mass: its end means little.`,
    );
  const [end, zero] = [nodes.t[nodes.t.length - 1], nodes.phi[0]];
  const [t, phi, v, omega, ratio] = Object.values(nodes).map((values) => new Float64Array(values));
  for (let k = 0; k < t.length; k++) {
    t[k] -= end;
    phi[k] -= zero;
  }
  return { nu, t, phi, v, omega, ratio, ending, warnings };
}
