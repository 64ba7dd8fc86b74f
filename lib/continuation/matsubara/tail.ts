// The behaviour at high frequency: f(z) = static part + weight/z + ...
import { ArgumentError } from "../../numeric/errors.js";
import { median } from "../../numeric/grid.js";
import { requireNumber } from "../../numeric/guards.js";
import { linearFit } from "../../numeric/least-squares.js";
import type { Samples } from "./data.js";

/** Samples with the static part taken off. */
export interface DynamicPart extends Samples {
  staticPart: number;
  /** The coefficient of 1/z, if the frequencies reach far enough to show it. Fermions only. */
  weight?: number;
  warnings: string[];
}

const MOST_TERMS = 5;
const LEAST_POINTS = 6;
const WORST_ERROR = 0.05;
const LEAST_KEPT = 16;
/** A further term is kept if it lowers the sum of squares by this many variances. */
const SIGNIFICANT = 12;

interface Limit {
  value: number;
  error: number;
  /** Of one point about the fit. */
  scatter: number;
}

/** The limit c₀ of y = c₀ + c₁/ω² + ..., with as many terms as the scatter supports. */
function limit(frequencies: number[], y: number[], weights: number[]): Limit {
  const target = y.map((value, k) => value * weights[k]);
  const fit = (terms: number): Limit & { squares: number; variance: number } => {
    const columns = Array.from({ length: terms }, (_, p) =>
      frequencies.map((frequency, k) => weights[k] * (frequencies[0] / frequency) ** (2 * p)),
    );
    const { solution, residualNorm, rank, covariance } = linearFit(columns, target);
    const variance = residualNorm ** 2 / (y.length - terms);
    const error = rank < terms ? Infinity : Math.sqrt(variance * covariance()[0][0]);
    return {
      value: solution[0],
      error,
      scatter: Math.sqrt(variance) / median(weights),
      squares: residualNorm ** 2,
      variance,
    };
  };
  let best = fit(2);
  for (let terms = 3; terms <= Math.min(MOST_TERMS, y.length - 2); terms++) {
    const next = fit(terms);
    if (!(best.squares - next.squares > SIGNIFICANT * next.variance && next.error < Infinity)) break;
    best = next;
  }
  return best;
}

/**
 * The samples up to the last whose error bar is a small part of Im f. Monte Carlo errors beyond that are mostly
 * correlated, so that many such points together pin the tail to a wrong value.
 */
function wellMeasured(samples: Samples): Samples {
  const { frequencies, values, errors, statistics } = samples;
  const count = 1 + values.findLastIndex(({ im }, k) => !errors || errors[k].im <= WORST_ERROR * Math.abs(im));
  if (!errors || statistics === "boson" || count < LEAST_KEPT) return samples;
  return {
    frequencies: frequencies.slice(0, count),
    values: values.slice(0, count),
    errors: errors.slice(0, count),
    statistics,
  };
}

/** Fits the upper three quarters of the range of frequencies, and subtracts the static part unless it is `given`. */
export function dynamicPart(all: Samples, given: number | undefined): DynamicPart {
  const samples = wellMeasured(all);
  const { frequencies, values, errors, statistics } = samples;
  const top = frequencies[frequencies.length - 1];
  const quarter = frequencies.findIndex((frequency) => frequency >= top / 4);
  const from = Math.max(frequencies[0] === 0 ? 1 : 0, Math.min(quarter, frequencies.length - LEAST_POINTS));
  const [omega, tail] = [frequencies.slice(from), values.slice(from)];
  const inverse = (part: "re" | "im"): number[] => omega.map((_, k) => (errors ? 1 / errors[from + k][part] : 1));
  const warnings: string[] = [];
  if (frequencies.length < all.frequencies.length) {
    const reason = `the error bars beyond exceed ${100 * WORST_ERROR}% of Im f`;
    warnings.push(
      `Only the first ${frequencies.length} of ${all.frequencies.length} frequencies were used: ${reason}.`,
    );
  }

  const products = tail.map(({ im }, k) => -im * omega[k]);
  const moment = limit(
    omega,
    products,
    inverse("im").map((factor, k) => factor / omega[k]),
  );
  const half = products.length >> 1;
  const [early, late] = [median(products.slice(0, half)), median(products.slice(half))];
  // Among few points a misfit cannot be told from noise.
  const reached = Math.abs(late - early) <= 0.3 * Math.abs(late) + (half >= 10 ? moment.scatter : 0);
  const isFermion = statistics === "fermion";

  const constant = limit(
    omega,
    tail.map(({ re }) => re),
    inverse("re"),
  );
  const last = tail[tail.length - 1];
  const isResolved = Math.abs(constant.value) > Math.max(3 * constant.error, 0.02 * Math.hypot(last.re, last.im));
  const staticPart =
    given !== undefined
      ? requireNumber("staticPart", given)
      : isResolved && (reached || !isFermion)
        ? constant.value
        : 0;
  if (isFermion && !reached && given === undefined) {
    warnings.push("The frequencies end before the 1/z tail begins, so no static part was removed. Give staticPart.");
  }

  const dynamic = values.map(({ re, im }) => ({ re: re - staticPart, im }));
  const first = dynamic.slice(0, 4).map(({ re, im }) => (isFermion ? im : re));
  if (first.every((part) => part > 0)) {
    const rule = isFermion ? "Im f(iω) < 0 for ω > 0" : "Re f(iω) < 0, so pass -χ for a susceptibility χ > 0";
    throw new ArgumentError("values", dynamic[0], `in the convention f(z) = ∫ ρ(ω)/(z - ω) dω, where ${rule}`);
  }
  return { ...samples, values: dynamic, staticPart, weight: isFermion && reached ? moment.value : undefined, warnings };
}
