// The same fits by the textbook route: QR factorisation of the matrix of powers, which needs extended precision.
import { approximate } from "../../numeric/convert.js";
import type { ComplexArithmetic } from "../../numeric/field.js";
import { horner } from "../../numeric/polynomial.js";
import type { Complex } from "../../numeric/scalar.js";

export interface PowerFit {
  at(z: Complex): Complex;
  leading: Complex;
}

/**
 * The triangular factor of the columns f, 1, z f, z, z² f, ... The right-hand side of the fit with N coefficients is
 * column N, so one factor serves every N; rows enter by plane rotations, so it serves every M in turn.
 */
export class PowerMatrix<R> {
  private readonly rows: Complex<R>[][] = [];

  constructor(
    private readonly C: ComplexArithmetic<R>,
    private readonly most: number,
  ) {}

  private lift({ re, im }: Complex): Complex<R> {
    return { re: this.C.real.fromNumber(re), im: this.C.real.fromNumber(im) };
  }

  add(t: number, value: Complex, weight: number): void {
    const { C, rows, most } = this;
    const z = this.lift({ re: 0, im: t });
    const row = [C.mul(this.lift(value), C.fromNumber(weight)), C.fromNumber(weight)];
    for (let k = 2; k <= most; k++) row.push(C.mul(z, row[k - 2]));
    rows.forEach((upper, k) => {
      const length = C.abs({ re: C.abs(upper[k]), im: C.abs(row[k]) });
      if (C.real.isZero(length)) return;
      const inverse = C.real.div(C.real.one, length);
      const [c, s] = [C.scale(upper[k], inverse), C.scale(row[k], inverse)];
      const [cBar, sBar, minus] = [C.conj(c), C.conj(s), C.neg(s)];
      for (let j = k; j <= most; j++) {
        const above = upper[j];
        upper[j] = C.mulAdd(cBar, above, C.mul(sBar, row[j]));
        row[j] = C.mulAdd(minus, above, C.mul(c, row[j]));
      }
    });
    if (rows.length < most) rows.push(row);
  }

  fit(N: number): PowerFit {
    const { C, rows } = this;
    // Q f + P ≈ 0, with the coefficients of Q at the even places and those of P at the odd ones.
    const v: Complex<R>[] = Array(N + 1).fill(C.one);
    for (let k = N - 1; k >= 0; k--) {
      v[k] = C.isZero(rows[k][k]) ? C.zero : C.neg(C.div(C.dot(rows[k], v, N - k, k + 1, k + 1), rows[k][k]));
    }
    const [q, p] = [v.filter((_, k) => k % 2 === 0), v.filter((_, k) => k % 2 === 1).map(C.neg)];
    return {
      at: (point) => {
        const z = this.lift(point);
        return approximate(C, C.div(horner(C, p, z), horner(C, q, z)));
      },
      leading: approximate(C, p[p.length - 1]),
    };
  }
}
