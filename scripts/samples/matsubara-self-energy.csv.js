import { matsubaraFrequencies } from "padelab/continuation";
import { writeCsv } from "padelab/io";
import { betheLattice } from "padelab/models";
import { complex, seededRandom } from "padelab/numeric";

export function write(path) {
  const [random, band, error] = [seededRandom(1), betheLattice(1.2), 1e-5];
  const rows = matsubaraFrequencies(40, 300).map((omega) => {
    const lower = complex.mul(0.6, band.at({ re: 2, im: omega }));
    const upper = complex.mul(0.4, band.at({ re: -1.8, im: omega }));
    const { re, im } = complex.add(1.5, lower, upper);
    return { omega_n: omega, re: random.normal(re, error), im: random.normal(im, error), error };
  });
  const recipe = "1.5 plus two semicircles of half-width 1.2, with weight 0.6 at -2 and 0.4 at 1.8";
  writeCsv(path, rows, { comments: [`Synthetic self-energy at beta = 40: ${recipe}, and normal noise.`] });
}
