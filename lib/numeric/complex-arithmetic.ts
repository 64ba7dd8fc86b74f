import { log2Sum } from "./bits.js";
import { ArgumentError } from "./errors.js";
import { type ComplexArithmetic, integerPower, type RealArithmetic } from "./field.js";
import { type Complex, isComplex } from "./scalar.js";

/** Complex arithmetic over a real one. Moduli and quotients are scaled, so they overflow only when their value does. */
export function complexArithmetic<R>(real: RealArithmetic<R>): ComplexArithmetic<R> {
  type C = Complex<R>;
  const { add, sub, mul, div, neg, sumOfProducts, differenceOfProducts } = real;

  const ldexp = (a: C, k: number): C => (k === 0 ? a : { re: real.ldexp(a.re, k), im: real.ldexp(a.im, k) });
  const abs2 = (a: C): R => sumOfProducts(a.re, a.re, a.im, a.im);

  /** The power of two to take out of a before squaring it; 0 when that is safe as it stands. */
  function excess(a: C): number {
    const size = Math.max(real.log2Abs(a.re), real.log2Abs(a.im));
    return Math.abs(size) > 100 && Number.isFinite(size) ? Math.round(size) : 0;
  }

  function abs(a: C): R {
    const k = excess(a);
    return real.ldexp(real.sqrt(abs2(ldexp(a, -k))), k);
  }

  function times(a: C, b: C): C {
    return { re: differenceOfProducts(a.re, b.re, a.im, b.im), im: sumOfProducts(a.re, b.im, a.im, b.re) };
  }

  function quotient(a: C, b: C): C {
    if (real.isZero(b.im)) return { re: div(a.re, b.re), im: div(a.im, b.re) };
    const k = excess(b);
    const { re, im } = ldexp(b, -k);
    const norm = sumOfProducts(re, re, im, im);
    const scaled = {
      re: div(sumOfProducts(a.re, re, a.im, im), norm),
      im: div(differenceOfProducts(a.im, re, a.re, im), norm),
    };
    return ldexp(scaled, -k);
  }

  function sqrt(a: C): C {
    if (self.isZero(a)) return self.zero;
    const large = real.sqrt(real.ldexp(add(abs(a), real.abs(a.re)), -1));
    const small = real.ldexp(div(a.im, large), -1);
    if (real.sign(a.re) >= 0) return { re: large, im: small };
    return { re: real.abs(small), im: real.sign(a.im) < 0 ? neg(large) : large };
  }

  function exp(a: C): C {
    const size = real.exp(a.re);
    const [sin, cos] = real.sinCos(a.im);
    return { re: mul(size, cos), im: mul(size, sin) };
  }

  function sinhCosh(x: R): [R, R] {
    const u = real.expm1(real.abs(x));
    const inverse = div(real.one, add(u, real.one));
    const sinh = real.ldexp(real.mulAdd(u, inverse, u), -1);
    return [real.sign(x) < 0 ? neg(sinh) : sinh, add(sinh, inverse)];
  }

  function pow(a: C, b: C): C {
    const k = real.toNumber(b.re);
    const isInteger = Number.isInteger(k) && Math.abs(k) <= 64 && self.isZero(self.sub(b, self.fromNumber(k)));
    if (isInteger) return integerPower(self, a, k);
    if (!self.isZero(a)) return exp(times(b, self.log(a)));
    if (k > 0) return self.zero;
    throw new ArgumentError("the real part of an exponent of zero", k, "above 0");
  }

  const self: ComplexArithmetic<R> = {
    bits: real.bits,
    isComplex: true,
    real,
    get complex() {
      return self;
    },
    zero: { re: real.zero, im: real.zero },
    one: { re: real.one, im: real.zero },
    from: (x, name = "value") =>
      isComplex(x)
        ? { re: real.from(x.re, `${name}.re`), im: real.from(x.im, `${name}.im`) }
        : { re: real.from(x, name), im: real.zero },
    fromNumber: (x) => ({ re: real.fromNumber(x), im: real.zero }),
    fromReal: (re) => ({ re, im: real.zero }),
    toComplex: (a) => a,
    isZero: (a) => real.isZero(a.re) && real.isZero(a.im),
    neg: (a) => ({ re: neg(a.re), im: neg(a.im) }),
    conj: (a) => ({ re: a.re, im: neg(a.im) }),
    add: (a, b) => ({ re: add(a.re, b.re), im: add(a.im, b.im) }),
    sub: (a, b) => ({ re: sub(a.re, b.re), im: sub(a.im, b.im) }),
    mul: times,
    div: quotient,
    mulAdd: (a, b, c) => ({
      re: add(differenceOfProducts(a.re, b.re, a.im, b.im), c.re),
      im: add(sumOfProducts(a.re, b.im, a.im, b.re), c.im),
    }),
    dot(a, b, count = a.length, aFrom = 0, bFrom = 0, bStep = 1) {
      const parts: R[][] = [[], [], [], []];
      const [aRe, aIm, bRe, bIm] = parts;
      for (let k = 0; k < count; k++) {
        const x = a[aFrom + k];
        const y = b[bFrom + k * bStep];
        aRe.push(x.re);
        aIm.push(x.im);
        bRe.push(y.re);
        bIm.push(y.im);
      }
      return { re: sub(real.dot(aRe, bRe), real.dot(aIm, bIm)), im: add(real.dot(aRe, bIm), real.dot(aIm, bRe)) };
    },
    scale: (a, x) => ({ re: mul(a.re, x), im: mul(a.im, x) }),
    ldexp,
    log2Abs: (a) => log2Sum(2 * real.log2Abs(a.re), 2 * real.log2Abs(a.im)) / 2,
    abs,
    abs2,
    sqrt,
    exp,
    log: (a) => ({ re: real.log(abs(a)), im: real.atan2(a.im, a.re) }),
    sin(a) {
      const [[sin, cos], [sinh, cosh]] = [real.sinCos(a.re), sinhCosh(a.im)];
      return { re: mul(sin, cosh), im: mul(cos, sinh) };
    },
    cos(a) {
      const [[sin, cos], [sinh, cosh]] = [real.sinCos(a.re), sinhCosh(a.im)];
      return { re: mul(cos, cosh), im: neg(mul(sin, sinh)) };
    },
    pow,
  };
  return self;
}

/** The inner-loop operations on complex doubles, written out so that they compile to plain machine arithmetic. */
export const inlinedComplexDoubles: Partial<ComplexArithmetic<number>> = {
  add: (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
  sub: (a, b) => ({ re: a.re - b.re, im: a.im - b.im }),
  mul: (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re }),
  mulAdd: (a, b, c) => ({ re: a.re * b.re - a.im * b.im + c.re, im: a.re * b.im + a.im * b.re + c.im }),
  scale: (a, x) => ({ re: a.re * x, im: a.im * x }),
  conj: (a) => ({ re: a.re, im: -a.im }),
  abs2: (a) => a.re * a.re + a.im * a.im,
  abs(a) {
    const size = Math.sqrt(a.re * a.re + a.im * a.im);
    return size > 1e-150 && size < 1e150 ? size : Math.hypot(a.re, a.im);
  },
  div(a, b) {
    if (Math.abs(b.re) >= Math.abs(b.im)) {
      const ratio = b.im / b.re;
      const norm = b.re + b.im * ratio;
      return { re: (a.re + a.im * ratio) / norm, im: (a.im - a.re * ratio) / norm };
    }
    const ratio = b.re / b.im;
    const norm = b.re * ratio + b.im;
    return { re: (a.re * ratio + a.im) / norm, im: (a.im * ratio - a.re) / norm };
  },
  dot(a, b, count = a.length, aFrom = 0, bFrom = 0, bStep = 1) {
    let re = 0;
    let im = 0;
    for (let k = 0; k < count; k++) {
      const x = a[aFrom + k];
      const y = b[bFrom + k * bStep];
      re += x.re * y.re - x.im * y.im;
      im += x.re * y.im + x.im * y.re;
    }
    return { re, im };
  },
};
