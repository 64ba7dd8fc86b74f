// The spectral representation as a small linear system for masses on a real mesh, and the way back to a curve.
import { requireFunction, requirePositive } from "../../numeric/guards.js";
import { dot, triangularize } from "../../numeric/householder.js";
import type { Axis, Samples, Statistics } from "./data.js";
import type { Curve } from "./fits.js";
import type { Noise } from "./noise.js";

/** χ² = Σ (rows[k] · masses - target[k])² + remainder. For bosons the masses are those of ρ(ω)/ω. */
export interface LinearModel {
  nodes: Float64Array;
  /** The default model's masses, which sum to 1. */
  prior: Float64Array;
  rows: Float64Array[];
  target: Float64Array;
  remainder: number;
  equations: number;
}

const CELLS = 240;
const LEADING_POINTS = 60;
/** Outside the grid, each cell is this much wider than the last. */
const GROWTH = 1.15;

/** The mesh reaches far beyond the grid, since the data feel all of the spectrum, and is fine on the scale ω₁ near 0. */
function mesh({ grid }: Axis, lowest: number): Float64Array {
  const [from, to] = [grid[0], grid[grid.length - 1]];
  const reach = 20 * Math.max(-from, to);
  const step = (x: number): number =>
    Math.min((to - from) / CELLS + (GROWTH - 1) * Math.max(from - x, x - to, 0), Math.hypot(lowest, x) / 3);
  const side = (sign: number): number[] => {
    const nodes = [];
    for (let x = 0; Math.abs(x) < reach;) nodes.push((x += sign * step(x)));
    return nodes;
  };
  return Float64Array.from([...side(-1).reverse(), 0, ...side(1)]);
}

/** The first frequencies, and then ever fewer: the tail holds little that is new. */
function thinned(count: number): number[] {
  const places = [];
  for (let k = 0; k < count; k += k < LEADING_POINTS ? 1 : Math.floor(k / 20)) places.push(k);
  return places;
}

export function linearModel(
  samples: Samples,
  axis: Axis,
  noise: Noise,
  shape?: (omega: number) => number,
): LinearModel {
  const { frequencies, values, errors, statistics } = samples;
  const nodes = mesh(axis, frequencies[0] || frequencies[1]);
  const [from, to] = [axis.grid[0], axis.grid[axis.grid.length - 1]];
  const flat = (x: number): number => (1 + (8 * Math.max(from - x, x - to, 0)) / (to - from)) ** -4;
  const density = requireFunction("model", shape ?? flat);
  const masses = nodes.map((x, j) => {
    const width = (nodes[Math.min(j + 1, nodes.length - 1)] - nodes[Math.max(j - 1, 0)]) / 2;
    const value = density(x);
    // A Gaussian model underflows on the outer nodes.
    return width * (value === 0 ? 1e-300 : requirePositive(`model(${x})`, value));
  });
  const total = masses.reduce((sum, mass) => sum + mass);

  const places = thinned(frequencies.length);
  const stacked = (entry: (k: number) => { re: number; im: number }): Float64Array => {
    const column = new Float64Array(2 * places.length);
    places.forEach((k, i) => {
      const { re, im } = entry(k);
      column[2 * i] = re / (errors?.[k].re ?? noise.level);
      column[2 * i + 1] = im / (errors?.[k].im ?? noise.level);
    });
    return column;
  };
  const columns = Array.from(nodes, (x) =>
    stacked((k) => {
      const omega = frequencies[k];
      if (omega === 0) return { re: -1, im: 0 };
      const factor = -(statistics === "boson" ? x : 1) / (x * x + omega * omega);
      return { re: factor * x, im: factor * omega };
    }),
  );
  const b = stacked((k) => values[k]);

  // Only some forty combinations of the data depend on the spectrum at all. Pivoted QR finds them, largest first.
  const longest = Math.sqrt(Math.max(...columns.map((column) => dot(column, column))));
  const { rank, order } = triangularize(columns, b, 1e-14 * longest);
  const rows = Array.from({ length: rank }, () => new Float64Array(nodes.length));
  columns.forEach((column, j) => rows.forEach((row, k) => (row[order[j]] = k <= j ? column[k] : 0)));
  const prior = masses.map((mass) => mass / total);
  return { nodes, prior, rows, target: b.slice(0, rank), remainder: dot(b, b, rank), equations: b.length };
}

/** f(ω + iδ) of the density that is linear between the nodes and has the given masses. */
export function broadened(
  nodes: Float64Array,
  masses: Float64Array,
  { grid, delta }: Axis,
  statistics: Statistics,
): Curve {
  const [re, im] = [new Float64Array(grid.length), new Float64Array(grid.length)];
  for (let j = 0; j < nodes.length; j++) {
    if (masses[j] === 0) continue;
    const x = nodes[j];
    const mass = masses[j];
    const left = j > 0 ? x - nodes[j - 1] : nodes[1] - x;
    const right = j + 1 < nodes.length ? nodes[j + 1] - x : left;
    for (let i = 0; i < grid.length; i++) {
      const u = grid[i] - x;
      const square = u * u + delta * delta;
      // From afar a triangle is a point.
      if (square > 25 * (left + right) ** 2) {
        re[i] += (mass * u) / square;
        im[i] -= (mass * delta) / square;
        continue;
      }
      // A triangle's transform is the second difference of z ln z over its three corners.
      for (let corner = 0; corner < 3; corner++) {
        const v = corner === 0 ? u + left : corner === 1 ? u : u - right;
        const slope = corner === 0 ? 1 / left : corner === 1 ? -1 / left - 1 / right : 1 / right;
        const factor = (2 * mass * slope) / (left + right);
        const log = Math.log(v * v + delta * delta) / 2;
        const angle = Math.atan2(delta, v);
        re[i] += factor * (v * log - delta * angle);
        im[i] += factor * (v * angle + delta * log);
      }
    }
  }
  if (statistics === "fermion") return { re, im };
  // With h the transform of ρ/ω, f(z) = z h(z) - ∫ ρ/ω dω.
  const total = masses.reduce((sum, mass) => sum + mass);
  return {
    re: re.map((h, i) => grid[i] * h - delta * im[i] - total),
    im: im.map((h, i) => grid[i] * h + delta * re[i]),
  };
}
