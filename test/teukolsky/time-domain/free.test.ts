import { describe, expect, test } from "vitest";
import { complex, linearFit, polynomial, range } from "padelab/numeric";
import { evolve, evolveAll, hyperboloidalSlicing, quasinormalMode } from "padelab/teukolsky";
import { coefficients } from "#lib/teukolsky/time-domain/equation.js";
import { chartOf } from "#lib/teukolsky/time-domain/slicing.js";

const pulse = [{ l: 2, center: 4, width: 1.5 }];
const distance = (p, q) => Math.max(...p.re.map((x, k) => Math.hypot(x - q.re[k], p.im[k] - q.im[k])));
const size = (p) => Math.max(...p.re.map((x, k) => Math.hypot(x, p.im[k])));

/** The frequencies of twelve damped exponentials, by linear prediction over steps of 2. */
function frequencies({ t, re, im }, from, to) {
  const rows = range(t.length).filter((k) => t[k] >= from && t[k] <= to - 24);
  const columns = range(12).flatMap((j) => [
    rows.flatMap((k) => [re[k + 10 * j], im[k + 10 * j]]),
    rows.flatMap((k) => [-im[k + 10 * j], re[k + 10 * j]]),
  ]);
  const { solution } = linearFit(
    columns,
    rows.flatMap((k) => [-re[k + 120], -im[k + 120]]),
  );
  const roots = polynomial([...range(12).map((j) => ({ re: solution[2 * j], im: solution[2 * j + 1] })), 1]).roots();
  return roots.map((z) => complex.mul({ re: 0, im: 0.5 }, complex.log(z)));
}

describe("the equation", () => {
  test.each([3, "RT"])("on the slicing %s has the coefficients that a change of variables gives", (name) => {
    const [a, s, m, r, h] = [0.7, -2, 3, 3.3, 1e-3];
    const { height, rho } = hyperboloidalSlicing({ a, slicing: name });
    const slopes = (f) => [(f(r + h) - f(r - h)) / (2 * h), (f(r + h) - 2 * f(r) + f(r - h)) / h ** 2];
    const [[k, bend], [once, twice]] = [slopes(height), slopes(rho)];
    const [delta, g] = [r * r - 2 * r + a * a, (a * a) / r + s * r - s - 1];
    const c = coefficients(chartOf(name), { a, s, m }, rho(r));
    const pairs = [
      [c.tt, r * r + 2 * r + 4 * k * r - k * k * delta],
      [c.tr, (2 * k * delta - 4 * r) * once],
      [c.rr, -delta * once ** 2],
      [c.t.re, bend * delta - 2 * k * g + 2 * (s * r + s + 1)],
      [c.t.im, 2 * k * a * m],
      [c.r.re, 2 * g * once - delta * twice],
      [c.r.im, -2 * a * m * once],
      [c.zero.re, (2 * (s + 1)) / r - (2 * a * a) / r ** 2],
    ];
    for (const [got, wanted] of pairs) expect(got).toBeCloseTo(wanted, 5);
  });

  test("lets nothing in at either end", () => {
    const { speeds, horizon, scri } = hyperboloidalSlicing({ a: 0, slicing: 10 });
    expect(speeds(scri)).toEqual({ ingoing: 0, outgoing: expect.closeTo(100 / 148, 14) });
    expect(speeds(horizon).outgoing).toBeCloseTo(0, 14);
  });
});

describe("a free field", () => {
  test.each([
    [0, -2, "infinity", 3],
    [0.9, -2, "infinity", 3],
    [0.9, 2, "horizon", 3],
    [0.5, 0, "infinity", "RT"],
  ])("at a = %d and s = %d rings at the quasi-normal frequency to 1e-6", async (a, s, place, slicing) => {
    const run = await evolve({ a, s, m: 2, initial: pulse, to: 150, grid: { slicing, points: 130, order: 8 } });
    const { frequency } = quasinormalMode({ s: 0 - Math.abs(s), l: 2, m: 2, n: 0, a });
    const gaps = frequencies(run[place][0], 65, 150).map((omega) => complex.abs(complex.sub(omega, frequency)));
    expect(Math.min(...gaps)).toBeLessThan(1e-6);
  });

  test.each([2, 4, 6])("converges at order %d", async (order) => {
    const problem = { a: 0, m: 2, lMax: 2, initial: pulse, to: 30 };
    const runs = await Promise.all(
      [61, 121, 241].map((points) => evolve({ ...problem, grid: { points, order, courant: 0.15, dissipation: 0.02 } })),
    );
    const [low, middle, high] = runs.map((run) => run.infinity[0]);
    expect(Math.log2(distance(low, middle) / distance(middle, high))).toBeCloseTo(order, 0);
  });

  test.each([0, 1])("of l = %d decays by Price's law at null infinity and at the horizon", async (l) => {
    const initial = [{ l, field: () => 0, rate: (r) => Math.exp(-((r - 4) ** 2)) }];
    const run = await evolve({
      a: 0,
      s: 0,
      m: 0,
      lMax: l,
      initial,
      to: 1200,
      spacing: 2,
      grid: { slicing: 20, points: 300, order: 8 },
    });
    const power = ({ t, re }) => Math.log(re[t.indexOf(1200)] / re[t.indexOf(1000)]) / Math.log(1.2);
    expect(Math.abs(power(run.infinity[l]) + l + 2)).toBeLessThan(0.1);
    expect(Math.abs(power(run.horizon[l]) + 2 * l + 3)).toBeLessThan(0.35);
  });

  test("is the same on a grid of angles as in harmonics", async () => {
    const problem = { a: 0.9, m: 1, initial: pulse, to: 25 };
    const [harmonic, grid] = await Promise.all(
      [0, 24].map((angles) => evolve({ ...problem, grid: { points: 60, angles } })),
    );
    expect(distance(harmonic.infinity[1], grid.infinity[1])).toBeLessThan(1e-4 * size(harmonic.infinity[1]));
  });
});

describe("a run", () => {
  const problem = { a: 0.5, m: 2, initial: pulse, to: 20, grid: { points: 48 } };

  test("gives the same numbers on a worker, in the order asked", async () => {
    const problems = [problem, { ...problem, m: 1, to: 30 }];
    const runs = await evolveAll(problems);
    for (const [k, run] of runs.entries()) expect(run.infinity).toEqual((await evolve(problems[k])).infinity);
  });

  test("that blows up says what to change", async () => {
    await expect(evolve({ ...problem, grid: { courant: 2.5 } })).rejects.toThrow(/unstable.*lower grid.courant/);
    const extreme = {
      ...problem,
      a: 0.9999,
      to: 3000,
      spacing: 1,
      grid: { slicing: 10, points: 60, dissipation: 0.3 },
    };
    await expect(evolve(extreme)).rejects.toThrow(/unstable.*smaller grid.slicing/);
  });

  test("reports progress and can be cancelled", async () => {
    const controller = new AbortController();
    const onProgress = ({ done }) => done > 0 && controller.abort(new Error("enough"));
    await expect(
      evolve({ ...problem, to: 1e5, spacing: 10 }, { signal: controller.signal, onProgress }),
    ).rejects.toThrow("enough");
  });

  test.each([
    [{ a: 1 }, /a must be .* at most 0.9999/],
    [{ s: 1 }, /s must be one of -2, 0, 2/],
    [{ m: 3 }, /initial\[0\].l must be an integer from 3/],
    [{ initial: [] }, /worldline must be given/],
    [{ to: undefined }, /to must be a finite number/],
    [{ to: 1e9 }, /to must be early enough/],
    [{ rwz: 2 }, /a must be 0 for the Regge/],
    [{ radii: [1] }, /radii\[0\] must be/],
    [{ grid: { point: 100 } }, /each key of grid/],
    [{ grid: { slicing: "HH" } }, /slicing must be a number/],
    [{ grid: { harmonics: 1 } }, /harmonics must be an integer from 3/],
    [{ initial: [{ l: 2, field: (r) => r }] }, /initial field at r = Infinity/],
  ])("refuses %j", async (change, message) => {
    await expect(evolve({ ...problem, ...change })).rejects.toThrow(message);
  });
});
