import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { callsOf } from "./faults.js";

const snapshots = new URL("../api/", import.meta.url);
const subpaths = readdirSync(snapshots).flatMap((file) => file.match(/^(.*)\.txt$/)?.[1] ?? []);

describe.each(subpaths)("padelab/%s", (subpath) => {
  test("answers every bad call of every function and method with a quick PadelabError or a sound result", async () => {
    const { faults, names } = callsOf(subpath);
    expect(faults).toEqual([]);
    const types = readFileSync(new URL(`${subpath}.txt`, snapshots), "utf8");
    const exported = Object.entries(await import(`padelab/${subpath}`)).flatMap(([name, value]) => {
      if (typeof value === "function") return types.includes(`\nclass ${name} `) ? [] : name;
      return Object.keys(value).flatMap((key) => (typeof value[key] === "function" ? `${name}.${key}` : []));
    });
    expect(names.sort()).toEqual(exported.sort());
  }, 900_000);
});
