// The low-frequency expansion of the MST solutions of one multipole l without spin (Fujita 2012, section 3).
//
// Everything is written in t = iε = 2iω and w = iz = iωr, where all coefficients are real. Nothing here depends on m.
import type { BigFloat } from "../../numeric/big-float-core.js";
import { padded, seriesComposition, seriesExp, seriesSinCos } from "../../numeric/series.js";
import { type Floats, type Laurent, laurentRing, type LaurentRing, laurentTerm } from "./laurent.js";
import { logGammaSeries } from "./zeta.js";

/** The series of one renormalized angular momentum: ν = l + δ, or its partner -ν - 1. */
interface Branch extends LaurentRing {
  real: Floats;
  l: number;
  length: number;
  /** k + jν + it. Built in one piece, so that a vanishing integer part raises the valuation exactly. */
  linear(k: number, j: number, i: number): Laurent;
}

function branch(real: Floats, l: number, delta: BigFloat[], length: number, sign: 1 | -1): Branch {
  const ring = laurentRing(real, length);
  const base = sign > 0 ? l : -l - 1;
  const linear = (k: number, j: number, i: number): Laurent =>
    ring.polynomial([
      real.fromNumber(k + j * base),
      real.fromNumber(i),
      ...delta.slice(2).map((x) => real.mul(x, real.fromNumber(j * sign))),
    ]);
  return { ...ring, real, l, length, linear };
}

/** [α, β, γ] of α_n c_(n+1) + β_n c_n + γ_n c_(n-1) = 0. */
type Recurrence = (n: number) => [Laurent, Laurent, Laurent];

/** The recurrence of the MST coefficients a_n. */
function mstRecurrence({ l, linear, mul, div, scale, sum }: Branch): Recurrence {
  return (n) => {
    const x = (k: number, i = 0): Laurent => linear(n + k, 1, i);
    const alpha = div(mul(x(-1, 1), x(-1, -1), x(1, 1)), mul(x(1), linear(2 * n + 3, 2, 0)));
    const gamma = div(mul(x(2, 1), x(2, -1), x(0, -1)), mul(x(0), linear(2 * n - 1, 2, 0)));
    const spin = div(mul(linear(2, 0, 1), linear(2, 0, -1)), mul(x(0), x(1)));
    const beta = sum([mul(x(-l), x(l + 1)), scale(linear(2, 0, 0), -1, 2), scale(spin, -1, 2)]);
    return [scale(alpha, 1, 1), beta, scale(gamma, -1, 1)];
  };
}

/** The recurrence of the D_k in the solution e^(-w) f^(2-t) z^(ν+2) Σ D_k w^k, straight from Teukolsky's equation. */
function powerRecurrence({ l, linear, mul, scale }: Branch): Recurrence {
  return (k) => {
    const y = (shift: number): Laurent => linear(k + shift, 1, 1);
    return [scale(mul(y(-1), y(1)), -1, 1), mul(y(-l), y(l + 1)), scale(y(2), -2)];
  };
}

/** c_n/c_(n∓1) of the minimal solution for n = ±1 … ±depth, by continued fraction. */
function ratios(ring: LaurentRing, recurrence: Recurrence, direction: 1 | -1, depth: number): Laurent[] {
  const found: Laurent[] = [];
  for (let n = depth, ratio = ring.zero; n > 0; n--) {
    const [alpha, beta, gamma] = recurrence(direction * n);
    const [outward, inward] = direction > 0 ? [alpha, gamma] : [gamma, alpha];
    found.unshift((ratio = ring.div(ring.scale(inward, -1), ring.add(beta, ring.mul(outward, ratio)))));
  }
  return found;
}

/** The solution that is minimal both ways, with c_0 = 1, for n from -below to above. */
function minimalSolution(
  ring: LaurentRing,
  recurrence: Recurrence,
  below: number,
  above: number,
): Map<number, Laurent> {
  const solution = new Map([[0, ring.one]]);
  for (const direction of [1, -1] as const) {
    let c = ring.one;
    for (const [j, ratio] of ratios(ring, recurrence, direction, direction > 0 ? above : below).entries()) {
      solution.set(direction * (j + 1), (c = ring.mul(c, ratio)));
    }
  }
  return solution;
}

/** δ = ν - l through t^order. Each sweep of the continued fractions gives one more even order. */
function renormalization(real: Floats, l: number, order: number): BigFloat[] {
  const edge = (k: number): BigFloat => real.from(`${(k * k - 4) ** 2}/${(2 * k - 1) * 2 * k * (2 * k + 1)}`);
  const seed = real.add(real.from(`${2 * l * (l + 1) + 4}/${l * (l + 1)}`), real.sub(edge(l), edge(l + 1)));
  const delta = [real.zero, real.zero, real.div(seed, real.fromNumber(2 * l + 1))];
  for (let k = 4; k <= order; k += 2) {
    const ring = branch(real, l, delta, k + 2, 1);
    const recurrence = mstRecurrence(ring);
    const [alpha, beta, gamma] = recurrence(0);
    const [right, left] = ([1, -1] as const).map((direction) => ratios(ring, recurrence, direction, k / 2 + 3)[0]);
    const parts = [beta, ring.mul(alpha, right), ring.mul(gamma, left)].map((x) => laurentTerm(real, x, k));
    delta.push(real.zero, real.div(parts.reduce(real.add), real.fromNumber(-2 * l - 1)));
  }
  return delta;
}

/** Γ(k + jν + it), poles included. */
function gamma(ring: Branch, k: number, j: number, i: number): Laurent {
  const { real, length, linear, mul, div } = ring;
  const whole = real.toNumber(laurentTerm(real, linear(k, j, i), 0));
  const y = Array.from({ length }, (_, power) => laurentTerm(real, linear(k - whole, j, i), power));
  let value = ring.polynomial(seriesExp(real, seriesComposition(real, logGammaSeries(real, length), y)));
  for (let n = 1; n < whole; n++) value = mul(value, linear(k - n, j, i));
  for (let n = whole; n < 1; n++) value = div(value, linear(k - whole + n, j, i));
  return value;
}

/** sin π(δ + it). */
function sine({ real, l, length, linear, polynomial }: Branch, i: number): Laurent {
  const y = padded(real, [real.zero, ...linear(-l, 1, i).terms.map((x) => real.mul(x, real.pi()))], length + 1);
  return polynomial(seriesSinCos(real, y, [real.zero, real.one])[0]);
}

/** The sum over n ≥ 0 of a(n) times the product of step(0) … step(n - 1). */
function weightedSum(ring: Branch, a: (n: number) => Laurent | undefined, step: (n: number) => Laurent): Laurent {
  let [total, weight] = [ring.zero, ring.one];
  for (let n = 0, term = a(0); term; weight = ring.mul(weight, step(n)), term = a(++n)) {
    total = ring.add(total, ring.mul(weight, term));
  }
  return total;
}

/** The amplitude of z^(ν+2) in the Coulomb series, over 2^ν. */
function coulombAmplitude(ring: Branch, a: (n: number) => Laurent | undefined): Laurent {
  const { linear, mul, div, scale } = ring;
  const step = (n: number): Laurent =>
    div(mul(linear(2 - n, 1, 1), linear(1 - n, 2, 0)), scale(linear(-2 - n, 1, -1), -n - 1));
  return div(
    mul(
      weightedSum(ring, (n) => a(-n), step),
      gamma(ring, 3, 1, 1),
    ),
    gamma(ring, 2, 2, 0),
  );
}

/** The amplitude of z^(ν+2) in the hypergeometric series, up to a factor that both branches share and ε^(-ν-2). */
function hypergeometricAmplitude(ring: Branch, a: (n: number) => Laurent | undefined): Laurent {
  const { linear, mul, div, scale } = ring;
  const step = (n: number): Laurent =>
    div(
      mul(linear(n + 1, 2, 0), linear(n - 1, 1, 1), linear(n + 1, 1, 1)),
      scale(mul(linear(n + 3, 1, -1), linear(n + 1, 1, -1)), -n - 1),
    );
  return div(mul(weightedSum(ring, a, step), gamma(ring, 1, 2, 0)), mul(gamma(ring, 3, 1, -1), gamma(ring, 1, 1, -1)));
}

/** What the solution of -ν - 1 adds. It enters the flux at infinity at v^(4l+2), and leads at the horizon. */
export interface Partner {
  powers: Map<number, Laurent>;
  /** R_in is the first solution plus mixing ε^(2ν+1) times the partner. */
  mixing: Laurent;
  /** The partner's incident amplitude over the first solution's is -incidence (2i)^(2l+1) 2^(2δ) e^(-iπδ). */
  incidence: Laurent;
  /** The transmitted amplitude of R_in, up to ε^(ν+2), a phase and a constant. */
  transmission: Laurent;
}

export interface Expansion {
  l: number;
  /** ν - l. */
  delta: Laurent;
  /** D_k/D_0 by k. */
  powers: Map<number, Laurent>;
  /** Γ(l + 1 - t), the Newtonian tail. */
  tail: Laurent;
  /** One over the first solution's incident amplitude, less the tail and elementary factors. */
  inverseIncidence: Laurent;
  partner?: Partner;
}

/** Terms that resonances of the recurrences use up. */
const GUARD_TERMS = 6;

/** Enough of the expansion for the modes of l through the relative order v^order. */
export function expand(real: Floats, l: number, order: number, withPartner: boolean): Expansion {
  const length = Math.floor(order / 3) + GUARD_TERMS;
  const delta = renormalization(real, l, length + 1);
  const first = branch(real, l, delta, length, 1);
  const { mul, div } = first;
  const a = minimalSolution(first, mstRecurrence(first), length + 4, length + 4);
  const total = first.sum([...a.values()]);
  const powers = (ring: Branch): Map<number, Laurent> =>
    minimalSolution(ring, powerRecurrence(ring), Math.ceil(order / 2) + 8, order + 10);
  const coulomb = coulombAmplitude(first, (n) => a.get(n));
  const tail = gamma(first, l + 1, 0, -1);
  const expansion: Expansion = {
    l,
    delta: first.linear(-l, 1, 0),
    powers: powers(first),
    tail,
    inverseIncidence: div(mul(coulomb, gamma(first, -1, 1, -1)), mul(total, gamma(first, 3, 1, 1), tail)),
  };
  if (!withPartner) return expansion;

  const second = branch(real, l, delta, length, -1);
  const mirrored = (n: number): Laurent | undefined => a.get(-n);
  const near = hypergeometricAmplitude(first, (n) => a.get(n));
  const partner = {
    powers: powers(second),
    mixing: div(hypergeometricAmplitude(second, mirrored), near),
    incidence: div(mul(coulomb, sine(first, 1)), mul(coulombAmplitude(second, mirrored), sine(first, -1))),
    transmission: div(total, mul(near, gamma(first, 3, 0, -2))),
  };
  return { ...expansion, partner };
}
