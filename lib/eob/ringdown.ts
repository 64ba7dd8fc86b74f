import type { SampledMode } from "../detection/mode.js";
import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { linspace, range, unwrapPhase } from "../numeric/grid.js";
import { lu } from "../numeric/lu.js";
import type { Complex } from "../numeric/scalar.js";
import { cubicSpline } from "../numeric/spline.js";
import { requireNu } from "../pn/multipoles.js";
import { quasinormalMode } from "../teukolsky/quasinormal.js";

/** The black hole that a merger leaves. */
export interface Remnant {
  /** Over the binary's mass M. */
  mass: number;
  /** J over the square of its own mass. */
  a: number;
}

const OVERTONES = 8;
/** The span of the matching points, in M. */
const COMB = 5;
/** The ringdown is followed for this many e-foldings of its slowest term. */
const DECAY = 14;

const { add, mul, polar } = complex;

/** The black hole that a merger without spins leaves, by the fit to simulations of Pan et al. 2011. */
export function remnant(nu: number): Remnant {
  requireNu(nu);
  return {
    mass: 1 + nu * (Math.sqrt(8 / 9) - 1 - nu * (0.4333 + 0.4392 * nu)),
    a: nu * (Math.sqrt(12) - nu * (3.871 - 4.028 * nu)),
  };
}

/** e^(-iωt). */
const ring = (omega: Complex, t: number): Complex => polar(Math.exp(omega.im * t), -omega.re * t);

/** The mode before `time`, and from there on Σ weights e^(-iω(t - time)), times the phase factor that it has then. */
function joined(mode: SampledMode, time: number, frequencies: Complex[], weights: Complex[]): SampledMode {
  const step = 0.15 / Math.max(...frequencies.map(({ re }) => Math.abs(re)));
  const kept = mode.t.findIndex((t) => t > time - step / 2);
  const later = range(0, DECAY / Math.min(...frequencies.map(({ im }) => -im)), step);
  const values = later.map((t) => add(...weights.map((weight, k) => mul(weight, ring(frequencies[k], t)))));
  const origin = cubicSpline(mode.t, mode.phase).at(time);
  const join = (before: Float64Array, after: ArrayLike<number>): Float64Array =>
    Float64Array.from([...before.subarray(0, kept), ...Array.from(after)]);
  return {
    ...mode,
    t: join(
      mode.t,
      later.map((t) => time + t),
    ),
    amplitude: join(mode.amplitude, values.map(complex.abs)),
    phase: join(
      mode.phase,
      unwrapPhase(values.map(complex.arg)).map((angle) => origin - angle),
    ),
  };
}

/**
 * Continues a mode from `time` by eight overtones. They agree with it at six times in the 5 M before, and in slope at the
 * first and the last of those (Pan et al. 2011). Modes other than (2, 2), whose peaks are not corrected, would overshoot
 * with so many: they get two, and agree in value and slope.
 */
export function withOvertones(mode: SampledMode, time: number, { mass, a }: Remnant): SampledMode {
  const { l = 2, m = 2, t } = mode;
  const dominant = l === 2 && m === 2;
  const frequencies = range(dominant ? OVERTONES : 2).map((n) =>
    complex.div(quasinormalMode({ s: -2, l, m, n, a }).frequency, mass),
  );
  const [amplitude, phase] = [mode.amplitude, mode.phase].map((values) => cubicSpline(t, values));
  const [comb, ends] = dominant ? [linspace(-COMB, 0, OVERTONES - 2), [-COMB, 0]] : [[0], [0]];
  const turn = (d: number): Complex => polar(1, phase.at(time) - phase.at(time + d));
  const slope = (d: number): Complex =>
    mul(turn(d), { re: amplitude.derivative(time + d), im: -amplitude.at(time + d) * phase.derivative(time + d) });
  const rows = [
    ...comb.map((d) => frequencies.map((omega) => ring(omega, d))),
    ...ends.map((d) => frequencies.map((omega) => mul({ re: 0, im: -1 }, omega, ring(omega, d)))),
  ];
  const values = [...comb.map((d) => mul(turn(d), amplitude.at(time + d))), ...ends.map(slope)];
  return joined(mode, time, frequencies, lu(doubles.complex, rows).solve(values));
}

/**
 * Continues each polarisation of a mode past its end by one damped sinusoid with the same value and slope. The
 * frequency is Echeverria's fit to the fundamental (2, 2) mode, as in Buonanno and Damour 2000.
 */
export function withDampedSinusoid(mode: SampledMode, { mass, a }: Remnant): SampledMode {
  const omega = (1 - 0.63 * (1 - a) ** 0.3) / mass;
  const damping = (omega / 4) * (1 - a) ** 0.45;
  const end = mode.t[mode.t.length - 1];
  const [amplitude, phase] = [mode.amplitude, mode.phase].map((values) => cubicSpline(mode.t, values));
  const size = amplitude.at(end);
  // The difference of the two weights is i (ḣ + damping h)/ω.
  const half = {
    re: (size * phase.derivative(end)) / (2 * omega),
    im: (amplitude.derivative(end) + damping * size) / (2 * omega),
  };
  return joined(
    mode,
    end,
    [omega, -omega].map((re) => ({ re, im: -damping })),
    [add(size / 2, half), complex.sub(size / 2, half)],
  );
}
