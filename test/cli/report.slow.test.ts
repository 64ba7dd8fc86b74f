import { existsSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openPage } from "./browser.js";
import { code, markdown, notebook, published, scratchProject, jupyter } from "./support.js";

const MARKUP = "<b>bold</b> $x$ & co";
const project = scratchProject({
  "data/papers/a paper/published.csv": published(
    "table1,table1/root,1.414",
    `table1,table1/e,2.817,,erratum,2.718,${MARKUP}`,
  ),
  "notebooks/a paper.ipynb": notebook(
    markdown(
      "# Roots of $z^2$\n\nInline $a<b$, and\n\n$$\\int_0^1 x\\,dx = \\tfrac12$$\n\nSee [the other](other.ipynb).",
    ),
    'import { openLedger, plot, table } from "padelab/notebook";\nconst secretName = openLedger("a paper");',
    code("plot({ x: [0, 1, 2], y: [0, 1, 4] })", "item:fig1"),
    'secretName.claim("table1", { root: Math.SQRT2, e: Math.E })',
    `console.log("${MARKUP}"); table([{ label: "${MARKUP}" }])`,
  ),
  "notebooks/other.ipynb": notebook(markdown("# Other")),
  "broken.ipynb": notebook("throw new Error('no')"),
});
let browser;
const visit = (file) => browser.page.goto(pathToFileURL(project.path(file)).href);
const count = (selector) => browser.page.locator(selector).count();

beforeAll(async () => {
  const { code, output } = await project.padelab(["report", "--pdf"]);
  expect(code, output).toBe(0);
  browser = await openPage(pathToFileURL(project.path("reports")).href);
}, 600_000);
afterAll(async () => {
  await browser?.close();
  project.remove();
});

test("a report has its figure and its mathematics, keeps text as text, and loads nothing", async () => {
  await visit("reports/html/a paper.html");
  expect(await browser.page.locator("figure img").evaluate((image) => image.naturalWidth)).toBeGreaterThan(300);
  expect([await count("mjx-container > svg"), await count("[data-mjx-error]"), await count("script")]).toEqual([
    3, 0, 0,
  ]);
  // The erratum's note, the printed line and the table.
  expect(await browser.page.locator(".output", { hasText: MARKUP }).count()).toBe(3);
  expect(await browser.page.locator(".code").first().textContent()).toContain("secretName");
  await browser.page.getByText("the other").click();
  expect(await browser.page.title()).toBe("Other");
  expect(browser.outside).toEqual([]);
});

test("the index has a card for the paper, with a thumbnail, the verdicts and the erratum", async () => {
  await visit("reports/index.html");
  const card = browser.page.locator(".card").first();
  expect(await card.locator(".verdict").allTextContents()).toEqual(["1 match", "1 erratum"]);
  expect(await card.locator("li").textContent()).toContain(`${MARKUP}table1/e: printed 2.817, computed 2.718`);
  expect([await count(".card"), await count(".card img")]).toEqual([2, 1]);
});

test("the PDF has the text and the figure", async () => {
  expect((await project.run("pdftotext", ["reports/pdf/a paper.pdf", "-"])).stdout).toContain("Roots of");
  expect((await project.run("pdfimages", ["-list", "reports/pdf/a paper.pdf"])).stdout).toMatch(/\d+ image /);
});

test.each(["html", "markdown", "latex"])("plain nbconvert keeps the figure in %s", async (format) => {
  const args = ["nbconvert", "--to", format, "--output-dir", format, "reports/notebooks/a paper.ipynb"];
  const { code, output } = await project.run(jupyter, args);
  expect(code, output).toBe(0);
  if (format === "html") expect(project.read("html/a paper.html")).toContain('src="data:image/png;base64,');
  else expect(readdirSync(project.path(`${format}/a paper_files`))).toEqual([expect.stringMatching(/\.png$/)]);
});

test("--no-code hides the cells and keeps their outputs, and the index keeps the other pages", async () => {
  expect((await project.padelab(["report", "--no-code", "a paper"])).code).toBe(0);
  const page = project.read("reports/html/a paper.html");
  expect(page).not.toContain("secretName");
  expect(page).toContain("data:image/png");
  expect(project.read("reports/index.html")).toContain("html/other.html");
  expect(existsSync(project.path("reports/pdf/a paper.pdf"))).toBe(false);
});

test("the report of a notebook that fails says so", async () => {
  expect((await project.padelab(["report", "broken.ipynb"])).code).toBe(1);
  expect(project.read("reports/index.html")).toContain("did not finish");
});
