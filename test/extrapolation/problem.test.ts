import { describe, expect, test } from "vitest";
import { analyticProblem, conformalMap, InfeasibleError, phaseFromModulus } from "padelab/extrapolation";
import { resonanceAmplitude, sampleOnCut, twoPoleAmplitude } from "padelab/models";
import { complex, linspace } from "padelab/numeric";
import { expectContainment } from "./admissible.js";

const { abs, add, sub, mul, div, polar } = complex;
const gap = (a, b) => abs(sub(a, b));
const cuts = [0, 10];
const map = conformalMap(cuts, 30);
const angles = [...linspace(0, Math.PI / 2, 101)];
const s = angles.map((angle, k) => (k === 100 ? 30 : map.point(angle)));
const model = { ...sampleOnCut(twoPoleAmplitude, { cuts, to: 30 }), bound: (x) => abs(twoPoleAmplitude(x)) };
const resid = analyticProblem({ ...model, poles: [8, 9] }, { terms: 100 });

test("the truth lies in every PNEX and CAEX disc of random admissible problems", () => {
  for (let seed = 0; seed < 12; seed++) expectContainment(seed);
});

test("with f known all round, the Cauchy and Poisson integrals give f itself, inside, near and on the cuts", () => {
  const f = (x) => div(1, sub(2, map.zeta(x)));
  const problem = analyticProblem(
    { cuts, s, data: s.map(f), errors: s.map((x) => 0.01 + x / 1000), bound: 3, background: f },
    { terms: 20 },
  );
  for (const x of [5, { re: 12, im: -3 }, { re: 15, im: 1e-4 }, 10, 15, 10.001, 100, -4, { re: -4, im: -1e-3 }]) {
    expect(gap(problem.cyex(x).value, f(x))).toBeLessThan(1e-7);
    expect(gap(problem.pnex(x).value, f(x))).toBeLessThan(1e-7);
  }
  expect(problem.distance().value).toBeLessThan(1e-8);
});

describe("a problem whose optimum is the constant 2, by duality", () => {
  const data = angles.map((angle) => add(2, polar(0.5, -Math.acos(2 * Math.cos(angle) - 1))));
  const problem = analyticProblem({ cuts, s, data, errors: 0.5, bound: 2 });

  test("M₀ and ε₀₀ converge to it like 1/N, and the square section stays below", () => {
    for (const [root, exact] of [
      [problem.emzero(), 2],
      [problem.epzero(), 0.5],
    ]) {
      const [, half, all] = root.convergence.map(({ value }) => value);
      expect(Math.abs(all / exact - 1)).toBeLessThan(1e-3);
      expect(Math.abs((2 * all - half) / exact - 1)).toBeLessThan(2e-4);
      expect(root.mismatch).toBeLessThan(1e-9);
    }
    expect(problem.emzero({ section: "square" }).value).toBeLessThan(2);
  });

  test("its extremal functions are that constant", () => {
    for (const name of ["exe0", "exm0", "exe00"])
      expect(gap(problem[name]({ re: 4, im: 3 }).value, 2)).toBeLessThan(5e-3);
  });

  test("the trade-off curve passes through it", () => {
    const { epsilon, M } = problem.tradeOff([0.25]);
    expect([epsilon[0], M[0]]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(2, 2)]);
  });
});

test("extremal functions lie on the rim of the CAEX disc", () => {
  const point = { re: 6, im: 2 };
  const { value, radius } = resid.caex(point);
  for (const sign of [1, -1, polar(1, 2)])
    expect(gap(resid.exex(point, { sign }).value, value)).toBeCloseTo(radius, 10);
  expect(gap(resid.exex(point, { zeros: [3] }).value, value)).toBeLessThan(radius);
});

test("residues at real and complex poles lie in their discs, which shrink with the errors", () => {
  resid.residues({ epsilon: 1e-4 }).forEach(({ caex, pnex }, k) => {
    expect(gap(caex.value, [5, 2.5][k])).toBeLessThan(caex.radius);
    expect(caex.radius).toBeLessThan(Math.min(pnex.radius, 0.05));
  });
  const pole = { re: 12, im: 4 };
  const f = (x) => div(1, mul(sub(x, pole), sub(x, complex.conj(pole))));
  const problem = analyticProblem(
    { cuts, s, data: s.map(f), errors: 1e-7, bound: 0.01, poles: [pole] },
    { terms: 100 },
  );
  const [{ caex }] = problem.residues();
  expect(gap(caex.value, { re: 0, im: -1 / 8 })).toBeLessThan(caex.radius);
  expect(caex.radius).toBeLessThan(1e-4);
  expect(() => problem.caex(pole)).toThrow(/residues/);
});

test("a known zero tightens the disc, which still holds the truth", () => {
  const f = (x) => sub(map.zeta(x), map.zeta(5));
  const discs = [[], [5]].map((zeros) =>
    analyticProblem({ cuts, s, data: s.map(f), errors: 0.01, bound: 2, zeros }, { terms: 60 }),
  );
  const [plain, known] = discs.map((problem) => problem.caex(4));
  expect(gap(known.value, f(4))).toBeLessThan(known.radius);
  expect(known.radius).toBeLessThan(plain.radius / 3);
  expect(discs[1].caex(5)).toMatchObject({ value: { re: 0, im: 0 }, radius: 0 });
});

test("a missing pole makes the data infeasible, and the error's least M and ε make them feasible", () => {
  const problem = analyticProblem({ ...model, poles: [8] }, { terms: 35 });
  expect(() => problem.pnex(5, { epsilon: 1e-3 })).toThrow(InfeasibleError);
  expect(problem.cyex(5, { epsilon: 1e-3 }).warnings.join()).toMatch(/No analytic function/);
  const error = (() => {
    try {
      return problem.caex(5, { epsilon: 1e-3 });
    } catch (thrown) {
      return thrown;
    }
  })();
  expect(error.message).toMatch(/least feasible M is .* least feasible epsilon is/);
  expect(problem.caex(5, { epsilon: 1e-3, M: 1.01 * error.leastM }).radius).toBeGreaterThan(0);
  expect(problem.caex(5, { epsilon: 1.01 * error.leastEpsilon }).radius).toBeGreaterThan(0);
  expect(problem.distance({ epsilon: 0.99 * error.leastEpsilon }).feasible).toBe(false);
});

test("the scan finds a valley narrower than its grid, and allows the true pole", async () => {
  const problem = analyticProblem({ ...model, poles: [8] }, { terms: 35 });
  const { allowed, best } = await problem.scan({ kind: "pole", re: [8.3, 9.6], count: 6, epsilon: 1e-4 });
  expect(allowed).toHaveLength(1);
  expect(allowed[0][0] < 9 && 9 < allowed[0][1] && allowed[0][1] - allowed[0][0] < 0.05).toBe(true);
  expect(best.s).toBeCloseTo(9, 1);
  await expect(problem.scan({ kind: "pole", re: [8, 12] })).rejects.toThrow(/off the cuts/);
});

test("the map finds a complex pair of poles, and can be cancelled", async () => {
  const f = (x) => div(1, add(mul(sub(x, 14), sub(x, 14)), 9));
  const problem = analyticProblem({ cuts, s, data: s.map(f), errors: 1e-5, bound: 0.01 }, { terms: 24 });
  const options = { kind: "pole", re: [11, 18], im: [0, 6], count: 9 };
  const { best, ratio } = await problem.region(options);
  expect(gap(best.s, { re: 14, im: 3 })).toBeLessThan(0.01);
  expect(best.ratio).toBeLessThan(1);
  expect(ratio[8][0]).toBeGreaterThan(1);
  await expect(problem.region({ ...options, signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
});

test("the phase beyond the data follows from the modulus", () => {
  const data = {
    ...sampleOnCut(resonanceAmplitude, { cuts: [5, 0], to: 2 }),
    modulus: (x) => abs(resonanceAmplitude(x)),
  };
  for (const margin of [1, 1.26]) {
    const { at } = phaseFromModulus(data, { margin });
    for (const x of [2.6, 3.5, 4.7]) expect(gap(at(x), resonanceAmplitude(x)) / abs(at(x))).toBeLessThan(0.02);
  }
});

test("M₀ is zero when zero fits the data", () => {
  expect(analyticProblem({ cuts, s, data: s.map(() => 0.5), errors: 1 }, { terms: 8 }).emzero().value).toBe(0);
});

test("the order of the points does not matter, and even steps in s get a warning", () => {
  const reversed = { s: model.s.toReversed(), data: model.data.toReversed(), errors: model.errors.toReversed() };
  expect(analyticProblem({ ...model, ...reversed, poles: [8, 9] }, { terms: 100 }).caex(5)).toEqual(resid.caex(5));
  expect(resid.warnings).toEqual([]);
  const even = [...linspace(10, 30, 51)];
  const coarse = analyticProblem({ ...model, s: even, data: even.map(twoPoleAmplitude) }, { terms: 8 });
  expect(coarse.cyex(5).warnings.join()).toMatch(/too coarse near the threshold/);
});

test.each([
  [{ s: [10, 12, 12, 30] }, /s\[2\] must be different from s\[1\]/],
  [{ s: [11, 12, 13, 30] }, /the threshold/],
  [{ errors: [1, 1, 0, 1] }, /errors\[2\] must be a finite number above 0/],
  [{ data: [1, 1, 1] }, /data must be a list of 4/],
  [{ data: [1, NaN, 1, 1] }, /data\[1\]/],
  [{ cuts: [20, 10] }, /cuts\[0\]/],
  [{ bound: (x) => x }, /bound\(-/],
  [{ poles: [-1] }, /poles\[0\] must be a point off the cuts/],
  [{ error: 1 }, /each key/],
])("%o is refused by name", (fault, message) => {
  expect(() => analyticProblem({ cuts, s: [10, 12, 15, 30], data: [1, 1, 1, 1], errors: 1, ...fault })).toThrow(
    message,
  );
});

test("the end of the data, and a CAEX point on a cut, are refused", () => {
  expect(() => resid.cyex(30)).toThrow(/s0/);
  expect(() => resid.caex(15)).toThrow(/off the cuts/);
});
