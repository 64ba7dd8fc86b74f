// A worldline in the solver's coordinates, where it crosses the horizon at a finite time.
import { solveOde } from "../../numeric/ode.js";
import { cubicSpline } from "../../numeric/spline.js";
import { eventHorizon } from "../kerr.js";
import { radialAcceleration, splineTimes } from "./geodesic.js";
import { type Chart, ingoingShift } from "./slicing.js";
import { plunges, type SampledWorldline } from "./worldline.js";

/** The particle at one time. Every field is regular at the horizon. */
export class Particle {
  r = 0;
  /** The ingoing azimuth. */
  phi = 0;
  energy = 0;
  momentum = 0;
  /** u^r. */
  velocity = 0;
  /** L - aE. */
  x = 0;
  /** -u·l and -2r² u·n, in Kinnersley's tetrad, the first times Δ and the second over Δ. */
  plus = 0;
  minus = 0;
  /** u^τ. */
  clock = 0;
  rho = 0;
  /** dρ/dr and d²ρ/dr². */
  stretch = 0;
  stretchSlope = 0;
  /** dh/dr and d²h/dr². */
  k = 0;
  kSlope = 0;

  constructor(
    readonly a: number,
    private readonly chart: Chart,
  ) {}

  place(r: number, phi: number, energy: number, momentum: number, velocity: number): this {
    const { a } = this;
    const w = 1 / r;
    const { rho, slope, curve, kappa, kappaSlope } = this.chart.local(w);
    this.r = r;
    this.phi = phi;
    this.energy = energy;
    this.momentum = momentum;
    this.velocity = velocity;
    this.rho = rho;
    this.stretch = -w * w * slope;
    this.stretchSlope = w * w * w * (w * curve + 2 * slope);
    this.k = 1 + w * (4 + w * kappa);
    this.kSlope = -w * w * (4 + w * (2 * kappa + w * kappaSlope));
    this.x = momentum - a * energy;
    this.plus = (r * r + a * a) * energy - a * momentum - r * r * velocity;
    this.minus = (r * r + this.x * this.x) / this.plus;
    this.clock = (a * this.x + (r * r + a * a) * this.minus) * w * w - (1 + this.k) * velocity;
    return this;
  }
}

export interface Track {
  /** The first and the last τ. */
  start: number;
  end: number;
  /** When it crosses the horizon, if it does. */
  crossing?: number;
  /** The same object at each call. */
  at(tau: number): Particle;
}

// Near the horizon samples that are even in t crowd together in τ, and a spline would magnify their rounding.
const CLOSEST_KNOTS = 0.02;

/** τ at a sample of a worldline. */
export function sliceThrough({ a, t, r }: SampledWorldline, chart: Chart, k: number): number {
  return t[k] + ingoingShift(a)(r[k]).time - chart.height(r[k]);
}

/** The track from τ = `since` on. A plunge is followed down to ρ = `deepest`. */
export function followWorldline(line: SampledWorldline, chart: Chart, since: number, deepest: number): Track {
  const { a, t, r, phi, energy, angularMomentum, radialVelocity } = line;
  const shift = ingoingShift(a);
  const { radius } = eventHorizon(a);
  const particle = new Particle(a, chart);
  let rows: number[][] = [];
  for (let k = t.length - 1, early = 0; k >= 0 && early < 8; k--) {
    const { time, angle } = shift(r[k]);
    const tau = t[k] + time - chart.height(r[k]);
    if (k > 0 && tau > rows[rows.length - 1]?.[0] - CLOSEST_KNOTS) continue;
    rows.push([tau, r[k], phi[k] + angle, energy[k], angularMomentum[k], radialVelocity[k]]);
    if (tau < since) early++;
  }
  rows.reverse();

  let crossing: number | undefined;
  if (plunges(line)) {
    const [tau, r0, phi0, e, l, speed] = rows[rows.length - 1];
    const slope = (_: number, y: Float64Array, out: Float64Array): void => {
      const { clock, x, minus } = particle.place(y[0], y[1], e, l, y[2]);
      out[0] = y[2] / clock;
      out[1] = (x + a * minus) / (y[0] * y[0] * clock);
      out[2] = radialAcceleration(a, e, l, y[0]) / clock;
    };
    const floor = Math.max(1 / chart.inverseRadius(Math.max(deepest, 1e-3)), 0.4 * radius);
    const inside = solveOde(slope, [r0, phi0, speed], [tau, tau + 1000], {
      events: [
        { condition: (_, y) => y[0] - radius },
        { condition: (_, y) => y[0] - floor, terminal: true },
        { condition: (_, y) => y[2], terminal: true },
      ],
    });
    crossing = inside.events.find(({ index }) => index === 0)?.t;
    const later = splineTimes(inside).map((time) => [time, ...inside.at(time)]);
    rows = rows.concat(later.slice(1).map(([time, x, angle, velocity]) => [time, x, angle, e, l, velocity]));
  }

  const [times, ...columns] = rows[0].map((_, n) => rows.map((row) => row[n]));
  const [radial, angle, e, l, speed] = columns.map((values) => cubicSpline(times, values, { extrapolate: true }));
  return {
    start: times[0],
    end: times[times.length - 1],
    crossing,
    at: (tau) => particle.place(radial.at(tau), angle.at(tau), e.at(tau), l.at(tau), speed.at(tau)),
  };
}
