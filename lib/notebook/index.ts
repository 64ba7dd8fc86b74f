export type { Displayable, MimeBundle } from "./displayable.js";
export { latex, type Typesettable } from "./latex.js";
export { openLedger, type ClaimOptions, type Computed, type Ledger } from "./ledger/ledger.js";
export { LedgerError } from "./ledger/published.js";
export { progress } from "./progress.js";
export { show } from "./show.js";
export { table, type DisplayData, type TableOptions } from "./table.js";
export type { DataRow, Figure, PictureOptions } from "./plot/figure.js";
export { contours, heatMap, type ContourOptions, type HeatMapOptions } from "./plot/heat-map.js";
export type {
  Annotation,
  Axis,
  Circle,
  ColorScale,
  Contour,
  Curve,
  Histogram,
  Layer,
  LegendPlace,
  Line,
  Marker,
  PlotGrid,
  PlotOptions,
  PlotPoint,
  PlotValue,
  PointSet,
  Rule,
  Side,
  Span,
  Style,
} from "./plot/layers.js";
export { panels, type PanelOptions } from "./plot/panels.js";
export { phasePortrait, type PhasePortraitOptions } from "./plot/phase-portrait.js";
export { complexPlane, plot } from "./plot/plot.js";
export { convergencePlot } from "./plot/convergence.js";
export { compareSpectra, type SpectraOptions } from "./plot/spectra.js";
