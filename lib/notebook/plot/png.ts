import { encode } from "fast-png";

export type Rgb = [number, number, number];

const PALETTE_SIZE = 256;
/** Colours closer than this in RGB may become one: the eye does not miss so fine a step at the edge of a line. */
const MERGE_DISTANCE = 20;
/** A colour that covers this share of the picture is an area, not an edge, and is kept as it is. */
const AREA_SHARE = 2e-4;

export function indexedPng(width: number, height: number, indices: Uint8Array, palette: number[][]): Uint8Array {
  return encode({ width, height, data: indices, palette, channels: 1, depth: 8 }, { zlib: { level: 9 } });
}

function nearest(palette: readonly Rgb[], [r, g, b]: Rgb): { index: number; distance: number } {
  let [index, least] = [0, Infinity];
  for (const [i, entry] of palette.entries()) {
    const square = (entry[0] - r) ** 2 + (entry[1] - g) ** 2 + (entry[2] - b) ** 2;
    if (square < least) [index, least] = [i, square];
  }
  return { index, distance: Math.sqrt(least) };
}

function unpack(color: number): Rgb {
  return [color >> 16, (color >> 8) & 255, color & 255];
}

/** Takes colours by falling count, each unless one already taken is near, and coarsens until they fit. */
function choosePalette(counts: Map<number, number>, pixels: number): Rgb[] {
  const colors = [...counts].sort(([a, countA], [b, countB]) => countB - countA || a - b);
  for (let reach = MERGE_DISTANCE; ; reach *= 1.25) {
    const palette: Rgb[] = [];
    for (const [color, count] of colors) {
      const isArea = count > AREA_SHARE * pixels && palette.length < PALETTE_SIZE / 2;
      if (isArea || nearest(palette, unpack(color)).distance > reach) palette.push(unpack(color));
      if (palette.length > PALETTE_SIZE) break;
    }
    if (palette.length <= PALETTE_SIZE) return palette;
  }
}

/** An opaque RGBA picture as a PNG with a palette, about a quarter of the size of a true-colour one. */
export function palettePng(width: number, height: number, rgba: Uint8Array): Uint8Array {
  const colors = new Int32Array(width * height);
  const counts = new Map<number, number>();
  for (let i = 0; i < colors.length; i++) {
    colors[i] = (rgba[4 * i] << 16) | (rgba[4 * i + 1] << 8) | rgba[4 * i + 2];
    counts.set(colors[i], (counts.get(colors[i]) ?? 0) + 1);
  }
  const palette = choosePalette(counts, colors.length);
  const indexOf = new Map([...counts.keys()].map((color) => [color, nearest(palette, unpack(color)).index]));
  const indices = new Uint8Array(colors.length).map((_, i) => indexOf.get(colors[i])!);
  return indexedPng(width, height, indices, palette);
}
