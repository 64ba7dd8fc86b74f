import { chmodSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { formatCsv, formatJson, parseTable, readJson, readTable, writeCsv, writeJson } from "padelab/io";
import { writeFileAtomically } from "#lib/io/files.js";
import { scratch } from "./scratch.js";

const { folder, save } = scratch();
const third = new (Decimal.clone({ precision: 60 }))(1).div(3);

it("writes columns, rows and tables alike", () => {
  const text = "x,y\n1,a\n2.5,\n";
  expect(formatCsv({ x: Float64Array.of(1, 2.5), y: ["a", undefined] })).toBe(text);
  expect(formatCsv([{ x: 1, y: "a" }, { x: 2.5 }])).toBe(text);
  expect(formatCsv(parseTable(text))).toBe(text);
  expect(() => formatCsv({ x: [1, 2], y: [1] })).toThrow(/column y must be a list of 2/);
});

it("returns every double, real or complex, bit for bit", () => {
  const row = fc.record({ x: fc.double(), z: fc.record({ re: fc.double(), im: fc.double() }) });
  fc.assert(
    fc.property(fc.array(row, { minLength: 1 }), fc.constantFrom(",", ";", "\t"), (rows, delimiter) => {
      expect(parseTable(formatCsv(rows, { delimiter })).rows()).toEqual(rows);
      expect(readJson(save(formatJson(rows)))).toEqual(rows);
    }),
  );
});

it("returns any text beside numbers", () => {
  const unit = fc.constantFrom(..."ab1 ,;\t\n\"'=+-@#%!|(){}é/*:");
  const texts = fc.array(
    fc.string({ unit }).map((text) => text.trim()),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(texts, (label) => {
      const x = label.map((_, k) => k + 0.5);
      expect(parseTable(formatCsv({ label, x }), { text: true }).columns).toEqual([label, x.map(String)]);
      expect(parseTable(formatCsv({ label, x }), { text: ["label"] }).columns).toEqual([label, x]);
    }),
    { numRuns: 500 },
  );
});

it("keeps Decimals, units and comments through CSV", () => {
  const path = join(folder, "new", "folder", "out.csv");
  writeCsv(
    path,
    { names: ["t", "z"], units: ["s", ""], columns: [[third], [{ re: third, im: third.neg() }]] },
    { comments: ["beta = 5"] },
  );
  const { columns, units, comments } = readTable(path, { digits: 60 });
  expect([columns[0][0].eq(third), columns[1][0].im.eq(third.neg()), units, comments]).toEqual([
    true,
    true,
    ["s", ""],
    ["beta = 5"],
  ]);
});

it("keeps formulas as text in a spreadsheet, and negative numbers as numbers", () => {
  const cells = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "a;=1", "-1.5e-3", -2];
  expect(formatCsv({ "=name": cells }, { comments: ["a,=1"] })).toBe(
    `# a,'=1\n'=name\n'=1+1\n'+A1\n'-2+3\n'@SUM(A1)\n"a;=1"\n-1.5e-3\n-2\n`,
  );
});

it("keeps Decimals, BigInts and keys that look like its marks through JSON", () => {
  const path = join(folder, "out.json");
  writeJson(path, {
    third,
    n: 10n ** 30n,
    list: Float64Array.of(1, NaN),
    odd: { $number: "x", $schema: "y" },
    method() {},
  });
  const value = readJson(path);
  expect(value).toEqual({
    third: expect.anything(),
    n: 10n ** 30n,
    list: [1, NaN],
    odd: { $number: "x", $schema: "y" },
  });
  expect(value.third.div(10).toString()).toBe(`0.0${"3".repeat(60)}`);
  expect(() => formatJson({ a: [new Map()] })).toThrow(/value\.a\[0\]/);
  expect(() => readJson(save('{\n "a": 1,\n}'))).toThrow(/line 3, column 1: is not valid JSON/);
});

it("leaves the old file, and no litter, when writing fails midway", () => {
  const place = join(folder, "atomic");
  mkdirSync(place);
  const path = join(place, "kept.csv");
  writeCsv(path, { x: [1] });
  expect(() => writeCsv(path, { x: [...Array(20_000).fill(0), {}] })).toThrow(/x\[20000\]/);
  expect([readFileSync(path, "utf8"), readdirSync(place)]).toEqual(["x\n1\n", ["kept.csv"]]);
  expect(() => writeCsv(place, { x: [1] })).toThrow(/not an ordinary file/);
});

it("writes through a link and keeps permissions", () => {
  const [target, link] = [save("old"), join(folder, "link")];
  chmodSync(target, 0o600);
  symlinkSync(target, link);
  writeFileAtomically(link, "new");
  expect([readFileSync(target, "utf8"), statSync(target).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    "new",
    0o600,
    true,
  ]);
});
