// Complex arithmetic on plain { re, im } doubles, safe from overflow in the intermediate results.

export interface Complex {
  re: number;
  im: number;
}

export const abs = (z: Complex): number => Math.hypot(z.re, z.im);
export const scaled = (z: Complex, factor: number): Complex => ({ re: z.re * factor, im: z.im * factor });
export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function over(a: Complex, b: Complex): Complex {
  const size = abs(b);
  return scaled(times(a, { re: b.re / size, im: -b.im / size }), 1 / size);
}

/** The principal root. */
export function squareRoot(z: Complex): Complex {
  const larger = Math.sqrt(abs(z) / 2 + Math.abs(z.re) / 2);
  const smaller = larger === 0 ? 0 : z.im / (2 * larger);
  return z.re >= 0 ? { re: larger, im: smaller } : { re: Math.abs(smaller), im: z.im < 0 ? -larger : larger };
}
