import { mix } from "./colors.js";
import { LABEL_SIZE } from "./figure.js";
import { printable, textWidth } from "./font.js";
import type { LegendPlace } from "./layers.js";
import type { Pen } from "./pen.js";
import { legendPath } from "./symbols.js";
import { clamp, literal, type Spec } from "./values.js";

export interface LegendEntry {
  label: string;
  color: string;
  shape: string;
}

export const LEGEND_PLACES: LegendPlace[] = [
  "right",
  "top",
  "bottom",
  "top-left",
  "top-right",
  "bottom-left",
  "bottom-right",
  "none",
];

const SYMBOL_WIDTH = 28;
const ROW_HEIGHT = 17;
const COLUMN_GAP = 12;

export function legendEntry(label: string, pen: Pen, patch = false): LegendEntry {
  const faint = pen.opacity < 1 && /^#[\da-f]{6}$/i.test(pen.color);
  const color = faint ? mix("#ffffff", pen.color, Math.max(pen.opacity, 0.2)) : pen.color;
  return { label: printable(label), color, shape: legendPath(pen, SYMBOL_WIDTH, patch) };
}

/** The first entry of each label. */
export function distinct(entries: readonly LegendEntry[]): LegendEntry[] {
  return entries.filter((entry, i) => entries.findIndex(({ label }) => label === entry.label) === i);
}

/** A layer that draws nothing but the legend of a frame of the given size; none if there is nothing to say. */
export function legendLayers(
  entries: readonly LegendEntry[],
  place: LegendPlace,
  width: number,
  height: number,
): Spec[] {
  if (entries.length === 0 || place === "none") return [];
  const across = place === "top" || place === "bottom";
  const widest = SYMBOL_WIDTH + COLUMN_GAP + 5 + Math.max(...entries.map(({ label }) => textWidth(label, LABEL_SIZE)));
  const rows = across
    ? Math.ceil(entries.length / clamp(Math.floor(width / widest), 1, entries.length))
    : Math.floor((height + 30) / ROW_HEIGHT);
  const ids = entries.map((_, id) => id);
  const legend = {
    title: null,
    orient: place,
    direction: across ? "horizontal" : "vertical",
    columns: Math.ceil(entries.length / rows),
    labelExpr: `${literal(entries.map(({ label }) => label))}[datum.value]`,
    symbolSize: SYMBOL_WIDTH ** 2,
    symbolStrokeWidth: 0,
    symbolOpacity: 1,
    clipHeight: ROW_HEIGHT - 2,
    rowPadding: 2,
    columnPadding: COLUMN_GAP,
    ...(place.includes("-") && { fillColor: "rgba(255,255,255,0.85)", padding: 4, offset: 6 }),
  };
  const channel = (range: string[]): Spec => ({ field: "id", type: "nominal", scale: { domain: ids, range }, legend });
  return [
    {
      name: "legend",
      // The entries ride along as data, from which `panels` builds a common legend.
      data: { values: entries.map((entry, id) => ({ id, ...entry })) },
      transform: [{ filter: "false" }],
      mark: { type: "point", filled: true },
      encoding: {
        color: channel(entries.map(({ color }) => color)),
        shape: channel(entries.map(({ shape }) => shape)),
      },
    },
  ];
}
