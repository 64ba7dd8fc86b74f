// Closed forms: polynomials in named symbols with rational coefficients. Negative powers are allowed.
import { ArgumentError, SingularError } from "./errors.js";
import { fractions, fractionText } from "./exact.js";
import { type Field, plainDot } from "./field.js";
import { requireObject } from "./guards.js";
import type { Fraction } from "./scalar.js";

type Powers = Readonly<Record<string, number>>;
type Term = readonly [powers: Powers, coefficient: Fraction];

/** Euler's constant. */
export const EULER_GAMMA = 0.5772156649015329;

const CONSTANTS: Powers = { pi: Math.PI, gamma: EULER_GAMMA, ln2: Math.LN2, ln3: Math.log(3) };
const GREEK = new Set(["pi", "gamma", "nu", "eta", "chi", "xi"]);

const factors = (powers: Powers): [string, number][] =>
  Object.entries(powers)
    .filter(([, power]) => power !== 0)
    .sort(([a], [b]) => (a < b ? -1 : 1));

function symbolLatex(name: string, power: number): string {
  const symbol = GREEK.has(name) ? `\\${name}` : name.replace(/^ln(\w+)$/, power === 1 ? "\\ln $1" : "(\\ln $1)");
  return power === 1 ? symbol : `${symbol}^{${power}}`;
}

/** An exact sum of terms such as `41/48 pi^2 nu`. The symbols pi, gamma, ln2 and ln3 have their usual values. */
export class Expression {
  /** @internal */
  readonly terms: readonly Term[];

  /** @internal */
  constructor(terms: Iterable<Term>) {
    const merged = new Map<string, Term>();
    for (const [powers, c] of terms) {
      const key = factors(powers).join();
      merged.set(key, [powers, fractions.add(c, merged.get(key)?.[1] ?? fractions.zero)]);
    }
    this.terms = [...merged]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([, t]) => (fractions.isZero(t[1]) ? [] : [t]));
  }

  /** What multiplies exactly these powers, such as `{ nu: 2 }`. */
  coefficient(powers: Readonly<Record<string, number>>): Expression {
    const names = Object.keys(requireObject("powers", powers));
    const cleared = Object.fromEntries(names.map((name) => [name, 0]));
    const kept = this.terms.filter(([own]) => names.every((name) => (own[name] ?? 0) === powers[name]));
    return new Expression(kept.map(([own, c]) => [{ ...own, ...cleared }, c]));
  }

  /** The value in doubles. Every symbol but the known constants needs a value. */
  at(values: Readonly<Record<string, number>> = {}): number {
    requireObject("values", values);
    let sum = 0;
    for (const [powers, { numerator, denominator }] of this.terms) {
      let term = Number(numerator) / Number(denominator);
      for (const name in powers) {
        if (powers[name] === 0) continue;
        const value = values[name] ?? CONSTANTS[name];
        if (typeof value !== "number") throw new ArgumentError(name, value, "given a value");
        term *= value ** powers[name];
      }
      sum += term;
    }
    return sum;
  }

  /** Text that `expression` reads back. */
  toString(): string {
    return this.format(fractionText, (name, power) => (power === 1 ? name : `${name}^${power}`));
  }

  toLatex(): string {
    const number = ({ numerator: p, denominator: q }: Fraction): string => (q === 1n ? `${p}` : `\\frac{${p}}{${q}}`);
    return this.format(number, symbolLatex);
  }

  private format(number: (c: Fraction) => string, symbol: (name: string, power: number) => string): string {
    const pieces = this.terms.map(([powers, c], k) => {
      const negative = c.numerator < 0n;
      const size = number(negative ? fractions.neg(c) : c);
      const symbols = factors(powers).map(([name, power]) => symbol(name, power));
      const sign = k === 0 ? (negative ? "-" : "") : negative ? " - " : " + ";
      return sign + (size === "1" && symbols.length > 0 ? symbols : [size, ...symbols]).join(" ");
    });
    return pieces.join("") || "0";
  }
}

/**
 * Reads a sum of terms, each a number or fraction and then symbols with integer powers. There are no parentheses.
 *
 * @example expression("-1247/336 - 35/12 nu").at({ nu: 0.25 })
 */
export function expression(text: string): Expression {
  const malformed = (): Error => new ArgumentError("text", text, 'a sum of terms such as "41/48 pi^2 nu"');
  if (typeof text !== "string") throw malformed();
  const terms = text.trim().split(/(?<=[^^])(?=[+-])/);
  return new Expression(
    terms.map((term) => {
      const parts = /^([+-]?)\s*(\d+(?:[./]\d+)?(?![\w.]))?\s*(.*)$/s.exec(term.trim());
      if (!parts || !(parts[2] || parts[3])) throw malformed();
      const powers: Record<string, number> = Object.create(null);
      for (const factor of parts[3].split(/\s+/).filter(Boolean)) {
        const [, name, power = "1"] = /^([A-Za-z][A-Za-z\d]*)(?:\^(-?\d+))?$/.exec(factor) ?? [];
        if (!name) throw malformed();
        powers[name] = (powers[name] ?? 0) + Number(power);
      }
      return [powers, fractions.from(`${parts[1] === "-" ? "-" : ""}${parts[2] ?? 1}`, "text")];
    }),
  );
}

function combined(a: Powers, b: Powers, sign: number): Powers {
  const powers = { ...a };
  for (const name in b) powers[name] = (powers[name] ?? 0) + sign * b[name];
  return powers;
}

const constant = (c: Fraction): Expression => new Expression([[{}, c]]);
const zero = new Expression([]);
const add = (a: Expression, b: Expression): Expression => new Expression([...a.terms, ...b.terms]);
const neg = (a: Expression): Expression => new Expression(a.terms.map(([powers, c]) => [powers, fractions.neg(c)]));
const mul = (a: Expression, b: Expression): Expression =>
  new Expression(a.terms.flatMap(([p, c]) => b.terms.map(([q, d]): Term => [combined(p, q, 1), fractions.mul(c, d)])));
const mulAdd = (a: Expression, b: Expression, c: Expression): Expression => add(mul(a, b), c);

/** Expressions as a `Field`, for algorithms that divide by single terms only. */
export const expressions: Field<Expression> = {
  zero,
  one: constant(fractions.one),
  from: (x, name) => constant(fractions.from(x, name)),
  fromNumber: (x) => constant(fractions.fromNumber(x)),
  isZero: (a) => a.terms.length === 0,
  neg,
  add,
  sub: (a, b) => add(a, neg(b)),
  mul,
  div(a, b) {
    if (b.terms.length !== 1) throw new SingularError(`A closed form can be divided by one term only, not by ${b}.`);
    const [[q, d]] = b.terms;
    return new Expression(a.terms.map(([p, c]) => [combined(p, q, -1), fractions.div(c, d)]));
  },
  mulAdd,
  dot: plainDot(zero, mulAdd),
};
