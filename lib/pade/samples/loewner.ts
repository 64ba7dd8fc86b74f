// The steps of the AAA algorithm: choosing nodes, solving for weights, removing doublets, and Lawson's refinement.
import type { Arithmetic } from "../../numeric/field.js";
import { log2Max } from "../../numeric/matrix.js";
import { type Barycentric, barycentricPoles, barycentricValue } from "./barycentric.js";
import { type Column, type Columns, columnsOver } from "./columns.js";
import { GrowingQR } from "./growing-qr.js";

/** An approximant on some of the samples as nodes, and how it fits them all. */
export interface Stage<T> {
  support: number[];
  form: Barycentric<T>;
  /** log₂ of the largest error on the samples, and where it is. */
  log2Residual: number;
  worst: number;
}

export class Loewner<T, R> {
  private readonly V: Columns<T, R>;
  private readonly cauchy = new Map<number, Column>();

  constructor(
    private readonly A: Arithmetic<T, R>,
    private readonly x: T[],
    private readonly y: T[],
  ) {
    this.V = columnsOver(A, x.length);
  }

  /** 1/(x[i] - x[j]) over i, and 0 at j. */
  private inverseGaps(j: number): Column {
    const { A, x } = this;
    if (!this.cauchy.has(j))
      this.cauchy.set(
        j,
        this.V.make((i) => (i === j ? A.zero : A.div(A.one, A.sub(x[i], x[j])))),
      );
    return this.cauchy.get(j)!;
  }

  private column(j: number, support: readonly number[]): Column {
    const { A, V, y } = this;
    const gaps = this.inverseGaps(j);
    const column = V.make((i) => A.mul(A.sub(y[i], y[j]), V.get(gaps, i)));
    for (const i of support) V.set(column, i, A.zero);
    return column;
  }

  private factored(support: readonly number[]): GrowingQR<T, R> {
    const qr = new GrowingQR(this.A, this.V);
    for (const j of support) qr.append(this.column(j, support));
    return qr;
  }

  /** log₂ of the error at every sample. */
  private errors(support: readonly number[], { top, bottom }: Barycentric<T>): Float64Array {
    const { A, V, y } = this;
    const gaps = support.map((j) => this.inverseGaps(j));
    const [p, q] = [top, bottom].map((weights) => {
      const sum = V.zeros();
      V.addCombination(sum, weights, gaps);
      support.forEach((j, k) => V.set(sum, j, weights[k]));
      return sum;
    });
    const errors = new Float64Array(y.length);
    for (let i = 0; i < y.length; i++) {
      const divisor = V.get(q, i);
      errors[i] = A.isZero(divisor) ? Infinity : A.log2Abs(A.sub(A.div(V.get(p, i), divisor), y[i]));
    }
    return errors;
  }

  /** Judges a form. A node whose weights vanish takes no part, and is then held to the data like any sample. */
  stage(support: readonly number[], top: T[], bottom: T[]): Stage<T> {
    const { A, x } = this;
    const kept = [...support.keys()].filter((k) => !A.isZero(bottom[k]) || !A.isZero(top[k]));
    const pick = <U>(list: readonly U[]): U[] => kept.map((k) => list[k]);
    const form = { nodes: pick(support).map((j) => x[j]), top: pick(top), bottom: pick(bottom) };
    const errors = this.errors(pick(support), form);
    let worst = 0;
    for (let i = 1; i < errors.length; i++) if (errors[i] > errors[worst]) worst = i;
    return { support: pick(support), form, log2Residual: errors[worst], worst };
  }

  private interpolating(support: readonly number[], qr: GrowingQR<T, R>): Stage<T> {
    const { A, y } = this;
    const vector = qr.leastVector(true);

    // A weight at rounding level would pin the value at its node by a pole a rounding error away.
    const sizes = qr.sizes();
    const shares = vector.map((w, k) => A.log2Abs(w) + sizes[k]);
    const floor = Math.max(...shares) + 4 - A.bits;
    const weights = vector.map((w, k) => (Number.isFinite(sizes[k]) && shares[k] < floor ? A.zero : w));
    return this.stage(
      support,
      weights.map((w, k) => A.mul(w, y[support[k]])),
      weights,
    );
  }

  /** Ever better approximants, each with one more node, placed where the last one was worst. */
  *greedy(mostNodes: number): Generator<Stage<T>> {
    const { A, y } = this;
    const mean = A.div(y.reduce(A.add), A.fromNumber(y.length));
    const distances = y.map((value) => A.log2Abs(A.sub(value, mean)));
    const support: number[] = [];
    let next = distances.reduce((best, distance, i) => (distance > distances[best] ? i : best), 0);
    let qr = new GrowingQR(A, this.V);
    let peaks: number[] = [];
    while (support.length < mostNodes && next >= 0) {
      support.push(next);
      qr.clearRow(next);
      qr.append(this.column(next, support));

      // A column that has lost most of its length keeps the rounding errors of its former size: start afresh.
      const sizes = qr.sizes();
      peaks = sizes.map((size, k) => Math.max(size, peaks[k] ?? -Infinity));
      if (sizes.some((size, k) => size < peaks[k] - 5)) peaks = (qr = this.factored(support)).sizes();
      const stage = this.interpolating(support, qr);
      yield stage;
      next = support.includes(stage.worst) ? y.findIndex((_, i) => !support.includes(i)) : stage.worst;
    }
  }

  /** Without the nodes beside poles whose effect on every sample is below 2^log2Level; undefined if there are none. */
  withoutDoublets({ support, form }: Stage<T>, log2Level: number): Stage<T> | undefined {
    const { A, x } = this;
    const C = A.complex;
    const kept = new Set(support);
    const others = [...x.keys()].filter((i) => !kept.has(i));
    for (const { pole, residue } of barycentricPoles(A, form)) {
      const distance = (i: number): number => C.log2Abs(C.sub(A.toComplex(x[i]), pole));
      const nearest = (among: Iterable<number>): number =>
        [...among].map((i) => [i, distance(i)]).reduce((a, b) => (b[1] < a[1] ? b : a))[0];
      const isFaint = (among: Iterable<number>): boolean => C.log2Abs(residue) - distance(nearest(among)) < log2Level;
      // The node beside a doublet feels it however faint it is, so only the other samples are asked.
      const mayBe = C.log2Abs(residue) - C.log2Abs(C.add(C.fromReal(C.abs(pole)), C.one)) < log2Level;
      if (mayBe && kept.size > 1 && C.log2Abs(pole) < 8 && others.length > 0 && isFaint(others))
        kept.delete(nearest(kept));
    }
    return kept.size < support.length ? this.interpolating([...kept], this.factored([...kept])) : undefined;
  }

  /** Lawson's iteration toward the least maximum error: least squares, reweighted by the errors. The best step wins. */
  lawson(start: Stage<T>, steps: number): Stage<T> {
    const { A, V, y } = this;
    const { support } = start;
    let best = start;
    let log2Weights = new Float64Array(y.length);
    for (let step = 0; step < steps; step++) {
      // At a node the row holds that node's own term alone, at the size of its neighbours' entries.
      const roots = Array.from(log2Weights, (size) => A.real.fromNumber(2 ** (size / 2)));
      const qr = new GrowingQR(A, V);
      for (const isBottom of [false, true]) {
        for (const j of support) {
          const gaps = this.inverseGaps(j);
          const own = A.ldexp(
            A.one,
            Math.round(
              log2Max(
                A,
                y.map((_, i) => V.get(gaps, i)),
              ),
            ),
          );
          const entry = (i: number): T => A.scale(i === j ? own : V.get(gaps, i), roots[i]);
          const column = V.make((i) => (isBottom ? A.mul(A.neg(y[i]), entry(i)) : entry(i)));
          for (const i of support) if (i !== j) V.set(column, i, A.zero);
          qr.append(column);
        }
      }
      const weights = qr.leastVector();
      const stage = this.stage(support, weights.slice(0, support.length), weights.slice(support.length));
      if (stage.log2Residual < best.log2Residual) best = stage;
      if (!Number.isFinite(stage.log2Residual)) break;
      const errors = this.errors(stage.support, stage.form);
      const grown = log2Weights.map((size, i) => size + Math.max(errors[i], stage.log2Residual - 30));
      const top = grown.reduce((a, b) => Math.max(a, b));
      log2Weights = grown.map((size) => Math.max(size - top, -A.bits));
    }
    return best;
  }

  /** log₂ of the largest difference of two forms halfway between neighbouring samples: near each node, and at some 200 more. */
  log2Difference(first: Stage<T>, second: Stage<T>, log2Level: number): number {
    const { A, x, y } = this;
    const [re, im] = (["re", "im"] as const).map((part) =>
      Float64Array.from(x, (z) => A.real.toNumber(A.toComplex(z)[part])),
    );
    const stride = Math.ceil(x.length / 200);
    let largest = -Infinity;
    for (const i of new Set([...first.support, ...[...x.keys()].filter((k) => k % stride === 0)])) {
      for (const k of twoNearest(re, im, i)) {
        const middle = A.ldexp(A.add(x[i], x[k]), -1);
        const [a, b] = [first, second].map(({ form }) => barycentricValue(A, form, middle));
        if (a === undefined || b === undefined) continue;
        const gap = A.log2Abs(A.sub(a, b));

        // Far above the level of the fit, the samples do not resolve the function and both forms may be wrong alike.
        const bend = gap > log2Level + 3 ? A.log2Abs(A.sub(a, A.ldexp(A.add(y[i], y[k]), -1))) : -Infinity;
        largest = Math.max(largest, gap, Math.min(bend, gap + 7));
      }
    }
    return largest;
  }
}

function twoNearest(re: Float64Array, im: Float64Array, i: number): number[] {
  let [first, second, firstSquare, secondSquare] = [-1, -1, Infinity, Infinity];
  for (let k = 0; k < re.length; k++) {
    const square = (re[k] - re[i]) * (re[k] - re[i]) + (im[k] - im[i]) * (im[k] - im[i]);
    if (k === i || square >= secondSquare) continue;
    if (square < firstSquare) [first, second, firstSquare, secondSquare] = [k, first, square, firstSquare];
    else [second, secondSquare] = [k, square];
  }
  return [first, second].filter((k) => k >= 0);
}
