import { each, matrix, series, x, y, z } from "../inputs.js";
import { free, options as o, paired, whole } from "../mutations.js";

export const calls = async ({ plot }) => {
  const { resum } = await import("padelab/pade");
  const size = o({ width: 300, title: "A title" });
  const grid = { x: free([1, 2]), y: free([1, 2]), values: free([...matrix]) };
  return {
    compareSpectra: [{ a: whole({ grid: x, spectrum: y, spread: y }) }, size],
    complexPlane: [[{ points: free([z]) }], size],
    ...each("contours heatMap", [grid, size]),
    convergencePlot: [whole(await resum(series, { at: 0.5 })), size],
    latex: ["x"],
    openLedger: ["ibryaeva-2013-reduced-pade"],
    panels: [[whole(plot({ x, y }))], size],
    phasePortrait: [(w) => w, o({ re: paired([-1, 1]), width: 100 })],
    plot: [[{ y: free(Math.sin.bind()), interval: paired([0, 1]), samples: 10 }], size],
    progress: ["Working"],
    show: [free({ x })],
    table: [free({ x }), o({ digits: 3, maxRows: 5 })],
  };
};
