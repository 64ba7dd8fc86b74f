import { doubles } from "../numeric/arithmetic.js";
import type { BigFloat } from "../numeric/big-float-core.js";
import { complexResult, realResult } from "../numeric/convert.js";
import { ArgumentError, SingularError } from "../numeric/errors.js";
import { integerPower } from "../numeric/field.js";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "../numeric/guards.js";
import type { Complex, RealFor, RealScalar } from "../numeric/scalar.js";
import { requireHarmonic, requireSpin } from "./kerr.js";
import { requireDigits, workingArithmetic } from "./precision.js";
import {
  mstRoute,
  type RadialMode,
  radialProblem,
  type Route,
  type Sample,
  sampleArithmetic,
  taylorRoute,
} from "./radial-routes.js";
import { isDegenerate } from "./radial-taylor.js";

/** How `radialSolutions` works. */
export interface RadialOptions {
  /**
   * "taylor" steps along the equation and is fast. "mst" sums the series of Mano, Suzuki and Takasugi, for l ≤ 60 and
   * 0 < |ω| ≤ 10; it takes 0.1 to 10 s a value and shares no series with the first. Default: "taylor".
   */
  method?: "taylor" | "mst";
  /** Significant digits, up to 300. The results are then `Decimal`s. */
  digits?: number;
}

/** A radial solution at one radius. */
export interface RadialValue<V = number> {
  /** R(r). */
  value: Complex<V>;
  /** dR/dr. */
  derivative: Complex<V>;
  /** The estimated relative error. */
  error: number;
}

/** Far away, R_in = incidence e^(-iωr*)/r + reflection r^(-2s-1) e^(iωr*). */
export interface AsymptoticAmplitudes<V = number> {
  /** Of the ingoing wave. */
  incidence: Complex<V>;
  /** Of the outgoing wave. */
  reflection: Complex<V>;
  /** The estimated relative error of each; Infinity if rounding swamps it, as it does a reflection of 1e-16. */
  error: { incidence: number; reflection: number };
}

/** r* = r + [2r₊ ln((r - r₊)/2) - 2r₋ ln((r - r₋)/2)]/(r₊ - r₋). */
export interface RadialSolutions<V = number> {
  /** λ = A + a²ω² - 2amω. */
  lambda: V;
  /** The solution that tends to Δ^(-s) e^(-i(ω - mΩ_H) r*) at the horizon. */
  in(r: RealScalar): RadialValue<V>;
  /** The solution that tends to r^(-2s-1) e^(iωr*) at infinity, or to r^(-l-s-1) if ω = 0. */
  up(r: RealScalar): RadialValue<V>;
  /** For ω ≠ 0. */
  amplitudes(): AsymptoticAmplitudes<V>;
  /** With the method "mst": the renormalised angular momentum ν, l - 1/2 ≤ Re ν ≤ l, and a_n with a_0 = 1. */
  mst?: { renormalizedL: Complex<V>; coefficient(n: number): Complex<V> };
  /** What may make the result less accurate than it seems; empty if nothing is known to. */
  warnings: string[];
}

const MAX_FREQUENCY = 1000;
const MAX_RADIUS = 1e12;
const MAX_PHASE = 1e5;

/** The amplitudes of R_in, from its Wronskians with the outgoing and the ingoing solution at infinity. */
function farAmplitudes(
  mode: RadialMode,
  digits: number | undefined,
  route: Route,
  flipped: Route,
): [Complex<BigFloat>, number][] {
  const real = sampleArithmetic(digits);
  const C = real.complex;
  const { s, l } = mode;
  const [a, omega] = [real.from(mode.a), real.from(mode.omega)];
  // Just beyond the potential barrier the two waves are as distinct as they get.
  const radius = Math.ceil(8 + (l + 2) / Math.abs(real.toNumber(omega)));
  const r = real.from(radius);
  const delta = real.sumOfProducts(r, real.from(radius - 2), a, a);
  const inner = route("in", radius);
  const project = (other: Sample, power: number, sign: number): [Complex<BigFloat>, number] => {
    const product = C.mul(inner.value, other.slope);
    const wronskian = C.sub(product, C.mul(other.value, inner.slope));
    const scaled = C.scale(wronskian, integerPower(real, delta, power));
    const error = 2 * (inner.error + other.error) * 2 ** Math.max(0, C.log2Abs(product) - C.log2Abs(wronskian));
    return [
      C.div(scaled, { re: real.zero, im: real.mul(omega, real.fromNumber(2 * sign)) }),
      error < 1 ? error : Infinity,
    ];
  };
  // Δ^(-s) times the conjugate of the up solution of weight -s is ingoing at infinity.
  const { value, slope, error } = flipped("up", radius);
  const rate = real.div(real.from(-2 * s * (radius - 1)), delta);
  const down = { value: C.conj(value), slope: C.conj(C.add(slope, C.scale(value, rate))), error };
  return [project(route("up", radius), s + 1, 1), project(down, 1, -1)];
}

/**
 * The homogeneous solutions of Teukolsky's radial equation at a real frequency, for the time dependence e^(-iωt).
 *
 * @example radialSolutions({ s: -2, l: 2, m: 2, a: 0.9, omega: 0.5 }).in(10).value
 */
export function radialSolutions<O extends RadialOptions = Record<never, never>>(
  mode: RadialMode,
  options?: O,
): RadialSolutions<RealFor<O>> {
  type V = RealFor<O>;
  const { s, l, m, a, omega } = requireOptions("mode", mode, ["s", "l", "m", "a", "omega"]);
  const settings = requireOptions<RadialOptions>("options", options ?? {}, ["method", "digits"]);
  const method = requireChoice("method", settings.method ?? "taylor", ["taylor", "mst"]);
  const digits = requireDigits(settings.digits);
  requireHarmonic(s, l, m);
  requireSpin(a);
  const frequency = Math.abs(requireNumber("omega", doubles.from(omega, "omega"), -MAX_FREQUENCY, MAX_FREQUENCY));
  if (frequency > 0 && frequency < 1e-20) throw new ArgumentError("omega", omega, "zero, or at least 1e-20 in size");

  const real = workingArithmetic(digits);
  const problem = radialProblem(real, mode);
  const mst = method === "mst" ? mstRoute(mode, digits) : undefined;
  const route = mst?.route ?? taylorRoute(mode, digits);
  const C = sampleArithmetic(digits).complex;
  const last = digits === undefined ? 2 ** -52 : 5 * 10 ** -digits;
  const out = (z: Complex<BigFloat>): Complex<V> => {
    if (digits === undefined && !C.isZero(z) && Math.abs(C.log2Abs(z)) > 1020) {
      throw new ArgumentError("digits", digits, "given, since this result is beyond the range of doubles");
    }
    return complexResult(C, z, digits) as Complex<V>;
  };
  const evaluate = (solution: "in" | "up", r: RealScalar): RadialValue<V> => {
    const most = solution === "in" ? Math.min(MAX_RADIUS, MAX_PHASE / frequency) : MAX_RADIUS;
    if (real.compare(real.from(r, "r"), problem.outer) <= 0 || doubles.from(r) > most) {
      throw new ArgumentError(
        "r",
        r,
        `outside the horizon, at r = ${real.toNumber(problem.outer)}, and at most ${most}`,
      );
    }
    const { value, slope, error } = route(solution, r);
    return { value: out(value), derivative: out(slope), error: error + last };
  };

  return {
    lambda: realResult(real, problem.lambda, digits) as V,
    in: (r) => evaluate("in", r),
    up: (r) => evaluate("up", r),
    amplitudes() {
      if (frequency === 0) throw new SingularError("a static mode has no waves at infinity, and so no amplitudes");
      const opposite = { ...mode, s: 0 - s };
      const flipped = s === 0 ? route : mst ? mstRoute(opposite, digits).route : taylorRoute(opposite, digits);
      const [incidence, reflection] = farAmplitudes(mode, digits, route, flipped);
      const error = { incidence: incidence[1] + last, reflection: reflection[1] + last };
      return { incidence: out(incidence[0]), reflection: out(reflection[0]), error };
    },
    ...(mst && {
      mst: {
        renormalizedL: out(mst.nu),
        coefficient: (n) => out(mst.coefficient(requireInteger("n", n, -1000, 1000))),
      },
    }),
    warnings: isDegenerate(problem)
      ? [
          "at ω = mΩ_H with s > 0 no solution tends to Δ^(-s) alone; in(r) is the regular one, of modulus (r₊ - r₋)^(-s) there",
        ]
      : [],
  };
}
