import { afterAll, expect, test } from "vitest";
import { code, markdown, notebook, published, scratchProject } from "./support.js";

const claiming = (paper) =>
  notebook(
    `import { openLedger } from "padelab/notebook";\nconst ledger = openLedger("${paper}");`,
    code('void ledger.claim("table1/root", Math.sqrt(2));', "item:table1"),
  );

const project = scratchProject({
  "data/papers/right/published.csv": published("table1,table1/root,1.41421"),
  "notebooks/right.ipynb": claiming("right"),
  "data/papers/wrong/published.csv": published("table1,table1/root,1.41521"),
  "notebooks/wrong.ipynb": claiming("wrong"),
  "notebooks/throwing.ipynb": notebook(markdown("# Title"), 'const x = 1;\nthrow new RangeError("no " + x);'),
});
afterAll(project.remove);

test("a wrong published value fails the run, which names the notebook, the cell and the value", async () => {
  const before = project.read("notebooks/wrong.ipynb");
  const { code, output } = await project.padelab(["reproduce", "wrong", "--update"]);
  expect(output).toMatch(
    /FAIL {2}notebooks.wrong\.ipynb.*\n +cell 2 \(item:table1\): table1\/root: printed 1\.41521, computed 1\.41421356/,
  );
  expect(code).toBe(1);
  expect(project.read("notebooks/wrong.ipynb")).toBe(before);
});

test("the right value passes, joins the other paper in the scorecard, and is stored on request", async () => {
  const { code, output } = await project.padelab(["reproduce", "ri", "--update"]);
  expect(code, output).toBe(0);
  expect(project.read("reports/scorecard.csv").split("\n")).toEqual([
    "paper,item,key,printed,computed,verdict",
    `right,table1,table1/root,1.41421,${Math.SQRT2},match`,
    `wrong,table1,table1/root,1.41521,${Math.SQRT2},fail`,
    "",
  ]);
  const stored = JSON.parse(project.read("notebooks/right.ipynb"));
  expect(stored.cells.map((cell) => cell.execution_count)).toEqual([1, 2]);
  expect(stored.metadata.padelab.ledger.verdicts).toEqual({ match: 1 });
});

test("a throwing cell fails the run, which names the notebook, the cell and its line", async () => {
  const { code, output } = await project.padelab(["reproduce", "notebooks/throwing.ipynb"]);
  expect(output).toMatch(/FAIL {2}notebooks.throwing\.ipynb.*\n +cell 2 .*\n.*line 2\n.*\n +RangeError: no 1/);
  expect(code).toBe(1);
});
