import { truncateSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { FileError, parseTable, readTable } from "padelab/io";
import { scratch } from "./scratch.js";

const { folder, save } = scratch();

it.each([
  ["t;y\n1;1,234\n2;5", /line 2, column 2 \(y\): "1,234" is ambiguous/],
  ['t,y\n1.5,"1,234"', /line 2, column 2 \(y\): "1,234" is ambiguous/],
  ["y\n1,234\n2,345", /line 2, column 1 \(y\): "1,234" is ambiguous/],
  ["t;y\n1,5;2,5\n3,5;1.234", /line 3, column 2 \(y\): "1.234" is ambiguous/],
  ["t;y\n1.5;2.5\n3.5;4,5", /line 3, column 2 \(y\): "4,5" does not fit the decimal mark/],
  ["t,y\n1,5,2,5\n3,5,4,5", /line 1, column 3: .* 2 names, but the rows have 4/],
  ["t,y\n1,2\n3\n5,6", /line 3, column 2 \(y\): .* 1 cell where the table has 2/],
  ["t,y\n1,2\n3,1,234.5\n5,6", /line 3, column 3: .* 3 cells/],
  ["t,y\n1,2\n3,1,234.5", /line 3, column 3: .* 3 cells/],
  ["t,y,z\n1,2\n3,4,5\n6,7,8", /line 2, column 3 \(z\)/],
  ["1 2\n3 4 5\n6 7 8", /line 1, column 3/],
  ["7\n3 4\n6 7", /line 1: "7" is neither a full row nor the number of rows, 2/],
  ["t y\n1 *****\n2 3", /line 2, column 2 \(y\): .* Fortran/],
  ["***** *****\n2 3", /line 1, column 1: .* Fortran/],
  ["1.0 2.0\n2.0*******\n3.0 4.0", /line 2, .* Fortran/],
  ["t y\n1.0*******\n3.0 4.0\n5.0 6.0", /line 2, .* Fortran/],
  ["*******1.0\n3.0 4.0\n5.0 6.0", /line 1, .* Fortran/],
  ["1.5x\n2.5\n3.5", /line 1, column 1/],
  ["t,300,310\n1,2,3\n2,3,4", /give the option header: true/],
  ["t,y\n1,\n2,3", /line 2, column 2 \(y\): the cell is empty/],
  ["t\ty\tz\n1\t\t2\n2\t3\t4", /line 2, column 2 \(y\): the cell is empty/],
  ["t,y\n#N/A,1\n2,3", /line 2, column 1 \(t\): "#N\/A" stands where/],
  ["t,y\n1,2\n#####,3", /line 3, column 1/],
  ["t,y\nabc,1\n2,3\n4,5", /line 2, column 1 \(t\): "abc" is not a number/],
  ["1.O 2.5\n2 3\n4 5", /line 1, column 1: "1.O" is not a number/],
  ["t,y\n1,2\nsensor,reset\n3,4\n5,6", /line 3, column 1/],
  ["1 2\n3 4\nEND\ntook 5 s", /line 3/],
  ["t,y\n1,0x10\n2,3", /"0x10" is not a number/],
  ["t,y\n1,(3.75)\n2,3", /put a minus sign/],
  ["t,y\n1,1e400", /too large for a double/],
  ['t,y\n1,2\n3,"4\n5,6', /line 3, column 2: a quoted cell/],
  ["", /it is empty/],
  ["t,y\n", /no rows of numbers/],
  ["PK\x03\x04rest", /zip archive/],
  [Buffer.from(Float64Array.from({ length: 500 }, (_, k) => Math.sin(k)).buffer), /binary data/],
])("refuses %j, naming the place and the cause", (content, message) => {
  const path = save(content);
  expect(() => readTable(path)).toThrow(message);
  expect(() => readTable(path)).toThrow(expect.objectContaining({ name: "FileError", file: path }));
});

it("settles 1,234 by the option or by the rest of the file", () => {
  const second = (text, options) => parseTable(text, options).columns[1][0];
  expect([",", "."].map((decimal) => second("1;1,234", { decimal }))).toEqual([1.234, 1234]);
  expect([second("0,5;1,234"), second("1,000.5;1,234")]).toEqual([1.234, 1234]);
  expect(parseTable("1,5\n2,5", { decimal: "," }).columns).toEqual([[1.5, 2.5]]);
});

it.each([
  ["2\n1 2\n3 4", /line 1: a lone integer/],
  ["1,5\n2,5", /line 1: the comma is taken to separate/],
  ["t,y\n1,NaN\n2,nan", /line 2, column 2 \(y\): the file has NaN here \(and 1 more\)/],
  ["t,y\n1,1e-400", /too small for a double/],
  ["n\n12345678901234567891", /long integer is rounded/],
  ["t,y\n1,2\nt,y\n3,4", /line 3: a repeat of the header/],
  ["t,y\n1,\n2,", /column 2 \(y\): the column is empty/],
  ["t,y\n1,5 K\n2,6 K", /column 2 \(y\): the column is read as text/],
  ["5 6 7\nt y\n1 2", /line 1: a line with numbers above the table/],
  ["x\nabc\n1\n2", /line 2: the names are taken from this line/],
  ["t y\nERROR\n1 2", /line 2: this line between the header and the rows/],
  ["1,,2\n3,,4", /column 2: a column with no name and no values/],
  ["Run 5\n1.5 2\n2.5 3", /line 1: a line with numbers above the table/],
])("reads %j with a warning", (text, message) => {
  expect(parseTable(text).warnings).toEqual([expect.stringMatching(message)]);
});

it("reads past damage on request, and says where it was", () => {
  const text = "t,y\n1,*****\n2,3\n4,\n";
  expect(parseTable(text, { missing: "nan" })).toMatchObject({
    columns: [
      [1, 2, 4],
      [NaN, 3, NaN],
    ],
    warnings: [expect.stringMatching(/line 2.*1 more/)],
  });
  expect(parseTable(`${text}5`, { missing: "skip" })).toMatchObject({ columns: [[2], [3]], warnings: { length: 2 } });
  expect(parseTable(text, { columns: ["t"] })).toMatchObject({ columns: [[1, 2, 4]], warnings: [] });
});

it("never loses or shifts a damaged row in silence", () => {
  const damage = fc.constantFrom("", "*****", "abc", "1.2.3", "#DIV/0!", "--", "N/A", "1e", "12 34", "?");
  const shape = fc.record({
    rows: fc.integer({ min: 3, max: 6 }),
    width: fc.integer({ min: 2, max: 4 }),
    at: fc.nat(),
    header: fc.boolean(),
  });
  fc.assert(
    fc.property(shape, damage, fc.constantFrom(",", ";", "\t", " "), ({ rows, width, at, header }, cell, delimiter) => {
      const grid = Array.from({ length: rows }, (_, i) => Array.from({ length: width }, (_, j) => `${i}.${j}5`));
      grid[at % rows][(at >> 4) % width] = cell;
      if (header) grid.unshift(["w", "x", "y", "z"].slice(0, width));
      expect(() => parseTable(grid.map((row) => row.join(delimiter)).join("\n"))).toThrow(FileError);
    }),
    { numRuns: 1500 },
  );
});

it("refuses a missing file, a folder, an oversized file and a misspelt option", () => {
  expect(() => readTable("absent.csv")).toThrow(/absent.csv: cannot be read: there is no such file in/);
  expect(() => readTable(folder)).toThrow(/it is a folder/);
  const huge = save("1 2\n");
  truncateSync(huge, 2e9 + 1);
  expect(() => readTable(huge)).toThrow(/limit of 2 GB/);
  expect(() => readTable(save(Buffer.alloc(1.1e8, "1\n")))).toThrow(/rows pass the limit of 50000000/);
  expect(() => readTable(huge, { colums: [0] })).toThrow(/colums/);
});
