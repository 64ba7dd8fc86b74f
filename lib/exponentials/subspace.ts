// The matrix pencil: the space that a signal's Hankel matrix spans above its noise, and the shift that maps it to itself.
import type { ComplexArithmetic } from "../numeric/field.js";
import type { Complex } from "../numeric/scalar.js";
import { type Column, type Columns, columnsOver } from "../pade/samples/columns.js";
import { eigenvaluesOf } from "./eigenvalues.js";

type Vectors<R> = Columns<Complex<R>, R>;

/** One term `left rightᴴ` of a matrix; `left` has unit length and `square` is |right|². */
interface Term<R> {
  left: Column;
  right: Column;
  square: R;
}

export interface SignalSpace<R> {
  /** How many exponentials stand above the noise. */
  rank: number;
  /** Whether they fill the matrix, so that more may be hidden. */
  crowded: boolean;
  /** The z of the `count` strongest terms zⁿ, or of as many as stand above rounding error. */
  poles(count: number): Complex<R>[];
}

/** The widest Hankel matrix that is formed unasked. */
const WIDEST = 170;

/** Gram-Schmidt with pivoting, which stops once all that is left is below 2^floor: cheap for a clean signal. */
function factor<R>(C: ComplexArithmetic<R>, V: Vectors<R>, W: Vectors<R>, columns: Column[], floor: number): Term<R>[] {
  const { real } = C;
  const terms: Term<R>[] = [];
  const open = new Set(columns);
  const nothing = V.make(() => C.zero);
  while (open.size > 0) {
    let [left, size] = [nothing, floor];
    for (const column of open) {
      const own = real.log2Abs(V.inner(column, column).re) / 2;
      if (own > size) [left, size] = [column, own];
    }
    if (left === nothing) break;
    open.delete(left);
    for (const term of terms) V.addMultiple(left, C.neg(V.inner(term.left, left)), term.left);
    const length = real.sqrt(V.inner(left, left).re);
    V.rotate(left, nothing, real.div(real.one, length), C.zero);
    const right = W.make((j) => {
      if (!open.has(columns[j])) return columns[j] === left ? C.fromReal(length) : C.zero;
      const overlap = V.inner(left, columns[j]);
      V.addMultiple(columns[j], C.neg(overlap), left);
      return C.conj(overlap);
    });
    terms.push({ left, right, square: W.inner(right, right).re });
  }
  return terms;
}

/** Jacobi rotations turn the terms into singular ones. Each keeps the sum exact, so they need not converge far. */
function separate<R>(C: ComplexArithmetic<R>, V: Vectors<R>, W: Vectors<R>, terms: Term<R>[]): void {
  const { add, sub, mul, div, sqrt, ldexp, one, log2Abs } = C.real;
  for (let sweep = 0, turned = true; turned && sweep < 4; sweep++) {
    turned = false;
    for (let i = 0; i < terms.length; i++) {
      for (let j = i + 1; j < terms.length; j++) {
        const a = terms[i];
        const b = terms[j];
        const overlap = W.inner(b.right, a.right);
        const square = C.abs2(overlap);
        if (!(log2Abs(div(square, mul(a.square, b.square))) > -7)) continue;
        const half = ldexp(sub(a.square, b.square), -1);
        const root = sqrt(add(mul(half, half), square));
        const inverse = div(one, C.real.sign(half) >= 0 ? add(half, root) : sub(half, root));
        const gain = mul(square, inverse);
        const cos = div(one, sqrt(add(one, mul(gain, inverse))));
        const sin = C.scale(overlap, mul(cos, inverse));
        W.rotate(a.right, b.right, cos, sin);
        V.rotate(a.left, b.left, cos, sin);
        a.square = add(a.square, gain);
        b.square = sub(b.square, gain);
        turned = true;
      }
    }
    for (const term of terms) term.square = W.inner(term.right, term.right).re;
    terms.sort((a, b) => C.real.compare(b.square, a.square));
  }
}

/**
 * How many singular values (given as log₂) exceed the largest that white noise would give, σ √(N ln N), where σ is
 * estimated from those that do not.
 */
function countAboveNoise(sizes: number[], rows: number, width: number): number {
  const length = rows + width - 1;
  let rank = Math.min(sizes.length, width) - Math.ceil(width / 8);
  for (;;) {
    const tail = sizes.slice(rank).reduce((sum, size) => sum + 4 ** (size - sizes[rank]), 0);
    const variance = tail / ((rows - rank) * (width - rank));
    const threshold = sizes[rank] + Math.log2(0.8 * variance * length * Math.log(length)) / 2;
    const count = sizes.filter((size) => size > threshold).length;
    if (count >= rank) return rank;
    rank = count;
  }
}

/** `floor` is log₂ of the rounding error of a sample; `least` is a number of terms that the space must have room for. */
export function signalSpace<R>(
  C: ComplexArithmetic<R>,
  c: readonly Complex<R>[],
  floor: number,
  least = 0,
): SignalSpace<R> {
  const half = Math.floor(c.length / 2);
  const width = Math.min(half, Math.max(16, least, Math.min(WIDEST, Math.round(0.42 * c.length))));
  const rows = c.length - width + 1;
  const [V, W, shorter] = [rows, width, rows - 1].map((length) => columnsOver(C, length));
  const columns = Array.from({ length: width }, (_, j) => V.make((i) => c[i + j]));
  const terms = factor(C, V, W, columns, floor + Math.log2(rows) / 2);

  // A rank that is full has met no floor, so the signal is noisy; but a handful of samples cannot show their noise.
  const noisy = terms.length === width && c.length >= 10;
  if (noisy || least > 0) separate(C, V, W, terms);
  const sizes = terms.map((term) => C.real.log2Abs(term.square) / 2);
  const rank = noisy ? countAboveNoise(sizes, rows, width) : terms.length;

  function poles(count: number): Complex<R>[] {
    // The least-squares Φ in U↑ Φ = U↓. U is orthonormal, so U↑ᴴ U↑ is the identity less the last row's square.
    const basis = terms.slice(0, count).map((term) => term.left);
    const [upper, lower] = [0, 1].map((by) => basis.map((u) => shorter.make((i) => V.get(u, i + by))));
    const last = basis.map((u) => V.get(u, rows - 1));
    const rest = C.sub(C.one, C.dot(last.map(C.conj), last));
    const boost = C.log2Abs(rest) > 8 - C.bits ? C.div(C.one, rest) : C.zero;
    const transposed = lower.map((v) => {
      const column = upper.map((u) => shorter.inner(u, v));
      const along = C.mul(boost, C.dot(last, column));
      return column.map((entry, i) => C.mulAdd(along, C.conj(last[i]), entry));
    });
    return eigenvaluesOf(C, transposed);
  }
  return { rank, crowded: rank >= width - Math.ceil(width / 8) && terms.length === width, poles };
}
