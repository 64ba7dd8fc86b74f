import { ArgumentError } from "../../numeric/errors.js";
import { requireNumber } from "../../numeric/guards.js";
import { settle, type Scale } from "./axis.js";
import type { Axis, PlotOptions } from "./layers.js";
import type { Trace } from "./traces.js";
import { clamp, extent, position, valueAt, type Range } from "./values.js";

/** The rectangle that a figure is drawn in. */
export interface Frame {
  x: Scale;
  y: Scale;
  width: number;
  height: number;
}

type OpenAxis = Axis & { log: boolean };

const WIDTH = 440;
const HEIGHT = 280;
const TALLEST = 360;
const PADDING = 0.05;

/** The left and right edges of each bar. */
export function barEdges({ x, edges }: Trace, log: boolean): Range[] {
  if (edges) return x.map((_, i) => [edges[i], edges[i + 1]]);
  const places = x.map((value) => position(value, log));
  const sorted = [...new Set(places.filter(Number.isFinite))].sort((a, b) => a - b);
  const gap = sorted.length > 1 ? extent(sorted.slice(1).map((place, i) => place - sorted[i]))[0] : 1;
  return places.map((place) => [valueAt(place - 0.4 * gap, log), valueAt(place + 0.4 * gap, log)]);
}

function* widths(traces: readonly Trace[], log: boolean): Iterable<number> {
  for (const trace of traces) yield* trace.kind === "bars" ? barEdges(trace, log).flat() : trace.x;
}

/** The heights that are to be seen, between the given ends of x. */
function* heights(traces: readonly Trace[], [left, right]: Range): Iterable<number> {
  for (const { kind, x, y, view, error, band } of traces) {
    // These rise from zero or, on a logarithmic axis, from well below the least of them.
    if (kind === "bars" || kind === "stems") yield* [0, extent(y, true)[0] / 3];
    for (let i = 0; i < y.length; i++) {
      if (x[i] < left || x[i] > right) continue;
      yield view && Number.isFinite(y[i]) ? clamp(y[i], ...view) : y[i];
      if (error) yield* [y[i] - error[i], y[i] + error[i]];
      if (band) yield* [band[0][i], band[1][i]];
    }
  }
}

function widened([low, high]: Range, factor: number): Range {
  const margin = ((factor - 1) * (high - low)) / 2;
  return factor > 1 + 1e-9 ? [low - margin, high + margin] : [low, high];
}

/** Shapes the frame after the domains, within reason, and widens a domain for the rest. */
function equalized({ x, y }: Frame, options: PlotOptions): Frame {
  if (x.log || y.log) throw new ArgumentError("equal", true, "false if an axis is logarithmic");
  const aspect = (y.domain[1] - y.domain[0]) / (x.domain[1] - x.domain[0]);
  const shape = clamp(aspect, options.y && typeof options.y === "object" && options.y.domain ? 0.2 : 0.5, 1.6);
  const width = options.width ?? (options.height ? options.height / shape : Math.min(WIDTH, TALLEST / shape));
  const size = { width: Math.round(width), height: Math.round(options.height ?? width * shape) };
  const excess = aspect / (size.height / size.width);
  return {
    x: { ...x, domain: widened(x.domain, excess) },
    y: { ...y, domain: widened(y.domain, 1 / excess) },
    ...size,
  };
}

/** Fits the axes to the traces, or to the rectangle that a picture beneath them fills. */
export function fitFrame(
  traces: readonly Trace[],
  x: OpenAxis,
  y: OpenAxis,
  options: PlotOptions,
  filled?: { x: Range; y: Range },
): Frame {
  const width = requireNumber("width", options.width ?? WIDTH, 20, 4000);
  const height = requireNumber("height", options.height ?? HEIGHT, 20, 4000);
  // Lines run from edge to edge. Anything else needs a margin.
  const flush = traces.every(
    ({ kind, pen }) => !pen.marker && ["curve", "steps", "horizontal", "span", "text"].includes(kind),
  );
  const isOrdered = ({ x }: Trace): boolean => x.every((value, i) => !(value < x[i - 1]));
  const margin = flush && !options.equal && traces.every(isOrdered) ? 0 : PADDING;
  const across = filled ? settle(x, filled.x, 0) : settle(x, extent(widths(traces, x.log), x.log), margin);

  const reach = filled?.y ?? extent(heights(traces, across), y.log);
  const up = settle(y, reach, filled ? 0 : PADDING);
  const standing = !y.domain && reach[0] === 0 && traces.some(({ kind }) => kind === "bars");
  const whole = traces.some((trace) => trace.x.length > 1) && traces.every((trace) => trace.x.every(Number.isInteger));
  const frame = {
    x: { ...x, domain: across, whole },
    y: { ...y, domain: standing ? ([0, up[1]] as const) : up },
    width,
    height,
  };
  return options.equal ? equalized(frame, options) : frame;
}
