// Makes the bad calls of one subpath, in the current folder, and prints a line of JSON for each fault.
// Usage: child.js subpath [first function:first call] [pattern of names]. The calls run in a thread, so that this one can watch them.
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

async function run([subpath, first = "0:0", pattern = ""]) {
  const { PadelabError } = await import("padelab/numeric");
  const { methodCalls, mutations } = await import("./mutations.js");
  const { STOPPED } = await import("./inputs.js");
  const { calls } = await import(`./calls/${subpath}.js`);
  const library = await import(`padelab/${subpath}`);
  const table = await calls(library);
  const attempt = async (call) => {
    try {
      const result = await call();
      return { result, fault: hasSilentNaN(result) ? "gave a silent NaN" : undefined };
    } catch (error) {
      if (error === STOPPED) return {};
      return { error, fault: error instanceof PadelabError ? undefined : String(error).slice(0, 160) };
    }
  };
  const [firstName, firstCall] = first.split(":").map(Number);
  for (const [position, [name, valid]] of Object.entries(table).entries()) {
    if (position < firstName || !new RegExp(pattern).test(name)) continue;
    const f = name.split(".").reduce((owner, key) => owner[key], library);
    const [good, ...bad] = mutations(valid).map((call) => ({ ...call, run: () => f(...call.args) }));
    parentPort.postMessage({ call: `${name}, the valid call`, resume: `${position + 1}:0` });
    const { result, error, fault } = await attempt(good.run);
    if (fault || Boolean(error) !== good.refuse) {
      print({ fault: `${name}, ${good.path} ${good.label}: ${fault ?? error ?? "accepted"}` });
      continue;
    }
    const required = new Set();
    for (const [index, { path, label, run, refuse, free }] of [...bad, ...methodCalls(result)].entries()) {
      if (position === firstName && index < firstCall) continue;
      // Complex arithmetic passes NaN on, as real arithmetic does.
      if (name.startsWith("complex.") && (label === "NaN" || label.startsWith("1e"))) continue;
      const call = `${name}, ${path} ${label}`;
      parentPort.postMessage({ call, resume: `${position}:${index + 1}` });
      const { error, fault } = await attempt(run);
      if (error && label === "missing" && path.startsWith("argument")) required.add(path);
      const accepted = !error && (refuse || (label === "null" && required.has(path) && !free));
      if (fault || accepted) print({ fault: `${call}: ${fault ?? "accepted"}` });
    }
  }
  parentPort.postMessage({ done: Object.keys(table) });
}

if (isMainThread) watch();
else await run(workerData);
