import { expect, it } from "vitest";
import { complex } from "padelab/numeric";
import { massPolynomials, multipoles } from "padelab/pn";
import { fluxTable } from "padelab/teukolsky";
import { newtonianFluxPrefactor, newtonianPrefactor, tailFactor } from "#lib/pn/multipoles.js";

it("gives the Newtonian modes (2, 2), (2, 1) and (3, 3) of the literature", () => {
  const unit = -8 * Math.sqrt(Math.PI / 5);
  const delta = Math.sqrt(1 - 4 * 0.2);
  expect(newtonianPrefactor({ l: 2, m: 2 }, 0.2).re).toBeCloseTo(unit, 13);
  expect(newtonianPrefactor({ l: 2, m: 1 }, 0.2).im).toBeCloseTo((unit * delta) / 3, 13);
  expect(newtonianPrefactor({ l: 3, m: 3 }, 0.2).im).toBeCloseTo(-0.75 * Math.sqrt(15 / 14) * unit * delta, 13);
});

it("has the leading flux of every mode that the Teukolsky series have", () => {
  for (const { l, m } of multipoles(5)) {
    const derived =
      6.4 *
      fluxTable()
        .mode(l, m)
        .flux.coefficient(2 * (l - 2 + ((l + m) % 2)));
    expect(newtonianFluxPrefactor({ l, m }, 0) / derived).toBeCloseTo(1, 12);
  }
});

it("expands the tail factor to 1 + πk + 2ik (ln(2mΩr₀) - ψ(l + 1))", () => {
  const k = 2e-6;
  const tail = complex.sub(tailFactor({ l: 2, m: 2 }, { omega: k / 2, scale: 2 }), 1);
  expect(tail.re / k).toBeCloseTo(Math.PI, 2);
  expect(tail.im / k).toBeCloseTo(2 * (Math.log(4 * k) - 1.5 + 0.5772156649), 3);
});

it("writes the mass polynomials exactly", () => {
  expect(String(massPolynomials(4).b)).toBe("1 - 4 nu + 2 nu^2");
  expect(massPolynomials(7).c.at({ nu: 0.21, X12: 0.4 })).toBeCloseTo(0.3 ** 6 - 0.7 ** 6, 14);
  expect(() => newtonianPrefactor({ l: 2, m: 3 }, 0)).toThrow(/m must be/);
});
