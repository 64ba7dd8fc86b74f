// The matrix pencil's poles, polished by least squares, with amplitudes and standard errors.
import { type ComplexArithmetic, integerPower } from "../numeric/field.js";
import { backSubstitute, norm, transpose } from "../numeric/matrix.js";
import type { Complex } from "../numeric/scalar.js";
import { type Column, columnsOver } from "../pade/samples/columns.js";
import { GrowingQR } from "../pade/samples/growing-qr.js";
import type { Lines } from "./lines.js";
import { signalSpace } from "./subspace.js";

export interface PencilOptions {
  /** log₂ of a sample's rounding error. */
  floor: number;
  /** log₂ of the size below which a term could be a pattern in that rounding. */
  faint: number;
  /** The number of terms. Default: as many as stand above the noise. */
  rank?: number;
  /** Keep terms that are too weak to count: at a filter's edges they act together. */
  keepAll?: boolean;
}

/** The least-squares fit of Σ a zⁿ for given poles. Each column starts from 1 at its larger end. */
class Fit<R> {
  readonly V;
  readonly qr;
  readonly powers: Complex<R>[][];
  readonly weights: Complex<R>[];
  /** log₂ of the residual's norm. */
  readonly misfit: number;
  readonly residual: Column;

  constructor(
    readonly C: ComplexArithmetic<R>,
    readonly c: readonly Complex<R>[],
    readonly poles: Complex<R>[],
  ) {
    const V = (this.V = columnsOver(C, c.length));
    this.qr = new GrowingQR(C, V);
    this.powers = poles.map((z) => {
      const grows = C.log2Abs(z) > 0;
      const [ratio, column] = [grows ? C.div(C.one, z) : z, [C.one]];
      // Tiny powers are cut off, since subnormal numbers are slow.
      const reach = (4 * C.bits) / Math.abs(C.log2Abs(z));
      for (let n = 1; n < c.length; n++) column.push(n > reach ? C.zero : C.mul(column[n - 1], ratio));
      return grows ? column.reverse() : column;
    });
    for (const column of this.powers) this.qr.append(V.make((n) => column[n]));
    this.weights = this.qr.solve(V.make((n) => c[n]));
    this.residual = V.make((n) => c[n]);
    this.powers.forEach((column, k) =>
      V.addMultiple(
        this.residual,
        C.neg(this.weights[k]),
        V.make((n) => column[n]),
      ),
    );
    this.misfit = C.log2Abs(V.inner(this.residual, this.residual)) / 2;
  }

  /** log₂ of each unknown's standard error under unit noise: the row norms of R⁻¹. */
  spreads(): number[] {
    const { C } = this;
    const tiny = C.ldexp(C.one, -2 * C.bits);
    const r = this.qr.r.map((row, i) => (C.log2Abs(row[i]) > -2 * C.bits ? row : row.with(i, tiny)));
    const zeros = r.map(() => C.zero);
    const inverse = r.map((_, j) => [...backSubstitute(C, r, zeros.with(j, C.one), j + 1), ...zeros.slice(j + 1)]);
    return transpose(inverse).map((row) => C.real.log2Abs(norm(C, row)));
  }

  /** Lets the poles move too. Returns the Gauss-Newton step of each ln z, and uses up the residual. */
  release(): Complex<R>[] {
    const { C, V, poles } = this;
    const ramp = this.c.map((_, n) => C.real.fromNumber(n));
    for (const column of this.powers) this.qr.append(V.make((n) => C.scale(column[n], ramp[n])));
    const step = this.qr.solve(this.residual).slice(poles.length);
    return step.map((x, k) => (C.isZero(this.weights[k]) ? C.zero : C.div(x, this.weights[k])));
  }
}

/** The terms a zⁿ of a signal in white noise. */
export function pencil<R>(C: ComplexArithmetic<R>, c: readonly Complex<R>[], options: PencilOptions): Lines<R> {
  const { floor, faint, rank, keepAll } = options;
  const space = signalSpace(C, c, floor, rank);
  const least = C.ldexp(C.one, -C.bits);
  const found = space.poles(rank ?? space.rank).map((z) => (C.log2Abs(z) > -C.bits ? z : least));
  const noiseOf = ({ misfit, poles }: Fit<R>): number =>
    Math.max(floor, misfit - Math.log2(Math.max(1, c.length - 2 * poles.length)) / 2);

  // Noise passes this many standard errors at one of N frequencies about once in 10⁵ signals.
  const significance = Math.log2(Math.log(c.length) + 12) / 2;
  const standsOut = (fit: Fit<R>): boolean[] =>
    fit.qr.sizes().map((size, k) => {
      const weight = C.log2Abs(fit.weights[k]);
      return weight > faint && weight + size > noiseOf(fit) + significance;
    });
  let fit = new Fit(C, c, found);
  while (!keepAll && rank === undefined) {
    const keep = standsOut(fit);
    if (keep.every(Boolean)) break;
    fit = new Fit(
      C,
      c,
      fit.poles.filter((_, k) => keep[k]),
    );
  }

  for (let steps = 0; ; steps++) {
    const { poles, weights } = fit;
    const [noise, strong, step] = [noiseOf(fit), standsOut(fit), fit.release()];
    const spreads = fit.spreads();
    const errors = poles.map((_, k) => noise + spreads[poles.length + k] - C.log2Abs(weights[k]));
    const sizes = step.map(C.log2Abs);
    if (steps < (keepAll ? 1 : 6) && sizes.some((size, k) => size > errors[k] - 1)) {
      const moved = poles.map((z, k) => (sizes[k] < 0 ? C.mul(z, C.exp(step[k])) : z));
      const next = new Fit(C, c, moved);
      if (next.misfit < fit.misfit) {
        fit = next;
        continue;
      }
    }
    const lines = poles.map((z, k) => {
      const toStart = C.log2Abs(z) > 0 ? integerPower(C, C.div(C.one, z), c.length - 1) : C.one;
      const error = 2 ** Math.max(errors[k], sizes[k], 1 - C.bits);
      const width = Math.max(Math.abs(C.log2Abs(z)) * Math.LN2, (2 * Math.PI) / c.length);
      return {
        exponent: C.log(z),
        amplitude: C.mul(weights[k], toStart),
        error,
        amplitudeError: 2 ** (noise + spreads[k] + C.log2Abs(toStart)),
        genuine: strong[k] && error < width / 2,
      };
    });
    return { lines, noise: 2 ** noise, crowded: space.crowded && rank === undefined };
  }
}
