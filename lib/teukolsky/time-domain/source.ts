// The sources of a point particle, per unit mass or charge. Integrated against test functions y(θ) and g(r), each is
//   Σ ∂τⁿ (c_nj g^(j)),  n + j ≤ 2,
// so the orbit is never differentiated. A source writes c00, c01, c02, c10, c11 and c20, complex, for each angular node.
// The factor e^(-imϕ)/(r² u^τ), which all share, is left to the caller.
import type { AngularBasis } from "./angular.js";
import type { Perturbation } from "./equation.js";
import type { Particle } from "./track.js";

export type Source = (particle: Particle, out: Float64Array) => void;

/** For s = ∓2, from Teukolsky's second-order operators on the stress tensor, moved onto the test functions. */
export function teukolskySource({ a, s, m }: Perturbation, { equator }: AngularBasis): Source {
  // The angular operator is ∂θ + q0 + i q1 ∂τ.
  const [q0, q1] = [(s / 2) * m, (-s / 2) * a];
  const up = s > 0;
  const w = up ? 2 : 0.5;
  return ({ r, x, plus, minus, k, kSlope }, out) => {
    // The radial operator is α ∂r + β + b ∂τ, with a complex β.
    const delta = r * r - 2 * r + a * a;
    const alpha = up ? delta : 1;
    const alphaSlope = up ? 2 * r - 2 : 0;
    const betaRe = 2 * alphaSlope;
    const betaIm = up ? -2 * a * m : 0;
    const b = up ? (k - 1) * delta - 4 * r : 1 + k;
    const bSlope = up ? (k - 1) * alphaSlope + kSlope * delta - 4 : kSlope;
    const n = up ? plus : minus;
    const nn = w * n * n;
    const nx = 2 * w * n * x;
    const xx = w * x * x * r;
    const mixRe = r * betaRe - alpha;
    const mixIm = r * betaIm;
    const twiceRe = betaRe * (betaRe - alphaSlope) - betaIm * betaIm + (up ? 4 * alpha : 0) - 2 * (alpha / r) ** 2;
    const twiceIm = betaIm * (2 * betaRe - alphaSlope);
    for (let j = 0, at = 0; j < equator.length; j++, at += 12) {
      const y = equator[j][0];
      const a0 = equator[j][1] + q0 * y;
      const a1 = q1 * y;
      const b0 = equator[j][2] + 2 * q0 * equator[j][1] + (q0 * q0 - 2) * y;
      const mass = xx * y;
      out[at] = -nn * r * b0 + nx * a0 * mixIm + mass * twiceRe;
      out[at + 1] = 2 * nn * a * a0 - nx * a0 * mixRe + mass * twiceIm;
      out[at + 2] = 2 * mass * alpha * betaRe;
      out[at + 3] = alpha * (2 * mass * betaIm - nx * a0 * r);
      out[at + 4] = mass * alpha * alpha;
      out[at + 5] = 0;
      out[at + 6] = a1 * (nx * mixRe - 2 * nn * a) + mass * ((2 * betaRe - alphaSlope) * b + alpha * bSlope);
      out[at + 7] = nx * (a1 * mixIm - a0 * r * b) - 2 * nn * r * q1 * a0 + 2 * mass * betaIm * b;
      out[at + 8] = alpha * (nx * a1 * r + 2 * mass * b);
      out[at + 9] = 0;
      out[at + 10] = r * a1 * (nn * q1 + nx * b) + mass * b * b;
      out[at + 11] = 0;
    }
  };
}

/** A scalar charge: □Φ = -4π ∫ δ⁴/√(-g) d(proper time), with ψ = rΦ. */
export function scalarSource({ equator }: AngularBasis): Source {
  return ({ r }, out) => {
    out.fill(0);
    for (let j = 0; j < equator.length; j++) out[12 * j] = 2 * r * r * r * equator[j][0];
  };
}

/** For the Zerilli-Moncrief (even l + m) and the Cunningham-Price-Moncrief function of a hole without spin. */
export function masterSource(l: number, m: number, { equator }: AngularBasis): Source {
  const [y, slope] = equator[0].map((value) => 4 * Math.sqrt(2 * Math.PI) * value);
  const n = l * (l + 1);
  const eta = n - 2;
  if ((l + m) % 2 !== 0) {
    return ({ r, energy, momentum, minus, k }, out) => {
      const p = (4 * momentum * slope * r * r) / (n * eta);
      out.fill(0);
      out[0] = -3 * p * energy;
      out[2] = -p * energy * r;
      out[6] = p * r * (minus - (1 + k) * energy);
    };
  }
  return ({ r, momentum, velocity, k }, out) => {
    const gamma = eta + 6 / r;
    const f = 1 - 2 / r;
    const radial = -1 - (momentum / r) ** 2;
    const b = (4 * r ** 4) / (n * gamma);
    const bfSlope = b * (f * (4 / r + 6 / (r * r * gamma)) + 2 / (r * r));
    const tide = ((r * radial) / gamma) * (eta * (eta - 2) + (12 * (eta - 3)) / r + 84 / (r * r));
    const stress = (2 / (n * gamma)) * ((24 * velocity ** 2) / gamma + (2 * f * momentum ** 2) / r + tide);
    const z = stress - (4 * momentum ** 2 * (n / 2 - m * m)) / (r * eta * n);
    out.fill(0);
    out[0] = -y * (r * r * z + radial * bfSlope);
    out[1] = (8 * y * r * r * m * velocity * momentum) / (n * gamma);
    out[2] = -y * b * f * radial;
    out[6] = y * b * radial * (2 / r - k * f);
  };
}
