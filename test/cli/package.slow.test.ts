import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { jupyter, notebook, repository, run, scratchProject } from "./support.js";

const subpaths = readdirSync(join(repository, "lib")).filter((name) =>
  existsSync(join(repository, "lib", name, "index.ts")),
);
const LONG = 900_000;

async function succeeds(running) {
  const { code, stdout, output } = await running;
  expect(code, output).toBe(0);
  return stdout;
}

/** A git repository of the working tree as it stands, with nothing built or installed. */
const clone = scratchProject();
beforeAll(async () => {
  const listed = await succeeds(
    run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: repository }),
  );
  for (const file of listed.split("\0").filter((file) => file && existsSync(join(repository, file)))) {
    cpSync(join(repository, file), clone.path(file));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "--all"], [...author, "commit", "--message", "test"]])
    await succeeds(clone.run("git", args));
}, LONG);
afterAll(clone.remove, LONG);

test("a fresh clone sets itself up, and skips that the second time", { timeout: LONG }, async () => {
  const own = { PADELAB_HOME: "" };
  const first = await clone.run("npm", ["run", "reproduce", "--", "start-here"], own);
  expect(first.stderr).toMatch(/Installing the npm packages[^]*Building/);
  expect(first.stdout).toMatch(/Making a private environment[^]*1 passed/);
  const second = await clone.run("npm", ["run", "reproduce", "--", "start-here"], own);
  expect(second.output).toContain("1 passed");
  expect(second.output).not.toMatch(/Installing|Building|Making/);
  expect(await succeeds(clone.run(clone.path(".padelab/venv/bin/jupyter"), ["kernelspec", "list"]))).toContain(
    clone.path(".padelab/venv/share/jupyter/kernels/padelab"),
  );
});

const sources = {
  async "a tarball"() {
    const name = await succeeds(clone.run("npm", ["pack", "--silent"]));
    return clone.path(name.trim());
  },
  "a git URL": async () => `git+${pathToFileURL(clone.root)}`,
};

describe.each(Object.keys(sources))("installed from %s", { timeout: LONG }, (source) => {
  const user = scratchProject({ "package.json": "{}" });
  rmSync(user.path(".padelab"), { recursive: true });
  const padelab = (args, env = {}) => user.run("npx", ["--no", "--", "padelab", ...args], env);
  beforeAll(
    async () => void (await succeeds(user.run("npm", ["install", "--prefer-offline", await sources[source]()]))),
    LONG,
  );
  afterAll(user.remove, LONG);

  test("the WebAssembly step is there, and gives the fluxes of the frequency domain", async () => {
    user.write(
      "step.mjs",
      `import { circularFlux, evolveCircular } from "padelab/teukolsky";
      const source = { a: 0, r: 6, m: 2 };
      const { infinity } = await evolveCircular(source, { grid: { points: 64 }, estimateError: false });
      console.log(String(infinity / circularFlux(source).infinity));`,
    );
    expect(Number(await succeeds(user.run(process.execPath, ["step.mjs"])))).toBeCloseTo(1, 3);
  });

  test("every subpath can be imported and required, with its types", async () => {
    const uses = subpaths.map(
      (name) =>
        `if (Object.keys(${name}).length === 0) throw new Error("${name} is empty");\n// @ts-expect-error\nvoid ${name}.absent;`,
    );
    user.write(
      "imports.mts",
      [...subpaths.map((name) => `import * as ${name} from "padelab/${name}";`), ...uses].join("\n"),
    );
    user.write(
      "requires.cts",
      [...subpaths.map((name) => `import ${name} = require("padelab/${name}");`), ...uses].join("\n"),
    );
    const compiler = [
      join(repository, "node_modules/typescript/bin/tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--skipLibCheck",
    ];
    await succeeds(user.run(process.execPath, [...compiler, "imports.mts", "requires.cts"]));
    for (const program of ["imports.mjs", "requires.cjs"]) await succeeds(user.run(process.execPath, [program]));
  });

  test("init copies the notebooks and their data, and keeps a user's file", async () => {
    user.write("notebooks/start-here.ipynb", notebook("1"));
    expect(await succeeds(padelab(["init"]))).toMatch(/kept 1 /);
    expect(user.read("notebooks/start-here.ipynb")).toBe(notebook("1"));
    expect(existsSync(user.path("data/papers/ibryaeva-2013-reduced-pade/published.csv"))).toBe(true);
  });

  test("a paper and a user's own notebook run and make reports, and types carry from cell to cell", async () => {
    const cells = [
      'import { pade } from "padelab/pade"; const r = pade([1, 1, 1], { m: 1, n: 1, digits: 30 });',
      "// @ts-expect-error\nr.absent;\nr",
    ];
    user.write("my notes.ipynb", notebook(...cells));
    await succeeds(padelab(["reproduce", "ibryaeva", "my notes.ipynb"]));
    await succeeds(padelab(["report", "ibryaeva", "my notes.ipynb"]));
    expect(user.read("reports/html/my notes.html")).toContain("<mjx-container");
  });

  test("the kernel registers with another Jupyter, and doctor notices when its files have gone", async () => {
    const theirs = {
      JUPYTER_DATA_DIR: user.path("their data"),
      JUPYTER_PREFER_ENV_PATH: "0",
      PATH: `${join(jupyter, "..")}:${process.env.PATH}`,
    };
    await succeeds(padelab(["kernel", "install"], theirs));
    await succeeds(user.run(jupyter, ["nbconvert", "--execute", "--to", "markdown", "my notes.ipynb"], theirs));
    expect(await succeeds(padelab(["doctor"], theirs))).toMatch(/ok +kernel: it starts[^]*ok +your own Jupyter/);
    const spec = "their data/kernels/padelab/kernel.json";
    user.write(spec, user.read(spec).replace("node_modules", "moved"));
    expect(await padelab(["doctor"], theirs)).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/FAIL +your own Jupyter.*no longer exists/),
    });
  });
});
