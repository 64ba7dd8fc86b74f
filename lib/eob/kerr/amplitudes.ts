// The amplitudes ρ_lm of a test mass about a Kerr black hole, truncated as in Harms et al. (2014).
// Without spin they are derived from Teukolsky's equation; the spin terms are from Pan et al. (2011).
import { range } from "../../numeric/grid.js";
import { EULER_GAMMA } from "../../numeric/symbolic.js";
import { fluxTable } from "../../teukolsky/series/table.js";

/** The last power of v that Fujita and Iyer (2010) give without spin. */
const printedOrder = (l: number, m: number): number => 12 - 2 * Math.floor((l + 1 - (m % 2)) / 2);

/** The spin terms' coefficients of v, v², …. */
function spinTerms(l: number, m: number, a: number): number[] {
  const b = a * a;
  const leading = [0, 0, (-2 * a) / 3, b / 2];
  const terms: Record<number, number[]> = {
    22: [...leading, (-34 * a) / 21, (89 * b) / 252, a * (18733 / 15876 + b / 3), b * (18353 / 21168 - b / 8)],
    21: [
      (-3 * a) / 4,
      (-9 * b) / 32,
      a * (1177 / 672 - (27 * b) / 128),
      -b * (865 / 1792 + (405 * b) / 2048),
      a * (-98635 / 75264 + b * (2031 / 7168 - (1701 * b) / 8192)),
      b * (9032393 / 1806336 + b * (3897 / 16384 - (15309 * b) / 65536)),
      a * (-3859374457 / 1159065600 + b * (-55169 / 16384 + b * (18603 / 65536 - (72171 * b) / 262144))),
    ],
    33: [...leading, (-4 * a) / 3, (5 * b) / 36, a * (5297 / 2970 + b / 3)],
    32: [0, 0, (2 * a) / 9, b / 3, (-2788 * a) / 1215, (488 * b) / 405],
    31: [0, 0, (-2 * a) / 3, (-5 * b) / 6, (4 * a) / 9, (-49 * b) / 108, a * (-2579 / 5346 + b / 9)],
    44: [...leading, (-69 * a) / 55, (217 * b) / 3960],
    43: [0, 0, 0, (3 * b) / 8, (-12113 * a) / 6160],
    42: [...leading, (-7 * a) / 110, (2323 * b) / 3960],
    41: [0, 0, 0, (3 * b) / 8, -a * (20033 / 55440 + (5 * b) / 6)],
    55: [...leading, (-241 * a) / 195],
    53: [...leading, (-103 * a) / 325],
    51: [...leading, (139 * a) / 975],
  };
  const even = (l + m) % 2 === 0;
  if (l === 5 && !even) return [0, 0, (-2 * a) / 15, (2 * b) / 5];
  if (l === 6) return even ? leading : [0, 0, (-2 * a) / 9];
  return l === 7 && even ? leading.slice(0, 3) : (terms[10 * l + m] ?? []);
}

export const HIGHEST_L = 8;

/** ρ_lm = Σ (plain[n] + logarithmic[n] ln |v|) vⁿ. */
export function rhoSeries(l: number, m: number, a: number): { plain: number[]; logarithmic: number[] } {
  const { rho } = fluxTable().mode(l, m);
  const [plain, logarithmic] = [0, 1].map((k) => range(printedOrder(l, m) + 1).map((n) => rho.coefficient(n, k)));
  spinTerms(l, m, a).forEach((value, n) => (plain[n + 1] += value));
  if (l === 2 && m === 1) {
    logarithmic[7] = (107 * a) / 140;
    plain[7] += logarithmic[7] * (EULER_GAMMA + Math.LN2);
  }
  return { plain, logarithmic };
}
