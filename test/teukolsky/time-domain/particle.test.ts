import { describe, expect, test } from "vitest";
import { linspace, range, sum } from "padelab/numeric";
import {
  absorbedFlux,
  circularFlux,
  circularOrbit,
  equatorialField,
  evolve,
  evolveCircular,
  finiteRadii,
  geodesicWorldline,
  particleWaveform,
  radiatedFlux,
  recoil,
  strainModes,
} from "padelab/teukolsky";
import { deltaOf } from "#lib/teukolsky/time-domain/delta.js";
import { runPlan } from "#lib/teukolsky/time-domain/evolve.js";
import { planOf } from "#lib/teukolsky/time-domain/problem.js";

const relative = (got, wanted) => Math.abs(got / wanted - 1);
const distance = (p, q, from = 0) =>
  Math.max(...p.re.slice(from).map((x, k) => Math.hypot(x - q.re[from + k], p.im[from + k] - q.im[from + k])));
const size = (p) => Math.max(...p.re.map((x, k) => Math.hypot(x, p.im[k])));

describe("a delta function", () => {
  test.each([
    ["corrected", 7],
    ["cubic", 3],
    ["linear", 1],
    [{ spread: 4 }, 1],
    [{ gaussian: 3 }, 1],
  ])("%j is exact to degree %d", (shape, degree) => {
    const [delta, place, out] = [deltaOf(shape), 0.37, new Float64Array(3)];
    const moment = (n, power) =>
      sum(range(-30, 31).map((i) => (delta.write(i - place, out, 0), out[n] * (i - place) ** power)));
    for (const n of range(3)) {
      for (const power of range(degree + 1)) {
        if (shape === "corrected" || power <= n + Math.min(1, degree))
          expect(moment(n, power)).toBeCloseTo(power === n ? [1, 1, 2][n] : 0, 5);
      }
    }
  });
});

describe("a geodesic", () => {
  test("turns at the radii asked for", () => {
    const { r } = geodesicWorldline({ a: -0.6, periapsis: 8, apoapsis: 15 }, { to: 500 });
    expect(Math.min(...r)).toBeCloseTo(8, 3);
    expect(Math.max(...r)).toBeCloseTo(15, 9);
  });

  test("falls from rest as in the closed form", () => {
    const { t, r } = geodesicWorldline({ a: 0, r: 10, angularMomentum: 0 }, { to: 1000 });
    const k = r.findIndex((radius) => radius < 2.5);
    const eta = Math.acos(r[k] / 5 - 1);
    const tangent = Math.tan(eta / 2);
    expect(t[k]).toBeCloseTo(2 * Math.log((2 + tangent) / (2 - tangent)) + 4 * (eta + 2.5 * (eta + Math.sin(eta))), 8);
  });

  test("inside the separatrix is refused", () => {
    expect(() => geodesicWorldline({ a: 0, periapsis: 4.2, apoapsis: 12 }, { to: 10 })).toThrow(/separatrix/);
  });
});

describe("a circular orbit", () => {
  test.each([
    [0.9, 4, 3],
    [0, 8, 2],
    [-0.7, 9, 1],
  ])("at a = %d, r = %d, m = %d has the frequency domain's fluxes", async (a, r, m) => {
    const run = await evolveCircular({ a, r, m }, { grid: { points: 110 }, estimateError: false });
    const exact = circularFlux({ a, r, m });
    expect(relative(run.infinity, exact.infinity)).toBeLessThan(1e-5);
    expect(relative(run.horizon, exact.horizon)).toBeLessThan(1e-4);
    expect(relative(run.horizonByIntegrals, exact.horizon)).toBeLessThan(1e-3);
  });

  test("on a coarse grid has an error estimate that covers its error", async () => {
    const source = { a: 0.5, r: 6, m: 2 };
    const run = await evolveCircular(source, { grid: { points: 64 } });
    expect(relative(run.horizon, circularFlux(source).horizon)).toBeLessThan(run.error.horizon);
    expect(run.error.horizon).toBeLessThan(0.1);
  });

  const worldline = geodesicWorldline({ a: 0, r: 8 }, { to: 330 });
  const { omega, timeDilation } = circularOrbit({ a: 0, r: 8 });

  test("of a scalar charge has the monopole 1/u^t", async () => {
    const run = await evolve({ worldline, s: 0, m: 0, lMax: 0, switchOn: 40, grid: { points: 80 } });
    // The switching on leaves a tail in 1/u.
    const { t, re } = run.infinity[0];
    const limit = 2 * re[t.indexOf(300)] - re[t.indexOf(160)];
    expect(relative(limit * Math.SQRT1_2, 1 / timeDilation)).toBeLessThan(2e-3);
  });

  test("has the usual sign of h22, loses J = E/Ω, and extrapolates to null infinity", async () => {
    const run = await evolve({ worldline, m: 2, lMax: 2, to: 300, radii: [100, 200, 400, 800], grid: { points: 90 } });
    const [mode] = strainModes(run);
    expect(Math.cos(mode.phase.at(-1) - 2 * omega * 300)).toBeLessThan(-0.8);
    expect(relative(mode.frequency.at(-1), 2 * omega)).toBeLessThan(1e-3);
    const flux = radiatedFlux([mode]);
    expect(relative(flux.angularMomentum.at(-1) * omega, flux.energy.at(-1))).toBeLessThan(1e-3);
    const { infinity, radii, extrapolate } = finiteRadii(run, { l: 2 });
    expect(relative(Math.abs(radii[3].phase.at(-1) - infinity.phase.at(-1)), 1 / (omega * 800))).toBeLessThan(0.02);
    expect(extrapolate(3).phase.at(-1)).toBeCloseTo(infinity.phase.at(-1), 4);
    expect(() => absorbedFlux([run])).toThrow(/runs\[0\].s must be 2/);
    expect(() => radiatedFlux([mode, mode])).toThrow(/listed once/);
  });

  test("far out radiates momentum at Fitchett's rate, along the particle's motion", async () => {
    const r = 40;
    const far = geodesicWorldline({ a: 0, r }, { to: 1400 });
    const { modes } = await particleWaveform(far, {
      lMax: 4,
      m: [1, 2, 3, 4],
      switchOn: 700,
      spacing: 2,
      estimateError: false,
      grid: { points: 110 },
    });
    const { t, flux, velocity } = recoil(modes);
    const angle = t.at(-1) / r ** 1.5;
    const along = flux.im.at(-1) * Math.cos(angle) - flux.re.at(-1) * Math.sin(angle);
    const rate = (464 / 105) * r ** -5.5 * (1 - 452 / 87 / r + ((309 / 58) * Math.PI) / r ** 1.5);
    expect(relative(along, rate)).toBeLessThan(0.02);
    expect(relative(Math.hypot(velocity.re.at(-1), velocity.im.at(-1)), rate * r ** 1.5)).toBeLessThan(0.05);
  });
});

describe("an eccentric orbit", () => {
  const worldline = geodesicWorldline({ a: 0.8, periapsis: 4, apoapsis: 8 }, { to: 120 });
  const problem = { worldline, m: 2, to: 60, switchOn: 30 };

  test.each([
    [-2, 6],
    [2, 8],
    [0, 4],
  ])("with s = %d at order %d is the same on the vector and the plain path", async (s, order) => {
    const [vector, plain] = await Promise.all(
      [false, true].map((plain) => runPlan({ ...planOf({ ...problem, s, grid: { points: 51, order } }), plain })),
    );
    for (const place of ["infinity", "horizon"]) {
      vector[place].forEach((mode, k) =>
        expect(distance(mode, plain[place][k])).toBeLessThan(1e-11 * size(vector[place][0])),
      );
    }
  });

  test("sources the same field on a grid of angles", async () => {
    const [harmonic, grid] = await Promise.all(
      [0, 24].map((angles) => evolve({ ...problem, grid: { points: 50, angles } })),
    );
    expect(distance(harmonic.infinity[0], grid.infinity[0])).toBeLessThan(1e-3 * size(harmonic.infinity[0]));
  });

  test("needs only r and φ", async () => {
    const { a, t, r, phi } = worldline;
    const [full, bare] = await Promise.all(
      [worldline, { a, t, r, phi }].map((line) => evolve({ ...problem, worldline: line, grid: { points: 50 } })),
    );
    expect(distance(full.infinity[0], bare.infinity[0])).toBeLessThan(1e-5 * size(full.infinity[0]));
  });

  test("leaves a snapshot that ends in the wave at null infinity", async () => {
    const run = await evolve({ ...problem, lMax: 2, snapshots: [50], spacing: 0.01, grid: { points: 50, slicing: 3 } });
    const { t, re } = run.infinity[0];
    const k = t.findIndex((u) => u >= run.snapshots[0].t - 0.005);
    expect(equatorialField([run], 0)(3, 0)).toBeCloseTo(2 * Math.sqrt(5 / 32) * re[k], 3);
    expect(equatorialField([run], 0)(0.1, 0)).toBeNaN();
  });

  test("warns when its delta function is cut off by null infinity", async () => {
    const { warnings } = await evolve({ ...problem, grid: { points: 30, slicing: 1 } });
    expect(warnings[0]).toMatch(/reaches null infinity/);
  });

  test("cannot be evolved past its end, or faster than light", async () => {
    await expect(evolve({ ...problem, to: 200 })).rejects.toThrow(/where the worldline ends without a plunge/);
    const t = linspace(0, 100, 101);
    await expect(evolve({ ...problem, worldline: { a: 0, t, r: t.map(() => 8), phi: t } })).rejects.toThrow(
      /slower than light/,
    );
  });
});

test("on an eccentric orbit Teukolsky's waves are those of Regge, Wheeler and Zerilli", async () => {
  const worldline = geodesicWorldline({ a: 0, periapsis: 5.5, apoapsis: 9 }, { to: 330 });
  const shared = { worldline, m: 2, to: 300, grid: { points: 110 } };
  const modes = strainModes(await evolve({ ...shared, lMax: 3 }));
  for (const mode of modes) {
    const [other] = strainModes(await evolve({ ...shared, rwz: mode.l }));
    expect(distance(mode.strain, other.strain, mode.t.indexOf(250))).toBeLessThan(2e-4 * size(mode.strain));
  }
});
