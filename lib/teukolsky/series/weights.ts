// The leading terms of the modes' fluxes without spin, over (32/5) v^10 and with m and -m added.
import { integerPower, type RealArithmetic } from "../../numeric/field.js";
import { equatorialValues } from "../spherical.js";

export interface LeadingTerm<R> {
  coefficient: R;
  /** Of v. */
  power: number;
}

/** π times the square of ₛY_lm on the equator. */
function harmonicWeight<R>(real: RealArithmetic<R>, s: number, l: number, m: number): R {
  const place = l - Math.max(-s, m);
  return real.mul(real.pi(), real.abs2(equatorialValues(real, s, m, place + 1).values[place]));
}

/** The product of factor(j)/(2j + 1) for j = 1 … l, squared. */
function overDoubleFactorial<R>(real: RealArithmetic<R>, l: number, factor: (j: number) => number): R {
  let product = real.one;
  for (let j = 1; j <= l; j++)
    product = real.div(real.mul(product, real.fromNumber(factor(j))), real.fromNumber(2 * j + 1));
  return integerPower(real, product, 2);
}

/** At infinity (Damour, Iyer and Nagar 2009): 1, v²/36, 1215v²/896, ... for the modes 22, 21, 33, ... */
export function leadingAtInfinity<R>(real: RealArithmetic<R>, l: number, m: number): LeadingTerm<R> {
  const parity = (l + m) % 2;
  const shape =
    parity === 0
      ? `${5 * m * m * (l + 1) * (l + 2)}/${4 * l * (l - 1)}`
      : `${5 * m * m * (2 * l + 1) * (l + 2) * (l * l - m * m)}/${(2 * l - 1) * (l + 1) * l * (l - 1)}`;
  const size = overDoubleFactorial(real, l, () => m);
  const coefficient = real.mul(real.mul(size, real.from(shape)), harmonicWeight(real, 0, l - parity, m));
  return { coefficient, power: 2 * (l - 2 + parity) };
}

/** At the horizon (Poisson and Sasaki 1995): v⁸, v¹⁰, 15v¹²/56, ... */
export function leadingAtHorizon<R>(real: RealArithmetic<R>, l: number, m: number): LeadingTerm<R> {
  const parity = (l + m) % 2;
  const shape =
    parity === 0
      ? `${5 * m * m * (l + 1) * (l + 2)}/${l * (l - 1)}`
      : `${20 * m * m * (l + 1) ** 2 * (l + 2)}/${l * l * (l - 1)}`;
  const size = overDoubleFactorial(real, l, (j) => j);
  const coefficient = real.mul(real.mul(size, real.from(shape)), harmonicWeight(real, 0 - parity, l, m));
  return { coefficient, power: 4 * l + 2 * parity };
}
