import type { TopLevelSpec } from "vega-lite";
import { FONT_FAMILY, fontFile, textWidth } from "./font.js";
import { palettePng } from "./png.js";
import type { Spec } from "./values.js";

interface TextItem {
  fontSize?: number;
  fontWeight?: string | number;
}

function measure({ fontSize = 11, fontWeight }: TextItem, text: unknown): number {
  return textWidth(
    String(text ?? "").trim(),
    fontSize,
    fontWeight === "bold" || Number(fontWeight) >= 600 ? "bold" : "normal",
  );
}

/** A copy without the unseen points that serve only to catch the mouse. */
function still(spec: Spec): TopLevelSpec {
  return JSON.parse(JSON.stringify(spec, (key, value) => (key === "point" && value === "transparent" ? false : value)));
}

/** Vega counts clip paths and gradients across figures. Counting afresh makes a figure's SVG its own. */
function renumbered(svg: string): string {
  const numbers = new Map<string, number>();
  return svg.replace(/<[^>]*>/g, (tag) =>
    tag.replace(/(?<=id="|url\(#)(clip|gradient_)\d+/g, (id, kind: string) => {
      if (!numbers.has(id)) numbers.set(id, numbers.size);
      return `${kind}${numbers.get(id)}`;
    }),
  );
}

export async function renderSvg(spec: Spec): Promise<string> {
  // Vega has a top-level await, which no static import of a notebook may reach.
  const [vega, vegaLite] = await Promise.all([import("vega"), import("vega-lite")]);
  (vega as unknown as { textMetrics: { width: typeof measure } }).textMetrics.width = measure;

  // Vega logs its errors and draws on, which would pass off half a figure as a whole one.
  const errors: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [error]) => void errors.push(error));
  const view = new vega.View(vega.parse(vegaLite.compile(still(spec)).spec), { renderer: "none", logger });
  try {
    const svg = await view.toSVG();
    if (errors.length > 0) throw errors[0];
    return renumbered(svg);
  } finally {
    view.finalize();
  }
}

export async function renderPng(spec: Spec, scale: number): Promise<Uint8Array> {
  const [svg, { Resvg }] = await Promise.all([renderSvg(spec), import("@resvg/resvg-js")]);
  const fontFiles = [fontFile("normal"), fontFile("bold")];
  const image = new Resvg(svg, {
    background: "white",
    fitTo: { mode: "zoom", value: scale },
    font: { loadSystemFonts: false, fontFiles, defaultFontFamily: FONT_FAMILY, sansSerifFamily: FONT_FAMILY },
    imageRendering: 1,
  }).render();
  return palettePng(image.width, image.height, image.pixels);
}
