import { aberth, type Estimate, largestTerm, startingPoints } from "./aberth.js";
import { bigFloats, doubleDoubles, doubles } from "./arithmetic.js";
import type { BigFloat } from "./big-float-core.js";
import { convert } from "./convert.js";
import type { Arithmetic, ComplexArithmetic } from "./field.js";
import { horner, taylorShift, trimmed, valuation } from "./polynomial.js";
import type { Complex } from "./scalar.js";
import { derivative } from "./series.js";

type Big = Complex<BigFloat>;

export interface Root<R> {
  value: Complex<R>;
  /** Above 1 where that many roots coincide to the precision of the coefficients. */
  multiplicity: number;
  /** log₂ of the estimated relative error. */
  log2Error: number;
}

export interface RootOptions {
  /** The relative accuracy wanted, in bits. Default: that of the arithmetic. */
  target?: number;
  /** The precision, in bits, to which the iteration may rise. Default: enough for coefficients taken as exact. */
  limit?: number;
}

/** The precision that settles to `target` bits the roots of all but contrived polynomials of this degree. */
export function rootPrecision(target: number, degree: number): number {
  return 2 * target + 4 * degree + 128;
}

/** Runs the iteration in the arithmetic C, on the estimates that still need it. */
function refine<R>(
  B: ComplexArithmetic<BigFloat>,
  C: ComplexArithmetic<R>,
  a: Big[],
  estimates: Estimate<BigFloat>[],
  target: number,
): void {
  const working = estimates.map(({ z, log2Error }) => ({ z: convert(B, C, z), log2Error }));
  const coefficients = a.map((x) => convert(B, C, x));
  aberth(C, coefficients, working, target);
  working.forEach(({ z, log2Error }, i) => (estimates[i] = { z: convert(C, B, z), log2Error }));
}

/** The root of multiplicity k near z, if p and its first k - 1 derivatives vanish there to rounding error. */
function multipleRoot(B: ComplexArithmetic<BigFloat>, a: Big[], z: Big, k: number): Root<BigFloat> | undefined {
  let lowered = a;
  for (let j = 1; j < k; j++) lowered = derivative(B, lowered);
  const slope = derivative(B, lowered);
  for (let step = 0; step < Math.log2(B.bits) + 6; step++) {
    const divisor = horner(B, slope, z);
    if (B.isZero(divisor)) return undefined;
    z = B.sub(z, B.div(horner(B, lowered, z), divisor));
  }
  const [sizes, size] = [a.map(B.log2Abs), B.log2Abs(z)];
  const noise = (j: number): number => largestTerm(sizes, size) + (j + 1) * Math.log2(a.length) - j * size + 8 - B.bits;
  const local = taylorShift(B, a, z, k + 1).map(B.log2Abs);
  if (local.some((term, j) => term <= noise(j) !== j < k)) return undefined;
  return { value: z, multiplicity: k, log2Error: noise(k - 1) - local[k] - size };
}

/** Joins the estimates whose error discs overlap into multiple roots, where the polynomial confirms them. */
function gather(B: ComplexArithmetic<BigFloat>, a: Big[], estimates: Estimate<BigFloat>[]): Root<BigFloat>[] {
  const radii = estimates.map(({ z, log2Error }) => B.log2Abs(z) + Math.min(log2Error + Math.log2(4 * a.length), -1));
  const left = new Set(estimates.keys());
  const roots: Root<BigFloat>[] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const i of group) {
      for (const j of left) {
        if (B.log2Abs(B.sub(estimates[i].z, estimates[j].z)) > Math.max(radii[i], radii[j])) continue;
        group.push(j);
        left.delete(j);
      }
    }
    const members = group.map((i) => estimates[i]);
    const mean = B.div(members.map(({ z }) => z).reduce(B.add), B.fromNumber(group.length));
    const multiple = group.length > 1 && multipleRoot(B, a, mean, group.length);
    if (multiple) roots.push(multiple);
    else roots.push(...members.map(({ z, log2Error }) => ({ value: z, multiplicity: 1, log2Error })));
  }
  return roots;
}

/** Sets to zero a part that is below the root's error, and makes the roots of a real polynomial exact mirror images. */
function tidy(B: ComplexArithmetic<BigFloat>, roots: Root<BigFloat>[], isReal: boolean, target: number): void {
  const reach = ({ value, log2Error }: Root<BigFloat>): number => B.log2Abs(value) + Math.min(log2Error, -target / 2);
  for (const root of roots) {
    const clean = (x: BigFloat): BigFloat => (B.real.log2Abs(x) <= reach(root) ? B.real.zero : x);
    root.value = { re: clean(root.value.re), im: clean(root.value.im) };
  }
  for (const root of isReal ? roots.filter(({ value }) => B.real.sign(value.im) > 0) : []) {
    const mirror = B.conj(root.value);
    const gaps = roots.map((other) => B.log2Abs(B.sub(other.value, mirror)));
    const twin = roots[gaps.indexOf(Math.min(...gaps))];
    if (twin !== root && Math.min(...gaps) <= Math.max(reach(root), reach(twin)) + 4) twin.value = mirror;
  }
}

/**
 * All roots of a polynomial (ascending coefficients), ordered by real and then imaginary part. The Aberth-Ehrlich
 * iteration starts in doubles and doubles its precision for the roots that need it, so ill-conditioning costs time
 * and not accuracy. A constant has none.
 */
export function polynomialRoots<T, R>(A: Arithmetic<T, R>, p: readonly T[], options: RootOptions = {}): Root<R>[] {
  const whole = trimmed(A, p);
  if (whole.length === 1) return [];
  const { target = A.bits, limit = rootPrecision(target, whole.length) } = options;
  const B = bigFloats(limit).complex;
  const atZero = valuation(A, whole);
  const given = whole.slice(atZero).map((x) => convert(A, B, x));
  const n = given.length - 1;

  // Scale z so that the roots have a geometric mean near 1, and the coefficients so that the first is near 1.
  const power = n === 0 ? 0 : Math.round((B.log2Abs(given[0]) - B.log2Abs(given[n])) / n);
  const a = given.map((x, k) => B.ldexp(x, k * power - Math.round(B.log2Abs(given[0]))));
  const sizes = a.map(B.log2Abs);
  const estimates = startingPoints(B, sizes);

  const goal = target + 4;
  const isOpen = (): boolean => estimates.some(({ log2Error }) => !(log2Error <= -goal));
  const fitsDoubles = [...sizes, -sizes[n]].every((size) => size < 700);
  if (fitsDoubles && isOpen()) refine(B, doubles.complex, a, estimates, goal);
  if (fitsDoubles && isOpen() && limit > 104) refine(B, doubleDoubles.complex, a, estimates, goal);
  for (let bits = 104, mayAim = true; isOpen() && bits !== limit;) {
    // Once every root has some digits, their errors tell what simple roots need. Multiple ones need more, so aim only once.
    const worst = Math.max(...estimates.map(({ log2Error }) => log2Error));
    const needed = 32 * Math.ceil((bits + goal + worst) / 32 + 1);
    const aims: boolean = mayAim && worst < -20 && needed <= Math.min(3 * bits, limit);
    mayAim &&= !aims;
    bits = aims ? needed : 3 * bits > limit ? limit : 2 * bits;
    refine(B, bigFloats(bits).complex, a, estimates, goal);
  }

  const roots = gather(B, a, estimates);
  tidy(
    B,
    roots,
    a.every((x) => B.real.isZero(x.im)),
    target,
  );
  if (atZero > 0) roots.push({ value: B.zero, multiplicity: atZero, log2Error: -Infinity });
  roots.sort(({ value: x }, { value: y }) => {
    const gap = B.sub(x, y);
    const isTied = B.real.log2Abs(gap.re) <= B.real.log2Abs(x.re) - target;
    return B.real.sign(isTied ? gap.im : gap.re);
  });
  return roots.map((root) => ({ ...root, value: convert(B, A.complex, B.ldexp(root.value, power)) }));
}

/** Each root as many times as its multiplicity. */
export function repeated<R>(roots: readonly Root<R>[]): Complex<R>[] {
  return roots.flatMap(({ value, multiplicity }) => Array.from({ length: multiplicity }, () => value));
}
