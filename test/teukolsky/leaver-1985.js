// A second route to quasi-normal modes: both continued fractions as Leaver (1985) wrote them, with 2M = 1 and no
// estimate of the tail. It shares no formula with the library.
import { doubles } from "#lib/numeric/arithmetic.js";
import { findComplexRoot } from "padelab/numeric";

const { add, sub, mul, div, scale } = doubles.complex;
const z = (re, im = 0) => ({ re, im });
const sum = (...parts) => parts.reduce(add);

function fraction(terms, n, depth) {
  let [head, tail] = [z(0), z(0)];
  for (let k = 1; k <= n; k++) head = div(mul(terms(k - 1)[0], terms(k)[2]), sub(terms(k - 1)[1], head));
  for (let k = depth, above = terms(k); k > n; k--) {
    const below = terms(k - 1);
    tail = div(mul(below[0], above[2]), sub(above[1], tail));
    above = below;
  }
  return sub(sub(terms(n)[1], head), tail);
}

function angular({ s, l, m }, c, A) {
  const [p, q] = [Math.abs(m - s) / 2, Math.abs(m + s) / 2];
  const terms = (k) => [
    z(-2 * (k + 1) * (k + 2 * p + 1)),
    sub(
      z(k * (k - 1) + 2 * k * (p + q + 1) + (p + q) * (p + q + 1) - s * (s + 1)),
      sum(scale(c, 4 * k + 2 * (2 * p + s + 1)), mul(c, c), A),
    ),
    scale(c, 2 * (k + p + q + s)),
  ];
  return fraction(terms, l - p - q, 150);
}

function radial({ s, m, n }, a, w, A, depth) {
  const b = Math.sqrt(1 - 4 * a * a);
  const [iw, w2] = [mul(z(0, 1), w), mul(w, w)];
  const g = mul(z(0, 1 / b), sub(scale(w, 0.5), z(a * m)));
  const c0 = sum(z(1 - s), scale(iw, -1), scale(g, -2));
  const c1 = sum(z(-4), scale(iw, 4 + 2 * b), scale(g, 4));
  const c2 = sum(z(s + 3), scale(iw, -3), scale(g, -2));
  const shared = mul(sum(z(2), scale(iw, -4)), g);
  const c3 = sum(scale(w2, 4 + 2 * b - a * a), scale(w, -2 * a * m), z(-s - 1), scale(iw, 2 + b), scale(A, -1), shared);
  const c4 = sub(sum(z(s + 1), scale(w2, -2), scale(iw, -2 * s - 3)), shared);
  const terms = (k) => [
    z(k * k + (c0.re + 1) * k + c0.re, c0.im * (k + 1)),
    z(-2 * k * k + (c1.re + 2) * k + c3.re, c1.im * k + c3.im),
    z(k * k + (c2.re - 3) * k + c4.re - c2.re + 2, c2.im * k + c4.im - c2.im),
  ];
  return fraction(terms, n, depth);
}

/** Newton's estimate of how far `frequency` is from a root. `eigenvalue` starts the search for A. */
export function distanceToRoot(mode, frequency, eigenvalue, depth = 30_000) {
  const value = (omega) => {
    const A = findComplexRoot((x) => angular(mode, scale(omega, mode.a), x), eigenvalue).root;
    return radial(mode, mode.a / 2, scale(omega, 2), A, depth);
  };
  const [here, there] = [value(frequency), value(add(frequency, z(1e-7)))];
  return 1e-7 * doubles.complex.abs(div(here, sub(there, here)));
}
