import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import { decode } from "fast-png";
import { complexPlane, contours, heatMap, panels, phasePortrait, plot } from "padelab/notebook";
import { describe, expect, it } from "vitest";
import { gallery } from "./gallery.js";

const valuesOf = (figure, type) => figure.spec.layer.find(({ mark }) => mark.type === type).data.values;
const runsOf = (figure) => new Set(valuesOf(figure, "line").map(({ run }) => run)).size;
const domainOf = (figure, axis) => figure.spec.layer[0].encoding[axis].scale.domain;
const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };

async function wordsOf(figure) {
  const texts = (await figure.toSvg()).matchAll(/<(?:text|tspan)(?![^>]*opacity="0")[^>]*>([^<]+)/g);
  return [...texts].map(([, text]) => text.replace(/&\w+;/g, (entity) => ENTITIES[entity]));
}

/** The colour of the PNG at shares of the frame, from its lower left corner. */
async function colorsAt(figure, ...places) {
  const [, left, top] = /translate\(([\d.]+),([\d.]+)\)/.exec(await figure.toSvg()).map(Number);
  const { data, width, palette } = decode(await figure.toPng({ scale: 1 }));
  return places.map(([u, v]) => {
    const [x, y] = [left + u * figure.spec.width, top + (1 - v) * figure.spec.height].map(Math.round);
    return palette[data[y * width + x]];
  });
}

describe("a curve", () => {
  it("breaks at poles and jumps, but not at a steep slope", () => {
    const tangent = plot({ y: Math.tan, interval: [0, 10] });
    expect(runsOf(tangent)).toBe(4);
    expect(domainOf(tangent, "y")[1]).toBeLessThan(30);
    expect(runsOf(plot({ y: Math.floor, interval: [0.3, 3.4] }))).toBe(4);
    expect(runsOf(plot({ y: (x) => Math.tanh(1e4 * (x - 0.3)), interval: [0, 1.1] }))).toBe(1);
  });

  it("finds a peak that is narrower than its first samples", () => {
    const y = (x) => 1 / (1 + ((x - 0.5013) / 1e-3) ** 2);
    expect(Math.max(...valuesOf(plot({ y, interval: [0, 1] }), "line").map((point) => point.y))).toBeGreaterThan(0.99);
  });

  it("of data breaks at NaN, below zero on a log axis, and at a pole that is clipped", () => {
    expect(runsOf(plot({ y: [1, 2, NaN, new Decimal(3), "7/2", null, 1, 2] }))).toBe(3);
    expect(runsOf(plot({ y: [1, 2, 0, -1, 3, 4] }, { y: { log: true } }))).toBe(2);
    const x = Array.from({ length: 200 }, (_, i) => i / 40);
    expect(runsOf(plot({ x, y: x.map(Math.tan) }, { y: { domain: [-5, 5] } }))).toBe(3);
  });

  it("keeps its extremes when it is thinned, and all its points as data", () => {
    fc.assert(
      fc.property(fc.nat(24_999), fc.integer({ min: 25_000, max: 49_999 }), (spike, dip) => {
        const y = Float64Array.from({ length: 50_000 }, (_, i) => (i === spike ? 9 : i === dip ? -9 : Math.sin(i)));
        const figure = plot({ y });
        const drawn = valuesOf(figure, "line");
        expect(drawn.length).toBeLessThan(5000);
        expect(drawn.filter((point) => Math.abs(point.y) === 9).map(({ x }) => x)).toEqual([spike, dip]);
        expect(figure.data()).toHaveLength(50_000);
      }),
      { numRuns: 5 },
    );
  });

  it("sets the y axis by what lies within the x domain", () => {
    expect(domainOf(plot({ y: [0, 1, 2, 1000] }, { x: { domain: [0, 2] } }), "y")).toEqual([-0.1, 2.1]);
  });

  it("counts a histogram's last edge in its last bin", () => {
    expect(
      plot({ histogram: [0, 0.5, 1, 2, 2, 7, NaN], bins: [0, 1, 2] })
        .data()
        .map(({ y }) => y),
    ).toEqual([2, 3]);
  });
});

describe("a figure", () => {
  it("has powers of ten on a log axis", async () => {
    const words = await wordsOf(plot({ y: [1e-12, 1e3] }, { y: { log: true } }));
    expect(words).toEqual(expect.arrayContaining(["10⁻¹²", "10⁰"]));
  });

  it.each([[[]], [[NaN]], [[0, 0]], [[5]], [[1e-300, 1e300]], [[1, 1 + 1e-15]], [[-1e300, Infinity]]])(
    "of the values %j has sound axes",
    async (y) => {
      for (const log of [false, true]) {
        expect(await plot({ y, marker: "dot", line: "solid" }, { y: { log } }).toSvg()).not.toMatch(
          /NaN|Infinity|undefined/,
        );
      }
    },
  );

  it("of the complex plane has equal scales", () => {
    const point = fc.record({ re: fc.integer({ min: -99, max: 99 }), im: fc.integer({ min: -99, max: 99 }) });
    fc.assert(
      fc.property(fc.array(point), (points) => {
        const figure = complexPlane({ points });
        const [x, y] = ["x", "y"].map((axis) => domainOf(figure, axis)[1] - domainOf(figure, axis)[0]);
        expect(x / figure.spec.width / (y / figure.spec.height)).toBeCloseTo(1, 8);
      }),
    );
  });

  it.each(["a.b[0]", `'"\\ + datum.x`, "<b>&$x$", "__proto__", "if", "{{x}} ℓ→∞"])(
    "keeps the text %s as it is",
    async (text) => {
      const options = { title: text, x: { title: text, labels: [text] }, color: text };
      const figure = heatMap(
        { values: [[1]] },
        {
          ...options,
          labels: [[text]],
          over: [
            { y: [0], label: text },
            { text, at: [0, 0] },
          ],
        },
      );
      expect((await wordsOf(figure)).filter((word) => word === text)).toHaveLength(7);
    },
  );

  it.each([
    [() => plot({ x: [1, 2], y: [1] }), /x \(one for each y\) must be a list of 1/],
    [() => plot({ y: [{ re: 1, im: 2 }] }), /take re, im or the modulus/],
    [() => plot({ y: Math.sin }), /interval must be given/],
    [() => plot({ y: [1], colour: "red" }), /got "colour"/],
    [() => plot({ y: [1], marker: "star" }), /marker must be one of/],
    [() => plot({ x: [1] }), /each layer must be/],
    [() => plot({ y: [1] }, { y: { log: true, domain: [0, 1] } }), /y.domain must be two finite positive/],
    [() => heatMap({ values: [[1, 2], [3]] }), /values\[1\] must be a list of 2/],
    [() => heatMap({ x: [1, 3, 2], values: [[1, 2, 3]] }), /ascending or descending/],
    [() => panels([panels([plot({ y: [1] })])]), /a figure of one panel/],
  ])("refuses bad input, case %#", (make, message) => expect(make).toThrow(message));

  it("shows edits to its spec, in panels too, and throws on a broken one", async () => {
    const figure = plot({ y: [1, 2] });
    figure.spec.layer[0].encoding.x.axis.title = "edited";
    expect(await wordsOf(panels([figure, figure]))).toContain("edited");
    figure.spec.layer[1].transform = [{ calculate: "datum.no.such", as: "x" }];
    await expect(figure.toSvg()).rejects.toThrow(/such/);
  });

  it("is the same each time, and saves in four formats", async () => {
    const folder = mkdtempSync(join(tmpdir(), "figure "));
    const make = () => plot({ x: [0.1, 2], y: [-1 / 3, 4], colorBy: [1, 2], label: "=1+1" });
    const saved = async (name) => (
      await make().save(join(folder, "new", name)),
      readFileSync(join(folder, "new", name))
    );
    try {
      expect((await saved("a.png")).equals(await make().toPng({ scale: 3 }))).toBe(true);
      expect(String(await saved("a.svg"))).toBe(await make().toSvg());
      expect(JSON.parse(await saved("a.json"))).toEqual(make().spec);
      expect(String(await saved("a.csv"))).toMatch(/^series,x,y,value\r?\n"?'=1\+1"?,0.1,-0.3333333333333333,1\r?\n/);
      await expect(saved("a.pdf")).rejects.toThrow(/ends in .svg/);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe("a grid", () => {
  it.each([10, 400])("of %i cells a side is drawn the right way up", async (samples) => {
    const grid = { x: [0, 1], y: [0, 1], values: (x, y) => (x > 0.5 && y > 0.5 ? 1 : x > 0.5 ? NaN : 0), samples };
    const [dark, white, yellow] = [
      [0x44, 0x01, 0x54],
      [255, 255, 255],
      [0xfd, 0xe7, 0x25],
    ];
    const corners = [
      [0.22, 0.78],
      [0.78, 0.22],
      [0.78, 0.78],
    ];
    expect(await colorsAt(heatMap(grid), ...corners)).toEqual([dark, white, yellow]);
    expect(await colorsAt(heatMap(grid, { y: { reverse: true } }), ...corners)).toEqual([dark, yellow, white]);
    expect(JSON.stringify(heatMap(grid).spec).length).toBeLessThan(30_000);
  });

  it("gives neighbouring blocks different fills", () => {
    const cells = valuesOf(gallery.blocks(), "rect");
    const touching = cells.flatMap((a) =>
      cells.filter((b) => (a.x2 === b.x && a.y === b.y) || (a.y2 === b.y && a.x === b.x)).map((b) => [a, b]),
    );
    expect(touching).toHaveLength(9 * 10 + 8 * 11);
    expect(touching.filter(([a, b]) => (a.value === b.value) !== (a.fill === b.fill))).toEqual([]);
  });

  it("has a closed circle as the contour of x² + y²", () => {
    const figure = contours({ x: [-2, 2], y: [-2, 2], values: (x, y) => x * x + y * y }, { levels: [1] });
    const points = valuesOf(figure, "line");
    expect(runsOf(figure)).toBe(1);
    expect(points.at(-1)).toMatchObject({ x: points[0].x, y: points[0].y });
    expect(Math.max(...points.map(({ x, y }) => Math.abs(Math.hypot(x, y) - 1)))).toBeLessThan(1e-4);
  });

  it("of phases is ochre at +π/2 and blue at -π/2", async () => {
    const [above, below] = await colorsAt(
      phasePortrait((z) => z, { width: 100 }),
      [0.5, 0.9],
      [0.5, 0.1],
    );
    expect([above[0] - above[2] > 50, below[2] - below[0] > 50]).toEqual([true, true]);
  });
});

describe("panels", () => {
  const labelled = (label) => plot({ y: [1, 2], label });

  it("share a legend only if its symbols mean one thing", async () => {
    const shared = await wordsOf(panels([labelled("one"), labelled("one")]));
    expect(shared.filter((word) => /^(one|\(.\))$/.test(word))).toEqual(["one", "(a)", "(b)"]);
    expect(panels([labelled("one"), labelled("two")]).spec.vconcat).toBeUndefined();
  });
});

it("labels a colour bar with its ticks' own digits", async () => {
  const figure = heatMap(
    {
      x: [10, 20],
      y: [10, 20],
      values: [
        [-1, 0],
        [0, 1],
      ],
    },
    { color: { scale: "diverging" } },
  );
  expect(await wordsOf(figure)).toEqual(expect.arrayContaining(["0.5", "−0.5"]));
});
