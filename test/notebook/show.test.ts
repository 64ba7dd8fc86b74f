import { Decimal } from "decimal.js";
import { latex, plot, progress, show, table } from "padelab/notebook";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { richBundle } from "#lib/notebook/bundle.js";

const KERNEL = Symbol.for("padelab.display");
const figure = () => plot({ y: [1, 2] }, { title: "Two points" });
const textOf = async (value) => (await richBundle(value))["text/plain"];

function onKernel() {
  const display = vi.fn();
  globalThis[KERNEL] = { display };
  return display.mock.calls;
}

beforeEach(() => vi.stubEnv("PADELAB_HEADLESS", ""));
afterEach(() => {
  delete globalThis[KERNEL];
  delete globalThis.__tslab__;
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe("show", () => {
  const values = () => [figure(), table([{ a: 1 }]), { toLatex: () => "z^2" }, Promise.resolve("<b>")];

  it("sends our kernel one bundle a value, in order", async () => {
    const calls = onKernel();
    await show(...values());
    expect(calls.map(([bundle]) => Object.keys(bundle))).toEqual([
      ["application/vnd.vegalite.v5+json", "image/png", "text/plain"],
      ["text/html", "text/plain"],
      ["text/latex", "text/plain"],
      ["text/plain"],
    ]);
    expect(calls[2][0]["text/latex"]).toBe("$\\displaystyle z^2$");
  });

  it("sends stock tslab the best single form", async () => {
    const raw = vi.fn();
    globalThis.__tslab__ = { require: () => ({ display: { raw } }) };
    await show(...values());
    expect(raw.mock.calls.map(([type]) => type)).toEqual(["image/png", "text/html", "text/latex", "text/plain"]);
  });

  it("prints text in a script", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    await show(...values());
    expect(log.mock.calls.flat()).toEqual(["Figure: Two points", "a\n-\n1", "z^2", "<b>"]);
  });

  it("leaves out Vega-Lite and progress in a headless run", async () => {
    vi.stubEnv("PADELAB_HEADLESS", "1");
    const calls = onKernel();
    progress("work")({ done: 1, total: 2 });
    await show(figure());
    expect(calls.map(([bundle]) => Object.keys(bundle))).toEqual([["image/png", "text/plain"]]);
  });
});

describe("a progress bar", () => {
  it("updates one output, skips steps that come too fast, and ends full", () => {
    vi.spyOn(performance, "now").mockReturnValue(0);
    const calls = onKernel();
    const onProgress = progress("<modes>");
    for (let done = 0; done <= 1000; done++) onProgress({ done, total: 1000 });
    expect(calls.map(([, { update }]) => update)).toEqual([false, true]);
    expect(calls[1][1].id).toBe(calls[0][1].id);
    expect(calls[1][0]["text/html"]).toContain("100% &lt;modes&gt;");
  });
});

describe("a result", () => {
  it("shows its fields, its records as a table, and its warnings", async () => {
    const modes = [{ frequency: { re: 0.37367168441804, im: -0.0889623 }, error: 1.250731e-12 }];
    const result = { value: new Decimal("1e-400"), fit: { rank: 2 }, at() {}, modes, warnings: ["Few samples."] };
    expect((await textOf(result)).split("\n")).toEqual([
      "value     1e-400",
      "fit.rank  2",
      "modes",
      "                frequency     error",
      "-------------------------  --------",
      "0.3736716844 - 0.0889623i  1.25e-12",
      "Warning: Few samples.",
    ]);
  });

  it("is cut, with a count, where it is long", async () => {
    expect(await textOf({ spectrum: new Float64Array(1e6) })).toBe("spectrum  [0, 0, 0, 0, 0, …, 0] (1000000 values)");
    const bundle = await richBundle(Array.from({ length: 5000 }, (_, n) => ({ n })));
    expect(bundle["text/html"]).toMatch(/<summary>5000 rows.*4999.*4940 of 5000 rows are not shown/);
  });

  it("may refer to itself", async () => {
    const loop = { list: [] };
    loop.list.push((loop.self = loop));
    expect(await textOf(loop)).toContain("…");
  });

  it("is not made of what is not data", async () => {
    for (const value of [1, "text", null, [1, 2], {}, new Map(), new Error("x"), () => 1]) {
      expect(await richBundle(value)).toBeUndefined();
    }
  });
});

describe("a table", () => {
  it("reads records, rows and columns alike", () => {
    const expected = "a.b  name\n---  ----\n3.1  pi";
    const digits = { "a.b": 2 };
    expect(String(table([{ "a.b": Math.PI, name: "pi" }], { digits }))).toBe(expected);
    expect(String(table([[Math.PI, "pi"]], { digits, columns: ["a.b", "name"] }))).toBe(expected);
    expect(String(table({ "a.b": [Math.PI], name: ["pi"] }, { digits }))).toBe(expected);
    expect(() => table([{ a: 1 }], { columns: ["b"] })).toThrow(/columns must be one of a/);
  });

  it("keeps text as text, and typesets only formulas", () => {
    const text = "<script>$a$\n\n\\(b\\)";
    const html = table([{ [text]: text, f: latex("x <", 1e-9) }], { title: text }).toMimeBundle()["text/html"];
    const safe = "&lt;script&gt;<span>$</span>a<span>$</span> <span>\\</span>(b<span>\\</span>)";
    expect(html.split(safe)).toHaveLength(4);
    expect(html).toContain("$x &lt; 1 \\times 10^{-9}$");
  });
});

it("rounds a large whole double to the digits asked, and leaves counts whole", () => {
  const rows = String(table({ value: [3927188298856458, 123456] }, { digits: 4 })).split("\n");
  expect(rows.slice(2).map((row) => row.trim())).toEqual(["3.927e15", "123456"]);
});
