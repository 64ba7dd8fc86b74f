import {
  laplaceConditioning,
  laplaceModes,
  laplaceSeries,
  padeLaplace,
  padeLaplaceTable,
  pronySeries,
  viscoelasticity,
} from "padelab/exponentials";
import { linspace, geomspace, range } from "padelab/numeric";
import { describe, expect, it } from "vitest";
import { studentQuantile } from "#lib/exponentials/student.js";
import { curve } from "./signals.js";

const { exp, cos } = Math;
const two = {
  modes: [
    { exponent: -1, amplitude: 2 },
    { exponent: -4, amplitude: -1 },
  ],
};
const f = (t) => 2 * exp(-t) - exp(-4 * t);
const near = (values, digits) => values.map((x) => expect.closeTo(x, digits));
const rates = (modes) => modes.map((m) => m.exponent.re);

describe("the Padé-Laplace table", () => {
  it.each(["classical", "regularized"])("returns known modes from their exact series (%s)", (method) => {
    const modes = laplaceModes(laplaceSeries(two, { center: 2, terms: 4 }), { level: 2, method });
    expect(rates(modes)).toEqual(near([-4, -1], 11));
    expect(modes.map((m) => m.amplitude.re)).toEqual(near([-1, 2], 11));
  });

  it("lowers a level that is too high when it is regularised", () => {
    expect(
      laplaceModes(laplaceSeries(two, { center: 2, terms: 10 }), { level: 5, method: "regularized" }),
    ).toHaveLength(2);
  });

  it("has the trapezoidal rule's coth in place of each pole", () => {
    const { coefficients, warnings } = laplaceSeries(
      curve(range(0, 40, 0.25), (t) => exp(-t)),
      { center: 1, terms: 1 },
    );
    expect(coefficients[0]).toBeCloseTo(0.125 / Math.tanh(0.25), 14);
    expect(warnings).toEqual([]);
    expect(laplaceSeries(curve(range(5), f), { center: 1, terms: 4 }).warnings.join()).toMatch(/too short/);
  });

  it("keeps the modes that persist, and not the quadrature's pair", () => {
    const { levels, stable, rms } = padeLaplaceTable(curve(range(0, 30, 0.05), f), { center: 2, levels: 6 });
    expect(rates(stable)).toEqual(near([-4, -1], 5));
    expect(rms).toBeLessThan(1e-5);
    const pair = levels[3].modes.filter((m) => m.kind === "quadrature");
    expect(pair.map((m) => m.exponent.im * 0.05)).toEqual(near([Math.sqrt(60), -Math.sqrt(60)], 1));
  });

  it("has the determinant and the rank that the modes imply", () => {
    const { coefficients } = laplaceSeries(two, { center: 2, terms: 7, digits: 40 });
    expect(laplaceConditioning(coefficients, { level: 2 }).determinant).toBeCloseTo((2 * 9) / 18 ** 3, 15);
    expect(laplaceConditioning(coefficients, { level: 4 }).rank).toBe(2);
    expect(laplaceConditioning([1, 2, 1], { level: 2 })).toMatchObject({
      cond2: expect.closeTo(3),
      condInf: expect.closeTo(3),
    });
  });
});

describe("padeLaplace", () => {
  it.each([1e-12, 1, 1e9])("counts and finds the modes of a record that ends early, in the unit %d", (unit) => {
    const { modes, warnings } = padeLaplace(curve(linspace(0.1 * unit, 0.6 * unit, 30), (t) => f(t / unit) / unit));
    expect(rates(modes).map((x) => x * unit)).toEqual(near([-1, -4], 9));
    expect(modes.map((m) => m.amplitude.re * unit)).toEqual(near([2, -1], 9));
    expect(warnings).toEqual([]);
  });

  it("separates a baseline and a damped oscillation at uneven times", () => {
    const times = linspace(0, 1, 80).map((x) => 3 * x + 3 * x * x);
    const fit = padeLaplace(curve(times, (t) => 0.5 + 2 * exp(-0.4 * t) * cos(5 * t + 1)));
    expect(fit.baseline).toBeCloseTo(0.5, 10);
    expect(fit.modes.flatMap((m) => [m.exponent.re, m.exponent.im])).toEqual(near([0, 0, -0.4, 5, -0.4, -5], 10));
    expect([fit.modes[1].amplitude.re, fit.modes[1].amplitude.im]).toEqual(near([cos(1), Math.sin(1)], 10));
    expect(fit.at(7)).toBeCloseTo(0.5 + 2 * exp(-2.8) * cos(36), 10);
  });

  it("finds rates six decades apart on a logarithmic grid", () => {
    const { modes } = padeLaplace(
      curve(geomspace(1e-4, 1e4, 60), (t) => exp(-1e3 * t) + exp(-t) + exp(-1e-3 * t), 1e-4),
    );
    expect(rates(modes).map((x) => Math.log10(-x))).toEqual(near([-3, 0, 3], 2));
  });

  it("gives intervals that hold the truth about as often as they claim", () => {
    const hits = range(20).flatMap((seed) => {
      const { modes } = padeLaplace(
        curve(linspace(1, 4, 16), (t) => exp(-t), 0.003, seed),
        { confidence: 0.68 },
      );
      expect(modes).toHaveLength(1);
      const [{ exponentInterval: e, amplitudeInterval: a }] = modes;
      return [e[0] < -1 && -1 < e[1], a[0] < 1 && 1 < a[1]];
    });
    expect(Math.abs(hits.filter(Boolean).length / 40 - 0.68)).toBeLessThan(0.21);
    expect([studentQuantile(0.5, 1), studentQuantile(0.95, 10), studentQuantile(0.95, Infinity)]).toEqual(
      near([1, 2.22814, 1.95996], 4),
    );
  });

  it("obeys a given number of modes, and says when they do not fit", () => {
    const data = curve(linspace(0, 4, 40), f);
    const { modes, warnings } = padeLaplace(
      { ...data, errors: data.times.map(() => 1e-3) },
      { modes: 1, baseline: false },
    );
    expect(modes).toHaveLength(1);
    expect(warnings.join()).toMatch(/correlated.*times the errors/);
  });

  it("finds no mode in noise", () => {
    expect(padeLaplace(curve(range(60), () => 0, 1)).modes).toEqual([]);
  });

  it("refuses bad input by name", () => {
    const late = curve(linspace(1e4, 1e4 + 3, 12), (t) => exp(1e4 - t));
    expect(() => padeLaplace(late)).toThrow(/origin/);
    expect(padeLaplace(late, { origin: 1e4 }).modes[0].amplitude.re).toBeCloseTo(1, 9);
    expect(() => padeLaplace({ times: [0, 1, 1, 2], values: [4, 3, 2, 1] })).toThrow(/times\[2\]/);
    expect(() => padeLaplace({ times: [0, 1, 2, 3], values: [4, 3, 2] })).toThrow(/values/);
    expect(() => padeLaplace({ times: [0, 1, 2, 3], values: [4, 3, 2, 1] }, { modes: 2 })).toThrow(/modes/);
  });
});

describe("pronySeries", () => {
  it("follows a stretched exponential with positive weights", () => {
    const stretched = (t) => 0.01 + exp(-Math.sqrt(t));
    const fit = pronySeries(curve(geomspace(1e-5, 1e3, 100), stretched), { perDecade: 4 });
    expect(fit.terms.every(({ weight }) => weight > 0)).toBe(true);
    expect(fit.equilibrium).toBeCloseTo(0.01, 4);
    expect(fit.at(0.37) / stretched(0.37)).toBeCloseTo(1, 3);
  });

  it("leads to a Maxwell element's viscosity and moduli", () => {
    const { viscosity, storage, loss } = viscoelasticity({ modes: [{ exponent: -0.5, amplitude: 10 }] });
    expect([viscosity, storage(1), loss(1)]).toEqual(near([20, 8, 4], 12));
  });
});
