// Scattering off three hard discs of radius 1 at the corners of an equilateral triangle, in the symmetric subspace A₁.
import type { Comb } from "../exponentials/comb.js";
import { doubles } from "../numeric/arithmetic.js";
import { median, range, sum } from "../numeric/grid.js";
import { complex } from "../numeric/complex.js";
import { ArgumentError, ConvergenceError } from "../numeric/errors.js";
import {
  requireFiniteList,
  requireInteger,
  requireList,
  requireNumber,
  requireObject,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { findComplexRoot, findRoot } from "../numeric/solve.js";

/** A primitive periodic orbit in the fundamental domain. */
export interface Cycle {
  /** One symbol a bounce: 0 returns to the disc before, 1 goes on to the third. */
  word: string;
  length: number;
  /** The expanding eigenvalue Λ of the monodromy matrix, with its sign. */
  stability: number;
}

const MAX_ORDER = 18;
const readDistance = (distance: unknown): number => requireNumber("distance", distance ?? 6, 2.1, 1e6);

/** The binary Lyndon words of up to `order` symbols, by Duval's algorithm. */
function* lyndonWords(order: number): Generator<string> {
  for (let word = "0"; ;) {
    yield word;
    const stem = word
      .repeat(Math.ceil(order / word.length))
      .slice(0, order)
      .replace(/1+$/, "");
    if (stem === "") return;
    word = `${stem.slice(0, -1)}1`;
  }
}

function traceCycle(word: string, distance: number): Cycle {
  // Repeat the word until the discs that it visits close up.
  const discs = [0, 1];
  do {
    for (const symbol of word) discs.push(symbol === "0" ? discs.at(-2)! : 3 - discs.at(-2)! - discs.at(-1)!);
  } while (discs.at(-2) !== 0 || discs.at(-1) !== 1);
  const count = discs.length - 2;
  const centres = discs.slice(0, count).map((disc) => complex.polar(distance / Math.sqrt(3), (2 * Math.PI * disc) / 3));
  const x = centres.map(({ re }) => re * (1 - Math.sqrt(3) / distance));
  const y = centres.map(({ im }) => im * (1 - Math.sqrt(3) / distance));

  // Move each bounce to where the normal bisects the directions to its neighbours.
  const [flights, cosines] = [x.map(() => 0), x.map(() => 0)];
  for (let sweep = 0, moved = Infinity; moved > 4e-16 * distance; sweep++) {
    if (sweep > 5000) throw new ConvergenceError(`the cycle ${word} was not found at the distance ${distance}`);
    moved = 0;
    for (let k = 0; k < count; k++) {
      const before = (k + count - 1) % count;
      const after = (k + 1) % count;
      const back = Math.sqrt((x[before] - x[k]) ** 2 + (y[before] - y[k]) ** 2);
      flights[k] = Math.sqrt((x[after] - x[k]) ** 2 + (y[after] - y[k]) ** 2);
      const u = (x[before] - x[k]) / back + (x[after] - x[k]) / flights[k];
      const v = (y[before] - y[k]) / back + (y[after] - y[k]) / flights[k];
      cosines[k] = Math.sqrt(u * u + v * v) / 2;
      const dx = centres[k].re + u / (2 * cosines[k]) - x[k];
      const dy = centres[k].im + v / (2 * cosines[k]) - y[k];
      // Close discs make the full step overshoot.
      const share = 1 / (1 + 0.5 / (distance - 2));
      x[k] += share * dx;
      y[k] += share * dy;
      moved = Math.max(moved, Math.abs(dx) / 2, Math.abs(dy) / 2);
    }
  }

  let [a, b, c, d, length] = [1, 0, 0, 1, 0];
  for (let k = 0; k < word.length; k++) {
    [c, d] = [c + (2 * a) / cosines[k], d + (2 * b) / cosines[k]];
    [a, b] = [a + flights[k] * c, b + flights[k] * d];
    length += flights[k];
  }
  const sign = word.replaceAll("0", "").length % 2 === 0 ? 1 : -1;
  return { word, length, stability: (sign * (a + d + Math.sqrt((a + d) ** 2 - 4))) / 2 };
}

/** The primitive cycles of up to `order` bounces (at most 18), shortest first. `distance`, between centres, defaults to 6. */
export function threeDiscCycles(options: { order: number; distance?: number }): Cycle[] {
  const order = requireInteger("order", requireOptions("options", options, ["order", "distance"]).order, 1, MAX_ORDER);
  const distance = readDistance(options.distance);
  return Array.from(lyndonWords(order), (word) => traceCycle(word, distance)).sort((p, q) => p.length - q.length);
}

/** Gutzwiller's weight of the r-th repetition, without its phase e^(ikL). */
function weightOf({ word, stability }: Cycle, r: number): number {
  return (-1) ** (r * word.length) / (Math.abs(stability) ** (r / 2) * (1 - stability ** -r));
}

/** Every orbit and repetition up to `length`, with Gutzwiller's weights: the comb's frequencies are the resonances k. */
export function threeDiscComb(options: {
  length: number;
  distance?: number;
}): Comb & { positions: number[]; weights: Complex[] } {
  const distance = readDistance(requireOptions("options", options, ["length", "distance"]).distance);
  const gap = distance - 2;
  const length = requireNumber("length", options.length, gap, MAX_ORDER * gap);
  const terms = threeDiscCycles({ order: Math.floor(length / gap), distance }).flatMap((cycle) =>
    Array.from({ length: Math.floor(length / cycle.length + 1e-12) }, (_, k) => ({
      position: (k + 1) * cycle.length,
      weight: { re: 0, im: -cycle.length * weightOf(cycle, k + 1) },
    })),
  );
  terms.sort((p, q) => p.position - q.position);
  return { positions: terms.map((term) => term.position), weights: terms.map((term) => term.weight), length };
}

export interface CycleExpansion {
  /** The Gutzwiller-Voros zeta function, cut off at the longest word of the cycles. */
  at(k: Complex): Complex;
  /** Its zeros in a rectangle, by rising Re k. They are sought wherever the phase winds round a cell of this `spacing` (default 0.04). */
  zeros(region: { re: readonly number[]; im: readonly number[]; spacing?: number }): Complex[];
  /** The Im k above which Σ |Λ|^-exponent e^(ikL) converges absolutely: 1/2 for the trace formula, 3/2 for the zeta function. */
  abscissa(exponent: number): number;
}

/** The expansion of the zeta function in the number of bounces. `cycles` must be complete up to their longest word. */
export function cycleExpansion(cycles: readonly Cycle[]): CycleExpansion {
  Array.from(requireList("cycles", cycles)).forEach((cycle, k) => {
    const { word, length, stability } = requireObject(`cycles[${k}]`, cycle);
    if (typeof word !== "string" || word === "")
      throw new ArgumentError(`cycles[${k}].word`, word, "a string of symbols");
    requirePositive(`cycles[${k}].length`, length);
    requireNumber(`cycles[${k}].stability`, stability);
  });
  const order = cycles.reduce((most, { word }) => Math.max(most, word.length), 0);
  const repeats = cycles.flatMap((cycle) =>
    Array.from({ length: Math.floor(order / cycle.word.length) }, (_, k) => ({
      cycle,
      r: k + 1,
      bounces: (k + 1) * cycle.word.length,
      length: (k + 1) * cycle.length,
    })),
  );
  const weights = repeats.map(({ cycle, r }) => cycle.word.length * weightOf(cycle, r));

  /** Σ C_n, where Σ C_n xⁿ = exp(-Σ T_n xⁿ/n) and T_n adds up sizes[j] e^(i phase) over the orbits of n bounces. */
  function expand(sizes: readonly number[], cosines?: readonly number[], sines?: readonly number[]): Complex {
    const traces = Array.from({ length: order + 1 }, () => ({ re: 0, im: 0 }));
    for (let j = 0; j < repeats.length; j++) {
      traces[repeats[j].bounces].re += sizes[j] * (cosines ? cosines[j] : 1);
      traces[repeats[j].bounces].im += sines ? sizes[j] * sines[j] : 0;
    }
    const { dot, scale, one } = doubles.complex;
    const terms = [one];
    for (let n = 1; n <= order; n++) terms.push(scale(dot(traces, terms, n, 1, n - 1, -1), -1 / n));
    return complex.add(...terms);
  }
  const sizesAt = (im: number): number[] => repeats.map(({ length }, j) => weights[j] * Math.exp(-im * length));
  const phasesAt = (re: number): [number[], number[]] => [
    repeats.map(({ length }) => Math.cos(re * length)),
    repeats.map(({ length }) => Math.sin(re * length)),
  ];
  const at = (k: Complex): Complex =>
    expand(sizesAt(requireNumber("k.im", k?.im)), ...phasesAt(requireNumber("k.re", k.re)));

  function zeros(region: Parameters<CycleExpansion["zeros"]>[0]): Complex[] {
    const spacing = requireNumber(
      "spacing",
      requireOptions("region", region, ["re", "im", "spacing"]).spacing ?? 0.04,
      1e-4,
    );
    const [xs, ys] = (["re", "im"] as const).map((axis) => {
      requireFiniteList(axis, region[axis], 2, 2);
      const from = region[axis][0];
      return range(
        from - spacing,
        requireNumber(`${axis}[1]`, region[axis][1], from, from + 1e5 * spacing) + 2 * spacing,
        spacing,
      );
    });
    const rows = ys.map(sizesAt);
    const grid = xs.map((x) => {
      const phases = phasesAt(x);
      return rows.map((sizes) => expand(sizes, ...phases));
    });
    // Far below the real axis the long orbits are huge, and cancel only as well as their phases are known.
    const rounding = Number.EPSILON * Math.sqrt(sum(rows[0].map((size, j) => (size * repeats[j].length) ** 2)));
    if (rounding * Math.max(1, -xs[0], xs.at(-1)!) > 0.1 * median(grid.map((column) => complex.abs(column[0])))) {
      throw new ConvergenceError(
        `at Im k = ${region.im[0]} rounding swamps the expansion of order ${order}: lower the order`,
      );
    }
    const found: Complex[] = [];
    for (let i = 1; i < xs.length; i++) {
      for (let j = 1; j < ys.length; j++) {
        const corners = [grid[i - 1][j - 1], grid[i][j - 1], grid[i][j], grid[i - 1][j]];
        const winding = corners.reduce((total, z, n) => total + complex.arg(complex.div(corners[(n + 1) % 4], z)), 0);
        if (Math.abs(winding) < Math.PI) continue;
        const middle = { re: xs[i] - spacing / 2, im: ys[j] - spacing / 2 };
        const { root } = findComplexRoot(at, middle, { step: spacing / 8, tolerance: 1e-7 });
        if (found.every((z) => complex.abs(complex.sub(z, root)) > 1e-4 * spacing)) found.push(root);
      }
    }
    const within = (x: number, [low, high]: readonly number[]): boolean => x >= low && x <= high;
    return found.filter((z) => within(z.re, region.re) && within(z.im, region.im)).sort((a, b) => a.re - b.re);
  }

  function abscissa(exponent: number): number {
    requireNumber("exponent", exponent, 0, 2);
    const value = (y: number): number =>
      expand(
        repeats.map(({ cycle: { word, stability }, r, length }) => {
          const growth = Math.abs(stability) ** r;
          return (word.length * Math.exp(-y * length)) / (growth ** exponent * (1 - 1 / growth));
        }),
      ).re;
    // Come down from where the function is near 1 to its first change of sign.
    const stride = 0.2 / cycles[0].length;
    let y = 20 * stride;
    while (value(y - stride) > 0) y -= stride;
    return findRoot(value, y - stride, y).root;
  }
  return { at, zeros, abscissa };
}
