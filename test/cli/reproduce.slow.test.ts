import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { writeKernelSpec } from "#lib/kernel/spec.js";
import { notebook, published, repository, scratchProject } from "./support.js";

const project = scratchProject({
  "notebooks/mistyped.ipynb": notebook("const x = 1;", "x.length"),
  "notebooks/endless.ipynb": notebook("for (;;);"),
  "notebooks/dying.ipynb": notebook("process.exit(3);"),
  "notebooks/silent.ipynb": notebook("1"),
  "data/papers/silent/published.csv": published("table1,table1/x,1"),
  "notebooks/forgetful.ipynb": notebook('import { openLedger } from "padelab/notebook"; void openLedger("forgetful");'),
  "data/papers/forgetful/published.csv": published("table1,table1/x,1"),
  "notebooks/edited.ipynb": notebook('require("node:fs").copyFileSync("silent.ipynb", "edited.ipynb");'),
});
afterAll(project.remove);

test.each([
  ["a type error", ["mistyped"], /cell 2 [^]*CompileError: Property 'length'/],
  ["a time-out", ["endless", "--timeout", "10"], /timed out after 10 s/],
  ["a kernel that dies", ["dying"], /cell 1 [^]*Kernel died/],
  ["a paper that opens no ledger", ["silent"], /no cell opened the ledger/],
  ["a value that no cell claims", ["forgetful"], /table1\/x: no cell claimed/],
  ["an update of a notebook that was edited meanwhile", ["edited", "--update"], /edited while it ran/],
  ["an unknown kernel", ["silent", "--kernel", "absent"], /No such kernel named absent/],
])("%s fails the run", async (_name, args, message) => {
  expect(await project.padelab(["reproduce", ...args])).toMatchObject({
    code: 1,
    output: expect.stringMatching(message),
  });
});

test("the first notebooks run on a stock tslab kernel, with their figures", { timeout: 600_000 }, async () => {
  const argv = [
    process.execPath,
    join(repository, "node_modules/tslab/bin/tslab"),
    "kernel",
    "--config-path",
    "{connection_file}",
  ];
  writeKernelSpec(project.path("stock/kernels/tslab"), { argv, display_name: "TypeScript", language: "typescript" });
  const names = ["start-here", "papers/ibryaeva-2013-reduced-pade"];
  const files = names.map((name) => join(repository, "notebooks", `${name}.ipynb`));
  const { code, output } = await project.padelab(["reproduce", "--kernel", "tslab", ...files], {
    JUPYTER_PATH: project.path("stock"),
  });
  expect(code, output).toBe(0);
  expect(project.read("reports/notebooks/start-here.ipynb")).toContain('"image/png"');
});
