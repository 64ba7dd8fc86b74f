// Reactive amplitudes as sums over the number of rotations of the collision complex, and the part of each due to a pole.
// λ = J + 1/2, φ is the winding angle, and S is in the convention of `partialWaves` with `reactive`.
import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireFunction, requireInteger, requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import { gaussLegendre } from "../numeric/quadrature.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { requireSideways, truncationWarnings } from "./partial-waves.js";

const C = doubles.complex;
const { add, mul, div, polar } = complex;
const { PI } = Math;
const RULE = gaussLegendre(16, 0, 1);
const MAX_ROTATIONS = 100;

/** The amplitudes unfolded in φ, and the terms that they give at M rotations. Summed over all M, negative ones too, these are exact. */
export interface Rotations {
  /** f̃(φ) = ∫ √λ S e^(iλφ) dλ. */
  f(phi: number): Complex;
  /** g̃(φ) = ∫ λ S e^(iλφ) dλ. */
  g(phi: number): Complex;
  /** At the scattering angle θ, in radians, strictly between 0 and π. */
  nearside(M: number, theta: number): Complex;
  farside(M: number, theta: number): Complex;
  /** At θ = 0. */
  forward(M: number): Complex;
  /** At θ = π. */
  backward(M: number): Complex;
  /** Close to 0 or π, where the two sides merge. */
  nearAxis(M: number, theta: number): Complex;
}

function rotations(f: Rotations["f"], g: Rotations["g"], k: number): Rotations {
  const turns = (M: number): number => requireInteger("M", M, -MAX_ROTATIONS, MAX_ROTATIONS);
  const side = (sign: number) => (M: number, theta: number) =>
    mul(
      f((2 * turns(M) + 1) * PI - sign * requireSideways(theta)),
      polar((2 * PI * Math.sin(theta)) ** -0.5 / k, -(M + 1 - sign / 4) * PI),
    );
  const forward = (M: number, offset = 0): Complex => mul(g((2 * turns(M) + 1) * PI + offset), -((-1) ** M) / k);
  const backward = (M: number, offset = 0): Complex =>
    mul(g(2 * turns(M) * PI + offset), { re: 0, im: -((-1) ** M) / k });
  return {
    f,
    g,
    nearside: side(1),
    farside: side(-1),
    forward: (M) => forward(M),
    backward: (M) => backward(M),
    nearAxis(M, theta) {
      const [term, width] = requireSideways(theta) < PI / 2 ? [forward, theta] : [backward, PI - theta];
      const values = Array.from({ length: 64 }, (_, j) => term(M, width * Math.cos((PI * (j + 0.5)) / 64)));
      return mul(add(...values), Math.sqrt(width / Math.sin(width)) / 64);
    },
  };
}

/** S at real J, from -1/2 to the end of `interval`: a `Reconstruction`, or a model of your own. */
export interface ContinuedSMatrix {
  at(J: number): Complex;
  interval: readonly number[];
  /** Those near the real axis get a finer quadrature. */
  poles?: readonly Complex[];
}

/**
 * Unfolds a reactive amplitude in the winding angle (Akhmatskaya and Sokolovski, 2022). The integrals stop at the last
 * partial wave, with a warning unless S has died away there. `k` is the wave number.
 */
export function unfold(s: ContinuedSMatrix, options: { k: number }): Rotations & { warnings: string[] } {
  const k = requirePositive("k", requireOptions("options", options, ["k"]).k);
  requireFunction("s.at", s?.at);
  const top = requireNumber("the end of s.interval", s.interval?.[1], 0, 1000) + 0.5;

  // One set of Gauss panels, in √λ, serves every φ up to a power of two.
  const rules = new Map<number, { lambda: number; term: Complex }[]>();
  function rule(reach: number): { lambda: number; term: Complex }[] {
    const count = Math.ceil(top * Math.max(1, reach / 8));
    const edges = Array.from({ length: count + 1 }, (_, j) => (j * top) / count);
    for (const { re, im } of s.poles ?? []) {
      for (let gap = Math.max(Math.abs(im), 1e-7); gap < top / count; gap *= 3)
        edges.push(re + 0.5 - gap, re + 0.5 + gap);
    }
    const roots = edges
      .filter((edge) => edge >= 0 && edge <= top)
      .map(Math.sqrt)
      .sort((a, b) => a - b);
    return roots.slice(1).flatMap((to, j) =>
      Array.from(RULE.nodes, (node, i) => {
        const u = roots[j] + node * (to - roots[j]);
        return { lambda: u * u, term: C.scale(s.at(u * u - 0.5), 2 * u * u * RULE.weights[i] * (to - roots[j])) };
      }),
    );
  }
  const transform = (power: number) => (phi: number) => {
    const reach = 2 ** Math.ceil(Math.log2(Math.max(16, Math.abs(requireNumber("phi", phi, -1000, 1000)))));
    if (!rules.has(reach)) rules.set(reach, rule(reach));
    return rules
      .get(reach)!
      .reduce(
        (sum, { lambda, term }) => C.mulAdd(term, polar(power ? Math.sqrt(lambda) : 1, lambda * phi), sum),
        C.zero,
      );
  };
  const waves = Array.from({ length: Math.floor(top - 0.5) + 1 }, (_, J) => s.at(J));
  return { ...rotations(transform(0), transform(1), k), warnings: truncationWarnings(waves) };
}

/** One pole's exponential tails, which hold for φ ≥ π and are zero below, and their sums over all rotations. */
export interface PoleContribution extends Rotations {
  /** To f(θ), for 0 < θ < π. */
  sideways(theta: number): Complex;
  /** To f(0) and f(π). */
  forwardSum: Complex;
  backwardSum: Complex;
  /** To the integral cross section (Mulholland's formula). It needs S at the pole's mirror image. */
  integral(s: { at(J: Complex): Complex }): number;
}

/** What a Regge pole in the first quadrant adds to the amplitudes. Several poles add coherently. */
export function poleContribution(
  pole: { position: Scalar; residue: Scalar },
  options: { k: number },
): PoleContribution {
  const k = requirePositive("k", requireOptions("options", options, ["k"]).k);
  const [position, residue] = [C.from(pole?.position, "position"), C.from(pole?.residue, "residue")];
  if (!(position.im > 0)) throw new ArgumentError("position", position, "above the real axis");
  const lambda = add(position, 0.5);
  const wave = (phi: number): Complex => C.exp(mul(lambda, { re: 0, im: phi }));
  const tail = (factor: Complex) => (phi: number) =>
    requireNumber("phi", phi) < PI ? C.zero : mul({ re: 0, im: 2 * PI }, factor, residue, wave(phi));
  const terms = rotations(tail(C.sqrt(lambda)), tail(lambda), k);

  // Each further rotation multiplies a term by -e^(2πiλ).
  const series = (...first: Complex[]): Complex => div(add(...first), add(1, wave(2 * PI)));
  return {
    ...terms,
    sideways: (theta) => series(terms.farside(0, theta), terms.nearside(1, theta)),
    forwardSum: series(terms.forward(0)),
    backwardSum: series(terms.backward(1)),
    integral(s) {
      requireFunction("s.at", s?.at);
      const mirrored = C.conj(C.from(s.at(C.conj(position)), "the value of s.at"));
      return ((8 * PI * PI) / k ** 2) * series(mul(lambda, residue, mirrored, wave(2 * PI))).im;
    },
  };
}
