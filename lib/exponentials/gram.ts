// The normal equations of a sum of lines. Their entries are geometric sums, so they cost nothing like the signal's length.
import { doubles } from "../numeric/arithmetic.js";
import type { SplitComplex } from "../numeric/fft.js";
import { range } from "../numeric/grid.js";
import type { Complex } from "../numeric/scalar.js";
import type { Line } from "./lines.js";
import { squaredNorm } from "./signal.js";

const C = doubles.complex;
const { add, mul, mulAdd, scale, conj } = C;

/** Σ nᵖ zⁿ over n < length, for p = 0, 1, 2, by doubling: nothing cancels when z is near 1. */
function powerSums(z: Complex, length: number): Complex[] {
  let [s0, s1, s2, power, m] = [C.zero, C.zero, C.zero, C.one, 0];
  for (let bit = 31 - Math.clz32(length); bit >= 0; bit--) {
    s2 = mulAdd(power, add(s2, add(scale(s1, 2 * m), scale(s0, m * m))), s2);
    s1 = mulAdd(power, add(s1, scale(s0, m)), s1);
    s0 = mulAdd(power, s0, s0);
    power = C.abs2(power) < 1e-80 ? C.zero : mul(power, power);
    m *= 2;
    if ((length >> bit) & 1) {
      s0 = add(s0, power);
      s1 = add(s1, scale(power, m));
      s2 = add(s2, scale(power, m * m));
      power = mul(power, z);
      m++;
    }
  }
  return [s0, s1, s2];
}

/** Solves L y = b in place, for the first `count` unknowns from `first` on. */
function forward(L: readonly SplitComplex[], { re, im }: SplitComplex, count: number, first = 0): void {
  for (let j = first; j < count; j++) {
    const { re: a, im: b } = L[j];
    let x = re[j];
    let y = im[j];
    for (let k = first; k < j; k++) {
      x -= a[k] * re[k] - b[k] * im[k];
      y -= a[k] * im[k] + b[k] * re[k];
    }
    re[j] = x / a[j];
    im[j] = y / a[j];
  }
}

const zeros = (length: number): SplitComplex => ({ re: new Float64Array(length), im: new Float64Array(length) });

/** The Gram matrix of the columns zⁿ and then n zⁿ, scaled to a unit diagonal. */
export class Gram {
  private readonly norms: number[];
  /** Each column, down to the diagonal. */
  private readonly columns: SplitComplex[];

  constructor(lines: readonly Line[], length: number) {
    const M = lines.length;
    const sums = lines.map((a, i) =>
      lines.slice(0, i + 1).map((b) => powerSums(C.exp(add(conj(a.exponent), b.exponent)), length)),
    );
    const entry = (i: number, j: number): Complex => {
      const p = Number(i >= M) + Number(j >= M);
      return i % M >= j % M ? sums[i % M][j % M][p] : conj(sums[j % M][i % M][p]);
    };
    const norms = (this.norms = range(2 * M).map((i) => Math.sqrt(entry(i, i).re) || 1));
    this.columns = norms.map((norm, j) => {
      const column = zeros(j + 1);
      for (let i = 0; i < j; i++) {
        const { re, im } = entry(i, j);
        column.re[i] = re / norm / norms[i];
        column.im[i] = im / norm / norms[i];
      }
      return column;
    });
  }

  /** The rows of L in L Lᴴ = the leading block + damping. Where rounding has made that indefinite, the damping rises. */
  private cholesky(size: number, damping: number): SplitComplex[] {
    const L: SplitComplex[] = [];
    for (const { re, im } of this.columns.slice(0, size)) {
      const [row, j] = [{ re: re.slice(), im: im.slice() }, L.length];
      forward(L, row, j);
      const pivot = 1 + damping - squaredNorm(row, j);
      if (pivot < damping / 2) return this.cholesky(size, 10 * damping);
      for (let k = 0; k < j; k++) row.im[k] = -row.im[k];
      row.re[j] = Math.sqrt(pivot);
      L.push(row);
    }
    return L;
  }

  /** Solves the damped equations for all the unknowns. */
  solve(b: readonly Complex[], damping: number): Complex[] {
    const { norms } = this;
    const L = this.cholesky(norms.length, damping);
    const [re, im] = (["re", "im"] as const).map((part) => Float64Array.from(b, (x, k) => x[part] / norms[k]));
    forward(L, { re, im }, norms.length);
    for (let j = norms.length - 1; j >= 0; j--) {
      const { re: p, im: q } = L[j];
      const x = (re[j] /= p[j]);
      const y = (im[j] /= p[j]);
      for (let k = 0; k < j; k++) {
        re[k] -= p[k] * x + q[k] * y;
        im[k] -= p[k] * y - q[k] * x;
      }
    }
    return norms.map((norm, k) => ({ re: re[k] / norm, im: im[k] / norm }));
  }

  /** The standard errors of the first `size` unknowns, under unit noise: the norms of the columns of L⁻¹. */
  spreads(size: number): number[] {
    const L = this.cholesky(size, 1e-14);
    return L.map((_, k) => {
      const column = zeros(size);
      column.re[k] = 1;
      forward(L, column, size, k);
      return Math.sqrt(squaredNorm(column)) / this.norms[k];
    });
  }
}
