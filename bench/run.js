// npm run bench [-- job ...]: times each job of bench/jobs beside its peers, on the same input, and prints accuracies.
//
// A job's module exports `title`, `input()` (JSON), `prepare(input)` (the function to time), `digits(output)` (the
// correct digits of an output, judged against independent truth) and `peers`: { name, module } for bench/peers/<module>.py.
// A peer that is not installed has `missing`, which says how to get it.
// A peer that is not in Python is { name, measure(input) }, which gives { seconds, output }.
import { readdirSync } from "node:fs";
import { measure } from "./measure.js";
import { measurePeer } from "./peers.js";

process.env.PADELAB_WORKERS = "1";

const known = readdirSync(new URL("jobs", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const asked = process.argv.slice(2);
const names = known.filter((name) => asked.length === 0 || asked.some((start) => name.startsWith(start)));
if (names.length === 0) {
  console.error(`No such job. There are: ${known.join(", ")}`);
  process.exit(2);
}

for (const name of names) {
  const job = await import(`./jobs/${name}.js`);
  const input = await job.input();
  const line = (who, { seconds, output }, rest = "") => {
    const time = `${Number((1000 * seconds).toPrecision(3))} ms`;
    console.log(`  ${who.padEnd(28)}${time.padStart(12)}${job.digits(output).toFixed(1).padStart(8)} digits${rest}`);
  };
  console.log(job.title);
  const ours = await measure(job.prepare(input));
  line("padelab", ours);
  for (const peer of job.peers) {
    if (peer.missing) {
      console.log(`  ${peer.name.padEnd(28)}not installed: ${peer.missing}`);
      continue;
    }
    const theirs = peer.measure ? await peer.measure(input) : measurePeer(peer.module, input);
    line(peer.name, theirs, `    our speed over theirs: ${Number((theirs.seconds / ours.seconds).toPrecision(3))}`);
  }
}
