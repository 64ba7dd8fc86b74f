import { ArgumentError } from "./errors.js";
import { doubles } from "./arithmetic.js";
import type { Complex } from "./scalar.js";

type Operand = number | Complex;

const C = doubles.complex;

function lift(a: Operand): Complex {
  if (typeof a === "number") return { re: a, im: 0 };
  if (typeof a?.re === "number" && typeof a.im === "number") return a;
  throw new ArgumentError("each operand", a, "a number, or { re, im } with two numbers");
}

function real(name: string, x: number): number {
  if (typeof x === "number") return x;
  throw new ArgumentError(name, x, "a number");
}

/**
 * Complex arithmetic in doubles, on numbers and `{ re, im }`. Branches are principal, with the argument in (-π, π].
 * NaN and infinity pass through, as they do in real arithmetic.
 *
 * @example
 * complex.div(1, complex.sub({ re: 0, im: 2 }, 1)); // { re: -0.2, im: -0.4 }
 */
export const complex = {
  add: (...terms: Operand[]): Complex => terms.map(lift).reduce(C.add, C.zero),
  sub: (a: Operand, b: Operand): Complex => C.sub(lift(a), lift(b)),
  mul: (...factors: Operand[]): Complex => factors.map(lift).reduce(C.mul, C.one),
  div: (a: Operand, b: Operand): Complex => C.div(lift(a), lift(b)),
  pow: (a: Operand, b: Operand): Complex => C.pow(lift(a), lift(b)),
  conj: (a: Operand): Complex => C.conj(lift(a)),
  sqrt: (a: Operand): Complex => C.sqrt(lift(a)),
  exp: (a: Operand): Complex => C.exp(lift(a)),
  log: (a: Operand): Complex => C.log(lift(a)),
  sin: (a: Operand): Complex => C.sin(lift(a)),
  cos: (a: Operand): Complex => C.cos(lift(a)),
  abs: (a: Operand): number => C.abs(lift(a)),
  arg: (a: Operand): number => doubles.atan2(lift(a).im, lift(a).re),
  polar: (modulus: number, angle: number): Complex => ({
    re: real("modulus", modulus) * Math.cos(real("angle", angle)),
    im: modulus * Math.sin(angle),
  }),
};
