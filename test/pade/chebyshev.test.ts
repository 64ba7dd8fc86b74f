import { expect, it } from "vitest";
import { economize } from "padelab/pade";

it("economises x³ on [-1, 1] to 3x/4, with the error 1/4", () => {
  const { coefficients, error } = economize([0, 0, 0, 1], { interval: [-1, 1], degree: 2 });
  expect(coefficients.map((c) => c + 0)).toEqual([0, 0.75, 0]);
  expect(error).toBe(0.25);
});

it("returns the polynomial itself when nothing is dropped, on any interval", () => {
  const p = [1, -2, 3, 0.5, -7];
  const whole = economize(p, { interval: [0.2, 0.9], degree: 4 });
  p.forEach((c, k) => expect(whole.coefficients[k]).toBeCloseTo(c, 11));
  expect(whole.at(2)).toBeCloseTo(-99, 10);
  expect(() => economize(p, { interval: [1, 1], degree: 2 })).toThrow(/a < b/);
});
