// Equatorial worldlines as samples in Boyer-Lindquist coordinates: their checks, and the momenta that they imply.
import { ArgumentError } from "../../numeric/errors.js";
import { requireFiniteList } from "../../numeric/guards.js";
import { cubicSpline } from "../../numeric/spline.js";
import { eventHorizon, lightRing, requireSpin } from "../kerr.js";
import { ingoingShift } from "./slicing.js";

/**
 * A particle's path in the equatorial plane, dense enough for cubic splines. One that ends falling inside the light
 * ring is a plunge, and is carried through the horizon as a geodesic.
 */
export interface Worldline {
  /** The hole's spin. */
  a: number;
  /** The rising times and the radii, in the coordinates of Boyer and Lindquist and in units of M. */
  t: ArrayLike<number>;
  r: ArrayLike<number>;
  /** In radians and continuous, not reduced to one turn. */
  phi: ArrayLike<number>;
  /**
   * -u_t, u_φ and u^r. Give all three, or none: then they come from the slopes of r and φ, and a plunge is a geodesic
   * from halfway between the light ring and the horizon, since further in the slopes no longer fix them.
   */
  energy?: ArrayLike<number>;
  angularMomentum?: ArrayLike<number>;
  radialVelocity?: ArrayLike<number>;
}

/** A worldline with its momenta. */
export type SampledWorldline = { a: number } & Record<Exclude<keyof Worldline, "a">, Float64Array>;

type Path = Pick<SampledWorldline, "a" | "t" | "r" | "phi">;

const MOMENTA = ["energy", "angularMomentum", "radialVelocity"] as const;
const COLUMNS = ["t", "r", "phi", ...MOMENTA] as const;

/** 0 at the horizon, and 1 at the light ring of orbits that turn in the given sense. */
function height(a: number, r: number, sense: number): number {
  const { radius } = eventHorizon(a);
  return (r - radius) / (lightRing(sense < 0 ? -a : a) - radius);
}

/** Inside its light ring nothing that falls freely turns back. */
export function plunges({ a, r, angularMomentum, radialVelocity }: SampledWorldline): boolean {
  const last = r.length - 1;
  return radialVelocity[last] < 0 && height(a, r[last], angularMomentum[last]) < 1;
}

/** The samples for which `keep` holds. */
export function someSamples<L extends Worldline>(line: L, keep: (k: number) => boolean): L {
  const columns = COLUMNS.filter((name) => line[name] !== undefined).map((name) => [
    name,
    Float64Array.from(line[name]!).filter((_, k) => keep(k)),
  ]);
  return { a: line.a, ...Object.fromEntries(columns) };
}

function requireOutside({ a, r }: Path): void {
  const { radius } = eventHorizon(a);
  const k = r.findIndex((x) => x <= radius);
  if (k >= 0) throw new ArgumentError(`worldline.r[${k}]`, r[k], `outside the horizon, at r = ${radius}`);
}

/** The momenta from the slopes. That of the tortoise radius stays accurate as the particle nears the horizon. */
function withMomenta(whole: Path): SampledWorldline {
  const { a } = whole;
  const reach = (level: number): number => 1 + whole.r.findLastIndex((x) => height(a, x, a) >= level);
  const [last, known] = [Math.max(3, reach(0.5)), reach(0.05)];
  const path = someSamples(whole, (k) => k <= last || k < known);
  requireOutside(path);
  const shift = ingoingShift(a);
  const tortoise = cubicSpline(
    path.t,
    path.r.map((x) => x + shift(x).time),
  );
  const angular = cubicSpline(path.t, path.phi);
  const { t, r, phi } = someSamples(path, (k) => k <= last);
  const [energy, angularMomentum, radialVelocity] = MOMENTA.map(() => new Float64Array(t.length));
  r.forEach((x, k) => {
    const delta = x * x - 2 * x + a * a;
    const [speed, omega] = [(tortoise.derivative(t[k]) * delta) / (x * x + a * a), angular.derivative(t[k])];
    const [e, l] = [1 - 2 / x + (2 * a * omega) / x, (x * x + a * a + (2 * a * a) / x) * omega - (2 * a) / x];
    const norm = e - l * omega - (x * speed) ** 2 / delta;
    if (!(norm > 0)) {
      throw new ArgumentError(
        `worldline.r[${k}]`,
        x,
        `on a path slower than light (t = ${t[k]}): are t and r in units of M, phi in radians, and the samples close and precise?`,
      );
    }
    [energy[k], angularMomentum[k], radialVelocity[k]] = [e, l, speed].map((value) => value / Math.sqrt(norm));
  });
  return { a, t, r, phi, energy, angularMomentum, radialVelocity };
}

/** Refuses momenta that are not those of a unit mass, or that lead elsewhere than the samples do. */
function requireOwnMomenta({ a, t, r, phi, energy, angularMomentum, radialVelocity }: SampledWorldline): void {
  const rates = Array.from(r, (x, k) => {
    const [delta, excess] = [x * x - 2 * x + a * a, angularMomentum[k] - a * energy[k]];
    const p = (x * x + a * a) * energy[k] - a * angularMomentum[k];
    const defect = p * p - delta * (x * x + excess * excess) - (x * x * radialVelocity[k]) ** 2;
    if (!(Math.abs(defect) < 0.01 * p * p)) {
      throw new ArgumentError(
        `worldline.energy[${k}]`,
        energy[k],
        "-u_t of a four-velocity of unit norm, with angularMomentum = u_φ and radialVelocity = u^r",
      );
    }
    const clock = a * excess + ((x * x + a * a) * p) / delta;
    return [(x * x * radialVelocity[k]) / clock, (excess + (a * p) / delta) / clock];
  });
  let [astray, length] = [0, 1e-3 * (t[t.length - 1] - t[0])];
  for (let k = 1; k < t.length; k++) {
    const [dr, dphi] = [0, 1].map((n) => ((rates[k - 1][n] + rates[k][n]) * (t[k] - t[k - 1])) / 2);
    astray += Math.hypot(r[k] - r[k - 1] - dr, r[k] * (phi[k] - phi[k - 1] - dphi));
    length += Math.hypot(dr, r[k] * dphi);
  }
  if (astray > 0.1 * length) {
    throw new ArgumentError(
      "the worldline's relative departure from the motion that its momenta give",
      Number((astray / length).toPrecision(2)),
      "under 0.1: check their signs and the units of t, or leave them out",
    );
  }
}

/** The worldline checked, with its momenta, and with nothing else that the object may carry. */
export function completeWorldline(line: Worldline): SampledWorldline {
  if (typeof line !== "object" || line === null)
    throw new ArgumentError("worldline", line, "an object { a, t, r, phi }");
  const a = requireSpin(line.a);
  const t = new Float64Array(requireFiniteList("worldline.t", line.t, 4));
  const column = (name: (typeof COLUMNS)[number]): Float64Array =>
    new Float64Array(requireFiniteList(`worldline.${name}`, line[name] as ArrayLike<number>, t.length, t.length));
  const path = { a, t, r: column("r"), phi: column("phi") };
  const { phi } = path;
  for (let k = 1; k < t.length; k++) {
    if (t[k] <= t[k - 1]) throw new ArgumentError(`worldline.t[${k}]`, t[k], `above the time before it, ${t[k - 1]}`);
    if (Math.abs(phi[k] - phi[k - 1]) > Math.PI) {
      throw new ArgumentError(
        `worldline.phi[${k}]`,
        phi[k],
        `within π of the angle before it, ${phi[k - 1]}: give radians, made continuous by unwrapPhase`,
      );
    }
  }
  if (MOMENTA.every((name) => line[name] === undefined)) return withMomenta(path);
  const [energy, angularMomentum, radialVelocity] = MOMENTA.map(column);
  const complete = { ...path, energy, angularMomentum, radialVelocity };
  requireOutside(complete);
  requireOwnMomenta(complete);
  return complete;
}
