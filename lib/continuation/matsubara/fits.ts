// All the fits that share their mirror points, evaluated on the grid. It runs in a worker when the precision is high.
import { bigFloats, doubleDoubles, doubles } from "../../numeric/arithmetic.js";
import type { ComplexArithmetic } from "../../numeric/field.js";
import type { Complex } from "../../numeric/scalar.js";
import type { Axis, Samples } from "./data.js";
import { PowerMatrix } from "./powers.js";
import { evaluateFits, leadingCoefficient, Recurrence } from "./recurrence.js";

export interface Plan {
  samples: Samples;
  axis: Axis;
  /** Ascending. */
  points: number[];
  coefficients: number[];
  bits: number;
  solver: "recurrence" | "powers";
  /** Evaluate a fit everywhere, even after it has shown itself unphysical. */
  keepUnphysical: boolean;
}

export interface Curve {
  re: Float64Array;
  im: Float64Array;
}

export interface Fit {
  mirror: number;
  points: number;
  coefficients: number;
  physical: boolean;
  leading: Complex;
  curve?: Curve;
}

/** Fits of one set of points. `at` writes the value of each fit still wanted to out[N] and out[N + 1]. */
interface Family {
  at(x: number, y: number, wanted: number[], out: Float64Array): void;
  leading(N: number): Complex;
}

/** The grid is visited in this many interleaved passes, so that an unphysical fit is dropped early. */
const PASSES = 16;

function arithmetic(bits: number): ComplexArithmetic<unknown> {
  return (bits <= 53 ? doubles : bits <= doubleDoubles.bits ? doubleDoubles : bigFloats(bits)).complex;
}

/** Feeds `fitter` the mirror images, outermost first, and then the samples, up to a count that may grow from call to call. */
export function feeder(
  { frequencies, values, errors }: Samples,
  mirror: number,
  fitter: { add(t: number, value: Complex, weight: number): void },
): (count: number) => void {
  const skip = frequencies[0] === 0 ? 1 : 0;
  const size = (k: number): number => (errors ? Math.hypot(errors[k].re, errors[k].im) : 1);
  let fed = 0;
  return (count) => {
    for (; fed < count; fed++) {
      const [k, sign] = fed < mirror ? [mirror - 1 - fed + skip, -1] : [fed - mirror, 1];
      fitter.add(sign * frequencies[k], { re: values[k].re, im: sign * values[k].im }, size(0) / size(k));
    }
  };
}

function families(plan: Plan, mirror: number): (M: number, orders: number[]) => Family {
  const C = arithmetic(plan.bits);
  if (plan.solver === "recurrence") {
    const recurrence = new Recurrence(C);
    const feed = feeder(plan.samples, mirror, recurrence);
    return (M) => {
      feed(M);
      const band = recurrence.rounded();
      return {
        at: (x, y, wanted, out) => evaluateFits(band, x, y, wanted[0], wanted[wanted.length - 1], out),
        leading: (N) => leadingCoefficient(band, N),
      };
    };
  }
  const matrix = new PowerMatrix(C, Math.max(...plan.coefficients));
  const feed = feeder(plan.samples, mirror, matrix);
  return (M, orders) => {
    feed(M);
    const fits = new Map(orders.map((N) => [N, matrix.fit(N)]));
    return {
      at(re, im, wanted, out) {
        for (const N of wanted) ({ re: out[N], im: out[N + 1] } = fits.get(N)!.at({ re, im }));
      },
      leading: (N) => fits.get(N)!.leading,
    };
  };
}

export function fitAll(mirror: number, plan: Plan): Fit[] {
  const { grid, delta } = plan.axis;
  const isBoson = plan.samples.statistics === "boson";
  const grow = families(plan, mirror);
  return plan.points.flatMap((M) => {
    const orders = plan.coefficients.filter((N) => N <= M);
    if (orders.length === 0) return [];
    const family = grow(M, orders);
    const out = new Float64Array(M + 2);
    const curves: Curve[] = [];
    for (const N of orders) curves[N] = { re: new Float64Array(grid.length), im: new Float64Array(grid.length) };
    const failed = new Set<number>();
    let wanted = orders;
    for (let pass = 0; pass < PASSES; pass++) {
      for (let j = (7 * pass) % PASSES; j < grid.length && wanted.length > 0; j += PASSES) {
        family.at(grid[j], delta, wanted, out);
        const before = failed.size;
        for (const N of wanted) {
          const re = (curves[N].re[j] = out[N]);
          const im = (curves[N].im[j] = out[N + 1]);
          // For bosons it is ω ρ that is positive, and so Im(z f) that is negative above the axis.
          if (!((isBoson ? grid[j] * im + delta * re : im) <= 0)) failed.add(N);
        }
        if (failed.size > before && !plan.keepUnphysical) wanted = orders.filter((N) => !failed.has(N));
      }
    }
    return orders.map((N) => ({
      mirror,
      points: M,
      coefficients: N,
      physical: !failed.has(N),
      leading: family.leading(N),
      curve: wanted.includes(N) ? curves[N] : undefined,
    }));
  });
}
