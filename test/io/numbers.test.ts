import { expect, it } from "vitest";
import { parseNumber, parseTable } from "padelab/io";

it.each([
  ["1.5D-03", 1.5e-3],
  ["1.5q+2", 150],
  ["1.2E-0013", 1.2e-13],
  ["1.2-103", 1.2e-103],
  ["-.5+120", -0.5e120],
  ["1.5*^-3", 1.5e-3],
  ["1.5`20.*^-3", 1.5e-3],
  ["1.5×10⁻³", 1.5e-3],
  ["2*10^5", 2e5],
  ["−2.5e−3", -2.5e-3],
  ["１２.５", 12.5],
  ["+7.", 7],
  ["1,5", 1.5],
  ["1'234.5", 1234.5],
  ["1,234,567", 1234567],
  ["-1247/336", -1247 / 336],
  [`1${"0".repeat(400)}/4${"0".repeat(400)}`, 0.25],
  ["-Inf", -Infinity],
  ["(1.5D0,-2d-1)", { re: 1.5, im: -0.2 }],
  ["1e-3-2e+3i", { re: 1e-3, im: -2e3 }],
  ["(1+2j)", { re: 1, im: 2 }],
  ["-2.5e-3j", { re: 0, im: -2.5e-3 }],
  ["1/2 - I", { re: 0.5, im: -1 }],
  ["1.5-100i", { re: 1.5, im: -100 }],
  ["1.0 + 2.0im", { re: 1, im: 2 }],
  ["1.*^-3 + 2.*^-4*I", { re: 1e-3, im: 2e-4 }],
  ["Complex[1, 2]", { re: 1, im: 2 }],
])("reads %s, alone and in a table", (text, value) => {
  expect(parseNumber(text)).toEqual(value);
  expect(parseTable(`n;x\n1;${text}`).columns[1]).toEqual([value]);
});

it.each([
  "",
  "i",
  "1,234",
  "1.2.3",
  "12-345",
  "1.5-3",
  "0x1f",
  "0x10",
  "1/0",
  "1/2/2020",
  "1e",
  "12,34,56",
  "5 K",
  "10²",
  "1e999",
])("refuses %j", (text) => expect(() => parseNumber(text)).toThrow(/text must be/));

it("keeps every digit with digits, however few are asked for", () => {
  const long = "1.2345678901234567890123456789012345678901234567891";
  const [[x], [third], [z]] = parseTable(`${long}D-400 1/3 (${long},-1)`, { digits: 30 }).columns;
  expect([x, third, z.re, z.im].map(String)).toEqual([`${long}e-400`, `0.${"3".repeat(30)}`, long, "-1"]);
  for (const row of [`${long}D-03 2`, `${long.replace(".", ",")}e-3;2`]) {
    expect(parseTable(row, { digits: 30 }).columns[0][0].toExponential()).toBe(`${long}e-3`);
  }
  expect(x.constructor.precision).toBe(30);
});
