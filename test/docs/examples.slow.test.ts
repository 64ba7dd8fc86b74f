import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import typescript from "typescript";
import { expect, test } from "vitest";

const pages = [
  "README.md",
  "environment.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const folder = resolve(".cache/examples");

/** What an example takes for granted: the user's own variables and files. Other examples must stand alone. */
const givens = {
  "docs/continuation.md 1": `const { linspace } = numeric;
    const frequencies = numeric.range(0, 100).map((n) => (2 * n + 1) * 0.1);
    const values = frequencies.map((im) => numeric.complex.div(1, { re: -1, im: im + 0.3 }));
    const errors = frequencies.map(() => 1e-8);`,
  "docs/continuation.md 2": `const { continueEuclidean } = await import("padelab/continuation");
    const [momenta, energies] = [numeric.linspace(0, 3000, 40), numeric.linspace(100, 900, 9)];
    const propagator = momenta.map((k) => 1 / (k * k + 4e4 + 20 * Math.hypot(k, 280)));`,
  "docs/detection.md 1": `write("asd.txt", numeric.range(10, 2000, 0.5).map((f) => f + " 1e-23").join("\\n"));`,
  "docs/exponentials.md 1": `const samples = numeric.range(0, 200).map((n) => Math.cos(0.3 * n) * Math.exp(-0.01 * n));`,
  "docs/exponentials.md 2": `const times = numeric.linspace(0, 10, 100);
    const [values, errors] = [times.map((t) => Math.exp(-t) + 2 * Math.exp(-t / 4)), times.map(() => 1e-6)];`,
  "docs/io.md 1": `write("decay.dat", "0 1\\n1 0.5\\n"); write("green.csv", "omega_n,re,im\\n1,0,-1\\n");`,
  "docs/io.md 2": `const { writeCsv, writeJson } = await import("padelab/io");
    const [omega, spectrum, result] = [[0], [1], { value: 1 }];`,
  "docs/notebook.md 1": `const r = (await import("padelab/pade")).pade([1, 2, 5], { m: 1, n: 1 });`,
  "docs/notebook.md 2": `const { plot } = await import("padelab/notebook");
    const [x, y, error] = [[1], [1.5], [0.1]];`,
  "docs/notebook.md 3": `const { openLedger, show } = await import("padelab/notebook");
    const modes = [{ amplitude: 2.5 }];
    write("data/papers/my-paper/published.csv", "item,key,printed,tolerance,status,corrected,note\\ntable6,table6/n=4/mode1/alpha,2.5,,,,\\n");`,
  "docs/parallel.md 1": `write("model.js", "export const flux = (r, { a }) => a / r;");`,
  "docs/parallel.md 2": `write("model.js", "export const flux = ({ a, r }) => ({ infinity: 1 / r, horizon: a / r });");`,
};

const PRELUDE = `import * as numeric from "padelab/numeric";
  import * as files from "node:fs";
  const write = (path, text) => (files.mkdirSync(path.replace(/[^/]*$/, "."), { recursive: true }), files.writeFileSync(path, text));`;

const examples = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/```ts\n(.*?)```/gs)].map(([, code], k) => [`${page} ${k + 1}`, code]),
);

test.each(examples)("the example %s runs", (name, code) => {
  const cwd = resolve(folder, name.replace(/\W+/g, "-"));
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  const source = name in givens ? `${PRELUDE}\n${givens[name]}\n${code}` : code;
  const { outputText } = typescript.transpileModule(source, {
    compilerOptions: { module: "ESNext", target: "ES2022" },
  });
  writeFileSync(resolve(cwd, "example.mjs"), outputText);
  expect(() => execFileSync(process.execPath, ["example.mjs"], { cwd, stdio: "pipe" })).not.toThrow();
});

test("every link between the pages and the notebooks leads to a file", () => {
  const notebooks = readdirSync("notebooks", { recursive: true })
    .filter((name) => /^[^.]*\.ipynb$/.test(name))
    .map((name) => `notebooks/${name}`);
  const broken = [...pages, ...notebooks].flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]+\.(?:md|ipynb|png|cff))[#)]/g)]
      .filter(([, link]) => !existsSync(resolve(dirname(page), link)))
      .map(([, link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
