// How accurate the coefficients of a series are, judged from how they are written.
import { Decimal } from "decimal.js";
import { bigFromNumber } from "../numeric/big-float-core.js";
import { complexParts, type DecimalForm, decimalForm, type RealScalar, type Scalar } from "../numeric/scalar.js";

export interface Accuracy {
  /** The relative error of each coefficient; 0 for exact data. */
  tolerance: number;
  /** Its log₂, which does not underflow. */
  log2Tolerance: number;
  /** log₂ of an absolute error that every coefficient has, as under a fixed number of decimals. */
  log2Floor: number;
  /** Whether numbers stand for their binary values, and not for the decimals that they print as. */
  isBinary: boolean;
  /** Set where the data look rounded to fewer digits than a double has. */
  roundedTo?: number;
}

/** A few units in the last place: what doubles that came out of a short computation are good to. */
const DOUBLE_TOLERANCE = 1e-15;

const LOG2_10 = Math.log2(10);

export function relativeAccuracy(tolerance: number, isBinary: boolean): Accuracy {
  return { tolerance, log2Tolerance: Math.log2(tolerance), log2Floor: -Infinity, isBinary };
}

/** Whether rounding cannot have produced x: an integer in full, a ratio, or a short binary fraction. */
function isPlainlyExact(x: RealScalar): boolean {
  if (typeof x === "number") return Number.isSafeInteger(x) || bigFromNumber(x).m % 8192n === 0n;
  const form = decimalForm(x);
  if (!form || form.exponent === 0 || form.significand === 0n) return true;
  if (form.exponent > 0) return Decimal.isDecimal(x) && x.e < (x.constructor as Decimal.Constructor).precision;
  return form.exponent > -60 && form.significand % 5n ** BigInt(-form.exponent) === 0n;
}

function digitsOf({ significand }: DecimalForm): string {
  return String(significand < 0n ? -significand : significand);
}

/**
 * Integers, ratios and short decimals are exact. Full doubles are good to 1e-15, however many digits they are printed to.
 * Decimals that mostly stop at the same digit, the sixth or a later one, were rounded there.
 */
export function inferAccuracy(coefficients: ArrayLike<Scalar>): Accuracy {
  if (coefficients instanceof Float32Array) return relativeAccuracy(2 ** -23, true);
  const doubtful = Array.from(coefficients, complexParts)
    .flatMap(({ re, im }) => [re, im])
    .filter((x) => !isPlainlyExact(x));
  if (doubtful.length === 0) return relativeAccuracy(0, true);

  const forms = doubtful.map((x) => decimalForm(x)!);
  const lengths = forms.map((form) => digitsOf(form).length);
  const longestNumber = Math.max(...lengths.filter((_, k) => typeof doubtful[k] === "number"));
  if (longestNumber > 15) return relativeAccuracy(DOUBLE_TOLERANCE, true);

  // NumPy's savetxt prints doubles to 19 digits, which makes them no better.
  const isDouble = (x: RealScalar, k: number): boolean =>
    Number.isFinite(Number(x)) && new Decimal(Number(x).toPrecision(Math.min(lengths[k], 100))).eq(String(x));
  if (doubtful.length >= 3 && Math.max(...lengths) > 16 && doubtful.every(isDouble)) {
    return relativeAccuracy(DOUBLE_TOLERANCE, false);
  }

  // A run of zeros or nines, as in 1.00000001, speaks of a small exact term and not of rounding.
  const digits = Math.max(...lengths);
  const lastPlace = Math.min(...forms.map(({ exponent }) => exponent));
  const isCommon = (test: (form: DecimalForm, k: number) => boolean): boolean =>
    forms.filter((form, k) => test(form, k) && !/0000|9999/.test(digitsOf(form))).length >=
    Math.max(3, forms.length / 2);
  const isFloating = isCommon((_, k) => lengths[k] >= digits - 1);
  const isFixed = !isFloating && isCommon(({ exponent }) => exponent <= lastPlace + 1);
  if (digits < 6 || (digits <= 15 && !isFloating && !isFixed)) {
    return longestNumber > 12 ? relativeAccuracy(DOUBLE_TOLERANCE, true) : relativeAccuracy(0, false);
  }

  // Long decimals come from a computation at that precision, which costs a few units in the last place.
  const log2Tolerance = (1 - digits) * LOG2_10 + (digits > 15 ? 1 : -1);
  return {
    tolerance: Math.max(2 ** log2Tolerance, Number.MIN_VALUE),
    log2Tolerance,
    log2Floor: isFixed ? lastPlace * LOG2_10 - 1 : -Infinity,
    isBinary: false,
    roundedTo: digits <= 15 ? digits : undefined,
  };
}

/** Neighbours this far apart, at most, set the size that a coefficient between them would be expected to have. */
const REACH = 4;

/**
 * The size (log₂) against which each coefficient's error is measured: its own, or the geometric interpolation of its
 * neighbours' if that is larger, so that a zero spoilt by rounding is known for one. Scaling the series or z moves
 * the result exactly as it moves the sizes.
 */
export function envelope(sizes: readonly number[]): number[] {
  const inner = sizes.map((size, k) => {
    for (let i = Math.max(0, k - REACH + 1); i < k; i++) {
      for (let j = k + 1; j <= Math.min(i + REACH, sizes.length - 1); j++) {
        size = Math.max(size, ((j - k) * sizes[i] + (k - i) * sizes[j]) / (j - i));
      }
    }
    return size;
  });
  if (sizes.length <= REACH + 1) return inner;

  // The two ends have neighbours on one side only: take the most cautious of three extrapolations.
  const extended = (end: number, inward: number): number => {
    const next = inner[end + inward];
    const guess = Math.min(...[1, 2, 3].map((k) => next + (next - inner[end + (k + 1) * inward]) / k));
    return Number.isFinite(guess) ? Math.max(inner[end], guess) : inner[end];
  };
  return [extended(0, 1), ...inner.slice(1, -1), extended(sizes.length - 1, -1)];
}
