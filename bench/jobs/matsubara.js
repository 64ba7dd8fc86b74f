import { matsubaraFrequencies, padeEnsemble } from "padelab/continuation";
import { betheLattice, withRelativeNoise } from "padelab/models";
import { linspace } from "padelab/numeric";

// A small ensemble, since the peer takes seconds for each fit. That favours the peer, which shares nothing between fits.
const sizes = [50, 54];
const frequencies = matsubaraFrequencies(100, 54);
const data = {
  frequencies,
  values: withRelativeNoise(betheLattice().matsubara(frequencies), { noise: 1e-8, seed: 1 }),
};
const options = { grid: linspace(-2, 2, 201), delta: 0.01, points: sizes, coefficients: sizes };

async function meanSpectrum(more) {
  const ensemble = await padeEnsemble(data, { ...options, mirror: [0], staticPart: 0, keepUnphysical: true, ...more });
  return ensemble.average({ weighting: "all" }).spectrum;
}
const truth = await meanSpectrum({ solver: "powers", digits: 120 });

export const title = "Three least-squares Padé fits to Matsubara data, M and N from 50 and 54, on 201 energies";
export const peers = [{ name: "mpmath with gmpy2, 113 bits", module: "matsubara_mpmath" }];

export const input = () => ({ ...data, ...options });

export const prepare = () => () => meanSpectrum({ digits: 30 });

export function digits(spectrum) {
  return -Math.log10(Math.max(...truth.map((rho, j) => Math.abs(rho - spectrum[j]))) / Math.max(...truth));
}

export const growth = {
  of: "energies",
  prepare: (factor) => () => meanSpectrum({ digits: 30, grid: linspace(-2, 2, 200 * factor + 1) }),
};
