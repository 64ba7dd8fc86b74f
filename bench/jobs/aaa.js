import { linspace } from "padelab/numeric";
import { aaa } from "padelab/pade";

const f = (x) => Math.sin(20 * x) * Math.sqrt(x * x + 1e-3);
const probes = Array.from(linspace(-0.9993, 0.9991, 20));

export const title = "AAA of sin(20x) √(x² + 0.001) on 2000 points of [-1, 1] to 1e-12, judged between the samples";
export const peers = [{ name: "SciPy", module: "aaa_scipy" }];

export function input(count = 2000) {
  const points = Array.from(linspace(-1, 1, count));
  return { points, values: points.map(f), tolerance: 1e-12, probes };
}

export function prepare({ points, values, tolerance }) {
  return () => {
    const r = aaa(points, values, { tolerance });
    return probes.map((x) => r.at(x));
  };
}

export const growth = { of: "points", prepare: (factor) => prepare(input(2000 * factor)) };

export const digits = (values) => -Math.log10(Math.max(...probes.map((x, k) => Math.abs(values[k] - f(x)))));
