import { expect } from "vitest";
import { analyticProblem, conformalMap } from "padelab/extrapolation";
import { sampleOnCut } from "padelab/models";
import { complex, seededRandom } from "padelab/numeric";

/** A random function analytic off random cuts, with noisy data and a true bound. Its values must lie in every disc. */
export function expectContainment(seed) {
  const random = seededRandom(seed);
  const end = random.uniform(2, 20);
  const cuts = [[-random.uniform(0.1, 5), end + random.uniform(1, 30), Infinity][seed % 3], 1];
  const map = conformalMap(cuts, end);

  // A constant and conjugate pairs of poles outside the disc, which are resonances on the second sheet.
  const pairs = [0, 1, 2].map(() => [
    complex.polar(random.uniform(1.25, 2), random.uniform(0, Math.PI)),
    complex.polar(random.uniform(), random.uniform(0, 7)),
  ]);
  const constant = random.normal();
  const f = (s) => {
    const zeta = map.zeta(s);
    const term = (pole, residue) => complex.div(residue, complex.sub(zeta, pole));
    return complex.add(constant, ...pairs.flatMap((pair) => [term(...pair), term(...pair.map(complex.conj))]));
  };
  const slack = random.uniform(1.02, 3);
  const bound = (s) => slack * Math.hypot(complex.abs(f(s)), 0.1);
  const sampling = {
    cuts,
    to: end,
    count: 81,
    relativeError: 10 ** random.uniform(-3.5, -1),
    noise: 0.9,
    systematic: random.uniform(),
    seed,
  };
  const problem = analyticProblem({ ...sampleOnCut(f, sampling), bound }, { outer: { terms: 256 } });

  for (let k = 0; k < 4; k++) {
    const s = k === 0 ? random.uniform(0, 0.99) : { re: random.uniform(-10, 30), im: random.normal(0, 5) };
    const [pnex, caex] = [problem.pnex(s), problem.caex(s)];
    for (const { value, radius } of [pnex, caex])
      expect(complex.abs(complex.sub(value, f(s))), `seed ${seed}`).toBeLessThan(radius);
    expect(caex.radius).toBeLessThanOrEqual(pnex.radius);
  }
}
