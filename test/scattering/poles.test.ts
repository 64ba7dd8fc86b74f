import { describe, expect, test } from "vitest";
import { chlorineExchange, hardSphere, twoResonanceStandIn, twoStateStandIn } from "padelab/models";
import { complex, range, seededRandom } from "padelab/numeric";
import { reconstruct, reggePoles, reggeTrajectories } from "padelab/scattering";

const { abs, add, sub, mul, div, conj, polar } = complex;
const gap = (a, b) => abs(sub(a, b));
const physical = ({ poles }) => poles.filter(({ kind }) => kind === "physical");
const shell = hardSphere({ radius: 20, width: 3.5, barrier: 2.5 });
const waves = range(0, 39).map((J) => shell.s(J, 0.5));

describe("the models", () => {
  test("the hard sphere's S-wave is its closed form, in a well too", () => {
    const [k, q] = [Math.sqrt(60), Math.sqrt(390)];
    const slope = q / Math.tan(0.29 * q) + 1;
    const wanted = mul(polar(1, -2 * k), div({ re: slope, im: k }, { re: slope, im: -k }));
    expect(gap(hardSphere({ radius: 1, width: 0.29, barrier: 0.5, depth: 165 }).s(0, 30), wanted)).toBeLessThan(1e-14);
  });

  test("it is unitary and smooth through half-integer J, and its poles are mirrored by zeros", () => {
    expect(abs(shell.s(9.5, 0.5))).toBeCloseTo(1, 14);
    expect(gap(shell.s(9.5, 0.5), mul(0.5, add(shell.s(9.5 - 1e-6, 0.5), shell.s(9.5 + 1e-6, 0.5))))).toBeLessThan(
      1e-10,
    );
    expect(abs(shell.s(conj(shell.reggePole(0.5, { re: 22, im: 4 }).position), 0.5))).toBeLessThan(1e-13);
  });

  test("its bound state solves the matching condition", () => {
    const { re, im } = hardSphere({ radius: 1, width: 0.29, barrier: 0.5, depth: 165 }).energyPole(0, -10).position;
    const q = Math.sqrt(2 * (re + 165));
    expect([q / Math.tan(0.29 * q) + 1 + Math.sqrt(-2 * re), im]).toEqual([
      expect.closeTo(0, 10),
      expect.closeTo(0, 10),
    ]);
  });

  test("the two-state model stays below the Landau-Zener ceiling of 1/√2, and dies away", () => {
    const sizes = twoStateStandIn(20, 160).map(abs);
    expect([Math.max(...sizes) > 0.3, Math.max(...sizes) < Math.SQRT1_2, sizes[159] < 0.01]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe("reconstruct", () => {
  test.each(["minimax", "least-squares"])("with the %s fit it meets its data and the model between them", (fit) => {
    const r = reconstruct(waves, { phase: "repulsive", fit });
    expect([r.zeros.length, r.poles.length, r.warnings]).toEqual([19, 19, []]);
    for (const J of [3, 9.3, { re: 15, im: 1 }]) expect(gap(r.at(J), shell.s(J, 0.5))).toBeLessThan(1e-9);
    expect(r.slope(9.2)).toBeCloseTo((r.argument(9.2001) - r.argument(9.1999)) / 2e-4, 5);
    expect(gap(polar(1, r.argument(20.5)), shell.s(20.5, 0.5))).toBeLessThan(1e-9);
  });

  test("parity continues (-1)^J as e^(-iπJ), in the values and the residues", () => {
    const plain = reconstruct(waves);
    const r = reconstruct(
      waves.map((value, J) => mul(value, (-1) ** J)),
      { parity: true },
    );
    const factor = (J) => complex.exp(mul({ re: 0, im: -Math.PI }, J));
    expect(gap(r.at(4.3), mul(plain.at(4.3), factor(4.3)))).toBeLessThan(1e-12);
    expect(gap(div(r.residues[5], plain.residues[5]), factor(r.poles[5]))).toBeLessThan(1e-9 * abs(factor(r.poles[5])));
  });

  test("doubles fail on 101 partial waves and say so; the precision left to itself does not", () => {
    const s = range(0, 101).map(chlorineExchange().s);
    const options = { phase: "repulsive", iterations: 1 };
    expect(reconstruct(s, { ...options, method: "plain" }).warnings.join()).toMatch(/misses its data/);
    expect(reconstruct(s, options).totalDeviation).toBeLessThan(1e-15);
  });

  test("constant data, equal values and an interval are fine", () => {
    expect(reconstruct([2, 2, 2, 2, 2]).at(0.5)).toEqual({ re: 2, im: 0 });
    expect(reconstruct([1, 1, 2, 7, 7, 5], { phase: "none", iterations: 1 }).totalDeviation).toBeLessThan(1e-15);
    expect(() => reconstruct([1, 1, 5, 1, 1], { phase: "none" })).toThrow(/no rational function/);
    expect(reconstruct(waves, { interval: [4, 20] }).interval).toEqual([4, 20]);
  });

  test.each([
    [[1, 2], {}, /s must be a list of 3/],
    [[1, NaN, 2], {}, /s\[1\]/],
    [[0, 0, 0], {}, /other than zero/],
    [[1, 2, 3], { points: [0, 2, 1] }, /points\[2\] must be above/],
    [[1, 2, 3], { points: [0, 0.5, 1], parity: true }, /whole number/],
    [new Array(401).fill(1), {}, /from 3 to 400/],
    [[1, 2, 3], { niter: 2 }, /niter/],
  ])("bad input %# is refused by name", (s, options, message) => expect(() => reggePoles(s, options)).toThrow(message));
});

describe("reggePoles", () => {
  test.each([0, 1e-6, 1e-3])("with noise of %s every physical pole is an exact one, within its error bars", (size) => {
    const random = seededRandom(3);
    const found = physical(
      reggePoles(waves.map((value) => add(value, { re: random.normal(0, size), im: random.normal(0, size) }))),
    );
    expect(found[0].position.re).toBeCloseTo(9.14, 1);
    for (const { position, residue, error, residueError } of found) {
      const exact = shell.reggePole(0.5, position);
      expect(gap(position, exact.position)).toBeLessThan(Math.max(error, 1e-13));
      expect(gap(residue, exact.residue)).toBeLessThan(Math.max(residueError, 1e-12));
    }
  });

  test("a resonance of width 1e-5 is physical among the doublets that noise brings", () => {
    const pole = { re: 14.37, im: 1e-5 };
    const random = seededRandom(1);
    const { poles } = reggePoles(
      waves.map((value, J) => add(mul(value, div(sub(J, conj(pole)), sub(J, pole))), random.normal(0, 1e-11))),
    );
    expect([poles[0].kind, gap(poles[0].position, pole) < Math.min(poles[0].error, 1e-3)]).toEqual(["physical", true]);
    expect(poles.filter(({ kind }) => kind === "doublet").length).toBeGreaterThan(2);
  });

  test.each([5, 50, 500])("behind a barrier of %s the resonance is physical and sharp", (barrier) => {
    const model = hardSphere({ radius: 20, width: 3.5, barrier });
    const [{ position, error, kind }] = reggePoles(range(0, 39).map((J) => model.s(J, 0.5))).poles;
    expect([kind, error < 1e-6, gap(position, model.reggePole(0.5, 8).position) < error]).toEqual([
      "physical",
      true,
      true,
    ]);
  });

  test("in energy it finds the resonance of J = 10", () => {
    const points = range(200, 231).map((x) => x / 400);
    const [found] = physical(
      reggePoles(
        points.map((energy) => shell.s(10, energy)),
        { points },
      ),
    );
    expect(gap(found.position, shell.energyPole(10, found.position).position)).toBeLessThan(
      Math.min(found.error, 1e-8),
    );
  });

  test("elastic data whose tail is rounded to exactly 1 give their resonance", () => {
    const rounded = range(0, 45).map((J) => {
      const { re, im } = shell.s(J, 0.5);
      return { re: Number(re.toFixed(4)), im: Number(im.toFixed(4)) };
    });
    const [{ position, error }] = physical(reggePoles(rounded));
    expect(gap(position, shell.reggePole(0.5, 9).position)).toBeLessThan(Math.min(error, 0.01));
  });

  test("data that look very noisy bring a warning, unless the noise is stated", () => {
    const random = seededRandom(3);
    const rough = waves.map((value) => add(value, random.normal(0, 0.1)));
    expect(reggePoles(rough).warnings.join()).toMatch(/look noisy/);
    expect(reggePoles(rough, { noise: 0.1 }).warnings.join()).not.toMatch(/look noisy/);
  });

  test("a pole below the real J axis brings a warning", () => {
    expect(reggePoles(waves).warnings).toEqual([]);
    expect(reggePoles(waves.map(conj)).warnings.join()).toMatch(/below the real J axis/);
  });

  test("a resonance that the points cannot locate brings a warning", () => {
    const model = hardSphere({ radius: 1, width: 0.29, barrier: 0.5, depth: 165, cutoff: 5 });
    expect(
      reggePoles(
        range(0, 15).map((J) => model.s(J, 2)),
        { parity: true },
      ).warnings.join(),
    ).toMatch(/narrow resonance/);
  });
});

test("two trajectories that cross in Re J are linked by themselves, and can be followed by hand", async () => {
  const energies = range(27, 51, 2);
  const scan = await reggeTrajectories(
    energies.toReversed().map((energy) => ({ energy, s: twoResonanceStandIn(energy).s })),
    { reach: 2.5 },
  );
  expect(scan.trajectories).toHaveLength(2);
  for (const track of scan.trajectories) {
    const which = track[0].position.re > 3 ? 0 : 1;
    expect(
      Math.max(...energies.map((energy, k) => gap(track[k].position, twoResonanceStandIn(energy).poles[which]))),
    ).toBeLessThan(1e-6);
  }
  const [first] = scan.trajectories;
  expect(scan.follow({ through: [{ energy: 37, position: first[5].position }] })).toEqual(first);
  const zeros = scan.follow({
    through: [{ energy: 37, position: conj(first[5].position) }],
    zero: true,
    interval: [33, 41],
  });
  expect(zeros.map(({ position }, k) => gap(conj(position), first[k + 3].position) < 1e-6)).toEqual(
    new Array(5).fill(true),
  );
  expect(() => scan.follow({ through: [{ energy: 38, position: 1 }] })).toThrow(/one of the scan's energies/);
});
