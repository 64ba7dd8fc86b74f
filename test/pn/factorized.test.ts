import { describe, expect, it } from "vitest";
import { complex } from "padelab/numeric";
import {
  amplitudeCoefficients,
  factorizedModes,
  factorizeSeries,
  firstResidualCoefficient,
  horizonClosedForms,
  horizonModel,
  horizonResidual,
  inEnergyVariable,
  measuredResidual,
  modulusCoefficients,
  multipoles,
  residualCoefficients,
  residualModel,
  residualPhases,
  sumSeries,
  tidalHeating,
} from "padelab/pn";
import { circularFlux, fluxTable } from "padelab/teukolsky";

const dominant = { l: 2, m: 2 };

describe("the factorized modes", () => {
  it("have the 1PN terms and the phases that are derived from Teukolsky's equation", () => {
    for (const { l, m } of multipoles(5)) {
      const { rho, delta } = fluxTable().mode(l, m);
      expect(firstResidualCoefficient({ l, m }, 0)).toBeCloseTo(rho.coefficient(2), 13);
      if (l < 5 || m === 5) expect(residualPhases({ l, m }, 0)[0]).toBeCloseTo(delta.coefficient(3), 13);
    }
  });

  it("have the ρ₂₂ and δ₂₂ that factorizing the 3PN waveform gives", () => {
    const nu = 0.21;
    const { rho, delta } = factorizeSeries(dominant, nu, amplitudeCoefficients({ nu }));
    residualCoefficients(dominant, nu, { order: 3 }).forEach(([c], n) => expect(rho[2 * n][0]).toBeCloseTo(c, 12));
    // That waveform's origin of time adds a multiple of HΩ = v³ (1 - νv²/2) to the phase.
    expect(delta[5][0] + (nu / 2) * delta[3][0]).toBeCloseTo(residualPhases(dominant, nu)[1], 12);
    expect(delta[6][0]).toBeCloseTo(residualPhases(dominant, nu)[2], 12);
  });

  it("give the modes of Teukolsky's equation far out, with either source", () => {
    for (const source of ["J", "H"]) {
      const modes = factorizedModes({ nu: 0, lMax: 4, source });
      for (const { l, m, infinity } of circularFlux({ a: 0, r: 400 }, { lMax: 4 }).modes)
        expect(modes.flux(1 / 400, { l, m }) / infinity).toBeCloseTo(1, 4);
      const { rho, relative } = modes.mode({ l: 2, m: 1 }, 0.01);
      expect(rho).toBeCloseTo(measuredResidual({ l: 2, m: 1 }, 0.01, { source }).rho, 7);
      expect(complex.abs(relative)).toBeCloseTo(sumSeries(modulusCoefficients({ l: 2, m: 1 }, 12), 0.1), 7);
    }
  });

  it("find the pole of a Padé approximant with a frozen logarithm", () => {
    const model = residualModel(dominant, 0, { degrees: [4, 1] });
    expect(Math.abs(model(model.poles[0] + 1e-13))).toBeGreaterThan(10);
    expect(factorizedModes({ nu: 0, lMax: 2, residuals: { "2,2": { degrees: [4, 1] } } }).warnings[0]).toMatch(
      /x = 0.038/,
    );
    expect(residualModel(dominant, 0, { factored: true })(0.01)).toBeCloseTo(model(0.01), 9);
    expect(() => factorizedModes({ nu: 0.25, lMax: 2 }).flux(0.1)).toThrow(/state of an orbit/);
  });
});

describe("the horizon flux", () => {
  it("has the residual amplitudes of the derived series", () => {
    for (const { l, m } of multipoles(4))
      expect(horizonResidual({ l, m }, 0.01)).toBeCloseTo(fluxTable().mode(l, m).horizonRho.at(0.1), 10);
  });

  it("is fitted to 1% down to r = 3.1, and refuses to go further", () => {
    const fit = horizonModel({ nu: 0, residual: "fit" });
    for (const r of [3.1, 5.05, 25])
      expect(Math.abs(fit(1 / r) / circularFlux({ a: 0, r, ...dominant }).horizon - 1)).toBeLessThan(0.01);
    expect(() => fit(0.33)).toThrow(/fitted horizon flux/);
  });

  it("adds the heating of the two holes", () => {
    const { leading, fluxInX, rho22InY } = horizonClosedForms();
    const [x, nu] = [0.01, 0.21];
    expect((tidalHeating(0.3, x).even + tidalHeating(0.7, x).even) / (6.4 * nu ** 2 * x ** 9)).toBeCloseTo(
      leading.at({ nu }) + x * fluxInX.at({ nu }),
      13,
    );
    inEnergyVariable(dominant, nu, residualCoefficients(dominant, nu, { order: 3 })).forEach(([c], n) =>
      expect(c).toBeCloseTo(rho22InY[n][0].at({ nu }), 12),
    );
  });
});
