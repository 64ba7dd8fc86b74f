import { ArgumentError } from "../../numeric/errors.js";
import { requireInteger, requireList, requireNumber, requireOptions } from "../../numeric/guards.js";
import { axisEncoding } from "./axis.js";
import { createFigure, type Figure } from "./figure.js";
import { printable } from "./font.js";
import type { Frame } from "./frame.js";
import { distinct, legendLayers, type LegendEntry } from "./legend.js";
import { titleOf } from "./plot.js";
import type { Spec } from "./values.js";

export interface PanelOptions {
  title?: string;
  subtitle?: string;
  /** Default: 2, or 3 for five, six, or more than eight panels. */
  columns?: number;
  /** Of each frame, in pixels. Default: what makes a row fit a page. Heights shrink with the widths. */
  width?: number;
  /** Put (a), (b), … before the panels' titles. Default true. */
  letters?: boolean;
}

const ROW_WIDTH = 760;
/** What an axis's labels and the gap between panels take. */
const GUTTER = 75;
const LEAST_HEIGHT = 150;
const INDEPENDENT = { scale: { color: "independent", shape: "independent" } };

function layerNamed(view: Spec, name: string): Spec | undefined {
  return view.layer.find((layer: Spec) => layer.name === name);
}

/** The entries of a legend that stands in the default place, which panels are free to move. */
function movableEntries(view: Spec): LegendEntry[] {
  const legend = layerNamed(view, "legend");
  if (legend?.encoding.color.legend.orient !== "right") return [];
  return legend.data.values.map(({ label, color, shape }: LegendEntry) => ({ label, color, shape }));
}

/** Whether one legend can serve all: each label has one symbol, and each symbol one label. */
function agree(entries: readonly LegendEntry[]): boolean {
  return entries.every((a) =>
    entries.every((b) => (a.label === b.label) === (a.color === b.color && a.shape === b.shape)),
  );
}

function letterOf(index: number): string {
  return index < 26 ? String.fromCharCode(97 + index) : String(index + 1);
}

/** Chooses an axis's ticks afresh for another length, and leaves alone what the user has edited. */
function refitAxis(view: Spec, channel: "x" | "y", length: number): void {
  const frame: Frame = view.usermeta.frame;
  const { axis } = layerNamed(view, "axes")!.encoding[channel];
  const [before, after] = [channel === "x" ? frame.width : frame.height, length].map(
    (size) => axisEncoding(channel, frame[channel], size, axis.grid).axis,
  );
  for (const key of Object.keys({ ...before, ...after })) {
    if (JSON.stringify(axis[key]) === JSON.stringify(before[key])) axis[key] = after[key];
  }
}

/** Makes a figure's view, in place, into a panel of the given width. */
function fitPanel(
  view: Spec,
  index: number,
  width: number,
  { letters = true }: PanelOptions,
  ownLegend: boolean,
): Spec {
  const shrink = width / view.width;
  const proportional = Math.round(view.height * shrink);
  const height = view.usermeta.equal ? proportional : Math.max(proportional, Math.min(view.height, LEAST_HEIGHT));
  refitAxis(view, "x", width);
  refitAxis(view, "y", height);
  const entries = movableEntries(view);
  const layer: Spec[] = view.layer.filter(({ name }: Spec) => name !== "legend" || entries.length === 0);
  if (ownLegend) layer.push(...legendLayers(entries, "bottom", width + 20, height));
  for (const part of layer) {
    // Names hold for the whole figure.
    for (const named of [part, ...(part.params ?? [])]) named.name &&= `${named.name}_${index}`;
    if (part.encoding?.text && part.mark.fontSize) part.mark.fontSize *= Math.min(1, shrink);
    const bar = part.encoding?.color?.legend;
    if (bar?.gradientLength) bar.gradientLength = Math.min(bar.gradientLength, height - 25);
  }
  const lines = (text?: string | string[]): string => [text ?? []].flat().join(" ");
  const heading = [letters ? `(${letterOf(index)})` : "", lines(view.title?.text ?? view.title)].join(" ").trim();
  return {
    title: titleOf(heading, lines(view.title?.subtitle), width - 10),
    width,
    height,
    layer,
    resolve: view.resolve,
  };
}

/**
 * Figures side by side, in rows. Legends that agree become one, above the panels.
 *
 * @example panels([plot(spectrum, { title: "σ = 10⁻⁶" }), plot(errors)], { columns: 2 })
 */
export function panels(figures: readonly Figure[], options: PanelOptions = {}): Figure {
  requireOptions("options", options, ["title", "subtitle", "columns", "width", "letters"]);
  const { length } = requireList("figures", figures, 1, 64);
  const views = figures.map((figure) => {
    if (figure?.spec?.usermeta?.frame) return structuredClone(figure.spec);
    throw new ArgumentError("each of figures", figure, "a figure of one panel");
  });
  const usual = length === 5 || length === 6 || length > 8 ? 3 : 2;
  const columns = Math.min(length, requireInteger("columns", options.columns ?? usual, 1, 64));
  const bars = views.some((view) => layerNamed(view, "colorbar")) ? 55 : 0;
  const room = Math.max(120, Math.round(ROW_WIDTH / columns) - GUTTER - bars);
  const widths = views.map((view) => requireNumber("width", options.width ?? Math.min(room, view.width), 20, 4000));
  const rowWidth = columns * (widths[0] + GUTTER) - GUTTER;

  const entries = views.flatMap(movableEntries);
  const common = agree(entries) ? legendLayers(distinct(entries), "top", rowWidth, 0) : [];
  const concat = views.map((view, i) => fitPanel(view, i, widths[i], options, common.length === 0));
  const grid = { columns, spacing: 18, concat, resolve: INDEPENDENT };
  const key = { width: rowWidth, height: 1, layer: common };
  const view = {
    description: printable(options.title ?? `${length} panels`),
    title: titleOf(options.title, options.subtitle, rowWidth),
    ...(common.length > 0 ? { vconcat: [key, grid], spacing: 0, resolve: INDEPENDENT } : grid),
  };
  return createFigure(view, () =>
    figures.flatMap((figure, i) => figure.data().map((row) => ({ panel: letterOf(i), ...row }))),
  );
}
