import type { RealScalar } from "../../numeric/scalar.js";

/** A coordinate: a number, a Decimal, or a decimal or `p/q` string. One that is not finite leaves a gap. */
export type PlotValue = RealScalar | null | undefined;

/** A point of the complex plane. */
export type PlotPoint = PlotValue | { re: PlotValue; im: PlotValue };

// Options kept in a variable lose their literal and tuple types. These two admit them, and the call checks the values.
export type Choice<T extends string> = T | (string & {});
export type Ends<T = number> = readonly T[];

export type Side = "left" | "right" | "above" | "below" | "center";
export type Line = "solid" | "dashed" | "dotted" | "dashdot" | "none";
export type Marker = "circle" | "square" | "triangle" | "down" | "diamond" | "cross" | "plus" | "dot";

export interface Style {
  /** The layer's name in the legend. Layers with one label share one entry. */
  label?: string;
  /** A CSS colour, or an index into the palette, to give two layers one colour. Default: the next in the palette. */
  color?: string | number;
  /** Default: solid, or none if there is a marker. */
  line?: Choice<Line>;
  /** Of the line, in pixels. Default 1.6. */
  width?: number;
  marker?: Choice<Marker>;
  /** Draw the marker's outline only. */
  open?: boolean;
  /** Of the marker, across, in pixels. Default 7. */
  size?: number;
  opacity?: number;
}

/** Data, or a function of x. */
export interface Curve extends Style {
  /** Default: 0, 1, 2, … for data; for a function, points of `interval` that crowd where it bends. */
  x?: ArrayLike<PlotValue>;
  y: ArrayLike<PlotValue> | ((x: number) => PlotValue);
  /** Where a function is drawn. Default: the x axis's domain, or else as far as the other layers reach. */
  interval?: Ends;
  /** Call a costly function at just this many evenly spaced points. */
  samples?: number;
  /** Error bars of ± this. */
  error?: number | ArrayLike<PlotValue>;
  /** A shaded band, from its lower and its upper edge. */
  band?: Ends<ArrayLike<PlotValue>>;
  /** Draw from zero to each point, or as a staircase. */
  as?: Choice<"stems" | "bars" | "steps">;
  /** Colours the markers by these values, on the scale of the figure's `color` option. */
  colorBy?: ArrayLike<PlotValue>;
}

/** Counts of values in bins: a number of them (default √n), or their edges. */
export interface Histogram extends Style {
  histogram: ArrayLike<PlotValue>;
  bins?: number | readonly number[];
}

/** Complex numbers: `points` as markers, `poles` as crosses, `zeros` as rings, a `path` as a line. */
export type PointSet = Style & { colorBy?: ArrayLike<PlotValue> } & (
    | { points: ArrayLike<PlotPoint> }
    | { poles: ArrayLike<PlotPoint> }
    | { zeros: ArrayLike<PlotPoint> }
    | { path: ArrayLike<PlotPoint> }
  );

/** A circle or, with `fill`, a disc. */
export interface Circle extends Style {
  center?: PlotPoint;
  radius: PlotValue;
  fill?: boolean;
}

/** Reference lines across the whole figure: grey and dashed by default. */
export type Rule = Style &
  ({ vertical: PlotValue | readonly PlotValue[] } | { horizontal: PlotValue | readonly PlotValue[] });

/** A shaded range of x. */
export interface Span extends Style {
  span: Ends<PlotValue>;
}

/** Words at a point of the figure: `[x, y]`, or a complex number. */
export interface Annotation {
  text: string;
  at: readonly PlotValue[] | PlotPoint;
  /** On which side of the point the words stand. Default "right". */
  side?: Choice<Side>;
  color?: string | number;
}

/** Values over a rectangle. `values[i][j]` stands at `y[i]` and `x[j]`, which ascend or descend. */
export interface PlotGrid<T = PlotValue> {
  /** Default 0, 1, 2, …. Two numbers are the ends of an even range. */
  x?: ArrayLike<PlotValue>;
  y?: ArrayLike<PlotValue>;
  values: ArrayLike<ArrayLike<T>> | ((x: number, y: number) => T);
  /** How many points of each range a function is called at. Default 200. */
  samples?: number;
}

/** The lines on which a grid takes the given values (default 0), all in one style. */
export interface Contour extends Style {
  contour: PlotGrid;
  levels?: number | readonly number[];
}

/** Anything that a figure can hold. Later layers are drawn over earlier ones. */
export type Layer = Curve | Histogram | PointSet | Circle | Rule | Span | Annotation | Contour;

export interface Axis {
  title?: string;
  /** Values that are not positive leave gaps. */
  log?: boolean;
  /** What lies outside is clipped. An end that is `null` follows the data. */
  domain?: Ends<number | null>;
  ticks?: readonly number[];
  /** Words for `ticks`, or for 0, 1, 2, … if there are none. */
  labels?: readonly string[];
  reverse?: boolean;
}

/** How values become colours. */
export interface ColorScale {
  title?: string;
  /** Default "linear". "diverging" is white at zero. */
  scale?: Choice<"linear" | "log" | "diverging">;
  /** Values outside take the colour of the nearer end. */
  domain?: Ends;
}

export type LegendPlace =
  "right" | "top" | "bottom" | "top-left" | "top-right" | "bottom-left" | "bottom-right" | "none";

export interface PlotOptions {
  title?: string;
  subtitle?: string;
  /** An axis, or just its title. */
  x?: string | Axis;
  y?: string | Axis;
  /** Of the frame, in pixels. Default 440 by 280. */
  width?: number;
  height?: number;
  /** One unit is as long in x as in y. */
  equal?: boolean;
  /** Default "right", outside the frame. The corners are inside it. */
  legend?: Choice<LegendPlace>;
  /** For heat maps and `colorBy`: a scale, or just its title. */
  color?: string | ColorScale;
}
