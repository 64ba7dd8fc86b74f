// What numerical relativity does in place of null infinity: fit a mode at several radii by a polynomial in 1/r.
import { ArgumentError } from "../../numeric/errors.js";
import { range, unwrapPhase } from "../../numeric/grid.js";
import { requireInteger, requireList, requireObject, requireOptions } from "../../numeric/guards.js";
import { linearFit } from "../../numeric/least-squares.js";
import type { Evolution } from "./evolve.js";
import type { FieldMode } from "./recorder.js";
import { commonTimes } from "./waveform.js";

/** A mode of the field as amplitude e^(-i phase). The phase is taken nearest to that at null infinity. */
export interface PolarMode {
  /** The modulus. */
  amplitude: Float64Array;
  /** In radians. */
  phase: Float64Array;
}

/** One mode of a run, as seen from several distances. */
export interface Extraction {
  /** The retarded times that all radii share. */
  t: Float64Array;
  /** The mode at null infinity. */
  infinity: PolarMode;
  /** The mode at each of the run's radii. */
  radii: (PolarMode & { r: number })[];
  /** The constant terms of least-squares polynomials in 1/r, of this degree, through amplitudes and through phases. */
  extrapolate(degree: number): PolarMode;
}

/** One l of a run at each of its `radii`, beside the value at null infinity, at equal retarded times. */
export function finiteRadii(run: Evolution, choice: { l: number }): Extraction {
  requireObject("run", run, ["infinity", "radii"]);
  const { l } = requireOptions("choice", choice, ["l"]);
  const index = run.infinity.findIndex((mode) => mode.l === l);
  if (index < 0) throw new ArgumentError("l", l, `one of the run's, ${run.infinity.map((mode) => mode.l).join(", ")}`);
  const modes = [run.infinity, ...Array.from(requireList("run.radii", run.radii), ({ modes }) => modes)].map(
    (list) => list[index],
  );
  const { t, cut } = commonTimes(modes.map((mode) => mode.t));
  const polar = (mode: FieldMode): PolarMode => {
    const [x, y] = [cut(mode.t, mode.re), cut(mode.t, mode.im)];
    return {
      amplitude: x.map((value, k) => Math.hypot(value, y[k])),
      phase: x.map((value, k) => -Math.atan2(y[k], value)),
    };
  };
  const far = polar(modes[0]);
  const infinity = { ...far, phase: unwrapPhase(far.phase) };
  const radii = run.radii.map(({ r }, n) => {
    const { amplitude, phase } = polar(modes[n + 1]);
    const turns = (k: number): number => Math.round((infinity.phase[k] - phase[k]) / (2 * Math.PI));
    return { r, amplitude, phase: phase.map((value, k) => value + 2 * Math.PI * turns(k)) };
  });

  function extrapolate(degree: number): PolarMode {
    const columns = range(requireInteger("degree", degree, 0, radii.length - 1) + 1).map((n) =>
      radii.map(({ r }) => r ** -n),
    );
    // The fit is linear in the data, so one set of weights serves every time.
    const weights = radii.map(
      (_, j) =>
        linearFit(
          columns,
          radii.map((_, k) => Number(k === j)),
        ).solution[0],
    );
    const combine = (key: keyof PolarMode): Float64Array =>
      t.map((_, k) => radii.reduce((total, mode, j) => total + weights[j] * mode[key][k], 0));
    return { amplitude: combine("amplitude"), phase: combine("phase") };
  }
  return { t, infinity, radii, extrapolate };
}
