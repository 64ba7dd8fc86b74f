import { Decimal } from "decimal.js";
import { doubles } from "#lib/numeric/arithmetic.js";
import { logGamma } from "#lib/numeric/gamma.js";
import { circularFlux, fluxSeries, fluxTable } from "padelab/teukolsky";
import { beforeAll, describe, expect, it } from "vitest";
import { agreement } from "../support/precision.js";
import { expectSameSeries } from "./same-series.js";
import { relative } from "./support.js";

const Wide = Decimal.clone({ precision: 60 });

describe("fluxSeries", () => {
  let series;
  beforeAll(async () => {
    series = await fluxSeries({ order: 14, digits: 45, complete: 3 });
  });

  it("derives the known closed forms", () => {
    const pi = Wide.acos(-1);
    const euler = "0.57721566490153286060651209008240243104215933593992";
    const sixth = Wide.sum(
      new Wide(6643739519).div(69854400),
      pi.pow(2).times(16).div(3),
      Wide.ln(4).plus(euler).times(-1712).div(105),
    );
    const pairs = [
      [series.coefficient(2), "-1247/336"],
      [series.coefficient(3), pi.times(4)],
      [series.coefficient(6), sixth],
      [series.coefficient(14, 2), "-52525903/154350"],
      [series.horizon.coefficient(12), "172/7"],
      [series.renormalizedL(2).coefficient(6), "-76720109901233/480698687700000"],
      [series.renormalizedL(3).coefficient(4), "-10921/271656"],
      [series.mode(2, 2).rho.coefficient(4), "-20555/10584"],
      [series.mode(2, 2).delta.coefficient(6), pi.times(428).div(105)],
      [series.mode(2, 1).horizonRho.coefficient(4), "1787/2016"],
      [series.mode(3, 1).flux.coefficient(2), "1/8064"],
    ];
    for (const [got, wanted] of pairs) expect(agreement(got, wanted)).toBeGreaterThan(44);
  });

  it("returns exact zeros as zeros", () => {
    expect(series.terms()).toHaveLength(24);
    expect(series.coefficient(1).isZero()).toBe(true);
    expect(
      series
        .mode(2, 2)
        .rho.terms()
        .filter(({ n }) => n % 2 === 1),
    ).toEqual([]);
  });

  it("derives the start of the shipped table again", () => {
    const table = fluxTable({ digits: 30 });
    expectSameSeries(table, series, 29);
    expectSameSeries(table.horizon, series.horizon, 29);
    for (const [name, part] of Object.entries(series.mode(3, 2))) expectSameSeries(table.mode(3, 2)[name], part, 29);
  });

  it("works at the lowest orders", async () => {
    expect((await fluxSeries({ order: 0 })).terms()).toEqual([{ n: 0, k: 0, coefficient: 1 }]);
    expect((await fluxSeries({ order: 3 })).at(0.1)).toBeCloseTo(1 - 12.47 / 336 + 0.004 * Math.PI, 15);
  });

  it("resums the modes to their numerical flux", () => {
    const { infinity, newtonian } = circularFlux({ a: 0, r: 16 }, { lMax: 8 });
    expect(relative(fluxTable().factorized(0.25, { lMax: 8 }), infinity / newtonian)).toBeLessThan(1e-14);
  });

  it("refuses to read past its order, and stops when aborted", async () => {
    expect(() => series.coefficient(15)).toThrow("n must be an integer from 0 to 14");
    expect(() => series.mode(10, 1)).toThrow("l must be an integer from 2 to 9");
    expect(() => series.factorized(0.6)).toThrow("light ring");
    expect(() => fluxTable({ digits: 31 })).toThrow("digits must be");
    await expect(fluxSeries({ order: 121 })).rejects.toThrow("order must be");
    await expect(fluxSeries({ order: 60, signal: AbortSignal.abort(new Error("stop")) })).rejects.toThrow("stop");
  });
});

describe("the shipped modes against the Teukolsky solver", () => {
  const [r, v] = [25, 0.2];
  it.each([
    [2, 2],
    [2, 1],
    [3, 1],
    [5, 4],
    [8, 8],
  ])("have the flux, ρ and δ of l = %i, m = %i", (l, m) => {
    const mode = fluxTable().mode(l, m);
    const { modes, infinity, horizon, newtonian } = circularFlux({ a: 0, r, l, m });
    expect(relative(mode.flux.at(v), infinity / newtonian)).toBeLessThan(1e-13);
    expect(relative(mode.horizon.at(v), horizon / newtonian)).toBeLessThan(l < 8 ? 1e-13 : 1e-6); // l = 8 starts at v^32.

    const [k, leading] = [m * v ** 3, (series) => series.terms()[0].coefficient * v ** series.terms()[0].n];
    const source = ((l + m) % 2 === 0 ? 1 - 2 / r : 1) ** 2 / (1 - 3 / r);
    const [tail, factorial] = [-2 * k, 0].map((im) => logGamma(doubles.complex, { re: l + 1, im }));
    const gain = Math.exp(2 * (tail.re - factorial.re + Math.PI * k));
    expect(relative(leading(mode.flux) * source * gain * mode.rho.at(v) ** (2 * l), infinity / newtonian)).toBeLessThan(
      1e-12,
    );
    expect(
      relative(leading(mode.horizon) * source * mode.horizonRho.at(v) ** (2 * l), horizon / newtonian),
    ).toBeLessThan(1e-12);

    // The Newtonian mode's phase is a multiple of π/2.
    const phase = tail.im + 2 * k * Math.log((4 * k) / Math.sqrt(Math.E)) + mode.delta.at(v);
    expect(Math.sin(2 * (Math.atan2(modes[0].zInfinity.im, modes[0].zInfinity.re) - phase))).toBeCloseTo(0, 12);
  });
});
