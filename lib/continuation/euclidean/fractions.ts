// The gap mass M² at complex energies, as a sum of rational interpolants of Euclidean samples.
import { arithmeticFor, doubles } from "../../numeric/arithmetic.js";
import { complex } from "../../numeric/complex.js";
import { readList, realResult } from "../../numeric/convert.js";
import { ArgumentError } from "../../numeric/errors.js";
import { linspace } from "../../numeric/grid.js";
import { requireList, requireOptions } from "../../numeric/guards.js";
import type { Complex, RealScalar } from "../../numeric/scalar.js";
import { interpolate, type InterpolateOptions } from "../../pade/samples/interpolate.js";

/** Samples of G(Q) = 1/(Q² + M²(Q)). Give one of `propagator`, `mass2` and `terms`. */
export interface EuclideanData {
  /** Euclidean momenta Q ≥ 0 (not Q²), 4 to 1000 of them. */
  momenta: ArrayLike<RealScalar>;
  /** G at each momentum. */
  propagator?: ArrayLike<RealScalar>;
  /** M² at each momentum. */
  mass2?: ArrayLike<RealScalar>;
  /** Parts that sum to M², such as one for each loop integral. Each gets its own fraction, which is more accurate. */
  terms?: readonly ArrayLike<RealScalar>[];
}

export interface EuclideanSamples {
  momenta: RealScalar[];
  terms: RealScalar[][];
}

/** One term of M², as a function of w = √s. */
export interface Term {
  at(w: Complex): Complex;
  poles(): Complex[];
  zeros(): Complex[];
}

export function readEuclidean(data: EuclideanData, digits: number | undefined): EuclideanSamples {
  const { propagator, mass2, terms } = requireOptions("data", data, ["momenta", "propagator", "mass2", "terms"]);
  const momenta = Array.from(requireList("momenta", data.momenta, 4, 1000));
  readList(doubles, "momenta", momenta).forEach((Q, k) => {
    if (Q < 0) throw new ArgumentError(`momenta[${k}]`, Q, "at least 0");
  });
  if ([propagator, mass2, terms].filter((given) => given !== undefined).length !== 1) {
    throw new ArgumentError("data", data, "momenta and exactly one of propagator, mass2 and terms");
  }
  const column = (name: string, values: ArrayLike<RealScalar>): RealScalar[] => {
    readList(doubles, name, requireList(name, values, momenta.length, momenta.length));
    return Array.from(values);
  };
  if (terms)
    return { momenta, terms: Array.from(requireList("terms", terms), (term, k) => column(`terms[${k}]`, term)) };
  if (!propagator) return { momenta, terms: [column("mass2", mass2!)] };
  const A = arithmeticFor(digits);
  const gap = column("propagator", propagator).map((value, k) => {
    const [G, Q] = [A.from(value), A.from(momenta[k])];
    if (A.isZero(G)) throw new ArgumentError(`propagator[${k}]`, value, "other than 0");
    return realResult(A, A.sub(A.div(A.one, G), A.mul(Q, Q)), digits);
  });
  return { momenta, terms: [gap] };
}

/** The interpolant through (points, values), in the variable w/`unit`. */
function fraction(points: RealScalar[], values: RealScalar[], unit: Complex, options: InterpolateOptions): Term {
  const rational = interpolate(points, values, options);
  const plain = ({ re, im }: Complex<unknown>): Complex => ({ re: Number(re), im: Number(im) });
  const energies = (list: Complex<unknown>[]): Complex[] => list.map((z) => complex.mul(unit, plain(z)));
  return {
    at: (w) => plain(rational.at(complex.div(w, unit))),
    poles: () => energies(rational.poles()),
    zeros: () => energies(rational.zeros()),
  };
}

/**
 * The variable is Q = -i w. A real fraction in Q² would be real on the whole real axis, and so could have no spectrum;
 * one in Q puts its poles in the lower half of the w plane, and passes smoothly onto the second sheet.
 */
export function fitTerms(
  { momenta, terms }: EuclideanSamples,
  keep: (k: number) => boolean,
  options: InterpolateOptions,
): Term[] {
  const kept = (list: RealScalar[]): RealScalar[] => list.filter((_, k) => keep(k));
  return terms.map((values) => fraction(kept(momenta), kept(values), { re: 0, im: 1 }, options));
}

/** New fractions for the real and the imaginary part of each term, from its values on a stretch of the real axis. */
export function refitTerms(terms: Term[], from: number, to: number, count: number): Term[] {
  const energies = linspace(from, to, count + 2).slice(1, -1);
  return terms.map((term) => {
    const values = energies.map((re) => term.at({ re, im: 0 }));
    const [real, imaginary] = (["re", "im"] as const).map((part) =>
      fraction(
        energies,
        values.map((value) => value[part]),
        { re: 1, im: 0 },
        {},
      ),
    );
    return {
      at: (w) => complex.add(real.at(w), complex.mul({ re: 0, im: 1 }, imaginary.at(w))),
      poles: () => [...real.poles(), ...imaginary.poles()],
      zeros: () => [...real.zeros(), ...imaginary.zeros()],
    };
  });
}
