import type { Marker } from "./layers.js";
import { DASHES, type Pen } from "./pen.js";

// Markers and legend symbols are filled outlines, so that one path holds a line's dashes and its marker together.
// Every outline runs clockwise, but a hole. Vega scales a path so that 1 is half of the symbol's width.

type Outline = number[][];

const STROKE = 1.3;

/** Corners, the first corner's angle in turns, and the radius that looks as large as a circle's 1. */
const POLYGONS: Partial<Record<Marker, [number, number, number]>> = {
  square: [4, 1 / 8, 1.27],
  triangle: [3, -1 / 4, 1.35],
  down: [3, 1 / 4, 1.35],
  diamond: [4, 0, 1.25],
};

function turned([x, y]: number[], turns: number): number[] {
  const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  return [x * cos - y * sin, x * sin + y * cos];
}

function box(left: number, right: number, height: number): Outline {
  return [left, right, right, left].map((x, i) => [x, i < 2 ? -height / 2 : height / 2]);
}

function markerOutlines({ marker, open, size }: Pen): Outline[] {
  if (!marker) return [];
  if (marker === "cross" || marker === "plus") {
    const arm = box(-0.62 * size, 0.62 * size, 1.15 * STROKE);
    return [0, 1 / 4].map((turns) => arm.map((corner) => turned(corner, turns + (marker === "cross" ? 1 / 8 : 0))));
  }
  const [corners, start, stretch] = POLYGONS[marker] ?? [size > 4 ? 20 : 8, 0, 1];
  const polygon = (radius: number): Outline =>
    Array.from({ length: corners }, (_, i) => turned([radius, 0], start + i / corners));
  const radius = (stretch * size) / 2;
  const inner = radius - STROKE / Math.cos(Math.PI / corners);
  return open && inner > 0 ? [polygon(radius), polygon(inner).reverse()] : [polygon(radius)];
}

function dashOutlines({ line, width }: Pen, length: number): Outline[] {
  if (line === "none") return [];
  const pattern = line === "solid" ? [length, 0] : DASHES[line];
  const outlines: Outline[] = [];
  for (let i = 0, at = -length / 2; at < length / 2; at += pattern[i++ % pattern.length]) {
    if (i % 2 === 0) outlines.push(box(at, Math.min(at + pattern[i % pattern.length], length / 2), width));
  }
  return outlines;
}

function toPath(outlines: Outline[], width: number): string {
  const corner = (point: number[]): string => point.map((part) => Math.round((2000 * part) / width) / 1000).join();
  return outlines.map((outline) => `M${outline.map(corner).join("L")}Z`).join("") || "M0,0Z";
}

export function markerPath(pen: Pen): string {
  return toPath(markerOutlines(pen), pen.size);
}

/** What stands for a layer in the legend: a piece of its line with its marker, or a patch. */
export function legendPath(pen: Pen, width: number, patch: boolean): string {
  const outlines = [...dashOutlines(pen, width), ...markerOutlines({ ...pen, size: Math.min(pen.size, 12) })];
  return toPath(patch ? [box(-8, 8, 10)] : outlines, width);
}
