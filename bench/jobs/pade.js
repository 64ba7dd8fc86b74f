import { Decimal } from "decimal.js";
import { taylor } from "padelab/numeric";
import { pade } from "padelab/pade";

const [order, precision] = [100, 200];
const Wide = Decimal.clone({ precision: 2 * precision });

export const title = `Padé [${order}/${order}] of ln(1 + z) at ${precision} digits`;
export const peers = [{ name: "mpmath with gmpy2", module: "pade_mpmath" }];

export function input() {
  const coefficients = taylor("log(1 + z)", { order: 2 * order, digits: precision }).map(String);
  return { coefficients, order, digits: precision };
}

export function prepare({ coefficients }) {
  return () => {
    const r = pade(coefficients, { m: order, n: order, digits: precision });
    return [r.numerator.coefficients, r.denominator.coefficients];
  };
}

/** The denominator is a Legendre polynomial, q_k = C(n, k)² / C(2n, k). The rounding of the input sets the limit. */
export function digits([, q]) {
  let exact = new Wide(1);
  const errors = q.map((x, k) => {
    if (k > 0) exact = exact.times((order - k + 1) ** 2).div(k * (2 * order - k + 1));
    return new Wide(x).div(exact).minus(1).abs().toNumber();
  });
  return q.length === order + 1 ? -Math.log10(Math.max(...errors)) : 0;
}

export const growth = {
  of: "digits",
  prepare(factor) {
    const digits = factor * precision;
    const coefficients = taylor("log(1 + z)", { order: 2 * order, digits }).map(String);
    return () => pade(coefficients, { m: order, n: order, digits }).denominator.coefficients;
  },
};
