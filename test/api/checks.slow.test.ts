import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readSurfaces } from "../../scripts/api/surface.js";
import { notebook, repository, scratchProject } from "../cli/support.js";

const project = scratchProject({
  "plain.d.ts":
    "interface Hidden { a: number }\n/** Words. */\nexport declare function f(x: Float64Array): Hidden;\nexport {};",
  "twin.d.ts": "export interface f { b: number }",
  "generic.d.ts": "export declare function g(): Float64Array<ArrayBuffer>;",
  "unfound.d.ts": 'import type { Spec } from "no-such-package";\nexport declare const spec: Spec;',
  "notebooks/faulty.ipynb": notebook(
    "const m = 1, o = { a: 2 }, f = (x) => x",
    "if (m == 2) f({ m });\nconst { a: b } = o;\nb;",
  ),
});
afterAll(project.remove);

test("a snapshot holds the exports and the types that they mention, without comments", () => {
  const text =
    "// export f\nfunction f(x: Float64Array): Hidden;\n\n// uses Hidden\ninterface Hidden {\n    a: number;\n}\n";
  expect(readSurfaces([project.path("plain.d.ts")])).toEqual({ surfaces: [text], problems: [] });
});

test("a declaration that tslab would read as any is a problem", () => {
  const { problems } = readSurfaces([project.path("generic.d.ts"), project.path("unfound.d.ts")]);
  expect(problems.join("\n")).toMatch(/generic\.d\.ts:1: .*not generic[^]*unfound\.d\.ts:2: .*Spec is not found/);
});

test("a name that two subpaths export is a problem", () => {
  const { problems } = readSurfaces([project.path("plain.d.ts"), project.path("twin.d.ts")]);
  expect(problems).toEqual([expect.stringMatching(/twin\.d\.ts exports the name f, as .*plain\.d\.ts does/)]);
});

test("the cell checks find faults of format, lint, strict types and portability, and --write mends what it can", async () => {
  const cells = (...args) => project.run(process.execPath, [join(repository, "scripts/cells.js"), ...args]);
  const { code, output } = await cells();
  expect(code).toBe(1);
  for (const fault of [
    /is not formatted/,
    /were not run/,
    /cell 1, line 1: Parameter 'x' implicitly has an 'any' type/,
    /cell 2, line 1: .*eqeqeq/,
    /cell 2, line 1: stock tslab loses an earlier cell's m/,
    /cell 2, line 2: stock tslab cannot rename/,
  ]) {
    expect(output).toMatch(fault);
  }
  await cells("--write");
  expect(project.read("notebooks/faulty.ipynb")).toContain("f({ m: m });");
  expect((await cells()).output).not.toMatch(/not formatted|loses/);
});
