// The barycentric form r(x) = Σ top[j]/(x - nodes[j]) / Σ bottom[j]/(x - nodes[j]).
import { bigFloats } from "../../numeric/arithmetic.js";
import { complexResult } from "../../numeric/convert.js";
import type { Arithmetic } from "../../numeric/field.js";
import { addMultiple, conjugated, innerProduct, log2Max, norm, normalized } from "../../numeric/matrix.js";
import { polynomialProduct } from "../../numeric/polynomial.js";
import { type Complex, isComplex, type Part, type Scalar, type Value } from "../../numeric/scalar.js";
import { fromCoefficients, type Representation } from "../rational.js";
import type { Frame } from "./sample-set.js";

export interface Barycentric<T> {
  nodes: T[];
  top: T[];
  bottom: T[];
  /** How far the numerator's and the denominator's degrees fall short of nodes.length - 1. */
  defects?: [number, number];
}

/** The value at x; undefined at a pole. */
export function barycentricValue<T, R>(
  A: Arithmetic<T, R>,
  { nodes, top, bottom }: Barycentric<T>,
  x: T,
): T | undefined {
  let [p, q] = [A.zero, A.zero];
  for (let j = 0; j < nodes.length; j++) {
    const gap = A.sub(x, nodes[j]);
    if (A.isZero(gap)) {
      [p, q] = [top[j], bottom[j]];
      break;
    }
    const inverse = A.div(A.one, gap);
    p = A.mulAdd(top[j], inverse, p);
    q = A.mulAdd(bottom[j], inverse, q);
  }
  const value = A.isZero(q) ? undefined : A.div(p, q);
  return value !== undefined && A.log2Abs(value) < Infinity ? value : undefined;
}

export function complexified<T, R>(
  A: Arithmetic<T, R>,
  { nodes, top, bottom }: Barycentric<T>,
): Barycentric<Complex<R>> {
  return { nodes: nodes.map(A.toComplex), top: top.map(A.toComplex), bottom: bottom.map(A.toComplex) };
}

/**
 * Lowers the degree of Σ u[j]/(x - nodes[j]) times Π (x - nodes[j]) by making the first moments Σ u[j] nodes[j]^k
 * vanish: `count` of them, or as many as a relative change of the u below 2^log2Limit can.
 */
export function lowered<T, R>(
  A: Arithmetic<T, R>,
  nodes: T[],
  u: T[],
  count: number,
  log2Limit = Infinity,
): { u: T[]; defect: number } {
  const sizes = u.map(A.abs);
  const present = sizes.filter((size) => !A.real.isZero(size)).length;
  let signs = u.map((x, j) => (A.isZero(x) ? x : A.div(x, A.fromReal(sizes[j]))));
  const directions: T[][] = [];
  for (let next = sizes.map(A.fromReal); directions.length < Math.min(count, present - 1);) {
    for (const earlier of [...directions, ...directions])
      next = addMultiple(A, next, A.neg(innerProduct(A, earlier, next)), earlier);
    if (A.real.isZero(norm(A, next))) break;
    const direction = normalized(A, next);
    const moment = innerProduct(A, direction, signs);
    if (A.log2Abs(moment) > log2Limit) break;
    signs = addMultiple(A, signs, A.neg(moment), direction);
    directions.push(direction);
    next = conjugated(A, nodes).map((x, j) => A.mul(x, direction[j]));
  }
  return { u: directions.length > 0 ? signs.map((x, j) => A.scale(x, sizes[j])) : u, defect: directions.length };
}

/** The poles with their residues, roughly: Aberth's iteration on the denominator in barycentric form. */
export function barycentricPoles<T, R>(
  A: Arithmetic<T, R>,
  form: Barycentric<T>,
): { pole: Complex<R>; residue: Complex<R> }[] {
  const C = A.complex;
  const { nodes, top, bottom } = complexified(A, form);
  const inverses = (z: Complex<R>, points: Complex<R>[]): Complex<R>[] =>
    points.map((x) => C.sub(z, x)).map((gap) => (C.isZero(gap) ? C.zero : C.div(C.one, gap)));
  const slope = (w: Complex<R>[]): Complex<R> =>
    C.neg(
      C.dot(
        bottom,
        w.map((x) => C.mul(x, x)),
      ),
    );

  // Poles gather where the nodes do, so each starts beside a node, as far off as that node's nearest neighbour.
  const poles = nodes.slice(1).map((x, j) => {
    const reach = Math.round(-log2Max(C, inverses(x, nodes)));
    return C.add(x, C.ldexp(C.from({ re: Math.cos(2.4 * j + 1), im: Math.sin(2.4 * j + 1) }), reach - 1));
  });
  /** The reciprocal of Aberth's step, or undefined where the denominator is lost in rounding. */
  const pullOn = (i: number): Complex<R> | undefined => {
    if (A.bits <= 53) {
      const pull = pullInDoubles(nodes as Complex[], bottom as Complex[], poles as Complex[], i);
      if (!pull || Number.isFinite(pull.re + pull.im)) return pull as Complex<R> | undefined;
    }
    const w = inverses(poles[i], nodes);
    const value = C.dot(bottom, w);
    const terms = w.map((x, j) => C.mul(x, bottom[j]));
    if (C.log2Abs(value) <= log2Max(C, terms) + 2 - C.bits) return undefined;
    return C.sub(C.add(C.div(slope(w), value), w.reduce(C.add)), inverses(poles[i], poles).reduce(C.add));
  };
  let active = [...poles.keys()];
  for (let sweep = 0; sweep < 50 + A.bits / 2 && active.length > 0; sweep++) {
    active = active.filter((i) => {
      const pull = pullOn(i);
      if (!pull || C.isZero(pull)) return false;
      poles[i] = C.sub(poles[i], C.div(C.one, pull));
      return C.log2Abs(poles[i]) < 20 && -C.log2Abs(pull) > 4 - C.bits;
    });
  }
  return poles.map((pole) => {
    const w = inverses(pole, nodes);
    return { pole, residue: C.isZero(slope(w)) ? C.zero : C.div(C.dot(top, w), slope(w)) };
  });
}

/** For users. Values come from the barycentric formula; poles and zeros from its exact expansion in powers. */
export function barycentricRepresentation<V extends Value, T, R>(
  frame: Frame<T, R>,
  form: Barycentric<T>,
): Representation<V> {
  const { A, set } = frame;
  const count = form.nodes.length;
  const [topDefect, bottomDefect] = form.defects ?? [0, 0];
  const expansion = (bits: number): ReturnType<typeof frame.unscaled> => {
    const B = bigFloats(bits + 8 * count + 64).complex;
    const nodes = frame.widened(form.nodes, B.bits);
    const expanded = (weights: T[], defect: number): typeof nodes => {
      const { u } = lowered(B, nodes, frame.widened(weights, B.bits), defect);
      let [sum, product] = [[B.zero], [B.one]];
      nodes.forEach((x, j) => {
        const factor = [B.neg(x), B.one];
        sum = addMultiple(B, polynomialProduct(B, sum, factor), u[j], [...product, B.zero]);
        product = polynomialProduct(B, product, factor);
      });
      return sum.slice(0, count - defect);
    };
    return frame.unscaled([expanded(form.top, topDefect), expanded(form.bottom, bottomDefect)]);
  };
  const complexForm = complexified(A, form);
  const valueIn = <U>(F: Arithmetic<U, R>, weights: Barycentric<U>, z: Scalar): Complex<Part<V>> | undefined => {
    // Far from the nodes both sums cancel, the more so for a lowered degree; the coefficients serve better there.
    const x = frame.locate(F, z);
    const value = topDefect + bottomDefect > 0 && F.log2Abs(x) > 2 ? undefined : barycentricValue(F, weights, x);
    return value === undefined
      ? undefined
      : (complexResult(F, F.ldexp(value, frame.valuePower), set.style.digits) as Complex<Part<V>>);
  };
  return {
    ...fromCoefficients<V>(expansion, set.style),
    degrees: form.top.every(A.isZero) ? [0, 0] : [count - 1 - topDefect, count - 1 - bottomDefect],
    value: (z) => (isComplex(z) ? valueIn(A.complex, complexForm, z) : valueIn(A, form, z)),
  };
}

/** `pullOn` without an object for each term. It is not finite where squares leave the range of doubles. */
function pullInDoubles(nodes: Complex[], bottom: Complex[], poles: Complex[], i: number): Complex | undefined {
  const z = poles[i];
  let [valueRe, valueIm, slopeRe, slopeIm, sumRe, sumIm, largest] = [0, 0, 0, 0, 0, 0, 0];
  for (let j = 0; j < nodes.length; j++) {
    const x = z.re - nodes[j].re;
    const y = z.im - nodes[j].im;
    const re = x / (x * x + y * y);
    const im = -y / (x * x + y * y);
    const termRe = bottom[j].re * re - bottom[j].im * im;
    const termIm = bottom[j].re * im + bottom[j].im * re;
    valueRe += termRe;
    valueIm += termIm;
    slopeRe -= termRe * re - termIm * im;
    slopeIm -= termRe * im + termIm * re;
    sumRe += re;
    sumIm += im;
    largest = Math.max(largest, termRe * termRe + termIm * termIm);
  }
  const square = valueRe * valueRe + valueIm * valueIm;
  if (!(largest > 1e-200 && largest < 1e200)) return { re: NaN, im: NaN };
  if (square <= largest * 2 ** (2 * (2 - 53))) return undefined;
  for (let j = 0; j < poles.length; j++) {
    if (j === i) continue;
    const x = z.re - poles[j].re;
    const y = z.im - poles[j].im;
    sumRe -= x / (x * x + y * y);
    sumIm += y / (x * x + y * y);
  }
  return {
    re: sumRe + (slopeRe * valueRe + slopeIm * valueIm) / square,
    im: sumIm + (slopeIm * valueRe - slopeRe * valueIm) / square,
  };
}
