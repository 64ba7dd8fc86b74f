// The momentum that the waves carry away, and the kick that the hole takes from it.
import { complex } from "../../numeric/complex.js";
import { ArgumentError } from "../../numeric/errors.js";
import type { SplitComplex } from "../../numeric/fft.js";
import { sum } from "../../numeric/grid.js";
import { requireChoice, requireInteger, requireOptions } from "../../numeric/guards.js";
import { gaussLegendre } from "../../numeric/quadrature.js";
import { harmonicsAt, lowestDegree } from "./angular.js";
import { requireStrainModes } from "./fluxes.js";
import { accumulate, differentiate } from "./samples.js";
import { commonTimes, spacingOf, type StrainMode } from "./waveform.js";

/** In units of the speed of light; per (μ/M)² if the modes are per unit μ/M. */
export interface Recoil {
  /** The retarded time. */
  t: Float64Array;
  /** The flux of momentum, x + iy. */
  flux: SplitComplex;
  /** The hole's velocity, x + iy, which is opposite to the flux's integral. */
  velocity: SplitComplex;
  /** The speed at the end. */
  final: number;
  /** The largest speed on the way. */
  largest: number;
}

/** ∫ sin θ y_lm y_l′,m+1 d(cos θ). The integrand is a polynomial. */
function overlap(p: StrainMode, q: StrainMode): number {
  const { nodes, weights } = gaussLegendre(p.l + 3);
  const y = ({ l, m }: StrainMode, x: number): number =>
    harmonicsAt(-2, m, l - lowestDegree(-2, m) + 1, Math.acos(x)).values.at(-1)!;
  return sum(Array.from(nodes, (x, k) => weights[k] * Math.sqrt(1 - x * x) * y(p, x) * y(q, x)));
}

/**
 * The kick from the beating of neighbouring m, given modes with m ≥ 0, from the time at which they have settled. Then
 * the velocity is taken to circle about zero, as in a slow circular inspiral; with `start: "rest"` it starts from zero.
 */
export function recoil(modes: readonly StrainMode[], options: { start?: "circling" | "rest" } = {}): Recoil {
  const { start = "circling" } = requireOptions("options", options, ["start"]);
  requireStrainModes(modes);
  requireChoice("start", start, ["circling", "rest"]);
  modes.forEach(({ m }, k) => requireInteger(`modes[${k}].m`, m, 0, 40));
  const settled = Math.max(...modes.map((mode) => mode.settled));
  const times = modes.map((mode) => mode.t.filter((time) => time >= settled));
  if (times.some(({ length }) => length < 7)) {
    throw new ArgumentError("modes", modes, `recorded beyond t = ${settled}, where they settle: run for longer`);
  }
  const { t: u, cut } = commonTimes(times);
  const [re, im] = [new Float64Array(u.length), new Float64Array(u.length)];
  const newsOf = (mode: StrainMode): Float64Array[] => [cut(mode.t, mode.news.re), cut(mode.t, mode.news.im)];
  for (const p of modes) {
    for (const q of modes.filter(({ l, m }) => m === p.m + 1 && Math.abs(l - p.l) <= 1)) {
      const weight = overlap(p, q) / (8 * Math.PI);
      const [[pRe, pIm], [qRe, qIm]] = [newsOf(p), newsOf(q)];
      for (let k = 0; k < u.length; k++) {
        re[k] += weight * (pRe[k] * qRe[k] + pIm[k] * qIm[k]);
        im[k] += weight * (pIm[k] * qRe[k] - pRe[k] * qIm[k]);
      }
    }
  }
  // A flux that turns and grows at a steady rate has the integral Ṗ²/P̈.
  const spacing = spacingOf(u);
  const flux = { re: re[3], im: im[3] };
  const rate = { re: differentiate(re.subarray(0, 7), spacing)[3], im: differentiate(im.subarray(0, 7), spacing)[3] };
  const circling = start === "circling" && complex.abs(rate) > 0;
  const centre = circling ? complex.div(complex.mul(flux, flux), rate) : { re: 0, im: 0 };
  const [x, y] = (["re", "im"] as const).map((part) => {
    const momentum = accumulate({ re, im }[part], spacing);
    return momentum.map((value) => momentum[circling ? 3 : 0] - centre[part] - value);
  });
  const speed = x.map((value, k) => Math.hypot(value, y[k]));
  const largest = speed.reduce((most, value) => Math.max(most, value));
  return { t: u, flux: { re, im }, velocity: { re: x, im: y }, final: speed[u.length - 1], largest };
}
