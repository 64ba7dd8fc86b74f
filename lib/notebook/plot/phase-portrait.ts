import { requireFunction, requireOptions } from "../../numeric/guards.js";
import { along, colorBar, CYCLIC, mix } from "./colors.js";
import type { DataRow, Figure } from "./figure.js";
import type { Frame } from "./frame.js";
import type { Ends, Layer, PlotOptions, PlotPoint } from "./layers.js";
import { draw, onComplexPlane, PLOT_KEYS } from "./plot.js";
import { pixelCenters, rasterLayer } from "./raster.js";
import { valueOrGap } from "./sample.js";
import { literal, requireRange, toPair, type Spec } from "./values.js";

export interface PhasePortraitOptions extends Omit<PlotOptions, "color"> {
  /** The ranges of the real and of the imaginary part. Default -2 to 2. */
  re?: Ends;
  im?: Ends;
  /** Shade every other doubling of the modulus. Default true. */
  modulus?: boolean;
  /** Layers to draw over the portrait. Their default colour is black. */
  over?: readonly Layer[];
}

const HUES = 36;
const PHASES = [-1, -0.5, 0, 0.5, 1].map((share) => share * Math.PI);

/**
 * The phase of a complex function as colour. Around a zero the colours run anticlockwise as they run up the bar; around
 * a pole they run the other way, and a cut is a seam. The function is called once a pixel, some 130,000 times.
 *
 * @example phasePortrait((z) => r.at(z), { re: [-3, 3], im: [-2, 2], over: [{ poles: r.poles() }] })
 */
export function phasePortrait(
  f: (z: { re: number; im: number }) => PlotPoint,
  options: PhasePortraitOptions = {},
): Figure {
  requireFunction("f", f);
  const keys = PLOT_KEYS.filter((key): key is Exclude<typeof key, "color"> => key !== "color");
  const {
    re = [-2, 2],
    im = [-2, 2],
    modulus = true,
    over = [],
  } = requireOptions("options", options, [...keys, "re", "im", "modulus", "over"]);
  const hues = Array.from({ length: HUES }, (_, i) => mix(along(CYCLIC, i / HUES), "#ffffff", 0.15));
  const colors = [...hues, ...hues.map((hue) => mix(hue, "#000000", 0.1))];
  const labelExpr = `${literal(["−π", "−π/2", "0", "π/2", "π"])}[round(2 * datum.value / PI) + 2]`;
  const bar = colorBar([...hues, hues[0]], [-Math.PI, Math.PI], { title: "phase", values: PHASES, labelExpr });
  let data = (): DataRow[] => [];

  function layers(frame: Frame): Spec[] {
    const [x, y] = [pixelCenters(frame.x, frame.width, 1), pixelCenters(frame.y, frame.height, 1)];
    const values = y.map((im) =>
      x.map((re) =>
        toPair(
          "the value of f",
          valueOrGap(() => f({ re, im })),
        ),
      ),
    );
    data = () => values.flatMap((row, i) => row.map(([re, im], j) => ({ x: x[j], y: y[i], re, im })));
    const indexAt = (j: number, i: number): number => {
      const [re, im] = values[i][j];
      const hue = Math.round((Math.atan2(im, re) / (2 * Math.PI) + 0.5) * HUES) % HUES;
      const shaded = modulus && Math.floor(Math.log2(Math.hypot(re, im))) % 2;
      return Number.isNaN(hue) ? -1 : hue + (shaded ? HUES : 0);
    };
    return [rasterLayer(frame, [x.length, y.length], colors, indexAt), bar];
  }

  const backdrop = { x: requireRange("re", re), y: requireRange("im", im), layers, data: () => data() };
  return draw(
    over.map((layer) => ({ color: "#000000", ...layer })),
    onComplexPlane(options),
    backdrop,
  );
}
