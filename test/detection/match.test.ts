import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  antennaPattern,
  componentMasses,
  fittingFactor,
  massParameters,
  match,
  snr,
  fourierTransform,
} from "padelab/detection";
import { linspace, mean, range } from "padelab/numeric";
import { frequencyWaveform, timeWaveform } from "padelab/pn";

const white = () => 1;
const noise = "initial-ligo";

/** A Gaussian line at 100 Hz whose power has σ = 10 Hz, with a delay, a phase and a quadratic phase. */
function packet(delay, phase, bend = 0) {
  const part = (trig) =>
    range(0, 200, 0.25).map(
      (f) => Math.exp(-((f - 100) ** 2) / 400) * trig(phase - 2 * Math.PI * f * delay + bend * (f - 100) ** 2),
    );
  return { frequencyStep: 0.25, re: part(Math.cos), im: part(Math.sin) };
}

describe("match", () => {
  it("finds any delay between samples, to 1e-10 and never above 1", () => {
    const number = fc.double({ min: -1.5, max: 1.5, noNaN: true });
    const property = fc.property(number, number, (delay, phase) => {
      const found = match(packet(delay, phase), packet(0, 0), { noise: white });
      expect(found.match).toBeLessThanOrEqual(1);
      expect(found.match).toBeGreaterThan(1 - 1e-10);
      expect(found.delay).toBeCloseTo(delay, 7);
    });
    fc.assert(property, { numRuns: 30 });
  });

  it("has the closed forms of a Gaussian with a quadratic phase, and with a fixed delay", () => {
    expect(match(packet(0.1234, 1, 0.01), packet(0, 0), { noise: white }).match).toBeCloseTo(5 ** -0.25, 10);
    expect(match(packet(0, 0), packet(0, 0), { noise: white, delay: 0.0123 }).match).toBeCloseTo(
      Math.exp(-((2 * Math.PI * 0.123) ** 2) / 2),
      10,
    );
    expect(snr(packet(0, 0), { noise: white })).toBeCloseTo(Math.sqrt(40 * Math.sqrt(2 * Math.PI)), 10);
  });

  it("gives the extremes over the signal's phase for short waveforms", () => {
    const make = (order, phase) => timeWaveform({ m1: 30, m2: 25, low: 45, sampleRate: 1024, order, phase });
    // The norm of a sum gives the plain product, and two phases span the template's plane.
    const product = (a, b) => {
      const [x, y] = [fourierTransform(a, { frequencyStep: 1 }), fourierTransform(b, { frequencyStep: 1 })];
      const norm = (s) =>
        snr(
          { frequencyStep: 1, re: x.re.map((c, k) => c + s * y.re[k]), im: x.im.map((c, k) => c + s * y.im[k]) },
          { noise, high: 511.5 },
        );
      return (norm(1) ** 2 - norm(-1) ** 2) / 4;
    };
    const [p, q] = [make(4, 0), make(4, Math.PI / 2)].map((w) => ({ ...w, start: w.start + 0.002 }));
    const [pp, pq, qq] = [product(p, p), product(p, q), product(q, q)];
    const overlaps = linspace(0, Math.PI, 90).map((phase) => {
      const s = make(7, phase);
      const [a, b] = [product(s, p), product(s, q)];
      return Math.sqrt((a * a * qq - 2 * a * b * pq + b * b * pp) / (pp * qq - pq * pq) / product(s, s));
    });
    const options = { noise, frequencyStep: 1, delay: 0.002 };
    expect(match(make(7, 0), make(4, 0), options).match).toBeCloseTo(Math.max(...overlaps), 4);
    expect(match(make(7, 0), make(4, 0), { ...options, signalPhase: "minimax" }).match).toBeCloseTo(
      Math.min(...overlaps),
      4,
    );
  });

  it("does not depend on the inclination, edge on and from below included", () => {
    const make = (inclination) => timeWaveform({ m1: 8, m2: 6, low: 40, sampleRate: 2048, inclination });
    for (const inclination of [1, Math.PI / 2, 2.5])
      expect(match(make(inclination), make(0), { noise }).match).toBeGreaterThan(0.9999);
  });

  it("names what is wrong with its input", () => {
    const good = packet(0, 0);
    expect(() => match(good, { ...good, frequencyStep: 0.5 }, { noise })).toThrow(/frequencyStep must be the same/);
    expect(() => match(good, { sampleRate: 100, plus: [0, NaN] }, { noise })).toThrow(/template.plus\[1\]/);
    expect(() => match(good, { sampleRate: 512, plus: [0, 0] }, { noise })).toThrow(/some power in the band/);
    expect(() => match(good, good, { noise: "ligo" })).toThrow(/advanced-ligo/);
    expect(() => match(good, good, { noise: () => 0 })).toThrow(/positive/);
    expect(() => match(good, good, { noise, low: 300 })).toThrow(/low must be below/);
  });
});

describe("fittingFactor", () => {
  const family = (order) => (masses, frequencyStep) =>
    frequencyWaveform({ ...masses, order, low: 40, to: 300, frequencyStep });
  const masses = { m1: 6, m2: 6 };

  it("finds the signal's own masses from a start far off the peak", async () => {
    const truth = { m1: 5, m2: 1.5 };
    const found = await fittingFactor(family(7)(truth, 1 / 16), family(7), { noise, masses: { m1: 3, m2: 2.8 } });
    expect(found.fittingFactor).toBeGreaterThan(0.99999);
    expect(found.chirpMass).toBeCloseTo(massParameters(truth).chirpMass, 3);
    expect(found.m1).toBeCloseTo(5, 1);
  });

  it("is at least as good as a fine grid", async () => {
    const signal = family(7)(masses, 1 / 4);
    const grid = linspace(0.07, 0.25, 10).flatMap((nu) =>
      linspace(4.9, 6.4, 40).map((mass) => match(signal, family(2)(componentMasses(mass, nu), 1 / 4), { noise }).match),
    );
    expect((await fittingFactor(signal, family(2), { noise, masses })).fittingFactor).toBeGreaterThanOrEqual(
      Math.max(...grid),
    );
  });

  it("passes on the family's refusal when no template can be made, and can be aborted", async () => {
    const signal = family(7)(masses, 1 / 4);
    await expect(fittingFactor(signal, family(99), { noise, masses })).rejects.toThrow(/order must be/);
    await expect(fittingFactor(signal, family(7), { noise, masses, signal: AbortSignal.abort() })).rejects.toThrow(
      /abort/,
    );
  });
});

it("has antenna patterns whose mean square is 1/5", () => {
  const turns = range(8).map((k) => (k * Math.PI) / 8);
  const squares = range(-0.99, 1, 0.02).flatMap((cos) =>
    turns.flatMap((phi) => turns.map((psi) => antennaPattern(Math.acos(cos), phi, psi).plus ** 2)),
  );
  expect(mean(squares)).toBeCloseTo(0.2, 4);
});
