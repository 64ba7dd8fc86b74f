import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { parseTable, readTable, readText } from "padelab/io";
import { scratch } from "./scratch.js";

const { save } = scratch();
const columns = [
  [0.5, 1.5, 2.5],
  [-1.25, 1234.5, 3],
];
const clean = "t,y\n0.5,-1.25\n1.5,1234.5\n2.5,3\n";
const blanks = clean.replaceAll(",", "   ");
const european = clean.replaceAll(",", ";").replaceAll(".", ",");
const body = (text) => text.slice(text.indexOf("\n") + 1);
const withUnits = (text, units) => text.replace("\n", `\n${units}\n`);

it.each(
  Object.entries({
    "a clean file": clean,
    semicolons: clean.replaceAll(",", ";"),
    tabs: clean.replaceAll(",", "\t"),
    blanks,
    "tabs and blanks mixed": "t y\n0.5\t-1.25\n 1.5  1234.5\n2.5\t\t3\t\n",
    "blanks after commas": clean.replaceAll(",", " , "),
    "decimal commas": european,
    "decimal commas and blanks": european.replaceAll(";", " "),
    "decimal commas and tabs": european.replaceAll(";", "\t"),
    "quoted decimal commas": european.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ", "),
    "thousands points": european.replace("1234", "1.234"),
    "thousands commas": clean.replace("1234.5", '"1,234.5"'),
    "no-break spaces in thousands": european.replace("1234", "1\u00a0234"),
    "a byte-order mark": `\ufeff${clean}`,
    "UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le"),
    "UTF-16 without a mark": Buffer.from(clean, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${clean}`, "utf16le").swap16(),
    gzip: gzipSync(clean),
    "Windows line ends and an end mark": `${clean.replaceAll("\n", "\r\n")}\x1a`,
    "old Mac line ends": clean.replaceAll("\n", "\r").trim(),
    "blank rows": `\n${clean.replaceAll("\n", "\n \n")},\n,\n`,
    comments: `% made today\n${clean.replace("1.5,", "# 7,8\n! 9\n1.5,")}// end\n`,
    "trailing comments": blanks.replace("-1.25", "-1.25 ! first, 2").replace("1234.5", "1234.5 # 7"),
    "a commented header": `# run 7\n# beta = 5\n#${blanks}`,
    "a commented header with commas over blanks": `# t, y\n${body(blanks)}`,
    "a title": `Relaxation data\n\n${blanks}`,
    "a padded title": `Run 5,\n,\n${clean}`,
    "a preamble of settings": `Instrument,DMA 850\nPoints,3\nRate,0.5\nDate: 2020-01-02\n\n${clean}`,
    "a long preamble": `${"gain 5 on channel 2 of the amplifier\n".repeat(3000)}\n${blanks}`,
    "a labelled header": `b1 = 1.2 0.5\nb2 = 0.3 0.7\nData: ${blanks}`,
    units: withUnits(clean, "s, MPa"),
    "units in brackets": withUnits(blanks, "[fortnight] [-]"),
    "a unit of 1": withUnits(clean, "ms,1"),
    "units with blanks": withUnits(blanks, "[s] [arb. units]"),
    "units in words": withUnits(blanks, "seconds 1/sqrt(Hz)"),
    "dashes for units": withUnits(clean, "-,-"),
    "Grace's directives": `@ title "run 2"\n@ s0 legend 1\n${blanks}`,
    "a ruled line": withUnits(blanks, "---- -----"),
    "Excel's separator line": `sep=;\n${european}`,
    "trailing delimiters": clean.replaceAll("\n", ",\n"),
    "trailing delimiters on rows only": `t,y\n${body(clean).replaceAll("\n", ",\n")}`,
    "a margin": clean.replace(/^(?=.)/gm, ","),
    Markdown: "| t | y |\n|---|--:|\n| 0.5 | -1.25 |\n| 1.5 | 1234.5 |\n| 2.5 | 3 |",
    "a code fence": `\`\`\`csv\n${clean}\`\`\`\n`,
    "Mathematica's lists": '{{"t", "y"},\n {0.5, -1.25},\n {1.5, 1.2345*^3},\n {2.5, 3.}}',
    "Fortran fields that touch": "t y\n0.5000D+00-0.1250D+01\n1.5 1234.5\n2.5 3.",
  }),
)("reads %s as it reads a clean file, without warnings", (_, content) => {
  const { names, columns: found, warnings } = readTable(save(content));
  expect({ names, found, warnings }).toEqual({ names: ["t", "y"], found: columns, warnings: [] });
});

it.each([clean, blanks, european, clean.replaceAll(",", "\t").replace(/^(?=.)/gm, "\t")])(
  "numbers the columns of a file with no header",
  (text) => {
    expect(parseTable(body(text))).toMatchObject({ names: ["column 1", "column 2"], columns, warnings: [] });
  },
);

it("takes neither a padded title nor the units of an empty column for names", () => {
  expect(parseTable(`Results,\n,\n${body(clean)}`)).toMatchObject({
    names: ["column 1", "column 2"],
    comments: ["Results,"],
  });
  expect(parseTable("t,y\ns,\n1.5,\n2.5,").names).toEqual(["t", "y"]);
});

it("keeps units, titles and comments", () => {
  expect(parseTable(`My run\n# beta = 5\n${withUnits(clean, "(s),(MPa)")}# done`)).toMatchObject({
    units: ["s", "MPa"],
    comments: ["My run", "beta = 5", "done"],
  });
});

it("does not take names that spell units for units", () => {
  expect(parseTable("# Kerr mode table\ns l m\n1 2 3").names).toEqual(["s", "l", "m"]);
  expect(parseTable("# Kerr modes\ns m\n1 2").names).toEqual(["s", "m"]);
});

it("keeps names with blanks in them whole", () => {
  expect(parseTable("time (s) stress (Pa)\n1 2").names).toEqual(["time (s)", "stress (Pa)"]);
  expect(parseTable("G(r,t) y\n1 2").names).toEqual(["G(r,t)", "y"]);
  expect(parseTable("G(r,t),y\n1.5,2").names).toEqual(["G(r,t)", "y"]);
  expect(parseTable("Re G   Im G\n1 2").names).toEqual(["Re G", "Im G"]);
});

it("chooses columns by index or by name in any case, and joins pairs", () => {
  const text = "Omega N,Re_G,IM G,T (K),note\n1,2,3,4,*****\n";
  expect(parseTable(text, { columns: ["t", "omega_n", ["re g", 2]] }).columns).toEqual([[4], [1], [{ re: 2, im: 3 }]]);
  expect(parseTable(",x,y\n,1,2", { columns: [0] }).columns).toEqual([[1]]);
  const table = parseTable("r,R,kind\n1,2,in\n");
  expect([table.real("R"), table.complex("r"), table.text("KIND"), table.has("x")]).toEqual([
    [2],
    [{ re: 1, im: 0 }],
    ["in"],
    false,
  ]);
  expect(() => table.real("x")).toThrow('no column "x"; by index and name they are 0 "r", 1 "R", 2 "kind"');
  expect(() => table.real("kind")).toThrow('line 2, column 3 (kind): "in" is not a number');
  expect(() => parseTable("ab,AB\n1,2").real("Ab")).toThrow(/could be any of/);
});

it.each([
  "0.5 ( 1.0, -2.0 )",
  "0.5,(1.0,-2.0)",
  '0.5,"(1,-2)"',
  "0.5 (1.-2.j)",
  "0.5 1. - 2.*I",
  "0.5\t1 - 2i",
  "0,5;1,0-2,0i",
  "{0.5, 1. - 2.*I}",
])("reads the complex row %s", (row) =>
  expect(parseTable(`${row}\n${row}`).rows()[1]).toEqual({ "column 1": 0.5, "column 2": { re: 1, im: -2 } }),
);

it("makes a column complex if any of it is", () => {
  expect(parseTable("1\n2+3i").columns).toEqual([
    [
      { re: 1, im: 0 },
      { re: 2, im: 3 },
    ],
  ]);
});

it("reads Windows code pages, and says when it assumed one", () => {
  const western = readTable(save(Buffer.from("t,\xb5 \x80\n1,2\n", "latin1")));
  expect([western.names[1], western.warnings]).toEqual(["µ €", [expect.stringMatching(/line 1: not UTF-8/)]]);
  const cyrillic = save(Buffer.from("\xf2\xee\xea\r\n1\r\n", "latin1"));
  expect(readTable(cyrillic, { encoding: "cp1251" })).toMatchObject({ names: ["ток"], warnings: [] });
  expect(readText(cyrillic, { encoding: "cp1251" }).text).toBe("ток\n1\n");
});

it("counts lines rightly across the pieces of a large file", () => {
  for (const encoding of ["utf8", "utf16le"]) {
    const text = `\ufefft,é\r\n${"1.5,é\r\n".repeat(70_000)}`;
    const table = readTable(save(Buffer.from(text, encoding)));
    expect([table.rowCount, new Set(table.text(1)), table.place(69_999).line]).toEqual([
      70_000,
      new Set(["é"]),
      70_001,
    ]);
  }
});

it("obeys header, lines and text", () => {
  expect(parseTable("t,300,310\n1,2,3", { header: true }).names).toEqual(["t", "300", "310"]);
  expect(parseTable("3 0.5 7\n1 2\n3 4\nend of run", { lines: [2, 3] }).columns).toEqual([
    [1, 3],
    [2, 4],
  ]);
  expect(parseTable("id,x\n007,1.50", { text: ["id"] }).columns).toEqual([["007"], [1.5]]);
  expect(parseTable("a,b\nno numbers,\nat all,1.50", { text: true }).columns).toEqual([
    ["no numbers", "at all"],
    ["", "1.50"],
  ]);
});
