import { ArgumentError } from "../../numeric/errors.js";
import { realResult } from "../../numeric/convert.js";
import { requireList, requireNumber, requireOptions } from "../../numeric/guards.js";
import { integrate } from "../../numeric/quadrature.js";
import type { Complex, RealFor, RealScalar } from "../../numeric/scalar.js";
import { derivative, seriesQuotient } from "../../numeric/series.js";
import type { Decimal } from "decimal.js";
import type { Pade } from "../pade.js";
import type { Derived } from "../problem.js";
import { fullType } from "./borel.js";
import { Source, type SourceOptions } from "./source.js";

/** The options of `dlogPade`. */
export interface DlogOptions extends SourceOptions {
  /** The numerator's degree in the approximant to f′/f. Default: all the coefficients, with n = m or m + 1. */
  m?: number;
  /** Its denominator's degree. */
  n?: number;
}

/** A function described by its power singularities. */
export interface DlogPade<R extends number | Decimal = number> {
  /** The approximant to f′/f. */
  logDerivative: Pade<R>;
  /** Where f ~ (x - position)^exponent, the nearest first. Doublets are left out. */
  singularities: { position: Complex<R>; exponent: Complex<R> }[];
  /** The s of f ~ x^s at infinity, if the type is [n - 1/n]. */
  exponentAtInfinity: R | undefined;
  /** f(x) in doubles, by integrating from 0. An error if a singularity lies on the way. */
  at(x: number): number;
}

/** @internal */
export function logDerivativeOf(source: Source): Derived {
  const { B, values } = source;
  if (B.isZero(values[0]))
    throw new ArgumentError("coefficients[0]", 0, "other than zero; divide the leading power out");
  return source.derive((c) => seriesQuotient(B, derivative(B, c), c));
}

/** f(x)/f(0); undefined if a pole of f′/f lies between. @internal */
export function growth(logDerivative: Pade<number | Decimal>, x: number): number | undefined {
  if (logDerivative.polesIn([Math.min(0, x), Math.max(0, x)]).length > 0) return undefined;
  return x === 0 ? 1 : Math.exp(integrate((t) => Number(logDerivative.at(t)), 0, x).value);
}

/**
 * Baker's Dlog-Padé analysis of a real series: a power singularity of f is a simple pole of f′/f, whose residue is the
 * exponent.
 *
 * @example
 * dlogPade(taylor("exp(x) (1 - 2x)^(-7/4)", { order: 10 })).singularities[0]; // position 0.5, exponent -1.75
 */
export function dlogPade<O extends DlogOptions = Record<never, never>>(
  coefficients: ArrayLike<RealScalar>,
  options?: O,
): DlogPade<RealFor<O>> {
  type R = RealFor<O>;
  const given = requireOptions<DlogOptions>("options", options ?? {}, ["m", "n", "tolerance", "digits"]);
  const source = new Source(requireList("coefficients", coefficients, 2), given);
  const { B, values, digits } = source;
  const r = source.pade<number | Decimal>(logDerivativeOf(source), ...fullType(coefficients.length - 1, given));
  const residues = r.residues();
  const spurious = r.doublets().map(({ pole }) => JSON.stringify(pole));
  const size = ({ re, im }: Complex<unknown>): number => Math.hypot(Number(re), Number(im));
  const singularities = r
    .poles()
    .map((position, k) => ({ position, exponent: residues[k] }))
    .filter(
      ({ position }, k, all) =>
        !spurious.includes(JSON.stringify(position)) &&
        JSON.stringify(all[k - 1]?.position) !== JSON.stringify(position),
    )
    .sort((a, b) => size(a.position) - size(b.position));
  const [top, bottom] = r.pair.map((engine) => engine.coefficients(engine.target).at(-1)!.re);
  return {
    logDerivative: r as Pade<R>,
    singularities: singularities as DlogPade<R>["singularities"],
    exponentAtInfinity:
      r.degrees[1] - r.degrees[0] === 1 ? (realResult(B, B.div(top, bottom), digits) as R) : undefined,
    at(x) {
      const factor = growth(r, requireNumber("x", x));
      if (factor === undefined) throw new ArgumentError("x", x, "on this side of the approximant's real singularities");
      return B.toNumber(values[0]) * factor;
    },
  };
}
