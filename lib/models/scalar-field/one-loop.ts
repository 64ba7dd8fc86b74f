// Gap masses made of free bubbles, which are known in closed form on both sheets.
import { arithmeticFor, doubles } from "../../numeric/arithmetic.js";
import { complex } from "../../numeric/complex.js";
import { realResult } from "../../numeric/convert.js";
import type { RealArithmetic } from "../../numeric/field.js";
import {
  requireDigits,
  requireFiniteList,
  requireList,
  requireNumber,
  requireOptions,
  requirePositive,
} from "../../numeric/guards.js";
import type { Complex, RealScalar } from "../../numeric/scalar.js";
import { continuedBubble, LOOP } from "./free.js";

/** M²(Q) = constant - Σ coupling B(Q; mass2), where the bubble B is renormalised at `scale` (default 1). */
export interface OneLoopParameters {
  /** The part of M² that does not depend on the momentum. */
  constant: number;
  /** The factor of each, and the mass squared of its two lines. */
  bubbles: readonly { coupling: number; mass2: number }[];
  /** The renormalisation scale. Default 1. */
  scale?: number;
}

/** A gap mass that is known in closed form on both sheets. */
export interface OneLoopMass {
  /** The energies at which the bubbles' cuts begin. */
  thresholds: number[];
  /** M² at the energy w = √s, Re w ≥ 0; below the real axis on the sheet that is reached by going straight down. */
  at(w: number | Complex): Complex;
  /** Data for `continueEuclidean`, one term a bubble: correctly rounded doubles, or `Decimal`s of `digits` digits. */
  sample(momenta: ArrayLike<number>, options?: { digits?: number }): { momenta: number[]; terms: RealScalar[][] };
}

/** 16π² B(Q; mass2), at any precision. */
function preciseBubble<R>(A: RealArithmetic<R>, Q: R, mass2: R): R {
  const two = A.fromNumber(2);
  if (A.isZero(mass2)) return A.sub(two, A.log(A.mul(Q, Q)));
  if (A.isZero(Q)) return A.neg(A.log(mass2));
  const x = A.div(Q, A.mul(two, A.sqrt(mass2)));
  const root = A.sqrt(A.mulAdd(x, x, A.one));
  return A.sub(A.sub(two, A.log(mass2)), A.div(A.mul(A.mul(two, root), A.log(A.add(x, root))), x));
}

/** The gap mass of a constant and some free bubbles, as a test problem for `continueEuclidean`. */
export function oneLoopMass(parameters: OneLoopParameters): OneLoopMass {
  const { constant, bubbles, scale = 1 } = requireOptions("parameters", parameters, ["constant", "bubbles", "scale"]);
  requireNumber("constant", constant);
  requirePositive("scale", scale);
  const loops = Array.from(requireList("bubbles", bubbles), (bubble, k) => ({
    coupling: requireNumber(`bubbles[${k}].coupling`, bubble?.coupling),
    mass2: requireNumber(`bubbles[${k}].mass2`, bubble.mass2, 0) / scale ** 2,
  }));
  return {
    thresholds: bubbles.map(({ mass2 }) => 2 * Math.sqrt(mass2)),
    at(w) {
      const energy = complex.div(doubles.complex.from(w, "w"), scale);
      requireNumber("Re w", energy.re * scale, 0);
      return complex.add(
        constant,
        ...loops.map(({ coupling, mass2 }) => complex.mul(-coupling, continuedBubble(energy, mass2))),
      );
    },
    sample(given, options = {}) {
      const digits = requireDigits(requireOptions("options", options, ["digits"]).digits);
      const guard = loops.some(({ mass2 }) => mass2 === 0) ? requirePositive : requireNumber;
      const momenta = Array.from(requireFiniteList("momenta", given), (Q, k) => guard(`momenta[${k}]`, Q, 0));
      const A = arithmeticFor((digits ?? 16) + 14);
      const terms = loops.map(({ coupling, mass2 }, k) =>
        momenta.map((Q) => {
          const bubble = preciseBubble(A, A.div(A.from(Q), A.from(scale)), A.from(mass2));
          return realResult(A, A.mulAdd(A.from(-coupling / LOOP), bubble, A.from(k === 0 ? constant : 0)), digits);
        }),
      );
      return { momenta, terms };
    },
  };
}

/** In MeV. The defaults are the first set of Chiku and Hatsuda, as Markó, Reinosa and Szép use it. */
export interface SigmaModelParameters {
  /** The potential has -mu² φ²/2. Default 284. */
  mu?: number;
  /** Default 73. */
  lambda?: number;
  /** The renormalisation scale. Default 255. */
  kappa?: number;
  /** The pion's mass at tree level. Default 140. */
  pion?: number;
}

/** The gap mass of the σ meson at one loop in the O(4) linear sigma model: a σ bubble, then a pion bubble. */
export function sigmaMeson(parameters: SigmaModelParameters = {}): OneLoopMass {
  const {
    mu = 284,
    lambda = 73,
    kappa = 255,
    pion = 140,
  } = requireOptions("parameters", parameters, ["mu", "lambda", "kappa", "pion"]);
  for (const [name, value] of Object.entries({ mu, lambda, kappa, pion })) requirePositive(name, value);
  const field2 = (6 * (pion ** 2 + mu ** 2)) / lambda;
  const sigma2 = (lambda * field2) / 2 - mu ** 2;
  const tadpole = (mass2: number): number => (mass2 * (Math.log(mass2 / kappa ** 2) - 1)) / LOOP;
  return oneLoopMass({
    constant: sigma2 + (lambda / 2) * (tadpole(sigma2) + tadpole(pion ** 2)),
    bubbles: [
      { coupling: (lambda ** 2 * field2) / 2, mass2: sigma2 },
      { coupling: (lambda ** 2 * field2) / 6, mass2: pion ** 2 },
    ],
    scale: kappa,
  });
}
