import { Decimal } from "decimal.js";
import { circularFlux, fluxSeries, fluxTable } from "padelab/teukolsky";
import { describe, expect, it } from "vitest";
import { agreement } from "../support/precision.js";
import { describeReference } from "../support/reference.js";
import { expectSameSeries } from "./same-series.js";
import { referenceRows } from "./support.js";

const published = (rows) => ({
  order: 44,
  terms: () => rows.map(([n, k, coefficient]) => ({ n: Number(n), k: Number(k), coefficient })),
});

describeReference("the 22PN series against the Black Hole Perturbation Toolkit", () => {
  it("agrees to 37 digits when derived, and to 29 in the shipped table", async () => {
    const modes = referenceRows("pn-series/schwarzschild_flux_modes.csv");
    for (const [series, digits] of [
      [await fluxSeries({ order: 44, digits: 40 }), 37],
      [fluxTable({ digits: 30 }), 29],
    ]) {
      expectSameSeries(series, published(referenceRows("pn-series/schwarzschild_flux_infinity.csv")), digits);
      expectSameSeries(series.horizon, published(referenceRows("pn-series/schwarzschild_flux_horizon.csv")), digits);
      for (const label of new Set(modes.map(([l, m]) => `${l},${m}`))) {
        const rows = modes.filter(([l, m]) => `${l},${m}` === label).map((row) => row.slice(2));
        expectSameSeries(series.mode(...label.split(",").map(Number)).flux, published(rows), digits);
      }
    }
  });
});

describe("the 30PN series", () => {
  it("is what the shipped table holds, and meets the numerical flux down to its last order", async () => {
    const [series, table] = [await fluxSeries({ order: 60, digits: 72, complete: 2 }), fluxTable({ digits: 30 })];
    expectSameSeries(table, series, 29);
    expectSameSeries(table.horizon, series.horizon, 29);
    for (const [name, part] of Object.entries(series.mode(2, 1))) expectSameSeries(table.mode(2, 1)[name], part, 29);

    // At v = 0.04 each order is worth more than a digit, so a wrong coefficient of v^60 would show.
    const flux = circularFlux({ a: 0, r: 625 }, { digits: 72, tolerance: 1e-70 });
    const Wide = Decimal.clone({ precision: 80 });
    const digitsAt = (part, side, order) =>
      agreement(part.at("0.04", { order }), new Wide(flux[side]).div(flux.newtonian));
    expect(digitsAt(series, "infinity", 60)).toBeGreaterThan(digitsAt(series, "infinity", 59) + 0.4);
    expect(digitsAt(series, "infinity", 60)).toBeGreaterThan(66);
    expect(digitsAt(series.horizon, "horizon", 60)).toBeGreaterThan(digitsAt(series.horizon, "horizon", 59) + 0.4);
    expect(digitsAt(series.horizon, "horizon", 60)).toBeGreaterThan(55);
  });
});
