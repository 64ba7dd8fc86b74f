import { ArgumentError } from "../../numeric/errors.js";
import { requireChoice, requireInteger, requireList, requireNumber, requireOptions } from "../../numeric/guards.js";
import { contourLines, readGrid } from "./grid.js";
import type {
  Annotation,
  Axis,
  Circle,
  Contour,
  Curve,
  Histogram,
  Layer,
  PlotPoint,
  Side,
  Style,
  PlotValue,
} from "./layers.js";
import { penHolder, STYLE_KEYS, type Pen } from "./pen.js";
import { evaluator, sampleFunction } from "./sample.js";
import { extent, MOST_POINTS, requireRange, spaced, toNumber, toNumbers, toPair, type Range } from "./values.js";

/** A layer reduced to numbers. */
export interface Shape {
  kind: "curve" | "stems" | "bars" | "steps" | "disc" | "vertical" | "horizontal" | "span" | "text";
  x: number[];
  y: number[];
  /** What differs from the common style unless the layer says otherwise. */
  defaults?: Style;
  error?: number[];
  band?: number[][];
  colorBy?: number[];
  /** The edges of a histogram's bars. */
  edges?: number[];
  /** The range of y worth showing, where that is not all of it. */
  view?: Range;
  text?: string;
  side?: Side;
}

export interface Trace extends Shape {
  label?: string;
  pen: Pen;
}

interface Setting {
  log: { x: boolean; y: boolean };
  /** Where to draw a function that has no interval of its own. */
  range(): Range;
}

const GREY = "#666666";
const POINT_STYLES = {
  points: { marker: "circle" },
  poles: { marker: "cross", label: "poles" },
  zeros: { marker: "circle", open: true, size: 10, label: "zeros" },
  path: { line: "solid" },
} satisfies Record<string, Style>;

function curvePoints({ x, y, interval, samples }: Curve, setting: Setting): Pick<Shape, "x" | "y" | "view"> {
  if (typeof y !== "function") {
    const heights = toNumbers("y", y);
    return { x: x ? toNumbers("x (one for each y)", x, heights.length) : heights.map((_, i) => i), y: heights };
  }
  const ends = (): Range => (interval ? requireRange("interval", interval, setting.log.x) : setting.range());
  if (!x && samples === undefined) return sampleFunction(y, ends(), setting.log);
  const places = x
    ? toNumbers("x", x)
    : spaced(ends(), requireInteger("samples", samples, 2, MOST_POINTS), setting.log.x);
  return { x: places, y: places.map(evaluator(y)).map((sample) => sample[1]) };
}

function curve(layer: Curve, setting: Setting): Shape {
  const { error, band, colorBy, as } = layer;
  const points = curvePoints(layer, setting);
  const { length } = points.x;
  return {
    ...points,
    kind: as ? requireChoice("as", as as Shape["kind"], ["stems", "bars", "steps"]) : "curve",
    defaults: as ? { line: "solid" } : (error !== undefined || colorBy) && !layer.line ? { marker: "circle" } : {},
    error: typeof error === "number" ? Array(length).fill(error) : error && toNumbers("error", error, length),
    band: band && Array.from(requireList("band", band, 2, 2), (edge) => toNumbers("each edge of band", edge, length)),
    colorBy: colorBy && toNumbers("colorBy", colorBy, length),
  };
}

function histogram({ histogram: data, bins }: Histogram, { log }: Setting): Shape {
  const values = toNumbers("histogram", data);
  let edges: number[];
  if (typeof bins === "object") {
    edges = toNumbers("bins", requireList("bins", bins, 2));
    edges.slice(1).forEach((edge, i) => requireRange("each bin", [edges[i], edge], log.x));
  } else {
    const [low, high] = extent(values, log.x);
    const count = requireInteger("bins", bins ?? Math.min(100, Math.ceil(Math.sqrt(values.length || 1))), 1, 10_000);
    const only = low === high ? low : 1;
    edges = spaced(
      low < high ? [low, high] : log.x ? [only / 2, only * 2] : [only - 0.5, only + 0.5],
      count + 1,
      log.x,
    );
  }
  const counts = edges.slice(1).map(() => 0);
  for (const value of values) {
    const bin = value === edges.at(-1) ? counts.length - 1 : edges.findLastIndex((edge) => edge <= value);
    if (bin >= 0 && bin < counts.length) counts[bin]++;
  }
  return { kind: "bars", x: counts.map((_, i) => (edges[i] + edges[i + 1]) / 2), y: counts, edges };
}

function pointSet(name: keyof typeof POINT_STYLES): (layer: Record<string, ArrayLike<PlotPoint>>) => Shape {
  return (layer) => {
    const pairs = Array.from(requireList(name, layer[name], 0, MOST_POINTS), (z) => toPair(`each of ${name}`, z));
    const colorBy = layer.colorBy && toNumbers("colorBy", layer.colorBy as ArrayLike<PlotValue>, pairs.length);
    return {
      kind: "curve",
      x: pairs.map(([x]) => x),
      y: pairs.map(([, y]) => y),
      colorBy,
      defaults: POINT_STYLES[name],
    };
  };
}

function circle({ center = 0, radius, fill }: Circle): Shape {
  const [x, y] = toPair("center", center);
  const r = requireNumber("radius", toNumber("radius", radius), 0);
  const angles = spaced([0, 2 * Math.PI], 181);
  const outline = { x: angles.map((t) => x + r * Math.cos(t)), y: angles.map((t) => y + r * Math.sin(t)) };
  return { kind: fill ? "disc" : "curve", ...outline, defaults: { width: 1.2 } };
}

function rule(kind: "vertical" | "horizontal"): (layer: Record<string, PlotValue | PlotValue[]>) => Shape {
  return (layer) => {
    const given = layer[kind];
    const at = toNumbers(kind, Array.isArray(given) || ArrayBuffer.isView(given) ? (given as PlotValue[]) : [given]);
    const [x, y] = kind === "vertical" ? [at, []] : [[], at];
    return { kind, x, y, defaults: { color: GREY, line: "dashed", width: 1 } };
  };
}

function span(layer: { span: PlotValue[] }): Shape {
  return { kind: "span", x: toNumbers("span", layer.span, 2), y: [], defaults: { color: GREY, opacity: 0.15 } };
}

function annotation({ text, at, side = "right" }: Annotation): Shape {
  const [x, y] = Array.isArray(at) ? toNumbers("at", at, 2) : toPair("at", at as PlotPoint);
  requireChoice("side", side, ["left", "right", "above", "below", "center"]);
  return { kind: "text", x: [x], y: [y], text, side: side as Side, defaults: { color: "#222222" } };
}

function contour({ contour: grid, levels = 0 }: Contour, { log }: Setting): Shape {
  const field = readGrid(grid, log, (value) => toNumber("each value of contour", value));
  const lines = toNumbers("levels", [levels].flat()).map((level) => contourLines(field, level));
  return { kind: "curve", x: lines.flatMap(({ x }) => x), y: lines.flatMap(({ y }) => y), defaults: { width: 1.3 } };
}

/** Each kind of layer is known by one key: its reader, and its other keys. */
const READERS: Record<string, [(layer: never, setting: Setting) => Shape, ...string[]]> = {
  text: [annotation, "at", "side"],
  y: [curve, "x", "interval", "samples", "error", "band", "as", "colorBy"],
  histogram: [histogram, "bins"],
  points: [pointSet("points"), "colorBy"],
  poles: [pointSet("poles"), "colorBy"],
  zeros: [pointSet("zeros"), "colorBy"],
  path: [pointSet("path"), "colorBy"],
  radius: [circle, "center", "fill"],
  vertical: [rule("vertical")],
  horizontal: [rule("horizontal")],
  span: [span],
  contour: [contour, "levels"],
};

function readShape(layer: Layer, setting: Setting): Shape {
  const kinds = Object.keys(READERS);
  const kind = kinds.find((key) => typeof layer === "object" && layer !== null && key in layer);
  if (!kind) throw new ArgumentError("each layer", layer, `an object with one of the keys ${kinds.join(", ")}`);
  const [read, ...keys] = READERS[kind];
  requireOptions(`a layer with ${kind}`, layer as object as Record<string, unknown>, [kind, ...keys, ...STYLE_KEYS]);
  return read(layer as never, setting);
}

/** Reads the layers of a figure. `beneath` is the x of what lies under them. */
export function readTraces(layers: readonly Layer[], x: Axis, y: Axis, beneath: readonly number[]): Trace[] {
  const log = { x: Boolean(x.log), y: Boolean(y.log) };
  const shapes: Shape[] = [];
  const range = (): Range => {
    const reach = extent([...beneath, ...shapes.flatMap((shape) => (shape.y.length > 1 ? shape.x : []))], log.x);
    const [low, high] = reach.map((end, i) => x.domain?.[i] ?? end);
    if (low < high) return [low, high];
    throw new ArgumentError("interval", undefined, "given for a function, unless the x axis has a domain");
  };
  // A function with no interval of its own waits for the others, and spans them.
  const waits = (layer: Partial<Curve>): boolean => typeof layer?.y === "function" && !layer.x && !layer.interval;
  for (const turn of [false, true]) {
    layers.forEach((layer, i) => {
      if (waits(layer) === turn) shapes[i] = readShape(layer, { log, range });
    });
  }
  const penFor = penHolder(layers);
  return shapes.map((shape, i) => {
    const style: Style = layers[i];
    const defaults = { ...shape.defaults, ...(shape.colorBy && { color: GREY }) };
    return { ...shape, label: style.label ?? defaults.label, pen: penFor(style, defaults) };
  });
}
