// Polynomials as LaTeX and as plain text.
import type { Decimal } from "decimal.js";
import { requireDigits, requireOptions, requireText } from "./guards.js";
import { type Complex, isComplex } from "./scalar.js";

/** A coefficient to print: a number, a `Decimal` or a `p/q` string, or a pair of them. */
export type Printable = number | Decimal | string | Complex<number | Decimal | string>;

export interface PrintOptions {
  /** Significant digits of each coefficient. Default 10. */
  digits?: number;
  /** The variable's symbol, as LaTeX. Default "z". */
  variable?: string;
}

/** More terms than this are shown with the middle ones left out. */
const MAX_TERMS = 10;

function realText(x: number | Decimal | string, digits: number, latex: boolean): string {
  if (typeof x === "string") return latex ? x.replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}") : x;
  const [mantissa, exponent] = x.toPrecision(typeof x === "number" ? Math.min(digits, 17) : digits).split("e");
  const short = mantissa.includes(".") ? mantissa.replace(/\.?0+$/, "") : mantissa;
  if (exponent === undefined) return short;
  return latex ? `${short} \\times 10^{${Number(exponent)}}` : `${short}e${Number(exponent)}`;
}

function valueText(x: Printable, digits: number, latex: boolean): string {
  if (!isComplex(x)) return realText(x, digits, latex);
  const [re, im] = [x.re, x.im].map((part) => realText(part, digits, latex));
  const imaginary = `${im.replace(/^(-?)1$/, "$1")}${latex ? "\\mathrm{i}" : "i"}`;
  if (im === "0") return re;
  if (re === "0") return imaginary;
  return parenthesized(joined([re, imaginary]), latex);
}

export function parenthesized(text: string, latex: boolean): string {
  return latex ? `\\left(${text}\\right)` : `(${text})`;
}

function joined(terms: string[]): string {
  return terms.reduce((sum, term) => (term.startsWith("-") ? `${sum} - ${term.slice(1)}` : `${sum} + ${term}`));
}

/** Σ coefficients[k] (z - center)^k. */
export function polynomialText(
  coefficients: readonly Printable[],
  center: Printable,
  options: PrintOptions,
  latex: boolean,
): string {
  const { digits = 10, variable = "z" } = requireOptions("options", options, ["digits", "variable"]);
  requireDigits(digits);
  requireText("variable", variable);
  const offset = valueText(center, digits, latex);
  const opposite = offset.startsWith("-") ? offset.slice(1) : `-${offset}`;
  const base = offset === "0" ? variable : parenthesized(joined([variable, opposite]), latex);
  const terms = coefficients.flatMap((coefficient, k) => {
    const factor = valueText(coefficient, digits, latex);
    if (factor === "0") return [];
    if (k === 0) return [factor];
    const power = k === 1 ? base : latex ? `${base}^{${k}}` : `${base}^${k}`;
    return [/^-?1$/.test(factor) ? factor.slice(0, -1) + power : `${factor}${latex ? "\\," : " "}${power}`];
  });
  if (terms.length > MAX_TERMS) terms.splice(4, terms.length - 6, latex ? "\\cdots" : "…");
  return terms.length === 0 ? "0" : joined(terms);
}
