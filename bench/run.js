// npm run bench [-- job ...]: times each job of bench/jobs beside its peers, on the same input, and prints accuracies.
//
// A job's module exports `title`, `input()` (JSON), `prepare(input)` (the function to time), `digits(output)` (the
// correct digits of an output, judged against independent truth) and `peers`: { name, module } for bench/peers/<module>.py.
// A peer that is not installed has `missing`, which says how to get it.
// A peer that is not in Python is { name, measure(input) }, which gives { seconds, output }.
//
// --growth times instead the jobs that export `growth`, { of, prepare(factor) }, at their size and at ten times it.
// --startup times instead the import of each subpath and the kernel's first cell.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { measure } from "./measure.js";
import { startup } from "./startup.js";

process.env.PADELAB_WORKERS = "1";

const known = readdirSync(new URL("jobs", import.meta.url)).map((file) => file.replace(/\.js$/, ""));
const options = { growth: { type: "boolean" }, startup: { type: "boolean" } };
const { values: flags, positionals: asked } = parseArgs({ options, allowPositionals: true });
const names = known.filter((name) => asked.length === 0 || asked.some((start) => name.startsWith(start)));
if (names.length === 0) {
  console.error(`No such job. There are: ${known.join(", ")}`);
  process.exit(2);
}

async function grow(name) {
  const job = await import(`./jobs/${name}.js`);
  if (!job.growth) return;
  const program = fileURLToPath(new URL("growth.js", import.meta.url));
  const [small, large] = ["1", "10"].map((factor) =>
    JSON.parse(execFileSync(process.execPath, [program, name, factor])),
  );
  const memory = `peak memory ${small.megabytes.toFixed(0)} to ${large.megabytes.toFixed(0)} MB`;
  console.log(
    `${name}, ten times the ${job.growth.of}: time × ${(large.seconds / small.seconds).toFixed(1)}, ${memory}`,
  );
}

async function compare(name) {
  const job = await import(`./jobs/${name}.js`);
  const { measurePeer } = await import("./peers.js");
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

if (flags.startup) startup();
if (flags.growth || !flags.startup) {
  for (const name of names) await (flags.growth ? grow : compare)(name);
}
