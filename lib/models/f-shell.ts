// The many-electron states of an isolated f shell with spin-orbit coupling, by exact diagonalisation.
//
// A determinant is a mask of 14 bits: m = -3 … 3 with spin down, then m = -3 … 3 with spin up.
import { factorial } from "../numeric/gamma.js";
import { range } from "../numeric/grid.js";
import { type SymmetricEigen, symmetricEigen } from "../numeric/symmetric-eigen.js";

/** The Hamiltonian of an f shell, in one unit of energy. */
export interface FShell {
  /** The levels of m = -3 … 3 with spin down, from the chemical potential. Spin up has them in reverse order. */
  levels: readonly number[];
  /** The six elements between (m + 1, down) and (m, up), for m = -3 … 2. The list must be its own reverse. */
  couplings: readonly number[];
  /** F⁰, F², F⁴, F⁶. */
  slater: readonly number[];
}

/** The states of one particle number and one J_z. */
export interface Sector extends SymmetricEigen {
  determinants: number[];
}

export const ORBITALS = 14;
const orbitals = range(ORBITALS);
const magnetic = (i: number): number => (i % 7) - 3;
export const twiceJz = (i: number): number => 2 * magnetic(i) + (i < 7 ? -1 : 1);

function occupied(mask: number): number[] {
  return orbitals.filter((i) => (mask >> i) & 1);
}

/** The sign from moving an operator of orbital i past the electrons before it. */
export function passingSign(mask: number, i: number): number {
  let sign = 1;
  for (let rest = mask & ((1 << i) - 1); rest > 0; rest &= rest - 1) sign = -sign;
  return sign;
}

/** The Wigner symbol (3 q 3; a b c) with a + b + c = 0, by Racah's sum. */
function threeJ(q: number, a: number, b: number, c: number): number {
  const product = (list: number[]): number => list.reduce((total, n) => total * factorial(n), 1);
  const terms = range(q + 4).map((t) => {
    const below = [t, 3 - q + t + a, t - b, q - t, 3 - t - a, q - t + b];
    return below.some((n) => n < 0) ? 0 : (-1) ** t / product(below);
  });
  const size = product([q, q, 6 - q, 3 + a, 3 - a, q + b, q - b, 3 + c, 3 - c]) / factorial(q + 7);
  return (-1) ** Math.abs(3 - q - c) * Math.sqrt(size) * terms.reduce((sum, term) => sum + term);
}

export function oneBody({ levels, couplings }: FShell, i: number, j: number): number {
  if (i === j) return levels[i < 7 ? i : 13 - i];
  const low = Math.min(i, j);
  return Math.abs(i - j) === 6 && low >= 1 && low <= 6 ? couplings[low - 1] : 0;
}

/** A function that diagonalises the sector of n electrons and twice the J_z, once. Empty sectors give undefined. */
export function sectors(shell: FShell): (n: number, jz: number) => Sector | undefined {
  const gaunt = [0, 2, 4, 6].map((q) =>
    range(-3, 4).map((m) =>
      range(-3, 4).map((p) => (-1) ** Math.abs(m) * 7 * threeJ(q, 0, 0, 0) * threeJ(q, -m, m - p, p)),
    ),
  );
  const direct = (i: number, j: number, k: number, l: number): number =>
    i < 7 === k < 7 && j < 7 === l < 7 && magnetic(i) + magnetic(j) === magnetic(k) + magnetic(l)
      ? gaunt.reduce((sum, c, q) => sum + shell.slater[q] * c[i % 7][k % 7] * c[l % 7][j % 7], 0)
      : 0;
  const pairs = orbitals.flatMap((j) => range(j).map((i) => [i, j]));
  // H = Σ value · c†(created, in order) c(removed, in reverse order).
  const terms = [
    ...orbitals.flatMap((i) => orbitals.map((k) => ({ created: [i], removed: [k], value: oneBody(shell, i, k) }))),
    ...pairs.flatMap(([i, j]) =>
      pairs.map(([k, l]) => ({ created: [i, j], removed: [k, l], value: direct(i, j, k, l) - direct(i, j, l, k) })),
    ),
  ]
    .filter(({ value }) => value !== 0)
    .map(({ created, removed, value }) => {
      const [gains, loses] = [created, removed].map((list) => list.reduce((mask, i) => mask | (1 << i), 0));
      return { flips: [...removed, ...created.reverse()], gains, loses, value };
    });

  const bases = new Map<string, number[]>();
  for (let mask = 0; mask < 1 << ORBITALS; mask++) {
    const electrons = occupied(mask);
    const key = `${electrons.length} ${electrons.reduce((sum, i) => sum + twiceJz(i), 0)}`;
    (bases.get(key) ?? bases.set(key, []).get(key)!).push(mask);
  }

  function diagonalize(determinants: number[]): Sector {
    const place = new Map(determinants.map((mask, k) => [mask, k]));
    const h = determinants.map((start) => {
      const row = new Float64Array(determinants.length);
      for (const { flips, gains, loses, value } of terms) {
        if ((start & loses) !== loses || ((start ^ loses) & gains) !== 0) continue;
        let [mask, sign] = [start, 1];
        for (const i of flips) [sign, mask] = [sign * passingSign(mask, i), mask ^ (1 << i)];
        row[place.get(mask)!] += sign * value;
      }
      return row;
    });
    return { determinants, ...symmetricEigen(h) };
  }

  const solved = new Map<string, Sector>();
  return (n, jz) => {
    const key = `${n} ${jz}`;
    if (bases.has(key) && !solved.has(key)) solved.set(key, diagonalize(bases.get(key)!));
    return solved.get(key);
  };
}
