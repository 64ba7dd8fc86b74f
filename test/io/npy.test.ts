import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readTable } from "padelab/io";
import { scratch } from "./scratch.js";

const { save } = scratch();
const array = (name) => new URL(`./npy/${name}.npy`, import.meta.url);
const columns = [
  [0.5, 1.5, 2.5],
  [-2, 3, 1024],
];

it.each(["rows", "fortran-big-endian", "half"])("reads the matrix that NumPy saved as %s", (name) => {
  expect(readTable(array(name))).toMatchObject({ columns, warnings: [] });
});

it("reads a complex vector as it joins two real columns", () => {
  const joined = [columns[0].map((re, k) => ({ re, im: columns[1][k] }))];
  expect(readTable(array("complex")).columns).toEqual(joined);
  expect(readTable(array("rows"), { columns: [[0, 1]] }).columns).toEqual(joined);
});

it("names the fields of records, and keeps long integers with digits", () => {
  const table = readTable(array("records"));
  expect([table.rows(), table.warnings]).toEqual([
    [{ ω: 0.5, n: 2 ** 62, g: { re: 1, im: -2 } }],
    [expect.stringMatching(/rounded/)],
  ]);
  expect(readTable(array("records"), { digits: 20 }).real("n")[0].toFixed()).toBe("4611686018427387905");
});

it("refuses cubes, pickled objects and a file cut short anywhere", () => {
  expect(() => readTable(array("cube"))).toThrow(/shape is \(2, 2, 2\)/);
  expect(() => readTable(array("objects"))).toThrow(/type "\|O" is not read/);
  const bytes = readFileSync(array("rows"));
  for (const length of [7, 40, bytes.length - 1])
    expect(() => readTable(save(bytes.subarray(0, length)))).toThrow(/cut short/);
});
