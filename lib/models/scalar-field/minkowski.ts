// The two-loop gap equation of φ⁴ theory at real energies, for a spectral function of one pole and a continuum.
//
// Above the threshold s = 4 Mp² cosh² y, which takes the square root out of every function of s. Below, x = s/Mp².
import { ConvergenceError } from "../../numeric/errors.js";
import { linspace, range } from "../../numeric/grid.js";
import { requireInteger, requireNumber, requireObject, requireOptions, requirePositive } from "../../numeric/guards.js";
import { gaussLegendre } from "../../numeric/quadrature.js";
import type { Complex } from "../../numeric/scalar.js";
import { cubicSpline } from "../../numeric/spline.js";
import { LOOP } from "./free.js";

/** The broken phase at real energies. */
export interface MinkowskiSolution {
  /** The s at which the propagator has its pole. */
  poleMass2: number;
  /** The pole's weight Z from the sum rule. */
  residue: number;
  /** Z from the slope of M². It differs from `residue` by the error of the quadratures. */
  residueFromSlope: number;
  /** M² at the real energy w = √s. */
  at(w: number): Complex;
  /** The continuum part of the spectral function, -2 Im M²/|s - M²|². */
  spectrum(w: number): number;
  /** The Euclidean M²(Q), from the spectral representation of the propagator. */
  euclidean(Q: number): number;
  /** How many it took to become self-consistent. */
  iterations: number;
}

const LAST_Y = 13;
const MAX_ITERATIONS = 60;

const squareOf = (y: number): number => 4 * Math.cosh(y) ** 2;
const rapidity = (root: number): number => Math.acosh(Math.max(root / 2, 1));

/** √λ(s, a², b²)/s, for the masses a and b. */
function phaseSpace(s: number, a: number, b: number): number {
  return Math.sqrt(Math.max((s - (a + b) ** 2) * (s - (a - b) ** 2), 0)) / s;
}

/** ∫ f(y) dy from 0 to `top`, for an f that may end like a square root. */
function endIntegrator(count: number): (f: (y: number) => number, top: number) => number {
  const { nodes, weights } = gaussLegendre(count, 0, Math.PI / 2);
  const [sines, factors] = [nodes.map(Math.sin), weights.map((weight, k) => weight * Math.cos(nodes[k]))];
  return (f, top) => (top > 0 ? top * factors.reduce((sum, factor, k) => sum + factor * f(top * sines[k]), 0) : 0);
}

/** Gauss panels in y, narrow near the thresholds, with their nodes as x and their weights for dy and for dx. */
function panels(order: number): { y: number; x: number; dy: number; dx: number }[] {
  const edges = [...range(0, 3, 0.25), ...range(3, 31)];
  return edges.slice(1).flatMap((to, k) => {
    const { nodes, weights } = gaussLegendre(order, edges[k], to);
    return Array.from(nodes, (y, j) => ({ y, x: squareOf(y), dy: weights[j], dx: weights[j] * 4 * Math.sinh(2 * y) }));
  });
}

/**
 * The propagator with M²(0) = mass2 in the field `phi`, as `twoLoopEuclidean` gives them, by iterating the imaginary
 * part of the bubble and its dispersion relation. `points` (default 200, from 20 to 2000) sets all grids.
 */
export function twoLoopMinkowski(
  parameters: { lambda: number; mass2: number; phi: number },
  options: { points?: number } = {},
): MinkowskiSolution {
  const { lambda, mass2, phi } = requireObject("parameters", parameters);
  const points = requireInteger("points", requireOptions("options", options, ["points"]).points ?? 200, 20, 2000);
  const g = (requirePositive("lambda", lambda) * requireNumber("phi", phi)) ** 2 / (2 * LOOP);
  requirePositive("mass2", mass2);
  const grid = linspace(0, Math.asinh(LAST_Y), points).map(Math.sinh);
  const rule = panels(Math.min(Math.ceil(points / 25) + 1, 16));
  const integrate = endIntegrator(Math.min(Math.ceil(points / 8) + 4, 64));
  const table = (values: number[], beyond: number): ((y: number) => number) => {
    const spline = cubicSpline(grid, values, { extrapolate: true });
    return (y) => (y < LAST_Y ? spline.at(y) : beyond);
  };

  // The continuum's weight per unit of y.
  let density = (y: number): number => 0 * y;
  let [pole, Z] = [mass2, 1];
  for (let iterations = 1; iterations <= MAX_ITERATIONS; iterations++) {
    // 16π² times the bubble's spectral density: pole with pole, pole with continuum, and continuum with continuum.
    const withContinuum = (x: number, mass: number): number =>
      integrate((y) => density(y) * phaseSpace(x, mass, 2 * Math.cosh(y)), rapidity(Math.sqrt(x) - mass));
    const rests = grid.map((top) => {
      const x = squareOf(top);
      const both = integrate((y) => density(y) * withContinuum(x, 2 * Math.cosh(y)), rapidity(Math.sqrt(x) - 2));
      return 2 * Z * withContinuum(x, 1) + both;
    });
    const [rest, poles] = [table(rests, rests[points - 1]), Z * Z];
    const bubble = (y: number): number => poles * Math.tanh(y) + rest(y);
    const restAtNodes = rule.map(({ y }) => rest(y));

    const gap = (x: number): Complex => {
      const y = rapidity(Math.sqrt(x));
      const own = x > 4 ? rest(y) : 0;
      const angle = Math.asin(Math.sqrt(Math.min(x / 4, 1)));
      const closed = x === 0 ? 0 : x > 4 ? 2 - 2 * y * Math.tanh(y) : 2 - (2 * angle) / Math.tan(angle);
      // The principal value, with the density at x subtracted and its integral added back.
      let sum = own === 0 ? 0 : own * Math.log(4 / (x - 4));
      rule.forEach(
        (node, k) => node.x !== x && (sum += (x * node.dx * (restAtNodes[k] - own)) / (node.x * (node.x - x))),
      );
      return { re: mass2 - g * (poles * closed + sum), im: x > 4 ? -Math.PI * g * bubble(y) : 0 };
    };
    const before = [pole, Z];
    // In units of the pole mass the pole is at x = 1, whatever its size.
    pole = gap(1).re;
    if (!(pole > 0)) break;
    const continuum = (x: number): number => {
      const { re, im } = gap(x);
      return (-2 * im) / ((pole * x - re) ** 2 + im * im) || 0;
    };
    density = table(
      grid.map((y) => (continuum(squareOf(y)) * pole * 4 * Math.sinh(2 * y)) / (2 * Math.PI)),
      0,
    );
    Z = rule.reduce((left, { y, dy }) => left - dy * density(y), 1);
    if (Math.abs(pole - before[0]) > 1e-11 * pole || Math.abs(Z - before[1]) > 1e-11) continue;

    const scaled = (w: number): number => requireNumber("w", w, 0, 1e5 * Math.sqrt(pole)) ** 2 / pole;
    const slope = (8 * (gap(1.01).re - gap(0.99).re) - gap(1.02).re + gap(0.98).re) / (0.12 * pole);
    return {
      poleMass2: pole,
      residue: Z,
      residueFromSlope: 1 / (1 - slope),
      at: (w) => gap(scaled(w)),
      spectrum: (w) => continuum(scaled(w)),
      euclidean(Q) {
        const Q2 = requireNumber("Q", Q, 0) ** 2;
        return 1 / rule.reduce((G, { x, y, dy }) => G + (dy * density(y)) / (Q2 + pole * x), Z / (Q2 + pole)) - Q2;
      },
      iterations,
    };
  }
  throw new ConvergenceError(
    `The iteration finds no stable particle at lambda = ${lambda}, mass2 = ${mass2}, phi = ${phi}.`,
  );
}
