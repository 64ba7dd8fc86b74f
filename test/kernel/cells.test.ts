import { afterAll, beforeAll, expect, test } from "vitest";
import { eventually, startKernel } from "./client.js";

let kernel;
beforeAll(async () => (kernel = await startKernel()));
afterAll(() => kernel.close());

const valueOf = async (code) => (await kernel.run(code)).value;

test("a cell is announced, prints, gives its result and goes idle, in that order", async () => {
  const { messages, reply } = await kernel.run('console.log("a"); console.error("b"); 6 * 7');
  const published = messages.filter((message) => message !== reply);
  expect(published).toMatchObject([
    { execution_state: "busy" },
    { type: "execute_input", execution_count: reply.execution_count },
    { name: "stdout", text: "a\n" },
    { name: "stderr", text: "b\n" },
    { type: "execute_result", data: { "text/plain": "42" } },
    { execution_state: "idle" },
  ]);
});

test("a hundred thousand lines all arrive, in order, in few messages", async () => {
  const { printed, messages } = await kernel.run("for (let i = 0; i < 100000; i++) console.log(String(i));");
  expect(printed === Array.from({ length: 100000 }, (_, i) => `${i}\n`).join("")).toBe(true);
  expect(messages.length).toBeLessThan(2000);
});

test("later cells see earlier names in shorthands and patterns, and their assignments reach earlier functions", async () => {
  await kernel.run("let m = 1, [p] = [{ a: 2 }]; function get() { return m; } class K { k = 3 }");
  expect(await valueOf("m = 5; const { a: b } = p; JSON.stringify({ m, b, k: new K().k, got: get() })")).toBe(
    `'{"m":5,"b":2,"k":3,"got":5}'`,
  );
  expect(await valueOf('const m = "new"; [m, get()]')).toBe("[ 'new', 5 ]");
});

test("a cell's variable does not replace the global of that name", async () => {
  expect(await valueOf("const performance = 1; typeof globalThis.performance")).toBe("'object'");
});

test("an error has its name, its message and the lines of the cells that it came through", async () => {
  const first = await kernel.run(
    'interface Unused {}\n\nasync function fail(x: number) {\n  await x;\n  throw new RangeError("no " + x);\n}',
  );
  const { reply, traceback } = await kernel.run("type T = number;\n// a comment\nawait fail(3 as T);");
  expect(reply).toMatchObject({ status: "error", ename: "RangeError", evalue: "no 3" });
  expect(traceback.split("\n")).toEqual([
    `Cell In[${reply.execution_count}], line 3`,
    "----> 3 await fail(3 as T);",
    `Cell In[${first.reply.execution_count}], line 5, in fail`,
    '----> 5   throw new RangeError("no " + x);',
    "RangeError: no 3",
  ]);
});

test("the library's own errors point at the cell alone, and an import that is not there lists those that are", async () => {
  const { traceback } = await kernel.run('import { linspace } from "padelab/numeric";\nlinspace(0, 1, -1);');
  expect(traceback.split("\n").slice(1)).toEqual([
    "----> 2 linspace(0, 1, -1);",
    expect.stringMatching(/^ArgumentError: count/),
  ]);
  expect((await kernel.run('import { aaa } from "padelab";\naaa;')).traceback).toMatch(
    /Import from one of .*padelab\/pade,/,
  );
});

test("a type error names its line, and nothing of the cell runs", async () => {
  const { reply, traceback, printed } = await kernel.run('console.log("ran");\nconst n: number = "one";');
  expect(reply.ename).toBe("CompileError");
  expect(traceback).toMatch(/line 2\n.*\n {14}\^\nCompileError: Type 'string' is not assignable/);
  expect(printed).toBe("");
});

test("a failed cell keeps what it had declared, and leaves the rest as it was", async () => {
  await kernel.run("const kept = 1;");
  await kernel.run('const early = 2; JSON.parse("{"); const kept = 3, late = 4;');
  expect(await valueOf("[early, kept]")).toBe("[ 2, 1 ]");
  expect(await valueOf("late")).toMatch(/late has no value/);
});

test("the cells that wait behind a failed one are aborted", async () => {
  const failing = await kernel.send("execute_request", { code: 'throw "stop"' });
  const waiting = await kernel.run('console.log("ran")');
  expect((await kernel.finished(failing)).reply.evalue).toBe("stop");
  expect(waiting).toMatchObject({ reply: { status: "aborted" }, printed: "" });
});

test("a bundle is one output, and can be updated", async () => {
  const bundle = { "text/plain": "x", "text/html": "<i>x</i>" };
  const { messages } = await kernel.run(`const screen = (globalThis as any)[Symbol.for("padelab.display")];
    screen.display(${JSON.stringify(bundle)}, { id: "one" });
    screen.display({ "text/plain": "y" }, { id: "one", update: true });`);
  expect(messages.filter(({ transient }) => transient)).toMatchObject([
    { type: "display_data", data: bundle, transient: { display_id: "one" } },
    { type: "update_display_data", data: { "text/plain": "y" }, transient: { display_id: "one" } },
  ]);
});

test("completion counts characters as Jupyter does, in code points", async () => {
  const { reply } = await kernel.request("complete_request", { code: '"𝒪"; Math.hyp', cursor_pos: 13 });
  expect(reply).toMatchObject({ matches: ["hypot"], cursor_start: 10, cursor_end: 13 });
});

test("an interrupt stops a busy loop after an await, and keeps the variables", async () => {
  const { reply } = await kernel.interrupt(
    'let turns = 0; await null; turns++; console.log("busy"); for (;;) turns++;',
  );
  expect(reply.ename).toBe("Interrupted");
  expect(await valueOf("[turns > 0, kept]")).toBe("[ true, 1 ]");
});

test("a wrongly signed or malformed message is dropped, and the kernel lives on", async () => {
  const forged = await kernel.send("execute_request", { code: "turns = -1" }, { key: "wrong" });
  await kernel.sockets.shell.send(["not", "a", "message"]);
  expect(await valueOf("turns > 0")).toBe("true");
  expect(forged).toEqual([]);
  await eventually(() => expect(kernel.log()).toMatch(/signature is wrong[^]*not a Jupyter message/));
});
