// The card deck of the original program RESID.
import { pathOf, writeFileAtomically } from "../io/files.js";
import { FileError, parseNumber, readText } from "../io/index.js";
import { doubles } from "../numeric/arithmetic.js";
import { ArgumentError } from "../numeric/errors.js";
import { requireList, requireObject } from "../numeric/guards.js";
import type { Complex, Scalar } from "../numeric/scalar.js";
import { type CutData, readSamples } from "./samples.js";

const WIDTH = 15;

/** A deck's contents, ready for `analyticProblem` once a bound is added. */
export interface Deck extends CutData {
  s: number[];
  data: Complex[];
  errors: number[];
  poles: Complex[];
}

/**
 * Reads a deck: a card for each pole (I1, 2F15.5: index, Re s, Im s); a blank card; s1 and s2 (2F15.5); a card for
 * each point (4F15.5: s, Re f, Im f, error); and a blank card or the end of the file. Fields may also be set off by blanks.
 */
export function readCards(path: string | URL): Deck {
  const lines = readText(path).text.split("\n");
  let next = 0;
  const fail = (cause: string): never => {
    throw new FileError({ file: pathOf(path), line: next }, cause);
  };

  /** The numbers of the next card; none for a blank one. */
  function card(count: number, skip = 0): number[] | undefined {
    const line = lines[next++] ?? "";
    if (line.trim() === "") return undefined;
    const words = line.trim().split(/\s+/).slice(skip);
    const fixed = Array.from({ length: count }, (_, k) => line.slice(skip + k * WIDTH, skip + (k + 1) * WIDTH).trim());
    if (words.length !== count && line.slice(skip + count * WIDTH).trim() !== "")
      fail(`a card must have ${count} numbers`);
    return (words.length === count ? words : fixed).map((text) => {
      try {
        return text === "" ? 0 : doubles.from(parseNumber(text, { decimal: "." }));
      } catch {
        return fail(`${JSON.stringify(text)} is not a real number`);
      }
    });
  }

  const deck = { poles: [] as Complex[], s: [] as number[], data: [] as Complex[], errors: [] as number[] };
  for (let pole = card(2, 1); pole; pole = card(2, 1)) deck.poles.push({ re: pole[0], im: pole[1] });
  const [s1, s2] = card(2) ?? fail("the card with s1 and s2 must follow the blank card that ends the poles");
  for (let point = card(4); point; point = card(4)) {
    if (point.every((x) => x === 0)) break;
    if (!(point[3] >= 1e-10)) fail("the error must be positive");
    deck.s.push(point[0]);
    deck.data.push({ re: point[1], im: point[2] });
    deck.errors.push(point[3]);
  }
  while (next < lines.length)
    if (lines[next++].trim() !== "") fail("there is a card after the blank one that ends the data");
  return { cuts: [s1, s2], ...deck };
}

/** Writes a deck that `readCards` and the original program read. The format keeps eight digits. */
export function writeCards(path: string | URL, deck: CutData & { poles?: ArrayLike<Scalar> }): void {
  requireObject("deck", deck);
  const { map, s, values, errors } = readSamples(deck);
  const field = (x: number): string =>
    Math.max(-1e99, Math.min(1e99, x)).toExponential(7).toUpperCase().padStart(WIDTH);
  const poles = Array.from(requireList("poles", deck.poles ?? [], 0, 9), (pole, k) =>
    doubles.complex.from(pole, `poles[${k}]`),
  );
  if (errors.some((error) => error < 1e-10))
    throw new ArgumentError("errors", Math.min(...errors), "at least 1e-10 on a card");
  const cards = [
    ...poles.map(({ re, im }, k) => `${k + 1}${field(re)}${field(im)}`),
    "",
    field(map.s1) + field(map.s2),
    ...s.map((point, k) => [point, values[k].re, values[k].im, errors[k]].map(field).join("")),
    "",
  ];
  writeFileAtomically(path, `${cards.join("\n")}\n`);
}
