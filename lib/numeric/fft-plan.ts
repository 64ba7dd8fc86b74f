// The forward transform: Stockham passes of radix 4, 2, 3 and 5, and Bluestein's chirp for other lengths.

import { requireNumber } from "./guards.js";

type Transform = (re: Float64Array, im: Float64Array) => void;
/** One pass from x to y over `stride` interleaved sequences, each of length radix × `m`. */
type Pass = (m: number, stride: number, w: Float64Array, ...buffers: [Part, Part, Part, Part]) => void;
type Part = Float64Array;

/** Each cache forgets its oldest lengths once they add up to more than this. */
const CACHED_POINTS = 1 << 23;

function cached<T>(make: (n: number) => T): (n: number) => T {
  const cache = new Map<number, T>();
  let points = 0;
  return (n) => {
    if (cache.has(n)) return cache.get(n)!;
    const made = make(n);
    points += n;
    for (const oldest of cache.keys()) {
      if (points <= CACHED_POINTS) break;
      cache.delete(oldest);
      points -= oldest;
    }
    cache.set(n, made);
    return made;
  };
}

/** The least length of the form 2^a 3^b 5^c that is at least n. */
export function fastLength(n: number): number {
  requireNumber("n", n, -Infinity, Number.MAX_SAFE_INTEGER);
  let best = Infinity;
  for (let fives = 1; fives < 5 * Math.max(n, 1); fives *= 5) {
    for (let odd = fives; odd < 3 * Math.max(n, fives); odd *= 3) {
      let length = odd;
      while (length < n) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}

/** Writes e^(-2πik/n) at `index`, reducing the angle exactly to within π/4 of an axis. */
function setRoot(table: Float64Array, index: number, k: number, n: number): void {
  const quadrant = Math.round((4 * k) / n);
  const angle = ((Math.PI / 2) * (4 * k - quadrant * n)) / n;
  const c = Math.cos(angle);
  const s = Math.sin(angle);
  const sign = quadrant & 2 ? -1 : 1;
  table[2 * index] = sign * (quadrant & 1 ? -s : c);
  table[2 * index + 1] = -sign * (quadrant & 1 ? c : s);
}

/** e^(-2πik/n) for k = 0 … n - 1, real and imaginary parts alternating. */
export const twiddles: (n: number) => Float64Array = cached((n) => {
  const table = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) setRoot(table, k, k, n);
  return table;
});

const plan = cached((n) => (fastLength(n) === n ? stockham(n) : bluestein(n)));

export function transform(re: Float64Array, im: Float64Array): void {
  plan(re.length)(re, im);
}

function stockham(n: number): Transform {
  const passes: [number, Pass][] = [];
  let rest = n;
  for (const step of [
    [4, pass4],
    [2, pass2],
    [3, pass3],
    [5, pass5],
  ] as [number, Pass][]) {
    for (; rest % step[0] === 0; rest /= step[0]) passes.push(step);
  }
  const w = twiddles(n);
  const [spareRe, spareIm] = [new Float64Array(n), new Float64Array(n)];
  return (re, im) => {
    let stride = 1;
    for (let k = 0; k < passes.length; k++) {
      const [radix, pass] = passes[k];
      const m = (n / (stride * radix)) | 0;
      // The last pass writes where it reads, so it may run in place.
      if (k % 2 === 1) pass(m, stride, w, spareRe, spareIm, re, im);
      else if (m === 1) pass(m, stride, w, re, im, re, im);
      else pass(m, stride, w, re, im, spareRe, spareIm);
      stride *= radix;
    }
  };
}

/** jk = (j² + k² - (k - j)²)/2 turns the transform into a convolution, which is done at a fast length. */
function bluestein(n: number): Transform {
  const size = fastLength(2 * n - 1);
  const chirp = new Float64Array(2 * n);
  const [kernelRe, kernelIm, re, im] = Array.from({ length: 4 }, () => new Float64Array(size));
  for (let j = 0, square = 0; j < n; square = (square + 2 * j + 1) % (2 * n), j++) {
    setRoot(chirp, j, square, 2 * n);
    kernelRe[j] = kernelRe[(size - j) % size] = chirp[2 * j] / size;
    kernelIm[j] = kernelIm[(size - j) % size] = -chirp[2 * j + 1] / size;
  }
  transform(kernelRe, kernelIm);
  return (xr, xi) => {
    for (let j = 0; j < n; j++) put(re, im, j, xr[j], xi[j], chirp[2 * j], chirp[2 * j + 1]);
    transform(re.fill(0, n), im.fill(0, n));
    for (let k = 0; k < size; k++) put(re, im, k, re[k], im[k], kernelRe[k], kernelIm[k]);
    transform(im, re);
    for (let k = 0; k < n; k++) put(xr, xi, k, re[k], im[k], chirp[2 * k], chirp[2 * k + 1]);
  };
}

/** y[index] = (a + ib)(c + is). */
function put(yr: Part, yi: Part, index: number, a: number, b: number, c: number, s: number): void {
  yr[index] = a * c - b * s;
  yi[index] = a * s + b * c;
}

function pass2(m: number, stride: number, w: Part, xr: Part, xi: Part, yr: Part, yi: Part): void {
  const gap = m * stride;
  for (let p = 0; p < gap; p += stride) {
    const c = w[2 * p],
      s = w[2 * p + 1];
    for (let i = p, o = 2 * p; i < p + stride; i++, o++) {
      const ar = xr[i],
        ai = xi[i],
        br = xr[i + gap],
        bi = xi[i + gap];
      yr[o] = ar + br;
      yi[o] = ai + bi;
      put(yr, yi, o + stride, ar - br, ai - bi, c, s);
    }
  }
}

function pass4(m: number, stride: number, w: Part, xr: Part, xi: Part, yr: Part, yi: Part): void {
  const gap = m * stride;
  for (let p = 0; p < gap; p += stride) {
    const c1 = w[2 * p],
      s1 = w[2 * p + 1],
      c2 = w[4 * p],
      s2 = w[4 * p + 1],
      c3 = w[6 * p],
      s3 = w[6 * p + 1];
    for (let i = p, o = 4 * p; i < p + stride; i++, o++) {
      const j = i + gap,
        k = j + gap,
        l = k + gap;
      const ar = xr[i] + xr[k],
        ai = xi[i] + xi[k],
        br = xr[i] - xr[k],
        bi = xi[i] - xi[k];
      const cr = xr[j] + xr[l],
        ci = xi[j] + xi[l],
        dr = xr[j] - xr[l],
        di = xi[j] - xi[l];
      yr[o] = ar + cr;
      yi[o] = ai + ci;
      put(yr, yi, o + stride, br + di, bi - dr, c1, s1);
      put(yr, yi, o + 2 * stride, ar - cr, ai - ci, c2, s2);
      put(yr, yi, o + 3 * stride, br - di, bi + dr, c3, s3);
    }
  }
}

const SIN_60 = Math.sqrt(3) / 2;

function pass3(m: number, stride: number, w: Part, xr: Part, xi: Part, yr: Part, yi: Part): void {
  const gap = m * stride;
  for (let p = 0; p < gap; p += stride) {
    const c1 = w[2 * p],
      s1 = w[2 * p + 1],
      c2 = w[4 * p],
      s2 = w[4 * p + 1];
    for (let i = p, o = 3 * p; i < p + stride; i++, o++) {
      const j = i + gap,
        k = j + gap;
      const sumRe = xr[j] + xr[k],
        sumIm = xi[j] + xi[k];
      const ar = xr[i] - sumRe / 2,
        ai = xi[i] - sumIm / 2;
      const br = SIN_60 * (xi[j] - xi[k]),
        bi = SIN_60 * (xr[k] - xr[j]);
      yr[o] = xr[i] + sumRe;
      yi[o] = xi[i] + sumIm;
      put(yr, yi, o + stride, ar + br, ai + bi, c1, s1);
      put(yr, yi, o + 2 * stride, ar - br, ai - bi, c2, s2);
    }
  }
}

const COS_72 = (Math.sqrt(5) - 1) / 4;
const COS_144 = -(Math.sqrt(5) + 1) / 4;
const SIN_72 = Math.sin(0.4 * Math.PI);
const SIN_144 = Math.sin(0.2 * Math.PI);

function pass5(m: number, stride: number, w: Part, xr: Part, xi: Part, yr: Part, yi: Part): void {
  const gap = m * stride;
  for (let p = 0; p < gap; p += stride) {
    for (let i = p, o = 5 * p; i < p + stride; i++, o++) {
      const i1 = i + gap,
        i2 = i1 + gap,
        i3 = i2 + gap,
        i4 = i3 + gap;
      const ar = xr[i1] + xr[i4],
        ai = xi[i1] + xi[i4],
        br = xr[i2] + xr[i3],
        bi = xi[i2] + xi[i3];
      const cr = xr[i1] - xr[i4],
        ci = xi[i1] - xi[i4],
        dr = xr[i2] - xr[i3],
        di = xi[i2] - xi[i3];
      const er = xr[i] + COS_72 * ar + COS_144 * br,
        ei = xi[i] + COS_72 * ai + COS_144 * bi;
      const fr = xr[i] + COS_144 * ar + COS_72 * br,
        fi = xi[i] + COS_144 * ai + COS_72 * bi;
      const gr = SIN_72 * ci + SIN_144 * di,
        gi = -SIN_72 * cr - SIN_144 * dr;
      const hr = SIN_144 * ci - SIN_72 * di,
        hi = SIN_72 * dr - SIN_144 * cr;
      yr[o] = xr[i] + ar + br;
      yi[o] = xi[i] + ai + bi;
      put(yr, yi, o + stride, er + gr, ei + gi, w[2 * p], w[2 * p + 1]);
      put(yr, yi, o + 2 * stride, fr + hr, fi + hi, w[4 * p], w[4 * p + 1]);
      put(yr, yi, o + 3 * stride, fr - hr, fi - hi, w[6 * p], w[6 * p + 1]);
      put(yr, yi, o + 4 * stride, er - gr, ei - gi, w[8 * p], w[8 * p + 1]);
    }
  }
}
