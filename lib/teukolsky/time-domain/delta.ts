// Dirac's delta and its first two derivatives on an even grid.
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../../numeric/guards.js";

/**
 * - "corrected": a Gaussian of 1.5 grid spacings, with its moments 1 to 7 removed.
 * - `{ gaussian }`: a plain Gaussian whose σ is so many spacings.
 * - "linear" and "cubic": the weights of interpolation from two and from four points.
 * - `{ spread: n }`: the running mean of "linear" that covers 2n points.
 *
 * The last three take their derivatives from centred differences.
 */
export type DeltaShape = "corrected" | "linear" | "cubic" | { gaussian: number } | { spread: number };

export interface Delta {
  /** It vanishes further than this from the particle. */
  reach: number;
  /** Writes δ, -δ′ and δ″ at the distance x from the particle. Lengths are in grid spacings. */
  write(x: number, out: Float64Array, at: number): void;
}

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

function gaussian(sigma: number): Delta {
  return {
    reach: 7.5 * sigma,
    write(x, out, at) {
      const xi = x / sigma;
      out[at] = Math.exp((-xi * xi) / 2) / (ROOT_TWO_PI * sigma);
      out[at + 1] = (out[at] * xi) / sigma;
      out[at + 2] = (out[at] * (xi * xi - 1)) / (sigma * sigma);
    },
  };
}

// The n-th derivative is the Gaussian times Σ (-1)^k He_(2k+n)(ξ)/(2^k k!), for k up to 3.
const SIGMA = 1.5;
const CORRECTED: Delta = {
  reach: 8.5 * SIGMA,
  write(x, out, at) {
    const xi = x * (1 / SIGMA);
    const q = xi * xi;
    const bell = Math.exp(-0.5 * q) * (1 / (48 * ROOT_TWO_PI * SIGMA));
    out[at] = bell * (105 + q * (-105 + q * (21 - q)));
    out[at + 1] = bell * xi * (315 + q * (-189 + q * (27 - q))) * (1 / SIGMA);
    out[at + 2] = bell * (-315 + q * (882 + q * (-324 + q * (34 - q)))) * (1 / SIGMA ** 2);
  },
};

function discrete(half: number, weight: (distance: number) => number): Delta {
  const at = (x: number): number => (Math.abs(x) < half ? weight(Math.abs(x)) : 0);
  return {
    reach: half + 1,
    write(x, out, place) {
      out[place] = at(x);
      out[place + 1] = (at(x - 1) - at(x + 1)) / 2;
      out[place + 2] = at(x - 1) - 2 * at(x) + at(x + 1);
    },
  };
}

const spread = (n: number): Delta => discrete(n, (x) => Math.min(1, n - x) / (2 * n - 1));

export function deltaOf(shape: DeltaShape): Delta {
  if (typeof shape === "object" && shape !== null) {
    if ("spread" in shape) {
      return spread(requireInteger("delta.spread", requireOptions("delta", shape, ["spread"]).spread, 1, 50));
    }
    return gaussian(requireNumber("delta.gaussian", requireOptions("delta", shape, ["gaussian"]).gaussian, 1, 50));
  }
  if (requireChoice("delta", shape, ["corrected", "linear", "cubic"]) === "corrected") return CORRECTED;
  return shape === "linear" ? spread(1) : discrete(2, (x) => (x - 1) * (x - 2) * (x < 1 ? (x + 1) / 2 : (3 - x) / 6));
}
