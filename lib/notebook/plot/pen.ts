import { ArgumentError } from "../../numeric/errors.js";
import { requireChoice, requireInteger, requireNumber } from "../../numeric/guards.js";
import { PALETTE } from "./colors.js";
import type { Line, Marker, Style } from "./layers.js";

/** A style with nothing left open. */
export interface Pen {
  color: string;
  line: Line;
  width: number;
  marker?: Marker;
  open: boolean;
  size: number;
  opacity: number;
}

export const STYLE_KEYS = ["label", "color", "line", "width", "marker", "open", "size", "opacity"] as const;

/** Lengths of dash and gap, in pixels. */
export const DASHES: Record<Line, number[]> = {
  solid: [],
  dashed: [7, 3.5],
  dotted: [1.8, 2.6],
  dashdot: [9, 3, 2, 3],
  none: [],
};

const MARKERS: Marker[] = ["circle", "square", "triangle", "down", "diamond", "cross", "plus", "dot"];
const LINES = Object.keys(DASHES) as Line[];

/**
 * Hands out pens for the layers of one figure. Layers with one label get one colour, no layer gets a colour that
 * another asks for by index, and once the palette is used up the dashes change.
 */
export function penHolder(styles: readonly Style[]): (style: Style, defaults?: Style) => Pen {
  const taken = new Set(styles.map((style) => style?.color));
  const byLabel = new Map<string | undefined, number>();
  let next = 0;

  function nextColor(label: string | undefined): number {
    if (byLabel.has(label)) return byLabel.get(label)!;
    while (taken.has(next)) next++;
    if (label !== undefined) byLabel.set(label, next);
    return next++;
  }

  return (style, defaults = {}) => {
    const color = style.color ?? defaults.color ?? nextColor(style.label ?? defaults.label);
    if (typeof color === "number") requireInteger("color", color, 0, 1e6);
    else if (!/^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%]+\))$/i.test(color)) {
      throw new ArgumentError("color", color, "a CSS colour or an index into the palette");
    }
    const round = typeof color === "number" ? Math.floor(color / PALETTE.length) : 0;
    const marker = style.marker ?? defaults.marker;
    const line = style.line ?? defaults.line ?? (marker ? "none" : LINES[round % 4]);
    return {
      color: typeof color === "number" ? PALETTE[color % PALETTE.length] : color,
      line: requireChoice("line", line as Line, LINES),
      width: requireNumber("width", style.width ?? defaults.width ?? 1.6, 0, 50),
      marker: marker === undefined ? undefined : requireChoice("marker", marker as Marker, MARKERS),
      open: style.open ?? defaults.open ?? false,
      size: requireNumber("size", style.size ?? defaults.size ?? (marker === "dot" ? 3 : 7), 0.1, 100),
      opacity: requireNumber("opacity", style.opacity ?? defaults.opacity ?? 1, 0, 1),
    };
  };
}
