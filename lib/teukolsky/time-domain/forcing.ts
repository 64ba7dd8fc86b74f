// Puts the particle on the grid: faded in at the start, and faded out once it is inside the horizon.
import { deltaOf } from "./delta.js";
import type { Field } from "./field.js";
import type { Plan } from "./problem.js";
import { masterSource, scalarSource, teukolskySource } from "./source.js";
import { followWorldline, type Track } from "./track.js";
import type { SampledWorldline } from "./worldline.js";

export interface Forcing {
  track: Track;
  /** Whether the particle has been too near null infinity for the width of its delta function. */
  readonly clipped: boolean;
  /** Stores the source at the time τ in one of the stepper's slots, and returns its size. */
  deposit(slot: number, tau: number): number;
}

/** (1 + erf(9(x - 1/2)))/2, which climbs from 0 to 1 between x = 0 and 1 with a Gaussian spectrum. */
function smoothStep(x: number): number {
  if (!(x < 1)) return 1;
  const z = 9 * (x - 0.5);
  let sum = z;
  for (let n = 1, term = z; Math.abs(term) > 1e-16 * Math.abs(sum); n++) sum += term *= (2 * z * z) / (2 * n + 1);
  return 0.5 + (sum * Math.exp(-z * z)) / Math.sqrt(Math.PI);
}

/** Inside the horizon the source falls as exp(-(depth/FADE)⁴), with the depth in grid spacings. */
const FADE = 2;

export function forcingOf(plan: Plan, worldline: SampledWorldline, field: Field): Forcing {
  const { chart, rho, spacing, basis, layout, stepper } = field;
  const { rows, points, pulse } = layout;
  const { m, switchOn } = plan;
  const start = plan.from - chart.delay;
  const track = followWorldline(worldline, chart, start, rho[0] - 2.4 * FADE * spacing);
  const stop = track.crossing === undefined ? Infinity : track.end;
  const delta = deltaOf(plan.grid.delta);
  const source =
    plan.rwz !== undefined
      ? masterSource(plan.rwz, m, basis)
      : plan.s === 0
        ? scalarSource(basis)
        : teukolskySource(plan, basis);
  const c = stepper.memory.subarray(pulse, pulse + 12 * rows);
  const weights = stepper.memory.subarray(pulse + 12 * rows);
  const density = Float64Array.from(rho, (x) => {
    const w = chart.inverseRadius(x);
    return (-w * w * chart.local(w).slope) / spacing;
  });

  let furthest = 0;

  function deposit(slot: number, tau: number): number {
    if (tau > stop) {
      stepper.deposit(slot, 0, 0);
      return 0;
    }
    const particle = track.at(tau);
    const place = (particle.rho - rho[0]) / spacing;
    furthest = Math.max(furthest, place);
    const first = Math.max(0, Math.ceil(place - delta.reach));
    const count = Math.max(0, Math.min(points - 1, Math.floor(place + delta.reach)) - first + 1);
    const fade = smoothStep((tau - start) / switchOn) * (place < 0 ? Math.exp(-((place / FADE) ** 4)) : 1);
    const size = fade / (particle.r * particle.r * particle.clock);

    // g′ and g″ are by r, and the grid differentiates by its index.
    const once = particle.stretch / spacing;
    const bend = particle.stretchSlope / spacing;
    for (let i = 0, at = 0; i < count; i++, at += 3) {
      delta.write(first + i - place, weights, at);
      const scale = size * density[first + i];
      weights[at] *= scale;
      weights[at + 2] = scale * (once * once * weights[at + 2] + bend * weights[at + 1]);
      weights[at + 1] *= scale * once;
    }
    source(particle, c);
    const cos = Math.cos(m * particle.phi);
    const sin = Math.sin(m * particle.phi);
    let largest = 0;
    for (let k = 0; k < c.length; k += 2) {
      const re = c[k];
      largest += Math.abs(re) + Math.abs(c[k + 1]);
      c[k] = re * cos + c[k + 1] * sin;
      c[k + 1] = c[k + 1] * cos - re * sin;
    }
    stepper.deposit(slot, first, count);
    return largest * size;
  }
  return {
    track,
    deposit,
    get clipped() {
      return furthest + delta.reach > points - 1;
    },
  };
}
