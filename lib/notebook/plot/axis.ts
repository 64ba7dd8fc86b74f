import { ArgumentError } from "../../numeric/errors.js";
import { requireList, requireOptions } from "../../numeric/guards.js";
import { LABEL_SIZE } from "./figure.js";
import { printable, textWidth, wrap } from "./font.js";
import type { Axis } from "./layers.js";
import { clamp, literal, position, requireRange, toNumbers, valueAt, type Range, type Spec } from "./values.js";

/** An axis with its domain settled. */
export interface Scale extends Axis {
  log: boolean;
  domain: Range;
  /** Only whole numbers get ticks. */
  whole?: boolean;
}

/** No axis reaches further by itself, so that its margins and its length stay finite. */
const LARGEST = 1e305;

export function readAxis(name: string, option: string | Axis = {}): Axis & { log: boolean } {
  const axis = typeof option === "string" ? { title: option } : option;
  requireOptions(name, axis, ["title", "log", "domain", "ticks", "labels", "reverse"]);
  const log = Boolean(axis.log);
  const ends = axis.domain && Array.from(requireList(`${name}.domain`, axis.domain, 2, 2));
  if (ends?.every((end) => end !== null)) requireRange(`${name}.domain`, ends, log);
  else if (ends?.some((end) => end !== null && !Number.isFinite(position(end, log)))) {
    throw new ArgumentError(`${name}.domain`, ends, `two ends that are null or finite${log ? " and positive" : ""}`);
  }
  const ticks = axis.ticks ? toNumbers(`${name}.ticks`, axis.ticks) : axis.labels?.map((_, i) => i);
  if (axis.labels) requireList(`${name}.labels`, axis.labels, ticks!.length, ticks!.length);
  return { ...axis, log, ticks };
}

/** The domain that the user gave, completed by the extent of the data with a margin of `padding` of its length. */
export function settle(axis: Axis & { log: boolean }, data: Range, padding: number): Range {
  const { log, domain: [first, last] = [null, null] } = axis;
  const ends = data[0] <= data[1] ? data.map((end) => clamp(end, log ? 10 / LARGEST : -LARGEST, LARGEST / 10)) : [1, 1];
  let [low, high] = [position(first ?? ends[0], log), position(last ?? ends[1], log)];
  if (low > high) [low, high] = first === null ? [high, high] : [low, low];
  const flat = high - low <= 1e-14 * Math.abs(high);
  const margin = flat ? (log ? 1 : Math.abs(low) / 10 || 1) : padding * (high - low);
  const outward = (place: number, end: number): number =>
    clamp(margin === 0 ? end : valueAt(place, log), log ? 1 / LARGEST : -LARGEST, LARGEST);
  return [first ?? outward(low - margin, ends[0]), last ?? outward(high + margin, ends[1])];
}

/** The share of the way along an axis at which a value stands. */
export function shareOf({ domain, log }: Scale): (value: number) => number {
  const [low, high] = domain.map((end) => position(end, log));
  return (value) => (position(value, log) - low) / (high - low);
}

export function valueOf({ domain, log }: Scale): (share: number) => number {
  const [low, high] = domain.map((end) => position(end, log));
  return (share) => valueAt(low + share * (high - low), log);
}

/** A Vega expression for 10 to the power of another, with the exponent raised. */
export function decadeLabel(exponent: string): string {
  const raised = [..."0123456789-"].reduce(
    (text, sign, i) => `replace(${text}, /${sign}/g, '${"⁰¹²³⁴⁵⁶⁷⁸⁹⁻"[i]}')`,
    `'' + ${exponent}`,
  );
  return `'10' + ${raised}`;
}

const EXPONENT = "floor(log(abs(datum.value)) / LN10 + 1e-9)";
const MANTISSA = `datum.value / pow(10, ${EXPONENT})`;

/** Plain decimals for values of everyday size, and 2×10⁻⁵ otherwise. */
export function scientificLabel([low, high]: Range): Spec {
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (size >= 2e-3 && size < 1e5) return { format: "f" };
  return { labelExpr: `datum.value == 0 ? '0' : format(${MANTISSA}, '.12~g') + '×' + ${decadeLabel(EXPONENT)}` };
}

/** Labels at decades, or at 1, 2 and 5 on a short axis, and small ticks between them where there is room. */
function logTicks([low, high]: Range, room: number): Spec {
  const decades = Math.log10(high) - Math.log10(low);
  const plain = low >= 0.005 && high <= 2e4;
  const plainLabel = "format(datum.value, '.12~g')";
  if (decades < 1) return { labelExpr: plain ? plainLabel : scientificLabel([0, 0]).labelExpr, tickCount: room };

  const stride = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200].find((step) => decades / step <= room + 1) ?? 200;
  const labelled =
    3 * decades <= room * (plain ? 1.25 : 0.85) && decades < 2.5 ? [1, 2, 5] : decades < 2 ? [1, 3] : [1];
  const [values, major]: number[][] = [[], []];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
    for (let digit = 1; digit <= (decades <= room + 1 ? 9 : 1); digit++) {
      const value = Number(`${digit}e${power}`);
      const isMajor = power % stride === 0 && labelled.includes(digit);
      if (value < low || value > high || (!isMajor && stride > 5)) continue;
      values.push(value);
      if (isMajor) major.push(value);
    }
  }
  const test = `indexof(${literal(major)}, datum.value) >= 0`;
  const power = `(${MANTISSA} < 1.5 ? '' : round(${MANTISSA}) + '×') + ${decadeLabel(EXPONENT)}`;
  return {
    values,
    tickCount: values.length,
    labelExpr: `${test} ? ${plain && decades < 4 ? plainLabel : power} : ''`,
    labelOverlap: false,
    tickSize: { condition: { test, value: 5 }, value: 2.5 },
    gridOpacity: { condition: { test, value: 1 }, value: 0 },
  };
}

function ticksOf({ ticks, labels, log, domain, whole }: Scale, channel: "x" | "y", length: number): Spec {
  if (ticks) {
    const own = labels && `${literal(labels.map(printable))}[indexof(${literal(ticks)}, datum.value)]`;
    const crowded = labels?.some((label) => textWidth(printable(label), LABEL_SIZE) + 6 > length / labels.length);
    return {
      values: ticks,
      tickCount: ticks.length,
      labelExpr: own ?? "format(datum.value, '.12~g')",
      labelOverlap: !labels,
      labelAngle: crowded && channel === "x" ? -45 : undefined,
    };
  }
  const spacing = channel === "y" ? 40 : log || scientificLabel(domain).format ? 60 : 95;
  const room = Math.max(3, Math.round(length / spacing));
  if (log) return logTicks(domain, room);
  const everyOne = whole && domain[1] - domain[0] <= Math.min(16, length / 22) && domain[1] < 100;
  return { ...scientificLabel(domain), tickCount: everyOne ? 16 : room, tickMinStep: whole ? 1 : undefined };
}

/** The encoding of x or y: its scale and its axis, for a frame that is `length` pixels along it. */
export function axisEncoding(channel: "x" | "y", scale: Scale, length: number, grid: boolean): Spec {
  const { log, domain, reverse, title } = scale;
  return {
    field: channel,
    type: "quantitative",
    scale: { type: log ? "log" : "linear", domain, nice: false, reverse, ...(!log && { zero: false }) },
    axis: { title: title ? wrap(title, Math.max(length, 200), 12) : null, grid, ...ticksOf(scale, channel, length) },
  };
}
