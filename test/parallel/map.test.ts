import { execFileSync } from "node:child_process";
import { threadId } from "node:worker_threads";
import { Decimal } from "decimal.js";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { ArgumentError } from "#lib/numeric/errors.js";
import { parallelMap, workerCount } from "padelab/parallel";

const tasks = new URL("./tasks.js", import.meta.url);
beforeEach(() => void vi.stubEnv("PADELAB_WORKERS", "2"));
afterEach(() => void vi.unstubAllEnvs());

it.each([1, 2])("keeps concurrent calls apart and in order, with progress, on %i workers", async (workers) => {
  const inputs = Array.from({ length: 5000 }, (_, k) => k);
  let last;
  const [squares, cubes] = await Promise.all(
    [2, 3].map((shared) => parallelMap(tasks, "power", inputs, { workers, shared, onProgress: (p) => (last = p) })),
  );
  expect(squares).toEqual(inputs.map((k) => k * k));
  expect(cubes).toEqual(inputs.map((k) => k * k * k));
  expect(last).toEqual({ done: 5000, total: 5000 });
});

it("names a module that is missing or is not JavaScript", async () => {
  const map = (module) => parallelMap(module, "f", [1, 2]);
  await expect(map("no-such-model.js")).rejects.toThrow(/there is no file .*no-such-model\.js/);
  await expect(map("README.md")).rejects.toThrow(/module must be JavaScript/);
});

it("reuses its threads, and stays in the calling thread for one worker or inside a worker", async () => {
  const ids = async () => new Set(await parallelMap(tasks, "thread", [0, 0, 0, 0]));
  const first = await ids();
  expect(first.size).toBe(2);
  expect(await ids()).toEqual(first);
  expect(new Set((await parallelMap(tasks, "nested", [0]))[0]).size).toBe(1);
  vi.stubEnv("PADELAB_WORKERS", "1");
  expect(await ids()).toEqual(new Set([threadId]));
  vi.stubEnv("PADELAB_WORKERS", "many");
  expect(workerCount).toThrow(/PADELAB_WORKERS must be an integer/);
});

it("carries Decimals with their precision, typed arrays, maps and BigInts", async () => {
  const one = new (Decimal.clone({ precision: 70 }))(1);
  expect((await parallelMap(tasks, "third", [one]))[0].toString()).toBe(`0.${"3".repeat(70)}`);
  const data = { a: Float64Array.of(1, -0), b: new Map([["k", [2n, NaN]]]) };
  expect(await parallelMap(tasks, "echo", [data])).toEqual([data]);
  await expect(parallelMap(tasks, "echo", [new (class Curve {})()])).rejects.toThrow(/an instance of Curve/);
});

it("throws a worker's error with its type, message and fields", async () => {
  const error = await parallelMap(tasks, "positive", [1, -2, 3]).catch((caught) => caught);
  expect(error).toBeInstanceOf(ArgumentError);
  expect(error).toMatchObject({ message: "x must be a finite number above 0; got -2", argument: "x", value: -2 });
  await expect(parallelMap(tasks, "broken", [0])).rejects.toBeInstanceOf(RangeError);
  await expect(parallelMap(tasks, "absent", [0])).rejects.toThrow(/exports \(.*echo/);
  await expect(parallelMap(tasks, "quit", [0])).rejects.toThrow(/exited with code 3/);
});

it("stops busy workers on a signal or an interrupt, and works afterwards", async () => {
  await expect(parallelMap(tasks, "spin", [0, 0, 0], { signal: AbortSignal.timeout(100) })).rejects.toThrow(/timeout/);
  const calls = Promise.allSettled([parallelMap(tasks, "spin", [0, 0]), parallelMap(tasks, "spin", [0])]);
  for (const pool of globalThis[Symbol.for("padelab.pools")]) pool.cancel("interrupted");
  expect((await calls).map((call) => call.reason)).toEqual(["interrupted", "interrupted"]);
  expect(await parallelMap(tasks, "echo", [1, 2])).toEqual([1, 2]);
});

it("lets a program end by itself, but not before its results arrive", () => {
  const program = `import { parallelMap } from "padelab/parallel";
    parallelMap("test/parallel/tasks.js", "power", [2, 3], { shared: 2 }).then((r) => console.log(r.join()));`;
  const options = { encoding: "utf8", timeout: 60_000 };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toBe("4,9\n");
});
