// Derives the 30PN flux series and writes data/flux-series. Run it after `npm run build`.
import { mkdirSync, writeFileSync } from "node:fs";
import { fluxSeries } from "padelab/teukolsky";
import { TABLE, tableFile } from "#lib/teukolsky/series/table.js";

function write(l, entries) {
  const rows = entries.flatMap(([name, m, series]) =>
    series.terms().map(({ n, k, coefficient }) => [name, m, n, k, coefficient.toExponential()].join(",")),
  );
  mkdirSync(new URL(".", tableFile(l)), { recursive: true });
  writeFileSync(tableFile(l), ["series,m,n,k,coefficient", ...rows, ""].join("\n"));
}

const series = await fluxSeries(TABLE);
write(0, [
  ["flux", 0, series],
  ["horizon", 0, series.horizon],
]);
for (let l = 2; l <= TABLE.complete; l++) {
  const entries = [["nu", 0, series.renormalizedL(l)]];
  for (let m = 1; m <= l; m++) {
    for (const [name, part] of Object.entries(series.mode(l, m))) entries.push([name, m, part]);
  }
  write(l, entries);
}
