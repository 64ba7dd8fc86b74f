// Binary exponents of doubles and bigints.

const view = new DataView(new ArrayBuffer(8));

const POWERS_OF_TWO = Float64Array.from({ length: 2047 }, (_, biased) => {
  view.setFloat64(0, 0);
  view.setUint16(0, biased << 4);
  return view.getFloat64(0);
});

/** x 2^k, for any integer k. */
export function ldexp(x: number, k: number): number {
  if (k >= -1022 && k <= 1023) return x * POWERS_OF_TWO[k + 1023];
  const step = k > 0 ? 1023 : -1022;
  return ldexp(x * POWERS_OF_TWO[step + 1023], Math.max(-2200, Math.min(2200, k)) - step);
}

/** The k with 2^(k-1) ≤ |x| < 2^k, for a finite x other than zero. */
export function binaryExponent(x: number): number {
  view.setFloat64(0, x);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  return biased === 0 ? binaryExponent(ldexp(x, 64)) - 64 : biased - 1022;
}

/** The bit length of |m|, or one more; 0 for zero. `atMost`, an upper bound, makes it quick for long values. */
export function bitLength(m: bigint, atMost = Infinity): number {
  if (atMost > 1000 && atMost < Infinity) {
    const head = Number(m >> BigInt(atMost - 200));
    if (Math.abs(head) > 1e18) return binaryExponent(head) + atMost - 200;
  }
  const x = Number(m);
  if (x === 0) return 0;
  return Number.isFinite(x) ? binaryExponent(x) : bitLength(m, 4 * m.toString(16).length);
}

/** The bits that hold `digits` decimal digits. */
export function bitsFor(digits: number): number {
  return Math.ceil(digits * Math.log2(10));
}

/** log₂(2^a + 2^b), where either may be -Infinity. */
export function log2Sum(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log2(1 + 2 ** (Math.min(a, b) - top));
}
