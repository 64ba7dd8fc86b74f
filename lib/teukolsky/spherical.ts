// Spin-weighted spherical harmonics of one s and m, by the recurrence in l.
import { integerPower, type RealArithmetic } from "../numeric/field.js";

/** cos θ Y_l = up[j] Y_(l+1) + same[j] Y_l + up[j - 1] Y_(l-1), where l = lowest + j. */
export interface Ladder<R> {
  s: number;
  m: number;
  lowest: number;
  up: R[];
  same: R[];
}

/** Y and ∂Y/∂θ at φ = 0, from the lowest l upward. */
export interface SphericalValues<R> {
  values: R[];
  slopes: R[];
}

const ladders = new WeakMap<object, Map<number, Ladder<unknown>>>();

/** The couplings of at least `size` harmonics. They are kept, since every mode of a sum needs them again. */
export function ladder<R>(real: RealArithmetic<R>, s: number, m: number, size: number): Ladder<R> {
  if (!ladders.has(real)) ladders.set(real, new Map());
  const known = ladders.get(real) as Map<number, Ladder<R>>;
  const found = known.get(5 * m + s) ?? { s, m, lowest: Math.max(Math.abs(s), Math.abs(m)), up: [], same: [] };
  known.set(5 * m + s, found);
  const ratio = (p: number, q: number): R => real.div(real.fromNumber(p), real.fromNumber(q));
  for (let l = found.lowest + found.up.length; found.up.length < size; l++) {
    const next = (l + 1) ** 2;
    found.up.push(real.sqrt(ratio((next - m * m) * (next - s * s), next * (4 * next - 1))));
    found.same.push(l === 0 ? real.zero : ratio(-m * s, l * (l + 1)));
  }
  return found;
}

/** The first `size` harmonics at the angle whose half has the given sine and cosine. Regular at both poles. */
export function sphericalValues<R>(
  real: RealArithmetic<R>,
  { s, m, size }: { s: number; m: number; size: number },
  [sin, cos]: [R, R],
): SphericalValues<R> {
  const { zero, sub, mul, div, fromNumber } = real;
  const { lowest, up, same } = ladder(real, s, m, size);

  // The lowest harmonic is a monomial in the half angle.
  const [p, q] = [Math.abs(m + s), Math.abs(m - s)];
  let norm = real.sqrt(div(fromNumber((2 * lowest + 1) / 4), real.pi()));
  for (let j = 1; j <= p; j++) norm = mul(norm, real.sqrt(div(fromNumber(q + j), fromNumber(j))));
  if (Math.max(m, -s) % 2 !== 0) norm = real.neg(norm);
  const monomial = (factor: number, i: number, j: number): R =>
    factor === 0
      ? zero
      : mul(mul(mul(norm, integerPower(real, sin, i)), integerPower(real, cos, j)), fromNumber(factor));
  const values = [monomial(1, p, q)];
  const slopes = [sub(monomial(p / 2, p - 1, q + 1), monomial(q / 2, p + 1, q - 1))];

  const cosine = mul(sub(cos, sin), real.add(cos, sin));
  const sine = real.ldexp(mul(sin, cos), 1);
  for (let j = 0; j + 1 < size; j++) {
    const step = (y: R[]): R => sub(mul(sub(cosine, same[j]), y[j]), j === 0 ? zero : mul(up[j - 1], y[j - 1]));
    slopes.push(div(sub(step(slopes), mul(sine, values[j])), up[j]));
    values.push(div(step(values), up[j]));
  }
  return { values, slopes };
}

const equators = new WeakMap<object, SphericalValues<unknown>>();

/** At least `size` harmonics on the equator. */
export function equatorialValues<R>(real: RealArithmetic<R>, s: number, m: number, size: number): SphericalValues<R> {
  const key = ladder(real, s, m, size);
  let found = equators.get(key) as SphericalValues<R> | undefined;
  if (!found || found.values.length < size) {
    const half = real.sqrt(real.fromNumber(0.5));
    equators.set(key, (found = sphericalValues(real, { s, m, size: size + 16 }, [half, half])));
  }
  return found;
}
