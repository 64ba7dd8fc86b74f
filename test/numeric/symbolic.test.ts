import { expect, it } from "vitest";
import { expression } from "padelab/numeric";
import { polarToCartesian } from "#lib/numeric/polar.js";
import { expressions } from "#lib/numeric/symbolic.js";

it("multiplies and divides closed forms exactly, and reads back what it prints", () => {
  const square = expressions.mul(expression("1/2 - pi nu"), expression("1/2 + nu pi"));
  expect(String(square)).toBe("1/4 - nu^2 pi^2");
  expect(square.toLatex()).toBe("\\frac{1}{4} - \\nu^{2} \\pi^{2}");
  const quotient = expressions.div(square, expression("2 nu"));
  expect(String(expression(String(quotient)))).toBe("1/8 nu^-1 - 1/2 nu pi^2");
  expect(quotient.coefficient({ nu: 1 }).at()).toBeCloseTo(-(Math.PI ** 2) / 2, 14);
});

it("refuses malformed text, a missing value and division by a sum", () => {
  for (const text of ["", "1 +", "2 (a + b)", "a^1.5", "1e-3"]) expect(() => expression(text)).toThrow(/text must be/);
  expect(() => expression("nu").at()).toThrow(/nu must be given a value/);
  expect(() => expressions.div(expressions.one, expression("1 + nu"))).toThrow(/one term/);
});

it("turns polar samples into Cartesian ones to rounding", () => {
  const angles = Float64Array.from({ length: 999 }, (_, k) => (k - 500) / 37);
  const [re, im] = [angles.map(() => 2), angles.slice()];
  polarToCartesian(re, im);
  angles.forEach((angle, k) =>
    expect(Math.hypot(re[k] - 2 * Math.cos(angle), im[k] - 2 * Math.sin(angle))).toBeLessThan(1e-14),
  );
});
