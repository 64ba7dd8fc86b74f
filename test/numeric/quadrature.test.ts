import { expect, it } from "vitest";
import { gaussLegendre, integrate, sum, tanhSinh } from "padelab/numeric";

const { PI, exp, sqrt, log, sin, cos } = Math;

it("integrates degree 2n - 1 exactly with n Gauss-Legendre nodes", () => {
  for (const n of [1, 2, 5, 20, 101, 1000]) {
    const { nodes, weights } = gaussLegendre(n, 0, 1);
    expect(sum(weights)).toBeCloseTo(1, 14);
    expect(2 * n * sum(nodes.map((x, k) => weights[k] * x ** (2 * n - 1)))).toBeCloseTo(1, 12);
  }
});

const cases = [
  ["a high power", (x) => x ** 30, -1, 1, 2 / 31],
  ["reversed limits", sin, PI, 0, -2],
  ["a zero integral", cos, 0, PI, 0],
  ["a logarithm at the end", log, 0, 1, -1],
  ["a root at the end", (x) => sqrt(1 - x * x), -1, 1, PI / 2],
  ["the whole line", (x) => exp(-x * x), -Infinity, Infinity, sqrt(PI)],
  ["a slow tail", (x) => 1 / (1 + x * x), 1, Infinity, PI / 4],
  ["a left tail", exp, -Infinity, 1, Math.E],
  ["an empty range", exp, 2, 2, 0],
];
for (const rule of [integrate, tanhSinh]) {
  it.each(cases)(`${rule.name} meets its error estimate on %s`, (_, f, a, b, exact) => {
    const { value, error, converged } = rule(f, a, b);
    expect(converged).toBe(true);
    expect(Math.abs(value - exact)).toBeLessThanOrEqual(error + 1e-15);
    expect(error).toBeLessThan(3e-12);
  });

  it(`${rule.name} takes complex values, and reports divergence and NaN`, () => {
    const { value } = rule((x) => ({ re: cos(x), im: sin(x) }), 0, PI / 2);
    expect(Math.hypot(value.re - 1, value.im - 1)).toBeLessThan(1e-14);
    expect(rule((x) => 1 / (1 - x), 0, 1).converged).toBe(false);
    expect(() => rule(sqrt, -1, 1)).toThrow(/must be finite; got NaN/);
  });
}

it("uses breakpoints at kinks, and exact distances at singular ends", () => {
  expect(integrate((x) => Math.abs(x - 1), 0, 3, { breakpoints: [1] })).toMatchObject({
    value: expect.closeTo(2.5, 14),
    evaluations: 42,
  });
  expect(tanhSinh((x, below, above) => 1 / sqrt(below * above), 2, 5).value).toBeCloseTo(PI, 14);
  const blind = tanhSinh((x) => 1 / sqrt(1 - x), 0, 1);
  expect(blind.converged).toBe(false);
  expect(Math.abs(blind.value - 2)).toBeLessThan(3 * blind.error);
});
