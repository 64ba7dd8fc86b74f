// node bench/time-domain/cores.js: the wall time of one plunge's runs on one thread and on all, and the cost of a unit.
import { availableParallelism } from "node:os";
import { kerrInspiral } from "padelab/eob";
import { range, sum } from "padelab/numeric";
import { evolveAll } from "padelab/teukolsky";

const worldline = kerrInspiral({ a: 0.7, r: 4.1, nu: 1e-3 });
const problems = range(8).map((m) => ({ worldline, m, from: 950 }));

/** Complex grid values times steps. */
const work = ({ grid, timeStep, infinity: [{ t }] }) => (grid.points * grid.harmonics * (t.at(-1) - t[0])) / timeStep;

async function timed(workers) {
  process.env.PADELAB_WORKERS = `${workers}`;
  await evolveAll(problems.map((problem) => ({ ...problem, to: 1000 })));
  const start = performance.now();
  const runs = await evolveAll(problems);
  const seconds = (performance.now() - start) / 1000;
  const unit = (1e9 * seconds) / sum(runs.map(work));
  console.log(
    `${workers} thread(s): ${seconds.toFixed(2)} s, ${unit.toFixed(1)} ns per value and step, source included`,
  );
  return seconds;
}

console.log(`speed-up: ${((await timed(1)) / (await timed(availableParallelism()))).toFixed(2)}`);
