import type { ComplexArithmetic } from "../numeric/field.js";
import { log2Max } from "../numeric/matrix.js";
import type { Complex } from "../numeric/scalar.js";
import type { InversionMethod, Lines } from "./lines.js";
import { pencil, type PencilOptions } from "./pencil.js";
import { prony } from "./prony.js";

/** log₂ of the rounding error of N samples whose largest is 2^top, and of the largest pattern that it could form. */
export function roundingLevels(top: number, bits: number, length: number): { floor: number; faint: number } {
  // A phase of N radians is rounded by N units, and such errors repeat from cycle to cycle.
  return { floor: top - bits + 3, faint: top - bits + 2 + Math.log2(Math.max(length, 64)) };
}

/** The terms of one short sequence, by any method and in any units. */
export function solveSequence<R>(
  C: ComplexArithmetic<R>,
  samples: readonly Complex<R>[],
  method: InversionMethod,
  options: Partial<PencilOptions> = {},
): Lines<R> {
  const top = Math.round(log2Max(C, samples));
  if (top === -Infinity) return { lines: [], noise: 0, crowded: false };
  const c = samples.map((x) => C.ldexp(x, -top));
  const own = roundingLevels(0, C.bits, c.length);
  const floor = Math.max(own.floor, (options.floor ?? -Infinity) - top);
  const faint = Math.max(own.faint, (options.faint ?? -Infinity) - top);
  const { lines, noise, crowded } =
    method === "pencil"
      ? pencil(C, c, { ...options, floor, faint })
      : prony(C, c, options.rank ?? Math.floor((c.length - 1) / 2), method);
  for (const line of lines) {
    line.amplitude = C.ldexp(line.amplitude, top);
    line.amplitudeError *= 2 ** top;
  }
  return { lines, noise: noise && noise * 2 ** top, crowded };
}
