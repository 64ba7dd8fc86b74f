// Time and memory of reading and writing tables of a million rows and of ten million: node bench/io/scaling.js
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readTable, writeCsv } from "padelab/io";
import { writeFileAtomically } from "#lib/io/files.js";

const sample = (k) => [k / 1024, Math.sin(k), Math.cos(k) / (k + 1)];
const fortran = (x) => x.toExponential(15).replace("e", "D").padStart(24);

function* fortranLines(rows) {
  for (let first = 0; first < rows; first += 10_000) {
    yield Array.from(
      { length: 10_000 },
      (_, k) =>
        `${sample(first + k)
          .map(fortran)
          .join("")}\n`,
    ).join("");
  }
}

/** Each job prepares, untimed, and returns the work to time. A job that reads follows the one that writes its file. */
const jobs = {
  "write CSV": (file, rows) => {
    const [t, re, im] = [0, 1, 2].map((j) => new Float64Array(rows).map((_, k) => sample(k)[j]));
    return () => writeCsv(file, { t, re, im });
  },
  "read CSV": (file, rows) => () => check(readTable(file), rows),
  "read CSV with digits": (file, rows) => () => check(readTable(file, { digits: 30 }), rows),
  "read Fortran": (file, rows) => () => check(readTable(file), rows),
};

function check({ columns, rowCount }, rows) {
  const error = Math.abs(Number(columns[1].at(-1)) - Math.sin(rows - 1));
  if (rowCount !== rows || !(error < 1e-15)) throw new Error("the table was misread");
}

if (process.argv.length > 2) {
  const [job, file, rows] = process.argv.slice(2);
  const work = jobs[job](file, Number(rows));
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  const [seconds, peak] = [(user + system) / 1e6, process.resourceUsage().maxRSS / 1e3];
  console.log(
    `${job}, ${rows} rows, ${(statSync(file).size / 1e6).toFixed(0)} MB: ${seconds.toFixed(1)} s of CPU, ${peak.toFixed(0)} MB at the peak`,
  );
} else {
  const folder = mkdtempSync(join(tmpdir(), "padelab-bench-"));
  const file = join(folder, "table.txt");
  try {
    for (const rows of [1e6, 1e7]) {
      for (const job of Object.keys(jobs)) {
        if (job.endsWith("digits") && rows > 1e6) continue;
        if (job === "read Fortran") writeFileAtomically(file, fortranLines(rows));
        // A process for each job, so that the peak memory is that job's own.
        execFileSync(process.execPath, [import.meta.filename, job, file, String(rows)], { stdio: "inherit" });
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
