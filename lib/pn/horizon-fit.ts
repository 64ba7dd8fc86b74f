// The residual amplitudes ρ^H_lm of a test mass's flux into the horizon, and rational fits to them.
import { doubles } from "../numeric/arithmetic.js";
import { factorial } from "../numeric/gamma.js";
import { range } from "../numeric/grid.js";
import {
  requireFiniteList,
  requireInteger,
  requireList,
  requireNumber,
  requireObject,
  requireOptions,
} from "../numeric/guards.js";
import { horner, polynomialProduct } from "../numeric/polynomial.js";
import type { Complex } from "../numeric/scalar.js";
import { padded, seriesQuotient } from "../numeric/series.js";
import { rationalFit } from "../pade/samples/fit.js";
import { circularFlux } from "../teukolsky/circular-flux.js";
import { sphericalHarmonic } from "../teukolsky/harmonics.js";
import { sourceOf, testMassOrbit } from "./factorized.js";
import { type Multipole, parityOf, powerSum, requireNu } from "./multipoles.js";

/** The leading flux of m and -m together is ν² × this × x^(2l+5+ε). Its dependence on ν is known for l = 2 only. */
export function horizonPrefactor(multipole: Multipole, nu: number): number {
  const { l, m } = requireObject("multipole", multipole);
  const parity = parityOf({ l, m });
  const size =
    ((m * factorial(l)) / factorial(2 * l + 1, 2)) ** 2 *
    ((l + 2) / (l - 1)) *
    (parity === 0 ? (l + 1) / l : 4 * ((l + 1) / l) ** 2);
  const holes = powerSum(doubles, 4, 1, requireNu(nu));
  return 32 * Math.PI * size * sphericalHarmonic({ s: 0 - parity, l, m }, Math.PI / 2).re ** 2 * (l === 2 ? holes : 1);
}

/** ρ^H_lm of a test mass at x. `flux` is your own (M/μ)² dE/dt; by default it comes from Teukolsky's equation. */
export function horizonRho(multipole: Multipole, x: number, options: { flux?: number } = {}): number {
  const { l, m } = requireObject("multipole", multipole);
  const [parity, orbit] = [parityOf({ l, m }), testMassOrbit(x)];
  const flux = requireNumber(
    "flux",
    requireOptions("options", options, ["flux"]).flux ?? circularFlux({ a: 0, r: 1 / x, l, m }).horizon,
    0,
  );
  return (
    (flux / (horizonPrefactor({ l, m }, 0) * x ** (2 * l + 5 + parity) * sourceOf(orbit, parity === 1) ** 2)) **
    (1 / (2 * l))
  );
}

/** The result of `horizonFit`. */
export interface HorizonFit {
  /** The data: 90 orbits, from r = 3.1 to 10 in tenths and then to 30. */
  x: number[];
  /** The exact ρ^H on those orbits. */
  rho: number[];
  /** Ascending in x. */
  numerator: number[];
  /** Ascending in x, from 1. */
  denominator: number[];
  /** The fit at x. It has no meaning past the data. */
  at(x: number): number;
  /** The fit's Taylor coefficients through x^degree. They are not post-Newtonian coefficients. */
  taylor(degree: number): number[];
  /** The fit's poles in x. */
  poles: Complex[];
  /** The root mean square of fit less data. */
  rms: number;
  /** Those of the least-squares fit. */
  warnings: string[];
}

/**
 * The least-squares rational fit to the exact ρ^H_lm. Default degrees: [4, 2]. `taylor` fixes its first coefficients;
 * default [1].
 */
export function horizonFit(
  multipole: Multipole,
  options: { degrees?: readonly number[]; taylor?: readonly number[] } = {},
): HorizonFit {
  requireObject("multipole", multipole);
  const { degrees = [4, 2], taylor = [1] } = requireOptions("options", options, ["degrees", "taylor"]);
  const known = Array.from(requireFiniteList("taylor", taylor, 1, 10));
  const n = requireInteger("degrees[1]", requireList("degrees", degrees, 2, 2)[1], 1, 10);
  const m = requireInteger("degrees[0]", degrees[0], n + known.length - 1, 20);
  const x = [...range(31, 101).map((k) => 10 / k), ...range(11, 31).map((r) => 1 / r)];
  const rho = x.map((point) => horizonRho(multipole, point));

  // With p coefficients known, the fit is their polynomial plus x^p times a free fraction of type [m - p/n].
  const errors = x.map((point) => point ** -known.length);
  const rest = rationalFit(
    x,
    x.map((point, k) => (rho[k] - horner(doubles, known, point)) * errors[k]),
    { m: m - known.length, n, errors },
  );
  const [top, denominator] = [rest.numerator, rest.denominator].map(({ coefficients }) =>
    coefficients.map((c) => c / rest.denominator.coefficients[0]),
  );
  const numerator = padded(doubles, polynomialProduct(doubles, known, denominator), m + 1).map(
    (c, k) => c + (top[k - known.length] ?? 0),
  );
  return {
    x,
    rho,
    numerator,
    denominator,
    at: (point) => horner(doubles, numerator, requireNumber("x", point, 0, 1)) / horner(doubles, denominator, point),
    taylor(degree) {
      const length = requireInteger("degree", degree, 0, 1000) + 1;
      return seriesQuotient(doubles, padded(doubles, numerator, length), padded(doubles, denominator, length));
    },
    poles: rest.poles(),
    rms: Math.sqrt(rest.chiSquare / x.length),
    warnings: [...rest.warnings],
  };
}
