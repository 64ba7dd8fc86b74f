// Two bound systems whose levels are the frequencies of a comb: the Riemann zeros and the circle billiard.
import type { Comb } from "../exponentials/comb.js";
import { doubleDoubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { requireInteger, requireNumber, requireOptions } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { findRoot } from "../numeric/solve.js";

/**
 * The weights i ln p / p^(m/2) at s = m ln p, for the prime powers up to `limit` ≤ 10⁷. The comb's frequencies are the w of
 * the zeros ζ(1/2 - iw) = 0, with residue 1, and the pole w = i/2, with residue -1.
 */
export function primeComb(limit: number): Comb & { positions: number[]; weights: Complex[] } {
  const composite = new Uint8Array(requireInteger("limit", limit, 2, 1e7) + 1);
  const remainders: number[] = [];
  const positions: number[] = [];
  const weights: Complex[] = [];
  for (let p = 2; p <= limit; p++) {
    if (composite[p]) continue;
    for (let multiple = p * p; multiple <= limit; multiple += p) composite[multiple] = 1;
    for (let power = p; power <= limit; power *= p) {
      const { hi, lo } = doubleDoubles.log(doubleDoubles.fromNumber(power));
      positions.push(hi);
      remainders.push(lo);
      weights.push({ re: 0, im: Math.log(p) / Math.sqrt(power) });
    }
  }
  return { positions, remainders, weights, length: Math.log(limit) };
}

/**
 * Berry and Tabor's sum over the periodic orbits of a circle billiard of radius 1. A level k of multiplicity g has the
 * residue g/√k. Lengths pile up at multiples of 2π, so orbits end at `bounces` reflections (default 3000).
 */
export function circleBilliardComb(options: {
  length: number;
  bounces?: number;
}): Comb & { positions: number[]; weights: Complex[] } {
  const length = requireNumber("length", requireOptions("options", options, ["length", "bounces"]).length, 4, 1000);
  const most = requireInteger("bounces", options.bounces ?? 3000, 2, 20_000);
  const positions: number[] = [];
  const weights: Complex[] = [];
  for (let turns = 1; 4 * turns <= length; turns++) {
    for (let bounces = 2 * turns; bounces <= most; bounces++) {
      const L = 2 * bounces * Math.sin((Math.PI * turns) / bounces);
      if (L > length) break;
      const size = ((bounces === 2 * turns ? 1 : 2) * Math.sqrt(Math.PI / 2) * L ** 1.5) / bounces ** 2;
      positions.push(L);
      weights.push(complex.polar(size, -Math.PI * (1.5 * (bounces % 4) + 0.25)));
    }
  }
  return { positions, weights, length };
}

/** The circle billiard's levels below `limit` by torus (EBK) quantisation, √(k² - m²) - m arccos(m/k) = π(n + 3/4). */
export function circleBilliardLevels(limit: number): { k: number; n: number; m: number; multiplicity: number }[] {
  requireNumber("limit", limit, 0, 1000);
  const levels = [];
  for (let m = 0; m < limit; m++) {
    const action = (k: number): number => Math.sqrt(k * k - m * m) - (m && m * Math.acos(m / k));
    for (let n = 0; Math.PI * (n + 0.75) < action(limit); n++) {
      const { root } = findRoot((k) => action(k) - Math.PI * (n + 0.75), m, limit);
      levels.push({ k: root, n, m, multiplicity: m === 0 ? 1 : 2 });
    }
  }
  return levels.sort((a, b) => a.k - b.k);
}
