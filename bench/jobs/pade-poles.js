import { Decimal } from "decimal.js";
import { polynomial, taylor } from "padelab/numeric";
import { pade } from "padelab/pade";

const precision = 200;
const Wide = Decimal.clone({ precision: 3 * precision });

function denominator(order) {
  const series = taylor("log(1 + z)", { order: 2 * order, digits: precision });
  return pade(series, { m: order, n: order, digits: precision }).denominator.coefficients.map(String);
}

export const title = `The poles of [100/100] of ln(1 + z): the roots of its denominator to ${precision} digits`;
export const peers = [{ name: "python-flint", module: "roots_flint" }];

let coefficients;
export const input = () => ({ coefficients: (coefficients = denominator(100)), digits: precision });

export const prepare =
  ({ coefficients }) =>
  () =>
    polynomial(coefficients, { digits: precision }).roots();

export const growth = {
  of: "degree, from 10",
  prepare: (factor) => prepare({ coefficients: denominator(10 * factor) }),
};

/** By Newton's step at three times the precision, with the coefficients taken as exact. The roots are real. */
export function digits(roots) {
  const errors = roots.map(({ re, im }) => {
    let [value, slope] = [new Wide(0), new Wide(0)];
    for (const c of coefficients.toReversed()) [value, slope] = [value.times(re).plus(c), slope.times(re).plus(value)];
    return value.div(slope).abs().plus(new Wide(im).abs()).div(re).abs().toNumber();
  });
  const distinct = new Set(roots.map(({ re }) => Number(re))).size;
  return distinct === coefficients.length - 1 ? -Math.log10(Math.max(...errors)) : 0;
}
