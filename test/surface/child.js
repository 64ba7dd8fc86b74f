// Makes the bad calls of one subpath, in the current folder, and prints a line of JSON for each fault.
// Usage: child.js subpath [first call] [pattern of names]. The calls run in a thread, so that this one can watch them.
import { writeSync } from "node:fs";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";

const CPU_SECONDS = 8;
const WALL_SECONDS = 60;
const MEGABYTES = 1000;
const print = (record) => writeSync(1, `\n@${JSON.stringify(record)}\n`);
const cpuSeconds = () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

function watch() {
  const worker = new Worker(new URL(import.meta.url), { workerData: process.argv.slice(2) });
  let current;
  const stop = (record) => {
    print(record);
    process.kill(process.pid, "SIGKILL");
  };
  const fail = (cause) => stop({ fault: `${current?.call ?? "setting up"}: ${cause}`, resume: current?.resume });
  worker.on("message", (message) => {
    if (message.done) stop(message);
    current = message.call ? { ...message, cpu: cpuSeconds(), wall: Date.now() } : undefined;
  });
  worker.on("error", (error) => fail(`crashed with ${error}`));
  setInterval(() => {
    if (process.memoryUsage.rss() > MEGABYTES * 2 ** 20) fail(`took over ${MEGABYTES} MB`);
    if (current && cpuSeconds() - current.cpu > CPU_SECONDS) fail(`took over ${CPU_SECONDS} s of CPU`);
    if (current && Date.now() - current.wall > 1000 * WALL_SECONDS) fail("never finished");
  }, 50);
}

/** Whether a result holds a NaN that neither a warning nor `converged: false` owns up to. */
function hasSilentNaN(value, depth = 0) {
  if (typeof value === "number") return Number.isNaN(value);
  if (typeof value !== "object" || value === null || depth > 4) return false;
  if (value.warnings?.length > 0 || value.converged === false) return false;
  if (ArrayBuffer.isView(value)) return value.some(Number.isNaN);
  return Object.values(value).some((entry) => hasSilentNaN(entry, depth + 1));
}

async function run([subpath, first = "0", pattern = ""]) {
  const { PadelabError } = await import("padelab/numeric");
  const { mutations } = await import("./mutations.js");
  const { STOPPED } = await import("./inputs.js");
  const { calls } = await import(`./calls/${subpath}.js`);
  const library = await import(`padelab/${subpath}`);
  const table = await calls(library);
  let index = 0;
  for (const [name, valid] of Object.entries(table)) {
    if (!new RegExp(pattern).test(name)) continue;
    const f = name.split(".").reduce((owner, key) => owner[key], library);
    const list = mutations(valid);
    const end = index + list.length;
    const required = new Set();
    for (const { path, label, args, refuse, free } of list) {
      if (index++ < Number(first)) continue;
      // Complex arithmetic passes NaN on, as real arithmetic does.
      if (name.startsWith("complex.") && (label === "NaN" || label.startsWith("1e"))) continue;
      const call = `${name}, ${path} ${label}`;
      parentPort.postMessage({ call, resume: label === "valid" ? end : index });
      const mustRefuse = refuse || (label === "null" && required.has(path) && !free);
      let fault = mustRefuse ? "accepted" : undefined;
      try {
        if (hasSilentNaN(await f(...args))) fault = "gave a silent NaN";
      } catch (error) {
        if (error !== STOPPED) {
          if (label === "missing") required.add(path);
          fault = error instanceof PadelabError && label !== "valid" ? undefined : String(error).slice(0, 160);
        }
      }
      if (fault) print({ fault: `${call}: ${fault}` });
      if (fault && label === "valid") break;
    }
    index = end;
  }
  parentPort.postMessage({ done: Object.keys(table) });
}

if (isMainThread) watch();
else await run(workerData);
