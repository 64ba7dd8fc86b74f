import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createHash } from "node:crypto";
import { dirname, join } from "node:path";
import { Decimal } from "decimal.js";
import { readSweep, sweep } from "padelab/parallel";
import { expect, onTestFinished, test, vi } from "vitest";
import { outcomeFile } from "#lib/parallel/sweep/store.js";
import { model, until, workspace } from "./support.js";

test("a grid comes back as a table, with the last parameter changing fastest", async () => {
  const { store } = workspace();
  const table = await sweep(model, "product", { x: [2, 3], y: Float64Array.of(5, 7) }, { store });
  expect(table.names).toEqual(["x", "y", "product"]);
  expect(table.columns.map(String)).toEqual(["2,2,3,3", "5,7,5,7", "10,14,15,21"]);
  expect(table.warnings).toEqual([]);
  expect(readSweep(store)).toEqual(table);
});

test("values that JSON lacks survive the store", async () => {
  const x = [NaN, -0, 0, 7n, "a b", "ab", { re: 1, im: 2 }, new Decimal("0.12345678901234567891")];
  const { names, columns } = await sweep(model, "echo", { x }, { store: workspace().store });
  expect(names).toEqual(["x", "value"]);
  expect(columns[1].slice(0, -1)).toEqual(x.slice(0, -1));
  expect(String(columns[1].at(-1))).toBe("0.12345678901234567891");
});

test("a point that throws, exits or returns no data is recorded, and computed again only when asked", async () => {
  const { store, log, calls } = workspace();
  const run = (retry) => sweep(model, "product", { x: [-1, -2, -3, 4] }, { store, shared: { log }, retry });
  const { rows, warnings } = await run(false);
  expect(rows.map((row) => row.status)).toEqual(["failed", "failed", "failed", "done"]);
  expect(rows[1].error).toMatch(/exited with code 3/);
  expect(warnings).toEqual(["3 of 4 points failed, the first with RangeError: x is negative"]);
  await run(false);
  expect(calls()).toEqual([-1, -2, -3, 4]);
  await run(true);
  expect(calls()).toEqual([-1, -1, -2, -2, -3, -3, 4]);
});

test("a killed command resumes with nothing lost or repeated, and keeps a second run out while it lives", async () => {
  const { store, log, gate, start, done, calls } = workspace();
  const [grid, shared] = [{ x: [1, 2, 3, -1] }, { log, gate, stall: 3 }];
  const first = start(grid, shared, "--workers", "1");
  await until(() => done() === 2);
  await expect(sweep(model, "product", grid, { store, shared })).rejects.toThrow(/another run is using it/);
  first.child.kill("SIGKILL");
  await first.ended;
  expect(readSweep(store).warnings[0]).toMatch(/2 of 4 points have no result/);
  writeFileSync(gate, "");
  const { code, stdout } = await start(grid, shared).ended;
  expect(stdout).toMatch(/^x,product,error\s+1,1,.*\s+2,2,.*\s+3,3,.*\s+-1,.*x is negative/);
  expect(code).toBe(1);
  expect(calls()).toEqual([-1, 1, 2, 3]);
});

test("an abort keeps the finished points and records no failure", async () => {
  const { store, gate } = workspace();
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 1 && setTimeout(() => controller.abort(new Error("enough")));
  const options = { store, shared: { gate, stall: 2 }, signal: controller.signal, onProgress };
  await expect(sweep(model, "product", { x: [1, 2] }, options)).rejects.toThrow("enough");
  expect(readSweep(store).rows.map((row) => row.status)).toEqual(["done", "missing"]);
});

test("a change of the grid, the shared data or an imported file is noticed, and can be accepted", async () => {
  const { store, write } = workspace();
  const module = write("f.mjs", 'import { c } from "./c.mjs"; export const f = ({ x }) => c * x;');
  write("c.mjs", "export const c = 2;");
  const run = (x, more = {}) => sweep(module, "f", { x }, { store, workers: 1, ...more });
  await run([1]);
  await expect(run([1, 2])).rejects.toThrow(/the grid changed/);
  await expect(run([1], { shared: 1 })).rejects.toThrow(/the shared data changed/);
  write("c.mjs", "export const c = 10;");
  await expect(run([1])).rejects.toThrow(/the module changed/);
  const { columns, warnings } = await run([3, 1], { acceptChanges: true });
  expect(columns[1]).toEqual([30, 2]);
  expect(warnings[0]).toMatch(/earlier results were kept/);
});

test("format 1 names a result by its parameters, a damaged result is computed again, and a later format is refused", async () => {
  const { store } = workspace();
  const run = () => sweep(model, "product", [{ y: 2, x: 3 }], { store, workers: 1 });
  await run();
  const key = createHash("sha256").update('{"x":3,"y":2}').digest("hex").slice(0, 32);
  const file = join(store, "results", key.slice(0, 2), `${key}.json`);
  expect(outcomeFile(store, { x: 3, y: 2 })).toBe(file);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual({ parameters: { x: 3, y: 2 }, value: { product: 6 } });
  writeFileSync(file, '{"param');
  expect((await run()).rows[0].value).toEqual({ product: 6 });
  writeFileSync(join(store, "sweep.json"), '{ "format": "padelab-sweep", "version": 2 }');
  expect(() => readSweep(store)).toThrow(/format version 2/);
});

test("bad input is refused before a store is made", async () => {
  const { store, write } = workspace();
  const x = Array.from({ length: 1001 }, (_, k) => k);
  for (const [name, grid, options, message] of [
    ["absent", { x: [1] }, {}, /echo, product/],
    ["echo", { x: 1 }, {}, /grid.x must be a list/],
    ["echo", { x: [1, 1] }, {}, /different from point 0/],
    ["echo", { x, y: x }, {}, /at most 1000000/],
    ["echo", { x: [Math.sin] }, {}, /plain data/],
    ["echo", { x }, { slurm: { queue: "a" } }, /each key of slurm/],
    ["echo", { x }, { slurm: { arguments: ["--array=1"] } }, /slurm.arguments/],
  ]) {
    await expect(sweep(model, name, grid, { store, ...options })).rejects.toThrow(message);
  }
  expect(existsSync(store)).toBe(false);
  await expect(sweep(model, "echo", { x }, { store: dirname(write("notes", "")) })).rejects.toThrow(/other files/);
});

test("a machine without Slurm is told so", async () => {
  const { store } = workspace();
  vi.stubEnv("PATH", store);
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(sweep(model, "echo", { x: [1] }, { store, slurm: true })).rejects.toThrow(/not on the PATH/);
});
