// What renormalising at a temperature adds to the vacuum integrals of a free field of unit mass.
import { range } from "../../numeric/grid.js";
import { gaussLegendre, tanhSinh } from "../../numeric/quadrature.js";
import { freeBubble, LOOP } from "./free.js";

/** Each is the thermal sum-integral less its vacuum value, with G₀ the propagator and B its bubble. */
export interface ThermalParts {
  /** Of G₀, and of G₀² (the bubble at zero momentum). */
  tadpole: number;
  bubble: number;
  /** Of G₀² B, of G₀² B², and of the setting sun G₀ B with its subdivergences removed. */
  first: number;
  second: number;
  settingSun: number;
}

export function thermalParts(T: number): ThermalParts {
  const occupied = (p: number): number => 1 / (Math.hypot(p, 1) * Math.expm1(Math.hypot(p, 1) / T));
  const top = 40 * T + 10;
  const over = (f: (p: number) => number, a = 0, b = top): number => tanhSinh(f, a, b, { tolerance: 1e-8 }).value;
  const tadpole = over((p) => p * p * occupied(p)) / (2 * Math.PI ** 2);
  const bubble = over(occupied) / (4 * Math.PI ** 2);
  const thermalBubble = (omega: number, q: number): number => {
    const Q2 = omega * omega + q * q;
    const integrand = (p: number): number => {
      const below = (Q2 - 2 * p * q) ** 2 + 4 * omega * omega * (p * p + 1);
      return below > 0 ? p * occupied(p) * Math.log1p((8 * Q2 * p * q) / below) : 0;
    };
    const split = omega === 0 ? Math.min(q / 2, top / 2) : 5 * T;
    return (over(integrand, 0, split) + over(integrand, split)) / (8 * Math.PI ** 2 * q);
  };

  // Sum and integral share a smooth window. Its effect on their difference falls as the square of its reach.
  const reach = 2 * Math.PI * Math.max(T, 0.5) * 14;
  const edges = [
    0,
    ...range(-9, 0).map((k) => 0.4 * reach * 0.55 ** -k),
    ...range(0.4, 1.7, 0.15).map((x) => x * reach),
  ];
  const nodes = edges.slice(1).flatMap((to, k) => {
    const rule = gaussLegendre(8, edges[k], to);
    return Array.from(rule.nodes, (q, j) => ({ q, dq: rule.weights[j] }));
  });
  const sums = [0, 0, 0];
  const add = (Q: number, measure: number, b: number): void => {
    const [G, B] = [1 / (Q * Q + 1), freeBubble(Q, 1) + b];
    const weight = measure * Math.exp(-((Q / reach) ** 8));
    [G * G * B, (G * B) ** 2, G * B - (b === 0 ? 0 : 2 * tadpole * G * G)].forEach((f, k) => (sums[k] += weight * f));
  };
  for (const { q, dq } of nodes) {
    add(q, (-2 * q ** 3 * dq) / LOOP, 0);
    for (let n = 0; 2 * Math.PI * T * n < 1.6 * reach; n++) {
      const omega = 2 * Math.PI * T * n;
      add(Math.hypot(omega, q), ((n === 0 ? 1 : 2) * T * q * q * dq) / (2 * Math.PI ** 2), thermalBubble(omega, q));
    }
  }
  return { tadpole, bubble, first: sums[0], second: sums[1], settingSun: sums[2] + 2 * tadpole * bubble };
}
