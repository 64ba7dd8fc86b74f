import { decode } from "fast-png";
import { describe, expect, it } from "vitest";
import { gallery } from "./gallery.js";

describe("the gallery", () => {
  it.each(Object.keys(gallery))("draws %s within its share of a notebook, clear of the edges", async (name) => {
    const png = await gallery[name]().toPng();
    expect((png.length * 4) / 3).toBeLessThan(name === "six" ? 100_000 : 1_500_000 / 25);
    const { data, width, height, palette } = decode(png);
    const isEdge = (i) => i < width || i >= width * (height - 1) || i % width === 0 || i % width === width - 1;
    expect([...new Set(data.filter((_, i) => isEdge(i)))].map((index) => palette[index])).toEqual([[255, 255, 255]]);
  });
});
