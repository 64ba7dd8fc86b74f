import { requireInteger, requireList, requireOptions } from "../../numeric/guards.js";
import { formatReal } from "../cell.js";
import { readAxis } from "./axis.js";
import { along, continuous, FILLS, inkOn, VIRIDIS, type Coloring } from "./colors.js";
import { LABEL_SIZE, type DataRow, type Figure } from "./figure.js";
import { printable, textWidth } from "./font.js";
import type { Frame } from "./frame.js";
import { cellEdges, readGrid, type Field } from "./grid.js";
import type { PlotGrid, Layer, PlotOptions, PlotValue } from "./layers.js";
import { legendEntry, type LegendEntry } from "./legend.js";
import { markLayer, X, Y } from "./marks.js";
import { penHolder } from "./pen.js";
import { draw, PLOT_KEYS } from "./plot.js";
import { cellsAt, pixelCenters, rasterLayer } from "./raster.js";
import { extent, roundValues, toNumber, toNumbers, type Spec } from "./values.js";

export interface HeatMapOptions extends PlotOptions {
  /** The values name kinds. Equal neighbours form blocks with a border, and up to ten kinds get a legend. */
  categorical?: boolean;
  /** Words in the cells: `true` for their values, or a grid of words. */
  labels?: boolean | ArrayLike<ArrayLike<string>>;
  /** Layers to draw over the map. */
  over?: readonly Layer[];
}

export interface ContourOptions extends PlotOptions {
  /** The values to trace. Default: about eight round ones. */
  levels?: readonly number[];
  over?: readonly Layer[];
}

/** Up to this many cells are drawn one by one, with tooltips and labels. More become a picture. */
const MOST_CELLS = 2500;
const CORNERS = { x: X, y: Y, x2: { field: "x2" }, y2: { field: "y2" } };

type Cells = Field<number | string>;

/** Gives each kind a fill: its own if there are enough, or else one that its neighbours do not have. */
function categories({ values }: Cells): { fillOf(kind: number | string): number; legend: LegendEntry[] } {
  const neighbours = new Map<number | string, Set<number | string>>();
  values.forEach((row, i) =>
    row.forEach((kind, j) => {
      if (kind === "") return;
      if (!neighbours.has(kind)) neighbours.set(kind, new Set());
      for (const other of [row[j - 1], row[j + 1], values[i - 1]?.[j], values[i + 1]?.[j]])
        neighbours.get(kind)!.add(other);
    }),
  );
  const few = neighbours.size <= FILLS.length;
  const fills = new Map<number | string, number>();
  for (const [kind, others] of neighbours) {
    const used = new Set([...others].map((other) => fills.get(other)));
    fills.set(
      kind,
      few
        ? fills.size
        : Math.max(
            0,
            FILLS.findIndex((_, fill) => !used.has(fill)),
          ),
    );
  }
  const pen = penHolder([]);
  const legend = few
    ? [...fills].map(([kind, fill]) => legendEntry(String(kind), pen({ color: FILLS[fill] }), true))
    : [];
  return { fillOf: (kind) => fills.get(kind) ?? -1, legend };
}

function borderLayer({ values }: Cells, xs: number[], ys: number[]): Spec {
  const borders = values.flatMap((row, i) =>
    row.flatMap((kind, j) => [
      ...(j > 0 && row[j - 1] !== kind ? [{ x: xs[j], x2: xs[j], y: ys[i], y2: ys[i + 1] }] : []),
      ...(i > 0 && values[i - 1][j] !== kind ? [{ x: xs[j], x2: xs[j + 1], y: ys[i], y2: ys[i] }] : []),
    ]),
  );
  return markLayer(borders, { type: "rule", stroke: "#444444", strokeWidth: 0.8, strokeCap: "square" }, CORNERS);
}

/** Labels in the largest type that fits the cells. */
function labelLayer(cells: Spec[], { x, y }: Cells, frame: Frame): Spec {
  const widest = Math.max(...cells.map(({ label }) => textWidth(label, 1)));
  const fontSize = Math.min(LABEL_SIZE, (0.85 * frame.width) / x.length / widest, (0.8 * frame.height) / y.length);
  const values = cells.map(({ i, j, label, fill }) => ({ x: x[j], y: y[i], label, ink: inkOn(fill) }));
  const encoding = {
    x: X,
    y: Y,
    text: { field: "label", type: "nominal" },
    fill: { field: "ink", type: "nominal", scale: null },
  };
  return markLayer(values, { type: "text", fontSize, baseline: "middle" }, encoding);
}

function dataOf({ x, y, values }: Cells): DataRow[] {
  return values.flatMap((row, i) => row.map((value, j) => ({ x: x[j], y: y[i], value })));
}

function logAxes(options: PlotOptions): { x: boolean; y: boolean } {
  return { x: readAxis("x", options.x).log, y: readAxis("y", options.y).log };
}

/**
 * A grid of values as colours. Cells without a value stay white.
 *
 * @example heatMap({ values: errors }, { x: "m", y: "n", color: { title: "error", scale: "log" } })
 */
export function heatMap(grid: PlotGrid, options: HeatMapOptions = {}): Figure {
  const {
    categorical,
    labels,
    over = [],
  } = requireOptions("options", options, [...PLOT_KEYS, "categorical", "labels", "over"]);
  const log = logAxes(options);
  const kindOf = (value: PlotValue): string =>
    value === undefined || value === null || Number.isNaN(value) ? "" : String(value);
  const field: Cells = readGrid(grid, log, (value) =>
    categorical ? kindOf(value) : toNumber("each of values", value),
  );
  const { x, y, values } = field;
  if (labels) requireInteger("the number of labelled cells", x.length * y.length, 1, MOST_CELLS);
  if (typeof labels === "object") {
    Array.from(requireList("labels", labels, y.length, y.length), (row) =>
      requireList("each row of labels", row, x.length, x.length),
    );
  }

  const kinds = categorical ? categories(field) : undefined;
  const coloring: Coloring = kinds
    ? { colors: FILLS, indexOf: kinds.fillOf }
    : continuous(values.flat() as number[], options.color);
  const indexAt = (i: number, j: number): number => (i < 0 || j < 0 ? -1 : coloring.indexOf(values[i][j] as number));
  const [xs, ys] = [cellEdges(x, log.x), cellEdges(y, log.y)];

  function picture(frame: Frame): Spec[] {
    const columns = cellsAt(pixelCenters(frame.x, frame.width), xs);
    const rows = cellsAt(pixelCenters(frame.y, frame.height), ys);
    return [rasterLayer(frame, [columns.length, rows.length], coloring.colors, (j, i) => indexAt(rows[i], columns[j]))];
  }

  function tiles(frame: Frame): Spec[] {
    const cells = values.flatMap((row, i) =>
      row.map((value, j) => {
        const own = typeof value === "string" ? value : Number.isNaN(value) ? "" : formatReal(value, 3);
        const label = printable(typeof labels === "object" ? (labels[i][j] ?? "") : own);
        return {
          i,
          j,
          value: typeof value === "string" ? value : formatReal(value),
          label,
          fill: coloring.colors[indexAt(i, j)] ?? "#ffffff",
        };
      }),
    );
    const rectangles = cells.map(({ i, j, value, fill }) => ({
      x: xs[j],
      x2: xs[j + 1],
      y: ys[i],
      y2: ys[i + 1],
      value,
      fill,
    }));
    // A stroke of the cell's own colour closes the seams between cells.
    const paint = { field: "fill", type: "nominal", scale: null };
    const encoding = { ...CORNERS, fill: paint, stroke: paint, tooltip: { field: "value", type: "nominal" } };
    return [
      markLayer(rectangles, { type: "rect", strokeWidth: 0.7 }, encoding),
      ...(categorical ? [borderLayer(field, xs, ys)] : []),
      ...(labels ? [labelLayer(cells, field, frame)] : []),
    ];
  }

  return draw(over, options, {
    x: extent(xs),
    y: extent(ys),
    whole: { x: x.every(Number.isInteger), y: y.every(Number.isInteger) },
    layers: (frame) => [
      ...(x.length * y.length > MOST_CELLS ? picture : tiles)(frame),
      ...(coloring.bar ? [coloring.bar] : []),
    ],
    legend: labels === true ? [] : kinds?.legend,
    data: () => dataOf(field),
  });
}

/**
 * Lines of equal value, each level with its colour and its entry in the legend. For lines in one style, over other
 * layers, use a `contour` layer.
 *
 * @example contours({ x: [-2, 2], y: [-1, 1], values: (x, y) => x * x - y * y }, { levels: [-0.5, 0, 0.5] })
 */
export function contours(grid: PlotGrid, options: ContourOptions = {}): Figure {
  const { over = [] } = requireOptions("options", options, [...PLOT_KEYS, "levels", "over"]);
  const field = readGrid(grid, logAxes(options), (value) => toNumber("each of values", value));
  const levels = options.levels ? toNumbers("levels", options.levels) : roundValues(extent(field.values.flat()), 10);
  const lines = levels.map((level, i) => ({
    contour: field,
    levels: level,
    label: formatReal(level).replace(/^-/, "−"),
    color: along(VIRIDIS, (0.88 * i) / Math.max(1, levels.length - 1)),
  }));
  const backdrop = { x: extent(field.x), y: extent(field.y), layers: () => [], data: () => dataOf(field) };
  return draw([...lines.reverse(), ...over], options, backdrop);
}
