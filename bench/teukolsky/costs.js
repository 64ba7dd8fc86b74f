// node bench/teukolsky/costs.js: the CPU time of one mode of a flux, and of deriving the flux series.
import { circularFlux, fluxSeries } from "padelab/teukolsky";
import { measure } from "../measure.js";

for (const [a, r] of [
  [0, 6],
  [0.9, 20],
  [0.999, 1.182],
  [0, 3.1],
]) {
  const { seconds, output } = await measure(() => circularFlux({ a, r }));
  const { length } = output.modes;
  console.log(
    `a = ${a}, r = ${r}: ${length} modes to l = ${output.lMax}, ${((1000 * seconds) / length).toFixed(3)} ms a mode`,
  );
}
for (const order of [44, 60]) {
  const start = process.cpuUsage();
  await fluxSeries({ order });
  const { user, system } = process.cpuUsage(start);
  console.log(`${order / 2}PN: ${((user + system) / 1e6).toFixed(1)} s of CPU, over all threads`);
}
