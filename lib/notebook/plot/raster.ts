import { valueOf, type Scale } from "./axis.js";
import { toRgb } from "./colors.js";
import type { Frame } from "./frame.js";
import { markLayer, X, Y } from "./marks.js";
import { indexedPng } from "./png.js";
import { extent, type Spec } from "./values.js";

/** Pixels of the picture to one of the frame. */
const DENSITY = 1.5;

/** The values at the middles of the pixels along an axis, from left to right or from bottom to top. */
export function pixelCenters(scale: Scale, length: number, density = DENSITY): number[] {
  const count = Math.round(length * density);
  const at = valueOf(scale);
  return Array.from({ length: count }, (_, i) => at(((scale.reverse ? count - 1 - i : i) + 0.5) / count));
}

/** The cell that holds each value, or -1. */
export function cellsAt(values: readonly number[], edges: readonly number[]): number[] {
  const [low, high] = extent(edges);
  const direction = Math.sign(edges[1] - edges[0]);
  return values.map((value) =>
    value <= low || value >= high ? -1 : edges.findLastIndex((edge) => direction * (value - edge) >= 0),
  );
}

/**
 * A layer that fills the frame with one picture, whose size does not grow with the data. `indexAt` gives the index of a
 * pixel's colour, or -1 for white, with rows counted from the bottom.
 */
export function rasterLayer(
  frame: Frame,
  size: readonly [columns: number, rows: number],
  colors: readonly string[],
  indexAt: (column: number, row: number) => number,
): Spec {
  const [columns, rows] = size;
  const indices = new Uint8Array(columns * rows).map(
    (_, k) => 1 + indexAt(k % columns, rows - 1 - Math.floor(k / columns)),
  );
  const png = indexedPng(columns, rows, indices, ["#ffffff", ...colors].map(toRgb));
  const [[x, x2], [y, y2]] = [frame.x.domain, frame.y.domain];
  const values = [{ x, x2, y, y2, url: `data:image/png;base64,${Buffer.from(png).toString("base64")}` }];
  const encoding = { x: X, y: Y, x2: { field: "x2" }, y2: { field: "y2" }, url: { field: "url", type: "nominal" } };
  return markLayer(values, { type: "image", aspect: false, smooth: false }, encoding);
}
