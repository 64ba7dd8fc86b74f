// Samples of a function: checked, freed of repeats, and scaled to order one.
import { bigFloats } from "../../numeric/arithmetic.js";
import type { BigComplex } from "../../numeric/adaptive-polynomial.js";
import { anyComplex, convert } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { Arithmetic } from "../../numeric/field.js";
import { requireDigits, requireList } from "../../numeric/guards.js";
import type { Presentation } from "../../numeric/polynomial-type.js";
import { complexParts, type RealScalar, type Scalar } from "../../numeric/scalar.js";

export interface SampleSet {
  points: Scalar[];
  values: Scalar[];
  /** The place of each in the user's lists. */
  indices: number[];
  /** The number of different points. */
  distinct: number;
  style: Presentation;
  warnings: string[];
}

function isInfinite(x: Scalar): boolean {
  const { re, im } = complexParts(x);
  return [re, im].some((part) =>
    typeof part === "number" ? Math.abs(part) === Infinity : /^-?Infinity$/.test(String(part)),
  );
}

/** A text that is the same for equal values, however they are written. */
function identity(x: Scalar, name: string): string {
  const { re, im } = complexParts(x);
  if (typeof re === "number" && typeof im === "number" && Number.isFinite(re) && Number.isFinite(im))
    return `${re + 0},${im + 0}`;
  const B = bigFloats(4000).complex;
  const value = B.from(x, name);
  const exact = (part: typeof value.re, given: RealScalar): string => {
    const near = B.real.toNumber(part);
    const isDouble =
      Number.isFinite(near) && B.real.log2Abs(B.real.sub(B.real.from(near), part)) <= B.real.log2Abs(part) - 3900;
    return isDouble ? String(near + 0) : String(given);
  };
  return `${exact(value.re, re)},${exact(value.im, im)}`;
}

/**
 * Drops repeated samples and infinite values, with a warning. The same point with two values is an error, unless
 * `mayRepeat` says that repeats are measurements in their own right.
 */
export function readSampleSet(
  points: ArrayLike<Scalar>,
  values: ArrayLike<Scalar>,
  digits: number | undefined,
  most: number,
  mayRepeat = false,
): SampleSet {
  const count = requireList("points", points, 1, most).length;
  requireList("values", values, count, count);
  const first = new Map<string, number>();
  const indices: number[] = [];
  const infinite: number[] = [];
  for (let k = 0; k < count; k++) {
    const key = identity(points[k], `points[${k}]`);
    const earlier = first.get(key);
    if (isInfinite(values[k])) infinite.push(k);
    else if (earlier === undefined || mayRepeat) {
      first.set(key, k);
      indices.push(k);
    } else if (identity(values[k], `values[${k}]`) !== identity(values[earlier], `values[${earlier}]`)) {
      throw new ArgumentError(
        `values[${k}]`,
        values[k],
        `equal to values[${earlier}], since the two points are the same`,
      );
    }
  }
  if (indices.length === 0) throw new ArgumentError("values", values, "finite at one point at least");

  const repeats = count - indices.length - infinite.length;
  const warnings = [
    infinite.length > 0 && `${infinite.length} infinite values were left out, the first at index ${infinite[0]}.`,
    repeats > 0 && `${repeats} repeated samples were counted once.`,
  ].filter((text) => text !== false);
  const kept = indices.map((k) => points[k]);
  return {
    points: kept,
    values: indices.map((k) => values[k]),
    indices,
    distinct: first.size,
    style: {
      center: centerOf(kept),
      digits: requireDigits(digits),
      isComplex: anyComplex(points) || anyComplex(values),
    },
    warnings,
  };
}

/** Zero, unless the points huddle far from it; then the first of them, since powers of z would cancel. */
function centerOf(points: Scalar[]): Scalar {
  const B = bigFloats(64).complex;
  const origin = B.from(points[0]);
  const isNear = (point: Scalar): boolean => B.log2Abs(B.sub(B.from(point), origin)) < B.log2Abs(origin) - 3;
  return points.length > 1 && isNear(points.at(-1)!) && points.every(isNear) ? points[0] : 0;
}

/** The samples in an arithmetic, as x = (z - center)/2^pointPower and y = f/2^valuePower. */
export class Frame<T, R> {
  readonly x: T[];
  readonly y: T[];
  readonly pointPower: number;
  readonly valuePower: number;
  private readonly center: T;

  constructor(
    readonly A: Arithmetic<T, R>,
    readonly set: SampleSet,
  ) {
    this.center = this.read(A, set.style.center, "center");
    const scaled = (list: T[]): [T[], number] => {
      const size = Math.ceil(list.reduce((top, entry) => Math.max(top, A.log2Abs(entry)), -Infinity) - 1e-9);
      return Number.isFinite(size) ? [list.map((entry) => A.ldexp(entry, -size)), size] : [list, 0];
    };
    [this.x, this.pointPower] = scaled(
      set.points.map((z, k) => A.sub(this.read(A, z, `points[${set.indices[k]}]`), this.center)),
    );
    [this.y, this.valuePower] = scaled(set.values.map((f, k) => this.read(A, f, `values[${set.indices[k]}]`)));
  }

  /** Without `digits`, a double stands for its binary value. */
  private read<U>(F: Arithmetic<U, R>, value: Scalar, name: string): U {
    const { re, im } = complexParts(value);
    const isBinary = this.set.style.digits === undefined && Number.isFinite(re) && Number.isFinite(im);
    if (!isBinary) return F.from(value, name);
    const [x, y] = [F.real.fromNumber(re as number), F.real.fromNumber(im as number)];
    return (F.isComplex ? { re: x, im: y } : x) as U;
  }

  /** A user's point in the frame, in the frame's arithmetic or its complex one. */
  locate<U>(F: Arithmetic<U, R>, z: Scalar): U {
    const center = (F.isComplex ? this.A.toComplex(this.center) : this.center) as U;
    return F.ldexp(F.sub(this.read(F, z, "z"), center), -this.pointPower);
  }

  /** Numerator and denominator in the frame, as coefficients of the powers of z - center. */
  unscaled([p, q]: BigComplex[][]): BigComplex[][] {
    const { ldexp } = bigFloats(64).complex;
    return [
      p.map((c, k) => ldexp(c, this.valuePower - k * this.pointPower)),
      q.map((c, k) => ldexp(c, -k * this.pointPower)),
    ];
  }

  /** Values of the frame's arithmetic as binary floats of this precision. */
  widened(list: readonly T[], bits: number): BigComplex[] {
    return list.map((entry) => convert(this.A, bigFloats(bits).complex, entry));
  }
}
