// The two independent routes to a radial solution, behind one interface.
import { bigFloats } from "../numeric/arithmetic.js";
import type { BigFloat } from "../numeric/big-float-core.js";
import { bitsFor } from "../numeric/bits.js";
import { convert } from "../numeric/convert.js";
import { ArgumentError, ConvergenceError } from "../numeric/errors.js";
import type { RealArithmetic } from "../numeric/field.js";
import type { Complex, RealScalar } from "../numeric/scalar.js";
import { separate } from "./circular-mode.js";
import { renormalizedMomentum } from "./mst-coefficients.js";
import { workingArithmetic } from "./precision.js";
import type { RadialProblem } from "./radial-equation.js";
import { mstCoefficients, mstIn, mstUp } from "./radial-mst.js";
import { isDegenerate, taylorIn, taylorUp } from "./radial-taylor.js";
import type { HarmonicLabel } from "./spheroidal.js";

/** Which radial equation to solve. */
export interface RadialMode extends HarmonicLabel {
  /** The spin, -1 < a < 1. */
  a: RealScalar;
  /** The real frequency Mω, of either sign or zero, with |ω| at most 1000. */
  omega: RealScalar;
}

/** R, dR/dr and their relative error. They are binary floats, whose exponents cannot overflow. */
export interface Sample {
  value: Complex<BigFloat>;
  slope: Complex<BigFloat>;
  error: number;
}

export type Route = (solution: "in" | "up", r: RealScalar) => Sample;

export function radialProblem<R>(real: RealArithmetic<R>, mode: RadialMode): RadialProblem<R> {
  return separate(real, mode, real.from(mode.a, "a"), real.from(mode.omega, "omega"))[0];
}

/** The engine in which samples are combined and returned. */
export const sampleArithmetic = (digits: number | undefined): RealArithmetic<BigFloat> =>
  bigFloats(bitsFor(digits ?? 17) + 64);

export function taylorRoute(mode: RadialMode, digits: number | undefined): Route {
  const real = workingArithmetic(digits);
  const problem = radialProblem(real, mode);
  const wide = sampleArithmetic(digits).complex;
  const [omega, outer, gap] = [problem.omega, problem.outer, problem.gap].map(real.toNumber);
  return (solution, radius) => {
    const r = real.from(radius, "r");
    const { value, slope, scale, noise } = (solution === "in" ? taylorIn : taylorUp)(problem, r);
    // The rounding of r and r₊ shifts the phase far away, and the power of r - r₊ close in.
    const near =
      (2 + (4 * Math.abs(omega) + Math.abs(mode.m)) / gap) * (outer / real.toNumber(real.sub(r, problem.outer)));
    const error = (2 * noise + 8 * mode.l + 4 * Math.abs(omega) * real.toNumber(r) + 2 * near) * 2 ** -real.bits;
    const widen = (z: typeof value): Complex<BigFloat> => wide.ldexp(convert(real.complex, wide, z), scale);
    return { value: widen(value), slope: widen(slope), error };
  };
}

export interface MstRoute {
  route: Route;
  nu: Complex<BigFloat>;
  coefficient(n: number): Complex<BigFloat>;
}

const MAX_MST = { l: 60, omega: 10, phase: 300 };

/** Each result is computed with more and more bits, until two runs agree. ω < 0 is the conjugate of (-m, -ω). */
export function mstRoute(mode: RadialMode, digits: number | undefined): MstRoute {
  const wanted = bitsFor(digits ?? 16) + 8;
  const rough = radialProblem(bigFloats(64), mode);
  const omega = rough.real.toNumber(rough.omega);
  if (!(Math.abs(omega) >= 1e-20 && Math.abs(omega) <= MAX_MST.omega)) {
    throw new ArgumentError("omega", mode.omega, `between 1e-20 and ${MAX_MST.omega} in size for the method "mst"`);
  }
  if (mode.l > MAX_MST.l) throw new ArgumentError("l", mode.l, `at most ${MAX_MST.l} for the method "mst"`);

  // The monodromy cancels like (3 + √8)^(2l) and e^(4πω), and ν - l is of order ω².
  const guard = 32 + 8 * mode.l + 40 * Math.abs(omega) + 5 * Math.max(0, -Math.log2(Math.abs(omega)));
  const levels: [RadialProblem<BigFloat>, Complex<BigFloat>][] = [];
  const level = (j: number): (typeof levels)[number] => {
    while (levels.length <= j) {
      const real = bigFloats(32 * Math.ceil(((wanted + guard) * 1.35 ** levels.length) / 32));
      const given = radialProblem(real, mode);
      const problem = omega > 0 ? given : { ...given, m: -given.m, omega: real.neg(given.omega) };
      levels.push([problem, renormalizedMomentum(problem, levels.at(-1)?.[1])]);
    }
    return levels[j];
  };
  const C = sampleArithmetic(digits).complex;
  const oriented = (z: Complex<BigFloat>): Complex<BigFloat> => (omega > 0 ? z : C.conj(z));

  const route: Route = (solution, r) => {
    if (solution === "in" && isDegenerate(rough)) {
      throw new ArgumentError("omega", mode.omega, 'other than mΩ_H for s > 0 and the method "mst"');
    }
    if (solution === "in" && Math.abs(omega) * rough.real.toNumber(rough.real.from(r, "r")) > MAX_MST.phase) {
      throw new ArgumentError("r", r, `at most ${MAX_MST.phase}/|omega| for the in solution by the method "mst"`);
    }
    const run = (j: number): Complex<BigFloat>[] => {
      const [problem, nu] = level(j);
      const { value, slope } = (solution === "in" ? mstIn : mstUp)(problem, nu, problem.real.from(r, "r"), wanted + 12);
      return [value, slope].map(oriented);
    };
    for (let j = 1, last = run(0); j < 9; j++) {
      const next = run(j);
      const change = Math.max(...next.map((z, i) => C.log2Abs(C.sub(z, last[i])) - C.log2Abs(z)));
      if (change < -wanted) return { value: next[0], slope: next[1], error: 2 ** -wanted };
      last = next;
    }
    throw new ConvergenceError("MST's series cancels beyond the precision that was tried");
  };
  const [problem, nu] = level(1);
  const coefficient = (n: number): Complex<BigFloat> =>
    oriented(mstCoefficients(problem, nu, n > 0 ? 1 : -1, Math.abs(n)).at(-1) ?? C.one);
  const isReal = C.real.log2Abs(nu.im) < -problem.real.bits / 2;
  return { route, nu: isReal ? C.fromReal(nu.re) : oriented(nu), coefficient };
}
