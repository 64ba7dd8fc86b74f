import { expect, test } from "vitest";
import { SingularError, singularValues, taylor } from "padelab/numeric";
import { classicalPade, padeTable, rankProfile, toeplitzKernel } from "padelab/pade";
import { agreement, listAgreement } from "../support/precision.js";

const c = taylor("(z + 1)(z - 2)/((z + 2.1)(z - 1))", { order: 8 });

test("the profile holds the singular values of T_m, its rank and a wide gap", () => {
  const matrix = [0, 1, 2, 3, 4].map((i) => [0, 1, 2, 3].map((j) => c[4 + i - j]));
  const profile = rankProfile(c, { m: 4, n: 4 });
  expect(listAgreement(profile.singularValues.slice(0, 2), singularValues(matrix).slice(0, 2))).toBeGreaterThan(14);
  expect(profile.rank).toBe(2);
  expect(profile.gap).toBeGreaterThan(1e12);
  for (const threshold of Object.values(profile.thresholds)) {
    expect(profile.singularValues.filter((value) => value > threshold)).toHaveLength(2);
  }
});

test("the kernels grow by one between the essential indices 2 and 7, and by two beyond", () => {
  const dimensions = [1, 2, 3, 4, 5, 6, 7, 8].map((k) => toeplitzKernel(c, { m: 4, n: 4, k }).length);
  expect(dimensions).toEqual([0, 0, 1, 2, 3, 4, 5, 7]);
});

test("every denominator of a degenerate entry vanishes at the true poles", () => {
  for (const q of toeplitzKernel(c, { m: 4, n: 4 })) {
    for (const pole of [1, -2.1]) expect(Math.abs(q.at(pole))).toBeLessThan(1e-12);
  }
});

test("the classical solve is right in a normal entry and grows doublets in a degenerate one", () => {
  expect(listAgreement(classicalPade(c, { m: 2, n: 2 }).poles(), [-2.1, 1])).toBeGreaterThan(14);
  const degenerate = classicalPade(c, { m: 4, n: 4 });
  expect(degenerate.doublets()).toHaveLength(2);
  expect(agreement(degenerate.at(5), 18 / 28.4)).toBeGreaterThan(12);
  expect(() => classicalPade([1, 1, 1, 1, 1], { m: 2, n: 2 })).toThrow(SingularError);
});

test("an even function's table is made of 2 × 2 blocks, the exponential's of single entries", () => {
  const { entries, blocks } = padeTable(taylor("cos(z)", { order: 10 }), { m: 5, n: 5 });
  expect(blocks.map((block) => block.entries)).toEqual(new Array(9).fill(4));
  for (const { m, n, block } of entries) expect(blocks[block].degrees).toEqual([m - (m % 2), n - (n % 2)]);
  expect(padeTable(taylor("exp(z)", { order: 8 }), { m: 4, n: 4 }).normal).toBe(true);
});

test("the zero function's entries are a block of their own", () => {
  const { entries, blocks } = padeTable([0, 0, 1, 0, 0], { m: 2, n: 2 });
  expect(entries.map(({ block }) => block)).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  expect(blocks[1].degrees).toEqual([2, 0]);
});
