import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { eventually, startKernel } from "./client.js";

let kernel;
beforeAll(async () => (kernel = await startKernel()));
afterAll(() => kernel.close());

const valueOf = async (code) => (await kernel.run(code)).value;
const help = async (code) =>
  (await kernel.request("inspect_request", { code, cursor_pos: code.length })).reply.data["text/plain"];

test("a result that holds Decimals keeps its type, in a folder with no packages", async () => {
  expect(
    await valueOf('import { pade } from "padelab/pade"; const sharp = pade([1, 1, 1], { m: 1, n: 1, digits: 40 });'),
  ).toBe("");
  expect(await valueOf("sharp.poles()[0].re.missing")).toMatch(/'missing' does not exist on type 'Decimal'/);
});

test("mathjs, decimal.js and papaparse import from any folder, and keep their types in later cells", async () => {
  const cell = `import { complex } from "mathjs"; import Decimal from "decimal.js"; import Papa from "papaparse";
    const z = complex(3, 4), third = new Decimal(1).div(3), rows = Papa.parse<string[]>("a,b");`;
  expect(await valueOf(`${cell} [z.toPolar().r, third.toFixed(3), rows.data[0][1]]`)).toBe("[ 5, '0.333', 'b' ]");
  for (const name of ["z", "third", "rows"])
    expect(await valueOf(`${name}.missing`)).toMatch(/'missing' does not exist/);
});

test("every subpath imports", async () => {
  const subpaths = readdirSync("lib", { recursive: true }).flatMap((file) => /^(\w+).index\.ts$/.exec(file)?.[1] ?? []);
  const imports = subpaths.map((name) => `import * as $${name} from "padelab/${name}";`).join("\n");
  expect(
    await valueOf(
      `${imports}\n[${subpaths.map((name) => `$${name}`)}].every((module) => Object.keys(module).length > 0)`,
    ),
  ).toBe("true");
});

test("a library result is shown richly, keeps its type in later cells, and its function shows its doc comment", async () => {
  const { data } = await kernel.run(
    'import { pade } from "padelab/pade"; const r = pade([1, 1, 1], { m: 1, n: 1 }); r',
  );
  expect(Object.keys(data)).toEqual(expect.arrayContaining(["text/plain", "text/latex"]));
  expect(await valueOf("r.missing")).toMatch(/'missing' does not exist on type/);
  await kernel.run("const poles = r.poles();");
  expect(await valueOf("poles[0].missing")).toMatch(/'missing' does not exist on type 'Complex/);
  expect(await help("pade")).toMatch(/approximant/);
  expect(await help("pade([1, 2], ")).toMatch(/approximant/);
});

test("a TypeScript file beside the notebook imports, even after a first import failed, and again once edited", async () => {
  expect(await valueOf('import { half } from "./helper"; half(1)')).toMatch(/Cannot find module/);
  writeFileSync(join(kernel.folder, "helper.ts"), "export const half = (x: number) => x / 2;");
  expect(await valueOf('import { half } from "./helper"; half(1)')).toBe("0.5");
  writeFileSync(join(kernel.folder, "helper.ts"), "export const half = (x: number) => `${x}/2`;");
  await eventually(async () => expect(await valueOf('import { half } from "./helper"; half(1)')).toBe("'1/2'"));
});

test("an install beside the notebook does not stop the compiler", async () => {
  const install = (name) => {
    mkdirSync(join(kernel.folder, "node_modules", name), { recursive: true });
    writeFileSync(join(kernel.folder, "node_modules", name, "package.json"), `{ "name": "${name}" }`);
    writeFileSync(join(kernel.folder, "node_modules", name, "index.js"), `exports.name = "${name}";`);
  };
  for (const name of ["one", "one", "two"]) {
    install(name);
    await kernel.run("await new Promise((wake) => setTimeout(wake, 300));");
    expect(await valueOf(`import { name } from "${name}"; name`)).toBe(`'${name}'`);
  }
});

test("tslab's module cells and its display work", async () => {
  await kernel.run("/** @module shapes */\nexport const sides = 3;");
  const { messages, value } = await kernel.run(
    'import { sides } from "./shapes"; import { display } from "tslab"; display.html("<b>b</b>"); sides',
  );
  expect(value).toBe("3");
  expect(messages).toContainEqual(expect.objectContaining({ type: "display_data", data: { "text/html": "<b>b</b>" } }));
});

test("a rejection that nothing awaits is shown, and the kernel lives on", async () => {
  const { printed, value } = await kernel.run(
    'Promise.reject(new Error("stray")); await new Promise((wake) => setTimeout(wake, 20)); 1',
  );
  expect(printed).toMatch(/Uncaught in the background[^]*stray/);
  expect(value).toBe("1");
});
