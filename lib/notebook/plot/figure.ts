import { extname } from "node:path";
import { formatCsv } from "../../io/csv.js";
import { writeFileAtomically } from "../../io/files.js";
import { ArgumentError } from "../../numeric/errors.js";
import { requireNumber, requireOptions } from "../../numeric/guards.js";
import type { Displayable, MimeBundle } from "../displayable.js";
import { isHeadless } from "../host.js";
import { FONT_FAMILY } from "./font.js";
import { renderPng, renderSvg } from "./render.js";
import type { Spec } from "./values.js";

/** One point of a figure's data. */
export type DataRow = Record<string, string | number | undefined>;

export interface PictureOptions {
  /** Pixels of the PNG to one of the figure. Default 1.5 on screen, 3 in a file. */
  scale?: number;
}

/** A figure. Show it, edit its `spec`, or save it. */
export interface Figure extends Displayable {
  /** The Vega-Lite specification. Whatever is changed in it shows in every later output. */
  spec: Spec;
  /** The points as they were given or computed, before any thinning or clipping. */
  data(): DataRow[];
  toSvg(): Promise<string>;
  toPng(options?: PictureOptions): Promise<Uint8Array>;
  /** Writes the figure as `.svg`, `.png` or Vega-Lite `.json`, or its data as `.csv`. */
  save(path: string, options?: PictureOptions): Promise<void>;
}

/** JupyterLab draws version 5, and the helpers use nothing newer. */
const VEGA_LITE = "application/vnd.vegalite.v5+json";
const SCHEMA = "https://vega.github.io/schema/vega-lite/v5.json";
export const INK = "#222222";

export const LABEL_SIZE = 11;
export const TITLE_SIZE = 13;

const THEME: Spec = {
  font: `${FONT_FAMILY}, Verdana, sans-serif`,
  aria: false,
  view: { stroke: null },
  title: {
    fontSize: TITLE_SIZE,
    fontWeight: "normal",
    color: INK,
    anchor: "start",
    frame: "group",
    offset: 8,
    subtitleFontSize: LABEL_SIZE,
    subtitleColor: "#555555",
  },
  axis: {
    domain: false,
    gridColor: "#ececec",
    tickColor: INK,
    tickWidth: 0.8,
    labelColor: INK,
    labelFontSize: LABEL_SIZE,
    labelPadding: 3,
    labelLimit: 0,
    labelFlush: false,
    labelSeparation: 6,
    titleColor: INK,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titlePadding: 7,
  },
  legend: {
    labelColor: INK,
    labelFontSize: LABEL_SIZE,
    labelLimit: 0,
    titleColor: INK,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titleLimit: 0,
    symbolLimit: 0,
    offset: 10,
  },
};

class VegaFigure implements Figure {
  constructor(
    public spec: Spec,
    readonly data: () => DataRow[],
  ) {}

  toSvg(): Promise<string> {
    return renderSvg(this.spec);
  }

  async toPng(options: PictureOptions = {}): Promise<Uint8Array> {
    const { scale = 1.5 } = requireOptions("options", options, ["scale"]);
    return renderPng(this.spec, requireNumber("scale", scale, 0.1, 10));
  }

  async save(path: string, options: PictureOptions = {}): Promise<void> {
    const contents: Record<string, () => string | Promise<string | Uint8Array>> = {
      ".svg": () => this.toSvg(),
      ".png": () => this.toPng({ scale: 3, ...options }),
      ".json": () => `${JSON.stringify(this.spec)}\n`,
      ".csv": () => formatCsv(this.data()),
    };
    const make = typeof path === "string" && contents[extname(path).toLowerCase()];
    if (!make) throw new ArgumentError("path", path, "a file name that ends in .svg, .png, .json or .csv");
    writeFileAtomically(path, await make());
  }

  async toMimeBundle(): Promise<MimeBundle> {
    const still = { "image/png": Buffer.from(await this.toPng()).toString("base64"), "text/plain": this.toString() };
    return isHeadless() ? still : { [VEGA_LITE]: structuredClone(this.spec), ...still };
  }

  toString(): string {
    return this.spec.description ? `Figure: ${this.spec.description}` : "Figure";
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** A figure of one view, or of several side by side, in the house style. */
export function createFigure(view: Spec, data: () => DataRow[]): Figure {
  const spec = { $schema: SCHEMA, background: "white", padding: 8, ...view, config: THEME };
  // The round trip leaves plain JSON that shares nothing with the theme.
  return new VegaFigure(JSON.parse(JSON.stringify(spec)), data);
}
