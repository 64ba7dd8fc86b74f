// Copies the README's pictures out of the notebooks' stored outputs, into docs/images.
import { readFileSync, writeFileSync } from "node:fs";

/** The picture's name, its notebook, and its place among that notebook's figures (from the end, if negative). */
const pictures = [
  ["tangent", "start-here", 0],
  ["branch-cuts", "start-here", 2],
  ["discs", "papers/ciulli-1979-analyt", 2],
  ["regge-poles", "papers/sokolovski-2011-pade-ii", 1],
  ["plunge", "papers/harms-2014-teukode", -1],
];

for (const [name, notebook, place] of pictures) {
  const { cells } = JSON.parse(readFileSync(new URL(`../notebooks/${notebook}.ipynb`, import.meta.url), "utf8"));
  const images = cells.flatMap((cell) => cell.outputs ?? []).flatMap((output) => output.data?.["image/png"] ?? []);
  writeFileSync(new URL(`../docs/images/${name}.png`, import.meta.url), Buffer.from(images.at(place), "base64"));
}
