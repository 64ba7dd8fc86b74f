import { bigFloats, doubles } from "../numeric/arithmetic.js";
import { ConvergenceError } from "../numeric/errors.js";
import { argMin, median } from "../numeric/grid.js";
import { requireInteger, requireNumber, requireOptions } from "../numeric/guards.js";
import { log2Max } from "../numeric/matrix.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { inferAccuracy } from "../pade/accuracy.js";
import { convergenceHistory, type Nodes, type Phase } from "./pole-zero.js";
import {
  readNodes,
  type Reconstruction,
  RECONSTRUCTION_OPTIONS,
  type ReconstructionOptions,
  reconstructNodes,
} from "./reconstruction.js";

const C = doubles.complex;

/** Near it, S ≈ residue / (x - position). */
export interface ReggePole {
  position: Complex;
  residue: Complex;
  /** An estimate of the position's error: three times the farthest that it moved in the tests. */
  error: number;
  /** The same for the residue. */
  residueError: number;
  /**
   * "physical": position and residue stay put, and the pole stands above the noise. "doublet": they do not, and a zero all but cancels the pole; it fits
   * noise. "border": neither; such poles ring the region where the approximant means something.
   */
  kind: "physical" | "doublet" | "border";
  /** The distance to the nearest zero. A narrow resonance has a small one too, so this alone decides nothing. */
  gap: number;
}

export interface ReggeOptions extends Omit<ReconstructionOptions, "noise" | "seed"> {
  /** The absolute error of the data. Default: judged from their digits, their doublets and where interpolation stops improving. */
  noise?: number;
  /** The number of repeats with noise of that size, up to 50. Default 2. */
  resamples?: number;
  /** Of their noise. Default 1. */
  seed?: number;
}

export interface ReggeAnalysis {
  /** The physical ones first, the nearest to the real axis leading. */
  poles: ReggePole[];
  /** The function whose poles these are. */
  approximant: Reconstruction;
  /** The error that the data were taken to have. */
  noise: number;
  warnings: string[];
}

const distance = (a: Complex, b: Complex): number => C.abs(C.sub(a, b));

/** The most that any of the data would change if a pole and the zero at this distance from it were cancelled. */
function effect({ x, values }: Nodes, pole: Complex, gap: number): number {
  const { log2Abs } = bigFloats(64).complex;
  return Math.max(
    ...x.map((point, j) => 2 ** log2Abs(values[j]) * Math.min(1, gap / Math.hypot(point - pole.re, pole.im))),
  );
}

/** The data's rounding, or the level at which more nodes stop helping if that is higher. */
function noiseLevel(s: ArrayLike<Scalar>, nodes: Nodes, phase: Phase): number {
  const { log2Tolerance, log2Floor } = inferAccuracy(s);
  const size = log2Max(bigFloats(64).complex, nodes.values);
  const history = convergenceHistory(nodes, phase);
  const span = Math.max(3, Math.floor(history.length / 8));
  const [earlier, last] = [history.slice(-2 * span, -span), history.slice(-span)].map((part) =>
    part.length > 0 ? median(part) : Infinity,
  );
  const isLevel = history.length >= 12 && earlier - last < 0.5 * span;
  return 2 ** Math.max(log2Floor, size + Math.max(log2Tolerance, -60, isLevel ? last : -Infinity));
}

/**
 * The nodes without the tail in which S has reached its limit, to the data's last digit. No rational function is
 * constant there and not before, and one that tries spends its degrees on it.
 */
function withoutTail(s: ArrayLike<Scalar>, nodes: Nodes): Nodes {
  const { sub, log2Abs } = bigFloats(64).complex;
  const { log2Tolerance, log2Floor } = inferAccuracy(s);
  const limit = nodes.values.at(-1)!;
  const rounding = Math.max(log2Floor, log2Abs(limit) + log2Tolerance);
  const count = nodes.values.findLastIndex((value) => log2Abs(sub(value, limit)) > rounding) + 3;
  return count < 8 ? nodes : { ...nodes, x: nodes.x.slice(0, count), values: nodes.values.slice(0, count) };
}

/** Each pole, by how far it and its residue move among the variants. */
function classified(
  nodes: Nodes,
  { poles, zeros, residues }: Reconstruction,
  variants: Reconstruction[],
  noise: number,
): ReggePole[] {
  const step = (nodes.x.at(-1)! - nodes.x[0]) / (nodes.x.length - 1);
  return poles.map((position, m) => {
    const residue = residues[m];
    const changes = variants.map((variant) => {
      if (variant.poles.length === 0) return [Infinity, Infinity];
      const k = argMin(variant.poles.map((pole) => distance(pole, position)));
      return [distance(variant.poles[k], position), distance(variant.residues[k], residue)];
    });
    const [moved, changed] = [0, 1].map((which) => Math.max(0, ...changes.map((change) => change[which])));
    const gap = Math.min(...zeros.map((zero) => distance(zero, position)));
    const isSteady = changed < 0.25 * C.abs(residue) && moved < 0.25 * Math.max(step, Math.abs(position.im) / 4);
    return {
      position,
      residue,
      error: 3 * moved + 4 * Number.EPSILON * C.abs(position),
      residueError: 3 * changed + 4 * Number.EPSILON * C.abs(residue),
      kind:
        isSteady && effect(nodes, position, gap) > 20 * noise ? "physical" : gap < 0.1 * step ? "doublet" : "border",
      gap,
    };
  });
}

/**
 * The poles of an S-matrix element s[J], J = 0, 1, ..., in the complex J plane, or with `points` in energy. Each is tested
 * by adding noise, by leaving out points and by changing the phase, and is classified by how far it and its residue move.
 *
 * @example
 * reggePoles(s).poles.filter((pole) => pole.kind === "physical");
 */
export function reggePoles(s: ArrayLike<Scalar>, options: ReggeOptions = {}): ReggeAnalysis {
  const {
    noise: stated,
    resamples = 2,
    seed = 1,
    ...settings
  } = requireOptions("options", options, [...RECONSTRUCTION_OPTIONS, "resamples"]);
  requireInteger("resamples", resamples, 0, 50);
  const nodes = settings.interval ? readNodes(s, settings) : withoutTail(s, readNodes(s, settings));
  settings.interval = [nodes.x[0], nodes.x.at(-1)!];
  const approximant = reconstructNodes(nodes, settings);
  const { phase } = approximant;
  const variant = (data: Nodes, fixed: Phase): Reconstruction[] => {
    try {
      return [reconstructNodes(data, { ...settings, phase: fixed, iterations: 1 })];
    } catch (error) {
      if (error instanceof ConvergenceError) return [];
      throw error;
    }
  };

  const count = nodes.x.length;
  const [length, middle] = [nodes.x.at(-1)! - nodes.x[0], (nodes.x.at(-1)! + nodes.x[0]) / 2];
  const without = (...places: number[]): Nodes => {
    const isKept = (_: unknown, j: number): boolean => count - places.length < 3 || !places.includes(j);
    return { ...nodes, x: nodes.x.filter(isKept), values: nodes.values.filter(isKept) };
  };
  const variants = [
    ...variant(without(count - 1, count - 2), phase),
    ...variant(without(0), phase),
    ...variant(nodes, [phase[0], phase[1] + 1 / length - (2 * middle) / length ** 2, phase[2] + 1 / length ** 2]),
  ];

  // Doublets are there to fit the noise, so they tell its size even where it does not show otherwise. One or two
  // strong ones are no evidence: they may be resonances.
  const isAmongData = ({ re, im }: Complex): boolean =>
    Math.abs(re - middle) <= length / 2 && Math.abs(im) <= length / 8;
  const effects = (poles: ReggePole[]): number[] =>
    poles
      .filter(({ kind, position }) => kind === "doublet" && isAmongData(position))
      .map(({ position, gap }) => effect(nodes, position, gap));
  const size = 2 ** log2Max(bigFloats(64).complex, nodes.values);
  const faint = effects(classified(nodes, approximant, variants, 0)).filter(
    (one, _, all) => all.length >= 3 || one < 1e-8 * size,
  );
  const noise =
    stated === undefined
      ? Math.max(noiseLevel(s, nodes, phase), faint.length > 0 ? median(faint) : 0)
      : requireNumber("noise", stated, 0);
  for (let k = 0; k < resamples; k++)
    variants.push(...variant(readNodes(s, { ...settings, noise: 3 * noise, seed: seed + k }), phase));

  const rank = ({ kind }: ReggePole): number => ["physical", "doublet", "border"].indexOf(kind);
  const poles = classified(nodes, approximant, variants, noise).sort(
    (a, b) => rank(a) - rank(b) || Math.abs(a.position.im) - Math.abs(b.position.im),
  );
  const warnings = [
    count < 8 && "With fewer than eight points, the tests say little about which poles are physical.",
    effects(poles).some((one) => one > Math.max(1e4 * noise, 1e-6 * size)) &&
      "A doublet changes the data by far more than their noise. It may stand for a narrow resonance that these points cannot locate.",
    stated === undefined &&
      noise > 0.01 * size &&
      "These data look noisy by more than 1%. If they are not, they vary too fast for so few points, and some of the " +
        "doublets are resonances: state the noise.",
    !settings.points &&
      poles.some(({ kind, position, error }) => kind === "physical" && position.im < -error) &&
      "A steady pole lies below the real J axis, where a real potential has none. If S is not conjugated, it imitates the " +
        "background: the other parity or a shorter interval will tell.",
  ].filter((text) => text !== false);
  return { poles, approximant, noise, warnings: [...approximant.warnings, ...warnings] };
}
