// From the expansion of one l to the series of its modes in v and ln v.
//
// With u = iv, the orbit sets w = mu and t = -2mu³, so the work stays real until the logarithms enter.
import type { BigFloat } from "../../numeric/big-float-core.js";
import { ConvergenceError } from "../../numeric/errors.js";
import { integerPower } from "../../numeric/field.js";
import type { Complex } from "../../numeric/scalar.js";
import { padded, seriesExp, seriesLog, seriesProduct, seriesQuotient } from "../../numeric/series.js";
import type { Expansion, Partner } from "./expansion.js";
import { type Floats, type Laurent, laurentTerm } from "./laurent.js";

type Series = BigFloat[];
type ComplexSeries = Complex<BigFloat>[];

/** rows[k][n] multiplies vⁿ (ln v)^k. */
export type Rows<T = BigFloat> = T[][];

/** The series operations of one mode through v^order. */
class Workspace {
  readonly length: number;
  /** δ = ν - l in u. */
  readonly delta: Series;

  constructor(
    readonly real: Floats,
    readonly expansion: Expansion,
    readonly m: number,
    order: number,
  ) {
    this.length = order + 1;
    this.delta = this.inU(expansion.delta);
  }

  polynomial(coefficients: number[]): Series {
    return padded(this.real, coefficients.map(this.real.fromNumber), this.length);
  }

  mul(...factors: Series[]): Series {
    return factors.reduce((a, b) => seriesProduct(this.real, a, b));
  }

  /** Σ weight × series. */
  combine(...parts: [number | BigFloat, Series][]): Series {
    const { real } = this;
    const weights = parts.map(([weight]) => (typeof weight === "number" ? real.fromNumber(weight) : weight));
    const column = (n: number): Series => parts.map(([, series]) => series[n]);
    return Array.from({ length: this.length }, (_, n) => real.dot(weights, column(n)));
  }

  /** The logarithm of a series over its constant term. */
  log(series: Series): Series {
    return seriesLog(this.real, series);
  }

  /** Adds factor u^shift x(t) to `sum`. */
  inU(x: Laurent, factor: BigFloat = this.real.one, shift = 0, sum: Series = this.polynomial([])): Series {
    const { real } = this;
    if (3 * x.valuation + shift < 0) throw new ConvergenceError("a post-Newtonian series has a negative power");
    if (3 * x.valuation + shift >= this.length) return sum;
    const t = real.fromNumber(-2 * this.m);
    let power = real.mul(factor, integerPower(real, t, x.valuation));
    for (let q = x.valuation, n = 3 * q + shift; n < this.length; q++, n += 3, power = real.mul(power, t)) {
      sum[n] = real.mulAdd(laurentTerm(real, x, q), power, sum[n]);
    }
    return sum;
  }

  /** base^exponent. */
  power(base: number, exponent: number): BigFloat {
    return integerPower(this.real, this.real.fromNumber(base), exponent);
  }

  /** φ = Σ D_k w^k and (ν + w ∂_w) φ, for ν (sign 1) or -ν - 1 (sign -1). */
  solution(powers: Map<number, Laurent>, sign: 1 | -1): [Series, Series] {
    const { real, m } = this;
    const base = sign > 0 ? this.expansion.l : -this.expansion.l - 1;
    const [value, slope] = [this.polynomial([]), this.polynomial([])];
    for (const [k, coefficient] of powers) {
      const factor = this.power(m, k);
      this.inU(coefficient, factor, k, value);
      this.inU(coefficient, real.mul(factor, real.fromNumber(base + k)), k, slope);
    }
    return [value, this.combine([1, slope], [sign, this.mul(this.delta, value)])];
  }

  /** f² times the particle's source acting on a solution, up to a constant; f = 1 - 2v². */
  source([value, slope]: [Series, Series]): Series {
    const { m } = this;
    const { l } = this.expansion;
    const lambda = (l - 1) * (l + 2);
    const even = (l + m) % 2 === 0;
    const f = this.polynomial([1, 0, 2]);
    const b1 = this.polynomial(even ? [0, lambda * m] : [lambda]);
    const b2 = this.polynomial(even ? [0, 0, l * (l + 1) - 2 * m * m] : [0, -2 * m]);
    // f r R′, with the factor e^(-w) f^(2-t) z^(ν+2) of R left out.
    const derivative = this.combine(
      [1, this.mul(f, slope)],
      [1, this.mul(this.polynomial([2, -m, 0, -2 * m, 0, -4 * m]), value)],
    );
    const onValue = this.combine(
      [even ? (-lambda * l * (l + 1)) / 2 : 0, this.mul(f, f)],
      [-1, this.mul(b1, f, this.polynomial([2, m, 4]))],
      [1, this.mul(b2, this.polynomial([lambda / 2, 3 * m, lambda + m * m, 7 * m]))],
    );
    const onDerivative = this.combine([1, this.mul(b1, f)], [1, this.mul(b2, this.polynomial([0, -m, -1]))]);
    return this.combine([1, this.mul(onValue, value)], [1, this.mul(onDerivative, derivative)]);
  }

  /** A series in u as one in v. */
  inV(series: Series): ComplexSeries {
    const { zero, neg } = this.real;
    return series.map((x, n) => {
      const signed = n % 4 < 2 ? x : neg(x);
      return n % 2 === 0 ? { re: signed, im: zero } : { re: zero, im: signed };
    });
  }

  /** The real part of a series in u, in v. */
  realPart(series: Series): Series {
    return this.inV(series).map((z) => z.re);
  }

  /** δ (ln size - iπ/2) if `turned`, else δ ln size; in v. */
  phase(size: number, turned: boolean): ComplexSeries {
    const { real } = this;
    const log = { re: real.log(real.fromNumber(size)), im: turned ? real.neg(real.ldexp(real.pi(), -1)) : real.zero };
    return this.inV(this.delta).map((z) => real.complex.mul(z, log));
  }

  /** series + phase + δ power ln v: the logarithm of a product with a factor (size v^power)^δ. */
  start(series: Series, phase: ComplexSeries, power: number): Rows<Complex<BigFloat>> {
    const rows = Array.from({ length: Math.floor((this.length - 1) / 6) + 2 }, () => this.inV(this.polynomial([])));
    rows[0] = this.inV(series).map((z, n) => this.real.complex.add(z, phase[n]));
    rows[1] = this.inV(this.combine([power, this.delta]));
    return rows;
  }

  /** Adds sign ln(1 + y e^(2 phase) v^(2δ power)) to `rows`. */
  addLogarithm(rows: Rows<Complex<BigFloat>>, sign: number, y: Series, phase: ComplexSeries, power: number): void {
    const C = this.real.complex;
    const times = (a: ComplexSeries, b: ComplexSeries, p: number, q: number): ComplexSeries =>
      seriesProduct(C, a, b).map((z) => C.div(C.mul(z, C.fromNumber(p)), C.fromNumber(q)));
    const turn = seriesExp(C, phase);
    const [small, delta] = [times(this.inV(y), times(turn, turn, 1, 1), 1, 1), this.inV(this.delta)];
    for (let j = 1, raised = small; !raised.every(C.isZero); raised = times(raised, small, -j, ++j)) {
      for (let k = 0, term = raised; !term.every(C.isZero); term = times(term, delta, 2 * j * power, ++k)) {
        rows[k] = rows[k].map((z, n) => (sign > 0 ? C.add(z, term[n]) : C.sub(z, term[n])));
      }
    }
  }

  /** Subtracts the logarithm of the incident amplitude of R_in over that of the first solution. */
  divideByIncidence(rows: Rows<Complex<BigFloat>>, { mixing, incidence }: Partner): void {
    const { real, m } = this;
    const { l } = this.expansion;
    const product = {
      valuation: mixing.valuation + incidence.valuation + 2 * l + 1,
      terms: seriesProduct(real, mixing.terms, incidence.terms),
    };
    this.addLogarithm(rows, -1, this.inU(product, this.power(-2, 2 * l + 1)), this.phase(4 * m, true), 3);
  }

  /** exp(rows/divisor + extra). */
  exp(rows: Rows, divisor: number, extra: Series = this.polynomial([])): Rows {
    const { real } = this;
    const inverse = real.div(real.one, real.fromNumber(divisor));
    const result = [seriesExp(real, this.combine([inverse, rows[0]], [1, extra]))];
    const used = [...rows.keys()].filter((j) => j > 0 && !rows[j].every(real.isZero));
    for (let k = 1; 6 * k < this.length; k++) {
      const part = (j: number): [BigFloat, Series] => [
        real.div(real.fromNumber(j), real.fromNumber(k * divisor)),
        this.mul(rows[j], result[k - j]),
      ];
      result.push(this.combine(...used.filter((j) => j <= k).map(part)));
    }
    return result;
  }

  /** ln f, and ln of the source factor S of Damour, Iyer and Nagar; in u. */
  orbitLogarithms(): [Series, Series] {
    const logF = this.log(this.polynomial([1, 0, 2]));
    const even = (this.expansion.l + this.m) % 2 === 0;
    return [logF, this.combine([even ? 1 : 0, logF], [-0.5, this.log(this.polynomial([1, 0, 3]))])];
  }
}

const part = (rows: Rows<Complex<BigFloat>>, key: "re" | "im"): Rows => rows.map((row) => row.map((z) => z[key]));

/** The flux over its leading term, ρ_lm and δ_lm of the mode at infinity, through v^order. */
export function modeAtInfinity(
  real: Floats,
  expansion: Expansion,
  m: number,
  order: number,
): { eta: Rows; rho: Rows; delta: Rows } {
  const { l, powers, partner, tail, inverseIncidence } = expansion;
  const s = new Workspace(real, expansion, m, order);
  const [logF, logS] = s.orbitLogarithms();
  const source = s.source(s.solution(powers, 1));

  // The logarithm of ρ^l e^(iδ), for the tail scale 2/√e.
  const elementary = s.combine(
    [-m, s.polynomial([0, 1, 0, 1])],
    [1, s.mul(s.polynomial([(l + m) % 2 === 0 ? -1 : 0, 0, 0, 2 * m]), logF)],
  );
  const logarithm = s.combine([1, s.log(s.mul(source, s.inU(inverseIncidence)))], [1, elementary]);
  const rows = s.start(logarithm, s.phase(2 * m, true), 1);
  if (partner && order >= 4 * l + 2) {
    const ratio = seriesQuotient(real, s.source(s.solution(partner.powers, -1)), source);
    const mixing = s.inU(partner.mixing, s.power(-2, 2 * l + 1), 4 * l + 2);
    s.addLogarithm(rows, 1, s.mul(mixing, ratio), s.phase(2, false), 2);
    s.divideByIncidence(rows, partner);
  }

  const modulus = part(rows, "re");
  const factors = s.realPart(s.combine([2, logS], [2, s.log(s.inU(tail))]));
  const withTail = s.combine([1, factors], [real.pi(), s.polynomial([0, 0, 0, 2 * m])]);
  return { eta: s.exp(modulus, 0.5, withTail), rho: s.exp(modulus, l), delta: part(rows, "im") };
}

/** The flux over its leading term and ρ^H_lm of the mode at the horizon, through v^order. */
export function modeAtHorizon(real: Floats, expansion: Expansion, m: number, order: number): { eta: Rows; rho: Rows } {
  const { l, powers, partner } = expansion;
  if (order === 0 || !partner) return { eta: [[real.one]], rho: [[real.one]] };
  const s = new Workspace(real, expansion, m, order);
  const [logF, logS] = s.orbitLogarithms();
  const [first, second] = [s.solution(powers, 1), s.solution(partner.powers, -1)];
  const source = s.source(second);
  const wronskian = s.combine([1, s.mul(first[0], second[1])], [-1, s.mul(first[1], second[0])]);

  // R_up is the partner, less as much of the first solution as cancels its incident wave.
  const squared = (factor: number): Series => s.polynomial([1, 0, 0, 0, 0, 0, -factor * m * m]);
  const starobinsky = ((l - 1) * l * (l + 1) * (l + 2)) ** 2;
  const logarithm = s.combine(
    [1, s.log(s.mul(source, s.inU(partner.transmission)))],
    [-1, s.log(wronskian)],
    [(l + m) % 2 === 0 ? -4 : -3, logF],
    [0.5, s.log(s.mul(squared(16), squared(4)))],
    [-0.5, s.log(s.polynomial([starobinsky, 0, 0, 0, 0, 0, -144 * m * m]))],
  );
  const rows = s.start(logarithm, s.phase(2, false), 2);
  const incidence = s.inU(partner.incidence, s.power(2 * m, 2 * l + 1), 2 * l + 1);
  const ratio = seriesQuotient(real, s.source(first), source);
  s.addLogarithm(rows, 1, s.mul(incidence, ratio), s.phase(2 * m, true), 1);
  s.divideByIncidence(rows, partner);

  const modulus = part(rows, "re");
  return { eta: s.exp(modulus, 0.5, s.realPart(s.combine([2, logS]))), rho: s.exp(modulus, l) };
}
