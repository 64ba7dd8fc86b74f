import { expect, it } from "vitest";
import { convolveComplex } from "#lib/numeric/fft.js";
import { convolve, fastLength, fft, inverseFft, inverseRealFft, range, realFft, seededRandom } from "padelab/numeric";

const random = seededRandom(1);
const noise = (n) => Float64Array.from({ length: n }, () => random.normal());
const distance = (a, b) => Math.max(...Array.from(a, (x, k) => Math.abs(x - b[k])));

it("equals the defining sum at every length, and inverts", () => {
  for (const n of [...range(1, 66), 97, 250, 360, 512]) {
    const [x, y] = [noise(n), noise(n)];
    const [re, im] = [x.slice(), y.slice()];
    fft(re, im);
    const angle = (j, k) => (2 * Math.PI * ((j * k) % n)) / n;
    const direct = (u, v, sign) =>
      x.map((_, k) => u.reduce((s, _, j) => s + u[j] * Math.cos(angle(j, k)) + sign * v[j] * Math.sin(angle(j, k)), 0));
    expect(distance(re, direct(x, y, 1)) + distance(im, direct(y, x, -1))).toBeLessThan(3e-13);
    inverseFft(re, im);
    expect(distance(re, x) + distance(im, y)).toBeLessThan(1e-14);
  }
});

it("gives real samples the first half of their complex transform, and inverts", () => {
  for (const n of range(1, 40)) {
    const x = noise(n);
    const [re, im, half] = [x.slice(), new Float64Array(n), realFft(x)];
    fft(re, im);
    expect(half.re.length).toBe((n >> 1) + 1);
    expect(distance(half.re, re) + distance(half.im, im)).toBeLessThan(2e-14);
    expect(distance(inverseRealFft(half, n), x)).toBeLessThan(1e-14);
  }
});

it("multiplies polynomials by convolution", () => {
  expect(distance([1, 5, 10, 10, 5, 1], convolve([1, 2, 1], [1, 3, 3, 1]))).toBeLessThan(1e-14);
  const { re, im } = convolveComplex({ re: [1, 0], im: [0, 1] }, { re: [1, 0], im: [0, 1] });
  expect(distance([1, 0, -1], re) + distance([0, 2, 0], im)).toBeLessThan(1e-15);
});

it("finds the next fast length and refuses unequal parts", () => {
  expect([1, 7, 11, 121, 1001].map(fastLength)).toEqual([1, 8, 12, 125, 1024]);
  expect(() => fft(noise(4), noise(3))).toThrow(/im must be a list of 4/);
});
