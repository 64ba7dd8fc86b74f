import { expect, test } from "vitest";
import { taylor } from "padelab/numeric";
import { pade } from "padelab/pade";
import { agreement, listAgreement } from "../support/precision.js";

const from = (formula, m, n, options = {}) =>
  pade(taylor(formula, { order: m + n, exact: true }), { m, n, ...options });

test("values come real for real points, as pairs for complex ones, and in lists for lists", () => {
  const r = from("1/(1 - z)", 2, 2);
  expect(r.at(3)).toBe(-0.5);
  expect(r.at({ re: 1, im: 2 })).toEqual({ re: 0, im: 0.5 });
  expect(r.at([0, "1/2"])).toEqual([1, 2]);
  expect(r.at(1)).toBe(Infinity);
  expect(r.at(1e300)).toBeCloseTo(0, 290);
  expect(() => r.at(NaN)).toThrow(/z must be/);
});

test("a value is right where numerator and denominator cancel heavily", () => {
  expect(agreement(from("exp(z)", 90, 90).at(-60), Math.exp(-60))).toBeGreaterThan(8);
  expect(agreement(from("exp(z)", 120, 120).at(-60), Math.exp(-60))).toBeGreaterThan(15);
});

test("the poles of the logarithm's approximant are the Gauss-Legendre nodes, to all digits", () => {
  // ln(1 + z) = ∫ z/(1 + z t) dt over [0, 1], and the three nodes are 1/2 and (1 ± √(3/5))/2.
  const poles = from("log(1 + z)", 3, 3, { digits: 50 }).poles();
  const [outer] = taylor("-5 - sqrt(15)", { order: 0, digits: 60 });
  expect(listAgreement(poles, [outer, -2, outer.neg().minus(10)])).toBeGreaterThan(49);
});

test("residues follow the poles, with a Laurent coefficient for each order of a multiple one", () => {
  const r = from("3/(z + 2) + 5/(z - 1) + 7/(z - 1)^2 - 2/(z - 1)^3", 5, 5);
  expect(r.poles().map(({ re }) => re)).toEqual([-2, 1, 1, 1]);
  expect(r.residues()).toEqual([3, 5, 7, -2].map((re) => ({ re, im: 0 })));
});

test("a doublet is reported with its tiny residue to full relative accuracy", () => {
  const [doublet, ...rest] = from("1/(1 - z) + 1e-25/(z - 1/3)", 1, 2).doublets();
  expect(rest).toEqual([]);
  expect(agreement(doublet.pole, "1/3")).toBeGreaterThan(15);
  expect(agreement(doublet.residue, 1e-25)).toBeGreaterThan(15);
});

test("LaTeX shows exact fractions, and a polynomial without a denominator", () => {
  expect(from("exp(z)", 1, 1, { exact: true }).toLatex()).toBe("\\dfrac{1 + \\frac{1}{2}\\,z}{1 - \\frac{1}{2}\\,z}");
  expect(from("1 + z", 2, 2).toLatex()).toBe("1 + z");
});

test("derivatives come in lowest terms", () => {
  expect(String(from("1/(1 - z)^2", 2, 2).derivative(2))).toBe("(6) / (1 - 4 z + 6 z^2 - 4 z^3 + z^4)");
  expect(String(from("(1 + z^2)/(1 - z^2)", 2, 2).derivative())).toBe("(4 z) / (1 - 2 z^2 + z^4)");
  expect(String(from("3 + z", 1, 0).derivative(2))).toBe("0");
  expect(agreement(from("exp(z)", 12, 12).derivative().at(1), Math.E)).toBeGreaterThan(15);
});

test("partial fractions hold the polynomial part and multiple poles", () => {
  const { polynomial, terms } = from("2 + z + 5/(z - 1) + 7/(z - 1)^2", 3, 2).partialFractions();
  expect(polynomial.coefficients).toEqual([2, 1]);
  expect(terms.map(({ order, coefficient }) => [order, coefficient.re])).toEqual([
    [1, 5],
    [2, 7],
  ]);
});

test("partial fractions that cancel to ten digits say so, and still sum to the function", () => {
  const r = from("exp(z)", 20, 20);
  const { cancellation, at } = r.partialFractions();
  expect([Math.round(cancellation), at(1)]).toEqual([10, r.at(1)]);
  const { terms, polynomial } = r.partialFractions({ digits: 30 });
  const atZero = terms.reduce(
    (sum, { position: p, coefficient: c }) =>
      sum.minus(
        c.re
          .times(p.re)
          .plus(c.im.times(p.im))
          .div(p.re.pow(2).plus(p.im.pow(2))),
      ),
    polynomial.at(0),
  );
  expect(agreement(atZero, 1)).toBeGreaterThan(18);
});

test("poles in an interval are listed, and doublets among them marked", () => {
  const r = from("1/(1 - z) + 1e-25/(z - 1/3) + 1/(z^2 + 1/100)", 4, 4);
  expect(r.polesIn([0, Infinity]).map(({ position, doublet }) => [position.re, doublet])).toEqual([
    [1 / 3, true],
    [1, false],
  ]);
  expect(r.polesIn([-1, 0], { distance: 0.2 })).toHaveLength(2);
});

test("the series of a rational function continues its data", () => {
  expect(pade([0, 1, 1, 2], { m: 1, n: 2 }).series(9)).toEqual([0, 1, 1, 2, 3, 5, 8, 13, 21, 34]);
});
