// The stationary phase for a chirp that stops abruptly (Damour, Iyer and Sathyaprakash 2000).
import { type WaveformMode, requireMode } from "../detection/mode.js";
import { complex } from "../numeric/complex.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireFiniteList } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { findRoot } from "../numeric/solve.js";
import { cubicSpline } from "../numeric/spline.js";

const { add, sub, mul, div, polar } = complex;

/** erfc(e^(iπ/4) ζ)/2, which passes from 1 to 0 as ζ rises: a power series near 0, and Laplace's fraction beyond. */
export function edgeFactor(zeta: number): Complex {
  if (zeta < 0) return sub(1, edgeFactor(-zeta));
  const z = polar(zeta, Math.PI / 4);
  if (zeta < 2.5) {
    let [term, sum] = [z, z];
    for (let n = 1; n < 50; n++) {
      term = mul(term, { re: 0, im: -(zeta ** 2) / n });
      sum = add(sum, div(term, 2 * n + 1));
    }
    return sub(0.5, div(sum, Math.sqrt(Math.PI)));
  }
  let tail = z;
  for (let n = Math.ceil(10 + 600 / zeta ** 2); n > 0; n--) tail = add(z, div(n / 2, tail));
  return div(polar(0.5 / Math.sqrt(Math.PI), -(zeta ** 2)), tail);
}

/**
 * ∫ A cos φ e^(-iωt) dt for a chirp that ends abruptly, at angular frequencies ω on either side of its last one. The
 * frequency must rise at a finite rate to the end. The start is taken to be gentle, and the negative frequencies, which
 * matter far above the end, are left out.
 */
export function improvedStationaryPhase(chirp: WaveformMode, frequencies: ArrayLike<number>): Complex[] {
  const { t } = requireMode("chirp", chirp);
  const [amplitude, phase] = [chirp.amplitude, chirp.phase].map((values) => cubicSpline(t, values));
  const [start, end] = [t[0], t[t.length - 1]];
  const last = phase.derivative(end);
  return Array.from(requireFiniteList("frequencies", frequencies), (omega) => {
    if (omega < phase.derivative(start)) return { re: 0, im: 0 };
    const time = omega >= last ? end : findRoot((s) => phase.derivative(s) - omega, start, end).root;
    const rate = phase.derivative(time, 2);
    if (!(rate > 0)) throw new ArgumentError("chirp", rate, `rising in frequency, which it is not at t = ${time}`);
    const psi = (s: number): number => omega * s - phase.at(s);
    const zeta = omega >= last ? (omega - last) / Math.sqrt(2 * rate) : -Math.sqrt(Math.max(0, psi(time) - psi(end)));
    const angle = psi(time) + Math.max(0, zeta) ** 2 - Math.PI / 4;
    return complex.conj(mul(edgeFactor(zeta), polar(amplitude.at(time) * Math.sqrt(Math.PI / (2 * rate)), angle)));
  });
}
