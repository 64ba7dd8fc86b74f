// Analytic fits to design sensitivities: one-sided power spectral densities in 1/Hz.

/** The detectors whose design curves are built in. */
export type DetectorName =
  | "advanced-ligo"
  | "advanced-virgo"
  | "einstein-telescope"
  | "lisa"
  | "initial-ligo"
  | "initial-virgo"
  | "geo"
  | "tama"
  | "advanced-ligo-1994";

type Density = (frequency: number) => number;

const scaled =
  (f0: number, unit: number, shape: Density): Density =>
  (f) =>
    unit * shape(f / f0);

function advancedVirgo(x: number): number {
  const y = Math.log(x);
  const bump = (height: number, a: number, b: number, c: number): number => height * Math.exp(a + y * (b + y * c));
  const sum =
    bump(0.07, -0.142, -1.437, 0.407) +
    bump(3.1, -0.466, -1.043, -0.548) +
    bump(0.4, -0.304, 2.896, -0.293) +
    bump(0.09, 1.466, 3.722, -0.984);
  return sum ** 2;
}

function lisa(f: number): number {
  const [arm, transfer] = [2.5e9, 19.09e-3];
  const optical = 1.5e-11 ** 2 * (1 + (2e-3 / f) ** 4);
  const acceleration = (3e-15 ** 2 * (1 + (0.4e-3 / f) ** 2) * (1 + (f / 8e-3) ** 4)) / (2 * Math.PI * f) ** 4;
  return (
    (10 / (3 * arm ** 2)) *
    (optical + 2 * (1 + Math.cos(f / transfer) ** 2) * acceleration) *
    (1 + 0.6 * (f / transfer) ** 2)
  );
}

export const DESIGNS: Record<DetectorName, readonly [low: number, high: number, density: Density]> = {
  // Zero detuning and high power (Ajith 2011).
  "advanced-ligo": [
    10,
    8192,
    scaled(
      245.4,
      1e-48,
      (x) => 0.0152 * x ** -4 + 0.2935 * x ** 2.25 + 2.7951 * x ** 1.5 - 6.508 * x ** 0.75 + 17.7622,
    ),
  ],
  // Manzotti and Dietz 2012.
  "advanced-virgo": [10, 8192, scaled(300, 1.259e-24 ** 2, advancedVirgo)],
  // ET-B (Mishra, Arun, Iyer and Sathyaprakash 2010).
  "einstein-telescope": [
    1,
    8192,
    scaled(
      100,
      1e-50,
      (x) => (2.39e-27 * x ** -15.64 + 0.349 * x ** -2.145 + 1.76 * x ** -0.12 + 0.409 * x ** 1.1) ** 2,
    ),
  ],
  // Averaged over the sky, without the Galaxy's foreground (Robson, Cornish and Liu 2019).
  lisa: [1e-5, 1, lisa],
  // The first generation (Damour, Iyer and Sathyaprakash 2001).
  "initial-ligo": [
    40,
    Infinity,
    scaled(150, 9e-46, (x) => (4.49 * x) ** -56 + 0.16 * x ** -4.52 + 0.52 + 0.32 * x * x),
  ],
  "initial-virgo": [20, Infinity, scaled(500, 3.24e-46, (x) => (6.23 * x) ** -5 + 2 / x + 1 + x * x)],
  geo: [
    40,
    Infinity,
    scaled(150, 1e-46, (x) => (3.4 * x) ** -30 + 34 / x + (20 * (1 - x * x + x ** 4 / 2)) / (1 + (x * x) / 2)),
  ],
  tama: [75, Infinity, scaled(400, 75e-46, (x) => x ** -5 + 13 / x + 9 * (1 + x * x))],
  // Cutler and Flanagan 1994.
  "advanced-ligo-1994": [10, Infinity, scaled(70, 3e-48, (x) => x ** -4 + 2 * (1 + x * x))],
};
