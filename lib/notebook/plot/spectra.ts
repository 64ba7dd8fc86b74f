import type { MatsubaraContinuation } from "../../continuation/matsubara/continue.js";
import { ArgumentError } from "../../numeric/errors.js";
import { median } from "../../numeric/grid.js";
import { requireFiniteList, requireOptions } from "../../numeric/guards.js";
import type { Figure } from "./figure.js";
import type { Layer } from "./layers.js";
import { type PanelOptions, panels } from "./panels.js";
import { plot } from "./plot.js";

export interface SpectraOptions extends PanelOptions {
  /** The true spectrum on the same grid, drawn in grey behind each. */
  exact?: ArrayLike<number>;
  /** The axes' titles. Default "ω" and "ρ(ω)". */
  x?: string;
  y?: string;
}

/**
 * Continued spectra side by side on one scale, each with its spread as a band and its key as the title.
 *
 * @example compareSpectra({ Padé: await continueMatsubara(data, axis), MaxEnt: await continueMatsubara(data, { ...axis, method: "maxent" }) })
 */
export function compareSpectra(
  results: Record<string, Pick<MatsubaraContinuation, "grid" | "spectrum" | "spread">>,
  options: SpectraOptions = {},
): Figure {
  const known = ["exact", "x", "y", "title", "subtitle", "columns", "width", "letters"] as const;
  const { exact, x = "ω", y = "ρ(ω)", ...layout } = requireOptions("options", options, known);
  const entries = Object.entries(results ?? {});
  if (entries.length === 0) throw new ArgumentError("results", results, "an object of one or more continuations");
  const curves = entries.map(([name, result]) => requireFiniteList(`${name}.spectrum`, result?.spectrum));
  const extreme = (pick: typeof Math.max, curve: ArrayLike<number>): number =>
    Array.from(curve).reduce((a, b) => pick(a, b), 0);
  const peaks = curves.map((curve) => extreme(Math.max, curve));
  // One method's needle is cut off, so that it does not flatten the others.
  const usual = exact ? extreme(Math.max, exact) : median(peaks);
  const top = Math.min(1.15 * Math.max(usual, ...peaks), 1.8 * usual);
  const domain = [Math.max(-top / 2, 1.05 * Math.min(...curves.map((curve) => extreme(Math.min, curve)))), top];
  const figures = entries.map(([title, { grid, spectrum, spread }]) => {
    const band = [-1, 1].map((sign) => spectrum.map((rho, j) => rho + sign * spread[j]));
    const layers: Layer[] = [{ x: grid, y: spectrum, band: [band[0], band[1]], label: "continued", color: 0 }];
    if (exact) layers.unshift({ x: grid, y: exact, label: "exact", color: "#999999", width: 1.2 });
    return plot(layers, { title, x, y: { title: y, domain }, legend: exact ? "right" : "none" });
  });
  return panels(figures, layout);
}
