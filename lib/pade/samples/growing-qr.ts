import type { Arithmetic } from "../../numeric/field.js";
import { backSubstitute, conjugated, norm, normalized, phase, transpose } from "../../numeric/matrix.js";
import type { Column, Columns } from "./columns.js";

/**
 * The QR factorisation of a tall matrix that gains columns and loses rows, each change in O(rows × columns)
 * (Daniel, Gragg, Kaufman and Stewart, 1976).
 */
export class GrowingQR<T, R> {
  readonly q: Column[] = [];
  /** The triangular factor, by rows. */
  readonly r: T[][] = [];

  constructor(
    private readonly A: Arithmetic<T, R>,
    private readonly V: Columns<T, R>,
  ) {}

  /** Takes from x, in place, its components along Q, and scales it to unit length (or zero, if nothing is left). */
  private orthonormalize(x: Column): { along: T[]; rest: T } {
    const { A, V, q } = this;
    const length = (): R => A.real.sqrt(A.toComplex(V.inner(x, x)).re);
    const along = q.map(() => A.zero);
    let [before, rest] = [length(), A.real.zero];
    for (let pass = 0; pass < 4; pass++, before = rest) {
      V.project(x, q).forEach((overlap, j) => (along[j] = A.add(along[j], overlap)));
      rest = length();
      if (A.real.log2Abs(rest) > A.real.log2Abs(before) - 1) break;
      if (pass === 3) rest = A.real.zero;
    }
    const factor = A.real.isZero(rest) ? A.real.zero : A.real.div(A.real.one, rest);
    V.rotate(x, V.zeros(), factor, A.zero);
    return { along, rest: A.fromReal(rest) };
  }

  /** The column is used up. */
  append(column: Column): void {
    const { along, rest } = this.orthonormalize(column);
    this.r.forEach((row, i) => row.push(along[i]));
    this.r.push([...along.map(() => this.A.zero), rest]);
    this.q.push(column);
  }

  /** Sets row i of the matrix to zero. */
  clearRow(i: number): void {
    const { A, V, q, r } = this;
    const extra = V.zeros();
    V.set(extra, i, A.one);
    this.orthonormalize(extra);

    // Rotate the whole of row i of Q into the extra column, which then carries that row of the matrix away.
    let spare = q.map(() => A.zero);
    for (let j = q.length - 1; j >= 0; j--) {
      const [a, b] = [V.get(extra, i), V.get(q[j], i)];
      if (A.isZero(b)) continue;
      const length = norm(A, [a, b]);
      const cos = A.real.div(A.abs(a), length);
      const sin = A.div(A.mul(phase(A, a), A.conj(b)), A.fromReal(length));
      V.rotate(extra, q[j], cos, sin);
      V.set(q[j], i, A.zero);
      const [row, sinBar, minusSin] = [r[j], A.conj(sin), A.neg(sin)];
      r[j] = row.map((entry, k) => A.mulAdd(minusSin, spare[k], A.scale(entry, cos)));
      spare = row.map((entry, k) => A.mulAdd(sinBar, entry, A.scale(spare[k], cos)));
    }
  }

  /** log₂ of the columns' lengths. */
  sizes(): number[] {
    return transpose(this.r).map((column) => this.A.real.log2Abs(norm(this.A, column)));
  }

  /** The least-squares solution for this right-hand side, which is used up. */
  solve(b: Column): T[] {
    return backSubstitute(this.A, this.guarded(this.r), this.orthonormalize(b).along, this.r.length);
  }

  /** The unit vector that the matrix shrinks most, by inverse iteration. With `balance`, its columns count as of equal length. */
  leastVector(balance = false): T[] {
    const { A } = this;
    const powers = this.sizes().map((size) => (balance && Number.isFinite(size) ? -Math.round(size) : 0));
    const upper = this.guarded(this.r.map((row) => row.map((entry, j) => A.ldexp(entry, powers[j]))));
    const lower = transpose(upper).map((column) => conjugated(A, column));
    let x = normalized(
      A,
      backSubstitute(
        A,
        upper,
        upper.map((_, i) => (i === upper.length - 1 ? A.one : A.zero)),
        upper.length,
      ),
    );
    for (let step = 0, gain = -Infinity; step < 40; step++) {
      const y: T[] = [];
      lower.forEach((row, i) => y.push(A.div(A.sub(x[i], A.dot(row, y, i)), row[i])));
      x = normalized(A, backSubstitute(A, upper, normalized(A, y), upper.length));
      const size = A.real.log2Abs(norm(A, y));
      if (size - gain < 1e-7) break;
      gain = size;
    }
    return normalized(
      A,
      x.map((entry, j) => A.ldexp(entry, powers[j])),
    );
  }

  /** The triangle with any pivot that is lost in rounding raised to that level. */
  private guarded(upper: T[][]): T[][] {
    const { A } = this;
    const sizes = transpose(upper).map((column) => A.real.log2Abs(norm(A, column)));
    const top = Math.max(...sizes, -400);
    return upper.map((row, i) => {
      const floor = Math.round((Number.isFinite(sizes[i]) ? sizes[i] : top) - A.bits - 4);
      return A.log2Abs(row[i]) > floor ? row : row.map((entry, j) => (j === i ? A.ldexp(A.one, floor) : entry));
    });
  }
}
