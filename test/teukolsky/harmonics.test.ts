import fc from "fast-check";
import { gaussLegendre } from "padelab/numeric";
import {
  circularOrbit,
  eventHorizon,
  innermostStableOrbit,
  lightRing,
  sphericalHarmonic,
  spheroidalHarmonic,
} from "padelab/teukolsky";
import { describe, expect, it } from "vitest";
import { describeReference } from "../support/reference.js";
import { referenceNumbers, relative } from "./support.js";

const { PI, sqrt, sin, cos } = Math;

describe("Kerr geodesics", () => {
  it("have the textbook values without spin", () => {
    expect([lightRing(0), innermostStableOrbit(0), eventHorizon(0).radius]).toEqual([3, 6, 2]);
    const orbit = circularOrbit({ a: 0, r: 6 });
    expect(relative(orbit.energy, sqrt(8 / 9))).toBeLessThan(1e-15);
    expect(relative(orbit.angularMomentum, sqrt(12))).toBeLessThan(1e-15);
    expect([orbit.stable, circularOrbit({ a: 0, r: 5.9 }).stable]).toEqual([true, false]);
  });

  it("put the light ring and the last stable orbit at the roots of their polynomials", () => {
    fc.assert(
      fc.property(fc.double({ min: -0.9999, max: 0.9999, noNaN: true }), (a) => {
        const [p, r] = [lightRing(a), innermostStableOrbit(a)];
        expect(p * p - 3 * p + 2 * a * sqrt(p)).toBeCloseTo(0, 13);
        expect(r * r - 6 * r + 8 * a * sqrt(r) - 3 * a * a).toBeCloseTo(0, 12);
        const { energy, angularMomentum, omega, timeDilation } = circularOrbit({ a, r });
        expect((energy - omega * angularMomentum) * timeDilation).toBeCloseTo(1, 11);
      }),
    );
  });
});

describe("spin-weighted harmonics", () => {
  it("match closed forms, the poles of the sphere included", () => {
    for (const theta of [0, 1e-9, 0.7, PI / 2, PI]) {
      const at = (s, l, m) => sphericalHarmonic({ s, l, m }, theta).re;
      expect(at(-2, 2, 2)).toBeCloseTo(sqrt(5 / (64 * PI)) * (1 + cos(theta)) ** 2, 15);
      expect(at(-2, 2, -1)).toBeCloseTo(sqrt(5 / (16 * PI)) * sin(theta) * (1 - cos(theta)), 15);
      expect(at(0, 2, 1)).toBeCloseTo(-sqrt(15 / (8 * PI)) * sin(theta) * cos(theta), 15);
      expect(at(1, 1, 0)).toBeCloseTo(sqrt(3 / (8 * PI)) * sin(theta), 15);
      const slope = spheroidalHarmonic({ s: 0, l: 2, m: 1, aOmega: 0 }).derivative(theta).re;
      expect(slope).toBeCloseTo(-sqrt(15 / (8 * PI)) * cos(2 * theta), 14);
    }
    expect(sphericalHarmonic({ s: -2, l: 300, m: 2 }, 0).re).toBeCloseTo(sqrt(601 / (4 * PI)), 9);
    expect(sphericalHarmonic({ s: -2, l: 2, m: 2 }, 0, PI / 4).im).toBeCloseTo(sqrt(5 / (4 * PI)), 15);
  });

  it.each([
    [-2, 2, 2, 0.9],
    [-2, 7, -3, 4],
    [1, 5, 0, -6],
    [0, 9, 2, 8],
    [-2, 120, 113, 55],
    [-2, 60, 20, 25],
  ])("solve their equation with unit norm and the right count of nodes: s=%i l=%i m=%i aω=%f", (s, l, m, c) => {
    const harmonic = spheroidalHarmonic({ s, l, m, aOmega: c });
    const { nodes, weights } = gaussLegendre(l + 60);
    const values = Array.from(nodes, (x) => harmonic.at(Math.acos(x)).re);
    expect(2 * PI * values.reduce((sum, y, j) => sum + weights[j] * y * y, 0)).toBeCloseTo(1, 11);
    const signs = values.filter((y) => Math.abs(y) > 1e-9).map(Math.sign);
    expect(signs.filter((y, j) => j > 0 && y !== signs[j - 1]).length).toBe(l - Math.max(Math.abs(s), Math.abs(m)));

    const [t, h] = [1.4, 1e-6];
    const [x, slope] = [cos(t), (u) => sin(u) * harmonic.derivative(u).re];
    const potential = c * c * x * x - 2 * c * s * x - (m + s * x) ** 2 / (1 - x * x) + s + harmonic.eigenvalue;
    const residual = (slope(t + h) - slope(t - h)) / (2 * h * sin(t)) + potential * harmonic.at(t).re;
    expect(Math.abs(residual)).toBeLessThan(1e-8 * l * l);
  });

  it("refuse labels that do not exist and harmonics that have merged", () => {
    expect(() => sphericalHarmonic({ s: -2, l: 2, m: 3 }, 1)).toThrow("m must be an integer from -2 to 2; got 3");
    expect(() => sphericalHarmonic({ s: -2, l: 1, m: 0 }, 1)).toThrow("l must be");
    expect(() => sphericalHarmonic({ s: 0, l: 1, m: 0 }, 4)).toThrow("theta must be");
    expect(() => spheroidalHarmonic({ s: 0, l: 0, m: 0, aOmega: 40 })).toThrow("cannot be told from its neighbour");
  });
});

describeReference("spheroidal harmonics against the Black Hole Perturbation Toolkit", () => {
  it("agree in value and sign", () => {
    for (const [s, l, m, aOmega, theta, value] of referenceNumbers("teukolsky/spheroidal.csv")) {
      expect(spheroidalHarmonic({ s, l, m, aOmega }).at(theta).re).toBeCloseTo(value, 12);
    }
  });
});
