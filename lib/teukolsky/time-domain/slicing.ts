// Slices that cross the future horizon and end on null infinity: τ = (ingoing Kerr time) - h(r), with a compact radius ρ.
import { doubles } from "../../numeric/arithmetic.js";
import { ArgumentError } from "../../numeric/errors.js";
import { horizons } from "../kerr.js";

/** A number S names the slicing HH_S of Harms et al., with ρ = rS/(r + S); "RT" is that of Rácz and Tóth. */
export type SlicingName = number | "RT";

/** A slicing in terms of w = 1/r, in which everything is regular at null infinity. */
export interface Chart {
  /** ρ at null infinity. */
  scri: number;
  /** u - τ at null infinity. */
  delay: number;
  height(r: number): number;
  inverseRadius(rho: number): number;
  /** ρ and its first two derivatives by w; then κ and its derivative by w, where dh/dr = 1 + 4w + κw². */
  local(w: number): { rho: number; slope: number; curve: number; kappa: number; kappaSlope: number };
}

const RACZ_TOTH: Chart = {
  scri: 1,
  delay: -2 * Math.LN2,
  height: (r) => Math.hypot(1, r) + 4 * Math.log((1 + Math.hypot(1, r)) / 2),
  inverseRadius: (rho) => (1 - rho * rho) / (2 * rho),
  local(w) {
    const e = Math.sqrt(1 + w * w);
    const kappaSlope = (((1 + 2 * e) / (1 + e) ** 2 + 4) * w) / e ** 3;
    return { rho: e - w, slope: w / e - 1, curve: 1 / e ** 3, kappa: -(4 + 1 / (1 + e)) / e, kappaSlope };
  },
};

export function chartOf(name: SlicingName): Chart {
  if (name === "RT") return RACZ_TOTH;
  if (!(typeof name === "number" && name >= 0.1 && name <= 1000)) {
    throw new ArgumentError("slicing", name, 'a number from 0.1 to 1000, or "RT"');
  }
  return {
    scri: name,
    delay: 2 * Math.LN2 - name - 4 * Math.log(name),
    height: (r) => (r * r) / (r + name) + 4 * Math.log(1 + r / name),
    inverseRadius: (rho) => 1 / rho - 1 / name,
    local(w) {
      const rho = name / (1 + name * w);
      const square = rho * rho;
      return {
        rho,
        slope: -square,
        curve: 2 * square * rho,
        kappa: -square - 4 * rho,
        kappaSlope: (2 * rho + 4) * square,
      };
    },
  };
}

/** What ingoing Kerr coordinates add to the Boyer-Lindquist t and φ, as a function of r outside the horizon. */
export function ingoingShift(a: number): (r: number) => { time: number; angle: number } {
  const { outer, inner, gap } = horizons(doubles, a);
  return (r) => {
    const [far, near] = [Math.log(r - outer), Math.log(r - inner)];
    return { time: (2 * (outer * far - inner * near)) / gap, angle: (a * (far - near)) / gap };
  };
}

/** u - τ at the radius r, with u = t - r* and r* → r + 2 ln(r/2) far away. */
export function retardation(chart: Chart, a: number, r: number): number {
  return r === Infinity ? chart.delay : chart.height(r) - r - 2 * ingoingShift(a)(r).time + 2 * Math.LN2;
}

/** v - τ at the radius r, with v = t + r*. */
export function advance(chart: Chart, r: number): number {
  return chart.height(r) + r - 2 * Math.LN2;
}
