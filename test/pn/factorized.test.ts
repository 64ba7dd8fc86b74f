import { describe, expect, it } from "vitest";
import { complex } from "padelab/numeric";
import {
  amplitudeCoefficients,
  factorizedModes,
  factorizeSeries,
  horizonClosedForms,
  horizonModel,
  horizonRho,
  inEnergyVariable,
  measuredRho,
  modulusCoefficients,
  multipoles,
  rhoCoefficients,
  rhoModel,
  deltaCoefficients,
  sumSeries,
} from "padelab/pn";
import { circularFlux, fluxTable } from "padelab/teukolsky";

const dominant = { l: 2, m: 2 };

describe("the factorized modes", () => {
  it("have the 1PN terms and the phases that are derived from Teukolsky's equation", () => {
    for (const { l, m } of multipoles(5)) {
      const { rho, delta } = fluxTable().mode(l, m);
      expect(rhoCoefficients({ l, m }, 0)[1][0]).toBeCloseTo(rho.coefficient(2), 13);
      if (l < 5 || m === 5) expect(deltaCoefficients({ l, m }, 0)[0]).toBeCloseTo(delta.coefficient(3), 13);
    }
    expect(rhoCoefficients({ l: 12, m: 12 }, 0)).toHaveLength(2);
    expect(() => rhoCoefficients({ l: 12, m: 12 }, 0, { degree: 2 })).toThrow(/degree must be/);
  });

  it("have the ρ₂₂ and δ₂₂ that factorizing the 3PN waveform gives", () => {
    const nu = 0.21;
    const { rho, delta } = factorizeSeries(dominant, nu, amplitudeCoefficients({ nu }));
    rhoCoefficients(dominant, nu, { degree: 3 }).forEach(([c], n) => expect(rho[2 * n][0]).toBeCloseTo(c, 12));
    // That waveform's origin of time adds a multiple of HΩ = v³ (1 - νv²/2) to the phase.
    expect(delta[5][0] + (nu / 2) * delta[3][0]).toBeCloseTo(deltaCoefficients(dominant, nu)[1], 12);
    expect(delta[6][0]).toBeCloseTo(deltaCoefficients(dominant, nu)[2], 12);
  });

  it("give the modes of Teukolsky's equation far out, with either source", () => {
    for (const source of ["J", "H"]) {
      const modes = factorizedModes({ nu: 0, lMax: 4, source });
      for (const { l, m, infinity } of circularFlux({ a: 0, r: 400 }, { lMax: 4 }).modes)
        expect(modes.flux(1 / 400, { l, m }) / infinity).toBeCloseTo(1, 4);
      const { rho, relative } = modes.mode({ l: 2, m: 1 }, 0.01);
      expect(rho).toBeCloseTo(measuredRho({ l: 2, m: 1 }, 0.01, { source }).rho, 7);
      expect(complex.abs(relative)).toBeCloseTo(sumSeries(modulusCoefficients({ l: 2, m: 1 }, { order: 12 }), 0.1), 7);
    }
  });

  it("find the pole of a Padé approximant with a frozen logarithm", () => {
    const model = rhoModel(dominant, 0, { degrees: [4, 1] });
    expect(Math.abs(model(model.poles[0] + 1e-13))).toBeGreaterThan(10);
    expect(factorizedModes({ nu: 0, lMax: 2, rho: { "2,2": { degrees: [4, 1] } } }).warnings[0]).toMatch(/x = 0.038/);
    expect(rhoModel(dominant, 0, { factored: true })(0.01)).toBeCloseTo(model(0.01), 9);
    expect(() => factorizedModes({ nu: 0.25, lMax: 2 }).flux(0.1)).toThrow(/state of an orbit/);
    expect(() => factorizedModes({ nu: 0.25, lMax: 2 }).flux({ x: 0.1, omega: 0.03 })).toThrow(/state of an orbit/);
  });
});

describe("the horizon flux", () => {
  it("has the residual amplitudes of the derived series", () => {
    for (const { l, m } of multipoles(4))
      expect(horizonRho({ l, m }, 0.01)).toBeCloseTo(fluxTable().mode(l, m).horizonRho.at(0.1), 10);
  });

  it("is fitted to 1% down to r = 3.1, and refuses to go further", () => {
    const fit = horizonModel({ nu: 0, rho: "fit" });
    for (const r of [3.1, 5.05, 25])
      expect(Math.abs(fit(1 / r) / circularFlux({ a: 0, r, ...dominant }).horizon - 1)).toBeLessThan(0.01);
    expect(() => fit(0.33)).toThrow(/fitted horizon flux/);
  });

  it("adds the heating of the two holes", () => {
    const { leading, fluxInX, rho22InY } = horizonClosedForms();
    const [x, nu] = [0.01, 0.21];
    // The growth of the hole with the share a of the mass, over (32/5) x⁹ (Taylor and Poisson 2008).
    const heating = (a, b) => a ** 6 * b ** 2 * (1 + x * (9 - 17 * a * b - 6 * a * a - 7 * b * b));
    expect((heating(0.3, 0.7) + heating(0.7, 0.3)) / nu ** 2).toBeCloseTo(
      leading.at({ nu }) + x * fluxInX.at({ nu }),
      13,
    );
    inEnergyVariable(dominant, nu, rhoCoefficients(dominant, nu, { degree: 3 })).forEach(([c], n) =>
      expect(c).toBeCloseTo(rho22InY[n][0].at({ nu }), 12),
    );
  });
});
