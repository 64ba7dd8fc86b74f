import fc from "fast-check";
import { expect, test } from "vitest";
import { fractions, fractionText, gaussian } from "#lib/numeric/exact.js";
import { fromRoots, polynomialDivision, polynomialProduct } from "#lib/numeric/polynomial.js";
import { polynomial } from "padelab/numeric";
import { agreement, listAgreement } from "../support/precision.js";

const withRoots = (roots) =>
  fromRoots(
    fractions,
    roots.map((x) => fractions.from(x)),
  ).map(fractionText);

test("the Chebyshev polynomial of degree 200 has all its roots right from its monomial coefficients", () => {
  let [previous, current] = [[1n], [0n, 1n]];
  for (let n = 1; n < 200; n++) {
    [previous, current] = [current, [0n, ...current].map((x, k) => 2n * x - (previous[k] ?? 0n))];
  }
  const exact = Array.from({ length: 200 }, (_, k) => Math.sin(((2 * k - 199) * Math.PI) / 400));
  expect(listAgreement(polynomial(current).roots(), exact)).toBeGreaterThan(15);
});

test("Wilkinson's polynomial gives exactly the integers", () => {
  const integers = Array.from({ length: 40 }, (_, k) => k + 1);
  expect(polynomial(withRoots(integers)).roots()).toEqual(integers.map((re) => ({ re, im: 0 })));
});

test("multiple roots, and roots at zero, are exact and repeated", () => {
  const roots = [-2, -2, 0, 0, "1/3", "1/3", "1/3", "1/3", "1/3", 5];
  expect(listAgreement(polynomial(withRoots(roots), { digits: 50 }).roots(), roots)).toBeGreaterThan(49);
});

test("roots over a thousand decades, and a pair 1e-30 apart, keep their relative accuracy", () => {
  const roots = ["1e-500", "3e-20", "1", "1.000000000000000000000000000001", "7e480"];
  expect(listAgreement(polynomial(withRoots(roots), { digits: 40 }).roots(), roots)).toBeGreaterThan(39);
});

test("complex roots come back from their polynomial, in order", () => {
  const G = gaussian(fractions);
  const part = fc.integer({ min: -4, max: 4 });
  fc.assert(
    fc.property(fc.array(fc.record({ re: part, im: part }), { minLength: 1, maxLength: 8 }), (roots) => {
      const exact = fromRoots(
        G,
        roots.map((z) => G.from(z)),
      );
      const p = polynomial(exact.map(({ re, im }) => ({ re: fractionText(re), im: fractionText(im) })));
      expect(p.roots()).toEqual(roots.map((z) => ({ ...z })).sort((a, b) => a.re - b.re || a.im - b.im));
    }),
  );
});

test("a real polynomial's complex roots are exact conjugates", () => {
  const [a, b] = polynomial([0.7, 0.1, 0.3]).roots();
  expect(a).toEqual({ re: b.re, im: -b.im });
  expect(agreement(b, { re: -1 / 6, im: Math.sqrt(83) / 6 })).toBeGreaterThan(15);
});

test("a value keeps its digits under heavy cancellation", () => {
  const p = polynomial(withRoots(new Array(12).fill(1)));
  expect(p.at("1.001")).toBe(1e-36);
  expect(p.at(1)).toBe(0);
  expect(p.at({ re: 1, im: 1 })).toEqual({ re: 1, im: 0 });
});

test("a centre moves values and roots", () => {
  const p = polynomial([-9, 0, 1], { center: 3 });
  expect(p.at(7)).toBe(7);
  expect(p.roots()).toEqual([
    { re: 0, im: 0 },
    { re: 6, im: 0 },
  ]);
  expect(String(p)).toBe("-9 + (z - 3)^2");
});

test("zeros at the high end do not count, and a constant has no roots", () => {
  expect(polynomial([1, 2, 0, 0]).degree).toBe(1);
  expect(polynomial([0, 0]).roots()).toEqual([]);
});

test("LaTeX has signs, powers of ten and complex coefficients in their usual form", () => {
  expect(polynomial([1, -1, 0, 2.5e-12]).toLatex()).toBe("1 - z + 2.5 \\times 10^{-12}\\,z^{3}");
  expect(
    polynomial([
      { re: 0, im: -1 },
      { re: 2, im: -3 },
    ]).toLatex({ variable: "x" }),
  ).toBe("-\\mathrm{i} + \\left(2 - 3\\mathrm{i}\\right)\\,x");
});

test("division undoes multiplication", () => {
  const [a, b] = [
    ["1/2", 0, 3],
    [2, "-1/3"],
  ].map((p) => p.map((x) => fractions.from(x)));
  const { quotient, remainder } = polynomialDivision(fractions, polynomialProduct(fractions, a, b), b);
  expect([quotient, remainder]).toEqual([a, [fractions.zero]]);
});
