import { expect, test } from "vitest";
import { complex, integrate, range } from "padelab/numeric";
import { partialWaves, poleContribution, unfold, waveNumber } from "padelab/scattering";

const { abs, add, sub, mul, div, exp } = complex;
const gap = (a, b) => abs(sub(a, b));
const k = 3;
const pole = { re: 9.2, im: 0.1 };
const envelope = (J) => exp(mul(-1, J, add({ re: 0, im: 1.5 }, div(J, 60))));
const at = (J) => mul(envelope(J), div(sub(J, complex.conj(pole)), sub(J, pole)));
const s = range(0, 40).map(at);
const waves = partialWaves(s, { k, reactive: true });
const unfolded = unfold({ at, interval: [0, 39], poles: [pole] }, { k });
const tails = poleContribution({ position: pole, residue: mul(envelope(pole), { re: 0, im: 0.2 }) }, { k });
const total = (from, to, term) => add(...range(from, to + 1).map(term));

test("the differential cross section integrates to the integral one", () => {
  const { value } = integrate((theta) => 2 * Math.PI * Math.sin(theta) * waves.differential(theta), 0, Math.PI);
  expect(value).toBeCloseTo(waves.integral, 9);
});

test("an elastic unitary channel obeys the optical theorem", () => {
  const elastic = partialWaves(
    [1, 0.4, 0.1].map((delta) => complex.polar(1, 2 * delta)),
    { k, elastic: true },
  );
  expect(((4 * Math.PI) / k) * elastic.amplitude(0).im).toBeCloseTo(elastic.integral, 13);
});

test("the two conventions agree, and the two sides add up to the amplitude", () => {
  const direct = partialWaves(
    s.map((value, J) => mul(value, (-1) ** J)),
    { k },
  );
  for (const name of ["amplitude", "nearside", "farside"])
    expect(gap(direct[name](1.1), waves[name](1.1))).toBeLessThan(1e-12);
  expect(gap(add(waves.nearside(1.5), waves.farside(1.5)), waves.amplitude(1.5))).toBeLessThan(
    0.05 * abs(waves.amplitude(1.5)),
  );
});

test("summed over all rotations, the unfolded terms give the partial-wave sums", () => {
  const pairs = [
    [(M) => unfolded.nearside(M, 1.3), waves.nearside(1.3)],
    [(M) => unfolded.farside(M, 1.3), waves.farside(1.3)],
    [unfolded.forward, waves.amplitude(0)],
    [unfolded.backward, waves.amplitude(Math.PI)],
  ];
  for (const [term, exact] of pairs) expect(gap(total(-20, 20, term), exact)).toBeLessThan(3e-4);
  expect(
    gap(
      total(-3, 12, (M) => unfolded.nearAxis(M, 3)),
      waves.amplitude(3),
    ),
  ).toBeLessThan(5e-3);
});

test("a narrow pole's tail is the unfolded amplitude after a few turns, and its closed sums are those of its terms", () => {
  for (const name of ["f", "g"])
    expect(gap(tails[name](15), unfolded[name](15))).toBeLessThan(0.1 * abs(tails[name](15)));
  expect(
    gap(
      total(0, 60, (M) => add(tails.nearside(M, 1), tails.farside(M, 1))),
      tails.sideways(1),
    ),
  ).toBeLessThan(1e-13);
  expect(
    gap(total(0, 60, tails.forward), tails.forwardSum) + gap(total(0, 60, tails.backward), tails.backwardSum),
  ).toBeLessThan(1e-13);
});

test("Mulholland's term is what the sum over J has beyond the integral", () => {
  const peak = (J) => mul(exp(div(mul(sub(J, 9), sub(9, J)), 12)), div(0.1, sub(J, pole)));
  const smooth = integrate((J) => ((2 * Math.PI) / k ** 2) * (J + 0.5) * abs(peak(J)) ** 2, -0.5, 39, {
    breakpoints: [9.2],
  }).value;
  const part = poleContribution(
    { position: pole, residue: mul(0.1, exp(div(mul(sub(pole, 9), sub(9, pole)), 12))) },
    { k },
  );
  expect(smooth + part.integral({ at: peak })).toBeCloseTo(partialWaves(range(0, 40).map(peak), { k }).integral, 8);
});

test("the wave number follows from the SI constants", () => {
  expect(waveNumber(1, 1)).toBeCloseTo(
    (1e-10 * Math.sqrt(2 * 1.6605390666e-27 * 1.602176634e-22)) / 1.054571817e-34,
    7,
  );
});

test("a sum over J that is cut short says so", () => {
  const s = range(0, 40).map((J) => at(J));
  expect([partialWaves(s, { k }).warnings, unfolded.warnings]).toEqual([[], []]);
  expect(partialWaves(s, { k, elastic: true }).warnings.join()).toMatch(/not converged/);
  expect(unfold({ at, interval: [0, 5] }, { k }).warnings.join()).toMatch(/not converged/);
});
