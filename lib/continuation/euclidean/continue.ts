// From Euclidean samples of a propagator to its spectral function and its poles (Markó, Reinosa and Szép, Phys. Rev. D
// 96, 036002, 2017).
import { doubles } from "../../numeric/arithmetic.js";
import { complex } from "../../numeric/complex.js";
import { ArgumentError, ConvergenceError } from "../../numeric/errors.js";
import { linspace, range } from "../../numeric/grid.js";
import {
  requireDigits,
  requireFiniteList,
  requireInteger,
  requireOptions,
  requirePositive,
} from "../../numeric/guards.js";
import type { Complex } from "../../numeric/scalar.js";
import { type EuclideanData, fitTerms, readEuclidean, refitTerms, type Term } from "./fractions.js";
import { complexPole, type GapMass, realPole, residueAt } from "./poles.js";

/** The options of `continueEuclidean`. */
export interface EuclideanOptions {
  /** The digits of the data, if they are `Decimal`s or strings of more than 16. Results are always doubles. */
  digits?: number;
  /** A fraction ends once it meets every sample to this relative error. Default: the rounding error; 0 uses all. */
  tolerance?: number;
  /** How many refits, each without some nodes, give the errors. From 3 to 50; default 7. */
  resamples?: number;
}

/** A rectangle in the plane of w = √s. */
export interface ComplexRegion {
  /** The two ends of Re w. */
  re: readonly number[];
  /** The two ends of Im w. */
  im: readonly number[];
}

/** The mass on the real axis, and the weight of its pole. */
export interface PoleMass {
  /** The root w of w² = Re M²(w). */
  mass: number;
  /** Its estimated error. */
  massError: number;
  /** Z = 1/(1 - d Re M²/ds). */
  residue: number;
  /** Its estimated error. */
  residueError: number;
}

/** A pole of the propagator at a complex energy. */
export interface SheetPole {
  /** The root w of w² = M²(w). Below the real axis it is on the sheet that is reached by going straight down. */
  position: Complex;
  /** Infinite if the refits have no such root. */
  error: number;
  /** Z = 1/(1 - dM²/ds). */
  residue: Complex;
  /** Its estimated error. */
  residueError: number;
  /** The distance to the nearest pole of the fractions themselves. */
  clearance: number;
  /** Whether the error is under a fifth of the clearance. The roots that fail this are artefacts. */
  stable: boolean;
}

/** Each error is the second largest change under the refits. It does not see a bias that all of them share. */
export interface EuclideanContinuation {
  /** M² at the energy w = √s, which may be complex. */
  mass2(w: number | Complex): Complex;
  /** The inverse propagator w² - M². */
  inverse(w: number | Complex): Complex;
  /** ρ = -2 Im M²/|s - M²|² at real energies, normalised to ∫ρ ds/2π = 1. A stable particle adds 2πZ δ(s - mass²). */
  spectrum(energies: ArrayLike<number>): { spectrum: number[]; error: number[] };
  /** The search starts from `guess`, by default the mass at the lowest momentum. */
  poleMass(guess?: number): PoleMass;
  /** The roots of the inverse propagator in a region, the stable ones first. */
  poles(region: ComplexRegion): SheetPole[];
  /** The poles and zeros of the fractions, which imitate the cuts. */
  artifacts(): { poles: Complex[]; zeros: Complex[] };
  /** Fits `count` (default 30) values in an interval between two thresholds anew, real and imaginary parts apart, to go down from there. */
  refit(interval: readonly number[], options?: { count?: number }): EuclideanContinuation;
}

function total(terms: Term[]): GapMass {
  return (w) => complex.add(...terms.map((term) => term.at(w)));
}

/** One refit may have a doublet in the wrong place, so the largest change is passed over. */
function secondLargest(changes: number[]): number {
  return changes.map((change) => (Number.isNaN(change) ? Infinity : change)).sort((a, b) => b - a)[1];
}

function continuation(terms: Term[], vary: () => Term[][], lowest: number): EuclideanContinuation {
  const mass2 = total(terms);
  let [varied, ownPoles]: [Term[][]?, Complex[]?] = [];
  const variants = (): GapMass[] => (varied ??= vary()).map(total);
  const fractionPoles = (): Complex[] => (ownPoles ??= terms.flatMap((term) => term.poles()));
  const energy = (w: number | Complex): Complex => doubles.complex.from(w, "w");
  const distance = (a: Complex, b: Complex): number => complex.abs(complex.sub(a, b));

  function judged(position: Complex): SheetPole {
    const residue = residueAt(mass2, position);
    const moves = variants().map((other) => {
      const moved = complexPole(other, position);
      return moved ? [distance(moved, position), distance(residueAt(other, moved), residue)] : [Infinity, Infinity];
    });
    const [error, residueError] = [0, 1].map((k) => secondLargest(moves.map((move) => move[k])));
    const clearance = Math.min(...fractionPoles().map((pole) => distance(pole, position)));
    return { position, error, residue, residueError, clearance, stable: error < clearance / 5 };
  }

  return {
    mass2: (w) => mass2(energy(w)),
    inverse: (w) => complex.sub(complex.mul(w, w), mass2(energy(w))),
    spectrum(energies) {
      const curve = (gap: GapMass): number[] =>
        Array.from(requireFiniteList("energies", energies), (w) => {
          const { re, im } = gap({ re: w, im: 0 });
          return (-2 * im) / ((w * w - re) ** 2 + im * im) || 0;
        });
      const [spectrum, others] = [curve(mass2), variants().map(curve)];
      return {
        spectrum,
        error: spectrum.map((rho, j) => secondLargest(others.map((other) => Math.abs(other[j] - rho)))),
      };
    },
    poleMass(guess = lowest) {
      const find = (gap: GapMass, start: number): number[] => {
        const mass = realPole(gap, start);
        return mass === undefined ? [NaN, NaN] : [mass, residueAt(gap, { re: mass, im: 0 }, true).re];
      };
      const own = find(mass2, requirePositive("guess", guess));
      if (Number.isNaN(own[0]))
        throw new ConvergenceError(`s = Re M² has no root within a factor 20 of √s = ${guess}.`);
      const others = variants().map((other) => find(other, own[0]));
      const [massError, residueError] = own.map((x, k) => secondLargest(others.map((other) => Math.abs(other[k] - x))));
      return { mass: own[0], massError, residue: own[1], residueError };
    },
    poles(region) {
      requireOptions("region", region, ["re", "im"]);
      const [re, im] = (["re", "im"] as const).map((side) => {
        const [low, high] = Array.from(requireFiniteList(`region.${side}`, region[side], 2, 2));
        if (!(low < high)) throw new ArgumentError(`region.${side}`, region[side], "[low, high]");
        return [low, high];
      });
      const inside = (w: Complex): boolean => w.re >= re[0] && w.re <= re[1] && w.im >= im[0] && w.im <= im[1];
      const size = Math.hypot(re[1] - re[0], im[1] - im[0]);
      const [xs, ys] = [linspace(re[0], re[1], 9), linspace(im[0], im[1], 7)];
      const found = [
        ...[1, 3, 5].flatMap((i) => [1, 3, 5, 7].map((j) => complexPole(mass2, { re: xs[j], im: ys[i] }, 0.01 * size))),
        // Each pole of a fraction has a root beside it.
        ...fractionPoles()
          .filter((pole) => distance(pole, { re: xs[4], im: ys[3] }) < 0.6 * size)
          .map((pole) => complexPole(mass2, complex.add(pole, 1e-3 * size), 3e-4 * size, pole)),
      ];
      const roots: Complex[] = [];
      for (const root of found) {
        if (root && inside(root) && roots.every((known) => distance(known, root) > 1e-8 * size)) roots.push(root);
      }
      return roots.map(judged).sort((a, b) => Number(b.stable) - Number(a.stable) || b.position.im - a.position.im);
    },
    artifacts: () => ({ poles: [...fractionPoles()], zeros: terms.flatMap((term) => term.zeros()) }),
    refit(interval, options = {}) {
      const [from, to] = Array.from(requireFiniteList("interval", interval, 2, 2));
      if (!(0 < from && from < to)) throw new ArgumentError("interval", interval, "[a, b] with 0 < a < b");
      const count = requireInteger("count", requireOptions("options", options, ["count"]).count ?? 30, 4, 200);
      const again = (list: Term[]): Term[] => refitTerms(list, from, to, count);
      return continuation(again(terms), () => (varied ??= vary()).map(again), lowest);
    },
  };
}

/**
 * Continues a scalar propagator from Euclidean momenta to real and complex energies, by a continued fraction through
 * the samples of its gap mass. It interpolates, so it suits computed data; for noisy ones use `continueMatsubara`.
 *
 * @example
 * const sigma = continueEuclidean({ momenta, propagator });
 * sigma.poleMass();
 * sigma.poles({ re: [300, 900], im: [-300, 0] });
 */
export function continueEuclidean(data: EuclideanData, options: EuclideanOptions = {}): EuclideanContinuation {
  const { resamples = 7 } = requireOptions("options", options, ["digits", "tolerance", "resamples"]);
  const digits = requireDigits(options.digits);
  const tolerance = options.tolerance ?? (digits === undefined ? undefined : Math.min(10 ** (1 - digits), 0.1));
  const samples = readEuclidean(data, digits);
  // The refits leave out every third node, starting at each in turn, then every fourth, and so on.
  const gaps = range(3, 11).flatMap((period) => range(period).map((turn) => (k: number) => k % period !== turn));
  const count = requireInteger("resamples", resamples, 3, 50);
  const fit = (keep: (k: number) => boolean): Term[] => fitTerms(samples, keep, { digits, tolerance });
  const terms = fit(() => true);
  const least = Math.min(...samples.momenta.map((Q) => doubles.from(Q)));
  const lowest = Math.sqrt(Math.abs(total(terms)({ re: 0, im: least }).re));
  return continuation(terms, () => gaps.slice(0, count).map(fit), lowest);
}
