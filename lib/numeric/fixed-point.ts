import { ConvergenceError } from "./errors.js";
import { linearFit } from "./least-squares.js";

const MEMORY = 6;
const MAX_STEPS = 200;

/** The x near `start` that `map` moves by at most `tolerance` in any entry, by Anderson's mixing of the last steps. */
export function fixedPoint(
  map: (x: Float64Array) => Float64Array,
  start: Float64Array,
  tolerance: number,
): Float64Array {
  const history: { image: Float64Array; move: Float64Array }[] = [];
  for (let [x, step] = [start, 0]; step < MAX_STEPS; step++) {
    const image = map(x);
    const move = image.map((value, j) => value - x[j]);
    const size = move.reduce((top, value) => Math.max(top, Math.abs(value)), 0);
    if (size <= tolerance) return image;
    if (!Number.isFinite(size)) break;
    x = image.slice();
    if (history.length > 0) {
      const changes = history.map((past) => move.map((value, j) => value - past.move[j]));
      linearFit(changes, move, { tolerance: 1e-10 }).solution.forEach((share, k) => {
        for (let j = 0; j < x.length; j++) x[j] -= share * (image[j] - history[k].image[j]);
      });
    }
    if (history.push({ image, move }) > MEMORY) history.shift();
  }
  throw new ConvergenceError("The fixed-point iteration did not converge.");
}
