// A hard sphere inside a square well, closed by a thin barrier: its S-matrix at any complex J and energy, with ħ = mass = 1.
import { bigFloats, doubleDoubles, doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { approximate } from "../numeric/convert.js";
import { ArgumentError } from "../numeric/errors.js";
import type { ComplexArithmetic } from "../numeric/field.js";
import { gamma } from "../numeric/gamma.js";
import { requireNumber, requireOptions, requirePositive } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { findComplexRoot } from "../numeric/solve.js";

export interface HardSphereOptions {
  /** The outer radius R, where the barrier stands. */
  radius: number;
  /** The well's width d: the hard core has the radius R - d. */
  width: number;
  /** Ω, in the barrier Ω δ(r - R). */
  barrier: number;
  /** The well's depth V. Default 0. */
  depth?: number;
  /** ΔJ. If given, S is multiplied by exp(-iπJ - J²/ΔJ²), to mimic a reaction that only low J can undergo. */
  cutoff?: number;
}

export interface HardSphere {
  s(J: Scalar, energy: Scalar): Complex;
  /** The exact pole in J nearest to a guess, with its residue. */
  reggePole(energy: number, guess: Scalar): { position: Complex; residue: Complex };
  /** The exact pole in energy nearest to a guess; a negative one is a bound state. */
  energyPole(J: number, guess: Scalar): { position: Complex; residue: Complex };
}

/** Γ(1 + ν) J_ν(z) / (z/2)^ν, and the same multiple of z J′_ν(z). */
function besselSeries<R>(C: ComplexArithmetic<R>, nu: Complex<R>, z: Complex<R>): Complex<R>[] {
  const step = C.neg(C.ldexp(C.mul(z, z), -2));
  const least = 2 ** C.log2Abs(z) + Math.max(0, -C.real.toNumber(nu.re));
  let [term, value, slope] = [C.one, C.one, nu];
  for (let k = 1; k < least || C.log2Abs(term) > C.log2Abs(value) - C.bits; k++) {
    term = C.div(C.mul(term, step), C.scale(C.add(nu, C.fromNumber(k)), C.real.fromNumber(k)));
    value = C.add(value, term);
    slope = C.mulAdd(term, C.add(nu, C.fromNumber(2 * k)), slope);
  }
  return [value, slope];
}

/** The mismatches of the outgoing and the incoming wave with the inner solution. S is the second over the first. */
function mismatches<R>(
  C: ComplexArithmetic<R>,
  { radius, width, barrier, depth = 0 }: HardSphereOptions,
  order: Complex,
  energy: Complex,
): Complex[] {
  const { add, sub, mul, div } = C;
  const lift = ({ re, im }: Complex): Complex<R> => ({ re: C.real.fromNumber(re), im: C.real.fromNumber(im) });

  // J_ν and J_-ν coincide at a whole order, so there the order is moved by far less than a double can tell.
  const nu = add(lift(order), C.ldexp(C.one, order.im === 0 && Number.isInteger(order.re) ? -70 : -2000));
  const pair = (z: Complex<R>): Complex<R>[][] => [nu, C.neg(nu)].map((index) => besselSeries(C, index, z));
  const [root, q] = [0, depth].map((offset) => C.sqrt(C.ldexp(add(lift(energy), C.fromNumber(offset)), 1)));
  const k = energy.re < 0 && energy.im < 0 ? C.neg(root) : root; // bound states lie on the positive imaginary k axis
  const [outer, inner] = [C.from(radius), sub(C.from(radius), C.from(width))];

  // R u′/u just outside the barrier, for the solution u that vanishes at the core.
  const [[plus, minus], [[corePlus], [coreMinus]]] = [pair(mul(q, outer)), pair(mul(q, inner))];
  const weight = mul(coreMinus, C.pow(div(outer, inner), C.ldexp(nu, 1)));
  const [u, slope] = [0, 1].map((which) => sub(mul(plus[which], weight), mul(minus[which], corePlus)));
  const matched = C.mulAdd(mul(C.from(2 * barrier), outer), u, slope);

  // H⁽¹⁾ and H⁽²⁾ are J_-ν - e^(∓iπν) J_ν, up to a sign; `ratio` restores the factors that the two series lack.
  const z = mul(k, outer);
  const [regular, singular] = pair(z).map(([value, derivative]) => sub(mul(derivative, u), mul(value, matched)));
  const angle = C.scale(nu, C.real.pi());
  const factorial = gamma(C, add(nu, C.one));
  const ratio = div(mul(angle, C.pow(C.ldexp(z, -1), C.ldexp(nu, 1))), mul(C.sin(angle), mul(factorial, factorial)));
  const turn = C.exp({ re: C.real.neg(angle.im), im: angle.re });
  const part = mul(ratio, regular);
  return [div(part, turn), mul(part, turn)].map((wave) => approximate(C, sub(singular, wave)));
}

/**
 * The model of PADE_II and DCS_Regge, from Bessel functions of complex order. kR and |J| may reach 200.
 *
 * @example
 * hardSphere({ radius: 20, width: 3.5, barrier: 2.5 }).reggePole(0.5, { re: 9, im: 0.3 });
 */
export function hardSphere(options: HardSphereOptions): HardSphere {
  const {
    radius,
    width,
    barrier,
    depth = 0,
    cutoff,
  } = requireOptions("options", options, ["radius", "width", "barrier", "depth", "cutoff"]);
  if (requirePositive("width", width) >= requirePositive("radius", radius))
    throw new ArgumentError("width", width, "below the radius");
  requireNumber("barrier", barrier);
  requireNumber("depth", depth);
  if (cutoff !== undefined) requirePositive("cutoff", cutoff);
  const { abs, add, mul, div, exp } = complex;

  function parts(point: Scalar, given: Scalar): Complex[] {
    const [J, energy] = [doubles.complex.from(point, "J"), doubles.complex.from(given, "energy")];
    const order = add(J, 0.5);
    const size = radius * Math.sqrt(2 * Math.max(abs(energy), abs(add(energy, depth))));
    if (!(size <= 200) || abs(energy) === 0 || abs(add(energy, depth)) === 0)
      throw new ArgumentError("energy", given, "such that the wave numbers are not zero and kR is at most 200");
    if (abs(order) > 200 || abs(order) === 0)
      throw new ArgumentError("J", point, "other than -1/2, and at most 200 in size");
    const loss =
      1.5 * size +
      5 * Math.abs(order.im) -
      2 * Math.log2(Math.hypot(order.re - Math.round(order.re), order.im) || 2 ** -70);
    const [outgoing, incoming] =
      loss < 48 && abs(order) < 40
        ? mismatches(doubleDoubles.complex, options, order, energy)
        : mismatches(bigFloats(32 * Math.ceil(loss / 32) + 96).complex, options, order, energy);
    const factor = cutoff === undefined ? 1 : exp(mul(-1, J, add({ re: 0, im: Math.PI }, div(J, cutoff ** 2))));
    return [outgoing, mul(incoming, factor)];
  }

  const quotient = ([outgoing, incoming]: Complex[]): Complex => div(incoming, outgoing);

  /** A zero of the denominator of S, and the residue from the mean of S over a small circle. */
  function pole(f: (x: Complex) => Complex[], guess: Scalar): { position: Complex; residue: Complex } {
    const position = findComplexRoot((x) => f(x)[0], doubles.complex.from(guess, "guess"), {
      maxStep: 0.5,
      tolerance: 1e-14,
    }).root;
    const reach = 0.01 * Math.min(1, Math.abs(position.im) > 1e-12 ? Math.abs(position.im) : 1);
    const offsets = [0, 1, 2, 3, 4, 5].map((j) => complex.polar(reach, (j * Math.PI) / 3 + 0.1));
    return {
      position,
      residue: div(add(...offsets.map((offset) => mul(quotient(f(add(position, offset))), offset))), 6),
    };
  }
  return {
    s: (J, energy) => quotient(parts(J, energy)),
    reggePole: (energy, guess) => pole((J) => parts(J, energy), guess),

    energyPole: (J, guess) => pole((energy) => parts(J, energy), guess),
  };
}
