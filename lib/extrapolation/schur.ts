// All functions of modulus at most 1 in the disc that start with given Taylor coefficients (Schur, 1917).
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireFiniteList } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { padded, seriesQuotient } from "../numeric/series.js";
import { valueAt } from "./weights.js";

const C = doubles.complex;

/** The parameters a_k = ψ_k(0), where ψ_(k+1) = (ψ_k - a_k)/(ζ (1 - a_k ψ_k)); undefined if one reaches 1. O(N²). */
export function schurParameters(psi: Float64Array): Float64Array | undefined {
  // ψ_k is held as the ratio u/v of truncated series; u starts at index k.
  const u = psi.slice();
  const v = psi.map((_, j) => Number(j === 0));
  const parameters = new Float64Array(psi.length);
  for (let k = 0; k < psi.length; k++) {
    const a = (parameters[k] = u[k] / v[0]);
    if (!(Math.abs(a) < 1)) return undefined;
    const gain = 1 / (1 - a * a);
    for (let j = 0; j + k < psi.length; j++) {
      const x = u[j + k];
      u[j + k] = (x - a * v[j]) * gain;
      v[j] = (v[j] - a * x) * gain;
    }
  }
  return parameters;
}

/**
 * The functions ψ₀ = p + ζ^N (U + V ψ_N)/(B + D ψ_N) that start with the polynomial p, for any ψ_N of modulus at
 * most 1. The factor ζ^N is taken out of the polynomials exactly; taking it out of values would cancel every digit.
 */
export class SchurFamily {
  private readonly polynomials: Float64Array[];
  private readonly shrinkage: number;

  constructor(p: Float64Array, parameters: Float64Array) {
    const N = p.length;
    const [A, B, E, D] = [0, 1, 2, 3].map(() => new Float64Array(N + 1));
    B[0] = E[0] = 1;

    // ψ₀ = (A + E ψ_k)/(B + D ψ_k). Each step multiplies E and D by ζ.
    parameters.forEach((a, k) => {
      for (let j = k; j >= 0; j--) {
        E[j + 1] = E[j] + a * A[j];
        D[j + 1] = D[j] + a * B[j];
        A[j] += a * E[j];
        B[j] += a * D[j];
      }
      E[0] = D[0] = 0;
    });

    const tail = (top: Float64Array, bottom: Float64Array): Float64Array =>
      p.map((_, k) => {
        let sum = k === 0 ? top[N] : 0;
        for (let j = k; j < N; j++) sum -= p[j] * bottom[N + k - j];
        return sum;
      });
    this.polynomials = [tail(A, B), tail(E, D), B, D];
    this.shrinkage = parameters.reduce((product, a) => product * (1 - a * a), 1);
  }

  /** (ψ₀ - p)/ζ^N for this value of ψ_N. */
  member(zeta: Complex, free: Complex): Complex {
    const [U, V, B, D] = this.polynomials.map((a) => valueAt(a, zeta));
    return C.div(C.mulAdd(V, free, U), C.mulAdd(D, free, B));
  }

  /** The disc that those values fill. */
  disc(zeta: Complex): { center: Complex; radius: number } {
    const [U, V, B, D] = this.polynomials.map((a) => valueAt(a, zeta));
    const size = C.abs2(B) - C.abs2(D);
    return {
      center: C.scale(C.sub(C.mul(U, C.conj(B)), C.mul(V, C.conj(D))), 1 / size),
      radius: this.shrinkage / size,
    };
  }
}

export interface SchurTable {
  /** a_k = ψ_k(0). */
  parameters: number[];
  /** rows[k] holds the N - k Taylor coefficients of ψ_k that the data fix. */
  rows: number[][];
  /** centers[k] is the middle of the range that the next coefficient of ψ_k may take. */
  centers: number[];
  /** The centre and radius of the disc that (ψ₀ - its first N terms)/ζ^N fills at a point of the unit disc. */
  disc(zeta: Scalar): { value: Complex; radius: number };
}

/** The table of Schur's recursion from the first N ≤ 200 Taylor coefficients of a function of modulus below 1. */
export function schurTable(coefficients: ArrayLike<number>): SchurTable {
  const first = Float64Array.from(requireFiniteList("coefficients", coefficients, 1, 200));
  const parameters = schurParameters(first);
  if (!parameters)
    throw new ArgumentError("coefficients", coefficients, "those of a function of modulus below 1 in the disc");
  const series: number[][] = [];
  for (let k = parameters.length - 1, psi = [0]; k >= 0; k--) {
    const a = parameters[k];
    psi = seriesQuotient(doubles, [a, ...psi], padded(doubles, [1, ...psi.map((x) => a * x)], psi.length + 1));
    series.unshift(psi);
  }
  return {
    parameters: [...parameters],
    rows: series.map((row) => row.slice(0, -1)),
    centers: series.map((row) => row.at(-1)!),
    disc(point) {
      const zeta = C.from(point, "zeta");
      if (C.abs(zeta) >= 1) throw new ArgumentError("zeta", point, "inside the unit circle");
      const { center, radius } = new SchurFamily(first, parameters).disc(zeta);
      return { value: center, radius };
    },
  };
}
