import { bigFloats, doubles } from "../numeric/arithmetic.js";
import { readList } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import {
  requireChoice,
  requireFiniteList,
  requireInteger,
  requireList,
  requireNumber,
  requireOptions,
} from "../numeric/guards.js";
import { horner } from "../numeric/polynomial.js";
import { seededRandom } from "../numeric/random.js";
import type { Complex, RealScalar, Scalar } from "../numeric/scalar.js";
import { bestPhase, type PhaseFit, refinedPhase, repulsivePhase, rootPhase } from "./phase.js";
import { type Nodes, type Phase, type PoleZeroForm, poleZeroForm } from "./pole-zero.js";

const C = doubles.complex;

export const MAX_NODES = 400;

export interface ReconstructionOptions {
  /** The real, rising points of the data: angular momenta or energies. Default J = 0, 1, 2, ... */
  points?: ArrayLike<RealScalar>;
  /** Use only the points from..to, ends included. 3 to 400 must remain. By default `reggePoles` leaves out a constant tail. */
  interval?: readonly number[];
  /** Work on e^(iπJ) S, and undo that by e^(-iπJ): for data that carry a factor (-1)^J. PADE_II's `ipar`. Default false. */
  parity?: boolean;
  /** The first phase. "repulsive" and "none" are PADE_II's `iprec` 1 and 0; a list is c₀, c₁, c₂. Default "auto". */
  phase?: "auto" | "repulsive" | "none" | readonly number[];
  /** The number of approximants, with a new fit of the phase between each two: `niter`. Default 2. */
  iterations?: number;
  /** Roots within this of the real axis are left out of those fits: `dxl`. Default 1.5 steps of the points. */
  strip?: number;
  /** PADE_II fits by "minimax", DCS_Regge by "least-squares" (the default). */
  fit?: PhaseFit;
  /** The origin of the polynomials: `shift`. It matters only to the method "plain". Default: the middle point. */
  center?: number;
  /** "pivoted" (the default) takes the points in a stable order. "plain" is PADE_II's recursion in doubles, which fails near 100 points. */
  method?: "pivoted" | "plain";
  /** The working precision of "pivoted", from 20 to 1000. Default: raised until the data are met. Results are doubles. */
  digits?: number;
  /** Add noise, uniform within ± noise/2 in each part, for the noise test: `fac`. Default 0. */
  noise?: number;
  /** Of the noise. Default 1. */
  seed?: number;
}

export const RECONSTRUCTION_OPTIONS = [
  "points",
  "interval",
  "parity",
  "phase",
  "iterations",
  "strip",
  "fit",
  "center",
  "method",
  "digits",
  "noise",
  "seed",
] as const;

/** S(x) = constant × e^(iΦ(x)) Π (x - zeros) / Π (x - poles), times e^(-iπx) under `parity`. */
export class Reconstruction {
  /** All the roots of the numerator and the denominator, physical or not. */
  readonly zeros: Complex[];
  readonly poles: Complex[];
  /** Of S itself, in the order of `poles`. */
  readonly residues: Complex[];
  /** The factor K before the product. */
  readonly constant: Complex;
  /** c₀, c₁, c₂ of Φ, without the parity's -πx. */
  readonly phase: [number, number, number];
  /** Whether the factor e^(-iπx) is there. */
  readonly parity: boolean;
  /** The first and last point of the data. Beyond them the approximant means nothing. */
  readonly interval: [number, number];
  /** Σ |S - approximant| over the points, at the working precision. */
  readonly totalDeviation: number;
  /** That precision. */
  readonly digits: number;
  readonly warnings: string[];

  /** @internal */
  constructor(form: PoleZeroForm, parity: boolean, interval: [number, number], warnings: string[] = []) {
    ({ zeros: this.zeros, poles: this.poles, constant: this.constant, phase: this.phase } = form);
    ({ totalDeviation: this.totalDeviation, digits: this.digits } = form);
    this.residues = form.residues.map((r, m) =>
      parity ? C.mul(r, C.exp(C.mul({ re: 0, im: -Math.PI }, form.poles[m]))) : r,
    );
    this.parity = parity;
    this.interval = interval;
    this.warnings = warnings;
  }

  /** S at any complex point, in doubles. */
  at(point: Scalar): Complex {
    const x = C.from(point, "x");
    const [c0, c1, c2] = this.phase;
    const angle = horner(C, [c0, c1 - (this.parity ? Math.PI : 0), c2].map(C.fromNumber), x);
    let value = C.mul(this.constant, C.exp({ re: -angle.im, im: angle.re }));
    for (let k = 0; k < Math.max(this.zeros.length, this.poles.length); k++) {
      if (k < this.zeros.length) value = C.mul(value, C.sub(x, this.zeros[k]));
      if (k < this.poles.length) value = C.div(value, C.sub(x, this.poles[k]));
    }
    return value;
  }

  /** The phase Θ of S, continuous along the real axis. */
  argument(x: number): number {
    const [c0, c1, c2] = this.phase;
    const smooth = c0 + requireNumber("x", x) * (c1 - (this.parity ? Math.PI : 0) + x * c2);
    return smooth + Math.atan2(this.constant.im, this.constant.re) + rootPhase(x, this.zeros, this.poles);
  }

  /** dΘ/dx. In J it is the deflection function; under `parity`, that is π + dΘ/dJ. In energy it is the time delay. */
  slope(x: number): number {
    const total = (roots: Complex[]): number =>
      roots.reduce((sum, { re, im }) => sum + im / ((x - re) ** 2 + im * im), 0);
    return (
      this.phase[1] -
      (this.parity ? Math.PI : 0) +
      2 * this.phase[2] * requireNumber("x", x) +
      total(this.zeros) -
      total(this.poles)
    );
  }
}

/** @internal */
export function readInterval(name: string, interval: readonly number[]): [number, number] {
  const [from, to] = Array.from(requireFiniteList(name, interval, 2, 2));
  if (from <= to) return [from, to];
  throw new ArgumentError(name, interval, "two rising numbers");
}

/** The data inside the interval, with the parity and any noise applied. @internal */
export function readNodes(s: ArrayLike<Scalar>, options: ReconstructionOptions): Nodes {
  const count = requireList("s", s, 3, 100_000).length;
  const all = options.points
    ? readList(doubles, "points", requireList("points", options.points, count, count))
    : Array.from(s, (_, J) => J);
  const wrong = all.findIndex((x, j) => j > 0 && !(x > all[j - 1]));
  if (wrong > 0)
    throw new ArgumentError(`points[${wrong}]`, all[wrong], `above points[${wrong - 1}] = ${all[wrong - 1]}`);
  const [from, to] = options.interval ? readInterval("interval", options.interval) : [-Infinity, Infinity];
  const kept = [...all.keys()].filter((j) => all[j] >= from && all[j] <= to);
  if (kept.length < 3 || kept.length > MAX_NODES)
    throw new ArgumentError("the number of points in the interval", kept.length, `from 3 to ${MAX_NODES}`);

  const { digits, noise = 0, seed = 1 } = options;
  const B = bigFloats(digits === undefined ? 512 : 4 * requireInteger("digits", digits, 20, 1000) + 64).complex;
  requireNumber("noise", noise, 0);
  const random = seededRandom(seed);
  const values = kept.map((j) => {
    const [re, im] = [0, 1].map(() => B.real.fromNumber(noise * random.uniform(-0.5, 0.5)));
    if (options.parity && !Number.isInteger(all[j]))
      throw new ArgumentError(`points[${j}]`, all[j], "a whole number, under parity");
    const value = B.add(B.from(s[j], `s[${j}]`), { re, im });
    return options.parity && all[j] % 2 !== 0 ? B.neg(value) : value;
  });
  if (values.every(B.isZero)) throw new ArgumentError("s", s, "other than zero at some point");
  const x = kept.map((j) => all[j]);
  return { x, values, center: requireNumber("center", options.center ?? x[x.length >> 1]) };
}

/** @internal */
export function reconstructNodes(nodes: Nodes, options: ReconstructionOptions): Reconstruction {
  const { x } = nodes;
  const { parity = false, phase = "auto", iterations = 2, fit = "least-squares", method = "pivoted", digits } = options;
  const strip = requireNumber("strip", options.strip ?? (1.5 * (x.at(-1)! - x[0])) / (x.length - 1), 0);
  requireChoice("parity", parity, [true, false]);
  requireChoice("fit", fit, ["minimax", "least-squares"]);
  requireInteger("iterations", iterations, 1, 50);
  const isPlain = requireChoice("method", method, ["pivoted", "plain"]) === "plain";
  if (isPlain && digits !== undefined) throw new ArgumentError("digits", digits, 'left out for the method "plain"');
  if (typeof phase === "string") requireChoice("phase", phase, ["auto", "repulsive", "none"]);
  const named = {
    auto: () => bestPhase(nodes),
    repulsive: () => repulsivePhase(x.length),
    none: (): Phase => [0, 0, 0],
  };
  const first =
    typeof phase === "string" ? named[phase]() : (Array.from(requireFiniteList("phase", phase, 3, 3)) as Phase);

  let form = poleZeroForm(nodes, first, digits, isPlain);
  for (let step = 1; step < iterations; step++) {
    // Left to itself, it keeps a refined phase only if that helps: rational data need none.
    const next = refinedPhase(x, form, strip, fit);
    if (phase === "auto" && bestPhase(nodes, [form.phase, next]) !== next) break;
    form = poleZeroForm(nodes, next, digits, isPlain);
  }
  const size = 2 ** Math.max(...nodes.values.map(bigFloats(64).complex.log2Abs));
  const warnings =
    form.totalDeviation <= 1e-9 * size
      ? []
      : [
          `The approximant misses its data by ${form.totalDeviation.toPrecision(2)} in all; leave the options method and digits out.`,
        ];
  return new Reconstruction(form, parity, [x[0], x.at(-1)!], warnings);
}

/**
 * Continues an S-matrix element from real angular momenta or energies into the complex plane, as the program PADE_II does
 * (Sokolovski, Akhmatskaya and Sen, Comput. Phys. Commun. 182, 448, 2011): take out a quadratic phase, and interpolate
 * the rest by a rational function of type [⌊n/2⌋ / ⌊(n-1)/2⌋]. `reggePoles` also tells which poles to believe.
 */
export function reconstruct(s: ArrayLike<Scalar>, options: ReconstructionOptions = {}): Reconstruction {
  requireOptions("options", options, RECONSTRUCTION_OPTIONS);
  return reconstructNodes(readNodes(s, options), options);
}
