// The field of several runs put back together in the equatorial plane.
import { ArgumentError } from "../../numeric/errors.js";
import { requireInteger, requireList, requireNumber, requireObject } from "../../numeric/guards.js";
import { cubicSpline } from "../../numeric/spline.js";
import { harmonicsAt, lowestDegree } from "./angular.js";
import type { Evolution } from "./evolve.js";

/**
 * ψ(ρ, ϕ) on the equator in snapshot `index` of runs that differ in m ≥ 0, their mirror images included, which make it real. It is NaN
 * inside the horizon and beyond null infinity, which leaves a gap in a picture. ρ may be up to twice its value at
 * null infinity, for the corners of a square.
 */
export function equatorialField(runs: readonly Evolution[], index: number): (rho: number, phi: number) => number {
  const parts = Array.from(requireList("runs", runs), (run, k) => {
    const { s, m, snapshots, grid } = requireObject(`runs[${k}]`, run, ["snapshots", "grid"]);
    if (grid.slicing !== runs[0].grid.slicing)
      throw new ArgumentError(`runs[${k}].grid.slicing`, grid.slicing, "the first run's");
    if (snapshots.length === 0) throw new ArgumentError(`runs[${k}].snapshots`, snapshots, "asked for in the run");
    const { rho, modes } = snapshots[requireInteger("index", index, 0, snapshots.length - 1)];
    const lowest = lowestDegree(s, m);
    const { values } = harmonicsAt(s, m, modes[modes.length - 1].l - lowest + 1, Math.PI / 2);
    const [re, im] = (["re", "im"] as const).map((part) =>
      cubicSpline(
        rho,
        rho.map((_, i) => modes.reduce((total, mode) => total + values[mode.l - lowest] * mode[part][i], 0)),
      ),
    );
    return { m, re, im, from: rho[0], to: rho[rho.length - 1] };
  });
  return (rho, phi) => {
    requireNumber("rho", rho, 0, 2 * parts[0].to);
    requireNumber("phi", phi);
    if (!(rho >= parts[0].from && rho <= parts[0].to)) return NaN;
    let total = 0;
    for (const { m, re, im } of parts)
      total += (m === 0 ? 1 : 2) * (re.at(rho) * Math.cos(m * phi) - im.at(rho) * Math.sin(m * phi));
    return total;
  };
}
