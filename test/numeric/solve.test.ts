import { expect, it } from "vitest";
import { findComplexRoot, findRoot, minimizeScalar, nelderMead } from "padelab/numeric";

it("finds a bracketed root to the last bit in few evaluations", () => {
  const { root, evaluations } = findRoot((x) => x ** 3 - 2, 0, 5);
  expect(root).toBeCloseTo(Math.cbrt(2), 15);
  expect(evaluations).toBeLessThan(18);
  expect(findRoot((x) => 1e-200 * (x - 1) ** 3, 3, 0).root).toBeCloseTo(1, 14);
  expect(findRoot(Math.log, 0, 3).root).toBeCloseTo(1, 15);
});

it("refuses a range with no change of sign, and a pole", () => {
  expect(() => findRoot(Math.exp, 0, 1)).toThrow(/opposite signs/);
  expect(() => findRoot(Math.tan, 1, 2)).toThrow(/by a pole/);
});

it("leaves the real axis for a complex root at any scale, and says when there is none", () => {
  const exp = ({ re, im }, shift, scale) => ({
    re: scale * (Math.exp(re) * Math.cos(im) + shift),
    im: scale * Math.exp(re) * Math.sin(im),
  });
  for (const scale of [1, 1e-200, 1e200]) {
    const { root } = findComplexRoot((z) => exp(z, 2, scale), 1);
    expect([root.re, Math.abs(root.im)]).toEqual([expect.closeTo(Math.LN2, 14), expect.closeTo(Math.PI, 14)]);
  }
  expect(() => findComplexRoot((z) => exp(z, 0, 1), 1)).toThrow(/no root found/);
});

it("minimises along a line, inside or at an end", () => {
  const { point, evaluations } = minimizeScalar((x) => x * Math.log(x), 0, 2);
  expect(point).toBeCloseTo(1 / Math.E, 7);
  expect(evaluations).toBeLessThan(35);
  expect(minimizeScalar(Math.exp, 1, 2).point).toBeCloseTo(1, 8);
});

it("walks down Rosenbrock's valley, and says when it ran out of evaluations", () => {
  const valley = ([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  const { point, converged } = nelderMead(valley, [-1.2, 1]);
  expect([...point, converged]).toEqual([expect.closeTo(1, 7), expect.closeTo(1, 7), true]);
  expect(nelderMead(valley, [-1.2, 1], { maxEvaluations: 20 }).converged).toBe(false);
});
