import { bigFromFraction, type BigFloat } from "../../numeric/big-float-core.js";
import { integerPower } from "../../numeric/field.js";
import { bernoulli } from "../../numeric/gamma.js";
import type { Floats } from "./laurent.js";

/** ζ(j) for j ≥ 2, and Euler's constant for j = 1, by Euler-Maclaurin summation. */
function zeta(real: Floats, j: number): BigFloat {
  const { add, mul, div, fromNumber: int } = real;
  const cut = Math.ceil(real.bits / 2) + j;
  const edge = integerPower(real, int(cut), -j);
  let sum = add(real.ldexp(edge, -1), j === 1 ? real.neg(real.log(int(cut))) : div(mul(edge, int(cut)), int(j - 1)));
  for (let n = 1; n < cut; n++) sum = add(sum, integerPower(real, int(n), -j));
  for (let k = 1, factor = div(mul(edge, int(j)), int(2 * cut)); ; k++) {
    const term = mul(factor, real.fromBig(bigFromFraction(bernoulli(k), real.bits)));
    if (real.log2Abs(term) < -real.bits - 4) return sum;
    sum = add(sum, term);
    factor = div(mul(factor, int((j + 2 * k - 1) * (j + 2 * k))), int((2 * k + 1) * (2 * k + 2) * cut * cut));
  }
}

const known = new WeakMap<Floats, BigFloat[]>();

/** The Taylor coefficients of ln Γ(1 + y) = -γy + Σ ζ(j)(-y)^j/j. */
export function logGammaSeries(real: Floats, length: number): BigFloat[] {
  const terms = known.get(real) ?? [real.zero];
  known.set(real, terms);
  for (let j = terms.length; j < length; j++) terms.push(real.div(zeta(real, j), real.fromNumber(j % 2 ? -j : j)));
  return terms.slice(0, length);
}
