import { SingularError } from "../../numeric/errors.js";
import type { PlotValue } from "./layers.js";
import { extent, position, spaced, toNumber, type Range } from "./values.js";

type Sample = [x: number, y: number];
type Evaluate = (x: number) => Sample;

const FIRST_POINTS = 201;
const MOST_POINTS = 4000;
const REFINEMENTS = 6;
/** As shares of the curve's height: a bend that shows, and a step that may be a discontinuity. */
const BEND = 1e-3;
const STEP = 0.02;
/** More steps than this are noise, which is drawn as it comes. */
const MOST_STEPS = 200;

/** A function's value; `NaN` where it says that it is singular. */
export function valueOrGap<T>(compute: () => T): T | number {
  try {
    return compute();
  } catch (error) {
    if (error instanceof SingularError) return NaN;
    throw error;
  }
}

export function evaluator(f: (x: number) => PlotValue): Evaluate {
  return (x) => [
    x,
    toNumber(
      `y(${x})`,
      valueOrGap(() => f(x)),
    ),
  ];
}

/** The range of the middle nine tenths of the values. */
export function bulk(values: readonly number[]): Range {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const tail = Math.floor(sorted.length / 20);
  return [sorted[tail], sorted[sorted.length - 1 - tail]];
}

/** Chases a step into ever shorter intervals. A steep slope shrinks, a jump stays and a pole grows. */
function classify(at: Evaluate, left: Sample, right: Sample): "slope" | "jump" | "pole" {
  const step = Math.abs(right[1] - left[1]);
  for (let i = 0; i < 24; i++) {
    const middle = at((left[0] + right[0]) / 2);
    if (!Number.isFinite(middle[1])) return "pole";
    if (Math.abs(middle[1] - left[1]) > Math.abs(right[1] - middle[1])) right = middle;
    else left = middle;
    if (Math.abs(right[1] - left[1]) < step / 4) return "slope";
  }
  return Math.abs(right[1] - left[1]) > 100 * step ? "pole" : "jump";
}

/**
 * Points of a function that crowd where it bends, with a gap at each pole and jump. `view` is the range of y worth
 * showing, which leaves out the flanks of poles and, on a logarithmic axis, the depths of zeros.
 */
export function sampleFunction(
  f: (x: number) => PlotValue,
  range: Range,
  log: { x: boolean; y: boolean },
): { x: number[]; y: number[]; view: Range } {
  const at = evaluator(f);
  const even = spaced(range, FIRST_POINTS, log.x).map(at);
  const place = ([, y]: Sample): number => position(y, log.y);
  const [low, high] = bulk(even.map(place));
  const [least, most] = extent(even.map(place));
  const height = high - low || most - least || Infinity;

  // Halve the intervals on both sides of each bend, and those in which the curve ends.
  let samples = even;
  for (let pass = 0; pass < REFINEMENTS; pass++) {
    const bent = samples.map((sample, i, all) => {
      if (i === 0 || i === all.length - 1) return false;
      const share = (sample[0] - all[i - 1][0]) / (all[i + 1][0] - all[i - 1][0]);
      return Math.abs(place(sample) - (1 - share) * place(all[i - 1]) - share * place(all[i + 1])) > BEND * height;
    });
    const shown = samples.map((sample) => Number.isFinite(place(sample)));
    const split = samples.map((_, i) => i > 0 && (bent[i - 1] || bent[i] || shown[i - 1] !== shown[i]));
    if (samples.length + split.filter(Boolean).length > MOST_POINTS) break;
    samples = samples.flatMap((sample, i, all) =>
      split[i] ? [at((all[i - 1][0] + sample[0]) / 2), sample] : [sample],
    );
  }

  // Only a step that is steeper than both of its neighbours can hold a discontinuity.
  const rise = samples.map((sample, i, all) => (i > 0 && Math.abs(sample[1] - all[i - 1][1])) || 0);
  const slope = rise.map((step, i) => step && step / (samples[i][0] - samples[i - 1][0]));
  const isStep = (i: number): boolean =>
    Math.abs(place(samples[i]) - place(samples[i - 1])) > STEP * height &&
    slope[i] >= Math.max(slope[i - 1], slope[i + 1] ?? 0);
  const steps = samples.map((_, i) => i).filter((i) => rise[i] > 0 && rise[i] < Infinity && isStep(i));
  const kinds = new Map(
    steps.length > MOST_STEPS ? [] : steps.map((i) => [i, classify(at, samples[i - 1], samples[i])]),
  );
  const drawn = samples.flatMap((sample, i, all): Sample[] =>
    (kinds.get(i) ?? "slope") === "slope" ? [sample] : [[(all[i - 1][0] + sample[0]) / 2, NaN], sample],
  );

  const y = drawn.map((sample) => sample[1]);
  const hasPole = [...kinds.values()].includes("pole") || y.some((value) => Math.abs(value) === Infinity);
  const [bottom, top] = extent(y, log.y);
  let view: Range = [bottom, top];
  if (log.y) {
    const coarse = extent(
      even.map((sample) => sample[1]),
      true,
    );
    view = [Math.max(coarse[0], 10 ** (low - height)), hasPole ? Math.min(coarse[1], 10 ** (high + height)) : top];
  } else if (hasPole) view = [Math.max(bottom, low - height / 2), Math.min(top, high + height / 2)];
  return { x: drawn.map((sample) => sample[0]), y, view };
}
