import { appendFileSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Waits at x = `stall` while the file `gate` is absent, and notes each finished call in the file `log`. */
export async function product({ x, y = 1 }, { log, stall, gate } = {}) {
  for (let k = 0; k < 1200 && x === stall && !existsSync(gate); k++) await sleep(100);
  if (log) appendFileSync(log, `${x}\n`);
  if (x === -1) throw new RangeError("x is negative");
  if (x === -2) process.exit(3);
  if (x === -3) return new Map();
  return { product: x * y };
}

export const echo = ({ x }) => x;
