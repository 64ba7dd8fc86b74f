// Laurent series in one variable that know how many of their terms are right.
import type { BigFloat } from "../../numeric/big-float-core.js";
import { ConvergenceError } from "../../numeric/errors.js";
import type { RealArithmetic } from "../../numeric/field.js";
import { padded, seriesProduct, seriesQuotient } from "../../numeric/series.js";

export type Floats = RealArithmetic<BigFloat>;

/** t^valuation Σ terms[k] t^k, where terms[0] ≠ 0 and nothing is known beyond the last term. */
export interface Laurent {
  valuation: number;
  terms: BigFloat[];
}

export interface LaurentRing {
  zero: Laurent;
  one: Laurent;
  /** An exact polynomial. */
  polynomial(coefficients: BigFloat[]): Laurent;
  add(a: Laurent, b: Laurent): Laurent;
  sum(parts: Laurent[]): Laurent;
  /** The product of all the factors. */
  mul(...factors: Laurent[]): Laurent;
  div(a: Laurent, b: Laurent): Laurent;
  /** a times the number `factor`, times t^power. */
  scale(a: Laurent, factor: number, power?: number): Laurent;
}

/** The coefficient of t^power. Reading beyond what is known is an error, never a zero. */
export function laurentTerm(real: Floats, { valuation, terms }: Laurent, power: number): BigFloat {
  if (power < valuation) return real.zero;
  if (power < valuation + terms.length) return terms[power - valuation];
  throw new ConvergenceError(`a series known below order ${valuation + terms.length} was read at order ${power}`);
}

/** The arithmetic of series that keep at most `length` terms. */
export function laurentRing(real: Floats, length: number): LaurentRing {
  const zero: Laurent = { valuation: Infinity, terms: [] };

  function polynomial(coefficients: BigFloat[]): Laurent {
    const valuation = coefficients.findIndex((x) => !real.isZero(x));
    return valuation < 0 ? zero : { valuation, terms: padded(real, coefficients.slice(valuation), length) };
  }

  // A leading term counts as cancelled only relative to its own operands: true terms can be as small as 1/k!².
  function add(a: Laurent, b: Laurent): Laurent {
    const end = Math.min(a.valuation + a.terms.length, b.valuation + b.terms.length);
    const terms: BigFloat[] = [];
    for (let power = Math.min(a.valuation, b.valuation); power < end; power++) {
      const x = laurentTerm(real, a, power);
      const total = real.add(x, laurentTerm(real, b, power));
      if (terms.length > 0 || real.log2Abs(total) > real.log2Abs(x) - real.bits / 2) terms.push(total);
    }
    return { valuation: end - terms.length, terms };
  }

  const times = (a: Laurent, b: Laurent): Laurent => ({
    valuation: a.valuation + b.valuation,
    terms: seriesProduct(real, a.terms, b.terms),
  });

  return {
    zero,
    one: polynomial([real.one]),
    polynomial,
    add,
    sum: (parts) => parts.reduce(add),
    mul: (...factors) => factors.reduce(times),
    div(a, b) {
      if (b.terms.length === 0) throw new ConvergenceError("a divisor has cancelled in all its known terms");
      return { valuation: a.valuation - b.valuation, terms: seriesQuotient(real, a.terms, b.terms) };
    },
    scale: (a, factor, power = 0) => ({
      valuation: a.valuation + power,
      terms: a.terms.map((x) => real.mul(x, real.fromNumber(factor))),
    }),
  };
}
