import { describe, expect, test } from "vitest";
import { seriesModel } from "padelab/models";
import { integrate, taylor } from "padelab/numeric";
import { convergencePlot } from "padelab/notebook";
import { borelPade, dlogPade, resum, selfSimilar } from "padelab/pade";
import { agreement, listAgreement } from "../support/precision.js";

const exact = (formula, order) => taylor(formula, { order, exact: true });
const euler = (count, sign = -1n) =>
  Array.from({ length: count }, (_, n) =>
    Array.from({ length: n }, (__, k) => sign * BigInt(k + 1)).reduce((a, b) => a * b, 1n),
  );

describe("selfSimilar", () => {
  test("each control recovers a function of its own form", () => {
    const root = selfSimilar(exact("((1 + 2x)^2 + 5x^2)^(1/6)", 4), { exponent: "1/3", digits: 40 }).control({
      root: 2,
    });
    expect(listAgreement(root.parameters, [2, 5])).toBeGreaterThan(39);
    expect(agreement(root.amplitude.pow(3), 3)).toBeGreaterThan(38);
    const product = selfSimilar(exact("(1 + 2x)^(1/2) (1 + 3x)^(-2)", 4), { exponent: "-3/2" }).control({ factors: 2 });
    expect(
      listAgreement(
        [...product.parameters, product.amplitude, product.at(4)],
        [2, 0.5, 3, -2, Math.SQRT2 / 9, 3 / 169],
      ),
    ).toBeGreaterThan(15);
    expect(selfSimilar(exact("3 + 2/sqrt(1 + 4x)", 2), { exponent: 0 }).control({ shiftedRoot: "1/2" }).amplitude).toBe(
      3,
    );
  });

  test("a control times a rational function is exact at that order, and predicts the series", () => {
    const formula = "sqrt(1 + x) (1 + 2x)/(1 - 5x)";
    const control = { series: exact("sqrt(1 + x)", 12), amplitude: 1, at: (x) => Math.sqrt(1 + x) };
    const r = selfSimilar(exact(formula, 6), { exponent: "1/2" }).corrected(3, control);
    expect(listAgreement([r.amplitude, r.at(3), ...r.poles()], [-0.4, -1, 0.2])).toBeGreaterThan(15);
    expect(listAgreement(r.series(12), exact(formula, 12))).toBeGreaterThan(15);
  });

  test("a critical point: the Carnahan-Starling equation gives its own amplitude", () => {
    const scheme = selfSimilar(exact("(1 + y + y^2 - y^3)/(1 - y)^3", 10), { exponent: 3, criticalPoint: 1 });
    expect(scheme.direct(2).amplitude).toBe(2);
    expect(scheme.corrected(5).at(0.4) / (1.496 / 0.216)).toBeCloseTo(1, 5);
  });

  test("the standard scheme tells zero, infinite and complex amplitudes from real ones", () => {
    const kinds = (name, orders) => {
      const { coefficients, exponent } = seriesModel(name, { order: 15 });
      return orders.map((n) => selfSimilar(coefficients, { exponent }).standard(n).kind);
    };
    expect([...kinds("correlation", [1, 2]), ...kinds("generatingFunction", [1]), ...kinds("wilsonLoop", [7])]).toEqual(
      ["zero", "real", "infinite", "complex"],
    );
  });

  test("too few coefficients are an error, unless padding is asked for, which warns", () => {
    expect(() => selfSimilar([1, 2, 3, 5], { exponent: 1 }).corrected(2)).toThrow(/needs 1 more/);
    expect(selfSimilar([1, 2, 3, 5], { exponent: 1, padding: 1 }).corrected(2).warnings.join()).toMatch(
      /taken to be zero/,
    );
  });
});

test("the models agree with their closed forms and known terms", () => {
  const sum = (name, x) =>
    seriesModel(name, { order: 60 }).coefficients.reduce((total, c, k) => total + Number(c) * x ** k, 0);
  const area = (f, to) => integrate(f, 0, to).value;
  expect(sum("mittagLeffler", 1)).toBeCloseTo(
    (2 / Math.sqrt(Math.PI)) * area((t) => Math.exp(-t * t - 2 * t), Infinity),
    12,
  );
  expect(sum("errorFunction", 4)).toBeCloseTo(area((t) => Math.exp(-t * t), 2) / 2, 12);
  expect(sum("debye", 1)).toBeCloseTo(
    area((t) => t / Math.expm1(t), 1),
    12,
  );
  expect(sum("scattering", 9)).toBeCloseTo(area((t) => (Math.sin(t) / t ** 3 - Math.cos(t) / t ** 2) ** 2, 3) / 3, 9);
  expect(sum("wilsonLoop", 2)).toBeCloseTo(
    (2 / Math.PI) * area((t) => Math.exp(2 * Math.cos(t) - 2) * Math.sin(t) ** 2, Math.PI),
    12,
  );
  expect(sum("branchedPolymer", 2)).toBeCloseTo(
    area((t) => Math.exp(-3 * (1 - t * t)), 1),
    12,
  );
  expect(agreement(seriesModel("oscillator", { order: 5 }).coefficients[5], "916731/256")).toBeGreaterThan(40);
  expect(
    listAgreement(seriesModel("schwinger", { order: 4 }).coefficients, [1, 2, -10, "236/3", "-6626/9"]),
  ).toBeGreaterThan(40);
});

test("Borel-Padé sums Euler's series, and gives the principal value and the jump for the one that does not alternate", () => {
  expect(borelPade(euler(6)).at(1).value).toBeCloseTo(integrate((t) => Math.exp(-t) / (1 + t), 0, Infinity).value, 12);
  expect(borelPade(euler(7).slice(1), { shift: 1 }).at(1).value).toBeCloseTo(borelPade(euler(6)).at(1).value - 1, 12);
  const { value, ambiguity } = borelPade(euler(6, 1n)).at(1);
  expect([value, ambiguity]).toEqual([
    expect.closeTo(1.8951178163559368 / Math.E, 11),
    expect.closeTo(Math.PI / Math.E, 11),
  ]);
});

test("Dlog-Padé finds positions and exponents, and integrates back to the function", () => {
  const d = dlogPade(exact("(1 - 2x)^(-7/4) (1 + x)^(1/3)", 8));
  expect(listAgreement(d.singularities.flatMap(Object.values), [0.5, -1.75, -1, 1 / 3])).toBeGreaterThan(15);
  expect([d.exponentAtInfinity, d.at(0.4)]).toEqual([
    expect.closeTo(-17 / 12, 14),
    expect.closeTo(0.2 ** -1.75 * Math.cbrt(1.4), 10),
  ]);
  expect(() => d.at(1)).toThrow(/singularities/);
});

describe("resum", () => {
  test.each([
    ["Euler's series", euler(14), { at: 1 }, 0.596347362323194, 1e-10],
    ["ln 6 from doubles", taylor("log(1 + x)", { order: 16 }), { at: 5 }, Math.log(6), 1e-2],
    ["√x e^x inside its disc", exact("exp(x)", 20), { at: 0.25, alpha: "1/2" }, Math.exp(0.25) / 2, 1e-13],
    ["an amplitude", exact("sqrt(1 + x + 4x^2)^(1/2)", 16), { at: Infinity, exponent: "1/2" }, Math.SQRT2, 1e-2],
  ])("%s lies within the error bar", async (_, coefficients, options, truth, size) => {
    const result = await resum(coefficients, options);
    expect(Math.abs(result.value - truth)).toBeLessThanOrEqual(result.error);
    expect(result.error).toBeLessThan(size);
    expect(JSON.stringify(convergencePlot(result).spec)).toContain(result.method);
  });

  test("needs the exponent at infinity, and can be cancelled", async () => {
    await expect(resum(euler(6), { at: Infinity })).rejects.toThrow(/exponent must be given/);
    await expect(resum(euler(6), { at: 1, signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  });
});

test("a Borel sum that is only a principal value says how ambiguous it is", async () => {
  const factorials = [1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880];
  const { warnings } = await resum(factorials, { at: 0.5 });
  expect(warnings.join()).toContain(`only to about ${(2 * Math.PI * Math.exp(-2)).toPrecision(2)}`);
  expect((await resum(factorials, { at: -0.5 })).warnings).toEqual([]);
});
