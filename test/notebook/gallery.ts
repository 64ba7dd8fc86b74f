import { complexPlane, contours, heatMap, panels, phasePortrait, plot } from "padelab/notebook";

const range = (n, f = (i) => i) => Array.from({ length: n }, (_, i) => f(i));
const scatter = (i) => ((Math.sin(12.9898 * i) * 43758.5453) % 1) + ((Math.sin(78.233 * i) * 12543.853) % 1);
const ring = (n, r) => range(n, (k) => ({ re: r * Math.cos((6.2832 * k) / n), im: r * Math.sin((6.2832 * k) / n) }));
const times = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const ratio = (z) => times({ re: z.re - 1, im: z.im }, times({ re: z.re + 1, im: -z.im }, { re: z.re, im: 1 - z.im }));
const wave = (k, title) =>
  plot(
    [
      { y: (x) => Math.sin(k * x) * 1e-5, label: "exact" },
      { y: (x) => Math.sin(k * x + 0.3) * 1e-5, label: "Padé [3/3]", line: "dashed" },
    ],
    { x: { title: "t/M", domain: [2500, 2510] }, y: "Re Ψ₂₂", title },
  );

/** One figure of each kind that the helpers draw. */
export const gallery = {
  curves: () =>
    plot(
      [
        { span: [2, 2.6], label: "window" },
        { y: Math.tan, label: "tan x" },
        { y: (x) => x / (1 - (x * x) / 3), label: "[1/2]", line: "dashed" },
        { y: (x) => x + x ** 3 / 3, interval: [0, 2], label: "Taylor", line: "dashdot" },
        { x: range(6), y: range(6, Math.tan), error: 1, label: "data ± σ", marker: "square", open: true },
        { vertical: Math.PI / 2, line: "dotted", label: "π/2" },
        { text: "ρ₂₂ ≈ √π", at: [3, 4] },
      ],
      { title: "Poles leave gaps", subtitle: "A stand-in for the data", x: "x", y: "f(x)" },
    ),
  log: () =>
    plot(
      ["circle", "square", "triangle", "down", "diamond", "cross", "plus"].map((marker, k) => ({
        y: range(12, (n) => 10 ** (-0.25 * n * (k + 1))),
        marker,
        line: k % 2 ? "dotted" : "solid",
        label: `${k + 1}PN`,
      })),
      { x: "order n", y: { title: "|1 − F/F_exact|", log: true }, legend: "bottom-left" },
    ),
  loglog: () =>
    plot(
      { y: (f) => 1e-23 * Math.sqrt((f / 150) ** -4 + 2 + 2 * (f / 150) ** 2), label: "LIGO" },
      {
        x: { title: "f (Hz)", log: true, domain: [20, 3000] },
        y: { title: "√S_h", log: true },
        legend: "top",
      },
    ),
  chirp: () => {
    const t = range(400_000, (i) => i / 100);
    const size = t.map((u) => (4100 - u) ** -0.25);
    const y = t.map((u, i) => size[i] * Math.cos(2 * (4100 - u) ** 0.625));
    return plot({ x: t, y, width: 0.8 }, { x: "u/M", y: "h₊" });
  },
  bars: () =>
    panels([
      plot({ histogram: range(2000, scatter), label: "draws" }, { x: "residual", y: "count" }),
      plot(
        [
          { y: range(30, scatter), as: "stems", label: "comb" },
          { horizontal: 0, line: "solid" },
        ],
        { x: "L" },
      ),
      plot({ y: [3, 50, 800], as: "bars" }, { x: { labels: ["plain", "LS", "S"] }, y: { log: true } }),
      plot([
        {
          y: range(40, (i) => Math.sin(i / 6)),
          band: [-0.3, 0.3].map((d) => range(40, (i) => Math.sin(i / 6) + d)),
          label: "mean",
        },
        { y: range(40, (i) => Math.cos(i / 6)), as: "steps", label: "steps" },
      ]),
    ]),
  plane: () =>
    complexPlane(
      [
        { center: { re: 1.5, im: 0.5 }, radius: 0.4, fill: true, label: "admissible", color: 2 },
        { radius: 1, line: "dashed", color: "gray", label: "|z| = 1" },
        { poles: ring(7, 1.1) },
        { zeros: ring(14, 1.1) },
        { points: ring(9, 0.5), colorBy: range(9, (i) => 10 ** -i) },
      ],
      { color: { title: "error", scale: "log" } },
    ),
  blocks: () =>
    heatMap(
      { values: range(9, (n) => range(11, (m) => (m >= 4 && n >= 4 ? "4/4" : `${m - (m % 2)}/${n - (n % 2)}`))) },
      { categorical: true, labels: true, x: "m", y: { title: "n", reverse: true } },
    ),
  heat: () =>
    panels([
      heatMap(
        { values: range(12, (n) => range(12, (m) => 10 ** (-0.6 * (m + n)))) },
        { x: "m", y: "n", color: { title: "error", scale: "log" } },
      ),
      heatMap(
        { x: [0, 180], y: [1, 100], values: (x, y) => Math.sin(x / 15) * Math.log(y), samples: 500 },
        { x: "θ (°)", y: "E", color: { scale: "diverging" } },
      ),
    ]),
  contours: () =>
    contours({ x: [-2, 2], y: [-1, 1], values: (x, y) => x * x - y * y - x ** 4 / 3 }, { x: "x", y: "y" }),
  phase: () => phasePortrait(ratio, { re: [-2.5, 2.5], over: [{ poles: [-1, { re: 0, im: 1 }] }, { zeros: [1] }] }),
  six: () =>
    panels(
      range(6, (k) => wave(k + 1, `a = 0.${k}`)),
      { title: "Six spins" },
    ),
};
