import { expect, it } from "vitest";
import { readTable } from "padelab/io";
import { linearFit, linspace, nnls, nonlinearFit, range, seededRandom, sum } from "padelab/numeric";
import { describeReference, referencePath } from "../support/reference.js";

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const x = [0, 1, 2, 3];
const y = [1, 3, 4, 8];

it("fits a straight line with the textbook covariance, whatever the columns' scales", () => {
  const fit = linearFit([[1, 1, 1, 1], x], y);
  expect([...fit.solution, fit.residualNorm ** 2]).toEqual(near([0.7, 2.2, 1.8], 13));
  expect(fit.covariance().flatMap((row) => [...row])).toEqual(near([0.7, -0.3, -0.3, 0.2], 14));
  expect(linearFit([[1, 1, 1, 1], x.map((v) => v * 1e-200)], y).solution[1] / 1e200).toBeCloseTo(2.2, 13);
});

it("reports dependent columns and names a NaN", () => {
  const fit = linearFit([x, [1, 1, 1, 1], x.map((v) => 2 * v + 1)], y);
  expect([fit.rank, fit.residualNorm ** 2]).toEqual(near([2, 1.8], 13));
  expect(fit.covariance).toThrow(/rank 2/);
  expect(() => linearFit([[1, NaN]], [1, 2])).toThrow(/columns\[0\]\[1\]/);
});

it("gives a nonlinear fit the errors of linear theory", () => {
  const fit = nonlinearFit(([a, b]) => x.map((v, k) => a + b * v - y[k]), [0, 0]);
  expect([...fit.parameters, ...fit.errors]).toEqual(near([0.7, 2.2, Math.sqrt(0.63), Math.sqrt(0.18)], 7));
  expect(nonlinearFit(([a]) => y.map((v) => a - v), [0, 1]).warnings).toEqual([expect.stringMatching(/not determine/)]);
});

it("separates three exponentials and a zero baseline from a poor start", () => {
  const model = (p, t) => p[0] * Math.exp(-p[1] * t) + p[2] * Math.exp(-p[3] * t) + p[4] * Math.exp(-p[5] * t) + p[6];
  const truth = [0.1, 1, 0.9, 3, 1.5, 5, 0];
  const fit = nonlinearFit(
    (p) => linspace(0, 3, 40).map((t) => model(p, t) - model(truth, t)),
    [1.2, 0.3, 5.6, 5.5, 6.5, 7.6, 0.1],
  );
  expect([fit.converged, ...fit.parameters]).toEqual([true, ...near(truth, 8)]);
});

it("meets the optimality conditions of non-negative least squares, tall or wide", () => {
  const random = seededRandom(2);
  for (const trial of range(60)) {
    const [m, n] = [1 + random.integer(25), 1 + random.integer(40)];
    const entry = (i, j) => (trial % 2 ? random.normal() : Math.exp((-i * j) / 40));
    const columns = range(n).map((j) => range(m).map((i) => entry(i, j)));
    const values = range(m).map((i) => Math.exp(-i / 7) + 0.01 * random.normal());
    const { solution, residualNorm, converged } = nnls(columns, values);
    const residual = values.map((value, i) => value - sum(columns.map((column, j) => column[i] * solution[j])));
    const slopes = columns.map((column) => sum(column.map((a, i) => a * residual[i])));
    expect([converged, residualNorm]).toEqual([true, expect.closeTo(Math.hypot(...residual), 11)]);
    expect(Math.min(...solution)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...slopes.map((slope, j) => (solution[j] > 0 ? Math.abs(slope) : slope)))).toBeLessThan(1e-11);
  }
});

describeReference("NIST's Lanczos3 problem", () => {
  it("gets the certified parameters and standard errors from the first official start", () => {
    const {
      columns: [values, times],
      comments,
    } = readTable(referencePath("relaxation/nist_lanczos3.dat"));
    const lines = comments.filter((line) => /^b\d =/.test(line)).map((line) => line.split(/\s+/).slice(2).map(Number));
    const model = (p, t) => p[0] * Math.exp(-p[1] * t) + p[2] * Math.exp(-p[3] * t) + p[4] * Math.exp(-p[5] * t);
    const fit = nonlinearFit(
      (p) => times.map((t, k) => model(p, t) - values[k]),
      lines.map(([start]) => start),
    );
    expect(lines.map(([, , certified], j) => fit.parameters[j] / certified)).toEqual(near([1, 1, 1, 1, 1, 1], 6));
    expect(lines.map(([, , , error], j) => fit.errors[j] / error)).toEqual(near([1, 1, 1, 1, 1, 1], 5));
  });
});
