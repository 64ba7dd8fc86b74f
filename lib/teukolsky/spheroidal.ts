// Spheroidal harmonics as eigenvectors of a symmetric five-band matrix in the basis of spherical ones.
import { doubles } from "../numeric/arithmetic.js";
import { ConvergenceError } from "../numeric/errors.js";
import type { Arithmetic, RealArithmetic } from "../numeric/field.js";
import { ladder } from "./spherical.js";

/** The labels of a spin-weighted harmonic. */
export interface HarmonicLabel {
  /** The spin weight, -2 to 2. */
  s: number;
  /** From max(|s|, |m|) to 800. */
  l: number;
  /** From -l to l. */
  m: number;
}

export interface Spheroidal<T> {
  /** A, which is l(l + 1) - s(s + 1) at c = 0. */
  eigenvalue: T;
  /** Of the spherical harmonics from the lowest l. Their squares sum to 1. */
  coefficients: T[];
  /** The place of the largest coefficient. */
  peak: number;
}

/** The diagonal and the two bands above it. */
type Bands<T> = [T[], T[], T[]];

/** l(l + 1) - s(s + 1) + 2cs cos θ - c² cos² θ. */
function operator<T, R>(A: Arithmetic<T, R>, { s, m }: HarmonicLabel, c: T, size: number): Bands<T> {
  const { add, sub, scale, real } = A;
  const { lowest, up, same } = ladder(real, s, m, size + 1);
  const [linear, square] = [A.mul(c, A.fromNumber(2 * s)), A.mul(c, c)];
  const bands: Bands<T> = [[], [], []];
  for (let j = 0; j < size; j++) {
    const l = lowest + j;
    const below = j === 0 ? real.zero : up[j - 1];
    const cos2 = real.mulAdd(same[j], same[j], real.sumOfProducts(up[j], up[j], below, below));
    bands[0].push(add(A.fromNumber((l - s) * (l + s + 1)), sub(scale(linear, same[j]), scale(square, cos2))));
    bands[1].push(scale(sub(linear, scale(square, real.add(same[j], same[j + 1]))), up[j]));
    bands[2].push(A.neg(scale(square, real.mul(up[j], up[j + 1]))));
  }
  return bands;
}

/** L D Lᵀ of the matrix less `shift`: the pivots, and the two bands of L. */
function factor<T, R>(A: Arithmetic<T, R>, [d, e, f]: Bands<T>, shift: T): Bands<T> {
  const { sub, mul, div, zero } = A;
  const [pivots, near, far]: Bands<T> = [[], [], []];
  for (let j = 0, onPivot = zero, onNext = zero, onBand = zero; j < d.length; j++) {
    let pivot = sub(sub(d[j], shift), onPivot);
    if (A.isZero(pivot)) pivot = A.ldexp(A.one, -A.bits);
    const band = sub(e[j], onBand);
    pivots.push(pivot);
    near.push(div(band, pivot));
    far.push(div(f[j], pivot));
    onPivot = A.mulAdd(near[j], band, onNext);
    onNext = mul(far[j], f[j]);
    onBand = mul(far[j], band);
  }
  return [pivots, near, far];
}

/** The vector with 1 at `peak` that satisfies every row but that one, and what that row leaves over. */
function pinnedVector<T, R>(A: Arithmetic<T, R>, bands: Bands<T>, shift: T, peak: number): [T[], T] {
  const { sub, mul, zero } = A;
  const size = bands[0].length;
  const reduced = bands.map((band) => band.slice()) as Bands<T>;
  const column: T[] = new Array(size).fill(zero);
  for (const k of [1, 2]) {
    if (peak >= k) [column[peak - k], reduced[k][peak - k]] = [bands[k][peak - k], zero];
    if (peak + k < size) column[peak + k] = bands[k][peak];
    reduced[k][peak] = zero;
  }
  const [pivots, near, far] = factor(A, reduced, shift);
  const x = column.map(A.neg);
  for (let j = 1; j < size; j++) {
    x[j] = sub(x[j], mul(near[j - 1], x[j - 1]));
    if (j > 1) x[j] = sub(x[j], mul(far[j - 2], x[j - 2]));
  }
  for (let j = size - 1; j >= 0; j--) {
    x[j] = A.div(x[j], pivots[j]);
    if (j + 1 < size) x[j] = sub(x[j], mul(near[j], x[j + 1]));
    if (j + 2 < size) x[j] = sub(x[j], mul(far[j], x[j + 2]));
  }
  x[peak] = A.one;
  return [x, A.add(sub(bands[0][peak], shift), A.dot(column, x))];
}

/** Newton's method on the eigenvalue, pinning the vector at its largest entry. */
function newton<T, R>(A: Arithmetic<T, R>, bands: Bands<T>, eigenvalue: T, peak: number): Spheroidal<T> | undefined {
  const rounding = Math.max(2, A.log2Abs(eigenvalue), A.log2Abs(bands[0][peak])) - A.bits + 4;
  for (let iteration = 0; iteration < 40; iteration++) {
    const [x, residual] = pinnedVector(A, bands, eigenvalue, peak);
    const norm = A.dot(x, x);
    const step = A.div(residual, norm);
    eigenvalue = A.add(eigenvalue, step);
    if (A.log2Abs(norm) > 1) peak = x.reduce((best, y, j) => (A.log2Abs(y) > A.log2Abs(x[best]) ? j : best), peak);
    if (A.log2Abs(step) <= rounding + iteration / 4) {
      const inverse = A.div(A.one, A.sqrt(norm));
      return { eigenvalue, coefficients: x.map((y) => A.mul(y, inverse)), peak };
    }
  }
  return undefined;
}

/** Solves in ever larger bases, until the last coefficients are below rounding. */
function inBasis<T, R>(
  A: Arithmetic<T, R>,
  harmonic: HarmonicLabel,
  c: T,
  solve: (bands: Bands<T>) => Spheroidal<T> | undefined,
): Spheroidal<T> | undefined {
  const size = 2 ** A.log2Abs(c);
  const guess = Math.ceil(3 + A.bits / 7 + (A.bits / 9) * Math.sqrt(Math.min(size, 4 + size / 4)));
  for (let extra = guess; extra < 20 * guess; extra *= 2) {
    const found = solve(operator(A, harmonic, c, place(harmonic) + extra));
    if (!found || found.coefficients.slice(-2).every((x) => A.log2Abs(x) < -A.bits)) return found;
  }
  return undefined;
}

/** Where the harmonic's own l stands in the basis. */
export function place({ s, l, m }: HarmonicLabel): number {
  return l - Math.max(Math.abs(s), Math.abs(m));
}

/** The harmonic, for real or complex c = aω, whose eigenvalue lies next to a good guess. */
export function spheroidalNear<T, R>(
  A: Arithmetic<T, R>,
  harmonic: HarmonicLabel,
  c: T,
  guess: Pick<Spheroidal<T>, "eigenvalue" | "peak">,
): Spheroidal<T> | undefined {
  return inBasis(A, harmonic, c, (bands) => newton(A, bands, guess.eigenvalue, guess.peak));
}

/** The eigenvalue of rank `rank`. Counting negative pivots proves the rank, and bisects when Newton's method strays. */
function ranked(bands: Bands<number>, rank: number, reach: number): Spheroidal<number> | undefined {
  const below = (shift: number): number => factor(doubles, bands, shift)[0].filter((pivot) => pivot < 0).length;
  const checked = (found: Spheroidal<number> | undefined): Spheroidal<number> | undefined => {
    if (!found) return undefined;
    const margin = 1e-7 * (1 + Math.abs(found.eigenvalue));
    return below(found.eigenvalue - margin) === rank && below(found.eigenvalue + margin) === rank + 1
      ? found
      : undefined;
  };
  const quick = checked(newton(doubles, bands, bands[0][rank], rank));
  if (quick) return quick;
  let middle = bands[0][rank];
  for (let step = reach / 2; step > 1e-9; step /= 2) middle += below(middle) > rank ? -step : step;
  return checked(newton(doubles, bands, middle, rank));
}

/** The harmonic for a real c = aω, signed so that its own spherical harmonic has a positive coefficient. */
export function spheroidal<R>(real: RealArithmetic<R>, harmonic: HarmonicLabel, c: R): Spheroidal<R> {
  const { s, l, m } = harmonic;
  const rank = place(harmonic);
  if (real.isZero(c)) {
    const coefficients = [...new Array<R>(rank).fill(real.zero), real.one];
    return { eigenvalue: real.fromNumber((l - s) * (l + s + 1)), coefficients, peak: rank };
  }
  const size = real.toNumber(c);
  const rough = inBasis(doubles, harmonic, size, (bands) => ranked(bands, rank, 1 + size * size + 8 * Math.abs(size)));
  const found =
    rough && real.bits > doubles.bits
      ? spheroidalNear(real, harmonic, c, { eigenvalue: real.fromNumber(rough.eigenvalue), peak: rough.peak })
      : (rough as Spheroidal<R> | undefined);
  if (!found) {
    throw new ConvergenceError(
      `the spheroidal harmonic s = ${s}, l = ${l}, m = ${m} cannot be told from its neighbour at aω = ${size}: ` +
        "their eigenvalues merge when |aω| is far above l",
    );
  }
  if (real.sign(found.coefficients[rank]) < 0) found.coefficients = found.coefficients.map(real.neg);
  return found;
}
