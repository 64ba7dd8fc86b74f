import { readFileSync } from "node:fs";
import { referencePath } from "../support/reference.js";

/** The rows of a reference file as lists of strings, without the header. */
export function referenceRows(name) {
  const lines = readFileSync(referencePath(name), "utf8").trim().split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(","));
}

export const referenceNumbers = (name) => referenceRows(name).map((row) => row.map(Number));

export const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
export const relative = (a, b) =>
  typeof b === "number" ? Math.abs(a / b - 1) : distance(a, b) / Math.hypot(b.re, b.im);
export const conjugate = (z) => ({ re: z.re, im: -z.im });
