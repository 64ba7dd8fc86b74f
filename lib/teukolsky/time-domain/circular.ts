// The fluxes of a circular orbit from the time-domain solver: an independent check on the frequency domain.
import { range, sum } from "../../numeric/grid.js";
import { requireChoice, requireInteger, requireNumber, requireObject, requireOptions } from "../../numeric/guards.js";
import type { TaskOptions } from "../../numeric/task.js";
import { circularOrbit } from "../kerr.js";
import { lowestDegree } from "./angular.js";
import { type Evolution, evolveAll } from "./evolve.js";
import { absorbedFlux, horizonConstants } from "./fluxes.js";
import { chooseGrid, coarser, type EvolutionGrid } from "./grid.js";
import type { FieldMode } from "./recorder.js";
import { geodesicWorldline } from "./geodesic.js";

/** The numerical settings of `evolveCircular`. */
export interface CircularEvolutionOptions extends TaskOptions {
  /** Default: order 8, and as many harmonics as the mixing by the spin asks for. */
  grid?: Partial<EvolutionGrid>;
  /** Whether to repeat the runs on a coarser grid for `error`. Default true. */
  estimateError?: boolean;
}

/** The steady fluxes of a circular orbit, from the time domain. */
export interface CircularEvolution {
  /** (M/μ)² dE/dt of m and -m together, from every l. Negative is superradiance. */
  infinity: number;
  /** The same into the horizon. */
  horizon: number;
  /** A check on `horizon`: the same flux by `absorbedFlux`, whose time integrals hold on any orbit. */
  horizonByIntegrals: number;
  /** The shares of the spin-weighted spherical (not spheroidal) harmonics. */
  modes: { l: number; infinity: number; horizon: number }[];
  /** Relative errors, from the coarser grid and the last harmonic's share. Absent without `estimateError`. */
  error?: { infinity: number; horizon: number };
  /** The settings that were used. */
  grid: EvolutionGrid;
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

/** A bell over the times from `from` to `to`, of unit sum, whose means shut out every other frequency. */
function bell(time: Float64Array, from: number, to: number): Float64Array {
  const weights = time.map((t) => (t > from && t < to ? Math.sin((Math.PI * (t - from)) / (to - from)) ** 4 : 0));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** |amplitude|² of e^(-iωt) over the last `span` of a mode. */
function power({ t, re, im }: FieldMode, omega: number, span: number): number {
  const weights = bell(t, t[t.length - 1] - span, t[t.length - 1]);
  let [x, y] = [0, 0];
  weights.forEach((weight, k) => {
    if (weight === 0) return;
    const [cos, sin] = [Math.cos(omega * t[k]), Math.sin(omega * t[k])];
    x += weight * (re[k] * cos - im[k] * sin);
    y += weight * (re[k] * sin + im[k] * cos);
  });
  return x * x + y * y;
}

/**
 * Switches a circular orbit on and reads the steady fluxes of one m, for r up to 50.
 *
 * @example (await evolveCircular({ a: 0.9, r: 6, m: 2 })).infinity // 4.62137e-4
 */
export async function evolveCircular(
  source: { a: number; r: number; m: number },
  options: CircularEvolutionOptions = {},
): Promise<CircularEvolution> {
  const { a, r, m } = requireOptions("source", source, ["a", "r", "m"]);
  const {
    grid: given,
    estimateError = true,
    ...task
  } = requireOptions("options", options, ["grid", "estimateError", "signal", "onProgress"]);
  const { omega: orbital } = circularOrbit({ a, r: requireNumber("r", r, 1, 50) });
  const omega = orbital * requireInteger("m", m, 1, 40);
  const { radius, omega: dragging, kappa, scale } = horizonConstants(a);
  const p = omega - m * dragging;

  // At fixed m each further l has under a hundredth of the flux of the one before it, until aω mixes them.
  const harmonics = 5 + Math.floor(2 * Math.abs(a * omega));
  const grid = chooseGrid({ a, reach: r, wanted: 1 }, { order: 8, harmonics, ...requireObject("grid", given ?? {}) });
  const lMax = lowestDegree(2, m) + grid.harmonics - 1;
  // The slowest ringing lasts about 1/κ, and the switching on must be slow against the wave.
  const switchOn = Math.max(160, 12 / omega, 10 / kappa);
  const [span, ahead] = [Math.max(40, 8 / omega), 14 / kappa];
  const to = switchOn + span + 60 + r;
  const worldline = geodesicWorldline({ a, r }, { from: -100 - 4 * r, to: to + ahead + 100 + 4 * r });
  const grids = requireChoice("estimateError", estimateError, [false, true]) ? [grid, coarser(grid)] : [grid];
  const runs = await evolveAll(
    grids.flatMap((g) =>
      [-2, 2].map((s) => ({
        worldline,
        s,
        m,
        lMax,
        switchOn,
        from: 0,
        to: s < 0 ? to : to + ahead,
        spacing: 0.4,
        grid: g,
      })),
    ),
    task,
  );

  const shares = ([far, near]: Evolution[]): CircularEvolution["modes"] =>
    range(grid.harmonics).map((k) => ({
      l: far.infinity[k].l,
      infinity: power(far.infinity[k], omega, span) / omega ** 2,
      horizon: (2 * radius * omega * scale ** 2 * power(near.horizon[k], omega, span)) / (p * (p * p + kappa * kappa)),
    }));
  const total = (modes: CircularEvolution["modes"], key: "infinity" | "horizon"): number =>
    sum(modes.map((mode) => mode[key]));
  const modes = shares(runs);
  const rough = estimateError ? shares(runs.slice(2)) : undefined;
  const [infinity, horizon] = (["infinity", "horizon"] as const).map((key) => {
    const flux = total(modes, key);
    return {
      flux,
      error: rough ? Math.abs(total(rough, key) / flux - 1) + Math.abs(modes[modes.length - 1][key] / flux) : 0,
    };
  });

  const absorbed = absorbedFlux([runs[1]]);
  const weights = bell(absorbed.t, absorbed.reliableUntil - span, absorbed.reliableUntil);
  const warnings = [...runs[0].warnings];
  if (Math.max(infinity.error, horizon.error) > 1e-2) warnings.push("Two grids differ by over 1%: raise grid.points.");
  return {
    infinity: infinity.flux,
    horizon: horizon.flux,
    horizonByIntegrals: sum(weights.map((weight, k) => weight * absorbed.energy[k])),
    modes,
    error: rough && { infinity: infinity.error, horizon: horizon.error },
    grid,
    warnings,
  };
}
