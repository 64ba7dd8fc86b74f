import { complex } from "../../numeric/complex.js";
import { gamma } from "../../numeric/gamma.js";
import { requireNumber, requireOptions } from "../../numeric/guards.js";
import { integrate } from "../../numeric/quadrature.js";
import type { RealScalar } from "../../numeric/scalar.js";
import type { Pade } from "../pade.js";
import type { Derived } from "../problem.js";
import { Source } from "./source.js";

/** The options of `borelPade`. */
export interface BorelOptions {
  /** The numerator's degree in the approximant to the Borel transform. Default: all the coefficients, with n = m or m + 1. */
  m?: number;
  /** Its denominator's degree. */
  n?: number;
  /** Leroy's b: coefficient k is divided by Γ(k + b + 1). From 0 (the default) to 50. */
  shift?: number;
  /** The coefficients' relative error, as for `pade`. */
  tolerance?: number;
}

/** A Borel sum at one point. */
export interface BorelSum {
  /** The sum. */
  value: number;
  /** The error of the integral alone, not that of cutting the series off. */
  error: number;
  /** With poles on the path, `value` is a principal value, and the sums on either side differ from it by ± i times this. */
  ambiguity: number;
}

/** A series summed through its Borel transform. */
export interface BorelPade {
  /** The approximant to the Borel transform. Its poles nearest to 0 tell how fast the coefficients grow. */
  transform: Pade;
  /** The Laplace integral of `transform`, which is the sum at x. */
  at(x: number): BorelSum;
}

/** The type that uses all of `count` coefficients, unless one degree or both are given. @internal */
export function fullType(count: number, { m, n }: { m?: number; n?: number }): [number, number] {
  const top = m ?? (n === undefined ? Math.floor((count - 1) / 2) : count - 1 - n);
  return [top, n ?? count - 1 - top];
}

/** @internal */
export function borelTransform(source: Source, shift: number): Derived {
  const { B } = source;
  const b = B.from(shift);
  const first = shift === 0 ? B.one : gamma(B, B.add(b, B.one));
  return source.derive((c) => {
    let divisor = first;
    return c.map((x, k) => B.div(x, k === 0 ? divisor : (divisor = B.mul(divisor, B.add(b, B.fromNumber(k))))));
  });
}

/** ∫ t^b e^(-t) transform(x t) dt from 0 to ∞. @internal */
export function laplace(transform: Pade, shift: number, x: number): BorelSum {
  // The path is turned a little, past any pole on it but short of all the others.
  const angles = transform.poles().map((pole) => Math.abs(complex.arg(complex.mul(pole, Math.sign(x)))));
  const turn = x !== 0 && angles.includes(0) ? Math.min(1, ...angles.filter((angle) => angle > 0)) / 2 : 0;
  const direction = complex.polar(1, turn);
  const { value, error } = integrate(
    (length) => {
      const t = complex.mul(length, direction);
      return length > 800
        ? { re: 0, im: 0 }
        : complex.mul(
            direction,
            complex.pow(t, shift),
            complex.exp(complex.mul(-1, t)),
            transform.at(complex.mul(x, t)),
          );
    },
    0,
    Infinity,
  );
  return { value: value.re, error, ambiguity: turn > 0 ? Math.abs(value.im) : 0 };
}

/**
 * The Borel-Padé sum of a real series whose coefficients grow like k!: divide that growth out, continue by a Padé
 * approximant, and put it back by a Laplace integral. In doubles.
 *
 * @example
 * borelPade([1, -1, 2, -6, 24]).at(1).value; // 0.5963…, Euler's sum of 0! - 1! + 2! - ...
 */
export function borelPade(coefficients: ArrayLike<RealScalar>, options: BorelOptions = {}): BorelPade {
  const { shift = 0, tolerance } = requireOptions("options", options, ["m", "n", "shift", "tolerance"]);
  const source = new Source(coefficients, { tolerance });
  const transform = source.pade<number>(
    borelTransform(source, requireNumber("shift", shift, 0, 50)),
    ...fullType(coefficients.length, options),
  );
  return { transform, at: (x) => laplace(transform, shift, requireNumber("x", x)) };
}
