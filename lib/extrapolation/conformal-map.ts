import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireList, requireNumber } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";

const C = doubles.complex;

/** The map of the cut s plane onto the unit disc: s2 → 1, s1 → -1, s0 ± i0 → ±i. The data lie on the right half circle. */
export interface ConformalMap {
  readonly s1: number;
  readonly s2: number;
  /** Where the data end. */
  readonly s0: number;
  /** ζ(s). A real s on a cut is taken on the upper lip. */
  zeta(s: Scalar): Complex;
  /** dζ/ds, off the cuts. */
  derivative(s: Scalar): Complex;
  /** The θ of ζ = e^(iθ), from 0 to π, for a real s on a cut; undefined between the cuts. */
  angle(s: number): number | undefined;
  /** The point of the cuts at that angle, from 0 to π. */
  point(angle: number): number;
}

/**
 * The map for cuts (-∞, s1] and [s2, ∞), and data from s2 to s0. An s1 above s0 means the one cut [s2, s1], and an
 * infinite s1 the one cut [s2, ∞).
 *
 * @example
 * conformalMap([0, 10], 30).zeta(8); // { re: 0.2404…, im: 0 }
 */
export function conformalMap(cuts: readonly number[], s0: number): ConformalMap {
  const [s1, s2] = Array.from(requireList("cuts", cuts, 2, 2));
  requireNumber("cuts[1]", s2);
  if (!(requireNumber("the end of the data, s0,", s0) > s2))
    throw new ArgumentError("s0", s0, `above the threshold ${s2}`);
  if (typeof s1 !== "number" || !(s1 < s2 || s1 > s0)) {
    throw new ArgumentError("cuts[0]", s1, `below the threshold ${s2}, or above the end of the data, ${s0}`);
  }

  // ζ = (1 - √w)/(1 + √w), where w is the Möbius function that is 0 at s2, -1 at s0 and infinite at s1.
  const isFinite = Number.isFinite(s1);
  const far = (s: Complex): Complex => (isFinite ? C.div(C.fromNumber(s0 - s1), { re: s.re - s1, im: s.im }) : C.one);
  const w = (s: Complex): Complex => C.mul({ re: (s2 - s.re) / (s0 - s2), im: -s.im / (s0 - s2) }, far(s));

  function angle(s: number): number | undefined {
    if (requireNumber("s", s) === s1) return Math.PI;
    const { re } = w({ re: s, im: 0 });
    return re <= 0 ? 2 * Math.atan(Math.sqrt(0 - re)) : undefined;
  }

  return {
    s1,
    s2,
    s0,
    angle,
    zeta(point) {
      const s = C.from(point, "s");
      const theta = s.im === 0 ? angle(s.re) : undefined;
      if (theta !== undefined) return { re: Math.cos(theta), im: theta === Math.PI ? 0 : Math.sin(theta) };
      const root = C.sqrt(w(s));
      return C.div(C.sub(C.one, root), C.add(C.one, root));
    },
    derivative(point) {
      const s = C.from(point, "s");
      const root = C.sqrt(w(s));
      const slope = C.scale(C.mul(far(s), far(s)), (isFinite ? (s2 - s1) / (s0 - s1) : 1) / (s0 - s2));
      return C.div(slope, C.mul(root, C.pow(C.add(C.one, root), C.fromNumber(2))));
    },
    point(theta) {
      const reach = Math.tan(requireNumber("angle", theta, 0, Math.PI) / 2) ** 2 * (s0 - s2);
      return s2 + (isFinite ? (reach * (s2 - s1)) / (s0 - s1 - reach) : reach);
    },
  };
}

/** ζ(s) for a point that must lie off the cuts. */
export function interiorPoint(map: ConformalMap, name: string, point: Scalar): Complex {
  const s = C.from(point, name);
  if (s.im !== 0 || map.angle(s.re) === undefined) return map.zeta(s);
  throw new ArgumentError(name, point, "a point off the cuts");
}
