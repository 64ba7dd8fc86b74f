import { bigFromNumber, bigToNumber } from "./big-float-core.js";
import { ldexp } from "./bits.js";
import type { RealCore, RealFunctions } from "./field.js";

export const doubleCore: RealCore<number> = {
  bits: 53,
  zero: 0,
  one: 1,
  fromNumber: (x) => x,
  fromBig: bigToNumber,
  toBig: bigFromNumber,
  toNumber: (a) => a,
  isZero: (a) => a === 0,
  sign: (a) => (a === 0 ? 0 : Math.sign(a)),
  ldexp,
  log2Abs: (a) => Math.log2(Math.abs(a)),
  neg: (a) => -a,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  mulAdd: (a, b, c) => a * b + c,
  sumOfProducts: (a, b, c, d) => a * b + c * d,
  differenceOfProducts: (a, b, c, d) => a * b - c * d,
  dot(a, b, count = a.length, aFrom = 0, bFrom = 0, bStep = 1) {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += a[aFrom + k] * b[bFrom + k * bStep];
    return sum;
  },
  sqrt: Math.sqrt,
};

export const doubleFunctions: RealFunctions<number> = {
  pi: () => Math.PI,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  sinCos: (a) => [Math.sin(a), Math.cos(a)],
  // Adding zero turns -0 into +0, so that the negative real axis has the argument +π in every engine.
  atan2: (y, x) => Math.atan2(y + 0, x + 0),
};
