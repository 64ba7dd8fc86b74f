import { requireList, requireObject } from "../../numeric/guards.js";
import type { Resummation } from "../../pade/resummation/resum.js";
import type { Figure } from "./figure.js";
import type { PlotOptions } from "./layers.js";
import { plot } from "./plot.js";

const MARKERS = ["circle", "square", "triangle", "diamond", "down", "cross", "plus", "dot"] as const;

/**
 * Each method's estimates against the number of coefficients used, about the error bar of a result of `resum`.
 * Estimates more than six error bars away are left out.
 */
export function convergencePlot(result: Resummation, options: PlotOptions = {}): Figure {
  const { value, error, methods } = requireObject("result", result);
  requireObject("options", options);
  const last = Math.max(...Array.from(requireList("result.methods", methods), ({ terms }) => terms.at(-1)!));
  const reach = Math.max(6 * error, 1e-12 * Math.abs(value)) || 1;
  const isInView = (y: number): boolean => Math.abs(y - value) <= reach;
  const both = (y: number): number[] => [y, y];
  return plot(
    [
      {
        x: [2, last],
        y: both(value),
        band: [both(value - error), both(value + error)],
        color: "grey",
        label: "result",
      },
      ...methods
        .filter((method) => isInView(method.value))
        .map(({ method, terms, values }, k) => ({
          x: terms,
          y: values.map((y) => (isInView(y) ? y : NaN)),
          label: method,
          marker: MARKERS[k % MARKERS.length],
          line: "solid" as const,
        })),
    ],
    { x: "coefficients used", y: { title: "estimate", domain: [value - reach, value + reach] }, ...options },
  );
}
