import { Decimal } from "decimal.js";
import type { FractionLike } from "../numeric/scalar.js";

/** Wide enough that a difference of two values is exact to well past any printed digit. */
const Wide = Decimal.clone({ precision: 400 });

const DECIMAL = /^[-+]?(?=\.?\d)\d*(?:\.(\d*))?(?:e([-+]?\d+))?$/i;
const FRACTION = /^([-+]?\d+)\/(\d*[1-9]\d*)$/;

/** A fraction has no last digit. It is held to this share of its size. */
const FRACTION_SHARE = "1e-12";

/** A number, a Decimal, a mathjs fraction or a string, written out in full. */
export function exactText(value: unknown): string {
  if (typeof value !== "object" || value === null || Decimal.isDecimal(value)) return String(value).trim();
  const { s, n, d } = value as Partial<FractionLike>;
  return s === undefined ? "" : `${s < 0 ? "-" : ""}${n}/${d}`;
}

/** The value of a decimal or `p/q` string, or `undefined` for anything else. */
export function parseNumber(text: string): Decimal | undefined {
  if (DECIMAL.test(text)) return new Wide(text);
  const fraction = FRACTION.exec(text);
  return fraction ? new Wide(fraction[1]).div(fraction[2]) : undefined;
}

/** The power of ten of a decimal's last digit; `undefined` for a fraction. */
export function lastPlace(text: string): number | undefined {
  const parts = DECIMAL.exec(text);
  return parts ? Number(parts[2] ?? 0) - (parts[1]?.length ?? 0) : undefined;
}

/** One unit of the last digit of a number as it is written. */
export function lastUnit(text: string): Decimal {
  const place = lastPlace(text);
  return place === undefined ? parseNumber(text)!.abs().times(FRACTION_SHARE) : new Wide(`1e${place}`);
}

/** An absolute tolerance from `2e-4`, or from `0.5%` or `1e-8 rel`, which are shares of `target`. */
export function parseTolerance(text: string, target: Decimal): Decimal | undefined {
  const [, amount, unit] = /^(.*?)\s*(%|rel)?$/s.exec(text)!;
  const size = parseNumber(amount);
  if (!size || size.isNegative()) return undefined;
  return unit ? size.times(target.abs()).div(unit === "%" ? 100 : 1) : size;
}
