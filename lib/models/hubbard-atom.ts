// The self-energy of a rare-earth atom in the Hubbard-I approximation, from its Lehmann sum.
import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { range } from "../numeric/grid.js";
import { requireChoice, requireFiniteList, requireNumber, requireOptions } from "../numeric/guards.js";
import { dot } from "../numeric/householder.js";
import { checkpoint, type TaskOptions } from "../numeric/task.js";
import { type FShell, oneBody, ORBITALS, passingSign, type Sector, sectors, twiceJz } from "./f-shell.js";
import { type GreenFunction, greenFunction, poleSum } from "./green-functions.js";

/** The trace of the self-energy over the 14 orbitals, static part included. */
export interface HubbardAtom extends GreenFunction {
  /** The lowest many-body level, in the unit of the shell. */
  groundEnergy: number;
  /** The thermal mean of the number of electrons. */
  occupation: number;
}

/** In Ry, from Appendix A of Schött et al., Phys. Rev. B 93, 075104 (2016). */
const SHELLS: Record<"Sm" | "Pr", FShell> = {
  Sm: {
    levels: [-2.187, -2.193, -2.2, -2.206, -2.212, -2.217, -2.223],
    couplings: [0.015, 0.019, 0.021, 0.021, 0.019, 0.015],
    slater: [0.441, 0.876, 0.585, 0.433],
  },
  Pr: {
    levels: [-0.678, -0.683, -0.686, -0.691, -0.694, -0.699, -0.702],
    couplings: [0.01, 0.013, 0.014, 0.014, 0.013, 0.01],
    slater: [0.514, 0.745, 0.488, 0.36],
  },
};

/** States with a Boltzmann factor below e to minus this are left out. */
const THERMAL_REACH = 18;
/** A million poles are shared out between the neighbours on a mesh of this spacing, which keeps weight and mean. */
const SPACING = 2e-4;
/** The orbitals with J_z < 0 that H mixes. Time reversal, i → 13 - i, gives the others. */
const BLOCKS = [[0], [1, 7], [2, 8], [3, 9]];

function readShell(shell: "Sm" | "Pr" | FShell): FShell {
  if (typeof shell === "string") return SHELLS[requireChoice("shell", shell, ["Sm", "Pr"])];
  const { levels, couplings, slater } = requireOptions("shell", shell, ["levels", "couplings", "slater"]);
  requireFiniteList("levels", levels, 7, 7);
  requireFiniteList("slater", slater, 4, 4);
  requireFiniteList("couplings", couplings, 6, 6);
  if (couplings.some((x, k) => x !== couplings[5 - k]))
    throw new ArgumentError("couplings", couplings, "its own reverse");
  return shell;
}

/** For each of `orbitals`, the state with an electron added (change 1) or removed (-1) there, in the basis of `to`. */
function excited(from: Sector, vector: Float64Array, orbitals: number[], change: number, to: Sector): Float64Array[] {
  const amplitude = new Map(from.determinants.map((mask, k) => [mask, vector[k]]));
  return orbitals.map((i) =>
    Float64Array.from(to.determinants, (mask) =>
      ((mask >> i) & 1) === (change + 1) / 2 ? passingSign(mask, i) * amplitude.get(mask ^ (1 << i))! : 0,
    ),
  );
}

/**
 * Samarium, praseodymium or any f shell at the inverse temperature `beta` (default 100) and chemical potential 0, by
 * exact diagonalisation. Energies are in Ry; the curves hold for a broadening of 0.002 Ry or more. Sm takes seconds.
 */
export async function hubbardAtom(
  element: "Sm" | "Pr" | FShell,
  options: { beta?: number } & TaskOptions = {},
): Promise<HubbardAtom> {
  const beta = requireNumber(
    "beta",
    requireOptions("options", options, ["beta", "signal", "onProgress"]).beta ?? 100,
    10,
  );
  const shell = readShell(element);
  const sector = sectors(shell);

  // The sector of least |J_z| holds a state of every multiplet, and the lowest energy is convex in the particle number.
  const lowest: number[] = [];
  const ceiling = (): number => Math.min(...lowest) + THERMAL_REACH / beta;
  for (let n = 0; n <= ORBITALS && !(lowest[n - 1] > ceiling()); n++) lowest.push(sector(n, n % 2)!.values[0]);
  const states: { n: number; jz: number; energy: number; vector: Float64Array }[] = [];
  for (const n of range(lowest.length).filter((n) => lowest[n] <= ceiling())) {
    for (let jz = n % 2; sector(n, jz); jz += 2) {
      const { values, vectors } = sector(n, jz)!;
      values.forEach((energy, k) => energy <= ceiling() && states.push({ n, jz, energy, vector: vectors[k] }));
    }
  }
  const groundEnergy = Math.min(...states.map(({ energy }) => energy));
  const factors = states.map(({ jz, energy }) => (jz > 0 ? 2 : 1) * Math.exp(-beta * (energy - groundEnergy)));
  const partition = factors.reduce((sum, factor) => sum + factor);

  // For each block, the weights of G₁₁, G₁₂ and G₂₂ at each mesh point.
  const meshes = BLOCKS.map(() => new Map<number, number[]>());
  const deposit = (block: number, position: number, weight: number, a: number, b = 0): void => {
    const below = Math.floor(position / SPACING);
    for (const node of [below, below + 1]) {
      const share = weight * (1 - Math.abs(position / SPACING - node));
      const sums = meshes[block].get(node) ?? meshes[block].set(node, [0, 0, 0]).get(node)!;
      sums[0] += share * a * a;
      sums[1] += share * a * b;
      sums[2] += share * b * b;
    }
  };
  for (const [done, { n, jz, energy, vector }] of states.entries()) {
    await checkpoint(options, { done, total: states.length });
    BLOCKS.forEach((own, block) => {
      for (const orbitals of [own, own.map((i) => 13 - i)]) {
        for (const change of [1, -1]) {
          const to = sector(n + change, jz + change * twiceJz(orbitals[0]));
          if (!to) continue;
          const images = excited(sector(n, jz)!, vector, orbitals, change, to);
          to.vectors.forEach((final, k) => {
            const [a, b] = images.map((image) => dot(image, final));
            deposit(block, change * (to.values[k] - energy), factors[done] / partition / 2, a, b);
          });
        }
      }
    });
  }

  const elements = meshes.map((mesh) => {
    const poles = [...mesh].filter(([, sums]) => sums[0] + sums[2] > 1e-20);
    const positions = poles.map(([node]) => node * SPACING);
    return [0, 1, 2].map((k) =>
      poleSum(
        positions,
        poles.map(([, sums]) => sums[k]),
      ),
    );
  });
  const { add, div, mul, sub } = complex;
  const levels = range(ORBITALS).reduce((sum, i) => sum + oneBody(shell, i, i), 0);
  const selfEnergy = greenFunction((z) => {
    const inverses = elements.map((element, block) => {
      if (BLOCKS[block].length === 1) return div(1, element[0].at(z));
      const [a, b, d] = element.map(({ at }) => at(z));
      return div(add(a, d), sub(mul(a, d), mul(b, b)));
    });
    return sub(mul(ORBITALS, z), add(levels, mul(2, add(...inverses))));
  });
  const occupation = states.reduce((sum, { n }, k) => sum + n * factors[k], 0) / partition;
  return { ...selfEnergy, groundEnergy, occupation };
}
