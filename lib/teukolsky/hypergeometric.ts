// The two hypergeometric functions of the MST series, each with its derivative. They sum plain series and connection
// formulas, which may cancel: callers add bits until the result stands still.
import type { ComplexArithmetic } from "../numeric/field.js";
import { gamma } from "../numeric/gamma.js";
import type { Complex } from "../numeric/scalar.js";

/** A function f and z f′(z). */
export type WithSlope<R> = [value: Complex<R>, slope: Complex<R>];

/** z^power Σ (upper)_k z^k/((lower)_k k!), without the factor z^power. */
function series<R>(
  C: ComplexArithmetic<R>,
  upper: Complex<R>[],
  lower: Complex<R>,
  z: Complex<R>,
  power: Complex<R> = C.zero,
): WithSlope<R> {
  // Terms may dip and rise again until every parameter has passed zero.
  const least = Math.max(...[...upper, lower].map((p) => -C.real.toNumber(p.re))) + 1;
  let [term, sum, slope] = [C.one, C.one, C.zero];
  for (let k = 0; k <= least || C.log2Abs(term) > C.log2Abs(sum) - C.bits; k++) {
    const [step, next] = [C.fromNumber(k), C.real.fromNumber(k + 1)];
    const top = upper.reduce((product, p) => C.mul(product, C.add(p, step)), z);
    term = C.div(C.mul(term, top), C.scale(C.add(lower, step), next));
    sum = C.add(sum, term);
    slope = C.add(slope, C.scale(term, next));
  }
  return [sum, C.mulAdd(power, sum, slope)];
}

function blend<R>(C: ComplexArithmetic<R>, parts: [Complex<R>, WithSlope<R>][]): WithSlope<R> {
  const weights = parts.map(([weight]) => weight);
  const total = (j: 0 | 1): Complex<R> =>
    C.dot(
      weights,
      parts.map(([, f]) => f[j]),
    );
  return [total(0), total(1)];
}

/** F(a, b; c; 1 - y) and y ∂/∂y of it, for a real y > 1 and a - b not an integer. */
export function gauss<R>(C: ComplexArithmetic<R>, a: Complex<R>, b: Complex<R>, c: Complex<R>, y: R): WithSlope<R> {
  const { one, sub, mul, div, neg, real } = C;
  const inverse = div(one, C.fromReal(y));
  const power = (p: Complex<R>): Complex<R> => C.exp(C.scale(neg(p), real.log(y)));
  if (real.toNumber(y) < 2.5) {
    // Pfaff's transformation, to the argument 1 - 1/y.
    const [value, slope] = series(C, [a, sub(c, b)], c, sub(one, inverse));
    return blend(C, [[power(a), [value, sub(div(slope, C.fromReal(real.sub(y, real.one))), mul(a, value))]]]);
  }
  const half = (p: Complex<R>, q: Complex<R>): [Complex<R>, WithSlope<R>] => {
    const weight = div(mul(gamma(C, c), gamma(C, sub(q, p))), mul(gamma(C, q), gamma(C, sub(c, p))));
    const [value, slope] = series(C, [p, sub(c, q)], C.add(sub(p, q), one), inverse, p);
    return [mul(weight, power(p)), [value, neg(slope)]];
  };
  return blend(C, [half(a, b), half(b, a)]);
}

/** w^a U(a, b, w), which tends to 1 at infinity, and w ∂/∂w of it; b is not an integer. */
export function tricomi<R>(C: ComplexArithmetic<R>, a: Complex<R>, b: Complex<R>, w: Complex<R>): WithSlope<R> {
  const { one, add, sub, mul, div } = C;
  if (C.log2Abs(w) > Math.log2(0.8 * C.bits + 4 * 2 ** C.log2Abs(b))) return asymptoticTricomi(C, a, b, w);
  const other = add(sub(a, b), one);
  const half = (p: Complex<R>, q: Complex<R>, lower: Complex<R>): [Complex<R>, WithSlope<R>] => [
    mul(div(gamma(C, sub(one, lower)), gamma(C, q)), C.exp(mul(p, C.log(w)))),
    series(C, [p], lower, w, p),
  ];
  return blend(C, [half(a, other, b), half(other, a, sub(add(one, one), b))]);
}

function asymptoticTricomi<R>(C: ComplexArithmetic<R>, a: Complex<R>, b: Complex<R>, w: Complex<R>): WithSlope<R> {
  const other = C.add(C.sub(a, b), C.one);
  let [term, sum, slope] = [C.one, C.one, C.zero];
  for (let k = 0; C.log2Abs(term) > -C.bits && k < 2 ** C.log2Abs(w); k++) {
    const [step, next] = [C.fromNumber(k), C.real.fromNumber(-k - 1)];
    term = C.div(C.mul(term, C.mul(C.add(a, step), C.add(other, step))), C.scale(w, next));
    sum = C.add(sum, term);
    slope = C.add(slope, C.scale(term, next));
  }
  return [sum, slope];
}
