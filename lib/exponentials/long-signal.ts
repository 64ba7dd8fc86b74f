// A long signal, as many short ones. Narrow lines are found in narrow windows of the whole record and subtracted; the
// first quarter of what is left is searched in windows four times as wide, and so on down to a record that needs none.
import { doubles } from "../numeric/arithmetic.js";
import { fastLength, type SplitComplex } from "../numeric/fft.js";
import { median, range } from "../numeric/grid.js";
import type { Progress } from "../numeric/task.js";
import { extendBasis, removeComponents } from "./decay-model.js";
import type { InversionMethod, Line, Lines } from "./lines.js";
import { MAX_JOINT, polish, type Polished } from "./polish.js";
import { addTerm, correlationOf, cutBand, peakOf, spectrumOf, toList } from "./signal.js";
import { roundingLevels, solveSequence } from "./solver.js";
import { stitch } from "./stitch.js";

const C = doubles.complex;

/** The longest record that is solved in one piece. */
export const SHORT = 401;
/** Up to this length the whole spectrum is searched, whatever the band, so that all lines can be fitted jointly. */
const SMALL = 4096;

// In Fourier bins: a window, the part of it that is trusted, and how far a seam may move.
const WINDOW = 128;
const CORE = 80;
const SLACK = 6;
/** A line of greater half-width is left to the next scale, unless it is sharply determined. */
const NARROW = 4;
const PROBES = 7;

interface Search {
  method: InversionMethod;
  /** In radians a sample; the whole circle if absent. */
  band?: [number, number];
  floor: number;
  faint: number;
  /** The noise of a sample, once it is known. */
  noise?: number;
  crowded: boolean;
}

/** Orthonormal polynomials on the bins of a core. They describe the tails of distant lines. */
const smoothShapes = range(12).reduce<Float64Array[]>((shapes) => {
  const next = new Float64Array(CORE + 2 * SLACK).map(
    (_, k) => (k - CORE / 2 - SLACK + 0.5) * (shapes.at(-1)?.[k] ?? 0),
  );
  return extendBasis(shapes, shapes.length === 0 ? next.fill(1) : next);
}, []);

const scratch = [0, 1].map(() => new Float64Array(CORE + 2 * SLACK));

/** Whether the bins about `center` are a smooth background plus noise of this size a bin. */
function isQuiet(spectrum: SplitComplex, center: number, noise: number, faint: number): boolean {
  const [[re, im], { length }] = [scratch, spectrum.re];
  for (let k = 0, bin = (center - CORE / 2 - SLACK + 2 * length) % length; k < re.length; k++, bin++) {
    if (bin === length) bin = 0;
    re[k] = spectrum.re[bin];
    im[k] = spectrum.im[bin];
  }
  removeComponents(smoothShapes, re);
  removeComponents(smoothShapes, im);
  let total = 0;
  let peak = 0;
  for (let k = 0; k < re.length; k++) {
    const power = re[k] * re[k] + im[k] * im[k];
    total += power;
    peak = Math.max(peak, power);
  }
  return peak < faint ** 2 || (peak < 14 * noise ** 2 && total < 1.4 * re.length * noise ** 2);
}

/** The norm of e^(exponent n) over `length` samples, and its centre of weight. */
function extent({ exponent: { re } }: Line, length: number): { norm: number; middle: number } {
  const square = re === 0 ? length : Math.expm1(2 * re * length) / Math.expm1(2 * re);
  return { norm: Math.sqrt(square), middle: re < 0 ? Math.min(length, square) : length };
}

/** The narrow lines of the first `length` samples. */
function* searchScale(signal: SplitComplex, length: number, search: Search): Generator<Progress, Line[]> {
  const spectrum = spectrumOf(signal, length);
  const [bin, stride] = [(2 * Math.PI) / length, length / WINDOW];
  const cyclic = !search.band || (search.band[1] - search.band[0]) / bin > length - 4 * SLACK;
  const [low, high] = cyclic ? [-length / 2, length / 2] : search.band!.map((edge) => edge / bin);
  const count = Math.ceil((high - low) / CORE);
  const width = (high - low) / count;
  const centerOf = (k: number): number => Math.round(low + (k + 0.5) * width);

  const solved = new Map<number, Lines>();
  function solve(k: number): Lines {
    const { method, floor, faint } = search;
    const options = { floor: floor - Math.log2(stride) / 2, faint, keepAll: true };
    if (!solved.has(k))
      solved.set(k, solveSequence(C, toList(cutBand(spectrum, centerOf(k), WINDOW)), method, options));
    return solved.get(k)!;
  }
  if (search.method === "pencil" && search.noise === undefined) {
    const probes = Math.min(PROBES, count);
    const levels = Array.from({ length: probes }, (_, j) => solve(Math.floor(((j + 0.5) * count) / probes)).noise!);
    search.noise = median(levels) * Math.sqrt(stride);
  }

  const windows: Line[][] = [];
  for (let k = 0; k < count; k++) {
    const center = centerOf(k);
    if (isQuiet(spectrum, center, (search.noise ?? 0) / Math.sqrt(length), 2 ** search.faint)) {
      windows.push([]);
      continue;
    }
    yield { done: k, total: count, stage: `${length} samples` };
    const { lines, crowded } = solve(k);
    solved.delete(k);
    search.crowded ||= crowded;
    const kept = lines.filter(({ exponent: { re }, error, genuine }) => {
      const halfWidth = Math.abs(re) / stride / bin;
      return genuine && (halfWidth < NARROW || (halfWidth < 4 * NARROW && error < 1e-5 * Math.abs(re)));
    });
    windows.push(
      kept.map((line) => ({
        ...line,
        exponent: { re: line.exponent.re / stride, im: line.exponent.im / stride - center * bin },
        error: line.error / stride,
      })),
    );
  }
  return stitch(windows, (line) => -line.exponent.im / bin, { from: low, width, slack: SLACK, cyclic });
}

const wrapped = (angle: number): number => angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));

/** Whether a line is no more than the error left by subtracting one of the `earlier`. */
function isLeftover(line: Line, earlier: readonly Line[], length: number): boolean {
  const size = C.abs(line.amplitude) * extent(line, length).norm;
  const reach = 4 * Math.abs(line.exponent.re) + (8 * Math.PI) / length;
  let doubt = 0;
  for (const other of earlier) {
    if (Math.abs(wrapped(other.exponent.im - line.exponent.im)) > reach + 4 * Math.abs(other.exponent.re)) continue;
    const { norm, middle } = extent(other, length);
    doubt += (norm * (other.amplitudeError + C.abs(other.amplitude) * other.error * middle)) ** 2;
  }
  return size < 2 * Math.sqrt(doubt);
}

/** The longest record within `length` whose transform is fast, or all of it if that would lose more than a hundredth. */
function usable(length: number): number {
  const fast = fastLength(Math.ceil(0.99 * length));
  return fastLength(length) === length || fast > length ? length : fast;
}

/** One search through all scales. The signal is used up. */
function* searchScales(signal: SplitComplex, search: Search): Generator<Progress, Line[]> {
  const { method, band, faint } = search;
  const isReal = band !== undefined && signal.im.every((x) => x === 0);
  let lines: Line[] = [];
  function admit(found: Line[], length: number): Line[] {
    const fresh = found.filter((line) => line.genuine && !isLeftover(line, lines, length));
    // A real signal has the mirror image of each line, though it may lie outside the band.
    const mirrors = (isReal ? fresh : [])
      .map((line) => ({ ...line, exponent: C.conj(line.exponent), amplitude: C.conj(line.amplitude) }))
      .filter(({ exponent, error }) =>
        fresh.every((line) => Math.abs(wrapped(line.exponent.im - exponent.im)) > 1 / length + 5 * error),
      );
    lines = lines.concat(fresh, mirrors);
    return fresh.concat(mirrors);
  }
  let length = usable(signal.re.length);
  while (length > SHORT) {
    const fresh = admit(yield* searchScale(signal, length, search), length);
    length = Math.max(WINDOW, fastLength(Math.floor(length / 4)));
    for (const { amplitude, exponent } of fresh) addTerm(signal, C.neg(amplitude), exponent, length);
  }
  admit(solveSequence(C, toList(signal, length), method, { floor: search.floor, faint }).lines, length);
  return lines;
}

/** A clean signal of few lines shows them all in its first samples, and the rest only sharpen them. */
function extendStart(signal: SplitComplex, floor: number, faint: number): Polished | undefined {
  const start = solveSequence(C, toList(signal, 2 * WINDOW), "pencil", { floor: floor + 5, faint });
  if (start.noise! > 2 ** faint) return undefined;
  let { lines } = start;
  for (let length = 16 * WINDOW; ; length *= 8) {
    const fit = polish(
      { re: signal.re.subarray(0, length), im: signal.im.subarray(0, length) },
      lines,
      2 ** floor,
      2 ** faint,
      4,
    );
    if (!(fit.noise < 2 ** faint)) return undefined;
    if (length >= signal.re.length) return fit;
    lines = fit.lines;
  }
}

const copy = ({ re, im }: SplitComplex): SplitComplex => ({ re: re.slice(), im: im.slice() });

/** The lines of a signal whose peak is near 1. */
function* findLines(
  signal: SplitComplex,
  method: InversionMethod,
  band?: [number, number],
): Generator<Progress, Lines> {
  const { length } = signal.re;
  const { floor, faint } = roundingLevels(0, C.bits, length);
  // A few windows cost less than trying the short cut.
  const isNarrow = band !== undefined && length > SMALL && ((band[1] - band[0]) * length) / (2 * Math.PI) < 8 * CORE;
  const clean = method === "pencil" && !isNarrow && extendStart(signal, floor, faint);
  if (clean) return { lines: clean.lines, noise: clean.noise, crowded: false };

  const isSmall = method === "pencil" && length <= SMALL;
  const search: Search = { method, band: isSmall ? undefined : band, crowded: false, floor, faint };
  const lines = yield* searchScales(copy(signal), search);
  const windowed = { lines, noise: search.noise, crowded: search.crowded };
  if (method !== "pencil" || lines.length > MAX_JOINT) return windowed;

  // A joint fit is the best estimate, unless lines outside the band are missing from it.
  const isInside = (angle: number): boolean => !search.band || (angle >= search.band[0] && angle <= search.band[1]);
  if (lines.some(({ exponent: { im } }) => !isInside(wrapped(im)) && !isInside(wrapped(-im)))) return windowed;
  let fit = polish(signal, lines, 2 ** floor, 2 ** faint);
  if (search.band && fit.noise > Math.max(1.2 * search.noise!, 2 ** faint)) return windowed;

  // What the first lines hid may show in their residual.
  for (let round = 0; round < 4 && fit.noise > 2 ** faint; round++) {
    if (!isSmall && fit.noise < 1.05 * search.noise!) break;
    const more = yield* searchScales(copy(fit.residual), { ...search, noise: undefined });
    if (more.length === 0 || fit.lines.length + more.length > MAX_JOINT) break;
    const next = polish(signal, [...fit.lines, ...more], 2 ** floor, 2 ** faint);
    if (!(next.noise < fit.noise * (1 - 5 / length))) break;
    fit = next;
  }
  return { lines: fit.lines, noise: fit.noise, correlation: correlationOf(fit.residual), crowded: search.crowded };
}

/** The lines of a long signal, which is used up. Yields before each window. */
export function* longSignalLines(
  signal: SplitComplex,
  method: InversionMethod,
  band?: [number, number],
): Generator<Progress, Lines> {
  const top = Math.round(Math.log2(peakOf(signal)));
  if (top === -Infinity) return { lines: [], noise: 0, crowded: false };
  const unit = 2 ** Math.min(Math.max(top, -1000), 1023);
  for (const part of [signal.re, signal.im]) for (let n = 0; n < part.length; n++) part[n] /= unit;
  const { lines, noise, ...rest } = yield* findLines(signal, method, band);
  for (const line of lines) {
    line.exponent = { re: line.exponent.re, im: wrapped(line.exponent.im) };
    line.amplitude = C.scale(line.amplitude, unit);
    line.amplitudeError *= unit;
  }
  return { lines, noise: noise && noise * unit, ...rest };
}
