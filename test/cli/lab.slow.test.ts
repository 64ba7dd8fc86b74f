import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openPage } from "./browser.js";
import { repository, scratchProject, sharedHome } from "./support.js";

test(
  "JupyterLab opens start-here, runs it, draws a live chart and mathematics, and completes a name",
  { timeout: 600_000 },
  async () => {
    // Without stored outputs, all that appears has come from the kernel.
    const first = JSON.parse(readFileSync(join(repository, "notebooks/start-here.ipynb"), "utf8"));
    const cells = first.cells.filter((cell) => cell.cell_type === "code");
    for (const cell of cells) Object.assign(cell, { outputs: [], execution_count: null });
    const project = scratchProject({
      "notebooks/start-here.ipynb": JSON.stringify(first),
      // Cells that are scrolled out of sight are drawn too.
      ".padelab/config/lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings":
        '{"windowingMode": "none"}',
    });
    const server = spawn(process.execPath, [join(repository, "bin/padelab.js"), "lab", "--no-browser"], {
      cwd: project.root,
      env: { ...process.env, ...sharedHome },
    });
    const stopped = once(server, "exit");
    onTestFinished(async () => {
      server.kill();
      await stopped;
      project.remove();
    });
    let log = "";
    for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (log += text));
    const ADDRESS = /(http:\/\/127\.0\.0\.1:\d+)\/\S*token=\w{32,}/;
    await vi.waitFor(() => expect(log).toMatch(ADDRESS), 300_000);
    const [address, origin] = ADDRESS.exec(log);
    expect((await fetch(`${origin}/api/contents`)).status).toBe(403);

    const { page, outside, close } = await openPage(origin);
    onTestFinished(close);
    const picture = (name) => page.screenshot({ path: join(repository, "reports/screenshots", `${name}.png`) });
    await page.goto(address);
    await page.getByText("TypeScript (padelab) | Idle").waitFor();
    await page.locator(".jp-MarkdownCell mjx-container").first().waitFor();
    await picture("lab-opened");

    await page.getByRole("menuitem", { name: "Run", exact: true }).click();
    await page.getByRole("menuitem", { name: "Run All Cells", exact: true }).click();
    const failure = page.locator('[data-mime-type="application/vnd.jupyter.stderr"]');
    await page
      .locator(".jp-InputPrompt", { hasText: `[${cells.length}]` })
      .or(failure)
      .first()
      .waitFor();
    expect(await failure.allTextContents()).toEqual([]);
    await page.locator(".jp-OutputArea mjx-container").first().waitFor();

    const chart = page.locator(".vega-embed").locator("canvas, svg.marks").first();
    await chart.scrollIntoViewIfNeeded();
    await chart.hover();
    const before = await chart.screenshot();
    await picture("lab-chart");
    await page.keyboard.down("Shift");
    await page.mouse.wheel(0, -400);
    await page.keyboard.up("Shift");
    await vi.waitFor(async () => expect((await chart.screenshot()).equals(before)).toBe(false), 30_000);
    await picture("lab-chart-zoomed");

    await page.locator(".jp-Notebook-footer").click();
    await page.locator(".jp-Cell.jp-mod-active .cm-content").click();
    await page.keyboard.type("Math.log");
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item", { hasText: "log1p" }).waitFor();
    await picture("lab-completion");
    expect(outside).toEqual([]);
  },
);
