// Reads harmonics off the grid as a run goes, and resamples them to even times.
import { complex } from "../../numeric/complex.js";
import { range } from "../../numeric/grid.js";
import type { Complex } from "../../numeric/scalar.js";
import type { Field } from "./field.js";
import { CELL, cellAt } from "./layout.js";
import { LONGEST_INTERVAL, type Plan } from "./problem.js";
import { decimate, lagrangeWeights, resample, stencilStart } from "./samples.js";
import { advance, retardation } from "./slicing.js";

/** The amplitude of √(2π) ₛY_lm over time. Times are the multiples of the run's `spacing`. */
export interface FieldMode {
  /** The spherical harmonic's labels. */
  l: number;
  m: number;
  /** The retarded time u, or at the horizon the advanced time v. */
  t: Float64Array;
  /** The real and the imaginary part. */
  re: Float64Array;
  im: Float64Array;
}

/** ψ over one slice, in the ingoing azimuth. */
export interface Snapshot {
  /** The slice's retarded time at null infinity: the step nearest to the one asked for. */
  t: number;
  /** The grid's compact radii. */
  rho: Float64Array;
  /** The grid's Boyer-Lindquist radii, which end at Infinity. */
  r: Float64Array;
  /** The amplitudes of √(2π) ₛY_lm over the grid. */
  modes: { l: number; m: number; re: Float64Array; im: Float64Array }[];
  /** Where the particle is on this slice, with the ingoing azimuth. */
  particle?: { r: number; phi: number };
}

export interface Probe {
  /** Keeps the present value as sample n, and returns its size. */
  record(n: number): number;
  /** The modes, given τ at sample 0 and between samples. */
  modes(start: number, interval: number): FieldMode[];
}

/** Writes the harmonics of Σ weights[k] ψ[first + k], times a factor at each node, into place n of re, im, re, im, …. */
function project(
  field: Field,
  first: number,
  weights: number[],
  factors: Complex[],
  series: Float64Array[],
  n: number,
): number {
  const { layout, basis } = field;
  const { memory } = field.stepper;
  let size = 0;
  for (let j = 0; j < layout.rows; j++) {
    let x = 0;
    let y = 0;
    for (let k = 0, at = layout.state + cellAt(layout, j, first); k < weights.length; k++, at += CELL) {
      x += weights[k] * memory[at];
      y += weights[k] * memory[at + 1];
    }
    const { re, im } = factors[j];
    size += Math.abs(x) + Math.abs(y);
    for (let k = 0; 2 * k < series.length; k++) {
      series[2 * k][n] += basis.projections[k][j] * (re * x - im * y);
      series[2 * k + 1][n] += basis.projections[k][j] * (re * y + im * x);
    }
  }
  return size;
}

const ONE = { re: 1, im: 0 };
const returned = ({ lMax }: Plan, { basis }: Field): number[] => basis.degrees.filter((l) => l <= lMax);

/** At a finite radius the factor turns ψ into rψ₄, r⁵ψ₀ or rΦ. */
function physicalFactor({ a, s }: Plan, r: number, x: number): Complex {
  const delta = r * r - 2 * r + a * a;
  if (s === 0) return ONE;
  return s > 0 ? { re: r ** 4 / delta ** 2, im: 0 } : complex.div(delta ** 2, complex.pow({ re: r, im: -a * x }, 4));
}

export function probeAt(plan: Plan, field: Field, where: number | "horizon", samples: number): Probe {
  const { chart, rho, basis } = field;
  const degrees = returned(plan, field);
  const series = range(2 * degrees.length).map(() => new Float64Array(samples));
  let [first, weights, factors] = [where === "horizon" ? 0 : rho.length - 1, [1], basis.nodes.map(() => ONE)];
  if (where !== "horizon" && where < Infinity) {
    const place = (chart.local(1 / where).rho - rho[0]) / field.spacing;
    first = stencilStart(place, 8, rho.length);
    weights = lagrangeWeights(8, place - first);
    factors = basis.nodes.map((x) => physicalFactor(plan, where, x));
  }
  const offset =
    where === "horizon" ? advance(chart, 1 / chart.inverseRadius(rho[0])) : retardation(chart, plan.a, where);
  return {
    record: (n) => project(field, first, weights, factors, series, n),
    modes(start, interval) {
      const [from, to] = [start + offset, start + offset + plan.to - plan.from];
      const counts = range(Math.ceil(from / plan.spacing - 1e-9), Math.floor(to / plan.spacing + 1e-9) + 1);
      const t = Float64Array.from(counts, (count) => count * plan.spacing);
      const factor = Math.ceil(plan.spacing / LONGEST_INTERVAL - 1e-9);
      const places = range((t.length - 1) * factor + 1).map(
        (n) => (t[0] + (n * plan.spacing) / factor - from) / interval,
      );
      const even = resample(series, places).map((values) => decimate(values, factor));
      return degrees.map((l, k) => ({ l, m: plan.m, t, re: even[2 * k], im: even[2 * k + 1] }));
    },
  };
}

export function snapshotOf(plan: Plan, field: Field, tau: number): Snapshot {
  const degrees = returned(plan, field);
  const rho = Float64Array.from(field.rho);
  const series = range(2 * degrees.length).map(() => new Float64Array(rho.length));
  const factors = field.basis.nodes.map(() => ONE);
  rho.forEach((_, i) => project(field, i, [1], factors, series, i));
  const modes = degrees.map((l, k) => ({ l, m: plan.m, re: series[2 * k], im: series[2 * k + 1] }));
  return { t: tau + field.chart.delay, rho, r: rho.map((x) => 1 / field.chart.inverseRadius(x)), modes };
}
