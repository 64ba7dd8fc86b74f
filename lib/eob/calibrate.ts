import { dephasing, type DephasingOptions } from "../detection/dephasing.js";
import type { WaveformMode } from "../detection/mode.js";
import { requireFiniteList, requireFunction, requireOptions } from "../numeric/guards.js";
import { minimizeScalar } from "../numeric/minimize.js";

/** Options of `calibrate`: those of the comparison, and where to search. */
export interface CalibrationOptions extends DephasingOptions {
  /** The range in which the parameter is sought. */
  interval: readonly number[];
}

/** The result of `calibrate`. */
export interface Calibration {
  /** The best value. */
  parameter: number;
  /** The largest phase difference that remains, in radians. */
  largest: number;
  /** Those of `dephasing`, and a best value at an end of the interval. */
  warnings: string[];
}

/**
 * The value of a model's free parameter at which its largest phase difference from a reference is least.
 *
 * @example calibrate((a5) => orbitModes(trajectory({ nu, r: 17, a5 }), [{ l: 2, m: 2 }])[0], simulation, { interval: [-8, -4] })
 */
export function calibrate(
  model: (parameter: number) => WaveformMode,
  reference: WaveformMode,
  options: CalibrationOptions,
): Calibration {
  const { interval, ...comparison } = requireOptions("options", options, [
    "interval",
    "frequency",
    "band",
    "smoothing",
  ]);
  const [from, to] = Array.from(requireFiniteList("interval", interval, 2, 2));
  requireFunction("model", model);
  const tolerance = 1e-5 * Math.abs(to - from);
  const { point } = minimizeScalar(
    (parameter) => Math.abs(dephasing(model(parameter), reference, comparison).largest),
    from,
    to,
    { tolerance },
  );
  const { largest, warnings } = dephasing(model(point), reference, comparison);
  if (Math.min(Math.abs(point - from), Math.abs(point - to)) < 100 * tolerance)
    warnings.push("The best value lies at an end of the interval.");
  return { parameter: point, largest, warnings };
}
