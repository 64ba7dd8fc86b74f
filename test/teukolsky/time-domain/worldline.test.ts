import { describe, expect, test } from "vitest";
import { cubicSpline, range } from "padelab/numeric";
import { evolve, geodesicWorldline, modePeak, particleWaveform, strainModes } from "padelab/teukolsky";
import { completeWorldline } from "#lib/teukolsky/time-domain/worldline.js";

/** The path alone, at even times and with so many digits, as another program would write it. */
function written({ a, t, r, phi }, step, digits = 15) {
  const times = range(Math.ceil(t.at(-1) / step)).map((k) => k * step);
  const [radii, angles] = [r, phi].map((values) =>
    times.map(cubicSpline(t, values).at).map((x) => Number(x.toPrecision(digits))),
  );
  return { a, t: times, r: radii, phi: angles };
}

/** The largest difference between two modes that start together, once settled, over the second one's peak. */
function gap(p, q) {
  const shared = range(Math.min(p.t.length, q.t.length)).filter((k) => p.t[k] > p.settled);
  const misses = shared.map((k) => Math.hypot(p.strain.re[k] - q.strain.re[k], p.strain.im[k] - q.strain.im[k]));
  return Math.max(...misses) / modePeak(q).amplitude;
}

describe("a plunge that is given without momenta", () => {
  const fall = geodesicWorldline({ a: 0.6, r: 12, angularMomentum: 2.4 }, { to: 400 });
  const waves = async (worldline) =>
    strainModes(await evolve({ worldline, m: 2, lMax: 2, switchOn: 20, to: 130, grid: { points: 70 } }))[0];

  test.each([
    [0.2, 7],
    [1, 5],
  ])("every %d M and to %d digits has the geodesic's waves", async (step, digits) => {
    expect(gap(await waves(written(fall, step, digits)), await waves(fall))).toBeLessThan(2e-3);
  });

  test("may end at the light ring", async () => {
    const { a, t, r, phi } = written(fall, 0.5);
    const end = r.findIndex((x) => x < 2.18) + 1;
    const short = { a, t: t.slice(0, end), r: r.slice(0, end), phi: phi.slice(0, end) };
    expect(gap(await waves(short), await waves(fall))).toBeLessThan(2e-3);
  });
});

describe("a worldline", () => {
  const line = geodesicWorldline({ a: 0, periapsis: 7, apoapsis: 14 }, { to: 400 });

  test.each([
    ["wrapped angles", { phi: line.phi.map((x) => x % (2 * Math.PI)) }, /made continuous/],
    ["momenta that include the mass", { energy: line.energy.map((x) => x / 1000) }, /unit norm/],
    ["the wrong sense of rotation", { angularMomentum: line.angularMomentum.map((x) => -x) }, /check their signs/],
    ["times in other units", { t: line.t.map((x) => 5 * x) }, /units of t/],
  ])("with %s is refused", (_, change, message) => {
    expect(() => completeWorldline({ ...line, ...change })).toThrow(message);
  });

  const options = { lMax: 2, m: [2], grid: { points: 70 } };

  test("that is sampled too thinly shows it in the error", async () => {
    const [thin, full] = await Promise.all([written(line, 20), line].map((path) => particleWaveform(path, options)));
    expect(thin.modes[0].error).toBeGreaterThan(gap(thin.modes[0], full.modes[0]));
    expect(thin.modes[0].error).toBeGreaterThan(5 * full.modes[0].error);
  });

  test("that is switched on too quickly shows the strain's drift in the error, and warns", async () => {
    const { modes, warnings } = await particleWaveform(line, { ...options, switchOn: 50 });
    const [undrifted] = strainModes(await evolve({ worldline: line, m: 2, rwz: 2, switchOn: 50, grid: options.grid }));
    expect(gap(modes[0], undrifted)).toBeGreaterThan(0.05);
    expect(modes[0].error).toBeGreaterThan(gap(modes[0], undrifted) / 3);
    expect(warnings.join()).toMatch(/switchOn/);
  });
});

test("a Regge-Wheeler run warns of its ringdown, and a Zerilli run does not", async () => {
  const worldline = geodesicWorldline({ a: 0, r: 6, angularMomentum: 3 }, { to: 200 });
  const [odd, even] = await Promise.all(
    [1, 2].map((m) => evolve({ worldline, m, rwz: 2, switchOn: 10, grid: { points: 60 } })),
  );
  expect(odd.warnings.join()).toMatch(/Regge-Wheeler mode \(2, 1\)/);
  expect(even.warnings).toEqual([]);
});
