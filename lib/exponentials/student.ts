import { integrate } from "../numeric/quadrature.js";
import { findRoot } from "../numeric/solve.js";

/** The t for which Student's distribution has the probability `confidence` between -t and t. */
export function studentQuantile(confidence: number, freedom: number): number {
  // With t = √ν tan θ the density is proportional to cos^(ν-1) θ.
  const nu = Math.min(freedom, 1e6);
  const end = Math.min(Math.PI / 2, 12 / Math.sqrt(nu));
  const mass = (angle: number): number =>
    angle === 0 ? 0 : integrate((x) => Math.cos(x) ** (nu - 1), 0, angle, { tolerance: 1e-9 }).value;
  const wanted = confidence * mass(end);
  return Math.sqrt(nu) * Math.tan(findRoot((angle) => mass(angle) - wanted, 0, end, { tolerance: 1e-12 }).root);
}
