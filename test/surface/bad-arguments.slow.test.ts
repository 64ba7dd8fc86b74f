import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { callsOf } from "./faults.js";

const snapshots = new URL("../api/", import.meta.url);
// The arguments of padelab/parallel name code to run in other threads; its own tests spoil them.
const subpaths = readdirSync(snapshots)
  .flatMap((file) => file.match(/^(.*)\.txt$/)?.[1] ?? [])
  .filter((subpath) => subpath !== "parallel");

describe.each(subpaths)("padelab/%s", (subpath) => {
  test("answers every bad call of every function with a quick PadelabError or a sound result", async () => {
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
