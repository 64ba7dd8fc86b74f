// From a mode, as a series or as numbers, to its residual amplitude and phase.
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { gaussian } from "../numeric/exact.js";
import {
  requireChoice,
  requireInteger,
  requireNumber,
  requireObject,
  requireOptions,
  requirePositive,
} from "../numeric/guards.js";
import { seriesLog, seriesExp } from "../numeric/series.js";
import { EULER_GAMMA } from "../numeric/symbolic.js";
import { circularFlux } from "../teukolsky/circular-flux.js";
import { fluxTable } from "../teukolsky/series/table.js";
import { sourceOf, testMassOrbit } from "./factorized.js";
import { type Multipole, newtonianFluxPrefactor, parityOf, TAIL_SCALE, tailSquared } from "./multipoles.js";
import { sourceSeries } from "./rho.js";
import { algebra, logRing, readSeries, type PnSeries } from "./series.js";

/** Σ 1/s^n over s > l, by Euler and Maclaurin's formula. */
function zetaTail(n: number, l: number): number {
  const end = l + 200;
  let sum = end ** -n * (end / (n - 1) + 0.5 + n / (12 * end) - (n * (n + 1) * (n + 2)) / (720 * end ** 3));
  for (let s = end - 1; s > l; s--) sum += s ** -n;
  return sum;
}

/**
 * Splits a mode over its Newtonian value, re + i im in powers of v and ln v, into S T e^(iδ) ρ^l. The results are series
 * in v too. The mode's phase must refer to the retarded time t - r*; another origin of time changes δ only.
 *
 * @example factorizeSeries({ l: 2, m: 2 }, 0.25, amplitudeCoefficients({ nu: 0.25 })).rho
 */
export function factorizeSeries(
  multipole: Multipole,
  nu: number,
  series: { re: PnSeries; im: PnSeries },
  options: { source?: "J" | "H"; tailScale?: number } = {},
): { f: number[][]; rho: number[][]; delta: number[][] } {
  const { l, m } = requireObject("multipole", multipole);
  const { source = "J", tailScale = TAIL_SCALE } = requireOptions("options", options, ["source", "tailScale"]);
  const angular = parityOf({ l, m }) === 1 && requireChoice("source", source, ["J", "H"]) === "J";
  const re = readSeries("series.re", requireObject("series", series).re);
  const order = re.length - 1;
  const im = algebra.through(readSeries("series.im", series.im), order);
  if (re[0].join() !== "1" || im[0].some(Boolean))
    throw new ArgumentError("series", re[0], "a series that begins with 1");
  const [real, both] = [logRing(doubles), logRing(gaussian(doubles))];
  const rows = re.map((row, n) =>
    Array.from({ length: Math.max(row.length, im[n].length) }, (_, k) => ({ re: row[k] ?? 0, im: im[n][k] ?? 0 })),
  );
  const log = seriesLog(both, rows, both.zero);
  const parts = [log.map((row) => row.map((c) => c.re)), log.map((row) => row.map((c) => c.im))];

  // ln T = πk + 2ik (ln(2mΩr₀) - ψ(l + 1)) + Σ ζ(n, l + 1) (2ik)ⁿ/n over n ≥ 2, with k = m H v³.
  const sources = sourceSeries(nu, order);
  const k = algebra.through([[0], [0], [0], ...sources.total.map((row) => row.map((c) => m * c))], order);
  let digamma = -EULER_GAMMA;
  for (let s = 1; s <= l; s++) digamma += 1 / s;
  const turn = [Math.log(2 * m * requirePositive("tailScale", tailScale)) - digamma, 3];
  parts[0] = algebra.combine(1, parts[0], -Math.PI, k);
  parts[1] = algebra.combine(
    1,
    parts[1],
    -2,
    k.map((row) => real.mul(row, turn)),
  );
  for (let [n, power] = [2, algebra.product(k, k)]; 3 * n <= order; n++, power = algebra.product(power, k)) {
    parts[n % 2] = algebra.combine(1, parts[n % 2], ((n % 4 < 2 ? -1 : 1) * 2 ** n * zetaTail(n, l)) / n, power);
  }
  const f = algebra.quotient(seriesExp(real, parts[0], real.one), angular ? sources.angular : sources.effective);
  return { f, rho: algebra.power(f, 1, l), delta: parts[1] };
}

/** The result of `measuredRho`. */
export interface MeasuredMode {
  /** The mode's flux over its Newtonian value. */
  flux: number;
  /** The square root of that, |ĥ_lm|. */
  modulus: number;
  /** The modulus over the source and the tail. */
  f: number;
  /** Its l-th root, ρ_lm. */
  rho: number;
}

/**
 * The residual amplitude of a test mass's mode at x, on a stable orbit or not. `flux` is your own (M/μ)² dE/dt of m and
 * -m together; by default it comes from Teukolsky's equation.
 */
export function measuredRho(
  multipole: Multipole,
  x: number,
  options: { flux?: number; source?: "J" | "H" } = {},
): MeasuredMode {
  const { l, m } = requireObject("multipole", multipole);
  const { source = "J" } = requireOptions("options", options, ["flux", "source"]);
  const [parity, orbit] = [parityOf({ l, m }), testMassOrbit(x)];
  const measured = requireNumber("flux", options.flux ?? circularFlux({ a: 0, r: 1 / x, l, m }).infinity, 0);
  const flux = measured / (newtonianFluxPrefactor({ l, m }, 0) * x ** (l + 3 + parity));
  const f =
    Math.sqrt(flux / tailSquared(l, m * orbit.omega)) /
    sourceOf(orbit, requireChoice("source", source, ["J", "H"]) === "J" && parity === 1);
  return { flux, modulus: Math.sqrt(flux), f, rho: f ** (1 / l) };
}

/** The plain Taylor series in v of |ĥ_lm| for a test mass, with l ≤ 8, through v^order (default 7). */
export function modulusCoefficients(multipole: Multipole, options: { order?: number } = {}): number[][] {
  const { order = 7 } = requireOptions("options", options, ["order"]);
  const { l, m } = requireObject("multipole", multipole);
  const leading = 2 * (l - 2 + parityOf({ l, m }, 8));
  const { flux } = fluxTable().mode(l, m);
  const length = requireInteger("order", order, 0, 40) + 1;
  const squared = Array.from({ length }, (_, n) =>
    Array.from(
      { length: Math.floor(n / 6) + 1 },
      (_, k) => flux.coefficient(leading + n, k) / flux.coefficient(leading),
    ),
  );
  return algebra.power(squared, 1, 2);
}
