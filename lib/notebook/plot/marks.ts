import { shareOf, valueOf, type Scale } from "./axis.js";
import type { Coloring } from "./colors.js";
import { LABEL_SIZE } from "./figure.js";
import { printable } from "./font.js";
import { barEdges, type Frame } from "./frame.js";
import { DASHES, type Pen } from "./pen.js";
import { markerPath } from "./symbols.js";
import { runsOf, thinLine, thinMarkers } from "./thin.js";
import type { Trace } from "./traces.js";
import { clamp, type Spec } from "./values.js";

// Every layer has the same few field names, so that no text of a user's is ever read as a field or an expression.

/** Points further outside the frame than this many of its lengths are pulled in: huge coordinates break renderers. */
const REACH = 50;
const SHADE = 0.2;

export const X = { field: "x", type: "quantitative" };
export const Y = { field: "y", type: "quantitative" };

const SIDES = {
  left: { align: "right", baseline: "middle", dx: -6 },
  right: { align: "left", baseline: "middle", dx: 6 },
  above: { align: "center", baseline: "bottom", dy: -5 },
  below: { align: "center", baseline: "top", dy: 6 },
  center: { align: "center", baseline: "middle" },
};

export function markLayer(values: Spec[], mark: Spec, encoding: Spec): Spec {
  return { data: { values }, mark: { clip: true, ...mark }, encoding };
}

export function tooltip(...fields: string[]): Spec[] {
  return fields.map((field) => ({ field, type: "quantitative", format: ".10~g" }));
}

/** A coordinate as it is drawn: within reach, where what a logarithmic axis cannot show lies far below. */
function drawn(scale: Scale): (value: number) => number {
  const [low, high] = [-REACH, REACH].map(valueOf(scale));
  const least = scale.log ? Math.max(low, Math.min(scale.domain[0], 1e-300)) : low;
  return (value) => clamp(value, least, Math.min(high, Math.max(scale.domain[1], 1e300)));
}

// The PNG renderer drops a path that has an `opacity` and runs far outside the frame; it keeps the paint's own opacity.
function stroke({ color, width, line, opacity }: Pen): Spec {
  return {
    stroke: color,
    strokeWidth: width,
    strokeOpacity: opacity,
    ...(line !== "solid" && { strokeDash: DASHES[line] }),
  };
}

/** The layers that show a trace's points: shading first, then lines, error bars and markers. */
function pointLayers(trace: Trace, frame: Frame, coloring: Coloring | undefined): Spec[] {
  const { kind, x, y, pen, error, band, colorBy } = trace;
  const [u, v] = [x.map(shareOf(frame.x)), y.map(shareOf(frame.y))];
  const [drawX, drawY] = [drawn(frame.x), drawn(frame.y)];
  const point = (i: number): Spec => ({ x: drawX(x[i]), y: drawY(y[i]) });
  const shown = x.map((_, i) => i).filter((i) => Number.isFinite(u[i]) && Number.isFinite(v[i]));
  const ordered = {
    x: X,
    y: Y,
    detail: { field: "run", type: "nominal" },
    order: { field: "i", type: "quantitative" },
  };
  const spanning = { x: X, y: Y, y2: { field: "y2" } };
  const layers: Spec[] = [];

  if (band) {
    const [low, high] = band.map((edge) => edge.map(drawY).map(shareOf(frame.y)));
    const values = runsOf(
      u,
      low.map((share, i) => 0 * (share + high[i])),
    ).flatMap((indices, run) => {
      const edge = (side: number): Spec[] =>
        thinLine(indices, u, [low, high][side]).map((i) => ({ x: drawX(x[i]), y: drawY(band[side][i]) }));
      return [...edge(0), ...edge(1).reverse()].map((corner, i) => ({ ...corner, run, i }));
    });
    layers.push(
      markLayer(values, { type: "line", fill: pen.color, strokeWidth: 0, fillOpacity: SHADE * pen.opacity }, ordered),
    );
  }
  if (kind === "bars") {
    const edges = barEdges(trace, frame.x.log);
    const values = shown.map((i) => ({ ...point(i), x: drawX(edges[i][0]), x2: drawX(edges[i][1]), y2: drawY(0) }));
    const mark = {
      type: "rect",
      fill: pen.color,
      opacity: pen.opacity,
      stroke: "white",
      strokeWidth: x.length > 100 ? 0 : 0.5,
    };
    layers.push(markLayer(values, mark, { ...spanning, x2: { field: "x2" }, tooltip: tooltip("y") }));
  } else if (kind === "stems") {
    const values = thinMarkers(shown, u, v).map((i) => ({ ...point(i), y2: drawY(0) }));
    layers.push(markLayer(values, { type: "rule", ...stroke(pen) }, { ...spanning, tooltip: tooltip("x", "y") }));
  } else if (pen.line !== "none" || kind === "disc") {
    const runs = runsOf(u, v);
    const values = runs.flatMap((indices, run) => thinLine(indices, u, v).map((i) => ({ ...point(i), run, i })));
    const mark = {
      type: "line",
      ...stroke(pen),
      strokeJoin: "round",
      ...(kind === "steps" && { interpolate: "step" }),
      ...(kind === "disc"
        ? { fill: pen.color, fillOpacity: SHADE, strokeOpacity: pen.line === "none" ? 0 : 1 }
        : !pen.marker && { point: "transparent" }),
    };
    layers.push(markLayer(values, mark, { ...ordered, tooltip: tooltip("x", "y") }));

    // A point between two gaps has no line to show it.
    const lone = runs.flatMap((run) => (run.length === 1 && !pen.marker ? [point(run[0])] : []));
    const dot = { type: "circle", fill: pen.color, size: 4 * pen.width ** 2, opacity: pen.opacity };
    if (lone.length > 0) layers.push(markLayer(lone, dot, { x: X, y: Y }));
  }

  const marked = pen.marker || error ? thinMarkers(shown, u, v) : [];
  if (error) {
    const known = marked.filter((i) => Number.isFinite(error[i]));
    const bars = known.map((i) => ({ x: drawX(x[i]), y: drawY(y[i] - error[i]), y2: drawY(y[i] + error[i]) }));
    const ends = bars.flatMap((bar) => [bar.y, bar.y2].map((end) => ({ x: bar.x, y: end })));
    const ink = { stroke: pen.color, strokeWidth: 1, opacity: pen.opacity };
    layers.push(markLayer(bars, { type: "rule", ...ink }, spanning));
    layers.push(markLayer(ends, { type: "point", shape: "stroke", size: 36, ...ink }, { x: X, y: Y }));
  }
  if (pen.marker) {
    const tint = (i: number): Spec | undefined =>
      colorBy && { value: colorBy[i], fill: coloring!.colors[coloring!.indexOf(colorBy[i])] ?? pen.color };
    const values = marked.map((i) => ({ ...point(i), ...tint(i) }));
    const mark = {
      type: "point",
      shape: markerPath(pen),
      size: pen.size ** 2,
      filled: true,
      fill: pen.color,
      opacity: pen.opacity,
    };
    const encoding = colorBy
      ? { fill: { field: "fill", type: "nominal", scale: null }, tooltip: tooltip("x", "y", "value") }
      : { tooltip: tooltip("x", "y") };
    // The unseen stroke lets the mouse find a thin or an open marker.
    layers.push(markLayer(values, { ...mark, stroke: "transparent", strokeWidth: 6 }, { x: X, y: Y, ...encoding }));
  }
  return layers;
}

/** The Vega-Lite layers that draw a trace. */
export function traceLayers(trace: Trace, frame: Frame, coloring?: Coloring): Spec[] {
  const { kind, pen, text, side = "right" } = trace;
  const along = (name: "x" | "y"): number[] => trace[name].map(drawn(frame[name])).filter(Number.isFinite);
  switch (kind) {
    case "vertical":
      return [
        markLayer(
          along("x").map((x) => ({ x })),
          { type: "rule", ...stroke(pen) },
          { x: X },
        ),
      ];
    case "horizontal":
      return [
        markLayer(
          along("y").map((y) => ({ y })),
          { type: "rule", ...stroke(pen) },
          { y: Y },
        ),
      ];
    case "span": {
      const [x, x2] = along("x");
      return [
        markLayer([{ x, x2 }], { type: "rect", fill: pen.color, opacity: pen.opacity }, { x: X, x2: { field: "x2" } }),
      ];
    }
    case "text": {
      const place = [shareOf(frame.x)(trace.x[0]), shareOf(frame.y)(trace.y[0])];
      const values = place.every((share) => share >= 0 && share <= 1) ? [{ x: trace.x[0], y: trace.y[0] }] : [];
      const lines = String(text).split("\n").map(printable);
      const mark = { type: "text", text: lines, clip: false, fill: pen.color, fontSize: LABEL_SIZE, ...SIDES[side] };
      return [markLayer(values, mark, { x: X, y: Y })];
    }
    default:
      return pointLayers(trace, frame, coloring);
  }
}
