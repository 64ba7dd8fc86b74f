import { existsSync, mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { readNotebook } from "#lib/cli/ipynb.js";
import { withLock } from "#lib/cli/lock.js";
import { main } from "#lib/cli/main.js";
import { Project } from "#lib/cli/project.js";
import { findPython } from "#lib/cli/python.js";
import { writeScorecard } from "#lib/cli/scorecard.js";
import { notebook, scratchProject } from "./support.js";

const project = scratchProject({
  "notebooks/disc.ipynb": notebook(),
  "notebooks/papers/discs-1999.ipynb": notebook(),
  "notebooks/papers/discs-2004.ipynb": notebook(),
  "notebooks/.ipynb_checkpoints/disc-checkpoint.ipynb": notebook(),
  "elsewhere/disc.ipynb": notebook(),
  "elsewhere/cut.ipynb": notebook("1").slice(0, 30),
});
afterAll(project.remove);
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

async function padelab(...args) {
  const [out, err] = (["log", "error"] as const).map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  return { code: await main(args), stdout: out.mock.calls.join("\n"), stderr: err.mock.calls.join("\n") };
}

test.each([["--help"], ["help", "report"], ["kernel", "install", "-h"]])(
  "%s prints the usage and succeeds",
  async (...args) => {
    expect(await padelab(...args)).toEqual({ code: 0, stdout: expect.stringMatching(/^Usage: padelab/), stderr: "" });
  },
);

test.each([
  [[], /a command is needed/],
  [["reprodcue"], /no command "reprodcue"/],
  [["reproduce", "--fast"], /--fast/],
  [["reproduce", "--jobs", "0"], /--jobs must be a whole number/],
  [["reproduce", "no-such-paper"], /no notebook matches "no-such-paper"/],
  [["doctor", "now"], /does not take "now"/],
  [["kernel", "install", "--user", "--sys-prefix"], /choose one/],
])("the command line %j is refused with exit code 2", async (args, message) => {
  expect(await padelab(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a damaged notebook is named before anything runs", async () => {
  const result = await padelab("reproduce", project.path("elsewhere/cut.ipynb"));
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/cut\.ipynb is not a notebook/) });
});

test("a notebook may have a byte-order mark, and one that is not UTF-8 is refused", () => {
  const file = project.path("elsewhere/encoded.ipynb");
  const text = JSON.stringify({ cells: [{ cell_type: "markdown", source: "Padé" }] });
  writeFileSync(file, `\uFEFF${text}`);
  expect(readNotebook(file).cells[0].source).toBe("Padé");
  for (const encoding of ["latin1", "utf16le"] as const) {
    writeFileSync(file, text, encoding);
    expect(() => readNotebook(file)).toThrow(/not UTF-8/);
  }
});

test("notebooks are chosen by whole name, by its beginning, by folder or by path", () => {
  const chosen = (...words) => new Project(project.root).notebooks(words);
  const papers = ["1999", "2004"].map((year) => project.path(`notebooks/papers/discs-${year}.ipynb`));
  expect(chosen()).toEqual([project.path("notebooks/disc.ipynb"), ...papers]);
  expect(chosen("disc")).toEqual([project.path("notebooks/disc.ipynb")]);
  expect(chosen("discs")).toEqual(papers);
  expect(chosen("papers", "discs-1")).toEqual(papers);
  expect(() => chosen("disc", project.path("elsewhere/disc.ipynb"))).toThrow(/would share one report/);
});

test("the scorecard keeps signed numbers, and keeps text from becoming a spreadsheet's formula", async () => {
  const rows = [{ item: "=1+1", key: "-a,b", printed: "-1/3", computed: "-3.3e-1", verdict: "close" }];
  project.write("reports/ledgers/p.json", JSON.stringify({ paper: "p", rows }));
  await writeScorecard(new Project(project.root));
  expect(project.read("reports/scorecard.csv").split("\n")[1]).toBe(`p,"'=1+1","'-a,b",-1/3,-3.3e-1,close`);
});

test("a lock admits one holder at a time, and lapses when its holder has died", async () => {
  const lock = project.path("lock");
  mkdirSync(lock);
  utimesSync(lock, 0, 0);
  const events = [];
  const work = async () => {
    events.push("in");
    await new Promise(setImmediate);
    events.push("out");
  };
  await Promise.all([withLock(lock, work), withLock(lock, work)]);
  expect(events).toEqual(["in", "out", "in", "out"]);
  expect(existsSync(lock)).toBe(false);
});

test.skipIf(process.platform === "win32").each([
  ["no Python", undefined, /No Python was found.*Install it with/],
  ["an old Python", '["/old/python3", [3, 8, 2], true]', /is Python 3\.8\.2, and padelab needs 3\.10/],
  ["a Python without venv", '["/bare/python3", [3, 12, 1], false]', /lacks the venv module.*python3\.12-venv/],
])("%s gets a message that says what to install", async (name, answer, message) => {
  if (answer) project.write(`${name}/python3`, `#!/bin/sh\necho '${answer}'\n`, 0o755);
  vi.stubEnv("PATH", project.path(name));
  vi.stubEnv("PADELAB_PYTHON", "");
  await expect(findPython()).rejects.toThrow(message);
});
