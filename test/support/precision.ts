import { Decimal } from "decimal.js";
import { bigFloats, doubleDoubles, doubles } from "#lib/numeric/arithmetic.js";

/** Each engine, with the digits that it must deliver on well-conditioned problems. */
export const engines = [
  { name: "doubles", real: doubles, digits: 15 },
  { name: "double-double", real: doubleDoubles, digits: 30 },
  { name: "340-bit floats", real: bigFloats(340), digits: 101 },
];

const Wide = Decimal.clone({ precision: 700 });

function wide(x) {
  const [p, q = 1] = String(x).split("/");
  return new Wide(p).div(q);
}

/** How many digits of two real or complex results agree, relative to the second. Computed by decimal.js alone. */
export function agreement(got, wanted) {
  const [a, b] = [got, wanted].map((x) => (x.re === undefined ? [x, 0] : [x.re, x.im]).map(wide));
  const gap = a[0].minus(b[0]).abs().plus(a[1].minus(b[1]).abs());
  if (gap.isZero()) return Infinity;
  const relative = gap.div(b[0].abs().plus(b[1].abs()));
  return relative.isFinite() ? -relative.e - Math.log10(Number(relative.toExponential(5).split("e")[0])) : -Infinity;
}

/** The least agreement over two lists; -Infinity if their lengths differ. */
export function listAgreement(got, wanted) {
  return got.length === wanted.length ? Math.min(...got.map((x, k) => agreement(x, wanted[k]))) : -Infinity;
}
