import { continueMatsubara, matsubaraFrequencies, spectralError } from "padelab/continuation";
import { readTable } from "padelab/io";
import { complex, linspace, trapezoid } from "padelab/numeric";
import { expect, it } from "vitest";
import { describeReference, referencePath } from "../support/reference.js";

const columns = (name) => readTable(referencePath(`matsubara/${name}`)).columns;

describeReference("continuation of published Matsubara data, with the defaults", () => {
  it.each([
    ["sm_atom", 0.01, 0.17],
    ["bethe_u0", 0.01, 0.005],
    ["two_poles", 1e-5, 1e-9],
  ])("recovers Schött's %s", async (name, delta, bound) => {
    const [, frequencies, re, im] = columns(`schott_${name}_input.dat`);
    const [grid, , exact] = columns(`schott_${name}_exact.dat`);
    const { spectrum } = await continueMatsubara({ frequencies, values: { re, im } }, { grid, delta });
    expect(
      spectralError(
        grid,
        exact.map((y) => -y / Math.PI),
        spectrum,
      ),
    ).toBeLessThan(bound);
  });

  it("recovers two Gaussians from sparse frequencies", async () => {
    const [frequencies, re, im] = columns("nevanlinna_two_gaussians.dat");
    const grid = linspace(-6, 7, 521);
    const normal = (x, mean, width) => Math.exp(-(((x - mean) / width) ** 2) / 2) / (width * Math.sqrt(2 * Math.PI));
    const exact = grid.map((x) => 0.8 * normal(x, -1, 1) + 0.2 * normal(x, 3, 0.7));
    const { spectrum } = await continueMatsubara({ frequencies, values: { re, im } }, { grid, delta: 1e-3 });
    expect(spectralError(grid, exact, spectrum)).toBeLessThan(0.002);
  });

  // At half filling and U = 2 the static part is U/2 and the self-energy's weight is U²/4. The error bars of iQIST's
  // tail are 3 to 5%.
  const monteCarlo = {
    "hubbard_square_green.csv": ([frequencies, re, im]) => [{ frequencies, values: { re, im } }, 0],
    "hubbard_square_self_energy.csv": ([frequencies, re, im, errors]) => [
      { frequencies, values: { re, im }, errors },
      1,
    ],
    "iqist_solver.sgm.dat": ([, frequencies, re, im, a, b]) => [
      { frequencies, values: { re, im }, errors: { re: a, im: b } },
      1,
    ],
  };
  const cases = Object.keys(monteCarlo).flatMap((name) =>
    ["pade", "maxent", "tikhonov", "nnls"].map((method) => [name, method]),
  );
  it.each(cases)("gives %s a non-negative spectrum of unit weight by %s", async (name, method) => {
    const [data, staticPart] = monteCarlo[name](columns(name));
    const grid = linspace(-15, 15, 751);
    const result = await continueMatsubara(data, { grid, delta: 0.05, method });
    expect(Math.min(...result.spectrum)).toBeGreaterThanOrEqual(0);
    expect(Math.abs(trapezoid(grid, result.spectrum) - 1)).toBeLessThan(name.startsWith("iqist") ? 0.08 : 0.005);
    expect(Math.abs(result.staticPart - staticPart)).toBeLessThan(0.01);
  });

  it("agrees with the Padé approximant of TRIQS", async () => {
    const { add, div, log, mul, sqrt, sub } = complex;
    const G = (z) => {
      const poles = add(div(0.35, add(z, { re: -2.6, im: 0.3 })), div(0.15, add(z, { re: 3.4, im: 0.1 })));
      return add(poles, z, mul(sqrt(sub(1, mul(z, z))), sub(log(sub(1, z)), log(sub(z, 1))), 1 / Math.PI));
    };
    const frequencies = matsubaraFrequencies(100, 10);
    const [grid, re, im] = columns("triqs_pade_output.csv");
    const data = { frequencies, values: frequencies.map((omega) => G({ re: 0, im: omega })) };
    const { real, spectrum } = await continueMatsubara(data, {
      grid,
      delta: 0.01,
      method: "thiele",
      staticPart: 0,
      resamples: 0,
    });
    const gaps = grid.map((_, j) => Math.hypot(real[j] - re[j], Math.PI * spectrum[j] + im[j]));
    expect(Math.max(...gaps)).toBeLessThan(1e-5);
  });
});
