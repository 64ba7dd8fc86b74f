import { Decimal } from "decimal.js";
import { eventHorizon, radialSolutions } from "padelab/teukolsky";
import { describe, expect, it } from "vitest";
import { agreement } from "../support/precision.js";
import { describeReference } from "../support/reference.js";
import { conjugate, referenceRows, relative } from "./support.js";

const squared = (z) => z.re ** 2 + z.im ** 2;

describe("radial solutions", () => {
  it("agree between Taylor steps in doubles and MST, within the stated error", () => {
    const mode = { s: -2, l: 2, m: 2, a: 0.9, omega: 0.3 };
    const [fast, mst] = [radialSolutions(mode), radialSolutions(mode, { method: "mst" })];
    for (const side of ["in", "up"]) {
      const [got, wanted] = [fast[side](9), mst[side](9)];
      expect(got.error).toBeLessThan(1e-13);
      expect(relative(got.value, wanted.value)).toBeLessThan(got.error);
      expect(relative(got.derivative, wanted.derivative)).toBeLessThan(got.error);
    }
  });

  it("give MST's ν and a_n their low-frequency limits", () => {
    const { mst } = radialSolutions({ s: -2, l: 2, m: 2, a: 0, omega: "1e-8" }, { method: "mst", digits: 30 });
    expect(agreement(mst.renormalizedL.re.minus(2).div("4e-16"), "-107/210")).toBeGreaterThan(12);
    expect(mst.renormalizedL.im.isZero()).toBe(true);
    // a_1 = -γ_1/β_1 = iε (l + 3)²/((2l + 1)(2l + 2)).
    expect(agreement(mst.coefficient(1).im.div("2e-8"), "25/30")).toBeGreaterThan(12);
  });

  it.each([0.1, 0.3, 0.6])("conserve the flux of a scalar wave at ω = %f, on both sides of the threshold", (omega) => {
    const { radius, omega: turning } = eventHorizon(0.9);
    const { incidence, reflection } = radialSolutions({ s: 0, l: 1, m: 1, a: 0.9, omega }).amplitudes();
    const absorbed = (2 * radius * (omega - turning)) / omega;
    expect((squared(incidence) - squared(reflection) - absorbed) / squared(incidence)).toBeCloseTo(0, 12);
  });

  it.each([-2, -1, 1, 2])("tend to their amplitudes far away for s = %i", (s) => {
    const [omega, r] = [0.4, 2e4];
    const solutions = radialSolutions({ s, l: 2, m: 1, a: 0, omega });
    const { incidence, reflection } = solutions.amplitudes();
    const [amplitude, sign, power] = s > 0 ? [incidence, -1, -1] : [reflection, 1, -2 * s - 1];
    const angle = Math.atan2(amplitude.im, amplitude.re) + sign * omega * (r + 2 * Math.log(r / 2 - 1));
    const size = Math.sqrt(squared(amplitude)) * r ** power;
    expect(relative(solutions.in(r).value, { re: size * Math.cos(angle), im: size * Math.sin(angle) })).toBeLessThan(
      1e-3,
    );
  });

  it("are conjugated by (m, ω) → (-m, -ω)", () => {
    const [mode, mirror] = [1, -1].map((sign) =>
      radialSolutions({ s: 1, l: 3, m: 2 * sign, a: 0.7, omega: 0.8 * sign }),
    );
    for (const side of ["in", "up"])
      expect(relative(mirror[side](5).value, conjugate(mode[side](5).value))).toBeLessThan(1e-14);
  });

  it("are Legendre functions when static", () => {
    const [scalar, x] = [radialSolutions({ s: 0, l: 1, m: 0, a: 0, omega: 0 }), 3];
    expect(relative(scalar.in(x + 1).value, { re: x, im: 0 })).toBeLessThan(1e-14);
    expect(
      relative(scalar.up(x + 1).value, { re: 3 * ((x / 2) * Math.log((x + 1) / (x - 1)) - 1), im: 0 }),
    ).toBeLessThan(1e-13);
    expect(radialSolutions({ s: -2, l: 2, m: 2, a: 0, omega: 0 }).in(5).value.re).toBeCloseTo(15 ** 2, 11);
    expect(() => scalar.amplitudes()).toThrow("static mode");
  });

  it("are the low-frequency limit when static with spin", () => {
    const [still, slow] = [0, 1e-12].map((omega) => radialSolutions({ s: -2, l: 3, m: 2, a: 0.8, omega }));
    expect(relative(still.in(4).value, slow.in(4).value)).toBeLessThan(1e-10);
    const rate = ({ value: v, derivative: d }) => (d.re * v.re + d.im * v.im) / squared(v);
    expect(relative(rate(still.up(4)), rate(slow.up(4)))).toBeLessThan(1e-10);
  });

  it("pass through the superradiant threshold, and say when the normalization changes there", () => {
    const at = (s, omega) => radialSolutions({ s, l: 2, m: 2, a: "3/5", omega }, { digits: 20 });
    expect(agreement(at(-2, "1/3").in(4).value, at(-2, "0.333333333333333").in(4).value)).toBeGreaterThan(12);
    const regular = radialSolutions({ s: 2, l: 2, m: 0, a: 0, omega: 0 });
    expect(regular.warnings).toHaveLength(1);
    expect(regular.in(7).value.re).toBeCloseTo(1 / 4, 14);
  });

  it("ask for digits where doubles would overflow", () => {
    const mode = { s: -2, l: 200, m: 2, a: 0, omega: 1e-3 };
    expect(() => radialSolutions(mode).in(1000)).toThrow("beyond the range of doubles");
    expect(radialSolutions(mode, { digits: 10 }).in(1000).value.re.abs().gt(new Decimal("1e400"))).toBe(true);
  });

  it("refuse what lies outside their range", () => {
    const mode = { s: -2, l: 2, m: 2, a: 0, omega: 0.1 };
    expect(() => radialSolutions(mode).in(2)).toThrow("outside the horizon");
    expect(() => radialSolutions({ ...mode, a: 1 })).toThrow("a must be above -1 and below 1");
    expect(() => radialSolutions({ ...mode, omega: 0 }, { method: "mst" })).toThrow("omega must be");
  });
});

describeReference("radial solutions against the Black Hole Perturbation Toolkit", () => {
  it("agree in value and derivative", () => {
    for (const row of referenceRows("teukolsky/radial.csv")) {
      const [s, l, m, a, omega, , r, re, im, slopeRe, slopeIm] = row.map(Number);
      const { value, derivative } = radialSolutions({ s, l, m, a, omega })[row[5]](r);
      expect(relative(value, { re, im }), row.join()).toBeLessThan(1e-10);
      expect(relative(derivative, { re: slopeRe, im: slopeIm }), row.join()).toBeLessThan(1e-10);
    }
  });
});
