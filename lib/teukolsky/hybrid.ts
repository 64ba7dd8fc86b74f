import { requireInteger, requireNumber, requireOptions } from "../numeric/guards.js";
import { requireSpin } from "./kerr.js";
import { fluxTable } from "./series/table.js";

/** The spin terms of v³ … v⁸ (Tagoshi, Shibata, Tanaka and Sasaki 1996). */
function spinTerms(a: number): number[] {
  const { PI } = Math;
  return [
    (-11 / 4) * a,
    (33 / 16) * a ** 2,
    (-59 / 16) * a,
    (-65 / 6) * PI * a + (611 / 504) * a ** 2,
    (162035 / 3888) * a + (65 / 8) * PI * a ** 2 - (71 / 24) * a ** 3,
    (-359 / 14) * PI * a + (22667 / 4536) * a ** 2 + (17 / 16) * a ** 4,
  ];
}

/**
 * Fujita's (2012) hybrid flux at infinity for a circular orbit of a Kerr black hole, over (32/5) v^10 with v = Ω^(1/3):
 * the Schwarzschild series through v^order (at most 60; default 44), and the spin terms through v⁸.
 */
export function hybridFlux(orbit: { a: number; v: number }, options: { order?: number } = {}): number {
  const { a, v } = requireOptions("orbit", orbit, ["a", "v"]);
  const order = requireInteger("order", requireOptions("options", options, ["order"]).order ?? 44, 0, 60);
  const schwarzschild = fluxTable().at(requireNumber("v", v, 0, 1), { order });
  return spinTerms(requireSpin(a)).reduce(
    (sum, term, j) => (j + 3 <= order ? sum + term * v ** (j + 3) : sum),
    schwarzschild,
  );
}
