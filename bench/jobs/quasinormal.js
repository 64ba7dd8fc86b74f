import { quasinormalMode } from "padelab/teukolsky";
import { distanceToRoot } from "../../test/teukolsky/leaver-1985.js";

const modes = [
  { s: -2, l: 2, m: 2, n: 0, a: 0.7 },
  { s: -2, l: 2, m: 2, n: 3, a: 0.7 },
  { s: -2, l: 3, m: -3, n: 1, a: 0.9 },
  { s: -2, l: 4, m: 4, n: 0, a: 0.99 },
];

export const title = "Four Kerr quasi-normal modes, each followed from a = 0 with no cache";
export const peers = [{ name: "qnm", module: "quasinormal_qnm" }];
export const input = () => ({ modes });
export const prepare = () => () => modes.map((mode) => quasinormalMode(mode).frequency);

/** By the distance to a root of Leaver's original fractions, which neither side uses. */
export function digits(frequencies) {
  const misses = modes.map((mode, j) => distanceToRoot(mode, frequencies[j], quasinormalMode(mode).eigenvalue));
  return -Math.log10(Math.max(...misses));
}

export const growth = {
  of: "nearness to a = 1, from 0.9",
  prepare: (factor) => () => quasinormalMode({ ...modes[0], a: 1 - 0.1 / factor }),
};
