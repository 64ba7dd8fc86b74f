// Small tools for judging spectra.
import { range, trapezoid } from "../numeric/grid.js";
import {
  requireChoice,
  requireFiniteList,
  requireFunction,
  requireInteger,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import type { Statistics } from "./matsubara/data.js";

/** The first `count` of (2n + 1)π/β, or for bosons of 2nπ/β, from n = 0. */
export function matsubaraFrequencies(beta: number, count: number, statistics: Statistics = "fermion"): number[] {
  const odd = requireChoice("statistics", statistics, ["fermion", "boson"]) === "fermion" ? 1 : 0;
  requirePositive("beta", beta);
  return range(requireInteger("count", count, 1, 1e6)).map((n) => ((2 * n + odd) * Math.PI) / beta);
}

/** ∫|exact - spectrum| dω over ∫|exact| dω. */
export function spectralError(grid: ArrayLike<number>, exact: ArrayLike<number>, spectrum: ArrayLike<number>): number {
  requireFiniteList("grid", grid, 2);
  const truth = Array.from(requireFiniteList("exact", exact, grid.length, grid.length));
  requireFiniteList("spectrum", spectrum, grid.length, grid.length);
  const gaps = truth.map((rho, j) => Math.abs(rho - spectrum[j]));
  return trapezoid(grid, gaps) / trapezoid(grid, truth.map(Math.abs));
}

/** ∫|exact - continued|² dw by the trapezoidal rule on `energies`: how far a continuation is from a known function. */
export function qualityIntegral(
  energies: ArrayLike<number>,
  exact: (w: number) => Complex,
  continued: (w: number) => Complex,
): number {
  requireFunction("exact", exact);
  requireFunction("continued", continued);
  const squares = Array.from(requireFiniteList("energies", energies, 2), (w) => {
    const [a, b] = [exact(w), continued(w)];
    return (a.re - b.re) ** 2 + (a.im - b.im) ** 2;
  });
  return trapezoid(energies, squares);
}

/** The local maxima above `threshold` (default 0.01) times the highest value, by position. Each is refined by a parabola. */
export function spectralPeaks(
  grid: ArrayLike<number>,
  spectrum: ArrayLike<number>,
  options: { threshold?: number } = {},
): { position: number; height: number }[] {
  const count = requireFiniteList("grid", grid, 3).length;
  const y = Array.from(requireFiniteList("spectrum", spectrum, count, count));
  const { threshold = 0.01 } = requireOptions("options", options, ["threshold"]);
  const floor = requireNumber("threshold", threshold, 0, 1) * y.reduce((a, b) => Math.max(a, b));
  return range(1, count - 1)
    .filter((j) => y[j] > y[j - 1] && y[j] >= y[j + 1] && y[j] >= floor)
    .map((j) => {
      const [left, right] = [grid[j] - grid[j - 1], grid[j + 1] - grid[j]];
      const [rise, fall] = [(y[j] - y[j - 1]) / left, (y[j] - y[j + 1]) / right];
      const slope = (rise * right - fall * left) / (left + right);
      const shift = (slope * (left + right)) / (2 * (rise + fall));
      return { position: grid[j] + shift, height: y[j] + (slope * shift) / 2 };
    });
}
