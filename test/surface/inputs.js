// What the tables in calls/ share. Each has one small valid call for each function of a subpath.
// Files are made in the current, temporary, folder.
import { writeFileSync } from "node:fs";
import { options as o, paired, whole } from "./mutations.js";

/** Thrown from `onProgress`, to end long work once its arguments have been accepted. */
export const STOPPED = new Error("stopped at the first report of progress");
export const onProgress = whole(() => {
  throw STOPPED;
});

export const list = (count, f) => Array.from({ length: count }, (_, k) => f(k));
export const file = (name, text) => (writeFileSync(name, text), name);
export const each = (names, args) => Object.fromEntries(names.split(" ").map((name) => [name, args]));
export const z = { re: 0.5, im: 0.25 };
export const x = list(8, (k) => k + 1);
export const y = paired(x.map((t) => 1 / (1 + t)));
export const series = [1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120];
export const mn = o({ m: 2, n: 2 });
export const lm = { l: 2, m: 2 };
export const t = list(200, (k) => k);
export const chirp = { t, amplitude: paired(t.map(() => 1)), phase: paired(t.map((u) => 0.1 * u + 2e-4 * u * u)) };
export const pair = () => [Float64Array.of(1, 2, 3, 4), paired(new Float64Array(4))];
export const matrix = [paired([2, 1]), paired([1, 3])];
