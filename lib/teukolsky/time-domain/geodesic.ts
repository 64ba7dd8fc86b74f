// Equatorial geodesics as worldlines.
import { ArgumentError } from "../../numeric/errors.js";
import { linspace } from "../../numeric/grid.js";
import { requireChoice, requireNumber, requireOptions } from "../../numeric/guards.js";
import { type OdeSolution, solveOde } from "../../numeric/ode.js";
import { findRoot } from "../../numeric/solve.js";
import { circularOrbit, eventHorizon, lightRing, requireSpin } from "../kerr.js";
import type { SampledWorldline } from "./worldline.js";

/** du^r/d(proper time) on an equatorial geodesic. */
export function radialAcceleration(a: number, energy: number, momentum: number, r: number): number {
  return (
    -1 / r ** 2 + (momentum ** 2 - a * a * (energy ** 2 - 1)) / r ** 3 - (3 * (momentum - a * energy) ** 2) / r ** 4
  );
}

/** Where an orbit in Boyer-Lindquist time is ended, since it would never reach the horizon. */
export function lastRadius(a: number): number {
  const { radius } = eventHorizon(a);
  return radius + 1e-4 * (lightRing(a) - radius);
}

/** Times at which splines hold a solution to about its own accuracy. */
export function splineTimes({ times }: Pick<OdeSolution, "times">, longest = 2): number[] {
  const pieces = [...times.subarray(1)].flatMap((end, k) =>
    linspace(times[k], end, 1 + Math.max(6, Math.ceil(Math.abs(end - times[k]) / longest))).slice(1),
  );
  return [times[0], ...pieces];
}

/**
 * A geodesic by its state at t = 0, where φ = 0: circular at `r`; at the `apoapsis` of a bound orbit; at a turning point
 * `r` with some `angularMomentum`; or, with an `energy` too, moving in (or `outward`) through `r`.
 */
export type GeodesicStart =
  | { a: number; r: number; angularMomentum?: number; energy?: number; outward?: boolean }
  | { a: number; periapsis: number; apoapsis: number };

/** The radius, energy, angular momentum and u^r at t = 0. */
function initialState(start: GeodesicStart): number[] {
  if (typeof start === "object" && start !== null && "apoapsis" in start) {
    const { a, periapsis, apoapsis } = requireOptions("start", start, ["a", "periapsis", "apoapsis"]);
    requireNumber("apoapsis", apoapsis, requireNumber("periapsis", periapsis, lightRing(a)));
    const [p, e] = [2 / (1 / periapsis + 1 / apoapsis), (apoapsis - periapsis) / (apoapsis + periapsis)];
    // Matching the radial cubic to its roots leaves one equation for x = L - aE; the separatrix bounds x.
    const energy = (x: number): number => Math.sqrt(1 - ((1 - e * e) / p) * (1 - (x * x * (1 - e * e)) / p ** 2));
    const defect = (x: number): number => x * x * (1 - (3 + e * e) / p) + 2 * a * energy(x) * x + a * a - p;
    const most = p / Math.sqrt((1 + e) * (3 - e));
    if (!(defect(most) > 0)) throw new ArgumentError("periapsis", periapsis, "outside the separatrix of bound orbits");
    const x = findRoot(defect, 0, most).root;
    return [apoapsis, energy(x), x + a * energy(x), 0];
  }
  const { a, r, outward = false } = requireOptions("start", start, ["a", "r", "angularMomentum", "energy", "outward"]);
  requireNumber("r", r, lastRadius(a), 1e6);
  if (start.angularMomentum === undefined && start.energy === undefined) {
    const { energy, angularMomentum } = circularOrbit({ a, r });
    return [r, energy, angularMomentum, 0];
  }
  const momentum = requireNumber("angularMomentum", start.angularMomentum);
  const [delta, girth] = [r * r - 2 * r + a * a, r * r + a * a + (2 * a * a) / r];
  const least = (2 * a * momentum) / (r * girth) + Math.sqrt((delta / girth) * (1 + momentum ** 2 / girth));
  if (start.energy === undefined) return [r, least, momentum, 0];
  const energy = requireNumber("energy", start.energy, least);
  const square = ((r * r + a * a) * energy - a * momentum) ** 2 - delta * (r * r + (momentum - a * energy) ** 2);
  const sign = requireChoice("outward", outward, [false, true]) ? 1 : -1;
  return [r, energy, momentum, (sign * Math.sqrt(Math.max(0, square))) / (r * r)];
}

/**
 * An equatorial geodesic from t = `from` (0 or earlier) to `to`, or until it reaches the horizon.
 *
 * @example geodesicWorldline({ a: 0.5, periapsis: 6, apoapsis: 12 }, { to: 800 })
 */
export function geodesicWorldline(start: GeodesicStart, span: { from?: number; to: number }): SampledWorldline {
  const [r0, energy, momentum, velocity] = initialState(start);
  const a = requireSpin(start.a);
  const { from = 0, to } = requireOptions("span", span, ["from", "to"]);
  requireNumber("from", from, -1e6, 0);
  requireNumber("to", to, 1, 1e6);
  const circular = Object.keys(start).every((key) => key === "a" || key === "r");
  const [x, end] = [momentum - a * energy, lastRadius(a)];
  const slope = (_: number, [r, speed]: Float64Array, out: Float64Array): void => {
    const lift = ((r * r + a * a) * energy - a * momentum) / (r * r - 2 * r + a * a);
    const clock = (r * r) / (a * x + (r * r + a * a) * lift);
    out[0] = speed * clock;
    // An unstable circular orbit would leave its radius through rounding alone.
    out[1] = circular ? 0 : radialAcceleration(a, energy, momentum, r) * clock;
    out[2] = ((x + a * lift) / (r * r)) * clock;
  };
  const follow = (until: number): number[][] => {
    const events = [{ condition: (_: number, y: Float64Array) => y[0] - end, terminal: true }];
    const solution = solveOde(slope, [r0, velocity, 0], [0, until], { tolerance: 1e-13, events });
    return splineTimes(solution).map((time) => [time, ...solution.at(time)]);
  };
  const rows = [...(from < 0 ? follow(from).slice(1).reverse() : []), ...follow(to)];
  const [t, r, radialVelocity, phi] = [0, 1, 2, 3].map((k) => Float64Array.from(rows, (row) => row[k]));
  return { a, t, r, phi, energy: t.map(() => energy), angularMomentum: t.map(() => momentum), radialVelocity };
}
