import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { readTable } from "padelab/io";
import { twoResonanceStandIn } from "padelab/models";
import { complex } from "padelab/numeric";
import { readEnergyFiles, readPadeIIData, readPadeIIOutput, readPartialWaves, runPadeII } from "padelab/scattering";

const folder = mkdtempSync(join(tmpdir(), "padelab regge "));
afterAll(() => rmSync(folder, { recursive: true }));
const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
const { s, poles } = twoResonanceStandIn(35);
const rows = s.map(({ re, im }, J) => ` ${J}.  ${re.toExponential().replace("e", "D")}, ${im}`).join("\r\n");

test("a PADE_II folder gives the original's output files, which read back as the same function", () => {
  file("param.pade", "ipar iprec imult nstime nprint fac\n1 1 0 1 50 0.000001\n");
  file("input", `nread niter shift jstart jfin inv dxl\r\n25 2 12 1 24 -1 1.5\r\n${rows}\r\n 10.5 20. 3.5\r\n`);
  const { approximant, poles: found, output } = runPadeII(folder);
  expect(complex.abs(complex.sub(found[0].position, poles[1]))).toBeLessThan(found[0].error);
  expect(readFileSync(join(output, "out_pade_test"), "utf8")).toMatch(/^12 11\nZEROES\n1 \(-?\d+\.\d{8},/);
  const back = readPadeIIOutput(join(output, "out_pade"), { interval: [0, 23] });
  expect(back.at(4.4)).toEqual(approximant.at(4.4));
  back.residues.forEach((r, m) => expect(complex.abs(complex.div(r, approximant.residues[m]))).toBeCloseTo(1, 3));
  expect(
    ["smprod", "inputvals", "resids", "poles"].map((name) => readTable(join(output, name)).columns[0].length),
  ).toEqual([50, 24, 11, 22]);
});

test("energy files are read in the order of their numbers, with or without the line of names", () => {
  mkdirSync(join(folder, "energies"));
  for (const [name, energy] of [
    ["10", 40],
    ["2", 30],
  ])
    file(`energies/${name}`, `${name === "2" ? "nread niter sht\n" : ""}25 2 12 2 25 -1 1.5\n${rows}\n${energy}.\n`);
  file("energies/INPUT", "is this the first run? :yes:");
  const data = readEnergyFiles(join(folder, "energies"));
  expect(data.map(({ energy }) => energy)).toEqual([30, 40]);
  expect([data[0].s, data[0].options.interval]).toEqual([s.map((z) => ({ re: z.re + 0, im: z.im + 0 })), [1, 24]]);
  expect(() => readEnergyFiles(join(folder, "none"))).toThrow(/ENOENT/);
});

test("a table of partial waves is grouped by energy, and a missing J is named", () => {
  expect(readPartialWaves(file("waves.csv", "E,J,re,im\n5,1,3,4\n5,0,1,2\n6,0,0,1\n")).energies).toEqual([
    {
      energy: 5,
      s: [
        { re: 1, im: 2 },
        { re: 3, im: 4 },
      ],
    },
    { energy: 6, s: [{ re: 0, im: 1 }] },
  ]);
  expect(() => readPartialWaves(file("gap.csv", "E,J,re,im\n5,0,1,2\n5,2,3,4\n"))).toThrow(/J = 2 stands where J = 1/);
  for (const row of ["NaN,1,3,4", "5,Inf,3,4", "5,1,NaN,4", "5,1,3,-Inf"])
    expect(() => readPartialWaves(file("nan.csv", `E,J,re,im\n5,0,1,2\n${row}\n`))).toThrow(/line 3.*not finite/);
});

test.each([
  ["J,Im S,Re S,E (meV)\n0,2,1,5\n", {}],
  ["# l  S_re  S_im  abs  Energy[eV]\n0 1 2 2.2 5\n", {}],
  ["Re(S);Im(S);J;E_eV\n1;2;0;5\n", {}],
  ["5 0 1 2\n", {}],
  ["E,J,re,im\n5,0,1,2\n5,1,,\n", { missing: "skip" }],
  ["state,a,b,c,d\nv0,2,1,0,5\n", { columns: ["d", "c", 2, "a"] }],
])("the columns of partial waves go by their names, or as given: %j", (text, options) =>
  expect(readPartialWaves(pathToFileURL(file("named.csv", text)), options).energies).toEqual([
    { energy: 5, s: [{ re: 1, im: 2 }] },
  ]),
);

test.each(["E,J,modulus,phase\n5,0,1,2\n", "5 0 1 2 3\n"])(
  "columns that may be something else are refused: %j",
  (text) => expect(() => readPartialWaves(file("polar.csv", text))).toThrow(/Give them as `columns`/),
);

test.each([
  ["3 2 1 1 3 -1 1.5\n0 1 0\n1 1 0\n", /ends before row 3 of 3/],
  ["3 2 1 1 3 -1 1.5\n0 1 0\n1 ***** 0\n2 1 0\n", /line 3.*"\*{5}"/],
  ["3 2 1 1 3 -1 1.5\n0 1 0\n1 0,5 0\n2 1 0\n", /line 3.*must be 3 numbers, and this line has 4/],
  ["3 2 1 1 4 -1 1.5\n", /jfin ≤ nread/],
])("a damaged data file is refused with its line: %#", (text, message) =>
  expect(() => readPadeIIData(file("bad", text))).toThrow(message),
);
