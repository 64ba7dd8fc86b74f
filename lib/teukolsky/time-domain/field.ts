// The discretised equation of one run: its mesh, the tables that a step reads, and the initial data.
import { doubles } from "../../numeric/arithmetic.js";
import { linspace, range } from "../../numeric/grid.js";
import { requireFunction } from "../../numeric/guards.js";
import { eventHorizon } from "../kerr.js";
import { type AngularBasis, angularGrid, coupledHarmonics, lowestDegree, separateHarmonics } from "./angular.js";
import { deltaOf } from "./delta.js";
import { type Coefficients, coefficients, masterPotential, speeds } from "./equation.js";
import { cellAt, type Layout, layOut, type Stepper } from "./layout.js";
import { plainStepper } from "./plain-step.js";
import type { InitialData, Plan } from "./problem.js";
import { lagrangeWeights } from "./samples.js";
import { type Chart, chartOf } from "./slicing.js";
import { vectorStepper } from "./vector-step.js";

export interface Mesh {
  chart: Chart;
  /** From the horizon to null infinity. */
  rho: number[];
  spacing: number;
  equation: Coefficients[];
  /** The largest characteristic speed. */
  speed: number;
}

export interface Field extends Mesh {
  basis: AngularBasis;
  layout: Layout;
  stepper: Stepper;
  timeStep: number;
}

export function meshOf(plan: Plan): Mesh {
  const chart = chartOf(plan.grid.slicing);
  const rho = linspace(chart.local(1 / eventHorizon(plan.a).radius).rho, chart.scri, plan.grid.points);
  const equation = rho.map((x) => coefficients(chart, plan, x));
  const speed = Math.max(...equation.map(speeds).map(({ ingoing, outgoing }) => Math.max(-ingoing, outgoing)));
  return { chart, rho, spacing: (chart.scri - rho[0]) / (rho.length - 1), equation, speed };
}

function basisOf({ a, s, m, rwz, grid }: Plan): AngularBasis {
  if (rwz !== undefined) return { ...separateHarmonics(0, m, [rwz]), operator: [[0]] };
  if (grid.angles > 0) return angularGrid(s, m, grid.harmonics, grid.angles, grid.order);
  const lowest = lowestDegree(s, m);
  return a === 0
    ? separateHarmonics(s, m, range(lowest, lowest + grid.harmonics))
    : coupledHarmonics(s, m, grid.harmonics);
}

const IMAGINARY = [2, 5, 7];

function writeTables(field: Field, { a, s, m, rwz, grid }: Plan): void {
  const { layout, basis, equation, spacing, timeStep, chart, rho } = field;
  const { memory } = field.stepper;
  const { order } = grid;
  const [first, second] = ([1, 2] as const).map((n) => lagrangeWeights(order + 1, order / 2, n).slice(order / 2));
  const outer = (weights: number[]): number[] => [2, 3, 4].map((k) => (weights[k] ?? 0) / weights[1]);
  const damping = (grid.dissipation * field.speed * timeStep) / (256 * spacing);
  memory.set(
    [...outer(first), ...outer(second), timeStep, damping, ...lagrangeWeights(order + 1, -1)],
    layout.constants,
  );

  const [slope, curve, centre] = [first[1] / spacing, second[1] / spacing ** 2, second[0] / spacing ** 2];
  equation.forEach(({ tt, tr, rr, t, r, zero }, i) => {
    const potential = rwz === undefined ? zero.re : masterPotential(rwz, m, chart.inverseRadius(rho[i]));
    const row = [tr * slope, t.re, t.im, rr * curve, r.re * slope, r.im * slope, potential + rr * centre, zero.im];
    memory.set(
      row.flatMap((value, k) => [-value, IMAGINARY.includes(k) ? value : -value]),
      layout.radial + 16 * i,
    );
    basis.nodes.forEach((x, j) => {
      const at = layout.extra + cellAt(layout, j, i) + 2;
      memory.fill(1 / (tt + (a * x) ** 2), at, at + 2);
    });
  });
  const bands = new Uint32Array(memory.buffer, 8 * layout.angular);
  basis.operator.forEach((row, j) => {
    const used = (entry: number, k: number): boolean => entry !== 0 || k === j;
    memory.set(row.map(doubles.neg), layout.matrix + j * layout.rows);
    memory[layout.angular + 2 * j] = -2 * a * s * basis.nodes[j];
    bands.set([row.findIndex(used), row.findLastIndex(used)], 4 * j + 2);
  });
}

/** Adds one harmonic to ψ, and what goes with it to Π = Cττ ψ_τ + Cτρ ψ_ρ + Cτ ψ. */
function addInitial(
  { layout, basis, equation, spacing, chart, rho, stepper }: Field,
  plan: Plan,
  data: InitialData,
): void {
  const { add, mul, from, zero } = doubles.complex;
  const { order } = plan.grid;
  const shape = "field" in data ? data.field : (r: number) => Math.exp(-(((r - data.center) / data.width) ** 2));
  const rate = ("field" in data && data.rate) || (() => 0);
  const [values, rates] = [shape, rate].map((f, k) => {
    const name = `the initial ${k === 0 ? "field" : "rate"}`;
    return rho
      .map((x) => 1 / chart.inverseRadius(x))
      .map((r) => from(requireFunction(name, f)(r), `${name} at r = ${r}`));
  });
  equation.forEach(({ tt, tr, t }, i) => {
    const start = Math.max(0, Math.min(rho.length - order - 1, i - order / 2));
    const flow = lagrangeWeights(order + 1, i - start, 1).reduce(
      (sum, weight, k) => add(sum, mul(values[start + k], { re: (tr * weight) / spacing, im: 0 })),
      zero,
    );
    basis.nodes.forEach((x, j) => {
      const inertia = mul(rates[i], { re: tt + (plan.a * x) ** 2, im: 0 });
      const momentum = add(add(flow, inertia), mul(values[i], { re: t.re, im: t.im + 2 * plan.a * plan.s * x }));
      const y = basis.harmonics[data.l - basis.degrees[0]][j];
      const at = layout.state + cellAt(layout, j, i);
      [values[i].re, values[i].im, momentum.re, momentum.im].forEach(
        (value, k) => (stepper.memory[at + k] += y * value),
      );
    });
  });
}

export function discretise(plan: Plan): Field {
  const { points, order, delta, courant } = plan.grid;
  const mesh = meshOf(plan);
  const basis = basisOf(plan);
  const width = Math.min(points, Math.floor(2 * deltaOf(delta).reach) + 1);
  const layout = layOut({ rows: basis.nodes.length, points, order, width });
  // The highest radial and angular frequencies add in squares; the second difference reaches about 6/spacing².
  const angular = basis.stiffness / (6 * Math.min(...mesh.equation.map(({ tt }) => tt)));
  const timeStep = courant / Math.sqrt((mesh.speed / mesh.spacing) ** 2 + angular);
  const field = {
    ...mesh,
    basis,
    layout,
    timeStep,
    stepper: (plan.plain ? plainStepper : vectorStepper)(layout),
  };
  writeTables(field, plan);
  for (const data of plan.initial) addInitial(field, plan, data);
  return field;
}
