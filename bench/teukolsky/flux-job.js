import { circularFlux } from "padelab/teukolsky";

const tolerance = 1e-10;

/** The job of summing both fluxes of one orbit. The peer is told which modes matter, and so spared that search. */
export function fluxJob(a, r) {
  let exact;
  return {
    title: `Kerr circular flux to ${tolerance} at a = ${a}, r = ${r}`,
    peers: [{ name: "pybhpt", module: "flux_pybhpt" }],
    input: () => ({ a, r, modes: circularFlux({ a, r }, { tolerance }).modes.map(({ l, m }) => [l, m]) }),
    prepare: () => () => {
      const { infinity, horizon } = circularFlux({ a, r }, { tolerance });
      return [infinity, horizon];
    },
    growth: { of: "accuracy", prepare: (factor) => () => circularFlux({ a, r }, { tolerance: tolerance / factor }) },
    digits([infinity, horizon]) {
      exact ??= circularFlux({ a, r }, { digits: 17 });
      return -Math.log10(Math.max(Math.abs(infinity / exact.infinity - 1), Math.abs(horizon / exact.horizon - 1)));
    },
  };
}
