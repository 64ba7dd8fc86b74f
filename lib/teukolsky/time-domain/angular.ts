// The polar angle. The field is held at nodes x = cos θ, where every coefficient is a number and only Λ couples them.
import { doubles } from "../../numeric/arithmetic.js";
import { eigen } from "../../numeric/eigen.js";
import { range, sum } from "../../numeric/grid.js";
import { ladder, sphericalValues } from "../spherical.js";
import { lagrangeWeights } from "./samples.js";

export interface AngularBasis {
  /** The l of each harmonic y_l = √(2π) ₛY_lm(θ, 0), whose square integrates to 1 over x. */
  degrees: number[];
  nodes: number[];
  /** Λ, and a bound on its eigenvalues. */
  operator: number[][];
  stiffness: number;
  /** For each harmonic: its values at the nodes, and the weights that take its amplitude from a field. */
  harmonics: number[][];
  projections: number[][];
  /** For each node, what stands for y, y′ and y″ on the equator in a point source. */
  equator: number[][];
}

/** y_l and dy_l/dθ for the lowest `size` harmonics. */
export function harmonicsAt(s: number, m: number, size: number, theta: number): { values: number[]; slopes: number[] } {
  const { values, slopes } = sphericalValues(doubles, { s, m, size }, [Math.sin(theta / 2), Math.cos(theta / 2)]);
  const scale = (y: number): number => y * Math.sqrt(2 * Math.PI);
  return { values: values.map(scale), slopes: slopes.map(scale) };
}

export const lowestDegree = (s: number, m: number): number => Math.max(Math.abs(s), Math.abs(m));
const eigenvalue = (s: number, l: number): number => (l - s) * (l + s + 1);

/** The harmonics of the given degrees, each by itself: right when the hole does not spin. */
export function separateHarmonics(s: number, m: number, degrees: number[]): AngularBasis {
  const lowest = lowestDegree(s, m);
  const { values, slopes } = harmonicsAt(s, m, Math.max(...degrees) - lowest + 1, Math.PI / 2);
  const identity = degrees.map((l) => degrees.map((other) => Number(l === other)));
  return {
    degrees,
    nodes: degrees.map(() => 0),
    operator: identity.map((row, j) => row.map((entry) => entry * eigenvalue(s, degrees[j]))),
    stiffness: eigenvalue(s, Math.max(...degrees)),
    harmonics: identity,
    projections: identity,
    equator: degrees.map((l) => {
      const y = values[l - lowest];
      return [y, slopes[l - lowest], (m * m - s - eigenvalue(s, l)) * y];
    }),
  };
}

/** The lowest `size` harmonics, turned into the basis in which the matrix of cos θ is diagonal. */
export function coupledHarmonics(s: number, m: number, size: number): AngularBasis {
  const { lowest, up, same } = ladder(doubles, s, m, size);
  const index = range(size);
  const plain = separateHarmonics(s, m, range(lowest, lowest + size));
  const cosine = index.map((j) =>
    index.map((k) => (j === k ? same[j] : Math.abs(j - k) === 1 ? up[Math.min(j, k)] : 0)),
  );
  const nodes = eigen(doubles, cosine).values.map(({ re }) => re);
  // An eigenvector holds the harmonics at its node.
  const vectors = nodes.map((x) => {
    const { values } = harmonicsAt(s, m, size, Math.acos(x));
    const norm = Math.hypot(...values);
    return values.map((y) => y / norm);
  });
  const harmonics = index.map((k) => vectors.map((vector) => vector[k]));
  return {
    ...plain,
    nodes,
    operator: vectors.map((p) => vectors.map((q) => sum(index.map((k) => p[k] * plain.operator[k][k] * q[k])))),
    harmonics,
    projections: harmonics,
    equator: vectors.map((p) => range(3).map((n) => sum(index.map((k) => p[k] * plain.equator[k][n])))),
  };
}

/** Finite differences on `count` staggered angles, continued over the poles with the parity (-1)^(m + s). */
export function angularGrid(s: number, m: number, size: number, count: number, order: number): AngularBasis {
  const step = Math.PI / count;
  const angles = range(count).map((j) => (j + 0.5) * step);
  const [first, second] = ([1, 2] as const).map((n) => lagrangeWeights(order + 1, order / 2, n));
  const operator = angles.map((theta, j) => {
    const row = angles.map((_, k) => (k === j ? ((m + s * Math.cos(theta)) / Math.sin(theta)) ** 2 - s : 0));
    for (let n = 0; n <= order; n++) {
      const k = j + n - order / 2;
      const image = k < 0 ? -1 - k : k >= count ? 2 * count - 1 - k : k;
      row[image] -= (image === k ? 1 : (-1) ** (m + s)) * (second[n] / step ** 2 + first[n] / step / Math.tan(theta));
    }
    return row;
  });

  // Fejér's first rule is made for these angles, and exact where Simpson's is of fourth order.
  const weights = angles.map((theta) => {
    const terms = range(1, Math.floor(count / 2) + 1).map((k) => Math.cos(2 * k * theta) / (4 * k * k - 1));
    return (2 * (1 - 2 * sum(terms))) / count;
  });
  const values = angles.map((theta) => harmonicsAt(s, m, size, theta).values);
  const harmonics = range(size).map((k) => values.map((y) => y[k]));
  const span = order + 2 - (count % 2);
  const delta = ([0, 1, 2] as const).map((n) => lagrangeWeights(span, (span - 1) / 2, n));
  return {
    degrees: range(size).map((k) => lowestDegree(s, m) + k),
    nodes: angles.map(Math.cos),
    operator,
    stiffness: Math.max(...operator.map((row) => sum(row.map(Math.abs)))),
    harmonics,
    projections: harmonics.map((y) => y.map((value, j) => value * weights[j])),
    equator: angles.map((theta, j) =>
      delta.map((d, n) => (d[j - (count - span) / 2] ?? 0) / (step ** (n + 1) * Math.sin(theta))),
    ),
  };
}
