import fc from "fast-check";
import { expect, test } from "vitest";
import { fractions } from "#lib/numeric/exact.js";
import * as series from "#lib/numeric/series.js";
import { ArgumentError, taylor } from "padelab/numeric";
import { agreement, listAgreement } from "../support/precision.js";
import peer from "./fixtures/peer-values.json";

test("series operations undo each other exactly", () => {
  const F = fractions;
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 6 }), (tail) => {
      const a = [0, 2, ...tail].map((x) => F.from(x));
      const e = series.seriesExp(F, a);
      expect(series.seriesLog(F, e)).toEqual(a);
      expect(series.seriesQuotient(F, series.seriesProduct(F, a, e), e)).toEqual(a);
      expect(series.seriesPower(F, series.seriesProduct(F, e, e), F.from("1/2"))).toEqual(e);
      const z = series.padded(F, [F.zero, F.one], a.length);
      expect(series.seriesComposition(F, a, series.seriesReversion(F, a))).toEqual(z);
    }),
  );
});

test.each(Object.keys(peer.taylor))("%s agrees with mpmath", (formula) => {
  const got = taylor(formula, { order: 8, center: 0.3, digits: 50 });
  expect(listAgreement(got, peer.taylor[formula])).toBeGreaterThan(49);
});

test.each([
  ["tan(z)", "0 1 0 1/3 0 2/15"],
  ["x/(exp(x) - 1)", "1 -1/2 1/12 0 -1/720 0"],
  ["(sin(z) - z + z^3/6)/z^5", "1/120 0 -1/5040 0 1/362880 0"],
  ["cot(z) - 1/z", "0 -1/3 0 -1/45 0 -2/945"],
  ["sqrt(4 + 8z)", "2 2 -1 1 -5/4 7/4"],
  ["sin(z)^2 + cos(z)**2", "1 0 0 0 0 0"],
  ["exp(log(1 + z/3))", "1 1/3 0 0 0 0"],
  ["z^100 + 0.1", "1/10 0 0 0 0 0"],
  ["0", "0 0 0 0 0 0"],
])("%s has its known series, exactly and rounded", (formula, known) => {
  expect(taylor(formula, { order: 5, exact: true }).join(" ")).toBe(known);
  expect(listAgreement(taylor(formula, { order: 5 }), known.split(" "))).toBeGreaterThan(15.5);
});

test("a coefficient that is the small rest of a large cancellation is right", () => {
  const last = taylor("exp(50z) * exp(-49z)", { order: 100, digits: 30 })[100];
  expect(agreement(last, taylor("exp(z)", { order: 100, exact: true })[100])).toBeGreaterThan(29);
});

test("complex formulas and centres give pairs", () => {
  const wanted = [
    { re: 1, im: 0 },
    { re: 0, im: 1 },
    { re: -0.5, im: 0 },
  ];
  expect(taylor("exp(i z)", { order: 2, complex: true })).toEqual(wanted);
  expect(taylor("1/z", { order: 1, center: { re: 0, im: 1 } })).toEqual([
    { re: 0, im: -1 },
    { re: 1, im: 0 },
  ]);
});

test.each([
  ["1/z^2", {}, /pole of order 2/],
  ["1/sin(z)", { center: 0 }, /pole of order 1/],
  ["log(z)", {}, /branch point/],
  ["sqrt(1 - z)", { center: 1 }, /branch point/],
  ["exp(1/z)", {}, /argument has a pole/],
  ["1/(z - z)", {}, /divides by zero/],
  ["exp(i z)", {}, /complex must be true/],
  ["exp(1 + z)", { exact: true }, /exp\(1\) is not rational/],
  ["sqrt(2 + z)", { exact: true }, /not rational/],
  ["exp(z)", { order: 200 }, /beyond the range of doubles/],
  ["a z", {}, /got "z"/],
  ["1 +", {}, /well formed/],
  ["constructor(z)", {}, /each function/],
  ["f(z) = z", {}, /made of numbers/],
  ["z.re", {}, /made of numbers/],
  ["z", { order: 1e9 }, /order must be/],
  ["z", { centre: 1 }, /centre/],
])("%s with %o is refused with its cause", (formula, options, message) => {
  const call = () => taylor(formula, { order: 3, ...options });
  expect(call).toThrow(message);
  expect(call).toThrow(ArgumentError);
});
