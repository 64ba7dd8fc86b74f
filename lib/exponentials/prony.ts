// K terms through 2K samples, in the three ways of Main, Dando, Belkić and Taylor, J. Phys. A 33 (2000) 1247, section 4.
import { approximate } from "../numeric/convert.js";
import { SingularError } from "../numeric/errors.js";
import type { ComplexArithmetic } from "../numeric/field.js";
import { median } from "../numeric/grid.js";
import { lu } from "../numeric/lu.js";
import { log2Max, tabulate, transpose } from "../numeric/matrix.js";
import { horner, taylorShift } from "../numeric/polynomial.js";
import type { Complex } from "../numeric/scalar.js";
import { eigenvaluesOf } from "./eigenvalues.js";
import type { InversionMethod, Lines } from "./lines.js";

type Sequence<R> = readonly Complex<R>[];
type Terms<R> = { poles: Complex<R>[]; amplitudes: Complex<R>[] };

/** A true frequency moves by less than this share of the Fourier resolution when the signal is shifted. */
const STEADY = 0.05;

/** The roots of a polynomial, as the eigenvalues of its companion matrix. */
function rootsOf<R>(C: ComplexArithmetic<R>, q: Sequence<R>): Complex<R>[] {
  const K = q.length - 1;
  if (C.isZero(q[K])) throw new SingularError("the predictor has a lower degree");
  const companion = tabulate(K, K, (i, j) =>
    i === 0 ? C.neg(C.div(q[K - 1 - j], q[K])) : i === j + 1 ? C.one : C.zero,
  );
  // One Newton step wins back what the unbalanced matrix lost.
  return eigenvaluesOf(C, companion).map((z) => {
    if (K * C.log2Abs(z) > 600) return z;
    const [value, slope] = taylorShift(C, q, z, 2);
    return C.log2Abs(value) - C.log2Abs(slope) < -20 ? C.sub(z, C.div(value, slope)) : z;
  });
}

/** Solves Σ c_(n+k+shift) x_k = c_(n+from). The matrix is often singular to rounding, which does the roots no harm. */
function solveHankel<R>(C: ComplexArithmetic<R>, c: Sequence<R>, K: number, shift: number, from: number): Complex<R>[] {
  const matrix = tabulate(K, K, (n, k) => c[n + k + shift]);
  return lu(C, matrix).solve(c.slice(from, from + K));
}

/** Q(z) = Σ a_k z^k - 1 and its roots, where c_n = Σ a_k c_(n+k). */
function predict<R>(C: ComplexArithmetic<R>, c: Sequence<R>, K: number): { q: Complex<R>[]; poles: Complex<R>[] } {
  const q = [C.neg(C.one), ...solveHankel(C, c, K, 1, 0)];
  return { q, poles: rootsOf(C, q) };
}

/** Amplitudes from the Vandermonde system, each of whose columns is scaled to 1 at its larger end. */
function predictor<R>(C: ComplexArithmetic<R>, c: Sequence<R>, K: number): Terms<R> {
  const { poles } = predict(C, c, K);
  const columns = poles.map((z) => {
    const grows = C.log2Abs(z) > 0;
    const [ratio, column] = [grows ? C.div(C.one, z) : z, [C.one]];
    for (let n = 1; n < K; n++) column.push(C.mul(column[n - 1], ratio));
    return grows ? column.reverse() : column;
  });
  const weights = lu(C, transpose(columns)).solve(c.slice(0, K));
  return { poles, amplitudes: weights.map((weight, k) => C.mul(weight, columns[k][0])) };
}

/** Amplitudes as residues P(z) / (z Q′(z)), evaluated in 1/z outside the unit circle. */
function residues<R>(C: ComplexArithmetic<R>, c: Sequence<R>, K: number): Terms<R> {
  const { q, poles } = predict(C, c, K);
  const p = Array.from({ length: K }, (_, k) => C.dot(c, q, K - k, 0, k + 1));
  const slope = q.slice(1).map((a, k) => C.mul(a, C.fromNumber(k + 1)));
  const at = (a: Sequence<R>, z: Complex<R>): Complex<R> =>
    C.log2Abs(z) > 0 ? horner(C, a.toReversed(), C.div(C.one, z)) : horner(C, a, z);
  return { poles, amplitudes: poles.map((z) => C.div(at(p, z), at(slope, z))) };
}

/**
 * U B = z S B, with U_ij = c_(i+j+1) and S_ij = c_(i+j). S⁻¹ U has ones below its diagonal and one full column g, so an
 * eigenvector obeys z B_i = B_(i-1) + g_i B_(K-1). Products are complex symmetric: nothing is conjugated.
 */
function diagonalize<R>(C: ComplexArithmetic<R>, c: Sequence<R>, K: number): Terms<R> {
  const g = solveHankel(C, c, K, 0, K);
  const poles = rootsOf(C, [...g.map(C.neg), C.one]);
  const amplitudes = poles.map((z) => {
    // The recurrence runs in the direction in which it is stable.
    const B = g.map(() => C.one);
    if (C.log2Abs(z) > 0) for (let i = 0; i < K; i++) B[i] = C.div(C.add(B[i - 1] ?? C.zero, g[i]), z);
    else for (let i = K - 1; i > 0; i--) B[i - 1] = C.sub(C.mul(z, B[i]), g[i]);
    const overlaps = B.map((_, i) => C.dot(B, c, K, 0, i));
    const norm = C.dot(B, overlaps);
    return C.isZero(norm) ? C.zero : C.div(C.mul(overlaps[0], overlaps[0]), norm);
  });
  return { poles, amplitudes };
}

const SOLVERS = { predictor, pade: residues, diagonalization: diagonalize };

/** The K terms of c_0 … c_(2K-1), each judged by the nearest term of c_1 … c_2K. */
export function prony<R>(
  C: ComplexArithmetic<R>,
  c: Sequence<R>,
  K: number,
  method: Exclude<InversionMethod, "pencil">,
): Lines<R> {
  let first: Terms<R>, second: Terms<R>;
  try {
    [first, second] = [SOLVERS[method](C, c, K), residues(C, c.slice(1), K)];
  } catch (error) {
    if (!(error instanceof SingularError)) throw error;
    throw new SingularError(`the signal does not hold ${K} distinct exponentials: lower the rank, or use the pencil`);
  }
  const negligible = log2Max(C, c) - C.bits / 2;
  const shifted = second.poles.map((z) => approximate(C, z));
  const lines = first.poles.flatMap((z, k) => {
    const [amplitude, { re, im }] = [first.amplitudes[k], approximate(C, z)];
    if (!Number.isFinite(C.log2Abs(z)) || !(C.log2Abs(amplitude) < Infinity)) return [];
    const gaps = shifted.map((w) => (w.re - re) ** 2 + (w.im - im) ** 2);
    const twin = gaps.reduce((best, gap, j) => (gap < gaps[best] ? j : best), 0);
    const error = 2 ** (C.log2Abs(C.sub(second.poles[twin], z)) - C.log2Abs(z));
    const amplitudeError = 2 ** C.log2Abs(C.sub(C.div(second.amplitudes[twin], z), amplitude));
    const size = C.log2Abs(amplitude);
    const genuine = error < (STEADY * Math.PI) / K && size > negligible && amplitudeError < 2 ** size / 4;
    return [{ exponent: C.log(z), amplitude, error, amplitudeError, genuine }];
  });

  // The weaker a term is beside the others, the steadier it must be.
  const sizes = lines.filter((line) => line.genuine).map((line) => C.log2Abs(line.amplitude));
  const typical = sizes.length > 0 ? median(sizes) : 0;
  for (const line of lines) {
    line.genuine &&= line.error < ((STEADY * Math.PI) / K) * 2 ** (C.log2Abs(line.amplitude) - typical);
  }
  return { lines, crowded: false };
}
