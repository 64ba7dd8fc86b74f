import { requireInteger, requireNumber } from "./guards.js";

export interface Random {
  /** Uniform from `low` (default 0) up to, but without, `high` (default 1), with 53 random bits. */
  uniform(low?: number, high?: number): number;
  /** Gaussian; by default of mean 0 and standard deviation 1. */
  normal(mean?: number, deviation?: number): number;
  /** One of 0 … count - 1. */
  integer(count: number): number;
}

/** A reproducible stream of random numbers (Blackman and Vigna's xoshiro128**). Nearby seeds give unrelated streams. */
export function seededRandom(seed: number): Random {
  requireInteger("seed", seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const high = scramble(Math.floor(seed / 2 ** 32));
  const state = Int32Array.from([1, 2, 3, 4], (k) => scramble(scramble((seed | 0) + Math.imul(k, 0x9e3779b9)) ^ high));

  function word(): number {
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  }
  const unit = (): number => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
  return {
    uniform: (low = 0, high = 1) => requireNumber("low", low) + (requireNumber("high", high) - low) * unit(),
    normal: (mean = 0, deviation = 1) =>
      requireNumber("mean", mean) +
      requireNumber("deviation", deviation) * Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit()),
    integer: (count) => Math.floor(requireInteger("count", count, 1, 2 ** 32) * unit()),
  };
}

function rotate(bits: number, by: number): number {
  return (bits << by) | (bits >>> (32 - by));
}

/** MurmurHash3's finaliser: a bijection of 32 bits in which each input bit flips half the output. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
