import { threadId } from "node:worker_threads";
import { requirePositive } from "#lib/numeric/guards.js";
import { parallelMap } from "padelab/parallel";

export const power = (x, exponent) => x ** exponent;
export const echo = (x) => x;
export const third = (x) => x.div(3);
export const thread = () => threadId;
export const positive = (x) => requirePositive("x", x);
export const broken = () => new Array(-1);
export const quit = () => process.exit(3);
export const nested = async () => [threadId, ...(await parallelMap(import.meta.url, "thread", [0, 0]))];
export function spin() {
  for (;;);
}
