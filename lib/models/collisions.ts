// S-matrix elements of atomic and molecular collisions, for testing the search for Regge poles.
import { doubles } from "../numeric/arithmetic.js";
import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireInteger, requireNumber } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";

const { add, sub, mul, div, exp } = complex;
const I = { re: 0, im: 1 };

/** Sokolovski and others' form for Cl + HCl, Eq. (14) of their 2011 paper: one Regge pole on a smooth background. */
export function chlorineExchange(): { s(J: Scalar): Complex; position: Complex; residue: Complex } {
  const [position, strength] = [
    { re: 55.03, im: 1.294 },
    { re: -0.282, im: -0.0369 },
  ];
  const envelope = (J: Complex): Complex =>
    div(exp(mul(I, add(mul(-0.0113, J, J), mul(Math.PI - 0.175, J), 5.217))), add(1, exp(div(sub(J, 80), 10))));
  return {
    s(point) {
      const J = doubles.complex.from(point, "J");
      if (complex.abs(J) > 200) throw new ArgumentError("J", point, "at most 200 in size");
      return mul(envelope(J), add(mul(0.07409, exp(mul(-5.2925e-4, J, J))), div(strength, sub(J, position))));
    },
    position,
    residue: mul(envelope(position), strength),
  };
}

/**
 * A stand-in for the F + H₂ reaction from 27 to 50 meV: 25 partial waves of a smooth background times two resonances,
 * whose poles are inputs. They pass through those that Akhmatskaya and Sokolovski print for 27 and 32.27 meV.
 */
export function twoResonanceStandIn(energy: number): { s: Complex[]; poles: Complex[] } {
  const share = (requireNumber("energy", energy, 27, 50) - 27) / (32.27 - 27);
  const anchors = [
    [
      { re: 5.59, im: 1.41 },
      { re: 6.676, im: 1.05 },
    ],
    [
      { re: 1.603, im: 1.103 },
      { re: 4.911, im: 0.602 },
    ],
  ];
  const poles = anchors.map((ends) => {
    const [a, b] = ends.map((J) => complex.pow(add(J, 0.5), 2));
    return sub(complex.sqrt({ re: a.re + share * (b.re - a.re), im: a.im + Math.min(1, share) * (b.im - a.im) }), 0.5);
  });
  const element = (J: number): Complex =>
    mul(
      complex.polar(Math.exp(-(J * J) / 100), (-Math.PI * J * J) / 48),
      ...poles.map((pole) => div(sub(J, complex.conj(pole)), sub(J, pole))),
    );
  return { s: Array.from({ length: 25 }, (_, J) => element(J)), poles };
}

const HARTREE = 27.211386;

/** A symmetric 2 × 2 matrix: its entries 11, 12 and 22. */
type Symmetric = [number, number, number];

function inverted([a, b, c]: Symmetric): Symmetric {
  const determinant = a * c - b * b;
  return [c / determinant, -b / determinant, a / determinant];
}

/** The outgoing Riccati-Hankel function e^(i(x - Jπ/2)) + ... and its derivative, by upward recurrence. */
function outgoing(J: number, x: number): [Complex, Complex] {
  let [before, now] = [complex.polar(1, x + Math.PI / 2), complex.polar(1, x)];
  for (let l = 0; l < J; l++) [before, now] = [now, sub(mul((2 * l + 1) / x, now), before)];
  return [now, sub(before, mul(J / x, now))];
}

/**
 * A stand-in for He⁺ + Ne excitation: S₀₁ of the two-state model of Olson and Smith, for J = 0 … count - 1 (at most 200) at
 * an energy in eV from 18 to 100. By Johnson's log-derivative method, to about six digits.
 */
export function twoStateStandIn(energy: number, count: number): Complex[] {
  const [mass, start, end, steps] = [6089, 0.8, 16, 16_000];
  const E = requireNumber("energy", energy, 18, 100) / HARTREE;
  const h = (end - start) / steps;
  const potentials = Array.from({ length: steps + 1 }, (_, j): Symmetric => {
    const r = start + j * h;
    const core = Math.exp(-r / 0.678);
    return [(21.1 / r) * core, 0.17 * Math.exp(-r / 0.667), (21.1 / r - 12.1) * core + 16.8 / HARTREE];
  });
  const k = [E, E - 16.8 / HARTREE].map((kinetic) => Math.sqrt(2 * mass * kinetic));

  return Array.from({ length: requireInteger("count", count, 1, 200) }, (_, J) => {
    let y: Symmetric = [1e20, 0, 1e20];
    for (let j = 1; j <= steps; j++) {
      const [v11, v12, v22] = potentials[j];
      const free = 2 * mass * E - (J * (J + 1)) / (start + j * h) ** 2;
      let u: Symmetric = [free - 2 * mass * v11, -2 * mass * v12, free - 2 * mass * v22];
      if (j % 2 === 1) {
        const [a, b, c] = inverted([1 + (h * h * u[0]) / 6, (h * h * u[1]) / 6, 1 + (h * h * u[2]) / 6]);
        u = [(6 * (1 - a)) / (h * h), (-6 * b) / (h * h), (6 * (1 - c)) / (h * h)];
      }
      const weight = (h / 3) * (j === steps ? 1 : j % 2 === 1 ? 4 : 2);
      const [a, b, c] = inverted([1 + h * y[0], h * y[1], 1 + h * y[2]]);
      y = [(1 - a) / h - weight * u[0], -b / h - weight * u[1], (1 - c) / h - weight * u[2]];
    }

    // Matching to incoming minus S times outgoing waves; the Wronskian 2ik reduces the off-diagonal element to this.
    const waves = k.map((wave) => outgoing(J, wave * end));
    const [first, second] = waves.map(([value, slope], i) => sub(y[2 * i], div(mul(k[i], slope), value)));
    return div(
      { re: 0, im: -2 * Math.sqrt(k[0] * k[1]) * y[1] },
      mul(waves[0][0], waves[1][0], sub(mul(first, second), y[1] ** 2)),
    );
  });
}
