import { ArgumentError, ConvergenceError } from "../../numeric/errors.js";
import { doubles } from "../../numeric/arithmetic.js";
import { fft } from "../../numeric/fft.js";
import { requireFunction, requireInteger, requireOptions, requirePositive } from "../../numeric/guards.js";
import type { CenteredValue } from "../../numeric/polynomial-type.js";
import { type Complex, isComplex, type Scalar } from "../../numeric/scalar.js";
import { taylor } from "../../numeric/taylor.js";
import { type Pade, pade, type PadeOptions } from "../pade.js";
import { MAX_ORDER } from "../problem.js";

/** The options of `padeFromFunction`. */
export interface FunctionPadeOptions extends Pick<PadeOptions, "m" | "n" | "center" | "digits"> {
  /** Allow coefficients that are not real. Default: only when `center` is complex. */
  complex?: boolean;
  /** For a function, the circle to sample it on; f must be analytic inside. Default: found by halving from 1. */
  radius?: number;
}

const C = doubles.complex;

/** Taylor coefficients from values on a circle, with their errors; undefined if f is not analytic inside. */
function onCircle(
  f: (z: Complex) => Scalar,
  center: Complex,
  radius: number,
  count: number,
): { c: Complex[]; errors: number[] } | undefined {
  const size = 2048 * Math.ceil(count / 256);
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  for (let j = 0; j < size; j++) {
    const angle = (2 * Math.PI * j) / size;
    const value = f({ re: center.re + radius * Math.cos(angle), im: center.im + radius * Math.sin(angle) });
    [re[j], im[j]] = (isComplex(value) ? [value.re, value.im] : [value, 0]).map(Number);
  }
  const largest = re.reduce((top, x, j) => Math.max(top, Math.hypot(x, im[j])), 0);
  if (!Number.isFinite(largest)) return undefined;
  fft(re, im);

  // The upper half of the spectrum holds the negative powers, which an analytic function lacks, and so shows the noise.
  const noise = re.reduce((top, x, k) => (k >= size / 2 ? Math.max(top, Math.hypot(x, im[k]) / size) : top), 0);
  if (noise > 1e-12 * largest) return undefined;
  const error = Math.max(4 * noise, 4e-16 * largest);
  const c = Array.from({ length: count }, (_, k) => C.scale({ re: re[k], im: im[k] }, 1 / size / radius ** k));
  return { c, errors: c.map((_, k) => error / radius ** k) };
}

/**
 * The reduced Padé approximant of a formula, or of a function of a complex argument. A formula is expanded to as many
 * digits as the approximant needs. A function is sampled on a circle in doubles, and the result follows that accuracy.
 *
 * @example
 * padeFromFunction("tan(z)", { m: 7, n: 6 }).poles();
 */
export function padeFromFunction<O extends FunctionPadeOptions>(
  f: string | ((z: Complex) => Scalar),
  options: O,
): Pade<CenteredValue<O extends { complex: true } ? Complex : number, O>> {
  const { complex, radius, ...rest } = requireOptions<FunctionPadeOptions>("options", options, [
    "m",
    "n",
    "center",
    "digits",
    "complex",
    "radius",
  ]);
  const order = requireInteger("m", rest.m, 0, MAX_ORDER) + requireInteger("n", rest.n, 0, MAX_ORDER - rest.m);
  if (typeof f === "string") {
    const digits = Math.min(10_000, (rest.digits ?? 17) + 2 * order + 20);
    return pade(taylor(f, { order, center: rest.center, complex, digits }) as Scalar[], {
      ...rest,
      tolerance: undefined,
    }) as never;
  }

  requireFunction("f", f);
  const center = C.from(rest.center ?? 0, "center");
  let found = onCircle(f, center, radius === undefined ? 1 : requirePositive("radius", radius), order + 1);
  for (let k = 1; !found && radius === undefined && k <= 80; k++) found = onCircle(f, center, 2 ** (-k / 2), order + 1);
  if (!found)
    throw new ConvergenceError(
      `f is not analytic, to twelve digits, ${radius ? `inside the radius ${radius}` : "in any circle"} about the centre`,
    );
  const { c, errors } = found;
  const cleaned = c.map(({ re, im }, k) => ({
    re: Math.abs(re) > errors[k] ? re : 0,
    im: Math.abs(im) > errors[k] ? im : 0,
  }));
  if (complex || isComplex(rest.center)) return pade(cleaned, { ...rest, errors }) as never;
  if (cleaned.some(({ im }) => im !== 0))
    throw new ArgumentError("complex", complex, "true, since the coefficients are not real");
  return pade(
    cleaned.map(({ re }) => re),
    { ...rest, errors },
  ) as never;
}
