// The rational interpolant of an S-matrix element, less a quadratic phase, as a product over its zeros and poles.
import { bigFloats, doubles } from "../numeric/arithmetic.js";
import type { BigFloat } from "../numeric/big-float-core.js";
import { bitsFor } from "../numeric/bits.js";
import { approximate, convert } from "../numeric/convert.js";
import { ConvergenceError, SingularError } from "../numeric/errors.js";
import type { ComplexArithmetic } from "../numeric/field.js";
import { addMultiple, log2Max } from "../numeric/matrix.js";
import { horner, polynomialProduct, trimmed } from "../numeric/polynomial.js";
import { polynomialRoots, repeated } from "../numeric/roots.js";
import type { Complex } from "../numeric/scalar.js";
import { padded } from "../numeric/series.js";
import { chainPolynomials, thiele } from "../pade/samples/thiele.js";

type Big = Complex<BigFloat>;

/** c₀, c₁, c₂ of Φ(x) = c₀ + c₁x + c₂x². */
export type Phase = [number, number, number];

export interface Nodes {
  x: number[];
  values: Big[];
  /** The polynomials are in x - center. */
  center: number;
}

/** S = constant × e^(iΦ) Π (x - zeros) / Π (x - poles). */
export interface PoleZeroForm {
  zeros: Complex[];
  poles: Complex[];
  /** Of S itself, the phase included. */
  residues: Complex[];
  constant: Complex;
  phase: Phase;
  /** Σ |S - product| over the nodes, at the working precision. */
  totalDeviation: number;
  digits: number;
}

function turn<R>(C: ComplexArithmetic<R>, phase: Phase, x: Complex<R>, sign: number): Complex<R> {
  const angle = horner(C, phase.map(C.fromNumber), x);
  return C.exp(C.mul(angle, { re: C.real.zero, im: C.real.fromNumber(sign) }));
}

function stripped(C: ComplexArithmetic<BigFloat>, { x, values, center }: Nodes, phase: Phase): { t: Big[]; g: Big[] } {
  const points = x.map(C.fromNumber);
  return {
    t: points.map((point) => C.sub(point, C.fromNumber(center))),
    g: values.map((value, j) => C.mul(value, turn(C, phase, points[j], -1))),
  };
}

/** Before each step of the greedy interpolation, log₂ of its largest error over the largest value. */
export function convergenceHistory(nodes: Nodes, phase: Phase): number[] {
  const C = bigFloats(128).complex;
  const { t, g } = stripped(C, nodes, phase);
  const floor = log2Max(C, g) - 80;
  const { history } = thiele(
    C,
    t,
    g,
    t.map(() => floor),
    1 - (t.length % 2),
    t.length,
  );
  return t.map((_, k) => Math.min(0, (history[k] ?? 0) - 80));
}

/** Thiele's fraction in the order given, multiplied out, all in doubles: the recipe that fails near 100 nodes. */
function plainThiele(t: Complex[], values: Complex[]): Complex[][] {
  const C = doubles.complex;
  const g = [...values];
  let before = [[C.one], [C.zero]];
  let now = [[g[0]], [C.one]];
  for (let k = 1; k < t.length; k++) {
    for (let j = k; j < t.length; j++) g[j] = C.div(C.sub(t[j], t[k - 1]), C.sub(g[j], g[k - 1]));
    if (!Number.isFinite(C.abs(g[k])))
      throw new SingularError(`Thiele's recursion divides by zero at node ${k}; use the method "pivoted"`);
    const next = before.map((a, which) => {
      const product = polynomialProduct(C, a, [C.neg(t[k - 1]), C.one]);
      const length = Math.max(product.length, now[which].length);
      return addMultiple(C, padded(C, product, length), g[k], padded(C, now[which], length));
    });
    const size = -Math.round(log2Max(C, next[0]));
    [before, now] = [now, next].map((pair) => pair.map((a) => a.map((c) => C.ldexp(c, size))));
  }
  return now;
}

function formAt(nodes: Nodes, phase: Phase, bits: number, target: number, isPlain: boolean): PoleZeroForm {
  const C = bigFloats(bits).complex;
  const { t, g } = stripped(C, nodes, phase);
  const rounded = (list: Big[]): Complex[] => list.map((z) => approximate(C, z));
  const floor = log2Max(C, g) - (3 * bits) / 4;
  const chain = isPlain
    ? undefined
    : thiele(
        C,
        t,
        g,
        t.map(() => floor),
        1 - (t.length % 2),
        t.length,
      );
  const [p, q] = (
    chain
      ? chainPolynomials(C, chain.steps, chain.row)
      : plainThiele(rounded(t), rounded(g)).map((a) => a.map((c) => convert(doubles.complex, C, c)))
  ).map((a) => trimmed(C, a));
  const [zeros, poles] = [p, q].map((a) => repeated(polynomialRoots(C, a, { target, limit: bits })));

  const constant = C.div(p.at(-1)!, q.at(-1)!);
  const product = (z: Big, roots: Big[]): Big => roots.reduce((total, root) => C.mul(total, C.sub(z, root)), C.one);
  const quotient = (z: Big, below: Big[]): Big | undefined => {
    const divisor = product(z, below);
    return C.isZero(divisor) ? undefined : C.div(C.mul(constant, product(z, zeros)), divisor);
  };
  const unshifted = (z: Big): Big => C.add(z, C.fromNumber(nodes.center));
  const residues = poles.map((pole, m) =>
    C.mul(
      quotient(
        pole,
        poles.filter((_, i) => i !== m),
      ) ?? C.zero,
      turn(C, phase, unshifted(pole), 1),
    ),
  );
  const totalDeviation = t.reduce(
    (sum, point, j) => sum + 2 ** C.log2Abs(C.sub(quotient(point, poles) ?? C.zero, g[j])),
    0,
  );
  return {
    zeros: rounded(zeros.map(unshifted)),
    poles: rounded(poles.map(unshifted)),
    residues: rounded(residues),
    constant: approximate(C, constant),
    phase,
    totalDeviation,
    digits: isPlain ? 16 : Math.floor(bits * Math.log10(2)),
  };
}

/** Unless `digits` fixes them, or the recipe is the plain one, the digits rise until the product meets the data. */
export function poleZeroForm(nodes: Nodes, phase: Phase, digits: number | undefined, isPlain: boolean): PoleZeroForm {
  const count = nodes.x.length;
  if (isPlain) return formAt(nodes, phase, 128 + 2 * count, 53, true);
  if (digits !== undefined) return formAt(nodes, phase, bitsFor(digits), bitsFor(digits), false);
  const size = 2 ** log2Max(bigFloats(64).complex, nodes.values);
  for (let bits = 32 * Math.ceil(4 + count / 16); bits < 40 * count + 1000; bits *= 2) {
    const form = formAt(nodes, phase, bits, bits / 2, false);
    if (form.totalDeviation <= 1e-15 * size) return form;
  }
  throw new ConvergenceError(
    "no rational function of this type passes through the data, as when one value stands out from constant ones: " +
      "choose an interval in which they vary",
  );
}
