import { requireChoice, requireList, requireOptions, requireText } from "../../numeric/guards.js";
import { axisEncoding, readAxis } from "./axis.js";
import { continuous } from "./colors.js";
import { createFigure, INK, LABEL_SIZE, TITLE_SIZE, type DataRow, type Figure } from "./figure.js";
import { printable, wrap } from "./font.js";
import { fitFrame, type Frame } from "./frame.js";
import type { Axis, Layer, LegendPlace, PlotOptions } from "./layers.js";
import { distinct, LEGEND_PLACES, legendEntry, legendLayers, type LegendEntry } from "./legend.js";
import { markLayer, traceLayers } from "./marks.js";
import { readTraces, type Trace } from "./traces.js";
import type { Range, Spec } from "./values.js";

/** A picture that fills the frame, beneath the layers. */
export interface Backdrop {
  x: Range;
  y: Range;
  /** Whether each axis counts cells, and so has whole ticks only. */
  whole?: { x: boolean; y: boolean };
  layers(frame: Frame): Spec[];
  legend?: LegendEntry[];
  data(): DataRow[];
}

export const PLOT_KEYS = ["title", "subtitle", "x", "y", "width", "height", "equal", "legend", "color"] as const;

const MOST_LAYERS = 500;

/** A title, broken into lines that fit a frame's width. */
export function titleOf(title: string | undefined, subtitle: string | undefined, width: number): Spec | undefined {
  if (!title && !subtitle) return undefined;
  requireText("title", title ?? "");
  requireText("subtitle", subtitle ?? "");
  return {
    text: wrap(title ?? "", width + 30, TITLE_SIZE),
    subtitle: subtitle && wrap(subtitle, width + 30, LABEL_SIZE),
  };
}

function dataOf({ kind, label, x, y, error, band, colorBy }: Trace, index: number): DataRow[] {
  if (kind === "text" || x.length !== y.length) return [];
  return x.map((_, i) => ({
    series: label ?? `layer ${index + 1}`,
    x: x[i],
    y: y[i],
    ...(error && { error: error[i] }),
    ...(band && { low: band[0][i], high: band[1][i] }),
    ...(colorBy && { value: colorBy[i] }),
  }));
}

function entryOf({ label, kind, pen, band, x, y }: Trace): LegendEntry[] {
  if (!label || x.length + y.length === 0) return [];
  const shaded = kind === "disc" || (band && pen.line === "none" && !pen.marker);
  if (shaded) return [legendEntry(label, { ...pen, opacity: 0.3 }, true)];
  return [legendEntry(label, pen, kind === "bars" || kind === "span")];
}

/** Draws layers in a frame, over a backdrop if there is one. */
export function draw(layers: Layer | readonly Layer[], options: PlotOptions, backdrop?: Backdrop): Figure {
  const list = Array.isArray(layers) ? layers : [layers];
  requireList("layers", list, backdrop ? 0 : 1, MOST_LAYERS);
  const place = requireChoice("legend", (options.legend ?? "right") as LegendPlace, LEGEND_PLACES);
  const [x, y] = [readAxis("x", options.x), readAxis("y", options.y)];
  const traces = readTraces(list, x, y, backdrop?.x ?? []);
  const frame = fitFrame(traces, x, y, options, backdrop);
  if (backdrop) [frame.x.whole, frame.y.whole] = [backdrop.whole?.x, backdrop.whole?.y];
  const { width, height } = frame;

  const tinted = traces.flatMap(({ colorBy }) => colorBy ?? []);
  const coloring = traces.some(({ colorBy }) => colorBy) ? continuous(tinted, options.color) : undefined;
  const entries = distinct([...(backdrop?.legend ?? []), ...traces.flatMap(entryOf)]);
  const axes = { x: axisEncoding("x", frame.x, width, !backdrop), y: axisEncoding("y", frame.y, height, !backdrop) };
  const zoom = { name: "zoom", select: { type: "interval", encodings: ["x", "y"] }, bind: "scales" };
  const view = {
    description: printable(options.title ?? (x.title && y.title ? `${y.title} against ${x.title}` : "")),
    title: titleOf(options.title, options.subtitle, width),
    width,
    height,
    layer: [
      { name: "axes", ...markLayer([], { type: "point" }, axes), params: [zoom] },
      ...(backdrop?.layers(frame) ?? []),
      ...traces.flatMap((trace) => traceLayers(trace, frame, coloring)),
      markLayer(
        [{}],
        {
          type: "rect",
          filled: false,
          clip: false,
          stroke: INK,
          strokeWidth: 0.8,
          xOffset: 0.5,
          x2Offset: 0.5,
          yOffset: 0.5,
          y2Offset: 0.5,
        },
        {},
      ),
      ...(coloring ? [coloring.bar] : []),
      ...legendLayers(entries, place, width, height),
    ],
    resolve: { scale: { color: "independent", shape: "independent" } },
    // From this `panels` fits the ticks to another size.
    usermeta: { frame, equal: options.equal },
  };
  return createFigure(view, () => [...(backdrop?.data() ?? []), ...traces.flatMap(dataOf)]);
}

/**
 * A figure of curves, points, reference lines and annotations.
 *
 * @example
 * plot([{ y: Math.tan, label: "tan x" }, { x, y, marker: "circle", label: "data" }, { horizontal: 0 }], {
 *   x: { title: "x", domain: [0, 5] },
 *   y: "f(x)",
 * })
 */
export function plot(layers: Layer | readonly Layer[], options: PlotOptions = {}): Figure {
  return draw(layers, requireOptions("options", options, PLOT_KEYS));
}

/** The options with the axes of the complex plane wherever they say nothing else. */
export function onComplexPlane(options: PlotOptions): PlotOptions {
  const titled = (title: string, axis?: string | Axis): string | Axis =>
    typeof axis === "string" ? axis : { title, ...axis };
  return { equal: true, ...options, x: titled("Re z", options.x), y: titled("Im z", options.y) };
}

/**
 * `plot` with equal scales and the axes Re z and Im z.
 *
 * @example complexPlane([{ poles: r.poles() }, { zeros: r.zeros() }, { radius: 1, line: "dashed" }])
 */
export function complexPlane(layers: Layer | readonly Layer[], options: PlotOptions = {}): Figure {
  return draw(layers, onComplexPlane(requireOptions("options", options, PLOT_KEYS)));
}
