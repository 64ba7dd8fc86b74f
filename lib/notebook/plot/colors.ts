import { requireChoice, requireOptions } from "../../numeric/guards.js";
import { decadeLabel, scientificLabel } from "./axis.js";
import { printable } from "./font.js";
import type { ColorScale } from "./layers.js";
import type { Rgb } from "./png.js";
import { clamp, extent, position, requireRange, roundValues, type Range, type Spec } from "./values.js";

/** Okabe and Ito's colours without their yellow, then three of Paul Tol's: distinct under colour blindness. */
export const PALETTE = "#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #222222 #882255 #999933 #332288".split(" ");

/** Pale fills, on which black text reads. */
export const FILLS = "#bbdcf0 #fbd9a5 #b5e2cf #f0c6dc #f7f2b0 #c9c4e6 #f2b8a0 #dddddd #93bde0 #d3dc9a".split(" ");

export const VIRIDIS = "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725".split(" ");
const BLUE_RED = "#2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b".split(" ");

/** Dark, through blues to pale, and back through ochres, so that the sense of a turn shows without red and green. */
export const CYCLIC = "#70406a #5560a4 #5499c8 #95cfdb #e4edcf #dcc463 #c08438 #9a4c3c #70406a".split(" ");

/** Colours with what they stand for. */
export interface Coloring {
  colors: string[];
  /** The index of a value's colour, or -1 if it has none. */
  indexOf(value: number): number;
  /** The layer that draws the colour bar. */
  bar?: Spec;
}

const STEPS = 64;

export function toRgb(hex: string): Rgb {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Rgb;
}

export function mix(from: string, to: string, share: number): string {
  const [a, b] = [toRgb(from), toRgb(to)];
  const channels = a.map((channel, i) => Math.round(channel + (b[i] - channel) * share));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** The colour a share of the way along a ramp. */
export function along(ramp: readonly string[], share: number): string {
  const place = share * (ramp.length - 1);
  const below = Math.min(Math.floor(place), ramp.length - 2);
  return mix(ramp[below], ramp[below + 1], place - below);
}

/** Black or white, whichever reads on the fill. */
export function inkOn(fill: string): string {
  const [r, g, b] = toRgb(fill);
  return 0.299 * r + 0.587 * g + 0.114 * b > 135 ? "#111111" : "#ffffff";
}

/** A layer that draws nothing but a colour bar. */
export function colorBar(ramp: readonly string[], domain: Range, legend: Spec): Spec {
  const scale = { domain, range: ramp, interpolate: "rgb", nice: false, zero: false };
  const bar = { type: "gradient", gradientThickness: 12, gradientLength: 150, gradientOpacity: 1, ...legend };
  return {
    name: "colorbar",
    data: { values: [] },
    mark: { type: "point", filled: true, opacity: 1 },
    encoding: { color: { field: "value", type: "quantitative", scale, legend: bar } },
  };
}

function barTicks([low, high]: Range, log: boolean): Spec {
  if (!log)
    return {
      ...scientificLabel([low, high]),
      // Left to itself, Vega rounds the labels to ticks of its own choosing.
      format: ".12~f",
      values: roundValues([low - 1e-9 * (high - low), high + 1e-9 * (high - low)], 7),
    };
  const stride = Math.ceil((high - low) / 6);
  const first = Math.ceil(low / stride);
  const values = Array.from({ length: Math.floor(high / stride) - first + 1 }, (_, i) => (first + i) * stride);
  if (values.length < 2) return { labelExpr: "format(pow(10, datum.value), '.3~g')" };
  return { values, labelExpr: decadeLabel("datum.value") };
}

/** A continuous colouring that covers `values`. */
export function continuous(values: Iterable<number>, option: string | ColorScale = {}): Coloring {
  const given = typeof option === "string" ? { title: option } : option;
  const { title, scale = "linear", domain } = requireOptions("color", given, ["title", "scale", "domain"]);
  const log = requireChoice("color.scale", scale, ["linear", "log", "diverging"]) === "log";
  const ends = domain ? requireRange("color.domain", domain, log) : extent(values, log);
  let [low, high] = ends[0] <= ends[1] ? ends.map((end) => position(end, log)) : [0, 1];
  if (scale === "diverging") [low, high] = [-Math.max(-low, high), Math.max(-low, high)];
  if (low === high) [low, high] = [low - (Math.abs(low) || 1) / 2, high + (Math.abs(high) || 1) / 2];

  const ramp = scale === "diverging" ? BLUE_RED : VIRIDIS;
  return {
    colors: Array.from({ length: STEPS + 1 }, (_, i) => along(ramp, i / STEPS)),
    indexOf(value) {
      const share = (position(value, log) - low) / (high - low);
      return Number.isNaN(share) ? -1 : Math.round(clamp(share, 0, 1) * STEPS);
    },
    bar: colorBar(ramp, [low, high], { title: title ? printable(title) : null, ...barTicks([low, high], log) }),
  };
}
