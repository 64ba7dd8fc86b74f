import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fourierTransform, massParameters, match, noiseCurve, snr, velocityAt } from "padelab/detection";
import { integrate, linspace, unwrapPhase } from "padelab/numeric";
import { adiabaticInspiral, fluxModel, frequencyWaveform, improvedStationaryPhase, timeWaveform } from "padelab/pn";
import { edgeFactor } from "#lib/pn/stationary-phase.js";

const peers = JSON.parse(readFileSync(new URL("fixtures/peers.json", import.meta.url), "utf8"));
const phaseOf = (re, im) => unwrapPhase(re.map((x, k) => Math.atan2(im[k], x)));

describe("beside LALSimulation and PyCBC", () => {
  it.each(peers.time)(
    "Taylor$options.scheme of order $options.order agrees in phase and amplitude",
    ({ options, samples, amplitude, phase }) => {
      const { plus, cross } = timeWaveform(options);
      const ours = phaseOf(plus, cross);
      samples.forEach((n, k) => {
        expect(Math.abs(ours[n] - phase[k])).toBeLessThan(options.scheme === "T4" ? 1e-9 : 1e-6);
        expect(Math.hypot(plus[n], cross[n]) / amplitude[k]).toBeCloseTo(1, 5);
      });
    },
  );

  it.each(peers.frequency)(
    "TaylorF2 of order $options.order agrees, up to the origins of time and phase",
    ({ options, bins, amplitude, phase }) => {
      const { re, im } = frequencyWaveform(options);
      const ours = phaseOf(re, im);
      const gap = bins.map((n, k) => ours[n] - phase[k]);
      bins.forEach((n, k) => {
        expect(Math.abs(gap[k] - gap[0] - ((gap[7] - gap[0]) * (n - bins[0])) / (bins[7] - bins[0]))).toBeLessThan(
          1e-10,
        );
        expect(Math.hypot(re[n], im[n]) / amplitude[k]).toBeCloseTo(1, 7);
      });
    },
  );

  it("matches and signal-to-noise ratios agree to 1e-8", () => {
    const band = { noise: (f) => 1e-46 * ((40 / f) ** 4 + 1 + (f / 200) ** 2), low: 32 - 1 / 64, high: 256 - 1 / 64 };
    for (const theirs of peers.matches) {
      const [a, b] = [theirs.a, theirs.b].map(([order, m1, m2]) =>
        frequencyWaveform({ order, m1, m2, low: 30, frequencyStep: 1 / 32 }),
      );
      expect(match(a, b, band).match).toBeCloseTo(theirs.match, 8);
      expect(snr(a, band) / theirs.snr).toBeCloseTo(1, 8);
    }
  });

  it("the curve of Advanced Virgo is the same, and that of LISA is within 13% of its requirement", () => {
    for (const [f, density] of peers.advancedVirgo)
      expect(noiseCurve("advanced-virgo").at(f) / density).toBeCloseTo(1, 10);
    for (const [f, density] of peers.lisa) expect(Math.abs(noiseCurve("lisa").at(f) / density - 1)).toBeLessThan(0.13);
  });
});

describe("an adiabatic inspiral", () => {
  it("takes the user's functions, and gives the Newtonian chirp in closed form", () => {
    const { t, phi, ending } = adiabaticInspiral({ nu: 0.2, from: 0.1, to: 0.4, energy: () => 1, flux: () => 1 });
    expect(t[0] / ((5 / 256 / 0.2) * (0.4 ** -8 - 1e8))).toBeCloseTo(1, 10);
    expect(phi.at(-1) / ((1e5 - 0.4 ** -5) / 6.4)).toBeCloseTo(1, 10);
    expect(ending).toBe("limit");
  });

  it("has the Newtonian phase between its nodes too, in time and in frequency", () => {
    const binary = { m1: 3, m2: 3, low: 30, order: 0 };
    const [from, { seconds }] = [velocityAt(30, 6), massParameters(binary)];
    const { plus, cross, sampleRate } = timeWaveform(binary);
    for (const k of [1001, 50_001, plus.length - 9]) {
      const phase = (from ** -5 - (from ** -8 - (12.8 * k) / sampleRate / seconds) ** 0.625) / 4;
      expect(Math.abs(Math.sin(Math.atan2(cross[k], plus[k]) - phase))).toBeLessThan(1e-9);
    }
    const { re, im } = frequencyWaveform({ ...binary, frequencyStep: 1 });
    const [a, b, c] = [31, 64, 97].map((f) => Math.atan2(im[f], re[f]) + 3 / (32 * velocityAt(f, 6) ** 5));
    expect(Math.abs(Math.sin(a - 2 * b + c))).toBeLessThan(1e-9);
  });

  it("says why it ended", () => {
    expect(adiabaticInspiral({ nu: 0.25, from: 0.3, to: "lso" }).warnings[0]).toMatch(/past the light ring/);
    const own = adiabaticInspiral({ nu: 0.25, from: 0.3, scheme: "P", order: 5 });
    expect([own.ending, +(own.v.at(-1) ** 2).toFixed(6)]).toEqual(["lso", 0.198594]);
    expect(adiabaticInspiral({ nu: 0.25, from: 0.2, scheme: "T3", order: 5 }).ending).toBe("stall");
    const narrow = adiabaticInspiral({
      nu: 0.25,
      from: 0.15,
      flux: fluxModel({ nu: 0.25, model: "pole-pade", degrees: [2, 5], vLso: Math.sqrt(0.254) }),
    });
    expect(narrow.warnings[0]).toMatch(/A pole of the model, at v = 0.203/);
  });

  it("refuses a start past its end, a NaN and a waveform too long to hold", () => {
    expect(() => timeWaveform({ m1: 60, m2: 60, low: 40 })).toThrow(/low must be below 36.64 Hz/);
    expect(() => timeWaveform({ m1: 100, m2: 90, low: 22, scheme: "T3" })).toThrow(
      /low must be .* the T3 model still chirps/,
    );
    expect(() => timeWaveform({ m1: 5, m2: 5, low: 40, flux: () => NaN })).toThrow(/flux\(0.18/);
    expect(() => timeWaveform({ m1: 1, m2: 1, low: 1 })).toThrow(/at most 67108864 samples/);
  });
});

describe("the stationary phase", () => {
  it("is the Fourier transform of the waveform in time, origins and inclination included", () => {
    const binary = { m1: 3, m2: 2, low: 50, scheme: "T4", inclination: 1, phase: 0.7 };
    const wave = timeWaveform(binary);
    const plus = wave.plus.map(
      (h, k) => h * Math.sin((Math.PI / 2) * Math.min(1, k / 2000, (wave.plus.length - k) / 100)) ** 2,
    );
    const [exact, stationary] = [
      fourierTransform({ ...wave, plus }, { frequencyStep: 1 / 8 }),
      frequencyWaveform({ ...binary, frequencyStep: 1 / 8, amplitude: "adiabatic" }),
    ];
    expect(
      Math.hypot(exact.re[640] - stationary.re[640], exact.im[640] - stationary.im[640]) /
        Math.hypot(exact.re[640], exact.im[640]),
    ).toBeLessThan(1e-3);
  });

  it("has an edge factor that is Fresnel's integral", () => {
    for (const zeta of [-4, 0.5, 2.49, 2.51, 7]) {
      const { re, im } = integrate(
        (s) => ({ re: Math.cos(Math.PI / 4 - s * s), im: Math.sin(Math.PI / 4 - s * s) }),
        0,
        zeta,
      ).value;
      const ours = edgeFactor(zeta);
      expect(Math.hypot(0.5 - re / Math.sqrt(Math.PI) - ours.re, im / Math.sqrt(Math.PI) + ours.im)).toBeLessThan(
        1e-12,
      );
    }
  });

  it("follows the transform of a linear chirp across its abrupt end", () => {
    const t = linspace(-200, 0, 400);
    const phase = (s) => 30 * s + 0.05 * s * s;
    const taper = (s) => Math.sin((Math.PI / 2) * Math.min(1, (s + 200) / 60)) ** 2;
    const omegas = [28, 29.9, 30.5];
    improvedStationaryPhase({ t, amplitude: t.map(() => 1), phase: t.map(phase) }, omegas).forEach((ours, k) => {
      const part = (f) =>
        integrate((s) => (taper(s) * f(phase(s) - omegas[k] * s)) / 2, -200, 0, {
          tolerance: 1e-8,
          breakpoints: linspace(-195, -5, 39),
        }).value;
      expect(Math.hypot(ours.re - part(Math.cos), ours.im - part(Math.sin))).toBeLessThan(1e-4);
    });
  });
});
