import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

interface Font {
  unitsPerEm: number;
  charToGlyph(character: string): { advanceWidth?: number };
}

const require = createRequire(import.meta.url);
const FILES = { normal: "DejaVuSans.ttf", bold: "DejaVuSans-Bold.ttf" };
const fonts: Partial<Record<Weight, Font>> = {};

type Weight = keyof typeof FILES;

/** The font that comes with the package, so that a picture is the same on every machine. */
export const FONT_FAMILY = "DejaVu Sans";

export function fontFile(weight: Weight): string {
  return require.resolve(`dejavu-fonts-ttf/ttf/${FILES[weight]}`);
}

function load(weight: Weight): Font {
  const opentype = require("opentype.js") as { parse(file: ArrayBuffer, options: object): Font };
  return opentype.parse(new Uint8Array(readFileSync(fontFile(weight))).buffer, { lowMemory: true });
}

/** In pixels, without kerning, which only ever tightens a line. */
export function textWidth(text: string, size: number, weight: Weight = "normal"): number {
  const font = (fonts[weight] ??= load(weight));
  const units = [...text].reduce((sum, character) => sum + (font.charToGlyph(character).advanceWidth ?? 0), 0);
  return (units * size) / font.unitsPerEm;
}

/** The text as lines no wider than `width`, broken at spaces and at its own line breaks. */
export function wrap(text: string, width: number, size: number): string[] {
  return String(text)
    .split("\n")
    .flatMap((paragraph) => {
      const lines: string[] = [];
      for (const word of printable(paragraph).split(" ")) {
        const longer = `${lines.at(-1)} ${word}`;
        if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
        else lines.push(word);
      }
      return lines.map(printable);
    });
}

/** The text without the control characters that SVG forbids. */
export function printable(text: unknown): string {
  const clean = String(text).replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, " ");
  // Vega's parser takes these few strings for names, quotes or not. A space, which is not drawn, prevents that.
  return clean === "if" || clean in Object.prototype ? `${clean} ` : clean;
}
