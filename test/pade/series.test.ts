import { describe, expect, test } from "vitest";
import { complex, taylor } from "padelab/numeric";
import {
  chebyshevPade,
  chebyshevSeries,
  continuedFraction,
  pade,
  padeFromFunction,
  robustPade,
  twoPointPade,
  wynnEpsilon,
} from "padelab/pade";
import { agreement, listAgreement } from "../support/precision.js";

const exact = (formula, order) => taylor(formula, { order, exact: true });
const partialSums = (count, term) =>
  Array.from({ length: count }, (_, n) => Array.from({ length: n + 1 }, (__, k) => term(k)).reduce((a, b) => a + b));

describe("robustPade", () => {
  test("gives the types of Gonnet, Güttel and Trefethen's examples", () => {
    expect(robustPade(taylor("tan(z^4)", { order: 40 }), { m: 20, n: 20 }).degrees).toEqual([20, 16]);
    expect(robustPade(taylor("exp(z)", { order: 40 }), { m: 20, n: 20 }).degrees).toEqual([7, 7]);
    expect(String(robustPade([1, 0, 1], { m: 1, n: 1 }))).toBe("1");
    expect(String(robustPade([0, 0, 0, 1, 0], { m: 2, n: 2 }))).toBe("0");
  });

  test("agrees with the reduced approximant on complex data of any size", () => {
    const c = taylor("(z + i)/(z^2 + 2i z + 1.3)", { order: 10, complex: true });
    for (const factor of [1, 2 ** 300, 2 ** -300]) {
      const r = robustPade(
        c.map((x) => complex.mul(x, factor)),
        { m: 5, n: 5 },
      );
      expect(listAgreement(r.poles(), pade(c, { m: 1, n: 2 }).poles())).toBeGreaterThan(11);
    }
  });
});

describe("continuedFraction", () => {
  test("gives Lambert's fraction for the tangent, from exact and from rounded coefficients", () => {
    const lambert = ["1", "-1/3", "-1/15", "-1/35", "-1/63"];
    expect(continuedFraction(exact("tan(z)", 9)).terms.map(({ fraction, power }) => [fraction, power])).toEqual(
      lambert.map((a, k) => [a, k ? 2 : 1]),
    );
    expect(
      listAgreement(
        continuedFraction(taylor("tan(z)", { order: 9 })).terms.map((term) => term.coefficient),
        lambert,
      ),
    ).toBeGreaterThan(10);
  });

  test("its convergents walk down the staircase of the Padé table", () => {
    const c = exact("exp(z)", 7);
    const fraction = continuedFraction(c);
    for (let count = 1; count <= 8; count++)
      expect(fraction.convergent(count).at(2.5)).toBe(pade(c, { m: (count - 1) >> 1, n: count >> 1 }).at(2.5));
    expect([fraction.terminated, fraction.toLatex()]).toEqual([
      false,
      expect.stringContaining("\\cfrac{1}{1 - \\cfrac{z}{1 + "),
    ]);
  });

  test.each(["0", "pi", "(1 + pi z)/(1 - z/3)^2", "i/(2 + i z)"])("ends early, and rightly, for %s", (formula) => {
    const fraction = continuedFraction(taylor(formula, { order: 12, complex: true }));
    expect(fraction.terminated).toBe(true);
    expect(
      agreement(fraction.convergent().at(5), taylor(formula, { order: 0, center: 5, complex: true })[0]),
    ).toBeGreaterThan(12);
  });
});

describe("wynnEpsilon", () => {
  test.each([
    ["ln 2", partialSums(12, (k) => (-1) ** k / (k + 1)), Math.LN2, 1e-6],
    ["ln 2, past the accuracy of doubles", partialSums(60, (k) => (-1) ** k / (k + 1)), Math.LN2, 1e-14],
    ["ln 4, divergent", partialSums(20, (k) => (3 * (-3) ** k) / (k + 1)), Math.log(4), 1e-6],
    ["π/4, with gaps", partialSums(30, (k) => (k % 2 ? (-1) ** (k >> 1) / k : 0)), Math.PI / 4, 1e-8],
    ["a geometric sum", [1, 3, 7, 15, 31], -1, 1e-15],
    ["a constant", [2, 2, 2], 2, 1e-15],
  ])("%s lies within a small error bar", (_, sums, limit, size) => {
    const { value, error, warnings } = wynnEpsilon(sums);
    expect(Math.abs(value - limit)).toBeLessThanOrEqual(error);
    expect([error < size, warnings]).toEqual([true, []]);
  });

  test("warns of ζ(2), and still covers it", () => {
    const { value, error, warnings } = wynnEpsilon(partialSums(25, (k) => 1 / (k + 1) ** 2));
    expect([Math.abs(value - Math.PI ** 2 / 6) < error, warnings.length]).toEqual([true, 1]);
  });

  test("its table holds the Padé approximants", () => {
    const { table } = wynnEpsilon(["1", "2", "5/2", "8/3", "65/24"], { digits: 40 });
    expect(agreement(table[2][0], "19/7")).toBeGreaterThan(39);
  });
});

describe("twoPointPade", () => {
  test("matches both expansions of √(1 + z + 4z²)", () => {
    const r = twoPointPade(exact("sqrt(1 + z + 4z^2)", 4), exact("sqrt(4 + z + z^2)", 2), { power: 1, digits: 60 });
    const truth = (center) => taylor("sqrt(1 + z + 4z^2)", { order: 0, center, digits: 60 })[0];
    expect(r.degrees).toEqual([4, 3]);
    expect(agreement(r.at("1e-10"), truth("1e-10"))).toBeGreaterThan(48);
    expect(agreement(r.at("1e10"), truth("1e10"))).toBeGreaterThan(29);
  });

  test("reduces rational data, takes complex ones, and says when it drops a coefficient", () => {
    expect(
      twoPointPade(
        [1, -1, 1, -1].map((x) => x * Math.PI),
        [1, -1, 1, -1].map((x) => x * Math.PI),
        { power: -1 },
      ).degrees,
    ).toEqual([0, 1]);
    expect(agreement(twoPointPade([1, Math.PI], [{ re: 2, im: 1 }]).at(1e15), { re: 2, im: 1 })).toBeGreaterThan(13);
    expect(twoPointPade([1, 2, 3], [4]).warnings.join()).toMatch(/left out/);
  });
});

describe("padeFromFunction", () => {
  test("a formula gives the exact approximant to the last digit", () => {
    expect(padeFromFunction("log(1 + z)", { m: 20, n: 20 }).poles()).toEqual(
      pade(exact("log(1 + z)", 40), { m: 20, n: 20 }).poles(),
    );
  });

  test("a function with a pole inside the unit circle is sampled on a smaller one", () => {
    const f = (z) => complex.div(complex.add(z, 1), complex.sub(0.003, z));
    const r = padeFromFunction(f, { m: 5, n: 5 });
    expect([r.degrees, agreement(r.poles()[0], 0.003) > 12]).toEqual([[1, 1], true]);
    expect(() => padeFromFunction(f, { m: 1, n: 1, radius: 1 })).toThrow(/not analytic/);
    expect(() => padeFromFunction(complex.sqrt, { m: 1, n: 1 })).toThrow(/not analytic/);
  });
});

describe("Chebyshev series", () => {
  test("those of 1/(2 - x) are geometric", () => {
    const { coefficients, converged } = chebyshevSeries((x) => 1 / (4 - x), { interval: [1, 3] });
    coefficients.forEach((c, k) => expect(c).toBeCloseTo(((k ? 2 : 1) * (2 - Math.sqrt(3)) ** k) / Math.sqrt(3), 15));
    expect([converged, coefficients.length > 24]).toEqual([true, true]);
  });

  test("a polynomial that the first grid takes for a constant is found, and a kink is reported", () => {
    expect(chebyshevSeries((x) => Math.cos(64 * Math.acos(x))).coefficients[64]).toBeCloseTo(1, 12);
    const kink = chebyshevSeries((x) => Math.abs(x - 0.1));
    expect([kink.converged, Math.abs(kink.at(0.1)) < kink.error]).toEqual([false, true]);
  });

  test("the Chebyshev-Padé approximant is near the minimax one, and exact for Runge's function", () => {
    expect(chebyshevPade(Math.exp, { m: 3, n: 3 }).error).toBeLessThan(3 * 1.5507e-7);
    const runge = chebyshevPade((x) => 1 / (1 + 25 * x * x), { m: 6, n: 6 });
    expect([runge.degrees, Math.abs(runge.poles()[0].im)]).toEqual([[0, 2], expect.closeTo(0.2, 12)]);
  });
});
