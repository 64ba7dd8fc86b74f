// Next-to-quasi-circular corrections of the mode (2, 2), in the form and with the fits of Pan et al. 2011.
import type { SampledMode } from "../detection/mode.js";
import { doubles } from "../numeric/arithmetic.js";
import { lu } from "../numeric/lu.js";
import { cubicSpline } from "../numeric/spline.js";
import type { Trajectory } from "./trajectory.js";

/** The amplitude with its first two derivatives, and the frequency with its first, at the peak of simulated waveforms. */
function peakValues(nu: number): { amplitude: number[]; frequency: number[] } {
  return {
    amplitude: [nu * (1.422 + nu * (0.3013 + 1.246 * nu)), 0, -0.01 * nu * (0.1679 + nu * (1.44 - 2.001 * nu))],
    frequency: [0.2733 + nu * (0.2316 + 0.4463 * nu), 0.005862 + nu * (0.01506 + 0.02625 * nu)],
  };
}

/** Adds terms in the radial momentum, which vanish on a circular orbit, so that the mode peaks at `time` as simulations do. */
export function withPeak(
  mode: SampledMode,
  { nu, r, radialMomentum: p, states }: Trajectory,
  time: number,
): SampledMode {
  const { t, amplitude, phase } = mode;
  const slant = t.map((_, k) => p[k] / (r[k] * states[k].omega));
  const corrected = (
    values: Float64Array,
    terms: Float64Array[],
    orders: (0 | 1 | 2)[],
    wanted: number[],
  ): Float64Array => {
    const [base, ...columns] = [values, ...terms].map((samples) => {
      const spline = cubicSpline(t, samples);
      return orders.map((order) => (order === 0 ? spline.at(time) : spline.derivative(time, order)));
    });
    const weights = lu(
      doubles,
      orders.map((_, i) => columns.map((column) => column[i])),
    ).solve(wanted.map((value, i) => value - base[i]));
    return values.map((value, k) => terms.reduce((sum, term, j) => sum + weights[j] * term[k], value));
  };
  const peak = peakValues(nu);
  return {
    ...mode,
    amplitude: corrected(
      amplitude,
      [0, 1, 1.5].map((power) => slant.map((s, k) => (amplitude[k] * s * s) / r[k] ** power)),
      [0, 1, 2],
      peak.amplitude,
    ),
    phase: corrected(phase, [slant, slant.map((s, k) => s * p[k] ** 2)], [1, 2], peak.frequency),
  };
}
