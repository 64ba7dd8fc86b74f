import { betheLattice, haldaneRibbon, hubbardAtom, poleSum } from "padelab/models";
import { complex, range, seededRandom } from "padelab/numeric";
import { describe, expect, it } from "vitest";
import { sectors } from "#lib/models/f-shell.js";
import { symmetricEigen } from "#lib/numeric/symmetric-eigen.js";

const distance = (a, b) => complex.abs(complex.sub(a, b));

describe("model Green's functions", () => {
  it("diagonalises a symmetric matrix with an orthonormal basis", () => {
    const random = seededRandom(1);
    const half = range(30).map(() => range(30).map(() => (random.uniform() < 0.3 ? random.normal() : 0)));
    const a = half.map((row, i) => row.map((x, j) => x + half[j][i]));
    const { values, vectors } = symmetricEigen(a);
    const rebuilt = (i, j, f) => vectors.reduce((sum, v, k) => sum + f(values[k]) * v[i] * v[j], 0);
    const errors = a.flatMap((row, i) =>
      row.flatMap((x, j) => [rebuilt(i, j, (e) => e) - x, rebuilt(i, j, () => 1) - Number(i === j)]),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-13);
    expect(values).toEqual(values.toSorted((x, y) => x - y));
  });

  it("gives the Bethe lattice its self-consistency, 1/G = z - D² G/4", () => {
    const z = { re: -0.7, im: 0.02 };
    const G = betheLattice(3).at(z);
    expect(distance(complex.div(1, G), complex.sub(z, complex.mul(9 / 4, G)))).toBeLessThan(1e-14);
    expect(G.im).toBeLessThan(0);
  });

  it("gives the ribbon's edge atom the second moment of its bonds, 2 + 4λ²", () => {
    const G = haldaneRibbon({ chains: 4, lambda: 0.3, momenta: 16 }).at({ re: 0, im: 1000 });
    expect((1 + 1000 * G.im) * 1e6).toBeCloseTo(2.36, 3);
  });

  it("splits f² into the Russell-Saunders terms", () => {
    const [F2, F4, F6] = [0.7 / 225, 0.5 / 1089, (0.3 * 25) / 184041];
    const sector = sectors({ levels: Array(7).fill(0), couplings: Array(6).fill(0), slater: [0, 0.7, 0.5, 0.3] });
    const { values } = sector(2, 0);
    expect(values[0]).toBeCloseTo(-25 * F2 - 51 * F4 - 13 * F6, 13);
    expect(values.at(-1)).toBeCloseTo(60 * F2 + 198 * F4 + 1716 * F6, 13);
  });

  it("gives a shell with F⁰ alone the two-pole self-energy of the atomic limit", async () => {
    const atom = await hubbardAtom({ levels: Array(7).fill(-0.4), couplings: Array(6).fill(0), slater: [1, 0, 0, 0] });
    const z = { re: 0.2, im: 0.1 };
    const G = poleSum([-0.4, 0.6], [1 / 14, 13 / 14]).at(z);
    expect(atom.occupation).toBeCloseTo(1, 12);
    expect(distance(atom.at(z), complex.mul(14, complex.sub(complex.add(z, 0.4), complex.div(1, G))))).toBeLessThan(
      1e-9,
    );
  });

  it("gives praseodymium two electrons and a non-negative spectrum", async () => {
    const atom = await hubbardAtom("Pr");
    expect(atom.occupation).toBeCloseTo(2, 5);
    expect(Math.min(...atom.spectrum(range(-1, 1, 0.05), 0.01))).toBeGreaterThan(0);
  });
});
