// node bench/continuation.js: the time of the paper's ensemble, and how often the spread covers the true spectrum.
import { continueMatsubara, matsubaraFrequencies, padeEnsemble, spectralError } from "padelab/continuation";
import { betheLattice, haldaneRibbon, hubbardAtom, withRelativeNoise } from "padelab/models";
import { linspace, mean, range } from "padelab/numeric";
import { measure } from "./measure.js";

process.env.PADELAB_WORKERS = "1";
const frequencies = matsubaraFrequencies(100, 400);
const problems = [
  ["Sm atom", await hubbardAtom("Sm"), 1, 0.01],
  ["Pr atom", await hubbardAtom("Pr"), 1, 0.01],
  ["Bethe lattice", betheLattice(), 2, 0.01],
  ["Haldane ribbon", haldaneRibbon(), 4, 0.02],
];

const sizes = range(50, 99, 4);
const paper = { grid: linspace(-1, 1, 801), delta: 0.01, points: sizes, coefficients: sizes, mirror: range(7) };
const samarium = {
  frequencies,
  values: withRelativeNoise(problems[0][1].matsubara(frequencies), { noise: 1e-6, seed: 1 }),
};
for (const digits of [15, 30]) {
  const { seconds } = await measure(async () => (await padeEnsemble(samarium, { ...paper, digits })).average());
  console.log(`637 fits on 801 energies and their average, at ${digits} digits: ${seconds.toFixed(2)} s`);
}

// Coverage is counted where the true spectrum is above 1% of its peak, over three draws.
const rows = [];
for (const [name, f, reach, delta] of problems) {
  const grid = linspace(-reach, reach, 401);
  const [clean, exact] = [f.matsubara(frequencies), f.spectrum(grid, delta)];
  const inside = range(grid.length).filter((j) => exact[j] > 0.01 * Math.max(...exact));
  for (const method of ["pade", "maxent"]) {
    for (const sigma of [1e-4, 1e-8]) {
      const results = [];
      for (const seed of [1, 2, 3]) {
        const data = { frequencies, values: withRelativeNoise(clean, { noise: sigma, seed }) };
        results.push(await continueMatsubara(data, { grid, delta, method }));
      }
      const covered = (times) =>
        results.flatMap(({ spectrum, spread }) =>
          inside.map((j) => Number(Math.abs(spectrum[j] - exact[j]) <= times * spread[j])),
        );
      const error = mean(results.map(({ spectrum }) => spectralError(grid, exact, spectrum))).toPrecision(2);
      const [once, thrice] = [1, 3].map((times) => Math.round(100 * mean(covered(times))));
      rows.push({ name, method, sigma, error, "% within 1 spread": once, "% within 3": thrice });
    }
  }
}
console.table(rows);
