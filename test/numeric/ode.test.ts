import { expect, it } from "vitest";
import { linspace, solveOde } from "padelab/numeric";

const oscillator = (t, y, slope) => slope.set([y[1], -y[0]]);

it.each([30, -30])("follows a sine to 1e-13 between its steps, up to t = %i", (end) => {
  const times = linspace(0, end, 500);
  const [sine] = solveOde(oscillator, [0, 1], [0, end], { tolerance: 1e-14 }).sample(times);
  expect(Math.max(...times.map((t, k) => Math.abs(sine[k] - Math.sin(t))))).toBeLessThan(1e-13);
});

it("closes an eccentric Kepler orbit", () => {
  const kepler = (t, [x, y, u, v], slope) => slope.set([u, v, -x / Math.hypot(x, y) ** 3, -y / Math.hypot(x, y) ** 3]);
  const { y, at } = solveOde(kepler, [0.4, 0, 0, 2], [0, 2 * Math.PI], { tolerance: 1e-15, dense: false });
  expect(Math.hypot(y[0] - 0.4, y[1])).toBeLessThan(1e-13);
  expect(() => at(1)).toThrow(/dense must be true/);
});

it("locates events by direction and stops at a terminal one", () => {
  const events = [
    { condition: (t, y) => y[0], direction: -1 },
    { condition: (t) => t - 10, terminal: true },
  ];
  const solution = solveOde(oscillator, [0, 1], [0, Infinity], { events });
  expect(solution.events.map(({ t }) => t)).toEqual([Math.PI, 3 * Math.PI, 10].map((t) => expect.closeTo(t, 11)));
  expect([solution.stopped, solution.y[0], solution.times.at(-1)]).toEqual([
    true,
    expect.closeTo(Math.sin(10), 11),
    10,
  ]);
  expect(() => solution.at(10.01)).toThrow(/at most 10/);
});

it("says where a solution blows up, and when steps run out", () => {
  expect(() => solveOde((t, y, slope) => (slope[0] = y[0] ** 2), [1], [0, 2])).toThrow(
    /cannot pass t = (0\.9999|1\.0000)/,
  );
  expect(() => solveOde(oscillator, [0, 1], [0, 100], { maxSteps: 10 })).toThrow(/10 steps reached only/);
});
