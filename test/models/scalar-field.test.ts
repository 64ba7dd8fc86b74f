import {
  criticalPoint,
  localizedFold,
  localizedSolution,
  oneLoopMass,
  twoLoopEuclidean,
  twoLoopMinkowski,
  vectorModel,
} from "padelab/models";
import { complex, ConvergenceError } from "padelab/numeric";
import { describe, expect, it } from "vitest";
import { freeBubble, freeSettingSun, freeTadpole, LOOP } from "#lib/models/scalar-field/free.js";
import { bubbleExcess, dressedLine, RADII, settingSun } from "#lib/models/scalar-field/radial.js";
import { thermalParts } from "#lib/models/scalar-field/thermal.js";

describe("loop integrals", () => {
  it.each([0.001, 0.5, 30])("of a line with the constant mass squared %d have their closed forms", (mass2) => {
    const line = dressedLine(mass2, 0, new Float64Array(RADII.length));
    expect(line.tadpole).toBeCloseTo(freeTadpole(mass2), 12);
    expect(settingSun(line, line, line)).toBeCloseTo(freeSettingSun(mass2), 12);
    const excess = bubbleExcess(line, line);
    for (const Q of [0, 0.013, 1.7, 400]) expect(excess.at(Q)).toBeCloseTo(freeBubble(Q, mass2) - freeBubble(Q, 1), 12);
  });

  it("continue a bubble to the two-particle phase space, and smoothly through the cut", () => {
    const bubble = oneLoopMass({ constant: 0, bubbles: [{ coupling: -LOOP, mass2: 1 }] });
    expect(bubble.at(4).im).toBeCloseTo(Math.PI * Math.sqrt(0.75), 13);
    expect(bubble.at(1.5).im).toBeCloseTo(0, 14);
    expect(bubble.at({ re: 0, im: 3 }).re).toBeCloseTo(Number(bubble.sample([3], { digits: 30 }).terms[0][0]), 13);
    const [above, below] = [1e-9, -1e-9].map((im) => bubble.at({ re: 4, im }));
    expect(complex.abs(complex.sub(above, below))).toBeLessThan(1e-8);
  });

  it("have thermal parts with the high-temperature expansion", () => {
    const T = 5;
    const log = Math.log(1 / (4 * Math.PI * T)) + 0.5772156649;
    const { tadpole, bubble } = thermalParts(T);
    expect(tadpole).toBeCloseTo(T ** 2 / 12 - T / (4 * Math.PI) - (2 * log - 1) / LOOP, 4);
    expect(bubble).toBeCloseTo(T / (8 * Math.PI) + (2 * log) / LOOP, 4);
  });
});

describe("two-loop φ⁴ theory", () => {
  const solution = twoLoopEuclidean({ lambda: 15, mass2: 0.5 });

  it("has the same propagator from the Euclidean and the Minkowski solver", () => {
    const real = twoLoopMinkowski(solution);
    for (const Q of [0, 1, 5]) expect(real.euclidean(Q)).toBeCloseTo(solution.at(Q), 8);
    expect(real.residue).toBeCloseTo(real.residueFromSlope, 8);
    expect(real.spectrum(1.99 * Math.sqrt(real.poleMass2))).toBe(0);
  });

  it("reaches one solution from the mass, the field or bareMass2", () => {
    expect(twoLoopEuclidean({ lambda: 15, phi: solution.phi }).mass2).toBeCloseTo(0.5, 8);
    expect(twoLoopEuclidean({ lambda: 15, bareMass2: solution.bareMass2 }).phi).toBeCloseTo(solution.phi, 8);
  });

  it("ends on the critical line, with no broken phase beyond", () => {
    const critical = criticalPoint(20);
    expect(twoLoopEuclidean({ lambda: 20, phi: 1e-5 }).bareMass2).toBeCloseTo(critical.bareMass2, 8);
    expect(() => twoLoopEuclidean({ lambda: 20, bareMass2: critical.bareMass2 + 1e-3 })).toThrow(ConvergenceError);
    expect(() => twoLoopEuclidean({ lambda: 20 })).toThrow(/exactly one/);
  });

  it("folds in the localised approximation only at strong coupling", () => {
    expect(localizedFold(25)).toBeUndefined();
    const depths = Array.from({ length: 300 }, (_, k) => localizedSolution(34, (k + 1) * 1e-4).bareMass2);
    expect(localizedFold(34)).toBeCloseTo(Math.min(...depths), 5);
  });
});

it("the O(N) model is classical at weak coupling", () => {
  const [bareMass2, lambda, phi] = [1, 1e-4, 300];
  const quartic = (lambda * phi ** 2) / 24;
  const { longitudinal, transverse, ...found } = vectorModel({ bareMass2, lambda, h: phi * (bareMass2 + quartic) });
  expect(found.phi / phi).toBeCloseTo(1, 5);
  expect(longitudinal.external(0)).toBeCloseTo(bareMass2 + 3 * quartic, 4);
  expect(longitudinal.internal(2)).toBeCloseTo(bareMass2 + 3 * quartic, 4);
  expect(transverse.internal(0)).toBeCloseTo(bareMass2 + quartic, 4);
});
