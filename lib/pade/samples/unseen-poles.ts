import { doubles } from "../../numeric/arithmetic.js";
import { findInterval } from "../../numeric/grid.js";
import type { RealScalar, Value } from "../../numeric/scalar.js";
import type { Rational } from "../rational.js";
import type { SampleSet } from "./sample-set.js";

/** A pole is borne out by the samples if it moves the second nearest by this many times the fit's residual. */
const EVIDENT = 3;

/**
 * Warns of real poles between real samples that only serve to fit the noise of one of them. The result is then
 * infinite where the data are smooth, however small its residual.
 */
export function unseenPoleWarnings(fit: Rational<Value>, set: SampleSet, residual: number): string[] {
  if (set.style.isComplex) return [];
  const points = set.points.map((x) => doubles.from(x as RealScalar)).sort((a, b) => a - b);
  const unseen = fit.polesIn([points[0], points.at(-1)!]).flatMap(({ position, residue }) => {
    const x = Number(position.re);
    const k = findInterval(points, x);
    return Math.abs(Number(residue.re)) < EVIDENT * residual * Math.max(x - points[k], points[k + 1] - x) ? [x] : [];
  });
  if (unseen.length === 0) return [];
  const places = unseen.slice(0, 5).map((x) => x.toPrecision(4));
  return [
    `The samples do not bear out the pole at ${places.join(", ")}${unseen.length > 5 ? ", …" : ""}, which lies between them and fits their noise. Use a lower degree.`,
  ];
}
