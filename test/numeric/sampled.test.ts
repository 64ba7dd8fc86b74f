import { expect, it } from "vitest";
import {
  argMax,
  argMin,
  cubicSpline,
  linspace,
  geomspace,
  mean,
  median,
  quantile,
  range,
  seededRandom,
  standardDeviation,
  sum,
  trapezoid,
  unwrapPhase,
} from "padelab/numeric";

it("reproduces a cubic, its derivatives and its integral with a spline on uneven points", () => {
  const points = [-1, 0, 0.3, 1.5, 2, 4];
  for (const ends of ["not-a-knot", [1, 46]]) {
    const spline = cubicSpline(
      points,
      points.map((x) => x ** 3 - 2 * x),
      { ends },
    );
    const found = [
      spline.at(3),
      spline.derivative(1),
      spline.derivative(-0.5, 2),
      spline.integral(1, 3),
      spline.integral(),
    ];
    expect(found).toEqual([21, 1, -3, 12, 48.75].map((value) => expect.closeTo(value, 12)));
  }
});

it("makes a line of two points, a parabola of three, and natural ends on request", () => {
  expect(cubicSpline([0, 2], [1, 5]).at(0.5)).toBeCloseTo(2, 14);
  expect(cubicSpline([0, 1, 3], [0, 1, 9], { extrapolate: true }).at(4)).toBeCloseTo(16, 13);
  expect(cubicSpline([0, 1, 3], [0, 1, 9], { ends: "natural" }).derivative(3, 2)).toBeCloseTo(0, 13);
  expect(() => cubicSpline([0, 1], [0, 1]).at(2)).toThrow(/within the data/);
  expect(() => cubicSpline([0, 1, 1], [0, 1, 2])).toThrow(/points\[2\]/);
});

it("makes grids that hit their ends", () => {
  expect(linspace(0, 1, 11)[3]).toBe(0.3);
  expect(geomspace(1, 1000, 4)).toEqual([1, 10, 100, 1000]);
  expect([range(3), range(5, 0, -2), range(1, 1.3, 0.1).length]).toEqual([[0, 1, 2], [5, 3, 1], 3]);
});

it("summarises samples and unwraps a phase", () => {
  const data = [10, 2, 9, 1];
  expect([median(data), quantile(data, 1), mean(data), argMax(data), argMin(data)]).toEqual([5.5, 10, 5.5, 0, 3]);
  expect([sum([1e100, 1, -1e100]), standardDeviation([1, 3, 5]), trapezoid([0, 1, 3], [0, 1, 3])]).toEqual([1, 2, 4.5]);
  expect(unwrapPhase(range(50).map((k) => Math.atan2(Math.sin(-2 * k), Math.cos(2 * k))))[49]).toBeCloseTo(-98, 12);
});

it("draws reproducible numbers with the right moments", () => {
  const draw = (seed, kind) => ((random) => range(40_000).map(() => random[kind]()))(seededRandom(seed));
  const [uniform, normal] = [draw(0, "uniform"), draw(1, "normal")];
  expect(draw(0, "uniform")[999]).toBe(uniform[999]);
  expect(new Set([0, 1, -1, 2 ** 32].map((seed) => seededRandom(seed).uniform())).size).toBe(4);
  expect([mean(uniform), standardDeviation(uniform)]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(12 ** -0.5, 2)]);
  expect(Math.abs(mean(normal)) + Math.abs(standardDeviation(normal) - 1)).toBeLessThan(0.02);
  expect(mean(normal.map((x) => +(x > 1)))).toBeCloseTo(0.1587, 2);
});
