import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { kernelSpec } from "#lib/kernel/spec.js";
import { eventually, startKernel } from "./client.js";

function isRunning(pid) {
  try {
    process.kill(pid, 0);
    // In a container nothing may collect a process that has ended.
    return !(existsSync(`/proc/${pid}/stat`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch {
    return false;
  }
}

describe("an interrupt", () => {
  let kernel;
  beforeAll(async () => {
    kernel = await startKernel();
    const spin =
      "export function spin(_, counter) { for (;;) Atomics.add(counter, 0, 1); }\nexport const twice = (x) => 2 * x;";
    writeFileSync(join(kernel.folder, "work.mjs"), spin);
    const { traceback } = await kernel.run(`
      import { execSync } from "node:child_process";
      import { readFile } from "node:fs/promises";
      import { setImmediate as turn, setTimeout as sleep, setInterval as ticks } from "node:timers/promises";
      import { parallelMap } from "padelab/parallel";
      const { checkpoint } = require(${JSON.stringify(join(import.meta.dirname, "../../dist/numeric/task.js"))});
      const counter = new Int32Array(new SharedArrayBuffer(4));
      const work = ${JSON.stringify(join(kernel.folder, "work.mjs"))};
      const count = () => Atomics.add(counter, 0, 1);
      const task = eval("async (step, checkpoint) => { for (;;) { step(); await checkpoint({}, {}); } }");`);
    expect(traceback).toBe("");
  });
  afterAll(() => kernel.close());

  test.each(
    Object.entries({
      "a busy loop": "for (;;) count();",
      "a busy loop after a timer": "await sleep(1); for (;;) count();",
      "a busy loop after an immediate": "await turn(); for (;;) count();",
      "a busy loop after reading a file": "await readFile(work); for (;;) count();",
      "a busy timer": "await new Promise(() => setTimeout(() => { for (;;) count(); }));",
      "a loop of resolved promises": "for (;;) await count();",
      "a loop that sleeps and catches": "for (;;) try { count(); await sleep(1); } catch {}",
      "an asynchronous iteration": "for await (const _ of ticks(1)) count();",
      "a promise that never settles": "await new Promise(() => {});",
      "a flood of output": "for (;;) console.log(count());",
      "a runaway regular expression": '/(a+)+b/.test("a".repeat(80));',
      "a blocking child process": 'execSync("sleep 1000");',
      "a task of the library": "await task(count, checkpoint);",
      "a worker pool": 'await parallelMap(work, "spin", [1, 2], { shared: counter, workers: 2 });',
    }),
  )("stops %s for good", async (_name, code) => {
    const { reply } = await kernel.interrupt(`console.log("started"); ${code}`);
    expect(reply.status).toBe("error");
    const after = await kernel.run(
      "await sleep(200); const before = counter[0]; await sleep(100); await turn(); counter[0] - before",
    );
    expect(after).toMatchObject({ value: "0", printed: "" });
  });

  test("leaves the worker pool usable", async () => {
    expect((await kernel.run('await parallelMap(work, "twice", [1, 2])')).value).toBe("[ 2, 4 ]");
  });
});

describe("the kernel's end", () => {
  const START_CHILDREN = `import { spawn } from "node:child_process";
    for (const detached of [false, true]) console.log(String(spawn(process.execPath, ["-e", "process.on('SIGINT', () => {}); setTimeout(() => {}, 1e5)"], { detached }).pid));`;

  test.each([false, true])("a shutdown (restart: %s) ends a busy kernel and its children", async (restart) => {
    const kernel = await startKernel();
    onTestFinished(() => kernel.close());
    const children = (await kernel.run(START_CHILDREN)).printed.trim().split("\n").map(Number);
    expect(children.map(isRunning)).toEqual([true, true]);
    const busy = await kernel.send("execute_request", { code: 'console.log("busy"); for (;;);' });
    await eventually(() => expect(busy.at(-1).type).toBe("stream"));
    const { reply } = await kernel.request("shutdown_request", { restart }, { channel: "control" });
    expect(reply).toMatchObject({ status: "ok", restart });
    expect(await kernel.exited, kernel.log()).toEqual([0, null]);
    await eventually(() => expect(children.map(isRunning)).toEqual([false, false]));
  });

  test.each(["after", "before"])(
    "it follows the death of the program that started it, %s it is ready",
    async (when) => {
      const kernel = await startKernel();
      onTestFinished(() => kernel.close());
      const connection = JSON.parse(readFileSync(join(kernel.folder, "connection.json"), "utf8"));
      writeFileSync(
        join(kernel.folder, "second.json"),
        JSON.stringify({ ...connection, ip: join(kernel.folder, "s") }),
      );
      const launch = `const [node, ...args] = process.argv.slice(1);
      const env = { ...process.env, JPY_PARENT_PID: process.pid };
      console.log(String(child_process.spawn(node, args, { detached: true, stdio: "ignore", env }).pid));`;
      const parent = spawn(process.execPath, ["-e", launch, ...kernelSpec().argv.with(-1, "second.json")], {
        cwd: kernel.folder,
      });
      const pid = Number(await once(parent.stdout, "data"));
      onTestFinished(() => void (isRunning(pid) && process.kill(pid, "SIGKILL")));
      if (when === "after") await eventually(() => expect(existsSync(join(kernel.folder, "s-5"))).toBe(true));
      parent.kill("SIGKILL");
      await eventually(() => expect(isRunning(pid)).toBe(false));
    },
  );
});
