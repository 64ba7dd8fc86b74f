// Loop integrals of dressed Euclidean propagators, G = G₀ + δG with G₀ = 1/(Q² + 1), without a cutoff.
//
// A convolution is a product in position space. For a function of |Q| alone the four-dimensional Fourier transform is
// r f(r) = ∫ Q³ f(Q) J₁(Q r) d ln Q/4π², a correlation in ln Q, which two FFTs do to rounding error.
import { doubles } from "../../numeric/arithmetic.js";
import { complex } from "../../numeric/complex.js";
import { fft, multiplySpectra, type SplitComplex } from "../../numeric/fft.js";
import { logGamma } from "../../numeric/gamma.js";
import { freeBubble, LOOP } from "./free.js";

const SIZE = 512;
const STEP = 60 / SIZE;
const FOURIER = 4 * Math.PI ** 2;
/** Below this momentum a bubble has its value at 0; beyond the distance a propagator is 0. Masses must exceed 1e-3. */
const [LEAST_MOMENTUM, GREATEST_DISTANCE] = [1e-6, 1e5];

/** The momenta, and the distances too: e⁻³⁰ to e³⁰. */
export const RADII: Float64Array = Float64Array.from({ length: SIZE }, (_, j) => Math.exp((j - SIZE / 2) * STEP));
export const FREE_BUBBLE: Float64Array = RADII.map((Q) => freeBubble(Q, 1));

let tables: { mellin: SplitComplex; free: Float64Array } | undefined;

function makeTables(): NonNullable<typeof tables> {
  const mellin = { re: new Float64Array(SIZE), im: new Float64Array(SIZE) };
  for (let k = 0; k < SIZE; k++) {
    // ∫ x^(iη - 1) J₁(x) dx = 2^(iη) Γ((1 + iη)/2)/((1 - iη) Γ((1 - iη)/2)).
    const eta = (2 * Math.PI * (k < SIZE / 2 ? k : k - SIZE)) / (SIZE * STEP);
    const phase = eta * Math.LN2 + 2 * logGamma(doubles.complex, { re: 0.5, im: eta / 2 }).im;
    ({ re: mellin.re[k], im: mellin.im[k] } = complex.div(complex.polar(1 / SIZE, phase), { re: 1, im: -eta }));
  }
  // r² G₀(r) = r K₁(r)/4π², with K₁(r) = ∫ exp(-r cosh t) cosh t dt.
  const free = RADII.map((r) => {
    let sum = Math.exp(-r) / 2;
    for (let t = 0.125; r * Math.cosh(t) < 60; t += 0.125) sum += Math.exp(-r * Math.cosh(t)) * Math.cosh(t);
    return (0.125 * r * sum) / FOURIER;
  });
  return { mellin, free };
}

/** ∫ f(x) J₁(x y) d ln x, times `factor`, at each y of the grid. */
function transform(f: Float64Array, factor: number): Float64Array {
  const data = { re: f.map((x) => x * factor), im: new Float64Array(SIZE) };
  fft(data.re, data.im);
  multiplySpectra(data, (tables ??= makeTables()).mellin);
  fft(data.re, data.im);
  return data.re;
}

/** ∫ d⁴Q/(2π)⁴ of the function with the values f(j) on the grid. */
function momentumIntegral(f: (j: number) => number): number {
  return RADII.reduce((sum, Q, j) => sum + Q * Q * Q * Q * f(j), 0) * ((2 * STEP) / LOOP);
}

/** ∫ d⁴x of the function for which f(j) is r⁴ times the value. */
function spaceIntegral(f: (j: number) => number): number {
  return RADII.reduce((sum, _, j) => sum + f(j), 0) * ((STEP * FOURIER) / 2);
}

/** A dressed line with the gap mass M²(Q) = local - coupling B₀(Q) - excess(Q), where B₀ is the bubble of G₀. */
export interface Line {
  /** r δG(r). */
  position: Float64Array;
  /** The finite tadpole ∫ G_r, and ∫ G_r B₀, where G_r is what the subtractions leave of G. */
  tadpole: number;
  weighted: number;
}

export function dressedLine(local: number, coupling: number, excess: ArrayLike<number>): Line {
  const [cubed, remainder] = [new Float64Array(SIZE), new Float64Array(SIZE)];
  for (let j = 0; j < SIZE; j++) {
    const Q = RADII[j];
    const shift = local - 1 - coupling * FREE_BUBBLE[j] - excess[j];
    const free = 1 / (Q * Q + 1);
    const full = 1 / (Q * Q + 1 + shift);
    cubed[j] = -shift * full * free * Q * Q * Q;
    remainder[j] = (shift * shift * full + excess[j]) * free * free;
  }
  return {
    position: transform(cubed, 1 / FOURIER).map((x, j) => (RADII[j] < GREATEST_DISTANCE ? x : 0)),
    tadpole: momentumIntegral((j) => remainder[j]),
    weighted: momentumIntegral((j) => remainder[j] * FREE_BUBBLE[j]),
  };
}

/** What the bubble of two dressed lines has beyond B₀. */
export interface BubbleExcess {
  atZero: number;
  values: Float64Array;
  at(Q: number): number;
}

export function bubbleExcess({ position: a }: Line, { position: b }: Line): BubbleExcess {
  const { free } = tables!;
  const cubed = RADII.map((r, j) => r * a[j] * b[j] + free[j] * (a[j] + b[j]));
  const scaled = transform(cubed, FOURIER);
  const atZero = spaceIntegral((j) => RADII[j] * cubed[j]);
  const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  return {
    atZero,
    values: scaled.map((x, j) => (RADII[j] < LEAST_MOMENTUM ? atZero : x / RADII[j])),
    at(Q) {
      if (Q < LEAST_MOMENTUM) return atZero;
      const place = Math.log(Q) / STEP;
      return scaled.reduce((sum, x, j) => sum + x * sinc(place - (j - SIZE / 2)), 0) / Q;
    },
  };
}

/** The finite setting-sun integral of three lines at zero momentum. */
export function settingSun(...lines: [Line, Line, Line]): number {
  const { free } = tables!;
  const [a, b, c] = lines.map(({ position }) => position);
  const products = spaceIntegral(
    (j) => RADII[j] * a[j] * b[j] * c[j] + free[j] * (a[j] * b[j] + b[j] * c[j] + a[j] * c[j]),
  );
  return lines.reduce((sum, { weighted }) => sum + weighted, products);
}
