// The power series of a parsed formula, over a rounded or an exact field.
import { ArgumentError, PadelabError } from "./errors.js";
import { type Field, integerPower } from "./field.js";
import type { Formula } from "./formula.js";
import { valuation } from "./polynomial.js";
import * as series from "./series.js";

/** What a field must add to its four operations for formulas to be expanded over it. */
export interface Domain<T> {
  field: Field<T>;
  constant(name: "pi" | "e" | "i"): T;
  value(name: "exp" | "log" | "sin" | "cos" | "atan" | "asin", x: T): T;
  power(x: T, p: T): T;
  /** x as a small integer, if it is one. */
  integer(x: T): number | undefined;
  /** a + b, and exactly zero where they cancel to rounding error. */
  sum(a: T, b: T): T;
}

/** The formula has no power series at the centre. */
export class SingularPointError extends PadelabError {
  override name = "SingularPointError";
}

/** z^shift Σ terms[k] z^k. Cancelling leading terms shortens `terms`, and the caller then asks for more. */
export interface Laurent<T> {
  shift: number;
  terms: T[];
}

/** Expands a formula in `variable` about `center`, starting from `length` terms. */
export function expand<T>(domain: Domain<T>, root: Formula, variable: string, center: T, length: number): Laurent<T> {
  type L = Laurent<T>;
  const { field } = domain;
  const polynomial = (...terms: T[]): L => ({ shift: 0, terms: series.padded(field, terms, length) });
  const one = polynomial(field.one);
  const half = field.fromNumber(0.5);

  const neg = (a: L): L => ({ ...a, terms: a.terms.map(field.neg) });
  const halved = (a: L): L => ({ ...a, terms: a.terms.map((x) => field.mul(x, half)) });
  const stripped = ({ shift, terms }: L): L => {
    const zeros = valuation(field, terms);
    return { shift: shift + zeros, terms: terms.slice(zeros) };
  };
  const from = ({ shift, terms }: L, start: number): T[] => [
    ...series.padded(field, [], Math.min(shift - start, 2 * length)),
    ...(shift - start <= 2 * length ? terms : []),
  ];

  function add(a: L, b: L): L {
    const shift = Math.min(a.shift, b.shift);
    const [x, y] = [from(a, shift), from(b, shift)];
    return { shift, terms: x.slice(0, y.length).map((term, k) => domain.sum(term, y[k])) };
  }

  function mul(a: L, b: L): L {
    return { shift: a.shift + b.shift, terms: series.seriesProduct(field, a.terms, b.terms) };
  }

  function div(a: L, b: L): L {
    const { shift, terms } = stripped(b);
    return { shift: a.shift - shift, terms: series.seriesQuotient(field, a.terms, terms) };
  }

  /** Applies a function of ordinary power series. */
  const regular = (f: (a: T[]) => T[]) => (argument: L) => {
    const a = stripped(argument);
    if (a.shift < 0 && a.terms.length > 0) throw new SingularPointError("a function's argument has a pole there");
    const terms = a.shift < 0 ? [] : from(a, 0);
    return { shift: 0, terms: terms.length > 0 ? f(terms) : [] };
  };

  const exp = regular((a) => series.seriesExp(field, a, domain.value("exp", a[0])));
  const log = regular((a) => {
    if (field.isZero(a[0])) throw new SingularPointError("a logarithm has its branch point there");
    return series.seriesLog(field, a, domain.value("log", a[0]));
  });
  const [sin, cos] = [0, 1].map((k) =>
    regular((a) => series.seriesSinCos(field, a, [domain.value("sin", a[0]), domain.value("cos", a[0])])[k]),
  );
  const sinh = (a: L): L => halved(add(exp(a), neg(exp(neg(a)))));
  const cosh = (a: L): L => halved(add(exp(a), exp(neg(a))));

  function power(base: L, p: T): L {
    const k = domain.integer(p);
    if (k !== undefined && Math.abs(k) <= 64) return integerPower({ one, mul, div }, base, k);
    const { shift, terms } = stripped(base);
    if (shift !== 0 && k === undefined) throw new SingularPointError("a power has its branch point there");
    const raised = terms.length > 0 ? series.seriesPower(field, terms, p, domain.power(terms[0], p)) : [];
    return { shift: shift * (k ?? 0), terms: raised };
  }

  /** The function whose derivative is (1 + sign x²)^p. */
  const inverse = (name: "atan" | "asin", sign: number, p: number): ((a: L) => L) =>
    regular((terms) => {
      const square = mul({ shift: 0, terms }, { shift: 0, terms });
      const base = add(one, sign < 0 ? neg(square) : square);
      if (field.isZero(base.terms[0])) throw new SingularPointError(`${name} has its branch point there`);
      const slope = series.seriesProduct(
        field,
        series.derivative(field, terms),
        power(base, field.fromNumber(p)).terms,
      );
      return series.integral(field, slope, domain.value(name, terms[0]));
    });
  const asin = inverse("asin", -1, -0.5);
  const sqrt = (a: L): L => power(a, half);

  const unary: Record<string, (a: L) => L> = {
    unaryMinus: neg,
    unaryPlus: (a) => a,
    exp,
    log,
    ln: log,
    sqrt,
    sin,
    cos,
    tan: (a) => div(sin(a), cos(a)),
    cot: (a) => div(cos(a), sin(a)),
    sec: (a) => div(one, cos(a)),
    csc: (a) => div(one, sin(a)),
    sinh,
    cosh,
    tanh: (a) => div(sinh(a), cosh(a)),
    coth: (a) => div(cosh(a), sinh(a)),
    sech: (a) => div(one, cosh(a)),
    asin,
    acos: (a) => add(halved(polynomial(domain.constant("pi"))), neg(asin(a))),
    atan: inverse("atan", 1, -1),
    asinh: (a) => log(add(a, sqrt(add(mul(a, a), one)))),
    atanh: (a) => halved(add(log(add(one, a)), neg(log(add(one, neg(a)))))),
  };
  const binary: Record<string, (a: L, b: L) => L> = {
    add,
    subtract: (a, b) => add(a, neg(b)),
    multiply: mul,
    divide: div,
  };

  const varies = (node: Formula): boolean =>
    node.kind === "call" ? node.args.some(varies) : node.kind === "name" && node.name === variable;

  function visit(node: Formula): L {
    if (node.kind === "number") return polynomial(field.from(node.text, "a number in the formula"));
    const { name } = node;
    if (node.kind === "name") {
      if (name === variable) return polynomial(center, field.one);
      if (name === "pi" || name === "e" || name === "i") return polynomial(domain.constant(name));
      throw new ArgumentError("each name in the formula", name, `the variable ${variable}, pi, e or i`);
    }
    const [a, b] = node.args.map(visit);
    if (node.args.length === 1 && Object.hasOwn(unary, name)) return unary[name](a);
    if (node.args.length === 2 && Object.hasOwn(binary, name)) return binary[name](a, b);
    if (node.args.length === 2 && name === "pow") {
      return varies(node.args[1]) ? exp(mul(b, log(a))) : power(a, b.terms[-b.shift] ?? field.zero);
    }
    const known = Object.keys(unary).slice(2).join(", ");
    throw new ArgumentError("each function in the formula", name, `one of ${known}, with one argument`);
  }
  return stripped(visit(root));
}
