import { expect, it } from "vitest";
import { linspace, rationalFit } from "padelab/numeric";

const x = linspace(0.1, 1, 30);

it("recovers a rational function from its samples", () => {
  const fit = rationalFit(
    x,
    x.map((t) => (2 + t) / (1 - t + (t * t) / 2)),
    { m: 1, n: 2 },
  );
  [2, 1, 1, -1, 0.5].forEach((c, k) => expect([...fit.numerator, ...fit.denominator][k]).toBeCloseTo(c, 8));
  expect(Math.abs(fit.poles[0].im)).toBeCloseTo(1, 7);
});

it("keeps the Taylor coefficients that it is given, and beats the Padé approximant", () => {
  const fit = rationalFit(x, x.map(Math.exp), { m: 2, n: 2, taylor: [1, 1] });
  expect(fit.taylor(1)[1]).toBeCloseTo(1, 14);
  expect(Math.abs(fit.at(1) - Math.E)).toBeLessThan(0.02 * Math.abs(19 / 7 - Math.E));
  expect(() => rationalFit([1, 2], [1, 2], { m: 2, n: 2 })).toThrow(/points/);
});
