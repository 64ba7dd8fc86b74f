// The output files of PADE_II, and a whole run on a folder of its inputs.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathOf, writeFileAtomically } from "../io/files.js";
import { doubles } from "../numeric/arithmetic.js";
import { linspace } from "../numeric/grid.js";
import { requireOptions, requireText } from "../numeric/guards.js";
import type { Complex } from "../numeric/scalar.js";
import { readPadeIIData, readPadeIIParameters, Records } from "./input-files.js";
import { type ReggeAnalysis, reggePoles } from "./poles.js";
import { readInterval, reconstruct, Reconstruction } from "./reconstruction.js";

const C = doubles.complex;

function outPade({ zeros, poles, phase, constant, parity }: Reconstruction, text: (x: number) => string): string[] {
  const pair = ({ re, im }: Complex): string => `(${text(re)},${text(im)})`;
  const list = (roots: Complex[]): string[] => roots.map((root, k) => `${k + 1} ${pair(root)}`);
  return [
    `${zeros.length} ${poles.length}`,
    ...["ZEROES", ...list(zeros), "POLES", ...list(poles)],
    ...["PHASE COEFF a+b*J+c*J^2", phase.map(text).join(" "), "CONST FACTOR K_n", pair(constant)],
    ...["PARITY CHANGE FROM ORIGINAL DATA", parity ? "1" : "0"],
  ];
}

/**
 * An `out_pade` file as an approximant. The file does not hold the data's `interval`, so give it. With the parity flag set,
 * the phase is taken to be that of e^(iπJ) S.
 */
export function readPadeIIOutput(path: string | URL, options: { interval: readonly number[] }): Reconstruction {
  const { interval } = requireOptions("options", options, ["interval"]);
  const [from, to] = readInterval("interval", interval);
  const records = new Records(path);
  const counts = records.next("the numbers of zeros and poles", 2, true);
  if (!counts.every((count) => Number.isInteger(count) && count >= 0 && count <= 10_000))
    records.fail("the numbers of zeros and poles must be whole");
  const [zeros, poles] = counts.map((count) =>
    Array.from({ length: count }, () => records.next("a root: index (re,im)", 3, true)).map(([, re, im]) => ({
      re,
      im,
    })),
  );
  const [c0, c1, c2] = records.next("the phase", 3, true);
  const [re, im] = records.next("the constant factor", 2, true);
  const parity = records.next("the parity flag", 1, true)[0] === 1;
  const form = {
    zeros,
    poles,
    residues: [],
    constant: { re, im },
    phase: [c0, c1, c2] as [number, number, number],
    totalDeviation: 0,
    digits: 16,
  };
  const residues = poles.map((pole, m) =>
    new Reconstruction({ ...form, poles: poles.filter((_, k) => k !== m) }, false, [from, to]).at(pole),
  );
  return new Reconstruction(
    { ...form, residues },
    parity,
    [from, to],
    ["It was read from a file, and has not been held against any data."],
  );
}

export interface PadeIIOptions {
  /** The data file in the folder. Default "input". */
  input?: string;
  /** Where to write; files of the same names are replaced. Default: "padelab-output" in the folder. */
  output?: string | URL;
}

/**
 * Does what PADE_II does with the `param.pade` and the data file in a folder, and writes its output files: `out_pade`,
 * `out_pade_test`, `resids`, `zeros`, `poles`, `inputvals`, `smprod`, `phdph` and `job.log`. `zeros` and `poles` hold
 * the clean run and then, after blank lines, each noisy repeat. The poles come back classified.
 */
export function runPadeII(path: string | URL, options: PadeIIOptions = {}): ReggeAnalysis & { output: string } {
  const folder = pathOf(path);
  const { input = "input" } = requireOptions("options", options, ["input", "output"]);
  const output = pathOf(options.output ?? join(folder, "padelab-output"));
  const parameters = readPadeIIParameters(join(folder, "param.pade"));
  const { s, options: own } = readPadeIIData(join(folder, requireText("input", input)));
  const settings = { ...parameters.options, ...own };
  const analysis = reggePoles(s, settings);
  const r = analysis.approximant;
  const runs = [
    r,
    ...Array.from({ length: parameters.resamples }, (_, k) =>
      reconstruct(s, { ...settings, noise: parameters.noise, seed: k + 1 }),
    ),
  ];

  const rows = (table: number[][]): string[] =>
    table.map((row) => row.map((x) => x.toExponential(16).toUpperCase().padStart(25)).join(" "));
  const grid = Array.from(linspace(...r.interval, Math.max(2, parameters.outputCount)));
  const scatter = (name: "zeros" | "poles"): string[] =>
    runs.flatMap((run, k) => [...(k > 0 ? [""] : []), ...rows(run[name].map(({ re, im }) => [re, im]))]);
  const files = {
    out_pade: outPade(r, (x) => x.toExponential(16).toUpperCase()),
    out_pade_test: outPade(r, (x) => x.toFixed(8)),
    resids: rows(r.poles.map((pole, m) => [pole.re, pole.im, r.residues[m].re, r.residues[m].im])),
    zeros: scatter("zeros"),
    poles: scatter("poles"),
    inputvals: rows(
      own.points.map((x, j) => [x, s[j].re, C.abs(s[j])]).filter(([x]) => x >= r.interval[0] && x <= r.interval[1]),
    ),
    smprod: rows(grid.map((x) => [x, r.at(x).re, C.abs(r.at(x))])),
    phdph: rows(grid.map((x) => [x, r.argument(x), r.slope(x)])),
    "job.log": [
      `INPUT FILE ${input}`,
      `DIGITS ${r.digits}`,
      "INPUT TEST",
      r.totalDeviation.toExponential(3).toUpperCase(),
    ],
  };
  mkdirSync(output, { recursive: true });
  for (const [name, lines] of Object.entries(files)) writeFileAtomically(join(output, name), `${lines.join("\n")}\n`);
  return { ...analysis, output };
}
