// Long vectors for least squares: on Float64Array in doubles, and on plain arrays in any other arithmetic.
import { doubles } from "../../numeric/arithmetic.js";
import type { Arithmetic } from "../../numeric/field.js";
import { dot } from "../../numeric/householder.js";
import { innerProduct } from "../../numeric/matrix.js";
import type { Complex } from "../../numeric/scalar.js";

/** A vector of whichever kind `columnsOver` chose. */
export interface Column {
  readonly opaque: unique symbol;
}

interface Basics<T, R, V> {
  make(entry: (i: number) => T): V;
  get(x: V, i: number): T;
  set(x: V, i: number, value: T): void;
  /** Σ conj(x[i]) y[i]. */
  inner(x: V, y: V): T;
  /** y += a x. */
  addMultiple(y: V, a: T, x: V): void;
  /** (x, y) ← (cos x + sin y, cos y - conj(sin) x). */
  rotate(x: V, y: V, cos: R, sin: T): void;
}

export interface Columns<T, R, V = Column> extends Basics<T, R, V> {
  zeros(): V;
  /** y += Σ a[k] x[k]. */
  addCombination(y: V, a: readonly T[], x: readonly V[]): void;
  /** Takes from y its components along the orthonormal q, and returns them. */
  project(y: V, q: readonly V[]): T[];
}

function oneByOne<T, R, V>(A: Arithmetic<T, R>, basics: Basics<T, R, V>): Columns<T, R, V> {
  return {
    ...basics,
    zeros: () => basics.make(() => A.zero),
    addCombination: (y, a, x) => x.forEach((column, k) => basics.addMultiple(y, a[k], column)),
    project: (y, q) =>
      q.map((column) => {
        const overlap = basics.inner(column, y);
        basics.addMultiple(y, A.neg(overlap), column);
        return overlap;
      }),
  };
}

// These two take four columns in one pass, from `first` on, and so read y a quarter as often.
function addFour(y: Float64Array, a: readonly number[], x: readonly Float64Array[], first: number): void {
  const [p, q, r, s] = x.slice(first, first + 4);
  const [ap, aq, ar, as] = a;
  for (let i = 0; i < y.length; i++) y[i] = y[i] + ap * p[i] + aq * q[i] + ar * r[i] + as * s[i];
}

function dotFour(y: Float64Array, x: readonly Float64Array[], first: number): number[] {
  const [p, q, r, s] = x.slice(first, first + 4);
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let i = 0; i < y.length; i++) {
    const entry = y[i];
    a += p[i] * entry;
    b += q[i] * entry;
    c += r[i] * entry;
    d += s[i] * entry;
  }
  return [a, b, c, d];
}

function inFours(plain: Columns<number, number, Float64Array>, length: number): Columns<number, number, Float64Array> {
  return {
    ...plain,
    zeros: () => new Float64Array(length),
    addCombination(y, a, x) {
      let k = 0;
      for (; k + 4 <= x.length; k += 4) addFour(y, a.slice(k, k + 4), x, k);
      plain.addCombination(y, a.slice(k), x.slice(k));
    },
    project(y, q) {
      const overlaps: number[] = [];
      for (let k = 0; k + 4 <= q.length; k += 4) {
        const four = dotFour(y, q, k);
        addFour(
          y,
          four.map((overlap) => -overlap),
          q,
          k,
        );
        overlaps.push(...four);
      }
      return [...overlaps, ...plain.project(y, q.slice(overlaps.length))];
    },
  };
}

function filled(length: number, entry: (i: number) => number): Float64Array {
  const x = new Float64Array(length);
  for (let i = 0; i < length; i++) x[i] = entry(i);
  return x;
}

function realDoubles(length: number): Basics<number, number, Float64Array> {
  return {
    make: (entry) => filled(length, entry),
    get: (x, i) => x[i],
    set: (x, i, value) => void (x[i] = value),
    inner: dot,
    addMultiple(y, a, x) {
      for (let i = 0; i < y.length; i++) y[i] += a * x[i];
    },
    rotate(x, y, cos, sin) {
      for (let i = 0; i < x.length; i++) {
        const first = x[i];
        x[i] = cos * first + sin * y[i];
        y[i] = cos * y[i] - sin * first;
      }
    },
  };
}

/** Real and imaginary parts alternate. */
function complexDoubles(length: number): Basics<Complex, number, Float64Array> {
  const set = (x: Float64Array, i: number, { re, im }: Complex): void => {
    x[2 * i] = re;
    x[2 * i + 1] = im;
  };
  return {
    make(entry) {
      const x = new Float64Array(2 * length);
      for (let i = 0; i < length; i++) set(x, i, entry(i));
      return x;
    },
    get: (x, i) => ({ re: x[2 * i], im: x[2 * i + 1] }),
    set,
    inner(x, y) {
      let re = 0;
      let im = 0;
      for (let i = 0; i < x.length; i += 2) {
        re += x[i] * y[i] + x[i + 1] * y[i + 1];
        im += x[i] * y[i + 1] - x[i + 1] * y[i];
      }
      return { re, im };
    },
    addMultiple(y, { re, im }, x) {
      for (let i = 0; i < y.length; i += 2) {
        const a = x[i];
        const b = x[i + 1];
        y[i] += re * a - im * b;
        y[i + 1] += re * b + im * a;
      }
    },
    rotate(x, y, cos, { re, im }) {
      for (let i = 0; i < x.length; i += 2) {
        const a = x[i];
        const b = x[i + 1];
        const c = y[i];
        const d = y[i + 1];
        x[i] = cos * a + re * c - im * d;
        x[i + 1] = cos * b + re * d + im * c;
        y[i] = cos * c - re * a - im * b;
        y[i + 1] = cos * d - re * b + im * a;
      }
    },
  };
}

function plainArrays<T, R>(A: Arithmetic<T, R>, length: number): Basics<T, R, T[]> {
  return {
    make: (entry) => Array.from({ length }, (_, i) => entry(i)),
    get: (x, i) => x[i],
    set: (x, i, value) => void (x[i] = value),
    inner: (x, y) => innerProduct(A, x, y),
    addMultiple: (y, a, x) => x.forEach((entry, i) => (y[i] = A.mulAdd(a, entry, y[i]))),
    rotate(x, y, cos, sin) {
      const back = A.neg(A.conj(sin));
      x.forEach((first, i) => {
        x[i] = A.mulAdd(sin, y[i], A.scale(first, cos));
        y[i] = A.mulAdd(back, first, A.scale(y[i], cos));
      });
    },
  };
}

export function columnsOver<T, R>(A: Arithmetic<T, R>, length: number): Columns<T, R> {
  const kind =
    A.bits > 53
      ? oneByOne(A, plainArrays(A, length))
      : A.isComplex
        ? oneByOne(doubles.complex, complexDoubles(length))
        : inFours(oneByOne(doubles, realDoubles(length)), length);
  return kind as unknown as Columns<T, R>;
}
