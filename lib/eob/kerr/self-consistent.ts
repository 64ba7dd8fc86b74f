// Radiation reaction with no analytic flux: the orbit is driven by the fluxes that Teukolsky's equation gives for it.
import { argMax, linspace, range } from "../../numeric/grid.js";
import { requireChoice, requireFunction, requireInteger, requireNumber, requireOptions } from "../../numeric/guards.js";
import { cubicSpline } from "../../numeric/spline.js";
import { checkpoint, type TaskOptions } from "../../numeric/task.js";
import { circularFlux } from "../../teukolsky/circular-flux.js";
import { circularOrbit, eventHorizon, innermostStableOrbit, lightRing } from "../../teukolsky/kerr.js";
import { evolveAll } from "../../teukolsky/time-domain/evolve.js";
import { absorbedFlux, fadedAbsorption, radiatedFlux } from "../../teukolsky/time-domain/fluxes.js";
import type { EvolutionGrid } from "../../teukolsky/time-domain/grid.js";
import type { EvolutionProblem } from "../../teukolsky/time-domain/problem.js";
import { strainModes } from "../../teukolsky/time-domain/waveform.js";
import type { KerrFlux } from "./flux.js";
import { type KerrBinary, type KerrInspiral, kerrInspiral } from "./inspiral.js";
import { gentleStart, mergerTime } from "./plunge.js";

/** Which fluxes act, and how long the passes go on. */
export interface SelfConsistentOptions extends TaskOptions {
  /** Whether the horizon's flux acts too. Default true. */
  horizon?: boolean;
  /** The most passes through the solver, 0 to 20. Default 4. */
  passes?: number;
  /** The passes end once the merger's time moves by less than this. Default 0.1. */
  tolerance?: number;
  /** The flux of the first orbit. Default: that of circular orbits, from the frequency domain. */
  guess?: KerrFlux;
  /** The highest l and m at infinity. Each m counts its four lowest l. Default 8. */
  lMax?: number;
  /** The same at the horizon. Default 4. */
  horizonLMax?: number;
  /** Default: 90 points, and two harmonics beyond those that count, five at most. */
  grid?: Partial<EvolutionGrid>;
}

/** One orbit and the fluxes of its waves. */
export interface SelfConsistentPass {
  /** The orbit that was evolved. */
  orbit: KerrInspiral;
  /** The orbit's time, which is also the retarded time at infinity and the advanced time at the horizon. */
  t: Float64Array;
  /** dJ/dt over (μ/M)²: what drove the orbit. */
  applied: Float64Array;
  /** What its waves carry to infinity. */
  infinity: Float64Array;
  /** What they carry into the horizon. */
  horizon: Float64Array;
  /** The peak of their sum. */
  peak: { t: number; flux: number };
  /** How far the merger moves when these fluxes drive the next orbit. */
  shift: number;
}

/** An orbit that is driven by its own waves. */
export interface SelfConsistentInspiral {
  /** The last orbit. */
  orbit: KerrInspiral;
  /** The flux that drives it. */
  flux: KerrFlux;
  /** In the order in which they were made. */
  passes: SelfConsistentPass[];
  /** Whether the last one moved the merger by less than the `tolerance`. */
  converged: boolean;
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

/** Circular orbits' flux, continued as a constant from a third of the way between the last stable orbit and the light ring. */
function circularGuess({ a, r: first }: KerrBinary, lMax: number, absorb: boolean): KerrFlux {
  const inner = (2 * innermostStableOrbit(a) + lightRing(a)) / 3;
  const logs = linspace(Math.log(inner), Math.log(1.02 * requireNumber("r", first, inner)), 24);
  const fluxes = logs.map(Math.exp).map((r) => {
    const { infinity, horizon } = circularFlux({ a, r }, { lMax });
    return Math.log((infinity + (absorb ? horizon : 0)) / circularOrbit({ a, r }).omega);
  });
  const spline = cubicSpline(logs, fluxes, { extrapolate: true });
  const { radius } = eventHorizon(a);
  return ({ r }) =>
    Math.exp(spline.at(Math.log(Math.max(r, inner)))) * Math.min(1, (r - radius) / (lightRing(a) - radius));
}

/**
 * A measured flux as a function of the radius, which unlike the time hardly changes from pass to pass. Before the
 * waves have settled it keeps the shape of the flux that drove the orbit.
 */
function byRadius(orbit: KerrInspiral, time: Float64Array, total: Float64Array, earlier: KerrFlux): KerrFlux {
  const rows = [{ ...orbit.at(time[0]), flux: total[0] }];
  // Wide knots keep the solver's ripples from exciting the orbit's eccentricity.
  const gap = (orbit.binary.r - eventHorizon(orbit.a).radius) / 150;
  for (let k = 1; k < time.length && time[k] < orbit.end.t; k++) {
    const state = orbit.at(time[k]);
    if (state.r < rows[rows.length - 1].r - gap) rows.push({ ...state, flux: total[k] });
  }
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const scale = first.flux / earlier(first);
  const spline = cubicSpline(
    rows.map(({ r }) => -r),
    rows.map(({ flux }) => flux),
  );
  return (state) => (state.r > first.r ? scale * earlier(state) : spline.at(-Math.max(state.r, last.r)));
}

const SPACING = 0.5;

/**
 * Alternates orbit and waves until they agree. The horizon's flux fades out shortly before the particle arrives there.
 * A pass costs a run over the whole orbit for each m, at both s = -2 and s = 2.
 */
export async function selfConsistentInspiral(
  binary: KerrBinary,
  options: SelfConsistentOptions = {},
): Promise<SelfConsistentInspiral> {
  requireOptions("options", options, [
    "horizon",
    "passes",
    "tolerance",
    "guess",
    "lMax",
    "horizonLMax",
    "grid",
    "signal",
    "onProgress",
  ]);
  const {
    horizon: absorb = true,
    passes: most = 4,
    tolerance = 0.1,
    lMax = 8,
    horizonLMax = 4,
    signal,
    onProgress,
  } = options;
  requireOptions("binary", binary, ["a", "r", "nu"]);
  requireChoice("horizon", absorb, [false, true]);
  requireInteger("passes", most, 0, 20);
  requireNumber("tolerance", tolerance, 0);
  requireInteger("lMax", lMax, 2, 20);
  requireInteger("horizonLMax", horizonLMax, 2, 20);
  let flux =
    options.guess === undefined ? circularGuess(binary, lMax, absorb) : requireFunction("guess", options.guess);
  let orbit = kerrInspiral(binary, { flux });
  const passes: SelfConsistentPass[] = [];
  const warnings = new Set<string>();
  const agreed = (): boolean => Math.abs(passes.at(-1)?.shift ?? Infinity) < tolerance;

  while (passes.length < most && !agreed()) {
    const stage = `pass ${passes.length + 1}`;
    await checkpoint(options, { done: 0, total: 1, stage });
    const merger = mergerTime(orbit);
    const problems = (s: number, top: number): EvolutionProblem[] =>
      range(1, top + 1).map((m) => {
        const lowest = Math.max(2, m);
        const highest = Math.min(top, lowest + 3);
        const grid = {
          points: Math.abs(binary.a) > 0.96 ? undefined : 90,
          order: 8,
          harmonics: Math.min(5, highest - lowest + 3),
          ...options.grid,
        };
        return {
          worldline: orbit,
          s,
          m,
          lMax: highest,
          to: merger + 100,
          switchOn: gentleStart(merger),
          spacing: SPACING,
          grid,
        };
      });
    const runs = await evolveAll([...problems(-2, lMax), ...(absorb ? problems(2, horizonLMax) : [])], {
      signal,
      onProgress: (progress) => onProgress?.({ ...progress, stage }),
    });
    for (const warning of runs.flatMap((run) => run.warnings)) warnings.add(warning);
    const far = radiatedFlux(runs.slice(0, lMax).flatMap(strainModes));
    const first = far.t.findIndex((u) => u >= runs[0].settled + 50);
    const [time, infinity] = [far.t.slice(first), far.angularMomentum.slice(first)];
    const near = absorb ? fadedAbsorption(absorbedFlux(runs.slice(lMax))) : undefined;
    const horizon = time.map((t) => near?.angularMomentum[Math.round((t - near.t[0]) / SPACING)] ?? 0);
    const total = infinity.map((value, k) => value + horizon[k]);
    const applied = time.map((t) => (t < orbit.end.t ? flux(orbit.at(t)) : 0));
    const top = argMax(total);

    const evolved = orbit;
    flux = byRadius(orbit, time, total, flux);
    orbit = kerrInspiral(binary, { flux });
    const shift = mergerTime(orbit) - merger;
    passes.push({
      orbit: evolved,
      t: time,
      applied,
      infinity,
      horizon,
      peak: { t: time[top], flux: total[top] },
      shift,
    });
  }
  const moved =
    passes.length > 0
      ? `the last moved the merger by ${passes[passes.length - 1].shift.toPrecision(2)}`
      : "none was made";
  return {
    orbit,
    flux,
    passes,
    converged: agreed(),
    warnings: [...warnings, ...(agreed() ? [] : [`The passes have not converged: ${moved}.`])],
  };
}
