import { quasinormalMode } from "padelab/teukolsky";
import { describe, expect, it } from "vitest";
import { distanceToRoot } from "./leaver-1985.js";
import { conjugate, distance } from "./support.js";

describe("quasinormalMode", () => {
  it("has Leaver's Schwarzschild frequencies, each overtone in its place", () => {
    const printed = [
      [0.747343, -0.177925],
      [0.693422, -0.54783],
      [0.602107, -0.956554],
      [0.50301, -1.410296],
      [0.415029, -1.89369],
      [0.338599, -2.391216],
      [0.266505, -2.895822],
      [0.185617, -3.407676],
    ];
    printed.forEach(([re, im], n) => {
      const { frequency } = quasinormalMode({ s: -2, l: 2, m: 0, n, a: 0 });
      // His last overtone is good to four places only.
      expect(distance(frequency, { re: re / 2, im: im / 2 })).toBeLessThan(n < 7 ? 1e-6 : 1e-4);
    });
  });

  it.each([
    { s: -2, l: 2, m: 2, n: 0, a: 0.9999 },
    { s: -2, l: 2, m: 2, n: 5, a: 0.95 },
    { s: -1, l: 3, m: -2, n: 2, a: 0.8 },
    { s: 0, l: 0, m: 0, n: 0, a: 0.99 },
  ])("is a root of Leaver's original fractions: %j", (mode) => {
    const { frequency, eigenvalue, error, converged } = quasinormalMode(mode);
    expect(converged).toBe(true);
    expect(distanceToRoot(mode, frequency, eigenvalue, 8000)).toBeLessThan(error);
  });

  it("spaces the long-lived modes by the surface gravity near extremality", () => {
    const [a, root] = [0.9999, Math.sqrt(1 - 0.9999 ** 2)];
    const damping = (n) => -quasinormalMode({ s: -2, l: 3, m: 3, n, a }).frequency.im / (root / (2 + 2 * root));
    for (const n of [0, 3, 7]) expect(damping(n)).toBeCloseTo(n + 0.5, 1);
  });

  it("has mirror modes, and treats a reversed spin as a reversed m", () => {
    const label = { s: -2, l: 3, m: 2, n: 1, a: 0.6 };
    const [opposite, mirror] = [quasinormalMode({ ...label, m: -2 }), quasinormalMode(label, { mirror: true })];
    expect(mirror.frequency).toEqual({ re: -opposite.frequency.re, im: opposite.frequency.im });
    expect(distanceToRoot(label, mirror.frequency, conjugate(opposite.eigenvalue), 2000)).toBeLessThan(1e-11);
    expect(quasinormalMode({ ...label, a: -0.6 }).frequency).toEqual(opposite.frequency);
  });

  it("rings at 1.2 kHz for 0.55 ms around ten solar masses", () => {
    const { hertz, decayTime } = quasinormalMode({ s: -2, l: 2, m: 2, n: 0, a: 0 }, { mass: 10 });
    expect(hertz).toBeCloseTo(1207.4, 1);
    expect(decayTime).toBeCloseTo(0.5537e-3, 7);
  });

  it("says so when a mode runs into the imaginary axis", () => {
    expect(() => quasinormalMode({ s: 0, l: 0, m: 0, n: 3, a: 0.9 })).toThrow("meets the imaginary axis");
  });

  it.each([
    [{ a: 1 }, "a must be above -1 and below 1"],
    [{ m: 3 }, "m must be an integer from -2 to 2"],
    [{ n: 8 }, "n must be an integer from 0 to 7"],
    [{ s: 2 }, "s must be an integer from -2 to 0"],
  ])("refuses %j", (change, message) => {
    expect(() => quasinormalMode({ s: -2, l: 2, m: 2, n: 0, a: 0.5, ...change })).toThrow(message);
  });
});
